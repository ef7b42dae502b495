package fetalecg

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// heart is a series of beats, in samples, with what their mean complex looks like.
type heart struct {
	beats    []float64
	likeness float64 // the usual correlation of a complex with the mean one
	pitch    float64 // the mean complex's rms frequency, Hz: the narrower, the higher
}

const (
	// leastLikeness separates a heart from the peaks of noise.
	leastLikeness = 0.6
	// narrowPitch is under that of a fetal QRS complex, and over that of most mothers'.
	narrowPitch = 17.5
)

// couldBeFetal reports whether a heart's complexes are narrow enough and come fast enough.
func (h heart) couldBeFetal() bool {
	return h.pitch > narrowPitch && usualInterval(h.beats) < 60*hz/118
}

// findMother returns the strongest heart, unless that is a fetus's with a wider and slower one
// under it. It has no beats if there is none.
func findMother(leads [][]float64) heart {
	first := strongestHeart(leads)
	if first.likeness < leastLikeness {
		return heart{}
	}
	if first.pitch > narrowPitch {
		second := strongestHeart(subtract(leads, modelHeart(leads, first.beats)))
		if second.likeness >= leastLikeness && second.pitch < 0.85*first.pitch && len(second.beats) < len(first.beats) &&
			locked(rounded(second.beats), rounded(first.beats)) < mostLocked {
			return second
		}
	}
	return first
}

// strongestHeart finds the beats with most energy in the band of an adult's QRS complex, and then
// finds them again by their mean shape.
func strongestHeart(leads [][]float64) heart {
	slow, sharp := band(leads, 6, 18), band(leads, 6, 45)
	energy := make([]float64, len(leads[0]))
	for i, lead := range slow {
		size := smoothed(magnitudes(lead), 0.07)
		usual := usualPeak(size, 1.5)
		clarity := 1 - typical(size)/usual
		for k := range energy {
			energy[k] += clarity * clarity * min(size[k]/usual, 1.3)
		}
		floats.Scale(clarity/usualPeak(magnitudes(sharp[i]), 1.5), sharp[i])
	}
	floats.AddConst(-typical(energy), energy)
	byEnergy := maternalRhythm.follow(energy, 20)
	peaks := byEnergy
	half := samples(0.06)
	var match []float64
	sharp = calmed(sharp, 1.5, 2)
	own := maternalRhythm
	for range 2 {
		match = correlate(sharp, meanComplex(sharp, peaks, half), 2)
		peaks = own.follow(match, 20)
		// Her rate does not double within a minute: beats that close are the fetus's.
		own.shortest = max(own.shortest, 0.55*usualInterval(peaks)/hz)
	}
	peaks = withBreaksFilled(peaks, byEnergy)
	var h heart
	var likenesses []float64
	shape := slices.Concat(meanComplex(sharp, peaks, half)...)
	for _, at := range peaks {
		one := slices.Concat(meanComplex(sharp, []int{at}, half)...)
		likenesses = append(likenesses, floats.Dot(one, shape)/max(floats.Norm(one, 2)*floats.Norm(shape, 2), tiny))
		h.beats = append(h.beats, summit(match, at))
	}
	var slopes float64
	for i := 1; i < len(shape); i++ {
		if i%(2*half+1) != 0 {
			slopes += (shape[i] - shape[i-1]) * (shape[i] - shape[i-1])
		}
	}
	h.likeness, h.pitch = typical(likenesses), math.Sqrt(slopes)/max(floats.Norm(shape, 2), tiny)*hz/(2*math.Pi)
	return h
}

// withBreaksFilled adds the other beats wherever some have a break, as they do when the mother
// turns over and her complex changes shape.
func withBreaksFilled(beats, others []int) []int {
	all, near := slices.Clone(beats), int(0.6*usualInterval(beats))
	for i := range others {
		if shared(others[i:i+1], beats, near) == 0 {
			all = append(all, others[i])
		}
	}
	slices.Sort(all)
	return all
}
