package monitor

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// The display moves in quarters of a beat a minute, and is blank outside this range.
const (
	rateStep                = 0.25
	lowestRate, highestRate = 30, 240
)

// mostFaint is the largest share of beats that a Doppler misses without losing the heart.
const mostFaint = 0.4

// mostSmoothing keeps a Doppler within a few beats of the heart.
const mostSmoothing = 0.7

// ratemeter times each beat and holds its rate until the next. With a beat in about four ticks
// out of seven, and some beats timed alike, over half of all samples repeat the one before.
type ratemeter struct {
	k      *constants
	stream *portable.Stream
	// This recording's multiples of the usual error in timing a beat, and of the usual share of faint beats.
	clarity, muffling float64
	// smoothing is the weight that a Doppler gives to the beats before, in this recording.
	smoothing float64

	heard      echo
	phase      float64 // of the heartbeat, from 0 to 1
	interval   float64 // ms, as measured; 0 if there is none to average with
	late, owed float64 // ms
	shown      float64 // bpm; 0 for none
}

func newRatemeter(seed uint64, k *constants) ratemeter {
	s := portable.NewStream(seed, "monitor.beats")
	return ratemeter{
		k: k, stream: s, clarity: s.LogNormal(1, k.jitterSpread), muffling: s.LogNormal(1, k.faintSpread),
		smoothing: min(s.LogNormal(k.dopplerSmoothing, k.smoothingSpread), mostSmoothing),
	}
}

func (r *ratemeter) step(s *scene, source int, heard echo) {
	jitter, slip, faintness := r.stream.QuickNormal(), draw(r.stream), r.stream.Float()
	if source == ideal {
		r.shown, r.interval = max(s.FetalRate, 0), 0
		return
	}
	rate := s.FetalRate
	switch heard {
	case unsure:
		return
	case nothing:
		rate = 0
	case maternalHeart:
		rate = s.MaternalRate
	case everyOtherBeat:
		rate = float64(rate / 2)
	case bothHeartSounds:
		rate += rate
	}
	if rate < lowestRate || rate > highestRate {
		r.shown, r.interval = 0, 0
		return
	}
	if heard != r.heard {
		r.heard, r.interval = heard, 0
	}
	r.phase += float64(rate * (tick / 60))
	if r.phase >= 1 {
		r.phase--
	} else if r.shown != 0 {
		return
	}
	// A beat that is too faint to time leaves the last rate standing.
	faint := r.k.coarseFaintShare
	if source == doppler && !s.coarse {
		faint = r.k.dopplerFaintShare * portable.Exp(r.k.faintInBadAim*s.aim)
	}
	if r.shown == 0 || faintness >= min(faint*r.muffling, mostFaint)*min(s.faults, 1.5) {
		r.beat(s, source, 60000/rate, jitter, slip)
	}
}

// beat measures one interval, in ms.
func (r *ratemeter) beat(s *scene, source int, interval, jitter float64, slip luck) {
	k := r.k
	unrest := s.effort + s.stir
	// Most beats are timed well and a few badly.
	haze := r.clarity * portable.Exp(k.jitterInBadAim*s.aim)
	blur := float64(haze * min(s.faults, 1.5) * portable.Scale(jitter, k.jitterTail, jitter*jitter))
	if source == scalp {
		// An electrode times the beat itself, so one that it takes late shortens the next interval.
		late := float64(k.scalpJitter * blur)
		interval, r.late = interval+late-r.late, late
	} else {
		interval += float64(k.dopplerJitter * portable.Scale(blur, k.jitterInUnrest, unrest))
	}
	// A fine machine's autocorrelation looks at a window of several beats, and a whole one averages them.
	if (s.whole || source == doppler && !s.coarse) && r.interval != 0 {
		interval = portable.Lerp(interval, r.interval, r.smoothing)
	}
	r.interval = interval

	// Now and then one beat is mistimed. An electrode gives the error back in the next interval.
	interval, r.owed = interval+r.owed, 0
	slips := portable.Scale(s.faults*s.faults*r.clarity*r.clarity*k.slipRate/3600, k.slipInUnrest, unrest)
	if size, ok := slip.strikes(slips * portable.Exp(k.slipInBadAim*s.aim)); ok {
		mistimed := size.spread(interval, k.slipSpread)
		if source == scalp {
			r.owed = portable.Clamp(interval-mistimed, -100, 100)
		}
		interval = mistimed
	}
	r.shown = portable.Clamp(r.display(s, interval), lowestRate, highestRate)
}

// display is the rate that the machine shows for an interval, which it times on its own clock.
func (r *ratemeter) display(s *scene, interval float64) float64 {
	switch {
	case s.whole:
		return nearest(60000/interval, 1)
	case s.coarse:
		return nearest(60000/nearest(interval, r.k.coarseClock), rateStep)
	}
	return float64(math.Floor(60000/rateStep/nearest(interval, r.k.fineClock)) * rateStep)
}

func (r *ratemeter) appendState(state []float64) []float64 {
	return append(state, r.phase, r.interval, r.late, r.owed, r.shown)
}
