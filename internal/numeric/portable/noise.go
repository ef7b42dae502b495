package portable

import "math"

// Drift is noise of unit variance that forgets its past with one time constant: a sampled
// Ornstein-Uhlenbeck process.
type Drift struct{ keep, fresh, value float64 }

// NewDrift starts a drift from a value drawn from s. Its memory is counted in steps.
func NewDrift(s *Stream, memory float64) Drift {
	keep := Exp(-1 / memory)
	return Drift{keep: keep, fresh: math.Sqrt(1 - float64(keep*keep)), value: s.Normal()}
}

// Step takes one sample of white noise of unit variance and returns the next value.
func (d *Drift) Step(white float64) float64 {
	d.value = float64(d.keep*d.value) + float64(d.fresh*white)
	return d.value
}

// Pink is 1/f noise of unit variance that never repeats: a sum of independent drifts whose
// memories rise by equal ratios. At four steps a second it spans 0.001 to 1 Hz.
type Pink struct {
	stream *Stream
	layers [6]Drift
}

// NewPink starts 1/f noise that draws from s.
func NewPink(s *Stream) *Pink {
	p := &Pink{stream: s}
	memory := 0.6
	for i := range p.layers {
		p.layers[i] = NewDrift(s, memory)
		memory *= 4
	}
	return p
}

// Step returns the next value.
func (p *Pink) Step() float64 {
	sum := 0.0
	for i := range p.layers {
		sum += p.layers[i].Step(p.stream.Normal())
	}
	return float64(sum / math.Sqrt(float64(len(p.layers))))
}

// QuickStep is Step with [Stream.QuickNormal].
func (p *Pink) QuickStep() float64 {
	sum := 0.0
	for i := range p.layers {
		sum += p.layers[i].Step(p.stream.QuickNormal())
	}
	return float64(sum / math.Sqrt(float64(len(p.layers))))
}
