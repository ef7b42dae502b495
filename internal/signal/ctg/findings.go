package ctg

import (
	"math"
	"slices"
)

const (
	// A toco often misses contractions, so they are taken to come at least this often, in seconds.
	usualInterval = 170
	// leastSignal is the share of the last 30 minutes that must show a heart rate.
	leastSignal = 0.6
	// leastRepeats is the fewest decelerations that make a pattern.
	leastRepeats = 3
)

// findings is what there is to be seen at one moment. Every guideline judges from it.
type findings struct {
	w   *Watcher
	now int
	// unreadable says why the trace cannot be classed, if it cannot.
	unreadable string
	// baseline is to the nearest bpm, and variability to the nearest tenth, over the last 10 min.
	baseline, variability float64
	// For how long the variability has been reduced, marked or sinusoidal.
	reducedFor, markedFor, sinusoidalFor int
}

// survey takes the findings at the present moment.
func (w *Watcher) survey() findings {
	now := w.now()
	f := findings{w: w, now: now, baseline: math.NaN(), variability: math.NaN()}
	if w.seen(now-10*minute, now) >= 2*minute {
		// The baseline's own windows already span the 10 minutes; averaging over them would only
		// blend the two sides of a change of level into a rate that was never there.
		f.baseline = math.Round(w.latestBaseline())
		f.variability = float64(rounded(w.variability(now-10*minute, now), 10))
	}
	if f.variability < reducedBelow {
		f.reducedFor = w.spell(showsReduced)
	}
	if f.variability > markedAbove {
		f.markedFor = w.spell(showsMarked)
	}
	if count(w.minutesIn(now-10*minute, now), func(m minuteOfTrace) bool { return m.sinusoidal }) >= 5 {
		f.sinusoidalFor = w.spell(showsSinusoid)
	}
	f.unreadable = f.obstacle()
	if w.firstBaseline == 0 && f.unreadable == "" && f.baseline >= bradycardia {
		w.firstBaseline = f.baseline
	}
	return f
}

func (f *findings) obstacle() string {
	span := min(f.now, 30*minute)
	switch {
	case f.now < 10*minute && !f.acute():
		return "there are fewer than 10 minutes of trace"
	case math.IsNaN(f.baseline) || math.IsNaN(f.variability):
		return "there is too little heart rate signal in the last 10 minutes"
	case float64(f.w.seen(f.now-span, f.now)) < leastSignal*float64(span) && !f.acute() && f.w.seen(f.now-10*minute, f.now) < 8*minute:
		return "too much of the heart rate signal is lost"
	case f.variability == 0 && f.w.isFlat(f.now-10*minute, f.now):
		return "the heart rate is a flat line, which no heart draws"
	}
	return ""
}

// acute reports a prolonged deceleration, which needs no more trace than itself to be read.
func (f *findings) acute() bool { return count(f.decelerations(10*minute), isProlonged) > 0 }

func (w *Watcher) isFlat(from, to int) bool {
	low, high := math.Inf(1), math.Inf(-1)
	for _, s := range w.between(from, to) {
		if s.seen {
			low, high = min(low, s.rate), max(high, s.rate)
		}
	}
	return high-low < 0.01
}

// decelerations returns those that reach into the last so many seconds.
func (f *findings) decelerations(span int) []deceleration {
	return overlapping(f.w.decelerations, f.now-span, f.now)
}

// accelerations counts those of the last so many seconds.
func (f *findings) accelerations(span int) int {
	return len(peaking(f.w.accelerations, f.now-span, f.now))
}

// longestDeceleration returns the length of the longest in the last so many seconds.
func (f *findings) longestDeceleration(span int) (length int) {
	for _, d := range f.decelerations(span) {
		length = max(length, d.length())
	}
	return length
}

// share returns the share of the contractions in a span that brought a deceleration of some
// sort. It is 0 if there were too few of those to call them a pattern.
func (f *findings) share(from, to int, sort func(deceleration) bool) float64 {
	from = max(from, 0)
	w := f.w
	met := 0
	for _, d := range peaking(w.decelerations, from, to) {
		if sort(d) {
			met += max(1, len(peaking(w.contractions, d.start, d.end-minute/2)))
		}
	}
	if met < leastRepeats {
		return 0
	}
	// A contraction tells nothing if the heart rate was lost, or has yet to answer it.
	chances := count(peaking(w.contractions, from, to-minute/2), func(c contraction) bool {
		return w.seen(c.peak-minute/2, c.peak+minute/2) >= minute/2
	})
	return float64(met) / max(float64(chances), float64(w.seen(from, to))/usualInterval)
}

// repetitive reports decelerations of some sort with more than half of the contractions (FIGO, NICE): those of the
// last 30 minutes, or already those of the last 15.
func (f *findings) repetitive(sort func(deceleration) bool) bool {
	return f.share(f.now-30*minute, f.now, sort) > 0.5 || f.repetitiveBefore(f.now, sort)
}

// wasRepetitive reports that they were so in any 15 of the last 30 minutes.
func (f *findings) wasRepetitive(sort func(deceleration) bool) bool {
	for end := f.now; end >= f.now-15*minute; end -= minute {
		if f.repetitiveBefore(end, sort) {
			return true
		}
	}
	return false
}

// repetitiveBefore judges by the 15 minutes before a time. So short a run must be beyond doubt: each deceleration is
// whole, or very deep, for a Doppler often loses the heart in those.
func (f *findings) repetitiveBefore(end int, sort func(deceleration) bool) bool {
	return f.share(end-15*minute, end, func(d deceleration) bool { return (d.whole || d.size > widestSwing) && sort(d) }) > 0.5
}

// recurrent reports them with at least half of the contractions in 20 minutes (NICHD).
func (f *findings) recurrent(sort func(deceleration) bool) bool {
	return f.share(f.now-20*minute, f.now, sort) >= 0.5
}

// repetitiveFor returns for how long decelerations of some sort have been repetitive, or 0.
func (f *findings) repetitiveFor(sort func(deceleration) bool) int {
	if count(f.decelerations(30*minute), sort) == 0 || !f.repetitive(sort) {
		return 0
	}
	for _, d := range f.decelerations(hour) {
		since := d.start - minute // takes in its contraction
		if sort(d) && count(overlapping(f.w.decelerations, d.start, d.start+10*minute), sort) > 1 && f.share(since, f.now, sort) > 0.5 {
			return f.now - d.start
		}
	}
	return 0
}

// presentFor returns for how long decelerations of some sort have been coming, none more than
// 15 minutes after the last.
func (f *findings) presentFor(sort func(deceleration) bool) int {
	since := f.now
	for _, d := range slices.Backward(f.decelerations(hour)) {
		if sort(d) && since-d.end <= 15*minute {
			since = d.start
		}
	}
	return f.now - since
}

// timeInDecelerations is how many of the last so many seconds were spent in any but early ones.
func (f *findings) timeInDecelerations(span int) (seconds int) {
	for _, d := range f.decelerations(span) {
		if !isEarly(d) {
			seconds += d.end - max(d.start, f.now-span)
		}
	}
	return seconds
}
