package ctg

import "math"

const (
	// The toco is averaged over this many seconds to either side.
	tocoSmoothing = 8
	// A contraction rises at least this far above the troughs beside it, in the toco's units,
	leastRise = 10
	// and stays above half of that for at least this many seconds.
	leastWidth = 15
	// Its peak is the highest point within peakApart, and its feet lie within footReach.
	peakApart = 30
	footReach = 100
)

type contraction struct{ wave }

func (c contraction) event() Event { return c.as(Contraction) }

// isPressure tells a toco reading from a missing one.
func isPressure(x float64) bool { return math.Abs(x) < 1000 }

// smoothActivity works out the uterine activity of the new seconds, and of those just before.
func (w *Watcher) smoothActivity(known int) {
	const n = tocoSmoothing
	for t := max(0, known-n); t < len(w.seconds); t++ {
		var m mean
		for _, s := range w.between(t-n, t+n+1) {
			if !math.IsNaN(s.toco) {
				m.add(s.toco)
			}
		}
		w.seconds[t].activity = m.value()
	}
}

// findContractions finds anew the contractions whose far foot may not have been written yet.
func (w *Watcher) findContractions() {
	from := max(0, w.now()-footReach-tocoSmoothing-minute-1)
	w.contractions = w.contractions[:countBefore(w.contractions, from)]
	for t := from; t < w.now(); t++ {
		if !w.isSummit(t) {
			continue
		}
		if c, ok := w.contractionAt(t); ok {
			if n := len(w.contractions); n > 0 {
				last := &w.contractions[n-1]
				if last.end > c.peak { // they are coupled
					last.end = w.troughBetween(last.peak, c.peak)
				}
				c.start = max(c.start, last.end)
			}
			w.contractions = append(w.contractions, c)
		}
	}
}

// troughBetween returns the second of least activity from one peak to the next.
func (w *Watcher) troughBetween(from, to int) int {
	trough := from
	for t := from; t < to; t++ {
		if w.seconds[t].activity < w.seconds[trough].activity {
			trough = t
		}
	}
	return trough
}

// isSummit reports whether a second is the first highest one in its neighbourhood.
func (w *Watcher) isSummit(t int) bool {
	top := w.seconds[t].activity
	for i := 1; i <= peakApart; i++ {
		if t-i >= 0 && w.seconds[t-i].activity >= top || t+i < len(w.seconds) && w.seconds[t+i].activity > top {
			return false
		}
	}
	return !math.IsNaN(top)
}

func (w *Watcher) contractionAt(summit int) (contraction, bool) {
	top := w.seconds[summit].activity
	before, after := top-w.foot(summit, -1), top-w.foot(summit, +1)
	if min(before, after) < leastRise {
		return contraction{}, false
	}
	crossing := func(step int, drop float64) int {
		t := summit
		for w.seconds[t].activity > top-drop {
			t += step
		}
		return t
	}
	half := float64(min(before, after) / 2)
	up, down := crossing(-1, half), crossing(+1, half)
	return contraction{wave{
		start: crossing(-1, float64(0.9*before)), end: crossing(+1, float64(0.9*after)),
		peak: summit, size: max(before, after),
	}}, down-up >= leastWidth
}

// foot returns the lowest activity to one side of a summit, short of any higher ground.
func (w *Watcher) foot(summit, step int) float64 {
	top := w.seconds[summit].activity
	lowest := top
	for i, t := 0, summit; i < footReach && t >= 0 && t < len(w.seconds) && w.seconds[t].activity <= top; i, t = i+1, t+step {
		lowest = min(lowest, w.seconds[t].activity)
	}
	return lowest
}

// contractionBehind returns the contraction that a deceleration belongs to: the last that peaked
// before, or only a little after, its trough.
func (w *Watcher) contractionBehind(start, trough int) (contraction, bool) {
	near := peaking(w.contractions, min(start-minute, trough-90), trough+30)
	if len(near) == 0 {
		return contraction{}, false
	}
	return near[len(near)-1], true
}

// tocoSeen counts the seconds of a span that lie in minutes when the toco was working.
func (w *Watcher) tocoSeen(from, to int) (seconds int) {
	for m := max(from, 0) / minute; m*minute < to && len(w.minutes) > 0; m++ {
		if w.minutes[min(m, len(w.minutes)-1)].hasToco {
			seconds += min(to, (m+1)*minute) - max(from, m*minute)
		}
	}
	return seconds
}

// tocoWorks reports whether the toco has left zero in the five minutes before a time, and was
// there at all in the last of them. A toco that is off or unplugged reads 0, but so does one that
// was zeroed too high, so only a long run of zeros counts as loss.
func (w *Watcher) tocoWorks(t int) bool {
	return count(w.between(t-minute, t), func(s second) bool { return !math.IsNaN(s.toco) }) > minute/2 &&
		count(w.between(t-5*minute, t), func(s second) bool { return math.Abs(s.toco) > 0 }) > 0
}

// contractionRate is the number of contractions in 10 minutes of working toco. It is NaN if the
// toco was off for most of the span.
func (w *Watcher) contractionRate(from, to int) float64 {
	seen := w.tocoSeen(from, to)
	if 2*seen <= to-from {
		return math.NaN()
	}
	return float64(len(peaking(w.contractions, from, to))*10*minute) / float64(seen)
}

// tachysystole is more than five contractions in 10 minutes, over the 30 minutes before a time or
// in each of the last two periods of 10 (FIGO).
func (w *Watcher) tachysystole(t int) bool {
	in := func(from, to int) int { return len(peaking(w.contractions, t-from*minute, t-to*minute)) }
	return in(30, 0) > 15 || in(20, 10) > 5 && in(10, 0) > 5
}
