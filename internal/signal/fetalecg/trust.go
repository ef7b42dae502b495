package fetalecg

import (
	"math"
	"slices"
)

// What a stretch of beats must show to be believed. The peaks that can be strung together in mere
// noise stand about two standard deviations high.
const (
	stretch      = 15   // beats
	leastClarity = 2.8  // their median, in standard deviations of the noise
	mostChange   = 0.06 // the median change from one interval to the next, as a part of it
	mostRivals   = 6    // peaks as high as the beats that lie between them
	longestFaint = 25   // beats that may be faint, if they keep the rhythm from one clear stretch to the next
)

// trusted returns the peaks that can be believed, or none if those are so few that they may be luck.
func (c candidate) trusted(clarity []float64, mother []int) (kept []int) {
	if len(c.peaks) < stretch {
		return nil
	}
	changes, all := c.changes(), peaksOf(c.evidence)
	var faint []int
	bridging, clearOnes := false, 0
	for i, at := range c.peaks {
		from := min(max(i-stretch/2, 0), len(c.peaks)-stretch)
		switch to := from + stretch; {
		case typical(changes[from:to]) > mostChange || c.rivals(c.peaks[from:to], all) > mostRivals || followsMother(c.peaks[from:to], mother):
			bridging = false
		case typical(clarity[from:to]) < leastClarity+math.Log(max(usualInterval(c.peaks[from:to])/(fetalRhythm.usual*hz), 1)):
			// The slower the series, the more peaks of noise there were to choose each beat from.
			faint = append(faint, at)
		default:
			if bridging && len(faint) <= longestFaint {
				kept = append(kept, faint...)
			}
			kept, faint, bridging, clearOnes = append(kept, at), nil, true, clearOnes+1
		}
	}
	if clearOnes < max(stretch, len(c.peaks)/5) {
		return nil
	}
	return kept
}

// changes returns how far each interval is from the one before, or from their trend if that is
// nearer, as it is on the slope of a deceleration.
func (c candidate) changes() []float64 {
	changes := make([]float64, len(c.peaks))
	last := 0.0
	for i := 1; i < len(c.peaks)-1; i++ {
		change := float64(c.peaks[i+1]-2*c.peaks[i]+c.peaks[i-1]) / float64(c.peaks[i+1]-c.peaks[i])
		changes[i], last = min(math.Abs(change), math.Abs(change-last)), change
	}
	return changes
}

// followsMother reports whether most of some beats come with one of hers, or equally long before or
// after one. Where the fetus is lost, the best that is left to follow is the remains of her ECG.
func followsMother(beats, mother []int) bool {
	var after, before []int
	for _, at := range beats {
		if next, _ := slices.BinarySearch(mother, at); next > 0 && next < len(mother) {
			after, before = append(after, at-mother[next-1]), append(before, mother[next]-at)
		}
	}
	most := 2 * len(beats) / 3
	for _, delays := range [][]int{after, before} {
		slices.Sort(delays)
		for i := most; i < len(delays); i++ {
			if delays[i]-delays[i-most] <= samples(0.04) {
				return true
			}
		}
	}
	return shared(beats, mother, samples(0.07)) > mostLocked
}

// rivals counts the peaks between some beats that are about as high as they are, and too high for
// noise. Where an electrode crackles, a steady series can be picked from the spikes, but leaves many.
func (c candidate) rivals(beats, all []int) (count int) {
	var heights []float64
	for _, at := range beats {
		heights = append(heights, c.evidence[at])
	}
	high, near := max(0.7*typical(heights), 4), samples(0.06)
	from, _ := slices.BinarySearch(all, beats[0])
	to, _ := slices.BinarySearch(all, beats[len(beats)-1])
	for i := from; i < to; i++ {
		if c.evidence[all[i]] > high && shared(all[i:i+1], beats, near) == 0 {
			count++
		}
	}
	return count
}
