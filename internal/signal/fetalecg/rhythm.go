package fetalecg

import (
	"math"
	"slices"
)

// rhythm is what is known of a heart before any of its beats is seen.
type rhythm struct {
	shortest, usual, longest float64 // R-R interval, s
	steadiness               float64 // a usual change from one interval to the next, as a part of it
	breakCost                float64 // of losing the rhythm and picking it up again
}

var (
	fetalRhythm    = rhythm{shortest: 0.25, usual: 0.43, longest: 1.2, steadiness: 0.03, breakCost: 30}
	maternalRhythm = rhythm{shortest: 0.3, usual: 0.8, longest: 1.7, steadiness: 0.1, breakCost: 12}
)

// surprise is minus the log likelihood of a relative change of interval, on a law with long tails.
func (r rhythm) surprise(change float64) float64 {
	return 2 * math.Log1p(change*change/(r.steadiness*r.steadiness))
}

// link is the best chain of beats that ends in two given peaks.
type link struct {
	peak, interval int // the later peak, and the samples since the earlier; 0 if the chain starts here
	previous       int // the link before, or -1
	score          float64
}

// follow returns the peaks of a detection function that make the likeliest heart rhythm. A beat
// earns by its height, times a weight, and pays for any change in the interval, so a weak beat on
// time wins over a spike out of time. The best chain is found by dynamic programming.
func (r rhythm) follow(evidence []float64, weight float64) (beats []int) {
	peaks, usual := peaksOf(evidence), usualPeak(evidence, r.longest*0.8)
	shortest, longest := samples(r.shortest), samples(r.longest)
	const perMille = 1000
	changeCost := make([]float64, perMille*longest/shortest)
	for change := range changeCost {
		changeCost[change] = r.surprise(float64(change) / perMille)
	}
	links := []link{{peak: -1, previous: -1, score: r.breakCost / 2}}
	starts := make([]int, len(peaks)+1) // each peak's links are links[starts[i]:starts[i+1]]
	starts[0] = 1
	best, settled, reach := 0, 0, 0 // best is the best link among the peaks before settled
	for i, at := range peaks {
		for ; at-peaks[settled] >= shortest; settled++ {
			best = bestLink(links, best, starts[settled], starts[settled+1])
		}
		for at-peaks[reach] > longest {
			reach++
		}
		// A hidden beat costs little, and a spike earns hardly more than a usual beat.
		height := evidence[at] / usual
		earned := weight * (min(max(height, 0.2), 1+0.1*min(height, 3)) - 0.37)
		fresh := links[best].score - r.breakCost + earned
		links = append(links, link{i, 0, best, fresh})
		for j := reach; j < settled; j++ {
			l := link{i, at - peaks[j], -1, math.Inf(-1)}
			scale := perMille / float64(l.interval)
			for k := starts[j]; k < starts[j+1]; k++ {
				score := links[k].score + earned
				if before := links[k].interval; before > 0 {
					score -= changeCost[int(scale*float64(max(before-l.interval, l.interval-before)))]
				}
				if score > l.score {
					l.score, l.previous = score, k
				}
			}
			// A slow rhythm is allowed wider changes, and must pay for that freedom.
			l.score -= 1.5 * math.Log(max(float64(l.interval)/(r.usual*hz), 1))
			if l.score > fresh-r.breakCost/2 { // any worse, and a fresh start will do better
				links = append(links, l)
			}
		}
		starts[i+1] = len(links)
	}
	best = bestLink(links, best, starts[settled], len(links))
	for k := best; k > 0; k = links[k].previous {
		beats = append(beats, peaks[links[k].peak])
	}
	slices.Reverse(beats)
	return beats
}

func bestLink(links []link, best, from, to int) int {
	for k := from; k < to; k++ {
		if links[k].score > links[best].score {
			best = k
		}
	}
	return best
}

// peaksOf returns the positive samples that are the highest within 20 ms.
func peaksOf(x []float64) (peaks []int) {
	near := samples(0.02)
	for i := 1; i < len(x)-1; i++ {
		if x[i] > 0 && x[i] > x[i-1] && x[i] >= x[i+1] && x[i] == slices.Max(x[max(i-near, 0):min(i+near+1, len(x))]) {
			peaks = append(peaks, i)
		}
	}
	return peaks
}

func usualInterval[T int | float64](beats []T) float64 {
	var intervals []float64
	for i := 1; i < len(beats); i++ {
		intervals = append(intervals, float64(beats[i]-beats[i-1]))
	}
	return typical(intervals)
}

// mostLocked is more than two hearts that beat on their own are locked by chance.
const mostLocked = 0.6

// locked returns the largest part of a's beats that have one of b's at one and the same delay.
// It is near 1 if b is only some wave of the heart that a is.
func locked(a, b []int) (most float64) {
	shifted := make([]int, len(a))
	for delay := -samples(0.25); delay < samples(0.45); delay += samples(0.01) {
		for i := range a {
			shifted[i] = a[i] + delay
		}
		most = max(most, shared(shifted, b, samples(0.025)))
	}
	return most
}

// shared returns the part of a's beats that are near one of b's.
func shared(a, b []int, near int) float64 {
	count, j := 0, 0
	for _, at := range a {
		for j < len(b) && b[j] < at-near {
			j++
		}
		if j < len(b) && b[j] <= at+near {
			count++
		}
	}
	return float64(count) / float64(max(len(a), 1))
}

func rounded(beats []float64) []int {
	at := make([]int, len(beats))
	for i, beat := range beats {
		at[i] = int(math.Round(beat))
	}
	return at
}
