package spectrum

import (
	"math"
	"math/cmplx"

	"github.com/partus-sim/partus/internal/signal/ctg"
)

// Transfer is how one series answers another in each band. From systolic pressure to R-R interval,
// the low band's gain estimates the sensitivity of the baroreflex (Jennekens et al. 2011).
type Transfer struct {
	LF Coupling `json:"lf"`
	HF Coupling `json:"hf"`
}

// Coupling is the transfer function in one band.
type Coupling struct {
	// Gain is in the output's unit for each of the input's.
	Gain ctg.Number `json:"gain"`
	// Phase is in seconds, and negative when the input leads. It is taken at Frequency, where the
	// two series share most power, and is known only to within whole cycles of that.
	Phase     ctg.Number `json:"phase_s"`
	Frequency ctg.Number `json:"frequency_hz"`
	// Coherence is the share of the output's power that the input explains. Below about 0.5 the
	// gain and the phase mean little. It takes several minutes to estimate: one window gives 1.
	Coherence ctg.Number `json:"coherence"`
}

// crossSpectrum sums the power of two series, and the power that they share, over windows.
type crossSpectrum struct {
	input, output [bins]float64
	shared        [bins]complex128
}

// MeasureTransfer estimates the transfer function from one series to another by Welch's method.
func MeasureTransfer(input, output Series, o Options) Transfer {
	var c crossSpectrum
	starts, _ := accepted(o, input, output)
	ofInput, ofOutput := newTransform(), newTransform()
	for _, start := range starts {
		x, y := ofInput.of(input, start), ofOutput.of(output, start)
		for k := range bins {
			c.input[k] += real(x[k] * cmplx.Conj(x[k]))
			c.output[k] += real(y[k] * cmplx.Conj(y[k]))
			c.shared[k] += y[k] * cmplx.Conj(x[k])
		}
	}
	lf, hf := o.bands()
	return Transfer{c.coupling(lf), c.coupling(hf)}
}

// coupling weighs each bin by its power, so that bins with nothing in them add no noise.
func (c *crossSpectrum) coupling(b Band) Coupling {
	first, end := b.bins()
	var input, output, shared, explained float64
	peak := first
	for k := first; k < end; k++ {
		magnitude := cmplx.Abs(c.shared[k])
		input, output, shared = input+c.input[k], output+c.output[k], shared+magnitude
		explained += magnitude * magnitude / c.input[k]
		if magnitude > cmplx.Abs(c.shared[peak]) {
			peak = k
		}
	}

	// The window spreads one frequency over the bins beside it.
	var around complex128
	var moment, weight float64
	for k := max(first, peak-1); k < min(end, peak+2); k++ {
		around += c.shared[k]
		moment, weight = moment+float64(k)*cmplx.Abs(c.shared[k]), weight+cmplx.Abs(c.shared[k])
	}
	hz := moment / weight / Length
	return Coupling{
		Gain: significant(shared / input), Coherence: significant(explained / output),
		Phase: significant(cmplx.Phase(around) / (2 * math.Pi * hz)), Frequency: significant(hz),
	}
}
