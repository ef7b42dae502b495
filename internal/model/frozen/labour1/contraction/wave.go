package contraction

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// wave is one contraction: the published sin², on a time axis bent so that it rises faster than
// it falls.
type wave struct {
	active       bool
	progress     float64 // share of its length that has passed
	strength     float64 // mmHg; trails the drive, so that pressure never jumps
	size, length float64 // multiples of the strength and duration asked for
	riseOdds     float64 // time to the peak over time from it
	fullness     float64 // above 0 it has a plateau, below 0 a point
}

func (w *wave) step(d Drive, follow float64) float64 {
	w.progress += model.TickSeconds / float64(max(d.Duration, 1)*w.length)
	if w.progress >= 1 {
		w.active = false
		return 0
	}
	portable.Lag(&w.strength, d.Strength, follow)
	sine := portable.Sin(math.Pi * w.phase())
	bell := float64(sine * sine)
	return float64(w.strength * w.size * portable.Scale(bell, w.fullness, 1-bell))
}

func (w *wave) phase() float64 {
	return w.progress / (w.progress + float64(w.riseOdds*(1-w.progress)))
}
