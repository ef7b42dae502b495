// Package outline describes a checked scenario for a page: its briefing, its names and its states.
package outline

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/casetest"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/briefing"
)

// Outline is all that the editor and the console need to know of a scenario. It is not for a team.
type Outline struct {
	Name       string          `json:"name"`
	Title      string          `json:"title"`
	Model      string          `json:"model"`
	Briefing   []briefing.Node `json:"briefing"`
	Learn      []string        `json:"learn"`
	Prompts    []engine.Prompt `json:"prompts"`
	Seed       *uint64         `json:"seed,omitempty"`
	Duration   engine.Tick     `json:"duration_ticks,omitempty"`
	Teams      []string        `json:"teams"`
	Tests      []Test          `json:"tests"`
	Objectives []string        `json:"objectives"`
	Marks      []string        `json:"marks"`
	Actions    []model.Action  `json:"actions"`
	// Overrides can be given before a run, and Settings changed during it.
	Overrides   []Setting    `json:"overrides"`
	Settings    []Setting    `json:"settings"`
	States      []State      `json:"states"`
	Transitions []Transition `json:"transitions"`
	Catalogue   Catalogue    `json:"catalogue"`
}

// Test is one of a scenario's tests, and the number of its seeds.
type Test struct {
	Title string `json:"title"`
	Seeds int    `json:"seeds"`
}

// Catalogue is the part of a model's catalogue that says how to draw a run.
type Catalogue struct {
	Signals []model.Signal `json:"signals"`
	Display model.Display  `json:"display"`
}

// CatalogueOf returns the signals of a model, and their display.
func CatalogueOf(c *model.Catalogue) Catalogue {
	display := c.Display
	display.Inside, display.Outcome = append([]model.Panel{}, display.Inside...), append([]string{}, display.Outcome...)
	return Catalogue{append([]model.Signal{}, c.Signals...), display}
}

// Of describes a scenario. None of its lists is nil.
func Of(s *engine.Scenario) *Outline {
	p := s.Program()
	o := &Outline{
		Name: s.Name, Title: s.Title, Model: s.Model, Briefing: briefing.Parse(s.About), Seed: p.Seed, Duration: Duration(s),
		Learn: append([]string{}, s.Learn...), Prompts: append([]engine.Prompt{}, s.Prompts...), Teams: append([]string{}, s.Teams...),
		Marks: append([]string{}, p.Marks...), Tests: []Test{}, Objectives: []string{}, Actions: []model.Action{},
		Overrides: settings(p, "param"), Settings: settings(p, "var"), Catalogue: CatalogueOf(p.Model),
	}
	o.States, o.Transitions = diagram(p)
	for _, test := range s.Tests() {
		o.Tests = append(o.Tests, Test{test.Title, casetest.Seeds(test)})
	}
	for _, objective := range p.Objectives {
		o.Objectives = append(o.Objectives, objective.Title)
	}
	for i, action := range p.Actions {
		if p.Action(action.Name) == i { // or the author's own hides it
			o.Actions = append(o.Actions, Button(action))
		}
	}
	return o
}

// Button returns an action as a page offers it. An author's own will take any value, which is no
// range to show, so its button asks for none.
func Button(a model.Action) model.Action {
	if math.IsInf(a.Max, 0) {
		a.Min, a.Max = 0, 0
	}
	return a
}

// Duration returns how long a scenario lasts, or 0 if that is worked out for each run.
func Duration(s *engine.Scenario) engine.Tick {
	if seconds, fixed := s.Program().Duration.Fixed(); fixed {
		return engine.Tick(math.Round(seconds * float64(engine.Second)))
	}
	return 0
}

// Setting is a name that can be given a value from outside the scenario.
type Setting struct {
	Name    string   `json:"name"`
	Type    string   `json:"type"`
	Unit    string   `json:"unit,omitempty"`
	Min     *float64 `json:"min,omitempty"`
	Max     *float64 `json:"max,omitempty"`
	Choices []string `json:"choices,omitempty"`
	// Default is what the scenario starts it at, as its author wrote it.
	Default  string `json:"default,omitempty"`
	Own      bool   `json:"own,omitempty"`
	Advanced bool   `json:"advanced,omitempty"`
	Help     string `json:"help,omitempty"`
}

var typeNames = map[program.Type]string{program.Number: "number", program.Time: "time", program.Condition: "condition", program.Word: "word"}

// settings lists the author's names that have a keyword, then the model's parameters.
func settings(p *program.Program, keyword string) []Setting {
	list := []Setting{}
	for i, v := range p.Values {
		if v.Keyword == keyword {
			s := describe(p.Setting(program.Ref{Source: program.Own, Index: i}))
			s.Own, s.Default = true, written(p, v.Initial)
			list = append(list, s)
		}
	}
	for i, parameter := range p.Model.Parameters {
		ref := program.Ref{Source: program.Parameter, Index: i}
		if found, err := p.Settable(parameter.Name, keyword); err != nil || found != ref || parameter.AtStart && keyword == "var" {
			continue
		}
		s := describe(p.Setting(ref))
		s.Advanced, s.Help, s.Default = parameter.Advanced, parameter.Help, p.Setting(ref).Exactly(parameter.Default)
		if len(parameter.Choices) > 0 {
			s.Default = parameter.Choices[int(parameter.Default)]
		}
		for _, start := range p.Start {
			if start.Body[0].Verb == program.Set && start.Body[0].Target == ref {
				s.Default = written(p, start.Body[0].Value)
			}
		}
		list = append(list, s)
	}
	return list
}

// written is an expression's source, but a word without its quotes, as it stands among the choices.
func written(p *program.Program, x *program.Expr) string {
	if value, fixed := x.Fixed(); fixed && x.Type == program.Word {
		return p.Show(program.Word, value)
	}
	return x.Source
}

func describe(s program.Setting) Setting {
	described := Setting{Name: s.Name, Type: typeNames[s.Type], Unit: s.Unit, Choices: slices.Clone(s.Choices)}
	if numeric := s.Type == program.Number || s.Type == program.Time; numeric && max(-s.Min, s.Max) < math.MaxFloat64 {
		described.Min, described.Max = &s.Min, &s.Max
	}
	return described
}
