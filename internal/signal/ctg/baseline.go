package ctg

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// The baseline is found in two steps. A weighted median over a long window says which level is
// the baseline, and a weighted mean of what lies near that level, over a short window, follows its
// drift. Flat stretches weigh most, an idea taken from Boudet et al. 2019.
const (
	epochLength = 5 // seconds
	// Both windows reach this far to either side, and taper to nothing.
	longWindow  = 20 * minute
	shortWindow = 6 * minute
	// The long window is centred no later than this before the end of the trace, so that a new
	// level has to last before it becomes the baseline.
	reluctance = 5 * minute
	// The weight of an epoch halves when the rate spans flatSpan bpm within flatWindow of it.
	flatSpan   = 12
	flatWindow = 30
	// Rates further than this from the level, in bpm, are no part of the baseline.
	nearLevel = 12
	// The weight of an epoch far below the normal range.
	lowWeight = 0.25
	// The weight of the level itself in the short window, which matters where little lies near it.
	anchorPull = 0.5
)

// levelStep is the least fall or rise, in bpm, that is a break in the baseline and not a drift of it.
const levelStep = 25

// bradycardia is the lowest normal baseline in every guideline, in bpm.
const bradycardia = 110

// epoch is a few seconds of heart rate, and how much they look like baseline.
type epoch struct{ rate, weight float64 }

// reviseBaseline adds the minute that has just ended, and redraws the baseline where it is not
// yet settled.
func (w *Watcher) reviseBaseline() {
	w.weighEpochs()
	held := w.latestBaseline()
	w.minutes = append(w.minutes, minuteOfTrace{baseline: held})
	if _, ok := w.ongoingBradycardia(); ok {
		return
	}
	for m := w.settled / minute; m < len(w.minutes); m++ {
		t := m*minute + minute/2
		w.minutes[m].baseline = w.levelNear(t, w.dominantLevel(min(t, max(w.levelSince, w.now()-reluctance))))
	}
}

// ongoingBradycardia returns the deceleration that the trace was last seen in, if it has taken
// the rate below the normal range. The baseline must not follow the rate down there.
func (w *Watcher) ongoingBradycardia() (deceleration, bool) {
	if len(w.decelerations) == 0 {
		return deceleration{}, false
	}
	d := w.decelerations[len(w.decelerations)-1]
	return d, d.start >= w.settled && d.end >= w.now()-minute-glance && d.ongoing && d.level < bradycardia && d.size > levelStep
}

// settle closes the older part of the trace to revision. A bradycardia is a deceleration for its
// first ten minutes, which then stand, and the baseline from there on.
func (w *Watcher) settle() {
	if d, ok := w.ongoingBradycardia(); ok && d.length() >= longestExcursion {
		w.changeLevel(d.start, d.level)
		return
	}
	// A rise from there back to the normal range is no acceleration, but the end of the bradycardia.
	if n := len(w.accelerations); n > 0 && w.latestBaseline() < 100 {
		x, rate := w.accelerations[n-1], w.seconds[w.now()-1].rate
		if x.end == w.now() && x.length() >= 90 && rate >= max(bradycardia, w.latestBaseline()+levelStep) {
			w.accelerations = w.accelerations[:n-1]
			w.changeLevel(w.now()-minute/2, rate)
			return
		}
	}
	t := w.now() - hindsight
	for _, x := range overlapping(w.accelerations, t, t) {
		t = x.start
	}
	for _, d := range overlapping(w.decelerations, t, t) {
		t = d.start
	}
	w.settled = max(w.settled, t)
}

// changeLevel settles all that has been, and starts the baseline afresh from the trace since a time.
func (w *Watcher) changeLevel(since int, level float64) {
	w.settled, w.levelSince = w.now(), since
	w.minutes[len(w.minutes)-1].nextBaseline = level
}

func (w *Watcher) weighEpochs() {
	const unsteady = 2 * minute / epochLength // epochs that later samples can still change
	w.epochs = w.epochs[:max(0, len(w.epochs)-unsteady)]
	for t := len(w.epochs) * epochLength; t < w.now(); t += epochLength {
		var rate mean
		for _, s := range w.between(t, t+epochLength) {
			if s.seen {
				rate.add(s.rate)
			}
		}
		if rate.weight == 0 {
			w.epochs = append(w.epochs, epoch{})
			continue
		}
		low, high := rate.value(), rate.value()
		for _, s := range w.between(t-flatWindow, t+epochLength+flatWindow) {
			if s.rate < low {
				low = s.rate
			} else if s.rate > high {
				high = s.rate
			}
		}
		span := (high - low) / flatSpan
		// The floor of a deceleration can be as flat as any baseline.
		plausible := portable.Lerp(lowWeight, 1, portable.Rise(rate.value(), 85, bradycardia))
		w.epochs = append(w.epochs, epoch{rate.value(), rate.weight / epochLength * plausible / (1 + float64(span*span))})
	}
}

// window returns the epochs within reach of a time, and the index among them of that time.
func (w *Watcher) window(t, reach int) (epochs []epoch, centre int) {
	first := max(t-reach, w.levelSince) / epochLength
	last := min((t+reach)/epochLength, len(w.epochs))
	return w.epochs[min(first, last):last], t/epochLength - first
}

// dominantLevel is the weighted median of the rate around a time. It is NaN without any signal.
func (w *Watcher) dominantLevel(t int) float64 {
	var histogram [256]float64
	total := 0.0
	epochs, centre := w.window(t, longWindow)
	for i, e := range epochs {
		weight := float64(e.weight * float64(longWindow/epochLength-max(i-centre, centre-i)))
		histogram[int(e.rate+0.5)] += weight
		total += weight
	}
	below := 0.0
	for rate, weight := range histogram {
		if below += weight; below > total/2 {
			return float64(rate)
		}
	}
	return math.NaN()
}

// levelNear moves a level to the middle of the rates that lie near it around a time.
func (w *Watcher) levelNear(t int, level float64) float64 {
	epochs, centre := w.window(t, shortWindow)
	const reach = shortWindow / epochLength
	for range 3 {
		var near mean
		near.addWeighted(level, anchorPull)
		for i, e := range epochs {
			distance := math.Abs(e.rate-level) / nearLevel
			if distance < 1 {
				closeness := 1 - float64(distance*distance)
				near.addWeighted(e.rate, e.weight*closeness*(1-math.Abs(float64(i-centre))/reach))
			}
		}
		level = near.value()
	}
	return level
}

func (w *Watcher) latestBaseline() float64 {
	if len(w.minutes) == 0 {
		return math.NaN()
	}
	last := w.minutes[len(w.minutes)-1]
	if last.nextBaseline > 0 {
		return last.nextBaseline
	}
	return last.baseline
}

// baselineAt joins the middles of the minutes with straight lines, except across a change of level.
func (w *Watcher) baselineAt(t int) float64 {
	m := t / minute
	if m >= len(w.minutes) {
		return w.latestBaseline()
	}
	here, offset := w.minutes[m].baseline, t%minute-minute/2
	neighbour := min(m+1, len(w.minutes)-1)
	if offset < 0 {
		neighbour, offset = max(m-1, 0), -offset
	}
	if there := w.minutes[neighbour].baseline; math.Abs(there-here) < levelStep {
		return portable.Lerp(here, there, float64(offset)/minute)
	}
	return here
}

// meanBaseline averages the baseline over the part of a span that has signal. It needs two minutes
// of that, or half of a shorter span.
func (w *Watcher) meanBaseline(from, to int) float64 {
	var m mean
	for t := max(from, 0); t < to; t += epochLength {
		if level := w.baselineAt(t); w.seconds[t].seen && !math.IsNaN(level) {
			m.add(level)
		}
	}
	if int(m.weight)*epochLength < min(2*minute, (to-from)/2) {
		return math.NaN()
	}
	return m.value()
}
