package debrief

import (
	"bytes"
	"encoding/base64"
	"errors"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/store"
)

func TestResultsPicturesChoicesAndCorrectionsAreShown(t *testing.T) {
	var scan bytes.Buffer
	must(0, jpeg.Encode(&scan, image.NewGray(image.Rect(0, 0, 1300, 20)), nil))
	s := must(engine.Loader{Find: engine.FindIn(map[string][]byte{"scan.jpg": scan.Bytes()})}.Load("case.scn", []byte(`duration 2m
action classify "Classify" in ["normal", "pathological"]
at 10s {
  result "Blood count" """
  | Test | Result |
  |---|---|
  | Platelets <i> | **61** |
  """
  show "scan.jpg" "The <scan>"
}
at 20s { show "scan.jpg" "Once more" }`)))
	r := must(s.Simulate(engine.Options{Inputs: []engine.Input{
		{Tick: 120, Name: "classify", Word: "pathological"}, {Tick: 160, Name: "oxygen", By: "Ann"}, {Tick: 160, Name: "oxygen", By: "Bo"},
		{Tick: 200, Kind: engine.KindCorrection, Name: "oxygen", Corrects: &engine.Correction{Tick: 160, Nth: 1, Struck: true}},
		{Tick: 200, Kind: engine.KindCorrection, Name: "classify", Corrects: &engine.Correction{Tick: 120, At: new(60 * engine.Tick(1)), By: "Cy"}},
	}}))
	report := must(debriefOf(&store.Run{Recording: r}))
	page := written(report.WriteHTML)
	for _, want := range []string{
		"0:10 Blood count", `<td>Platelets &lt;i&gt;</td><td><span class="strong">61</span>`, `alt="The &lt;scan&gt;"`,
		"The same picture as at 0:10.", "pathological", "(scored as done at 0:15)</span></td><td>Cy",
		"by mask</span></td><td>Ann", "(struck out, and not scored)</span></td><td>Bo", ">Correction<",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	file := "data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(scan.Bytes())
	if n := strings.Count(strings.ReplaceAll(page, "&#43;", "+"), file); n != 1 {
		t.Errorf("the page holds the picture %d times", n)
	}
	if pdf := written(report.WritePDF); !strings.Contains(pdf, "/Subtype /Image\n/Width 1200") {
		t.Error("the PDF lacks the picture, made small enough to print")
	}
}

func TestTheWindowIsLabelledAsAPrediction(t *testing.T) {
	report := must(debriefOf(run(source, turnedAt(6*engine.Minute))))
	if len(report.Windows) != 1 || *report.Windows[0].Acted != 360 || report.Windows[0].Due != 60 {
		t.Fatalf("%+v", report.Windows)
	}
	_, section, _ := strings.Cut(written(report.WriteHTML), "<h2>The window</h2>")
	section, _, _ = strings.Cut(section, "</section>")
	for _, want := range []string{"model&#39;s prediction", "The team did this at 6:00.", "<svg"} {
		if !strings.Contains(section, want) {
			t.Errorf("the section lacks %s", want)
		}
	}
}

func TestAnEndingTellsOfTheMotherToo(t *testing.T) {
	event := func(minute engine.Tick, kind engine.Kind, name, text string) engine.Event {
		return engine.Event{Input: engine.Input{Tick: minute * engine.Minute, Kind: kind, Name: name, Text: text}}
	}
	r := &engine.Recording{Ticks: 9*engine.Minute + 1, Events: []engine.Event{
		event(1, engine.KindResult, "scalp.ph", "A sample."), event(2, engine.KindResult, "birth.apgar_5", "Born."),
		event(3, engine.KindMark, "mother.death", "Only a mark."), event(4, engine.KindResult, "mother.arrest", "No pulse."),
		event(9, engine.KindResult, "", "Blood count"), event(9, engine.KindFinish, "", "To theatre."),
	}}
	if got := EndingOf(r); !slices.Equal(got.Sentences, []string{"At 2:00: Born.", "At 4:00: No pulse.", "To theatre."}) || got.Death != "" {
		t.Errorf("%+v", got)
	}
}

func TestADeathIsToldFirstAndPlainly(t *testing.T) {
	report := must(debriefOf(run("duration 40m; seed 1; at 1m { do cardiac_arrest }", engine.Options{})))
	first := report.Sections[0].Blocks[0]
	if first.Heading != "Before you begin" || !strings.Contains(first.Text, "the mother died at") {
		t.Errorf("%+v", first)
	}
	asks := func(p engine.Prompt) bool { return p.Phase == "reactions" && strings.Contains(p.Text, "death") }
	if !slices.ContainsFunc(report.Prompts, asks) {
		t.Errorf("%+v", report.Prompts)
	}
}

// FuzzPicture holds that a picture which the checker lets through, under any name, does not stop a report.
func FuzzPicture(f *testing.F) {
	var asPNG, asJPEG bytes.Buffer
	picture := image.NewGray(image.Rect(0, 0, 3, 2))
	must(0, errors.Join(png.Encode(&asPNG, picture), jpeg.Encode(&asJPEG, picture, nil)))
	f.Add("scan.png", asPNG.Bytes())
	f.Add("scan.png", asPNG.Bytes()[:40])
	f.Add(`Scans\head.JPG`, asJPEG.Bytes())
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		loader := engine.Loader{Find: func(asked string) ([]byte, error) {
			if !fs.ValidPath(asked) {
				t.Fatalf("it asks for %q", asked)
			}
			return data, nil
		}}
		s, err := loader.Load("case.scn", []byte(`model welfare; show "`+name+`"`))
		if err != nil {
			return
		}
		r, err := s.Simulate(engine.Options{Duration: 1})
		if err != nil {
			return
		}
		d := &document.Document{Sections: []document.Section{handoutSection(r)}}
		if err := errors.Join(d.WriteHTML(io.Discard), d.WritePDF(io.Discard)); err != nil {
			t.Error(err)
		}
	})
}
