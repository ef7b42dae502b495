package welfare

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// spectrum is noise of unit variance whose power lies in three bell-shaped peaks. The paper takes
// an inverse Fourier transform of such a spectrum, which fixes the run's length beforehand and
// then repeats. White noise through two resonators a peak has neither fault.
type spectrum struct {
	stream *portable.Stream
	peaks  [3]peak
}

type peak struct {
	first, second portable.Biquad
	gain          float64
}

// ringTicks is long enough for the slowest peak to ring down.
const ringTicks = 1200

func newSpectrum(s *portable.Stream, k *constants) spectrum {
	sp := spectrum{stream: s}
	for i := range sp.peaks {
		c := k.peaks[i]
		resonator := portable.BandPass(c.centre, c.sharpness, 1/tick)
		sp.peaks[i] = peak{resonator, resonator, 1}
		sp.peaks[i].gain = math.Sqrt(c.power / sp.peaks[i].energy())
	}
	for range ringTicks {
		sp.step()
	}
	return sp
}

// energy is that of the impulse response, which is the variance it makes of white noise.
func (p peak) energy() float64 {
	sum, impulse := 0.0, 1.0
	for range ringTicks {
		y := p.step(impulse)
		sum, impulse = sum+float64(y*y), 0
	}
	return sum
}

func (p *peak) step(x float64) float64 { return float64(p.gain * p.second.Step(p.first.Step(x))) }

// step returns the next value, and the part of it that comes from the slowest peak.
func (sp *spectrum) step() (sum, slow float64) {
	slow = sp.peaks[0].step(sp.stream.Normal())
	return slow + sp.peaks[1].step(sp.stream.Normal()) + sp.peaks[2].step(sp.stream.Normal()), slow
}
