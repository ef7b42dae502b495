package fetalecg

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func zeros(leads, length int) [][]float64 {
	all := make([][]float64, leads)
	for i := range all {
		all[i] = make([]float64, length)
	}
	return all
}

func subtract(leads, model [][]float64) [][]float64 {
	rest := zeros(len(leads), len(leads[0]))
	for i := range rest {
		floats.SubTo(rest[i], leads[i], model[i])
	}
	return rest
}

// calmed turns a lead down wherever it is some times louder than usual, over some seconds, so that
// a burst of muscle noise or a loose electrode does not drown the other leads.
func calmed(leads [][]float64, seconds, times float64) [][]float64 {
	calm := zeros(len(leads), len(leads[0]))
	for i, lead := range leads {
		level := smoothed(smoothed(magnitudes(lead), seconds), seconds/2)
		limit := times * typical(level)
		for k, value := range lead {
			calm[i][k] = value * min(1, limit/max(level[k], tiny))
		}
	}
	return calm
}

// meanComplex returns each lead's mean from half before to half after some samples.
func meanComplex(leads [][]float64, at []int, half int) [][]float64 {
	mean := zeros(len(leads), 2*half+1)
	for i, lead := range leads {
		for _, centre := range at {
			from, to := max(centre-half, 0), min(centre+half+1, len(lead))
			floats.AddScaled(mean[i][from-centre+half:to-centre+half], 1/float64(len(at)), lead[from:to])
		}
	}
	return mean
}

// correlate slides a centred shape along the leads and sums over them, using every stride-th tap.
func correlate(leads, shape [][]float64, stride int) []float64 {
	sum := make([]float64, len(leads[0]))
	for i, lead := range leads {
		for k := 0; k < len(shape[i]); k += stride {
			out, in := overlap(sum, lead, k-len(shape[i])/2)
			floats.AddScaled(out, shape[i][k], in)
		}
	}
	return sum
}

// overlap returns the parts of a and b that pair a[n] with b[n+lag].
func overlap(a, b []float64, lag int) (_, _ []float64) {
	if lag < 0 {
		return a[-lag:], b[:len(b)+lag]
	}
	return a[:len(a)-lag], b[lag:]
}

func crossCorrelation(a, b []float64, lag int) float64 { return floats.Dot(overlap(a, b, lag)) }

// principal returns the leads' uncorrelated components, the largest first, as many as are asked
// for and are not mere rounding.
func principal(leads [][]float64, most int) (components [][]float64) {
	covariance := mat.NewSymDense(len(leads), nil)
	for i := range leads {
		for j := range i + 1 {
			covariance.SetSym(i, j, floats.Dot(leads[i], leads[j]))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(covariance, true) {
		return leads[:min(most, len(leads))]
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	for c := len(leads) - 1; c >= max(len(leads)-most, 0) && values[c] >= 1e-6*values[len(leads)-1]; c-- {
		component := make([]float64, len(leads[0]))
		for i, lead := range leads {
			floats.AddScaled(component, vectors.At(i, c), lead)
		}
		components = append(components, component)
	}
	return components
}

// aligned returns the weighted sum of the leads after each is shifted to fit the one most like
// their mean (equations 1, 2 and 4). The paper takes the signs from its ring of electrodes; here
// they come from the correlations, so any layout will do.
func aligned(leads [][]float64) []float64 {
	mean, sum := make([]float64, len(leads[0])), make([]float64, len(leads[0]))
	for _, lead := range leads {
		floats.Add(mean, lead)
	}
	reference := leads[0]
	for _, lead := range leads {
		if math.Abs(floats.Dot(lead, mean)) > math.Abs(floats.Dot(reference, mean)) {
			reference = lead
		}
	}
	for _, lead := range leads {
		delay, weight := 0, 0.0
		for lag := -samples(0.01); lag <= samples(0.01); lag++ {
			if c := crossCorrelation(reference, lead, lag); math.Abs(c) > math.Abs(weight) {
				delay, weight = lag, c
			}
		}
		out, in := overlap(sum, lead, delay)
		floats.AddScaled(out, weight/float64(len(sum)), in)
	}
	return sum
}

// steepness is L(t) of equation 5: high wherever the leads are as steep as a fetal QRS complex.
func steepness(leads ...[]float64) []float64 {
	sum, slope := make([]float64, len(leads[0])), make([]float64, len(leads[0]))
	for _, lead := range leads {
		for k := 1; k < len(lead); k++ {
			slope[k] = math.Abs(lead[k] - lead[k-1])
		}
		for k, value := range smoothed(slope, 0.021) {
			sum[k] += value * value
		}
	}
	return sum
}
