package debrief

import (
	"bytes"
	"encoding/xml"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/scenarios"
	"github.com/partus-sim/partus/store"
)

const hostile = `<script>=1+1</script>`

const source = `scenario "A ` + hostile + `"
duration 12m
seed 1
about "B ` + hostile + ` and **bold**"
ask application "Last?"
ask reactions "C ` + hostile + `"
at 1m { set cord.occlusion = 0.8; mark squeezed; cue "D ` + hostile + `" }
on left_lateral { set cord.occlusion = 0 }
objective "E ` + hostile + `" { expect left_lateral within 2m of squeezed }
team good { after 1m of squeezed { do left_lateral } }`

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func run(source string, o engine.Options) *store.Run {
	return &store.Run{Details: store.Details{ID: "abc"}, Recording: must(must(engine.Load("case.scn", []byte(source))).Simulate(o))}
}

func debriefOf(run *store.Run) (*Report, error) {
	return New(run, Paper{Scale: strip.European, Speed: 1})
}

func turnedAt(at engine.Tick) engine.Options {
	return engine.Options{Label: "F " + hostile, Inputs: []engine.Input{{Tick: at, Name: "left_lateral", By: "G " + hostile}}}
}

func written(write func(io.Writer) error) string {
	var b strings.Builder
	must(0, write(&b))
	return b.String()
}

func TestWhatIfsAreTheSameCaseWithOtherTeams(t *testing.T) {
	instructors := []engine.Input{{Tick: 10, Name: "contraction"}, {Tick: 20, Kind: engine.KindSet, Name: "uterus.rate", Value: new(2.0)}}
	o := turnedAt(6 * engine.Minute)
	o.Inputs = append(o.Inputs, instructors...)
	r := must(debriefOf(run(source, o)))
	for i, team := range []string{"", "good"} {
		if want := run(source, engine.Options{Team: team, Inputs: instructors}).Digest; r.WhatIfs[i].Digest != want {
			t.Errorf("%s is not the run of team %q", r.WhatIfs[i].Name, team)
		}
	}
	nobody, late, good := r.WhatIfs[0].Outcome[0], r.Outcome[0], r.WhatIfs[1].Outcome[0]
	if late.Name != "fetus.ph" || nobody.Last >= late.Last || late.Last >= good.Last {
		t.Errorf("sooner is not better: %+v, %+v, %+v", nobody, late, good)
	}
}

func TestAScriptedTeamsFaultIsItsOwn(t *testing.T) {
	r := must(debriefOf(run(source+"\nteam broken { at 1m { do fluid_bolus 1 / oxytocin.rate } }", engine.Options{Team: "broken"})))
	if nobody := r.WhatIfs[0]; r.Duration != 60 || nobody.Duration != 720 {
		t.Errorf("the run lasted %v s, and would have lasted %v s had nobody acted", r.Duration, nobody.Duration)
	}
}

func TestPromptsFollowPEARLS(t *testing.T) {
	var phases []string
	texts := ""
	for _, p := range must(debriefOf(run(source, turnedAt(6*engine.Minute)))).Prompts {
		phases, texts = append(phases, p.Phase), texts+p.Text
	}
	if want := []string{"scene", "reactions", "description", "analysis", "application"}; !slices.Equal(slices.Compact(phases), want) {
		t.Errorf("got %v", phases)
	}
	if !regexp.MustCompile(`C <script>.*came late.*Last\?$`).MatchString(texts) {
		t.Error(texts)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	late := run(source, turnedAt(6*engine.Minute))
	late.Notes = []store.Note{{Tick: 40, Text: "H " + hostile}}
	report, comparison := must(debriefOf(late)), must(Compare([]*store.Run{late, run(source, turnedAt(engine.Minute))}))
	page := written(report.WriteHTML)
	for _, html := range []string{page, written(comparison.WriteHTML)} {
		if outside := regexp.MustCompile(`<script|src=|href="[^#]|url\(|@import`).FindString(html); outside != "" {
			t.Errorf("the page has %s", outside)
		}
		pictures := regexp.MustCompile(`(?s)<svg.*?</svg>`).FindAllString(html, -1)
		for _, svg := range pictures {
			if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil {
				t.Error(err)
			}
		}
		if len(pictures) == 0 {
			t.Error("the page has no picture")
		}
	}
	wanted := strings.Fields("A B C D E F G H")
	for _, letter := range wanted {
		if !strings.Contains(page, letter+" &lt;script&gt;=1&#43;1&lt;/script&gt;") {
			t.Errorf("the page lacks text %s", letter)
		}
	}
	for _, want := range []string{" and bold</p>", "model&#39;s prediction", "Not for patient care", ">late<", ">5:00<", "FIGO"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}

	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("reading the PDF back needs pdftotext")
	}
	reader := exec.CommandContext(t.Context(), "pdftotext", "-raw", "-", "-")
	reader.Stdin = strings.NewReader(written(report.WritePDF))
	text := bytes.Join(bytes.Fields(must(reader.Output())), []byte(" "))
	for _, letter := range wanted {
		if !bytes.Contains(text, []byte(letter+" "+hostile)) {
			t.Errorf("the PDF lacks text %s", letter)
		}
	}
}

func TestEveryModelAndEvenAMomentCanBeDebriefed(t *testing.T) {
	for _, m := range registry.Newest() {
		for _, duration := range []engine.Tick{1, 3 * engine.Minute} {
			report := must(debriefOf(run("seed 1; model "+m.Name, engine.Options{Duration: duration})))
			page := written(report.WriteHTML)
			if !strings.Contains(page, m.Display.Inside[0].Title) || strings.Contains(page, "NaN") || !strings.HasPrefix(written(report.WritePDF), "%PDF") {
				t.Errorf("%s for %v: the report is incomplete", m.Name, duration)
			}
		}
	}
}

func TestADamagedRunIsNotDebriefed(t *testing.T) {
	r := run(source, turnedAt(6*engine.Minute))
	r.Objectives[0].Status = engine.Met
	if _, err := debriefOf(r); err == nil || !strings.Contains(err.Error(), "objectives has changed") {
		t.Error(err)
	}
}

func TestCompareFindsWhereRunsPart(t *testing.T) {
	first := run(source, turnedAt(6*engine.Minute))
	c := must(Compare([]*store.Run{
		first, first, run(source, turnedAt(3*engine.Minute)), run(source, engine.Options{}),
		run(source, engine.Options{Seed: new(uint64(2))}), run("model preterm; duration 1m", engine.Options{}),
	}))
	if p := c.Partings[0]; !p.Identical || p.At != nil {
		t.Errorf("%+v", p)
	}
	for i, want := range []float64{180, 360} {
		if p := c.Partings[i+1]; p.Identical || *p.At != want || *p.SignalAt < want || len(p.Setup) > 0 {
			t.Errorf("want %v, got %+v", want, p)
		}
	}
	if p := c.Partings[3]; !slices.Equal(p.Setup, []string{"seed"}) || *p.At > 1 {
		t.Errorf("%+v", p)
	}
	if !strings.Contains(written(c.WriteHTML), "had another scenario text") {
		t.Error("the page overlooks another scenario")
	}
}

func TestCompareNamesAProblemAndAUsedText(t *testing.T) {
	with := func(ward string, inputs ...engine.Input) *store.Run {
		loader := engine.Loader{Find: engine.FindIn(map[string][]byte{"ward.scn": []byte(ward)})}
		s := must(loader.Load("case.scn", []byte(`use "ward"; seed 1; duration 1m`)))
		return &store.Run{Recording: must(s.Simulate(engine.Options{Inputs: inputs}))}
	}
	c := must(Compare([]*store.Run{
		with(""), with("", engine.Input{Tick: 40, Kind: engine.KindCause, Name: "sepsis"}), with("set uterus.rate = 5"),
	}))
	for i, want := range []string{"The actions part at 0:10", "had another used text or picture"} {
		if !strings.Contains(c.Partings[i].Sentence, want) {
			t.Errorf("want %q in %q", want, c.Partings[i].Sentence)
		}
	}
}

func TestTheRealTeamsCorrectionsAreNotAScriptedTeams(t *testing.T) {
	const at = 2 * engine.Minute // when the good team turns her too
	o := turnedAt(at)
	o.Inputs = append(o.Inputs, engine.Input{
		Tick: 2 * at, Kind: engine.KindCorrection, Name: "left_lateral", Corrects: &engine.Correction{Tick: at, Struck: true},
	})
	r := must(debriefOf(run(source, o)))
	if own, good := r.Objectives[0], r.WhatIfs[1].Objectives[0]; own.Status != engine.Missed || good.Status != engine.Met || *good.At != at {
		t.Errorf("the team: %+v; the good team: %+v", own, good)
	}
}

func BenchmarkDebriefOfAnHour(b *testing.B) {
	r := &store.Run{Recording: must(must(scenarios.Load("placental-insufficiency")).Simulate(engine.Options{Seed: new(uint64(1))}))}
	for b.Loop() {
		must(0, must(debriefOf(r)).WriteHTML(io.Discard))
	}
}

func TestADelayIsRoundedAsItsSentenceIs(t *testing.T) {
	r := must(debriefOf(run(source, turnedAt(3*engine.Minute+1))))
	if page := written(r.WriteHTML); !strings.Contains(page, ">2:01<") || !strings.Contains(page, "2m1s after") {
		t.Error("a quarter of a second over 2m is not shown as both 2:01 and 2m1s")
	}
}
