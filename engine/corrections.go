package engine

import (
	"cmp"
	"slices"
)

// logged is how a correction names an action.
type logged struct {
	name string
	tick Tick
	nth  int
}

func (in Input) corrected() logged { return logged{in.Name, in.Corrects.Tick, in.Corrects.Nth} }

// CorrectedInputs returns the inputs as they are scored, in order of time. An action that was struck
// out is absent, any other has the time and the person that its correction gives, and the corrections
// themselves are left out. They are for reading: a replay needs the Inputs as they were.
func (r *Recording) CorrectedInputs() (inputs []Input) {
	corrections, seen := map[logged]*Correction{}, map[logged]int{}
	for _, in := range r.Inputs {
		if in.Kind == KindCorrection && in.Corrects != nil {
			corrections[in.corrected()] = in.Corrects
		}
	}
	for _, in := range r.Inputs {
		if in.Kind == KindAction {
			first := logged{name: in.Name, tick: in.Tick}
			c := corrections[logged{in.Name, in.Tick, seen[first]}]
			if seen[first]++; c != nil && c.Struck {
				continue
			} else if c != nil {
				in.Tick, in.By = *cmp.Or(c.At, &in.Tick), cmp.Or(c.By, in.By)
			}
		}
		if in.Kind != KindCorrection {
			inputs = append(inputs, in)
		}
	}
	slices.SortStableFunc(inputs, func(a, b Input) int { return cmp.Compare(a.Tick, b.Tick) })
	return inputs
}
