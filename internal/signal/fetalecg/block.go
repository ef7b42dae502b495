package fetalecg

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// block is what was found in about a minute of the recording. Times are in seconds from its start.
type block struct {
	fetal, maternal []float64
	used            []bool // by lead
	alone           bool   // the only heart in it was taken for the fetus
}

func analyseBlock(raw [][]float64, rate float64) (b block) {
	var leads [][]float64
	for _, lead := range raw {
		prepared := prepare(lead, rate)
		if b.used = append(b.used, prepared != nil); prepared != nil {
			leads = append(leads, prepared)
		}
	}
	if leads == nil {
		return b
	}
	mother := findMother(leads)
	// Slow waves would only blur the fit to the mother's complexes.
	leads = band(leads, 6, 100)
	if b.fetal = findFetus(leads, mother.beats); b.fetal == nil && mother.couldBeFetal() {
		// There is one heart and it looks like a fetus's: the recorder has taken out the mother's.
		b.fetal, b.alone = findFetus(leads, nil), true
		return b
	}
	for _, at := range mother.beats {
		b.maternal = append(b.maternal, at/hz)
	}
	return b
}

// findFetus returns the times of the fetal beats that can be trusted, if any.
func findFetus(leads [][]float64, mother []float64) (beats []float64) {
	residue := subtract(leads, modelHeart(leads, mother))
	s, ok := newSearch(residue, mother)
	if !ok {
		return nil
	}
	c := s.refine(s.best().peaks)
	peaks := c.trusted(s.clarity(c), rounded(mother))
	if locked(rounded(mother), peaks) > mostLocked {
		return nil
	}
	shift := rPeak(meanComplex(residue, peaks, filterHalf))
	for _, at := range peaks {
		beats = append(beats, (summit(c.evidence, at)+shift)/hz)
	}
	return beats
}

// rPeak returns how far from its middle a complex has its R peak, in samples. That is the large
// deflection nearest the centre of its energy: from some sides, Q or S is the largest.
func rPeak(shape [][]float64) float64 {
	power := make([]float64, len(shape[0]))
	centre := 0.0
	for _, lead := range shape {
		for k, value := range lead {
			power[k], centre = power[k]+value*value, centre+float64(k)*value*value
		}
	}
	centre /= max(floats.Sum(power), tiny)
	peak := floats.MaxIdx(power)
	large := 0.25 * power[peak]
	for k := 1; k < len(power)-1; k++ {
		if power[k] >= max(large, power[k-1], power[k+1]) && math.Abs(float64(k)-centre) < math.Abs(float64(peak)-centre) {
			peak = k
		}
	}
	return summit(power, peak) - float64(len(power)/2)
}
