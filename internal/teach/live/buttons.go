package live

import (
	"slices"

	"github.com/partus-sim/partus/engine"
)

// hiding is the actions whose buttons the team does not have.
type hiding []string

func (h *hiding) follow(in engine.Input) {
	if in.Kind == engine.KindHide || in.Kind == engine.KindOffer {
		*h = slices.DeleteFunc(*h, func(name string) bool { return name == in.Name })
	}
	if in.Kind == engine.KindHide {
		*h = append(*h, in.Name)
	}
}

// hidden counts the instructor's inputs at once, so that a button can be given in a pause. Before
// the first tick it also counts what that tick will hide.
func (r *Room) hidden() (h hiding) {
	run := r.run
	if run.Tick() == 0 {
		run = r.outset
	}
	for _, e := range run.Recording().Events {
		h.follow(e.Input)
	}
	for _, in := range pending(r.run.Recording()) {
		h.follow(in)
	}
	return h
}

// WasHidden reports whether an action, logged or pending, was taken while the team lacked its button.
func (v *View) WasHidden(action engine.Input) bool {
	if action.Tick >= v.Run.Ticks {
		return slices.Contains(v.Hidden, action.Name)
	}
	var h hiding
	for _, e := range v.Run.Events {
		if e.Tick == action.Tick && e.Kind == engine.KindAction && e.Name == action.Name {
			break
		}
		h.follow(e.Input)
	}
	return slices.Contains(h, action.Name)
}
