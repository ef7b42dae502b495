package ctg

import (
	"math"
	"slices"
)

const (
	// An excursion lasts while the rate's course is more than edge bpm from the baseline, and on
	// down its flanks to foot bpm.
	edge = 4
	foot = 2
	// Two excursions are told apart if the rate comes back to within this share of the smaller.
	partingShare = 0.25
	// The least share of an excursion that must have been measured, not bridged.
	leastSeen = 0.4
)

type acceleration struct{ wave }

func (x acceleration) event() Event { return x.as(Acceleration) }

// excursion is a stretch in which the rate stays to one side of the baseline. Its size is that of
// its furthest second.
type excursion struct {
	wave
	distance []float64 // of the rate's course from the baseline in each second, bpm
	bulk     float64   // the greatest of those
	beats    float64   // gained or lost
	core     int       // seconds spent clear of the baseline
	seen     float64   // the share of it that was measured, not bridged
}

// findExcursions finds the accelerations and decelerations anew where they are not yet settled.
func (w *Watcher) findExcursions() {
	w.accelerations = w.accelerations[:countBefore(w.accelerations, w.settled)]
	w.decelerations = w.decelerations[:countBefore(w.decelerations, w.settled)]

	w.distance = w.distance[:0]
	for t := w.settled; t < w.now(); t++ {
		w.distance = append(w.distance, w.baselineAt(t)-w.seconds[t].course)
	}
	w.scan(w.noteDeceleration)
	for i := range w.distance {
		w.distance[i] = -w.distance[i]
	}
	w.scan(w.noteAcceleration)
}

// scan hands on each excursion in w.distance, in order of time.
func (w *Watcher) scan(found func(excursion)) {
	for start, end := 0, 0; start < len(w.distance); start = end + 1 {
		for end = start; end < len(w.distance) && w.distance[end] > edge; {
			end++
		}
		w.part(start, end, found)
	}
}

// part hands on a stretch as one excursion, or as several if the rate all but returns in between.
func (w *Watcher) part(start, end int, found func(excursion)) {
	if end-start < leastPreterm {
		return
	}
	stretch := w.distance[start:end]
	peak := slices.Index(stretch, slices.Max(stretch))
	first, last := start+reach(stretch, peak, -1), start+reach(stretch, peak, +1)
	w.part(start, first, found)
	x := w.measure(w.footOf(first, -1), w.footOf(last, +1))
	if x.core = last + 1 - first; x.seen >= leastSeen {
		found(x)
	}
	w.part(last+1, end, found)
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

// footOf follows w.distance downhill from an index towards the baseline.
func (w *Watcher) footOf(i, step int) int {
	for i+step >= 0 && i+step < len(w.distance) && w.distance[i+step] > foot && w.distance[i+step] < w.distance[i] {
		i += step
	}
	return i
}

// measure makes an excursion of a stretch of w.distance.
func (w *Watcher) measure(first, last int) excursion {
	x := excursion{core: last + 1 - first, bulk: slices.Max(w.distance[first : last+1])}
	x.start, x.end, x.distance = w.settled+first, w.settled+last+1, w.distance[first:last+1]
	side := math.Copysign(1, w.seconds[x.start].course-w.baselineAt(x.start))
	for i, s := range w.between(x.start, x.end) {
		x.beats += x.distance[i] / minute
		if size := x.distance[i] + float64(side*(s.rate-s.course)); size > x.size {
			x.peak, x.size = x.start+i, size
		}
	}
	x.seen = float64(w.seen(x.start, x.end)) / float64(x.length())
	return x
}

// belowFormerLevel cuts a long dip down to the part that lies below the baseline that it left. The
// rate often rebounds to a higher one, and the climb to that is no part of the deceleration.
func (w *Watcher) belowFormerLevel(x excursion) excursion {
	level := w.baselineAt(max(0, x.start-minute))
	isBelow := func(s second) bool { return s.course < level-edge }
	first := slices.IndexFunc(w.between(x.start, x.end), isBelow)
	if first < 0 {
		return excursion{}
	}
	end := x.end
	for !isBelow(w.seconds[end-1]) {
		end--
	}
	return w.measure(x.start+first-w.settled, end-1-w.settled)
}
