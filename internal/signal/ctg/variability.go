package ctg

import (
	"math"
	"math/bits"
	"slices"

	"github.com/partus-sim/partus/internal/numeric/quantile"
)

// The limits of variability, in bpm. Below absentBelow the pen draws a bare line; the figure is
// STAN's, as the other guidelines give none.
const (
	absentBelow  = 2
	reducedBelow = 5
	markedAbove  = 25
)

// minuteOfTrace is what is known of one whole minute.
type minuteOfTrace struct {
	baseline float64 // at its middle, bpm
	// nextBaseline, if not 0, is the level to which the baseline steps at its end.
	nextBaseline float64
	// band is the variability outside accelerations and decelerations, or NaN if they fill it.
	band float64
	// wholeBand is the same with them left in.
	wholeBand float64
	// ripple is the mean distance of the rate from its own course, in bpm.
	ripple     float64
	seen       int // seconds
	sinusoidal bool
	broken     bool // by a fall or a leap that would hide a wave
	hasToco    bool
}

// reviseMinutes measures each minute again for as long as its events may change.
func (w *Watcher) reviseMinutes() {
	for m := min(w.measured, max(0, len(w.minutes)-2)); m < len(w.minutes); m++ {
		from, to, this := m*minute, (m+1)*minute, &w.minutes[m]
		rates := w.ratesIn(from, to)
		// The sieve may still have added to the minute before the last.
		if seen := w.seen(from, to); m == len(w.minutes)-1 || seen != this.seen {
			var ripple mean
			for _, s := range w.between(from, to) {
				if s.seen {
					ripple.add(math.Abs(s.rate - s.course))
				}
			}
			this.seen, this.wholeBand, this.ripple = seen, bandwidth(rates), ripple.value()
			this.sinusoidal, this.hasToco = w.isSinusoidal(to), w.tocoWorks(to)
			this.broken = w.swing(to-waveSpan, to) > widestWave
		}
		this.band = this.wholeBand
		if blank(&rates, from, w.accelerations)+blank(&rates, from, w.decelerations) > 0 {
			this.band = bandwidth(rates)
		}
	}
	w.measured = min(w.falls.from, w.rises.from) / minute
}

// ratesIn returns the measured rates of a span of up to a minute, with NaN for the rest.
func (w *Watcher) ratesIn(from, to int) (rates [minute]float64) {
	seconds := w.between(from, to)
	for i := range rates {
		if rates[i] = math.NaN(); i < len(seconds) && seconds[i].seen {
			rates[i] = seconds[i].rate
		}
	}
	return rates
}

// blank takes waves out of the minute that starts at a time, and returns how many it met.
func blank[W any, P waveform[W]](rates *[minute]float64, from int, waves []W) int {
	met := overlapping[W, P](waves, from, from+minute)
	for i := range met {
		v := P(&met[i]).bounds()
		for t := max(v.start, from); t < min(v.end, from+minute); t++ {
			rates[t-from] = math.NaN()
		}
	}
	return len(met)
}

// bandwidth is the width of the band that a minute of heart rate fills, leaving out its slope and
// its highest and lowest second. A spike or two do not widen a band, so it is held to 3.2 times the
// interquartile range, which even noise stays under. It needs half of the minute.
func bandwidth(rates [minute]float64) float64 {
	detrend(rates[:])
	known := slices.DeleteFunc(rates[:], math.IsNaN)
	if len(known) < minute/2 {
		return math.NaN()
	}
	slices.Sort(known)
	n := len(known)
	return min(known[n-2]-known[1], 3.2*(known[n-1-n/4]-known[n/4]))
}

// minutesIn returns the whole minutes whose middles lie in a span.
func (w *Watcher) minutesIn(from, to int) []minuteOfTrace {
	last := min(max(to+minute/2, 0)/minute, len(w.minutes))
	return w.minutes[min(max(from+minute/2, 0)/minute, last):last]
}

// variability is the median band of the minutes in a span. Where events leave no baseline to
// judge it on, it is judged inside them.
func (w *Watcher) variability(from, to int) float64 {
	var room [2][30]float64
	bands, wholeBands := room[0][:0], room[1][:0]
	for _, m := range w.minutesIn(from, to) {
		if !math.IsNaN(m.band) {
			bands = append(bands, m.band)
		}
		if !math.IsNaN(m.wholeBand) {
			wholeBands = append(wholeBands, m.wholeBand)
		}
	}
	if len(bands) == 0 {
		return quantile.Median(wholeBands)
	}
	return quantile.Median(bands)
}

// spell returns for how many seconds a state has lasted up to now, looking back no further than
// the guidelines do. A minute can show the state, show its absence, or show neither; the spell
// ends where three of five telling minutes in a row are against it.
func (w *Watcher) spell(shows func(minuteOfTrace) (state, telling bool)) int {
	var lastFive uint
	since := len(w.minutes)
	for m := len(w.minutes) - 1; m >= max(0, len(w.minutes)-70); m-- {
		state, telling := shows(w.minutes[m])
		if !telling {
			if since-m > 10 {
				break
			}
			continue
		}
		if lastFive = lastFive << 1 & 0b11111; state {
			since = m
		} else if lastFive |= 1; bits.OnesCount(lastFive) >= 3 {
			break
		}
	}
	return (len(w.minutes) - since) * minute
}

func showsReduced(m minuteOfTrace) (state, telling bool) {
	return m.band < reducedBelow, !math.IsNaN(m.band)
}

func showsMarked(m minuteOfTrace) (state, telling bool) {
	return m.band > markedAbove, !math.IsNaN(m.band)
}

func showsSinusoid(m minuteOfTrace) (state, telling bool) {
	return m.sinusoidal, m.sinusoidal || !m.broken && !math.IsNaN(m.band)
}

// A wave is looked for over waveSpan seconds, and is no wider than widestWave bpm.
const waveSpan, widestWave = 2 * minute, 30

// swing is the distance from the lowest measured rate of a span to the highest.
func (w *Watcher) swing(from, to int) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, s := range w.between(from, to) {
		if s.seen {
			low, high = min(low, s.rate), max(high, s.rate)
		}
	}
	return high - low
}

// isSinusoidal reports whether the two minutes before a time are a smooth, regular wave of 3 to 5
// cycles a minute. Such a wave is its own opposite half a cycle later, and itself again after a
// whole one; ordinary variability has forgotten its phase by then.
func (w *Watcher) isSinusoidal(t int) bool {
	const (
		leastSwing    = 4 // bpm from trough to crest
		leastLikeness = 0.6
	)
	if w.seen(t-waveSpan, t) < waveSpan*3/4 || t < waveSpan {
		return false
	}
	// Taking off the mean of the 20 s around leaves such a wave whole, and removes decelerations.
	var rates [waveSpan]float64
	seconds := w.between(t-waveSpan, t)
	for i, s := range seconds {
		var around mean
		for j := i - 9; j <= i+9; j += 3 {
			around.add(seconds[min(max(j, 0), len(seconds)-1)].rate)
		}
		rates[i] = s.rate - around.value()
	}
	covariance := func(lag int) float64 {
		var m mean
		for i := lag; i < waveSpan; i++ {
			if product := float64(rates[i] * rates[i-lag]); !math.IsNaN(product) {
				m.add(product)
			}
		}
		return m.value()
	}
	power := covariance(0)
	if power < leastSwing*leastSwing/8 {
		return false
	}
	for cycle := minute / 5; cycle <= minute/3; cycle++ {
		if covariance(cycle/2) > -leastLikeness*power {
			continue
		}
		if again := covariance(cycle); again > leastLikeness*power && again >= max(covariance(cycle-1), covariance(cycle+1)) {
			return true
		}
	}
	return false
}
