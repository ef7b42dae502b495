package phrasebook

import (
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/reference"
	"github.com/partus-sim/partus/internal/author/starter"
)

// Each snippet is tidy, and does something in a case of its own: it fires, it is judged, or it sets the scene.
func TestEachSnippetWorks(t *testing.T) {
	offered := map[string]string{}
	for _, m := range slices.Backward(Open().Models) {
		for _, s := range m.Snippets {
			offered[s.Title] = m.Name
		}
	}
	for _, s := range snippets() {
		t.Run(s.Title, func(t *testing.T) {
			if tidy, _ := dsl.Format("snippet", []byte(s.Source)); string(tidy) != s.Source {
				t.Errorf("its tidy form is\n%s", tidy)
			}
			// These two wait for a baby in trouble.
			patient := ""
			if strings.HasPrefix(s.Source, "when ") {
				patient = "at 0s { set cord.occlusion = 0.9 }\n"
			}
			head := "model " + offered[s.Title] + "\nduration 26m\nseed 1\n" + patient
			scenario, err := engine.Load("snippet", []byte(head+s.Source))
			if err != nil || len(scenario.Warnings) > 0 {
				t.Fatal(err, scenario)
			}
			if !doesSomething(t, scenario, strings.Count(head, "\n")) {
				t.Error("it does nothing")
			}
		})
	}
}

func doesSomething(t *testing.T, s *engine.Scenario, afterLine int) bool {
	if tests := s.Tests(); len(tests) > 0 {
		return tests[0].Try(1) == nil
	}
	relabelled := slices.ContainsFunc(s.Actions(), func(a engine.Action) bool { return a.Label == "Give the tocolytic" })
	if relabelled || s.Handover > 0 || s.Level != "" || len(s.Program().Accepted) > 0 {
		return true
	}
	var o engine.Options
	if len(s.Teams) > 0 {
		o.Team = s.Teams[0]
	}
	for _, rule := range s.Program().Rules {
		if action, found := strings.CutPrefix(rule.Heading, "on "); found {
			o.Inputs = append(o.Inputs, engine.Input{Tick: 8 * engine.Minute, Name: action})
		}
	}
	run, err := s.Simulate(o)
	if err != nil || run.Failure() != nil {
		t.Fatal(err, run.Failure())
	}
	return slices.ContainsFunc(run.Objectives, func(o engine.Objective) bool { return o.Status != engine.NotApplicable }) ||
		slices.ContainsFunc(run.Events, func(e engine.Event) bool { return e.Line > afterLine || o.Team != "" && e.By == o.Team })
}

func TestSnippetsGoTogether(t *testing.T) {
	for i, m := range Open().Models {
		source := "model " + m.Name + "\n"
		if i == 0 {
			source = starter.Blank("mine")
		}
		for _, s := range m.Snippets {
			source += s.Source
		}
		if _, err := engine.Load(m.Name, []byte(source)); err != nil || len(m.Snippets) < 5 {
			t.Errorf("%s has %d snippets: %v", m.Name, len(m.Snippets), err)
		}
	}
}

func TestEveryKeywordHasHelp(t *testing.T) {
	for _, word := range dsl.Keywords() {
		if !slices.ContainsFunc(keywords, func(k reference.Entry) bool { return k.Name == word }) {
			t.Errorf("%s has none", word)
		}
	}
}

func TestEachKeywordsExampleParses(t *testing.T) {
	for _, k := range keywords {
		if _, err := dsl.Format(k.Name, []byte(k.Values)); err != nil || !strings.Contains(k.Values, k.Name) {
			t.Errorf("%s: %v", k.Name, err)
		}
	}
}
