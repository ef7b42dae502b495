package fetalecg

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/quantile"
)

// hz is the rate at which the work is done, whatever the recording's own.
const hz = 500

// samples returns the number of samples in some seconds.
func samples(seconds float64) int { return int(math.Round(seconds * hz)) }

// These three take a frequency in cycles a sample.
func lowPass(frequency float64) portable.Biquad {
	return portable.LowPass(frequency, portable.Butterworth, 1)
}

func highPass(frequency float64) portable.Biquad {
	return portable.HighPass(frequency, portable.Butterworth, 1)
}

func notch(frequency float64) portable.Biquad { return portable.Notch(frequency, 30, 1) }

// filtered runs each filter forwards and then backwards, so that no peak moves.
func filtered(x []float64, filters ...portable.Biquad) []float64 {
	y := slices.Clone(x)
	for _, f := range filters {
		for range 2 {
			f.Settle(y[0]) // avoids a step at the start
			for i, in := range y {
				y[i] = f.Step(in)
			}
			slices.Reverse(y)
		}
	}
	return y
}

// band returns the leads between two frequencies, in Hz.
func band(leads [][]float64, low, high float64) [][]float64 {
	out := make([][]float64, len(leads))
	for i, lead := range leads {
		out[i] = filtered(lead, highPass(low/hz), lowPass(high/hz))
	}
	return out
}

// prepare brings a lead to the working rate and to 1.5-70 Hz without mains hum (chapter 9). It
// returns nil for a lead that is flat, mostly missing or nothing but hum.
func prepare(lead []float64, rate float64) []float64 {
	x, known := bridged(lead)
	if known < len(lead)/4 || slices.Min(x) == slices.Max(x) {
		return nil
	}
	if rate > hz {
		x = filtered(x, lowPass(150/rate), lowPass(150/rate))
	}
	y := make([]float64, samples(float64(len(x))/rate))
	for i := range y {
		y[i] = between(x, float64(i)*rate/hz)
	}
	y = filtered(y, highPass(1.5/hz), lowPass(70.0/hz))
	withHum := quantile.Of(thinned(magnitudes(y)), 0.9)
	for _, mains := range []float64{50, 60} {
		// A notch rings after every QRS complex, so it is used only where there is hum.
		if powerAt(y, mains) > 1.5*(powerAt(y, mains-3)+powerAt(y, mains+3)) {
			y = filtered(y, notch(mains/hz))
		}
	}
	// Units and gains differ, and must not matter.
	size := quantile.Of(thinned(magnitudes(y)), 0.9)
	if !(size > 1e-9*(slices.Max(x)-slices.Min(x)) && size > withHum/500) {
		return nil
	}
	for i := range y {
		y[i] /= size
	}
	return y
}

// bridged joins the known samples with straight lines, and counts them.
func bridged(lead []float64) (x []float64, known int) {
	x = make([]float64, len(lead))
	last := -1
	for i, value := range lead {
		if !(math.Abs(value) < 1e100) {
			continue
		}
		for k := last + 1; k <= i; k++ {
			if x[k] = value; last >= 0 {
				x[k] += (x[last] - value) * float64(i-k) / float64(i-last)
			}
		}
		last, known = i, known+1
	}
	for k := last + 1; k < len(x) && last >= 0; k++ {
		x[k] = x[last]
	}
	return x, known
}

// between interpolates with a Catmull-Rom spline. Beyond its ends a signal keeps its last value.
func between(x []float64, at float64) float64 {
	i := int(math.Floor(at))
	value := func(k int) float64 { return x[min(max(k, 0), len(x)-1)] }
	a, b, c, d, t := value(i-1), value(i), value(i+1), value(i+2), at-float64(i)
	return b + t/2*(c-a+t*(2*a-5*b+4*c-d+t*(3*(b-c)+d-a)))
}

// powerAt returns the usual power at one frequency, second by second (Goertzel's algorithm).
func powerAt(x []float64, frequency float64) float64 {
	twice := 2 * math.Cos(2*math.Pi*frequency/hz)
	var powers []float64
	for second := range slices.Chunk(x, hz) {
		var s1, s2 float64
		for _, value := range second {
			s1, s2 = value+twice*s1-s2, s1
		}
		powers = append(powers, s1*s1+s2*s2-twice*s1*s2)
	}
	return typical(powers)
}

// smoothed returns the mean over a centred window of some seconds.
func smoothed(x []float64, seconds float64) []float64 {
	half := samples(seconds / 2)
	sums := make([]float64, len(x)+1)
	for i, value := range x {
		sums[i+1] = sums[i] + value
	}
	y := make([]float64, len(x))
	for i := range y {
		from, to := max(i-half, 0), min(i+half+1, len(x))
		y[i] = (sums[to] - sums[from]) / float64(to-from)
	}
	return y
}

func magnitudes(x []float64) []float64 {
	y := make([]float64, len(x))
	for i, value := range x {
		y[i] = math.Abs(value)
	}
	return y
}

// thinned copies no more than a few thousand values, evenly spread, which is enough for a quantile. It gives a
// single 0 for none.
func thinned(x []float64) []float64 {
	if len(x) == 0 {
		return []float64{0}
	}
	var some []float64
	for i := 0; i < len(x); i += 1 + len(x)/2003 {
		some = append(some, x[i])
	}
	return some
}

// typical is the median of x, which it leaves in its order.
func typical(x []float64) float64 { return quantile.Median(thinned(x)) }

// usualPeak returns the median of the highest values in windows long enough to hold a beat.
func usualPeak(x []float64, seconds float64) float64 {
	var peaks []float64
	for window := range slices.Chunk(x, samples(seconds)) {
		peaks = append(peaks, slices.Max(window))
	}
	return max(typical(peaks), tiny)
}

// tiny keeps a division by a level of silence finite.
const tiny = 1e-12

// summit returns where a peak lies between samples, from a quadratic through three of them.
func summit(x []float64, i int) float64 {
	if i < 1 || i > len(x)-2 {
		return float64(i)
	}
	curve := x[i-1] - 2*x[i] + x[i+1]
	if curve >= 0 {
		return float64(i)
	}
	return float64(i) + min(max((x[i-1]-x[i+1])/(2*curve), -1), 1)
}
