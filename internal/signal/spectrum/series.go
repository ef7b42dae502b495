package spectrum

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// What van Laar accepts as an R-R interval.
const (
	shortest, longest = 200, 1300 // ms
	largestChange     = 0.12      // from the one before
)

// newLevel is how long, in seconds, intervals must agree with each other to be accepted although
// they began with too large a change. Without it, one true step would condemn all that follows.
const newLevel = 5

// Series is a beat-to-beat measurement at trace.Hz from time 0, with its artefacts corrected.
type Series struct {
	values    []float64
	corrected []bool
}

// FromRate makes an R-R series, in ms, of a heart rate. Signal loss counts as artefact.
func FromRate(fhr trace.Signal) Series {
	times, intervals := make([]float64, len(fhr)), make([]float64, len(fhr))
	for i, rate := range fhr {
		times[i], intervals[i] = float64(i)/trace.Hz, 60000/rate
	}
	wrong := artefacts(times, intervals)
	return Series{correct(times, intervals, wrong), wrong}
}

// FromBeats makes an R-R series, in ms, of the rising times of heartbeats, in seconds.
func FromBeats(beats []float64) Series { return AtBeats(beats, intervalsOf(beats)) }

// AtBeats makes a series of anything that has a value at each beat, such as the systolic pressure.
// A value is an artefact if the interval that its beat ends is one.
func AtBeats(beats, values []float64) Series {
	wrong := artefacts(beats, intervalsOf(beats))
	for k, x := range values {
		wrong[k] = wrong[k] || math.IsNaN(x)
	}
	values = correct(beats, values, wrong)

	// Straight lines between beats would lose half the power at a third of the heart rate.
	var knots, heights []float64
	for k, t := range beats {
		if len(knots) == 0 || t > knots[len(knots)-1] {
			knots, heights = append(knots, t), append(heights, values[k])
		}
	}
	var spline interp.NaturalCubic
	if len(knots) < 3 || !slices.Contains(wrong, false) || spline.Fit(knots, heights) != nil {
		return Series{}
	}

	var s Series
	for k, t := 0, 0.0; t <= beats[len(beats)-1]; t += 1.0 / trace.Hz {
		for beats[k] < t {
			k++
		}
		s.values, s.corrected = append(s.values, spline.Predict(t)), append(s.corrected, wrong[k])
	}
	return s
}

// intervalsOf returns the interval that each beat ends, in ms. The first is unknown.
func intervalsOf(beats []float64) []float64 {
	intervals := make([]float64, len(beats))
	previous := math.NaN()
	for k, t := range beats {
		intervals[k], previous = 1000*(t-previous), t
	}
	return intervals
}

// artefacts marks the intervals that are out of range, or too unlike the correct one before.
func artefacts(times, intervals []float64) []bool {
	inRange := func(x float64) bool { return x >= shortest && x <= longest }
	follows := func(x, before float64) bool { return inRange(x) && math.Abs(x-before) <= largestChange*before }
	wrong := make([]bool, len(intervals))
	last, lastTime := math.NaN(), 0.0
	for start, end := 0, 0; start < len(intervals); start = end {
		end = start + 1
		for inRange(intervals[start]) && end < len(intervals) && follows(intervals[end], intervals[end-1]) {
			end++
		}
		if follows(intervals[start], last) && times[start]-lastTime < newLevel || times[end-1]-times[start] >= newLevel {
			last, lastTime = intervals[end-1], times[end-1]
			continue
		}
		for k := start; k < end; k++ {
			wrong[k] = true
		}
	}
	return wrong
}

// correct replaces the wrong values by a straight line between their correct neighbours.
func correct(times, values []float64, wrong []bool) []float64 {
	values = slices.Clone(values)
	last := -1
	for k := range values {
		if wrong[k] {
			if last >= 0 {
				values[k] = values[last] // stands if no correct one follows
			}
			continue
		}
		for i := last + 1; i < k; i++ {
			values[i] = values[k]
			if last >= 0 {
				values[i] += (values[last] - values[k]) * (times[k] - times[i]) / (times[k] - times[last])
			}
		}
		last = k
	}
	return values
}
