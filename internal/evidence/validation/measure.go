package validation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/spectrum"
)

func largestDifference(a, b []float64) float64 { return floats.Distance(a, b, math.Inf(1)) }

func (b *bench) mean(name string, from, to float64) float64 {
	return stat.Mean(b.signal(name, from, to), nil)
}

// at is a signal's value at one moment, and last its value now.
func (b *bench) at(name string, t float64) float64 { return b.signal(name, 0, t)[int(t*trace.Hz)-1] }
func (b *bench) last(name string) float64          { return b.at(name, b.time()) }

// until is the time from a moment until a signal first meets a condition, or infinity if it never does.
func (b *bench) until(name string, from float64, holds func(float64) bool) float64 {
	if i := slices.IndexFunc(b.signal(name, from, b.time()), holds); i >= 0 {
		return float64(i) / trace.Hz
	}
	return math.Inf(1)
}

func under(limit float64) func(float64) bool { return func(x float64) bool { return x <= limit } }
func over(limit float64) func(float64) bool  { return func(x float64) bool { return x >= limit } }

func (b *bench) spectrum(o spectrum.Options) *spectrum.Spectrum {
	return spectrum.Measure(spectrum.FromRate(b.whole("fhr")), o)
}

// reported returns the last report of a name. Its numbers are NaN if there was none.
func (b *bench) reported(name string) report {
	for _, r := range slices.Backward(b.reports) {
		if r.Name == name {
			return r
		}
	}
	none := report{time: math.NaN()}
	none.Value = math.NaN()
	return none
}

// events picks out one kind of event, or one type of deceleration.
func events(a *ctg.Analysis, kind string) []ctg.Event {
	return slices.DeleteFunc(slices.Clone(a.Events), func(e ctg.Event) bool { return e.Kind != kind && e.Type != kind })
}

func count(a *ctg.Analysis, kind string) float64 { return float64(len(events(a, kind))) }

// perContraction is how many events of a kind there are for each contraction.
func perContraction(a *ctg.Analysis, kind string) float64 {
	return count(a, kind) / count(a, ctg.Contraction)
}

// average is the mean of a measure over some events. It is NaN if there are none.
func average(events []ctg.Event, measure func(ctg.Event) float64) float64 {
	sum := 0.0
	for _, e := range events {
		sum += measure(e)
	}
	return sum / float64(len(events))
}

func depth(e ctg.Event) float64  { return e.Depth }
func length(e ctg.Event) float64 { return e.End - e.Start }

// lost is the beats that decelerations took, roughly: each one's depth by half its length.
func lost(a *ctg.Analysis) (beats float64) {
	for _, e := range events(a, ctg.Deceleration) {
		beats += e.Depth * length(e) / minute / 2
	}
	return beats
}

func episodes(a *ctg.Analysis, kind string) (number, seconds float64) {
	for _, e := range a.Episodes {
		if e.Kind == kind {
			number, seconds = number+1, seconds+e.End-e.Start
		}
	}
	return number, seconds
}

func withoutGaps(s trace.Signal) trace.Signal { return slices.DeleteFunc(slices.Clone(s), trace.IsGap) }

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// smoothed is a moving mean over so many seconds, of a signal without gaps.
func smoothed(s trace.Signal, seconds float64) trace.Signal {
	half, out := int(seconds*trace.Hz/2), make(trace.Signal, len(s))
	sums := floats.CumSum(make([]float64, len(s)+1), slices.Concat([]float64{0}, s))
	for i := range s {
		from, to := max(0, i-half), min(len(s), i+half+1)
		out[i] = (sums[to] - sums[from]) / float64(to-from)
	}
	return out
}
