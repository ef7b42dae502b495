package scenarios

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/audit"
	"github.com/partus-sim/partus/internal/author/casetest"
	"github.com/partus-sim/partus/internal/teach/course/released"
)

func load(t *testing.T, name string) *engine.Scenario {
	t.Helper()
	s, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func sweep(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("set PARTUS_SWEEP=1 to run it")
	}
}

func TestEveryCaseIsAnExampleToCopy(t *testing.T) {
	for _, name := range append(Names(), "standard-ward") {
		s := load(t, name)
		source, _ := Source(name)
		if tidy, _ := dsl.Format(name, source); !bytes.Equal(tidy, source) || len(s.Warnings) > 0 {
			t.Errorf("%s is untidy, or has warnings: %v", name, s.Warnings)
		}
		if name == "population" || name == "standard-ward" {
			continue // they teach nothing
		}
		for part, present := range map[string]bool{
			"briefing": s.About != "", "learning objectives": len(s.Learn) > 1, "prompts": len(s.Prompts) > 0,
			"objectives": len(s.Program().Objectives) > 0, "tests": len(s.Tests()) > 0,
			"good team": slices.Contains(s.Teams, "good"), "poor team": slices.Contains(s.Teams, "poor"),
			"topic": len(s.Topics) > 0, "level": s.Level != "",
			"word on its guideline": slices.ContainsFunc(s.Learn, func(line string) bool { return strings.HasPrefix(line, "Follows ") }),
		} {
			if !present {
				t.Errorf("%s has no %s", name, part)
			}
		}
	}
}

// The welfare model has no actions, so each of its cases is a drill with buttons of its own.
func TestNoButtonIsAHint(t *testing.T) {
	first := map[string]*engine.Scenario{}
	for _, name := range Names() {
		s := load(t, name)
		if s.Model == "welfare" || name == "population" {
			continue
		}
		if first[s.Model] == nil {
			first[s.Model] = s
		}
		if !slices.EqualFunc(s.Actions(), first[s.Model].Actions(), func(a, b engine.Action) bool {
			return a.Name == b.Name && a.Label == b.Label && a.Hidden == b.Hidden
		}) {
			t.Errorf("%s and %s have different buttons", name, first[s.Model].Name)
		}
	}
}

func TestTheFirstReleasesNamesStillWork(t *testing.T) {
	for _, name := range released.Names() {
		source, _ := released.Source(name)
		then, err := engine.LoadRevision(name+".scn", source, 1)
		if err != nil {
			t.Fatal(err)
		}
		now := load(t, name)
		for _, team := range then.Teams {
			if !slices.Contains(now.Teams, team) {
				t.Errorf("%s has lost its team %s", name, team)
			}
		}
		for _, action := range then.Actions() {
			if now.Program().Action(action.Name) < 0 {
				t.Errorf("%s has lost its action %s", name, action.Name)
			}
		}
		for _, v := range then.Program().Values {
			if _, err := now.Program().Settable(v.Name, "param"); v.Keyword == "param" && err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

// Each of these had full marks in the first release.
func TestCareThatIsPlainlyWrongMissesItsObjectives(t *testing.T) {
	for _, c := range []struct {
		name, actions string
		missed        []string
	}{
		{"epidural-hypotension", "2s,vasopressor\n2s,fluid_bolus\n2s,left_lateral", []string{"Turns her on her side", "Gives fluid", "Gives a vasopressor"}},
		{"cord-prolapse", "6m20s,examine\n6m40s,elevate_presenting_part\n6m40s,deliver,80m", []string{"Decides on birth"}},
		{"normal-labour", "3m,opioid,150\n4m,opioid,150\n5m,magnesium,6", []string{"Leaves a well baby alone", "Gives no overdose"}},
		{"oxytocin-tachysystole", "0,stop_oxytocin", []string{"Stops the oxytocin"}},
	} {
		s := load(t, c.name)
		inputs, err := s.ReadActions("actions.csv", []byte("time,action,value\n"+c.actions), 0)
		if err != nil {
			t.Fatal(err)
		}
		r, err := s.Simulate(engine.Options{Seed: new(uint64(4)), Inputs: inputs})
		if err != nil {
			t.Fatal(err)
		}
		for _, title := range c.missed {
			if !slices.ContainsFunc(r.Objectives, func(o engine.Objective) bool { return o.Title == title && o.Status == engine.Missed }) {
				t.Errorf("%s: %q is not missed", c.name, title)
			}
		}
	}
}

func TestEveryCaseTeachesItsLesson(t *testing.T) { tryTests(t, 1, 3) }

// No case was tuned on these seeds.
func TestSweepEveryCaseTeachesItsLessonOnAHundredSeeds(t *testing.T) {
	sweep(t)
	tryTests(t, 63001, 63100)
}

func tryTests(t *testing.T, first, last uint64) {
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			for _, test := range load(t, name).Tests() {
				test.FirstSeed, test.LastSeed = first, last
				result, err := casetest.Run(t.Context(), test, func() {})
				if err != nil || result.Failed > 0 {
					t.Errorf("%q fails on %d seeds, first %+v, %v", test.Title, result.Failed, result.Failures[:min(3, len(result.Failures))], err)
				}
			}
		})
	}
}

func TestSweepTheAuditFindsNothing(t *testing.T) {
	sweep(t)
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			s := load(t, name)
			report, err := audit.Run(t.Context(), s, audit.Options{})
			if err != nil {
				t.Fatal(err)
			}
			report.AddCommands("partus run "+name, s)
			for _, f := range report.Findings {
				t.Errorf("%s: %s\n%s", f.Kind, f.Message, f.Command)
			}
			if len(report.Notes) > 0 && name != "population" {
				t.Error(report.Notes)
			}
		})
	}
}
