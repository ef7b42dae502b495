package ctg

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/quantile"
)

// Ordinary variability crosses the guidelines' limits all the time, and clinicians do not mark it.
// This file decides which excursions they would mark.

// What the guidelines ask of an acceleration or a deceleration.
const (
	leastSize   = 15 // bpm
	leastLength = 15 // seconds
	// Before 32 weeks an acceleration needs only 10 bpm for 10 s.
	leastPreterm = 10
	// A dip that comes with each contraction may be shallower: FIGO counts 10 bpm. On a trace so smooth that less
	// is plain to see, it may be as little as the least band of normal variability.
	shallow    = 10
	shallowest = reducedBelow
)

// Chosen on the tuning part of FHRMA and CTU-UHB.
const (
	// A dip this many times as deep as the ripple around it is plain, and needs no further weighing.
	plainRatio = 11
	// Any other must lose this many beats, as weighed by isSalient. One in time with a contraction counts for more.
	leastSalience = 8
	timingBonus   = 1.5
	// An acceleration gains at least leastBeats, and its course stands leastProminence bpm above its surroundings.
	leastBeats      = 3
	leastProminence = 11
	// A rise that touches a deceleration is only its shoulder, unless it gains this many beats.
	largestShoulder = 30
)

const (
	usualRipple = 1.5 // bpm
	// A smooth trace makes a dip no more striking once its ripple is below this, in bpm.
	leastRipple = usualRipple / 2
)

func (w *Watcher) noteAcceleration(x excursion) {
	if x.size < leastPreterm || x.core < leastPreterm || x.seen < leastSeen || x.length() >= longestExcursion {
		return
	}
	enough := w.preterm || x.size >= leastSize && x.core >= leastLength && x.beats >= leastBeats &&
		(x.bulk-w.surroundings(x))*x.seen >= leastProminence
	// What rises from a deep bradycardia is the heart recovering for a moment, and no sign of health.
	found := acceleration{x.wave, x.beats}
	if enough && !w.isShoulder(found) && w.baselineAt(x.start) >= deepBradycardia && w.comesBack(x) {
		w.accelerations = append(w.accelerations, found)
	}
}

// isShoulder reports a small rise beside a deceleration, or one of any size that only joins two.
func (w *Watcher) isShoulder(x acceleration) bool {
	touching := overlapping(w.decelerations, x.start-10, x.end+10)
	return len(touching) > 1 || len(touching) == 1 && x.beats < largestShoulder
}

// noteDeceleration counts a dip if it is a deceleration, or brings one that goes on up to date.
func (w *Watcher) noteDeceleration(x excursion, over bool) {
	if open := w.openDeceleration(); open != nil && x.start < open.end {
		if x.end > open.start {
			*open = w.describe(w.trimmed(x, &open.wave))
			open.ongoing = !over
		}
		return
	}
	x = w.trimmed(x, nil)
	if x.seen < leastSeen || x.core < leastLength || x.size < shallowest || !over && !w.staysDown(x) {
		return
	}
	d := w.describe(x)
	if d.ongoing = !over; over && !w.standsOut(x, d) {
		return
	}
	if isLate(d) {
		w.confirmLate(d)
	}
	w.decelerations = append(w.decelerations, d)
	if n := len(w.accelerations); n > 0 && w.isShoulder(w.accelerations[n-1]) {
		w.accelerations = w.accelerations[:n-1]
	}
}

// openDeceleration returns the one that has been counted while it goes on, if there is one.
func (w *Watcher) openDeceleration() *deceleration {
	if n := len(w.decelerations); n > 0 && w.decelerations[n-1].ongoing && w.decelerations[n-1].end > w.falls.from {
		return &w.decelerations[n-1]
	}
	return nil
}

// staysDown reports a dip that counts before it is over, because it has left the normal range or was seen to fall very
// far. Any other may yet prove to be a change of baseline, or the mother's pulse.
func (w *Watcher) staysDown(x excursion) bool {
	if x.length() < nichdProlongedFrom {
		return false
	}
	var rate, depth mean
	for i := x.length() - minute; i < x.length(); i++ {
		rate.add(w.seconds[x.start+i].course)
		depth.add(x.distance[i])
	}
	leaptIn, _ := w.leaps(x)
	return depth.value() >= leastSize && rate.value() < bradycardia || depth.value() >= widestSwing && !leaptIn
}

// comesBack tells an excursion from a step of the baseline: on both sides the rate is at least halfway back.
func (w *Watcher) comesBack(x excursion) bool {
	backWithin := func(from, to int) bool {
		return w.seen(from, to) == 0 || 0 < count(w.between(from, to), func(s second) bool {
			return 2*x.side.sign*(w.seconds[x.peak].course-s.course) >= x.bulk
		})
	}
	return backWithin(x.start-minute/2, x.start) && backWithin(x.end, x.end+minute/2)
}

// standsOut reports whether a clinician would mark a dip that is over.
func (w *Watcher) standsOut(x excursion, d deceleration) bool {
	if in, out := w.leaps(x); in && out || !w.comesBack(x) {
		return false
	}
	if x.size >= leastSize {
		isDeepEnough := func(depth float64) bool { return depth >= leastSize }
		return d.plain && count(x.distance, isDeepEnough) >= leastLength || w.isSalient(x, d)
	}
	// A shallow dip needs two of three things: to be plain, to be deep enough for FIGO, and to be one of a series.
	plain, deep := d.plain && x.length() >= 2*leastLength, x.size >= shallow && w.isSalient(x, d)
	return d.periodic() && (plain && deep || (plain || deep) && w.echoes(x, d))
}

// isPlain reports a dip that is all there, and far deeper than the trace around it is ragged or off its baseline.
func (w *Watcher) isPlain(x excursion) bool {
	return x.isWhole() && x.bulk-float64(3*max(0, w.surroundings(x))) > plainRatio*w.rippleAround(x)
}

// isSalient reports a dip that strikes the eye. That goes by the beats that it loses clear of its surroundings, which
// count for less where the trace is broken or ragged.
func (w *Watcher) isSalient(x excursion, d deceleration) bool {
	beats := x.beats - float64(max(-edge, w.surroundings(x))*float64(x.length())/minute)
	beats *= x.seen * math.Sqrt(usualRipple/max(leastRipple, w.rippleAround(x)))
	if d.periodic() {
		beats *= timingBonus
	}
	return beats >= leastSalience
}

// echoes reports whether the rate dipped at the same moment after one of the three contractions before a dip's own.
func (w *Watcher) echoes(x excursion, d deceleration) bool {
	own := countBefore(w.contractions, d.trough-d.lag)
	return 0 < count(w.contractions[max(0, own-3):own], func(c contraction) bool {
		t := c.peak + d.lag
		return t >= 0 && t < x.start && w.baselineAt(t)-w.seconds[t].course >= 0.4*x.bulk
	})
}

// rippleAround is the usual distance of the rate from its own course near an excursion, in bpm.
func (w *Watcher) rippleAround(x excursion) float64 {
	var room [32]float64
	ripples := room[:0]
	for _, m := range w.minutesIn(x.start-5*minute, x.end+minute) {
		if !math.IsNaN(m.ripple) {
			ripples = append(ripples, m.ripple)
		}
	}
	if len(ripples) == 0 {
		return usualRipple
	}
	return quantile.Median(ripples)
}

// surroundings is how far towards an excursion's side the rate runs in the half minute before it and after it. It
// shows where the baseline has been drawn too high or too low.
func (w *Watcher) surroundings(x excursion) float64 {
	m := mean{weight: 1}
	for _, from := range [...]int{x.start - minute/2, x.end} {
		for t := max(from, 0); t < min(from+minute/2, w.now()); t++ {
			if d := w.seconds[t].course - w.baselineAt(t); !math.IsNaN(d) {
				m.add(d)
			}
		}
	}
	return float64(x.side.sign * m.value())
}
