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
	longWindow  = 30 * minute
	shortWindow = 6 * minute
	// The long window is centred no later than this before the end of the trace, so that a new
	// level has to last before it becomes the baseline.
	reluctance = 5 * minute
	// The weight of an epoch halves when the rate spans flatSpan bpm within flatWindow of it.
	flatSpan   = 18
	flatWindow = 30
	// Rates further than this from the level, in bpm, are no part of the baseline. The reach is shorter above it, or
	// frequent accelerations, which are small and lose no weight as dips do, would lift the baseline and hide themselves.
	nearBelow = leastSize
	nearAbove = 12
	// The weight of an epoch far below the normal range, or of a dip in the wake of a contraction.
	unlikely = 0.25
	// The weight of the level itself in the short window, which matters where little lies near it.
	anchorPull = 0.5
)

// levelStep is the least fall or rise, in bpm, that is a break in the baseline and not a drift of it.
const levelStep = 25

// widestSwing is about the most that an acceleration adds, in bpm. A rate that lies further below what has just
// been is in a deceleration, and not between two accelerations.
const widestSwing = 40

// The lowest normal baseline in every guideline, and the one below which all take alarm, in bpm.
const (
	bradycardia     = 110
	deepBradycardia = 100
)

// epoch is a few seconds of heart rate, and how much they look like baseline.
type epoch struct{ rate, weight float64 }

// reviseBaseline adds the minute that has just ended, and redraws the baseline where events are still open.
func (w *Watcher) reviseBaseline() {
	w.weighEpochs()
	held, now := w.latestBaseline(), w.now()
	w.minutes = append(w.minutes, minuteOfTrace{baseline: held})
	const proof = 75 // seconds
	recovered := func(s second) bool { return s.course >= max(bradycardia, held+levelStep) }
	switch open, away := w.openDeceleration(), max(w.falls.away, w.rises.away); {
	case open != nil && w.falls.away < longestExcursion:
		// The baseline must not follow the rate down into a deceleration.
		return
	case open != nil:
		// A bradycardia is a deceleration for its first ten minutes, which then stand, and the baseline from there on.
		open.ongoing = false
		w.stepBaseline(now - 3*minute)
		return
	case held < deepBradycardia && count(w.between(now-proof, now), recovered) == proof:
		w.stepBaseline(now - minute)
		return
	case away >= longestExcursion:
		w.levelSince, w.redraw = now-glance-away, true
	}
	var level float64
	from, centred := min(w.falls.from, w.rises.from, now-2*minute), -1
	if w.redraw {
		from, w.redraw = 0, false
	}
	for m := max(from, w.steppedAt, w.levelSince+minute/2) / minute; m < len(w.minutes); m++ {
		t := m*minute + minute/2
		if centre := min(t, max(w.levelSince, now-reluctance)); centre != centred {
			level, centred = w.dominantLevel(centre), centre
		}
		w.minutes[m].baseline = w.levelNear(t, level)
	}
}

// stepBaseline closes all that has been, and starts the baseline afresh from the trace since a time.
func (w *Watcher) stepBaseline(since int) {
	now := w.now()
	w.falls.from, w.rises.from, w.steppedAt, w.levelSince = now, now, now, since
	w.minutes[len(w.minutes)-1].nextBaseline = w.dominantLevel(now)
}

func (w *Watcher) weighEpochs() {
	const unsteady = (miscountProbation + flatWindow) / epochLength // epochs that later samples can still change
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
		level := rate.value()
		low, high, crest := level, level, level
		for _, s := range w.between(t-flatWindow, t+epochLength+flatWindow) {
			if s.rate < low {
				low = s.rate
			} else if s.rate > high {
				high = s.rate
			}
		}
		for _, e := range w.epochs[max(0, len(w.epochs)-2*minute/epochLength):] {
			if e.rate > crest {
				crest = e.rate
			}
		}
		span := min(3, (high-low)/flatSpan)
		weight := portable.Lerp(unlikely, 1, portable.Rise(level, 85, bradycardia)) / (1 + float64(span*span))
		// The floor of a deceleration can be as flat as any baseline. It is known by lying below the baseline so
		// far and far below the rate just before, and by coming with a contraction.
		if isAtBaseline := level > w.latestBaseline()-shallow; !isAtBaseline {
			drop := (crest - level) / widestSwing
			weight /= 1 + float64(drop*drop*drop*drop)
			if len(overlapping(w.contractions, t-glance, t-glance+1)) > 0 {
				weight *= unlikely
			}
		}
		w.epochs = append(w.epochs, epoch{level, weight * rate.weight / epochLength})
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
			if distance := max((level-e.rate)/nearBelow, (e.rate-level)/nearAbove); distance < 1 {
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
