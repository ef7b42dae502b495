package ctg

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/quantile"
)

// The lengths from which a deceleration is prolonged.
const (
	prolongedFrom      = 3 * minute // FIGO, NICE
	nichdProlongedFrom = 2 * minute
)

const (
	// A flank that takes the guidelines' 30 s passes from a fifth to four fifths of the depth in 12 s if it is
	// rounded (sin²), and in 18 s if it is straight. That middle part is what noise disturbs least. A return is held
	// to the longer time, since a slow one is so often only the tail of a variable deceleration.
	gradualFall     = 12
	gradualRecovery = 17
	// Slopes over that part, in bpm/s.
	sag    = 1.3
	plunge = 2.7
	// A late deceleration's trough lags the contraction's peak by more than this many seconds (NICE),
	lateLag = 20
	// and its end that of the contraction by more than this.
	lateEnd = 15
	// An early deceleration is no deeper than this, in bpm, and no shorter, in seconds.
	deepestEarly  = 45
	shortestEarly = 35
	// Timing is sure only against a contraction of this height, in the toco's units.
	clearContraction = 30
)

type deceleration struct {
	wave
	// kind is its type in the terms of FIGO and NICE, and nichdKind in those of NICHD.
	kind, nichdKind string
	nadir           float64 // bpm
	level           float64 // the mean rate, bpm
	whole           bool    // hardly any of it is bridged, so its shape is its own
	plain           bool    // see Watcher.isPlain
	ongoing         bool    // the rate has not been seen to return
	// fall and recovery are the seconds spent between a fifth and four fifths of the depth.
	fall, recovery int
	slope          float64 // of that fall, bpm/s
	// floor is the time between the two, and floorBand the variability there, or NaN if that is too short to tell.
	floor     int
	floorBand float64
	trough    int // the middle of its deeper half
	// paired says that it came with a contraction, whose peak its trough followed by lag seconds.
	paired bool
	lag    int
	// delayed says that it had the timing of a late deceleration.
	delayed bool
}

func isEarly(d deceleration) bool     { return d.kind == Early }
func isLate(d deceleration) bool      { return d.kind == Late }
func isVariable(d deceleration) bool  { return d.kind == Variable }
func isProlonged(d deceleration) bool { return d.kind == Prolonged }
func isAny(deceleration) bool         { return true }

func (d deceleration) event() Event {
	e := d.as(Deceleration)
	e.Type, e.Depth, e.Height, e.Nadir = d.kind, e.Height, 0, float64(rounded(d.nadir, 10))
	if d.nichdKind != d.kind {
		e.NICHDType = d.nichdKind
	}
	if d.paired {
		e.Lag = new(float64(d.lag))
	}
	return e
}

// describe measures a deceleration's shape and timing, and gives it its types.
func (w *Watcher) describe(x excursion) deceleration {
	d := deceleration{wave: x.wave, nadir: w.seconds[x.peak].rate, whole: x.isWhole(), plain: w.isPlain(x)}
	var level, middle mean
	for i, depth := range x.distance {
		level.add(w.seconds[x.start+i].rate)
		if excess := depth - float64(x.bulk/2); excess > 0 {
			middle.addWeighted(float64(i), excess)
		}
	}
	d.level, d.trough = level.value(), x.start+int(math.Round(middle.value()))

	first, last := x.span(func(i int) bool { return x.distance[i] >= 0.8*x.bulk })
	onFlank := func(depth float64) bool { return depth >= 0.2*x.bulk }
	d.fall, d.recovery = count(x.distance[:first], onFlank), count(x.distance[last+1:], onFlank)
	d.slope = 0.6 * x.bulk / float64(d.fall+1)
	d.floor, d.floorBand = last+1-first, w.bandWithin(x.start+first+rateSmoothing, x.start+last+1-rateSmoothing)

	c, paired := w.contractionBehind(x.start, d.trough)
	if paired {
		d.paired, d.lag = true, d.trough-c.peak
		d.delayed = d.lag > lateLag && x.start+last+d.recovery > c.end+lateEnd
	}
	mirrors := paired && max(d.lag, -d.lag) <= lateLag && d.size <= deepestEarly && d.length() >= shortestEarly
	switch {
	case d.length() >= prolongedFrom:
		d.setKind(Prolonged)
	case w.provesLate(d, c):
		d.setKind(Late)
	case mirrors && d.nearlyGradual():
		d.setKind(Early)
	default:
		d.setKind(Variable)
	}
	return d
}

func (d *deceleration) setKind(kind string) {
	switch d.kind, d.nichdKind = kind, kind; {
	case d.length() >= nichdProlongedFrom:
		d.nichdKind = Prolonged
	case kind == Late && !d.nearlyGradual():
		d.nichdKind = Variable
	}
}

// bandWithin is the variability of a stretch of trace, minute by minute.
func (w *Watcher) bandWithin(from, to int) float64 {
	var room [2 * longestExcursion / minute]float64
	bands := room[:0]
	for t := from; t+minute/2 <= to; t += minute {
		if band := bandwidth(w.ratesIn(t, min(t+minute, to))); !math.IsNaN(band) {
			bands = append(bands, band)
		}
	}
	return quantile.Median(bands)
}

// abrupt tells a sudden fall from a gradual one. The guidelines go by time alone, which would call
// a short, gentle sag abrupt, and a plunge gradual if only it went deep enough.
func (d deceleration) abrupt() bool {
	return d.slope >= plunge || d.fall < gradualFall && d.slope >= sag
}

// nearlyGradual allows for noise, which can steepen the fall of a dip whose timing is right.
func (d deceleration) nearlyGradual() bool {
	return !d.abrupt() || d.slope < 1.5*sag && 3*d.fall >= 2*gradualFall
}

// uShaped is FIGO's shape of a late deceleration: a gradual fall, a gradual return, or reduced variability inside.
func (d deceleration) uShaped() bool {
	return d.whole && (!d.abrupt() || d.recovery >= gradualRecovery || d.floorBand < reducedBelow)
}

// periodic reports a dip whose timing ties it to a contraction.
func (d deceleration) periodic() bool { return d.paired && d.lag > -15 && d.lag < minute }

// provesLate weighs the evidence that a deceleration is late. On a real toco many a dip comes after some peak by
// chance, and one late deceleration is enough for NICE's worst class. So shape and timing need support: a plain dip
// after a clear contraction, or another just like it, and one more of those if the baby has been accelerating.
func (w *Watcher) provesLate(d deceleration, c contraction) bool {
	earlier := peaking(w.decelerations, d.start-10*minute, d.start)
	if d.paired && d.lag > lateLag && count(earlier, isLate) > 0 {
		return true
	}
	support := count(earlier, d.repeats)
	if d.plain && c.size >= clearContraction {
		support++
	}
	if len(peaking(w.accelerations, d.start-20*minute, d.start)) > 0 {
		support--
	}
	return d.delayed && d.uShaped() && support > 0
}

// mayBeLate reports a deceleration that has the shape and the lag of a late one, and has not proved to be.
func mayBeLate(d deceleration) bool {
	return isVariable(d) && d.uShaped() && d.paired && d.lag > lateLag
}

func (d deceleration) repeats(earlier deceleration) bool {
	return mayBeLate(earlier) && max(earlier.lag-d.lag, d.lag-earlier.lag) < 15
}

// confirmLate gives a late deceleration's type to those that it repeats.
func (w *Watcher) confirmLate(d deceleration) {
	earlier := peaking(w.decelerations, d.start-10*minute, d.start)
	for i, e := range earlier {
		if d.repeats(e) {
			earlier[i].setKind(Late)
		}
	}
}
