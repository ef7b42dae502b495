package ctg

import (
	"math"
	"slices"
)

// prolongedFrom is the length from which a deceleration is prolonged (FIGO, NICE).
const prolongedFrom = 3 * minute

const (
	// A sin² dip that takes the guidelines' 30 s to its nadir passes from a fifth to four fifths
	// of its depth in 12 s. That middle part is what noise disturbs least.
	gradualFlank = 12
	// Slopes over that part, in bpm/s.
	sag    = 1.3
	plunge = 2.7
	// A trough that lags the contraction's peak by more than this many seconds is late.
	lateLag = 18
	// An early deceleration is no deeper than this, in bpm, and no shorter, in seconds.
	deepestEarly  = 45
	shortestEarly = 35
)

type deceleration struct {
	wave
	kind    string
	nadir   float64 // bpm
	level   float64 // the mean rate, bpm
	ongoing bool    // the rate has not been seen to return
	// stillDown says that the trace ends near its deepest.
	stillDown bool
	// fall and recovery are the seconds spent between a fifth and four fifths of the depth.
	fall, recovery int
	slope          float64 // of that fall, bpm/s
	// ripple is the mean change from second to second in the trough, bpm.
	ripple float64
	trough int // the middle of its deeper half
	// paired says that it came with a contraction, whose peak its trough followed by lag seconds.
	paired bool
	lag    int
}

func isEarly(d deceleration) bool     { return d.kind == Early }
func isLate(d deceleration) bool      { return d.kind == Late }
func isVariable(d deceleration) bool  { return d.kind == Variable }
func isProlonged(d deceleration) bool { return d.kind == Prolonged }
func isAny(deceleration) bool         { return true }

func (d deceleration) event() Event {
	e := d.as(Deceleration)
	e.Type, e.Depth, e.Height, e.Nadir = d.kind, e.Height, 0, float64(rounded(d.nadir, 10))
	if d.paired {
		e.Lag = new(float64(d.lag))
	}
	return e
}

// describe measures a deceleration's shape and timing, and gives it its type.
func (w *Watcher) describe(x excursion) deceleration {
	d := deceleration{wave: x.wave, nadir: w.seconds[x.peak].rate}
	d.ongoing = w.seen(x.end, min(x.end+minute, w.now())) == 0
	d.stillDown = x.end > w.now()-glance && x.distance[len(x.distance)-1] > 0.7*x.bulk

	var level, ripple, middle mean
	for i, depth := range x.distance {
		t := x.start + i
		level.add(w.seconds[t].rate)
		if excess := depth - float64(x.bulk/2); excess > 0 {
			middle.addWeighted(float64(i), excess)
			if i > 0 && w.seconds[t].seen {
				ripple.add(math.Abs(w.seconds[t].rate - w.seconds[t-1].rate))
			}
		}
	}
	d.level, d.ripple = level.value(), ripple.value()
	d.fall, d.recovery = flanks(x.distance, x.bulk)
	d.slope = 0.6 * x.bulk / float64(d.fall+1)

	d.trough = x.start + int(math.Round(middle.value()))
	if c, ok := w.contractionBehind(x.start, d.trough); ok {
		d.paired, d.lag = true, d.trough-c.peak
	}
	d.kind = d.classify()
	return d
}

// flanks times the way down and the way up, each between a fifth and four fifths of the depth.
func flanks(distance []float64, depth float64) (fall, recovery int) {
	deep := func(d float64) bool { return d >= 0.8*depth }
	onFlank := func(d float64) bool { return d >= 0.2*depth }
	last := len(distance) - 1
	for !deep(distance[last]) {
		last--
	}
	return count(distance[:slices.IndexFunc(distance, deep)], onFlank), count(distance[last+1:], onFlank)
}

// abrupt tells a sudden fall from a gradual one. The guidelines go by time alone, which would call
// a short, gentle sag abrupt, and a plunge gradual if only it went deep enough.
func (d deceleration) abrupt() bool {
	return d.slope >= plunge || d.fall < gradualFlank && d.slope >= sag
}

func (d deceleration) classify() string {
	// Noise can steepen one flank of a gradual dip, so the rest of its shape has a say.
	slowToRecover := d.slope < plunge && d.recovery >= 2*gradualFlank
	nearlyGradual := d.slope < 1.5*sag && 3*d.fall >= 2*gradualFlank
	mirrors := max(d.lag, -d.lag) <= lateLag && d.size <= deepestEarly && d.length() >= shortestEarly
	switch {
	case d.length() >= prolongedFrom:
		return Prolonged
	case d.stillDown:
		return Variable
	case d.paired && d.lag > lateLag && (!d.abrupt() || slowToRecover):
		return Late
	case d.paired && mirrors && (!d.abrupt() || nearlyGradual):
		return Early
	}
	return Variable
}

// tooSoonToType reports a gradual dip whose timing is yet to show.
func (d deceleration) tooSoonToType() bool {
	return d.stillDown && d.slope < plunge && d.length() < 2*minute
}
