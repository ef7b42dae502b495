package monitor

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// reach is how many ticks to either side a coarse machine's average can take in.
const reach = 5

// tocoFilter is how the machine steadies the uterine channel. A fine one takes out the band of
// ordinary breathing. A coarse one averages over a triangular window.
type tocoFilter struct {
	k         *constants
	breathing portable.Biquad
	recent    [2*reach + 1]float64 // the force on the last ticks, newest first
	// first is taken off what the band-pass filter sees, so that it starts at rest.
	first   float64
	started bool
	output  float64
}

func newTocoFilter(k *constants) tocoFilter {
	return tocoFilter{k: k, breathing: portable.BandPass(k.notchFrequency, k.notchFrequency/k.notchWidth, 1/tick)}
}

func (f *tocoFilter) step(force float64, coarse bool) float64 {
	if !f.started {
		f.started, f.first, f.output = true, force, force
		for i := range f.recent {
			f.recent[i] = force
		}
	}
	copy(f.recent[1:], f.recent[:])
	f.recent[0] = force
	if coarse {
		f.output = f.average()
	} else {
		notched := force - float64(f.k.notchDepth*f.breathing.Step(force-f.first))
		portable.Lag(&f.output, notched, tick/(tick+f.k.fineResponse))
	}
	return f.output
}

func (f *tocoFilter) average() float64 {
	sum, weights := 0.0, 0.0
	for i, force := range f.recent {
		weight := max(0, f.k.coarseWindow-float64(tick*math.Abs(float64(i-reach))))
		sum += float64(weight * force)
		weights += weight
	}
	return sum / weights
}
