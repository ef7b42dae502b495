package likeness

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/optimize"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/spectrum"
)

const (
	binWidth = 1.0 / spectrum.Length / trace.Hz // cycles a sample
	faintest = 1e-9                             // bpm², so that a flat line has a logarithm
)

// fitFilter fills in the reflection coefficients whose spectrum is closest to the power in each bin,
// and returns the variance that goes with them.
//
// The distance is between logarithms, and each octave counts alike. The usual fits, such as Burg's,
// count each hertz alike, and so spend the filter on the quick part that the eye does not see.
func fitFilter(power, reflections []float64) (variance float64) {
	// The search is over the inverse tanh of each coefficient, which keeps the filter stable.
	misfit := func(x []float64) (squares, logVariance float64) {
		for i := range x {
			reflections[i] = math.Tanh(x[i])
		}
		var sum, sumSquares, weights float64
		for bin := range power {
			// A window loses its mean, so the lowest bin stands for what is slower still.
			measured := max(bin, 1)
			miss := math.Log(power[measured]+faintest) - math.Log(2*binWidth*density(reflections, float64(bin)*binWidth))
			weight := 1 / float64(max(bin, 3))
			sum, sumSquares, weights = sum+weight*miss, sumSquares+weight*miss*miss, weights+weight
		}
		return sumSquares/weights - sum*sum/(weights*weights), sum / weights
	}
	distance := func(x []float64) float64 {
		squares, _ := misfit(x)
		return squares
	}
	best := make([]float64, len(reflections))
	best[0] = 1.5
	problem := optimize.Problem{Func: distance, Grad: func(slope, x []float64) { fd.Gradient(slope, distance, x, nil) }}
	// An error here means that the search could get no closer, and it still gives the best that it found.
	if found, _ := optimize.Minimize(problem, best, &optimize.Settings{MajorIterations: 150}, &optimize.BFGS{}); found != nil {
		best = found.X
	}
	_, logVariance := misfit(best)
	return math.Exp(logVariance)
}

// density is the spectrum of a lattice filter whose output has unit variance, at a frequency in
// cycles a sample.
func density(reflections []float64, frequency float64) float64 {
	delay := cmplx.Rect(1, -2*math.Pi*frequency)
	forward, backward, gain := complex(1, 0), complex(1, 0), 1.0
	for _, k := range reflections {
		backward *= delay
		forward, backward = forward-complex(k, 0)*backward, backward-complex(k, 0)*forward
		gain *= 1 - k*k
	}
	return gain / (real(forward)*real(forward) + imag(forward)*imag(forward))
}
