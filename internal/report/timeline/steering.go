package timeline

import (
	"slices"

	"github.com/partus-sim/partus/engine"
)

// Steering returns the inputs of a run that were the instructor's and not the team's. It takes the
// run's scenario, whose own actions hide the model's. Without one, every action is the team's.
func Steering(r *engine.Recording, s *engine.Scenario) []engine.Input {
	return slices.DeleteFunc(slices.Clone(r.Inputs), func(in engine.Input) bool {
		if in.Kind != engine.KindAction {
			return in.Kind == engine.KindError // a scripted team's fault
		}
		if s == nil || r.Team != "" && in.By == r.Team {
			return true
		}
		i := s.Program().Action(in.Name)
		return i < 0 || !s.Program().Actions[i].Instructor
	})
}
