package fetalecg

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// abdomen describes a generated recording. Each heart is a moving dipole that every lead sees from
// its own random direction, so the leads differ in sign, shape and phase.
type abdomen struct {
	seed          uint64
	leads         int
	seconds, rate float64
	snr           float64                 // equation 6, the same in every lead; 0 for no fetus
	mother        float64                 // her QRS complex over the fetus's; 0 for none
	motherBPM     float64                 // 82 if 0
	fetalBPM      func(t float64) float64 // about 140 if nil
}

// wave is one deflection of a beat: when, how wide (both in s), and its vector.
type wave struct {
	at, width float64
	vector    [3]float64
}

var adultBeat = []wave{
	{-0.17, 0.025, [3]float64{0.08, 0.05, 0}},
	{-0.028, 0.009, [3]float64{-0.15, 0.1, 0.25}},
	{0, 0.011, [3]float64{1, 0.3, 0}},
	{0.028, 0.010, [3]float64{-0.25, 0.3, -0.3}},
	{0.25, 0.05, [3]float64{0.22, 0.1, 0.08}},
}

func (a abdomen) generate() (leads [][]float64, fetal []float64) {
	random := rand.New(rand.NewPCG(a.seed, 0))
	if a.motherBPM == 0 {
		a.motherBPM = 82
	}
	if a.fetalBPM == nil {
		a.fetalBPM = func(t float64) float64 { return 140 + 9*math.Sin(t/4) }
	}
	fetal = beatTimes(random, a.seconds, 0.008, a.fetalBPM)
	maternal := beatTimes(random, a.seconds, 0.015, func(t float64) float64 { return a.motherBPM + 4*math.Sin(1.5*t) })
	for range a.leads {
		// The noise is white over the band that the paper's recorder passes. All of it counts
		// towards the ratio, and little can be filtered out.
		lead := make([]float64, int(a.seconds*a.rate))
		for i := range lead {
			lead[i] = random.NormFloat64()
		}
		lead = filtered(lead, highPass(1.5/a.rate), lowPass(min(70/a.rate, 0.45)))
		floats.Scale(1/stat.StdDev(lead, nil), lead)
		a.addHeart(lead, random, fetal, 0.45, math.Sqrt(8*a.snr), 0)
		a.addHeart(lead, random, maternal, 1, a.mother*math.Sqrt(8*max(a.snr, 1.5)), 0.08)
		leads = append(leads, lead)
	}
	return leads, fetal
}

func beatTimes(random *rand.Rand, seconds, jitter float64, bpm func(float64) float64) (beats []float64) {
	for t := 0.2 + 0.3*random.Float64(); t < seconds-0.1; t += 60 / bpm(t) * (1 + jitter*random.NormFloat64()) {
		beats = append(beats, t)
	}
	return beats
}

// addHeart adds the adult beat, scaled in time as the paper does to make a fetal one, with a given
// QRS size from peak to peak. Breathing turns the heart by some radians.
func (a abdomen) addHeart(lead []float64, random *rand.Rand, beats []float64, timeScale, size, turn float64) {
	if size == 0 {
		return
	}
	var direction, sway [3]float64
	for k := range direction {
		direction[k], sway[k] = random.NormFloat64(), random.NormFloat64()
	}
	var heights, swings []float64
	for _, w := range adultBeat {
		heights, swings = append(heights, floats.Dot(w.vector[:], direction[:])), append(swings, floats.Dot(w.vector[:], sway[:]))
	}
	voltage := func(t, turned float64) (v float64) {
		for k := range adultBeat {
			if w := &adultBeat[k]; math.Abs(t-w.at*timeScale) < 4.5*w.width*timeScale {
				z := (t/timeScale - w.at) / w.width
				v += math.Exp(-z*z/2) * (heights[k] + turned*swings[k])
			}
		}
		return v
	}
	var low, high float64
	for t := -0.06; t < 0.06; t += 0.001 {
		low, high = min(low, voltage(t*timeScale, 0)), max(high, voltage(t*timeScale, 0))
	}
	for _, beat := range beats {
		turned := turn * math.Sin(1.5*beat)
		for i := max(int((beat-0.3*timeScale)*a.rate), 0); i < min(int((beat+0.5*timeScale)*a.rate), len(lead)); i++ {
			lead[i] += size / (high - low) * voltage(float64(i)/a.rate-beat, turned)
		}
	}
}

// score compares found beats with true ones, pairing those within 50 ms.
type score struct{ paired, found, truth, offBy float64 }

func (s *score) add(found, truth []float64) {
	s.found, s.truth = s.found+float64(len(found)), s.truth+float64(len(truth))
	for _, t := range found {
		for len(truth) > 0 && truth[0] < t-0.05 {
			truth = truth[1:]
		}
		if len(truth) > 0 && truth[0] <= t+0.05 {
			s.paired, s.offBy, truth = s.paired+1, s.offBy+math.Abs(t-truth[0]), truth[1:]
		}
	}
}

func (s score) sensitivity() float64 { return s.paired / s.truth }
func (s score) precision() float64   { return s.paired / max(s.found, 1) }
func (s score) f1() float64          { return 2 * s.paired / (s.found + s.truth) }
func (s score) errorMs() float64     { return 1000 * s.offBy / max(s.paired, 1) }
