package engine

import (
	"math"
	"slices"
)

// Action is something that can be done in a scenario: one of the model's actions, or the author's own.
type Action struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// Unit, Min, Max and Default describe its dose or setting. Max is 0 if it asks for none.
	Unit    string  `json:"unit,omitempty"`
	Min     float64 `json:"min"`
	Max     float64 `json:"max"`
	Default float64 `json:"default"`
	// Choices, if any, are the words of which an [Input] gives one as its Word.
	Choices []string `json:"choices,omitempty"`
	// Own means that the author declared it, and Instructor that it is not the team's to take.
	Own        bool `json:"own,omitempty"`
	Instructor bool `json:"instructor,omitempty"`
	// Hidden means that the team lacks it at the start. See [Recording.Offered].
	Hidden bool `json:"hidden,omitempty"`
}

// Actions lists all that can be done in the scenario: the model's actions, then the author's.
func (s *Scenario) Actions() (list []Action) {
	p := s.program
	for i, a := range p.Actions {
		if p.Action(a.Name) != i {
			continue // the author's own hides it
		}
		if math.IsInf(a.Max, 0) {
			a.Min, a.Max = 0, 0
		}
		list = append(list, Action{
			Name: a.Name, Label: a.Label, Unit: a.Unit, Min: a.Min, Max: a.Max, Default: a.Default,
			Choices: slices.Clone(a.Choices), Own: i >= len(p.Model.Actions), Instructor: a.Instructor,
			Hidden: slices.Contains(p.Hidden, i),
		})
	}
	return list
}

// Offered reports whether "hide" and "offer", up to and in a tick, leave the team an action's button.
// A run takes an action whether or not it is offered, since the instructor keeps them all.
func (r *Recording) Offered(action string, at Tick) bool {
	for _, e := range slices.Backward(r.Events) {
		if e.Tick <= at && e.Name == action && (e.Kind == KindHide || e.Kind == KindOffer) {
			return e.Kind == KindOffer
		}
	}
	return true
}

// button is the event of hiding or offering an action.
func (r *Run) button(kind Kind, action int) Input {
	a := &r.program.Actions[action]
	if kind == KindHide {
		return Input{Kind: kind, Name: a.Name, Text: "“" + a.Label + "” is taken from the team"}
	}
	return Input{Kind: kind, Name: a.Name, Text: "“" + a.Label + "” is offered to the team"}
}
