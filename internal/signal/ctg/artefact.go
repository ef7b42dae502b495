package ctg

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

const (
	// A heart does not change its rate by more than largestStep from one sample to the next, nor
	// by more than steepestSlope for each further second that the monitor missed.
	largestStep   = 25 // bpm
	steepestSlope = 2  // bpm/s
	// A stretch that began with such a jump is believed once it has lasted this long, in seconds,
	probation = 15
	// or this long if it lies at half or twice the rate before it.
	miscountProbation = 60
	// It is believed at once when it comes this close to the baseline or to where it left off.
	familiar = 15 // bpm
)

// isSignal tells a heart rate from the ways in which monitors mark signal loss.
func isSignal(rate float64) bool { return rate >= 30 && rate <= 250 }

// sieve takes artefacts out of the heart rate: spikes, halved or doubled counts, and snatches of
// the mother's pulse. All of them begin with a jump, so it holds back whatever follows one until
// that either proves itself or ends in another jump.
type sieve struct {
	believed float64   // the last sample let through, or 0
	silence  int       // samples since then
	doubted  []float64 // what is being held back
	// released is the most samples that it has filled in at once, since that was last reset.
	released int
}

// add appends a sample to clean, as a gap if it is in doubt, and fills in the gaps before it if
// it settles that doubt.
func (s *sieve) add(clean trace.Signal, rate, baseline float64) trace.Signal {
	clean = append(clean, trace.Gap())
	s.silence++
	if !isSignal(rate) {
		s.doubted = s.doubted[:0]
		return clean
	}
	if n := len(s.doubted); n > 0 && math.Abs(rate-s.doubted[n-1]) > largestStep {
		s.doubted = s.doubted[:0]
	}
	s.doubted = append(s.doubted, rate)
	if s.believes(rate, baseline) {
		copy(clean[len(clean)-len(s.doubted):], s.doubted)
		s.released = max(s.released, len(s.doubted)-1)
		s.believed, s.silence, s.doubted = rate, 0, s.doubted[:0]
	}
	return clean
}

func (s *sieve) believes(rate, baseline float64) bool {
	jump := math.Abs(rate - s.believed)
	if s.believed == 0 || jump <= familiar || math.Abs(rate-baseline) <= familiar {
		return true
	}
	ratio := max(s.doubted[0], s.believed) / min(s.doubted[0], s.believed)
	lasted := float64(len(s.doubted)) / trace.Hz
	if ratio > 1.85 && ratio < 2.15 {
		return lasted >= miscountProbation
	}
	missed := float64(float64(s.silence-1) / trace.Hz)
	return lasted >= probation || len(s.doubted) == 1 && jump <= largestStep+float64(steepestSlope*missed)
}

// leaps reports whether the rate leaps into an excursion, and whether it leaps out. A heart passes through the rates in
// between. A monitor that strays to the mother, or miscounts, for longer than the sieve's doubt lasts does not.
func (w *Watcher) leaps(x excursion) (in, out bool) {
	first, last := x.span(func(i int) bool { return 2*x.distance[i] >= x.bulk })
	return w.leapsAt(x.start + first), w.leapsAt(x.start + last)
}

// leapsAt reports a jump near a time from one measured second to the next, or a gap there that is too long to bridge.
func (w *Watcher) leapsAt(t int) bool {
	const reach = rateSmoothing / 2
	from := max(0, t-reach)
	for from > 0 && w.seconds[from].isBridged() {
		from--
	}
	before := math.NaN()
	for i, s := range w.seconds[from:] {
		if s.isBridged() {
			continue
		}
		if !s.seen || math.Abs(s.rate-before) > largestStep {
			return true
		}
		if before = s.rate; from+i >= t+reach {
			break
		}
	}
	return false
}
