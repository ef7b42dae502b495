package story

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/audit"
	"github.com/partus-sim/partus/internal/model"
)

// usual writes the case that the story view makes of a problem and some tasks, if nothing is changed by hand.
func usual(t *testing.T, problem model.Problem, actions ...string) *engine.Scenario {
	t.Helper()
	source := Blank("usual")
	s := read(t, source)
	stage := Stage{Name: "+1", Title: problem.Label, Events: []Line{{Kind: "cause", Name: problem.Name, Time: "1m"}}}
	if slices.ContainsFunc(problem.Causes, func(c model.Cause) bool { return strings.HasPrefix(c.Parameter, "birth.") }) {
		stage.Events = []Line{{Kind: "cause", Name: problem.Name}, {Kind: "do", Name: "vaginal_birth"}}
	}
	for _, name := range actions {
		a := s.Catalogue().Actions[s.Catalogue().Action(name)]
		stage.Tasks = append(stage.Tasks, Task{a.Label, []string{name}, "5m", UsualCondition(a)})
	}
	s.Stages[0].After, s.Stages[0].Otherwise = "5m", stage.Name
	s.Stages, s.Harm = append(s.Stages, stage), &Harm{
		Title: "Does no harm", Allowed: problem.Treatments, Rescue: []string{"deliver", "assisted_birth"}, Wait: true,
	}
	source = write(t, source, s)
	scenario, err := engine.Load(problem.Name, []byte(source))
	if err != nil || len(scenario.Warnings) > 0 {
		t.Fatal(err, scenario)
	}
	if tidy := read(t, source); !tidy.DerivesTeam || tidy.Harm == nil || len(tidy.Texts)+len(tidy.Objectives) > 0 {
		t.Errorf("it does not come back as cards:\n%s", source)
	}
	return scenario
}

func problems() []model.Problem { return new(Story).Catalogue().Problems }

func TestOnlyTheRightCareAtTheRightTimeMissesNothing(t *testing.T) {
	i := slices.IndexFunc(problems(), func(p model.Problem) bool { return p.Name == "hypotension" })
	scenario := usual(t, problems()[i], "fluid_bolus", "deliver")
	do := func(at engine.Tick, name string, value ...float64) engine.Input {
		in := engine.Input{Tick: at, Kind: engine.KindAction, Name: name}
		if len(value) > 0 {
			in.Value = &value[0]
		}
		return in
	}
	const now = 6 * engine.Minute
	fluid, birth := do(now, "fluid_bolus"), do(now, "deliver")
	for name, c := range map[string]struct {
		engine.Options
		full bool
	}{
		"the good team":                   {engine.Options{Team: "good"}, true},
		"a usual treatment too":           {engine.Options{Inputs: []engine.Input{fluid, birth, do(now, "vasopressor")}}, true},
		"a birth before anything happens": {Options: engine.Options{Inputs: []engine.Input{do(4, "deliver", 0)}}},
		"nobody":                          {},
		"blind":                           {Options: engine.Options{Inputs: []engine.Input{do(4, "fluid_bolus"), do(4, "deliver")}}},
		"pethidine too":                   {Options: engine.Options{Inputs: []engine.Input{fluid, birth, do(now, "opioid")}}},
		"six litres":                      {Options: engine.Options{Inputs: []engine.Input{do(now, "fluid_bolus", 6000), birth}}},
		"a birth in ninety minutes":       {Options: engine.Options{Inputs: []engine.Input{fluid, do(now, "deliver", 5400)}}},
	} {
		c.Seed, c.Duration = new(uint64(1)), 11*engine.Minute
		run, err := scenario.Simulate(c.Options)
		if err != nil {
			t.Fatal(err)
		}
		if missed := slices.ContainsFunc(run.Objectives, func(o engine.Objective) bool { return o.Status == engine.Missed }); missed == c.full {
			t.Errorf("%s: %+v", name, run.Objectives)
		}
	}
}

func TestABirthIsNoHarmOnceItIsARescue(t *testing.T) {
	s := &Story{
		Head:  []Line{{Kind: "duration", Time: "26m"}},
		Rules: []Line{{Kind: "at", Time: "20m", Body: []Line{{Kind: "cause", Name: "bradycardia"}}}},
		Harm:  &Harm{Title: "Does no harm", Rescue: []string{"deliver"}},
	}
	scenario, err := engine.Load("", []byte(write(t, "", s)))
	if err != nil {
		t.Fatal(err)
	}
	for minute, want := range map[engine.Tick]engine.Status{19: engine.Missed, 24: engine.Met} {
		birth := []engine.Input{{Tick: minute * engine.Minute, Kind: engine.KindAction, Name: "deliver"}}
		if run, _ := scenario.Simulate(engine.Options{Seed: new(uint64(1)), Inputs: birth}); run.Objectives[0].Status != want {
			t.Errorf("at minute %d: %+v", int(minute), run.Objectives[0])
		}
	}
}

func TestAStageGoesWhereTheTeamSendsIt(t *testing.T) {
	s := &Story{Head: []Line{{Kind: "duration", Time: "3m"}}, Stages: []Stage{
		{Name: "calm", After: "1m", Otherwise: "ill"},
		{Name: "ill", Acted: "well", After: "1m", Otherwise: "worse", Tasks: []Task{
			{Title: "Stops it", Actions: []string{"stop_oxytocin"}}, {Title: "Moves her", Actions: []string{"sit_up", "left_lateral"}},
		}},
		{Name: "well", Title: "Well"}, {Name: "worse", Title: "Worse"},
	}}
	const before, during = 30 * engine.Second, 90 * engine.Second
	for _, c := range []struct {
		earlier    bool
		stop, turn engine.Tick // 0 for never
		want       string
	}{
		{false, during, during, "well"}, {false, during, 0, "worse"}, {false, before, during, "worse"},
		{true, before, during, "well"}, {true, before, 0, "worse"},
	} {
		s.Stages[1].Earlier = c.earlier
		source := write(t, "", s)
		scenario, err := engine.Load("", []byte(source))
		if err != nil || read(t, source).Stages[1].Earlier != c.earlier {
			t.Fatal(err, source)
		}
		inputs := []engine.Input{{Tick: c.stop, Kind: engine.KindAction, Name: "stop_oxytocin"}}
		if c.turn > 0 {
			inputs = append(inputs, engine.Input{Tick: c.turn, Kind: engine.KindAction, Name: "left_lateral"})
		}
		run, _ := scenario.Simulate(engine.Options{Inputs: inputs})
		if !slices.ContainsFunc(run.Events, func(e engine.Event) bool { return e.Name == c.want+"_begins" }) {
			t.Errorf("%+v: %+v", c, run.Events)
		}
	}
}

// Whether a treatment helps is the author's business, but no problem's story may hand out marks for nothing.
func TestSweepNoProblemsStoryCanBeGamed(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("it runs with PARTUS_SWEEP=1")
	}
	for _, problem := range problems() {
		if len(problem.Treatments) == 0 {
			continue
		}
		report, err := audit.Run(t.Context(), usual(t, problem, problem.Treatments[0]), audit.Options{Seeds: []uint64{1, 2}})
		if err != nil {
			t.Fatal(err)
		}
		for _, finding := range report.Findings {
			if finding.Kind == "unearned" || finding.Kind == "unfair" {
				t.Errorf("%s: %s", problem.Name, finding.Message)
			} else {
				t.Logf("%s: %s: %s", problem.Name, finding.Kind, finding.Message)
			}
		}
	}
}
