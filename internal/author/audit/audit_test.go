package audit

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// sound is a case with nothing to find. Each test plants one fault in it. A knot tightens at 2:00,
// and turning her frees it; left alone, the pH falls by some 0.02 a minute.
const sound = `model labour revision 1
duration 10m
set uterus.rate = 0
hide start_oxytocin, tocolysis, supine, sit_up, vasopressor, oxygen, stop_oxygen, amnioinfusion, elevate_presenting_part
hide epidural, magnesium, atropine, antipyretic, push, stop_pushing, stop_oxytocin, fluid_bolus, scalp_sample, deliver
at 2m { mark knot; set cord.occlusion = 1 }
on left_lateral { set cord.occlusion = 0 }
objective "Turns her" { expect left_lateral within 1m after knot }
objective "Does no harm" { avoid others }
team good { after 30s of knot { do left_lateral } }
`

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func load(source string) *engine.Scenario { return must(engine.Load("case.scn", []byte(source))) }

// planted replaces pieces of the sound case. An empty piece stands for its end.
func planted(changes ...string) string {
	source := sound
	for pair := range slices.Chunk(changes, 2) {
		switch {
		case pair[0] == "":
			source += pair[1] + "\n"
		case !strings.Contains(source, pair[0]):
			panic("the case lacks " + pair[0])
		default:
			source = strings.Replace(source, pair[0], pair[1], 1)
		}
	}
	return source
}

func auditOf(source string) *Report {
	return must(Run(context.Background(), load(source), Options{Seeds: []uint64{1}}))
}

func mended(source string, mend []Line) string {
	lines := strings.Split(source, "\n")
	for _, line := range mend {
		if line.Number == 0 {
			lines = append(lines, line.Text)
		} else {
			lines[line.Number-1] = line.Text
		}
	}
	return strings.Join(lines, "\n")
}

func TestASoundCaseHasNoFindings(t *testing.T) {
	var steps [][2]int
	r := must(Run(t.Context(), load(sound), Options{Progress: func(done, total int) { steps = append(steps, [2]int{done, total}) }}))
	if len(r.Findings)+len(r.Accepted)+len(r.Notes) > 0 || len(r.Seeds) != 20 || len(r.Windows) != 1 {
		t.Errorf("%+v", r)
	}
	for i, step := range steps {
		if last := i == len(steps)-1; step[0] != i+1 || (step[0] == step[1]) != last {
			t.Fatalf("the progress went %v", steps)
		}
	}
}

const poison = `action poison "Give the poison"; on poison { set placenta.function = 0 }`

type fault struct {
	name    string
	changes []string
	kind    Kind
	says    string
	mend    string // part of the mend, if there is to be one
}

var faults = []fault{
	{"credit before the mark", []string{"1m after knot", "1m of knot", "on left_lateral {", "whenever done(left_lateral) and done(knot) {"},
		Unearned, "buttons at 0:01", `objective "Turns her" { expect left_lateral within 1m after knot }`},
	{"haste keeps the mark from coming", []string{"at 2m {", "when t >= 2m and not done(left_lateral) {"},
		Unearned, "buttons at 0:01", "avoid left_lateral where not done(knot)"},
	{"blind at the handover", []string{"", "handover 30s", "1m after knot", "3m after handover"},
		Unearned, "buttons at 0:31", "avoid left_lateral where not done(knot)"},
	{"no objective asks for the treatment", []string{"expect left_lateral within 1m after knot", "avoid oxygen"},
		Unearned, "does nothing at all", "expect left_lateral within 2m after knot"},
	{"a deadline that is too kind", []string{"within 1m", "within 7m"},
		Unearned, "puts off “Turn her onto her left side”", "expect left_lateral within 2m after knot"},
	{"a deadline after the end", []string{"", "action tell \"Tell her\"\nobjective \"Tells her\" { expect tell within 9m after knot }",
		"do left_lateral", "do left_lateral; do tell"},
		Unearned, "leaves out “Tell her”", "expect tell within 2m after knot"},
	{"harm that costs nothing", []string{"", poison}, Unearned, "adds “Give the poison”", "avoid poison"},
	{"an overdose of what is not needed", []string{"avoid others", "avoid oxygen"},
		Unearned, "“Give pethidine” (600 mg)", "{ avoid others }"},
	{"an overdose of what is allowed", []string{"avoid others", "avoid others but opioid"},
		Unearned, "“Give pethidine” (600 mg)", "avoid opioid where total(opioid) > 100"},
	{"a birth that never comes", []string{", deliver", "", "do left_lateral", "do left_lateral; do deliver 1m",
		"", `objective "Delivers" { expect deliver within 1m after knot }`},
		Unearned, "takes 1h30m over “Deliver the baby”", "avoid deliver where value > 6m"},

	{"the cure is forbidden", []string{"occlusion = 0 }", "occlusion = 0.75 }\non opioid { set cord.occlusion = 0 }"},
		Contradiction, "“Does no harm” forbids “Give pethidine”", "avoid others but opioid"},
	{"harm is expected", []string{"", poison, "", `objective "Poisons" { expect poison within 1m after knot }`,
		"do left_lateral", "do left_lateral; do poison"},
		Contradiction, "“Poisons” expects “Give the poison”", ""},
	{"harm is one of the choices", []string{"", poison, "expect left_lateral", "expect left_lateral or poison"},
		Contradiction, "gives credit for “Give the poison”", ""},

	{"the good team is too slow", []string{"after 30s", "after 90s"}, Unfair, "is late for “Turns her”", ""},
	{"the mark never comes", []string{"", "when fetus.ph < 6.5 { mark dire }\nobjective \"Calls\" { expect scalp_stimulation after dire }"},
		Unfair, "never comes on the one seed that was tried, whichever team acts. It waits for “when fetus.ph < 6.5”, on line 11.", ""},
	{"the button is hidden", []string{"", "hide left_lateral"}, Unfair, "has no such button", ""},
	{"the team comes too late", []string{"", "handover 4m"}, Unfair, "only takes over at 4:00", ""},
	{"an action breaks the case", []string{"", "on opioid { set uterus.tone = 1 / uterus.rate }"}, Unfair, "the run stopped at", ""},
	{"no team", []string{"team good { after 30s of knot { do left_lateral } }", ""}, Unfair, "No scripted team", "team good {"},
	{"no team, a choice and a handover", []string{"team good { after 30s of knot { do left_lateral } }",
		`handover 1m; action say "Say" in ["yes", "no"]; objective "Says" { expect say }`}, Unfair, "No scripted team", `at 1m10s { do say "yes" }`},
	{"no team, and a choice and a dose that are asked for", []string{"team good { after 30s of knot { do left_lateral } }",
		`action say "Say" in ["yes", "no"]; action pill = 1 in 1..9 "mg"
		objective "Says" { expect say after knot where value != "yes" and done(knot); expect pill where value >= 4 }`},
		Unfair, "No scripted team", `after 10s of knot { do say "no" }; at 10s { do pill 4 }`},

	{"there is no trouble", []string{"occlusion = 1", "occlusion = 0"}, Flat, "no better than none", ""},
	{"the treatment does nothing", []string{"on left_lateral { set cord.occlusion = 0 }", ""}, Flat, "no better than none", ""},
}

func sweep(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("set PARTUS_SWEEP=1 to run it")
	}
}

func TestAFaultOfEachKindIsFoundShownAndMended(t *testing.T) {
	tryFaults(t, slices.CompactFunc(slices.Clone(faults), func(a, b fault) bool { return a.kind == b.kind }))
}

func TestSweepEveryPlantedFault(t *testing.T) {
	sweep(t)
	tryFaults(t, faults)
}

func tryFaults(t *testing.T, faults []fault) {
	for _, fault := range faults {
		t.Run(fault.name, func(t *testing.T) {
			source := planted(fault.changes...)
			isIt := func(f Finding) bool { return f.Kind == fault.kind && strings.Contains(f.Message, fault.says) }
			found := auditOf(source).Findings
			i := slices.IndexFunc(found, isIt)
			if i < 0 {
				t.Fatalf("found only %+v", found)
			}
			f := found[i]
			shown := must(load(source).Simulate(engine.Options{Seed: &f.Seed, Inputs: f.Inputs}))
			if f.Kind == Unearned && slices.ContainsFunc(shown.Objectives, costsMarks) {
				t.Errorf("its run does not have full marks: %+v", shown.Objectives)
			}
			if fault.mend == "" {
				if len(f.Mend) > 0 {
					t.Errorf("it offers %+v", f.Mend)
				}
				return
			}
			if len(f.Mend) != 1 || !strings.Contains(f.Mend[0].Text, fault.mend) {
				t.Fatalf("it offers %+v", f.Mend)
			}
			for _, left := range auditOf(mended(source, f.Mend)).Findings {
				if isIt(left) || left.Kind == Unfair {
					t.Errorf("after the mend: %s", left.Message)
				}
			}
		})
	}
}

func TestAMarkThatComesOnlyOnSomeSeedsIsUnfairOnTheOthers(t *testing.T) {
	s := load(planted("at 2m { mark knot; set cord.occlusion = 1 }", "at 2m { if chance(0.7) { mark knot; set cord.occlusion = 1 } }"))
	r := must(Run(t.Context(), s, Options{}))
	i := slices.IndexFunc(r.Findings, func(f Finding) bool { return f.Kind == Unfair })
	if i < 0 {
		t.Fatalf("%+v", r.Findings)
	}
	if shown := must(s.Simulate(engine.Options{Seed: &r.Findings[i].Seed})); shown.Objectives[0].Status != engine.NotApplicable {
		t.Errorf("on the seed that it names: %+v", shown.Objectives[0])
	}
}

func TestWhatIsNoFault(t *testing.T) {
	for name, source := range map[string]string{
		"a mark that good care forestalls": planted("", "when fetus.ph < 7.2 { mark dire }",
			"", `objective "Looks" { expect scalp_stimulation within 1m after dire }`),
		"action that is due at once": planted("at 2m { mark knot; set cord.occlusion = 1 }", "at 0s { set cord.occlusion = 1 }",
			" after knot", "", "after 30s of knot", "at 30s"),
		"a well baby, and nothing to do": "model labour revision 1; duration 3m; objective \"Leaves her be\" { avoid others; avoid supine }",
		"looking is no treatment": planted("occlusion = 1", "occlusion = 0", "expect left_lateral",
			"expect scalp_stimulation", "do left_lateral", "do scalp_stimulation"),
		"a run that is merely shorter": `duration 20m; set mother.pressure = 190; objective "Waits" { avoid others }
			hide labetalol, epidural, opioid, magnesium, tocolysis, supine, fluid_bolus, start_oxytocin; on deliver { finish }`,
		"a drug by which a baby dies sooner": `duration 45m; seed 1; at 5m { cause prolapse over 1m; mark down }
			objective "Looks" { expect examine within 5m after down; avoid others }; team good { after 90s of down { do examine } }
			accept contradiction deliver or elevate_presenting_part or tocolysis or magnesium "These save the baby."`,
		"no objectives": "duration 3m",
	} {
		if found := auditOf(source).Findings; len(found) > 0 {
			t.Errorf("%s: %+v", name, found)
		}
	}
}

const brief = `model labour revision 1; duration 3m; set uterus.rate = 0
action poison "Give the poison"; on poison { set cord.occlusion = 1 }
objective "Leaves her be" { avoid others }
`

func TestAFindingIsAcceptedByItsKindAndName(t *testing.T) {
	for line, accepted := range map[string]bool{
		`accept unearned "Why"`: true, `accept unearned poison "Why"`: true, `accept unearned blind or poison "Why"`: true,
		`accept unearned opioid "Why"`: false, `accept contradiction poison "Why"`: false,
	} {
		r := auditOf(brief + line)
		if accepted && (len(r.Findings) != 0 || len(r.Accepted) != 1 || r.Accepted[0].Reason != "Why" || len(r.Notes) > 0) {
			t.Errorf("%s: %+v", line, r)
		}
		if !accepted && (len(r.Findings) != 1 || len(r.Accepted) != 0 || !strings.HasPrefix(strings.Join(r.Notes, ""), "Line 4 accepts")) {
			t.Errorf("%s: %+v", line, r)
		}
	}
}

func TestTheSameCaseGivesTheSameReport(t *testing.T) {
	source := planted("avoid others", "avoid oxygen", "within 1m after", "within 7m of", "", poison)
	if first, second := must(json.Marshal(auditOf(source))), must(json.Marshal(auditOf(source))); string(first) != string(second) {
		t.Errorf("%s\n%s", first, second)
	}
}

func TestAnAuditCanBeGivenUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Run(ctx, load(sound), Options{Progress: func(done, _ int) {
		if done == usualSeeds+1 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestTheReportKeepsAnAuthorsTextAsText(t *testing.T) {
	source := planted("", strings.Replace(poison, "Give the poison", "<script>", 1))
	r := auditOf(source)
	r.AddCommands("partus run case.scn", load(source))
	var page strings.Builder
	must(0, Document([]*Report{r}).WriteHTML(&page))
	for _, want := range []string{"adds “&lt;script&gt;”", "partus run case.scn --seed 1 --team good --do 2m31s,poison", "<svg", "prediction"} {
		if !strings.Contains(page.String(), want) || strings.Contains(page.String(), "<script") {
			t.Errorf("the page lacks %s, or has a script", want)
		}
	}
}
