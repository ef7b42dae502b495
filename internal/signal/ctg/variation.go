package ctg

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// variation returns the short- and long-term variation of Dawes and Redman over a span, in ms.
// Both come from the mean pulse interval in each sixteenth of a minute: the first is the mean step
// between neighbours, and the second the range. Minutes that hold part of a deceleration, or that
// are more than half lost, are left out.
func (w *Watcher) variation(from, to int) (stv, ltv float64) {
	const samples = minute * trace.Hz / 16
	var short, long mean
	for t := from; t+minute <= to; t += minute {
		if 2*w.seen(t, t+minute) < minute || len(overlapping(w.decelerations, t, t+minute)) > 0 {
			continue
		}
		var step mean
		previous, low, high := math.NaN(), math.Inf(1), math.Inf(-1)
		for epoch := range slices.Chunk(w.fhr[t*trace.Hz:(t+minute)*trace.Hz], samples) {
			var m mean
			for _, rate := range epoch {
				if !trace.IsGap(rate) {
					m.add(60000 / rate)
				}
			}
			interval := m.value()
			if change := math.Abs(interval - previous); !math.IsNaN(change) {
				step.add(change)
			}
			if previous = interval; !math.IsNaN(interval) {
				low, high = min(low, interval), max(high, interval)
			}
		}
		if step.weight > 0 {
			short.add(step.value())
			long.add(high - low)
		}
	}
	return short.value(), long.value()
}
