package media

import (
	"cmp"
	"errors"
	"math"
	"time"

	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/store"
)

// Knot says where a run's clock stood at one moment of the wall clock, and how fast it went on from there.
type Knot struct {
	Wall float64 `json:"wall_s"`
	Run  float64 `json:"run_s"`
	Rate float64 `json:"rate"` // 0 in a pause
}

// Timing is how a run's clock went, through its pauses, skips and changes of speed. With it, one moment
// is enough to align a recording with the whole run.
type Timing []Knot

const timings ledger.Of[Timing] = "timing"

// Seconds is a time of day as a Knot has it.
func Seconds(t time.Time) float64 { return float64(t.UnixMilli()) / 1000 }

// TimingOf returns a run's timing, which is empty if it was never live here.
func TimingOf(archive *store.Store, run string) (Timing, error) {
	t, err := timings.Get(archive, store.OfRun(run), "clock")
	if errors.Is(err, store.ErrNotFound) {
		err = nil
	}
	return t, err
}

// Save stores a run's timing.
func (t Timing) Save(archive *store.Store, run string) error {
	return timings.Put(archive, store.OfRun(run), "clock", t)
}

// Foresees reports whether the timing already accounts for a sighting of the run's clock. A run moves
// in whole ticks, and a little after they are due.
func (t Timing) Foresees(now Knot) bool {
	if len(t) == 0 {
		return false
	}
	last := t[len(t)-1]
	expected := last.Run + last.Rate*(now.Wall-last.Wall)
	return now.Rate == last.Rate && math.Abs(now.Run-expected) <= max(0.3, 0.2*now.Rate)
}

// orSteady takes a run without a timing to have gone at the speed of life.
func (t Timing) orSteady() Timing {
	if len(t) == 0 {
		return Timing{{Rate: 1}}
	}
	return t
}

// WallAt returns when the run's clock left a moment behind. For one that was skipped, it is when the skip came.
func (t Timing) WallAt(run float64) float64 {
	t = t.orSteady()
	i := 0
	for i+1 < len(t) && t[i+1].Run <= run {
		i++
	}
	wall := math.Inf(1)
	if t[i].Rate > 0 || i+1 == len(t) {
		wall = t[i].Wall + max(0, run-t[i].Run)/cmp.Or(t[i].Rate, 1)
	}
	if i+1 < len(t) {
		wall = min(wall, t[i+1].Wall)
	}
	return wall
}

// Within returns the timing on a clip's own clock, which gives no date away.
func (t Timing) Within(c Clip) Timing {
	shifted := append(Timing{}, t.orSteady()...)
	for i := range shifted {
		shifted[i].Wall = math.Round(1000*(shifted[i].Wall-c.Start)) / 1000
	}
	return shifted
}
