package ctg

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// Ordinary variability crosses the guidelines' limits all the time, and clinicians do not mark it.
// This file decides which excursions they would mark.

// What FIGO and NICHD ask of an acceleration or a deceleration.
const (
	leastSize   = 15 // bpm
	leastLength = 15 // seconds
	// Before 32 weeks an acceleration needs only 10 bpm for 10 s.
	leastPreterm = 10
	// shallowest is the least depth of a dip that comes with a contraction.
	shallowest = 10
	// Anything longer is a change of baseline.
	longestExcursion = 10 * minute
)

// Fitted to FHRMA and CTU-UHB, as are the powers and factors in salience.
const (
	leastBeats    = 3
	leastSalience = 11.5
	// A dip this many times as deep as the ripple around it needs no further weighing.
	plainRatio = 12
	// The least height of an acceleration's course above its surroundings, in bpm.
	leastProminence = 11
	// A rise that touches a deceleration is only its shoulder, unless it gains this many beats.
	largestShoulder = 15
	usualRipple     = 1.5 // bpm
	// A smooth trace makes a dip no more striking once its ripple is below this, in bpm.
	leastRipple = 0.75
)

func (w *Watcher) noteAcceleration(x excursion) {
	enough := x.size >= leastSize && x.core >= leastLength && x.beats >= leastBeats &&
		(x.bulk-w.surroundings(x))*x.seen >= leastProminence
	if w.preterm {
		enough = x.size >= leastPreterm && x.core >= leastPreterm
	}
	isShoulder := x.beats < largestShoulder && len(overlapping(w.decelerations, x.start-10, x.end+10)) > 0
	if enough && !isShoulder && x.length() < longestExcursion {
		w.accelerations = append(w.accelerations, acceleration{x.wave})
	}
}

func (w *Watcher) noteDeceleration(x excursion) {
	if x.size < shallowest || x.core < leastLength || x.beats < leastBeats {
		return
	}
	if x.length() > 2*minute {
		if x = w.belowFormerLevel(x); x.core < leastLength {
			return
		}
	}
	d := w.describe(x)
	// A rate that takes minutes to sink, and stays in the normal range, is a baseline on the move.
	isDrift := d.fall > 90 && d.level >= bradycardia
	if isDrift || d.tooSoonToType() {
		return
	}
	// A shallow dip counts only as one of a series that keeps time with the contractions.
	if d.size < leastSize && (!d.periodic() || w.echoes(x, d) == 0) {
		return
	}
	ripple, surroundings := w.rippleAround(x), w.surroundings(x)
	isPlain := x.seen > 0.95 && x.bulk+float64(3*min(0, surroundings)) > plainRatio*ripple &&
		count(x.distance, func(depth float64) bool { return depth >= leastSize }) >= leastLength
	if isPlain || w.salience(x, d, ripple, surroundings) >= leastSalience {
		w.decelerations = append(w.decelerations, d)
	}
}

// salience is how strongly a dip strikes the eye: the beats it loses, weighted by what makes a dip
// of that area more or less convincing.
func (w *Watcher) salience(x excursion, d deceleration, ripple, surroundings float64) float64 {
	// Where the baby is active, a dip is often just the valley between two accelerations.
	accelerations := 0.0
	for _, m := range w.minutesIn(x.start-15*minute, x.start) {
		accelerations += float64(m.accelerations)
	}
	s := x.beats * portable.Pow(x.bulk/25, 0.4) * portable.Pow(d.slope, 0.3) * portable.Pow(usualRipple/ripple, 0.75) *
		portable.Exp(surroundings/15) * x.seen * x.seen / (1 + accelerations/15)
	if d.periodic() {
		s *= 1.6
		if w.echoes(x, d) >= 2 {
			s *= 1.6
		}
	}
	return s
}

// periodic reports a dip whose timing ties it to a contraction.
func (d deceleration) periodic() bool { return d.paired && d.lag > -15 && d.lag < 60 }

// echoes counts the neighbouring contractions after which the rate dips at the same moment.
func (w *Watcher) echoes(x excursion, d deceleration) (n int) {
	own := countBefore(w.contractions, d.trough-d.lag)
	for i := max(0, own-3); i < min(own+3, len(w.contractions)); i++ {
		t := w.contractions[i].peak + d.lag
		if i != own && t >= 0 && t < w.now() && w.baselineAt(t)-w.seconds[t].course >= 0.4*x.bulk {
			n++
		}
	}
	return n
}

// rippleAround is the usual distance of the rate from its own course near an excursion, in bpm.
func (w *Watcher) rippleAround(x excursion) float64 {
	ripples := make([]float64, 0, 32)
	for _, m := range w.minutesIn(x.start-4*minute, x.end+2*minute) {
		if !math.IsNaN(m.ripple) {
			ripples = append(ripples, m.ripple)
		}
	}
	if len(ripples) == 0 {
		return usualRipple
	}
	return max(leastRipple, median(ripples))
}

// surroundings is how far above the baseline the rate runs in the half minute to either side of an
// excursion. It shows where the baseline has been drawn too high or too low.
func (w *Watcher) surroundings(x excursion) float64 {
	m := mean{weight: 1}
	for _, from := range [...]int{x.start - minute/2, x.end} {
		for t := max(from, 0); t < min(from+minute/2, w.now()); t += 3 {
			if d := w.seconds[t].course - w.baselineAt(t); !math.IsNaN(d) {
				m.add(d)
			}
		}
	}
	return portable.Clamp(m.value(), -15, 10)
}
