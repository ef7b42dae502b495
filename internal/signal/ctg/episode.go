package ctg

import (
	"cmp"
	"math"
	"slices"
)

// Kinds of episode.
const (
	SignalLoss   = "signal_loss"
	Tachysystole = "tachysystole"
	Sinusoidal   = "sinusoidal"
	Saltatory    = "saltatory"
	QuietSleep   = "quiet_sleep"
	ActiveSleep  = "active_sleep"
)

// Episode is a state that lasts for minutes. Times are in seconds.
type Episode struct {
	Kind  string  `json:"kind"`
	Start float64 `json:"start_s"`
	End   float64 `json:"end_s"`
}

// longestQuietSleep is where FIGO and NICE stop putting a narrow band down to sleep.
const longestQuietSleep = 50 * minute

func (a *Analysis) listEpisodes(w *Watcher) {
	a.Episodes = []Episode{}
	// list adds each run of steps in which a state holds, if its length is within bounds.
	list := func(kind string, step, shortest, longest int, holds func(t int) bool) {
		for start, end := 0, 0; start < w.now(); start = end + step {
			for end = start; end+step <= w.now() && holds(end); {
				end += step
			}
			if end-start >= shortest && end-start <= longest && float64(end) > a.From {
				a.Episodes = append(a.Episodes, Episode{kind, float64(start), float64(end)})
			}
		}
	}
	const unlimited = math.MaxInt
	list(SignalLoss, 1, minute, unlimited, func(t int) bool { return !w.seconds[t].seen })
	list(Tachysystole, minute, 15*minute, unlimited, func(t int) bool {
		return len(peaking(w.contractions, t-10*minute, t+10*minute)) > 10
	})
	list(Sinusoidal, minute, 10*minute, unlimited, func(t int) bool { return w.mostly(t, showsSinusoid) })
	list(Saltatory, minute, 3*minute, unlimited, func(t int) bool { return w.mostly(t, showsMarked) })
	list(QuietSleep, minute, 10*minute, longestQuietSleep, func(t int) bool { return w.sleep(t) == QuietSleep })
	list(ActiveSleep, minute, 10*minute, unlimited, func(t int) bool { return w.sleep(t) == ActiveSleep })
	slices.SortStableFunc(a.Episodes, func(x, y Episode) int { return cmp.Compare(x.Start, y.Start) })
}

// mostly reports whether most of the five minutes around the one starting at t show a state.
func (w *Watcher) mostly(t int, shows func(minuteOfTrace) (state, telling bool)) bool {
	around := w.minutesIn(t-2*minute, t+3*minute)
	return 2*count(around, func(m minuteOfTrace) bool { state, _ := shows(m); return state }) > len(around)
}

// sleep names the state that the heart rate suggests around the minute starting at t, after
// Nijhuis's patterns: a narrow band with at most a stray acceleration is quiet sleep, and a wider
// band or frequent accelerations is active sleep. Other patterns are neither.
func (w *Watcher) sleep(t int) string {
	const narrow = 8 // bpm
	from, to := t-4*minute, t+5*minute
	band, accelerations := w.variability(from, to), len(peaking(w.accelerations, from, to))
	switch {
	case w.seen(t, t+minute) == 0 || w.mostly(t, showsSinusoid) || !(band >= absentBelow && band <= markedAbove):
		return ""
	case count(overlapping(w.decelerations, from, to), func(d deceleration) bool { return !isEarly(d) }) > 1:
		return ""
	case band >= narrow || accelerations > 1:
		return ActiveSleep
	}
	return QuietSleep
}
