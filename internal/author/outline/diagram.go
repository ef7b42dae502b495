package outline

import "github.com/partus-sim/partus/internal/program"

// State is a stage of the case. The first is the starting one.
type State struct {
	Name string `json:"name"`
	Line int    `json:"line"`
}

// Transition is one goto. From is empty if its rule stands outside every state.
type Transition struct {
	From string `json:"from"`
	To   string `json:"to"`
	// Label is all that must happen first: "on call_senior, after 4m, if calls == 1".
	Label string `json:"label"`
	Line  int    `json:"line"`
}

func diagram(p *program.Program) ([]State, []Transition) {
	states, transitions := []State{}, []Transition{}
	for _, s := range p.States {
		states = append(states, State{s.Name, s.Line})
	}
	var follow func(from, label string, body []program.Statement)
	follow = func(from, label string, body []program.Statement) {
		for _, st := range body {
			switch st.Verb {
			case program.Goto:
				transitions = append(transitions, Transition{from, p.States[st.Index].Name, label, st.Line})
			case program.If:
				follow(from, label+", if "+st.Value.Source, st.Then)
				follow(from, label+", unless "+st.Value.Source, st.Else)
			case program.Wait:
				nested := p.Rules[st.Index]
				follow(from, label+", "+nested.Heading, nested.Body)
			}
		}
	}
	for _, rule := range p.Rules {
		switch {
		case rule.Nested:
		case rule.State == program.NoState:
			follow("", rule.Heading, rule.Body)
		default:
			follow(p.States[rule.State].Name, rule.Heading, rule.Body)
		}
	}
	return states, transitions
}
