package ctg

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

const (
	// longestBridge is the longest gap in the heart rate that the eye carries an event across.
	longestBridge = 45
	// The rate's course is its mean over this many seconds to either side.
	rateSmoothing = 4
)

// second is one second of trace, which is about the finest detail that paper shows.
type second struct {
	rate float64 // bpm; NaN in a gap too long to bridge
	seen bool    // the rate was measured, not bridged
	// seenBefore counts the earlier seconds that were, so that any span is counted at once.
	seenBefore int
	// course is the rate without its fine variability: the line that the eye follows.
	course float64
	toco   float64 // NaN if missing
	// activity is the toco without the ripple of breathing and pushing.
	activity float64
}

func (s second) isBridged() bool { return !s.seen && !math.IsNaN(s.rate) }

func (s second) seenUpTo() int {
	if s.seen {
		return s.seenBefore + 1
	}
	return s.seenBefore
}

// digestSeconds brings the seconds up to date. The sieve may have released samples since the last
// time, and a gap may have closed, so it goes back over as much as those reach.
func (w *Watcher) digestSeconds() {
	from := max(0, w.digested-(w.sieve.released+trace.Hz-1)/trace.Hz)
	end := len(w.fhr) / trace.Hz * trace.Hz
	for t := from; t < w.now(); t++ {
		s := &w.seconds[t]
		s.rate = meanOf(w.fhr[end-(w.now()-t)*trace.Hz:][:trace.Hz], isSignal)
		s.seen = !math.IsNaN(s.rate)
		if t > 0 {
			s.seenBefore = w.seconds[t-1].seenUpTo()
		}
	}
	for oldest := max(0, from-longestBridge-1); from > oldest; {
		if from--; w.seconds[from].seen {
			break
		}
	}
	bridge(w.seconds[from:])
	for t := max(0, from-rateSmoothing); t < w.now(); t++ {
		w.seconds[t].course = w.courseAt(t)
	}
	w.smoothActivity(w.digested)
	w.digested, w.sieve.released = w.now(), 0
}

func (w *Watcher) courseAt(t int) float64 {
	if math.IsNaN(w.seconds[t].rate) {
		return math.NaN()
	}
	var m mean
	for _, s := range w.between(t-rateSmoothing, t+rateSmoothing+1) {
		if !math.IsNaN(s.rate) {
			m.add(s.rate)
		}
	}
	return m.value()
}

// bridge draws a straight line across each short gap in the heart rate.
func bridge(seconds []second) {
	last := -1
	for t, s := range seconds {
		if !s.seen {
			continue
		}
		if last >= 0 && t-last-1 <= longestBridge {
			for i := last + 1; i < t; i++ {
				seconds[i].rate = portable.Lerp(seconds[last].rate, s.rate, float64(i-last)/float64(t-last))
			}
		}
		last = t
	}
}

// meanOf averages the values that are valid. It is NaN if there are none.
func meanOf(values []float64, valid func(float64) bool) float64 {
	var m mean
	for _, x := range values {
		if valid(x) {
			m.add(x)
		}
	}
	return m.value()
}

// between returns the seconds from one time up to another, as far as there are any.
func (w *Watcher) between(from, to int) []second {
	to = min(max(to, 0), len(w.seconds))
	return w.seconds[min(max(from, 0), to):to]
}

// seen counts the seconds in which the heart rate was measured.
func (w *Watcher) seen(from, to int) int {
	seconds := w.between(from, to)
	if len(seconds) == 0 {
		return 0
	}
	return seconds[len(seconds)-1].seenUpTo() - seconds[0].seenBefore
}
