package ctg

import "slices"

const (
	// An excursion lasts while the rate's course is more than edge bpm from the baseline, and on
	// down its flanks to foot bpm.
	edge = 4
	foot = 2
	// Two excursions are told apart if the rate comes back to within this share of the smaller.
	partingShare = 0.25
	// The least share of an excursion that must have been measured, not bridged.
	leastSeen = 0.4
	// Anything longer is a change of baseline.
	longestExcursion = 10 * minute
)

type acceleration struct {
	wave
	beats float64 // gained
}

func (x acceleration) event() Event { return x.as(Acceleration) }

// side follows the rate on one side of the baseline.
type side struct {
	sign float64 // +1 above, -1 below
	wait int     // seconds of trace that must follow an excursion before it is over
	// from is the time up to which its excursions have been dealt with.
	from int
	// away is the length of an excursion that goes on, or 0.
	away int
	// distance is that of the rate's course from the baseline, bpm, in each second since origin.
	distance []float64
	origin   int
}

// excursion is a stretch in which the rate stays to one side of the baseline. Its size is that of
// its furthest second.
type excursion struct {
	wave
	side     *side
	distance []float64 // of the rate's course from the baseline in each second, bpm
	bulk     float64   // the greatest of those
	beats    float64   // gained or lost
	core     int       // seconds spent clear of the baseline
	seen     float64   // the share of it that was measured, not bridged
}

func (x excursion) isWhole() bool { return x.seen > 0.95 }

// findExcursions deals with the accelerations and decelerations that have ended since the last glance, and with
// a deceleration that goes on. At the end of a trace, nothing is left waiting.
func (w *Watcher) findExcursions(atEnd bool) {
	w.follow(&w.falls, atEnd, w.noteDeceleration)
	// No class cites an acceleration, so one may count at once and be judged again as the baseline settles.
	w.accelerations = w.accelerations[:countBefore(w.accelerations, w.rises.from)]
	w.follow(&w.rises, atEnd, func(x excursion, over bool) {
		if over || w.now()-x.end >= glance {
			w.noteAcceleration(x)
		}
	})
}

// follow offers each excursion on one side to note, until it is over.
func (w *Watcher) follow(s *side, atEnd bool, note func(x excursion, over bool)) {
	s.origin, s.distance = max(s.from, w.now()-2*longestExcursion), s.distance[:0]
	for t := s.origin; t < w.now(); t++ {
		s.distance = append(s.distance, s.sign*(w.seconds[t].course-w.baselineAt(t)))
	}
	// The last minute is looked at again, for it may hold the start of an excursion, or a gap that will be filled.
	const unsure = longestBridge + probation
	done, pending := s.origin, w.now()-unsure
	s.away = 0
	for start, end := 0, 0; start < len(s.distance); start = end + 1 {
		for end = start; end < len(s.distance) && s.distance[end] > edge; {
			end++
		}
		w.part(s, start, end, func(x excursion) {
			over := atEnd || w.seen(x.end, w.now()) >= s.wait || w.now()-x.end > unsure+s.wait
			note(x, over)
			switch {
			case !over:
				if pending = min(pending, x.start-1); x.end > w.now()-minute/2 {
					s.away = x.length()
				}
			case x.length() > reluctance && x.bulk >= leastSize && !w.comesBack(x) && w.isUncounted(x):
				// It ended because the baseline followed it, and so it should have from the start.
				w.levelSince, w.redraw = x.start, true
				fallthrough
			default:
				done = x.end
			}
		})
	}
	s.from = max(done, pending)
}

func (w *Watcher) isUncounted(x excursion) bool {
	return x.side == &w.rises || len(overlapping(w.decelerations, x.start, x.end)) == 0
}

// part hands on a stretch as one excursion, or as several if the rate all but returns in between.
func (w *Watcher) part(s *side, start, end int, found func(excursion)) {
	if end-start < leastPreterm {
		return
	}
	stretch := s.distance[start:end]
	peak := slices.Index(stretch, slices.Max(stretch))
	first, last := start+reach(stretch, peak, -1), start+reach(stretch, peak, +1)
	w.part(s, start, first, found)
	x := w.measure(s, s.footOf(first, -1), s.footOf(last, +1))
	x.core = last + 1 - first
	found(x)
	w.part(s, last+1, end, found)
}

// reach walks away from a peak, and returns the last index that belongs to its excursion.
func reach(distance []float64, peak, step int) int {
	closest, i := peak, peak
	for ; i+step >= 0 && i+step < len(distance); i += step {
		d := distance[i+step]
		if d < distance[closest] {
			closest = i + step
		}
		if distance[closest] < partingShare*d {
			return closest
		}
	}
	return i
}

// footOf follows the distance downhill from an index towards the baseline.
func (s *side) footOf(i, step int) int {
	d := s.distance
	for i+step >= 0 && i+step < len(d) && d[i+step] > foot && d[i+step] < d[i] {
		i += step
	}
	return i
}

// measure makes an excursion of a stretch of a side's distance.
func (w *Watcher) measure(s *side, first, last int) excursion {
	x := excursion{side: s, core: last + 1 - first, distance: s.distance[first : last+1]}
	x.start, x.peak, x.end = s.origin+first, s.origin+first, s.origin+last+1
	for i, second := range w.between(x.start, x.end) {
		x.bulk, x.beats = max(x.bulk, x.distance[i]), x.beats+x.distance[i]
		if size := x.distance[i] + float64(s.sign*(second.rate-second.course)); size > x.size {
			x.peak, x.size = x.start+i, size
		}
	}
	x.beats /= minute
	x.seen = float64(w.seen(x.start, x.end)) / float64(x.length())
	return x
}

// span returns the first and the last index of an excursion at which something holds, as it must at its furthest.
func (x excursion) span(holds func(i int) bool) (first, last int) {
	for !holds(first) {
		first++
	}
	for last = len(x.distance) - 1; !holds(last); {
		last--
	}
	return first, last
}

// trimmed cuts off the ends of a long dip where the rate is halfway back and in the normal range, but keeps any part
// that has been counted. The rate often idles below the baseline, or settles at another, and that is no deceleration.
func (w *Watcher) trimmed(x excursion, counted *wave) excursion {
	if x.length() < nichdProlongedFrom {
		return x
	}
	s, offset := x.side, x.start-x.side.origin
	first, last := x.span(func(i int) bool {
		return 2*x.distance[i] >= x.bulk || x.distance[i] >= leastSize && w.seconds[x.start+i].course < bradycardia
	})
	first, last = s.footOf(offset+first, -1), s.footOf(offset+last, +1)
	if counted != nil {
		first, last = min(first, counted.start-s.origin), max(last, counted.end-1-s.origin)
	}
	return w.measure(s, max(first, offset), min(last, offset+len(x.distance)-1))
}
