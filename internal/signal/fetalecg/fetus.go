package fetalecg

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// The matched filter spans 40 ms on either side of a beat, with a tap every other sample.
	filterHalf, tapStride = 20, 2
	taps                  = 2*filterHalf/tapStride + 1
	// mostLeads bounds the filter's size, which a minute of beats has to determine.
	mostLeads = 8
)

// search looks for the fetus in leads from which the mother's ECG has been taken.
type search struct {
	leads  [][]float64
	mother []float64
	noise  mat.Cholesky // of the covariance of all taps of all leads
}

// candidate is a possible series of fetal beats.
type candidate struct {
	peaks    []int
	evidence []float64 // the matched filter's output, in standard deviations of its noise
	score    float64
}

func newSearch(residue [][]float64, mother []float64) (*search, bool) {
	s := &search{leads: calmed(band(residue, 10, 60), 0.3, 1.5), mother: mother}
	for _, lead := range s.leads {
		s.quietenMother(lead)
		floats.Scale(1/max(floats.Norm(lead, 2)/math.Sqrt(float64(len(lead))), tiny), lead)
	}
	if len(s.leads) > mostLeads {
		s.leads = principal(s.leads, mostLeads)
	}
	n := len(s.leads)
	covariance := mat.NewSymDense(n*taps, nil)
	for i := range n {
		for j := range i + 1 {
			for lag := 1 - taps; lag < taps; lag++ {
				c := crossCorrelation(s.leads[i], s.leads[j], lag*tapStride) / float64(len(s.leads[0]))
				if i == j && lag == 0 {
					c += 0.003 // or the filter would lean on frequencies that the band-pass has emptied
				}
				for k := max(0, -lag); k < min(taps, taps-lag); k++ {
					covariance.SetSym(i*taps+k, j*taps+k+lag, c)
				}
			}
		}
	}
	return s, s.noise.Factorize(covariance)
}

// quietenMother turns a signal down around the mother's beats by as much as it is usually louder
// there, which is what is left of her QRS complex.
func (s *search) quietenMother(x []float64) {
	half, size := samples(0.08), magnitudes(x)
	at := rounded(s.mother)
	loudness := smoothed(meanComplex([][]float64{size}, at, half)[0], 0.02)
	usual := 1.2 * floats.Sum(size) / float64(len(size))
	for _, centre := range at {
		for n := max(centre-half, 0); n < min(centre+half+1, len(x)); n++ {
			x[n] *= min(1, usual/max(loudness[n-centre+half], tiny))
		}
	}
}

// best starts from each of several views of the leads, since the fetus may show in only one, and
// returns the series that ends up likeliest.
func (s *search) best() (best candidate) {
	narrow := band(s.leads, 12, 42) // as in chapter 8
	views := [][]float64{steepness(narrow...), steepness(aligned(narrow))}
	for _, lead := range slices.Concat(narrow, principal(narrow, mostLeads)) {
		views = append(views, steepness(lead))
	}
	var tried [][]int
	for _, view := range views {
		for k := range view {
			view[k] = math.Sqrt(view[k])
		}
		level := smoothed(view, 1)
		for k := range view {
			view[k] = view[k]/max(level[k], tiny) - 1
		}
		c := candidate{peaks: fetalRhythm.follow(view, 10)}
		for range 3 {
			if slices.ContainsFunc(tried, func(peaks []int) bool { return shared(c.peaks, peaks, samples(0.02)) > 0.9 }) {
				break
			}
			c = s.refine(c.peaks)
		}
		if c.evidence != nil {
			if tried = append(tried, c.peaks); best.evidence == nil || c.score > best.score {
				best = c
			}
		}
	}
	return best
}

// refine builds the filter that best tells the mean complex at some peaks from the noise, and
// follows the rhythm in its output. Such a filter gives each lead its own delay and weight, as the
// paper's alignment does, and also cancels the noise that the leads share.
func (s *search) refine(peaks []int) candidate {
	weights := s.filterFor(s.tapsAt(peaks...))
	shape := zeros(len(s.leads), 2*filterHalf+1)
	for k, weight := range weights {
		shape[k/taps][k%taps*tapStride] = weight
	}
	c := candidate{evidence: correlate(s.leads, shape, tapStride)}
	s.quietenMother(c.evidence)
	floats.Div(c.evidence, noiseLevel(c.evidence))
	usual := usualPeak(c.evidence, 1)
	c.peaks = fetalRhythm.follow(c.evidence, min(usual*usual, 20))
	c.score = s.score(c)
	return c
}

// score says how fetal a series is: its beats stand out, come steadily, and are not the mother's.
func (s *search) score(c candidate) (score float64) {
	for i := 2; i < len(c.peaks); i++ {
		change := float64(c.peaks[i]-2*c.peaks[i-1]+c.peaks[i-2]) / float64(c.peaks[i]-c.peaks[i-1])
		score += 2*math.Log(max(c.evidence[c.peaks[i]], 1)) - min(fetalRhythm.surprise(change)/4, 1.5)
	}
	return score * min(1, 2*(1-locked(rounded(s.mother), c.peaks)))
}

// tapsAt returns the mean of what the filter's taps see at some samples.
func (s *search) tapsAt(peaks ...int) []float64 {
	seen := make([]float64, 0, len(s.leads)*taps)
	for _, lead := range meanComplex(s.leads, peaks, filterHalf) {
		for k := range taps {
			seen = append(seen, lead[k*tapStride])
		}
	}
	return seen
}

func (s *search) filterFor(shape []float64) []float64 {
	weights := mat.NewVecDense(len(shape), nil)
	_ = s.noise.SolveVecTo(weights, mat.NewVecDense(len(shape), shape)) // the added diagonal keeps it well conditioned
	return weights.RawVector().Data
}

// clarity returns how far each beat stands out of the noise, less what it owes to having helped
// to shape the filter. Without that, a filter with many taps finds a heart in anything.
func (s *search) clarity(c candidate) []float64 {
	weights := s.filterFor(s.tapsAt(c.peaks...))
	var own, all float64
	for _, at := range c.peaks {
		seen := s.tapsAt(at)
		own, all = own+floats.Dot(seen, s.filterFor(seen))/float64(len(c.peaks)), all+floats.Dot(seen, weights)
	}
	clarity := make([]float64, len(c.peaks))
	for i, at := range c.peaks {
		clarity[i] = c.evidence[at] * max(0, 1-own/max(all, tiny))
	}
	return clarity
}

// noiseLevel returns a signal's standard deviation around each sample, ignoring its beats.
func noiseLevel(x []float64) []float64 {
	size := magnitudes(x)
	level, floor := smoothed(size, 1), max(0.7*typical(size), tiny)
	for k := range size {
		size[k] = min(size[k], 2*level[k])
	}
	level = smoothed(size, 1)
	for k := range level {
		level[k] = 1.4 * max(level[k], floor) // a normal variable, so clipped, has a mean size of 1/1.4
	}
	return level
}
