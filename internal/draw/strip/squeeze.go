package strip

import "math"

// squeezedColumns is several times what a row at the speed Fit can show.
const squeezedColumns = 8000

// Squeezed returns a line that looks the same at the speed Fit, and takes little memory however long
// it is. Of each short stretch it keeps the lowest and the highest sample, in their order.
func (l Line) Squeezed() Line {
	if len(l.Samples) <= 8*squeezedColumns {
		return l
	}
	l.Step, l.Jump = l.step()*float64(len(l.Samples))/(2*squeezedColumns), 0
	l.Samples, l.Low, l.High = extremes(l.Samples), extremes(l.Low), extremes(l.High)
	return l
}

func extremes(samples []float64) (kept []float64) {
	for i := 0; i < squeezedColumns && len(samples) > 0; i++ {
		first, second := math.NaN(), math.NaN()
		for _, x := range samples[i*len(samples)/squeezedColumns : (i+1)*len(samples)/squeezedColumns] {
			switch low, high := min(first, second), max(first, second); {
			case math.IsNaN(low):
				first, second = x, x
			case x < low:
				first, second = high, x
			case x > high:
				first, second = low, x
			}
		}
		kept = append(kept, first, second)
	}
	return kept
}
