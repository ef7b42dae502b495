package beatchart

import (
	"fmt"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// At returns the close-up of one moment of a run, from its start to its very end.
func At(r *engine.Recording, tick engine.Tick) (model.CloseUp, error) {
	m := registry.Find(r.Model, r.Revision)
	switch {
	case m == nil:
		return model.CloseUp{}, fmt.Errorf("this release lacks revision %d of the model %q", r.Revision, r.Model)
	case m.CloseUp == nil:
		return model.CloseUp{}, fmt.Errorf("the %s model has no pulse to look at", m.Name)
	case tick > r.Ticks:
		return model.CloseUp{}, fmt.Errorf("%s is after the end of the run, at %s", tick, r.Ticks)
	}
	return m.CloseUp(func(name string) float64 {
		if c := r.Channel(name); c != nil {
			return c.At(min(tick, r.Ticks-1))
		}
		return trace.Gap()
	})
}
