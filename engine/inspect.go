package engine

import (
	"cmp"
	"slices"

	"github.com/partus-sim/partus/internal/program"
)

// Situation is what an instructor can see of a run beyond its recording.
type Situation struct {
	// State is the present state, if the scenario has any.
	State string `json:"state,omitempty"`
	// Numbers and Words hold the present value of every parameter and of the author's own names.
	Numbers map[string]float64 `json:"numbers"`
	Words   map[string]string  `json:"words"`
	// Problems lists those that have been caused and not relieved, in the order in which they came.
	Problems []Problem `json:"problems"`
	// Armed lists the scenario's rules that can still fire, the soonest first.
	Armed []Armed `json:"armed"`
}

// Problem is a clinical picture that has been caused.
type Problem struct {
	Name     string `json:"name"`
	Severity string `json:"severity"`
}

// Armed is a rule that can still fire.
type Armed struct {
	Line int    `json:"line"`
	Rule string `json:"rule"`
	// Due is when it will fire, if it waits only for time to pass or for its condition to go on holding.
	Due *Tick `json:"due_tick,omitempty"`
}

// Situation returns how the run stands. Asking changes nothing.
func (r *Run) Situation() Situation {
	s := Situation{Numbers: map[string]float64{}, Words: map[string]string{}, Armed: []Armed{}}
	s.Problems = append([]Problem{}, r.problems...)
	if r.state != program.NoState {
		s.State = r.program.States[r.state].Name
	}
	for source, n := range [...]int{program.Own: len(r.values), program.Parameter: len(r.parameters)} {
		for i := range n {
			ref := program.Ref{Source: program.Source(source), Index: i}
			if setting := r.program.Setting(ref); setting.Type == program.Word {
				s.Words[setting.Name] = r.program.Show(program.Word, r.read(ref))
			} else {
				s.Numbers[setting.Name] = r.read(ref)
			}
		}
	}
	for _, one := range r.scenario.rules {
		armed := Armed{Line: one.Line, Rule: one.Heading}
		switch due, known := r.nextDue(one); {
		case r.done || !one.armed || len(one.timers) == 0 && one.Condition == nil && one.Trigger != program.On:
			continue
		case known:
			armed.Due = &due
		case one.held > 0 && one.held <= one.length:
			armed.Due = new(r.now + one.length - one.held)
		}
		s.Armed = append(s.Armed, armed)
	}
	never := 2 * MaxDuration
	slices.SortStableFunc(s.Armed, func(a, b Armed) int { return cmp.Compare(*cmp.Or(a.Due, &never), *cmp.Or(b.Due, &never)) })
	return s
}
