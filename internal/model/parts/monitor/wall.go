package monitor

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// wall is all that moves the abdominal wall besides the uterus: breathing, tensing, fidgeting,
// kicks and the mother's own pulse.
type wall struct {
	k *constants

	// This mother's own: her build, how she breathes, and how much a contraction disturbs her.
	breathHz, breathSize, tenseSize, pulseSize, rustleSize, pain float64
	panting                                                      float64 // above 0 she pants through a contraction, below 0 she breathes slowly

	unease      wander // she is calm for a while, then less so
	sway        wander
	tense, jolt portable.Biquad

	breathPhase, breathPace, breathDepth float64
	pulsePhase                           float64
	dent                                 float64 // what is left of her nudges
}

func newWall(s *portable.Stream, k *constants) wall {
	build := s.LogNormal(1, k.buildSpread)
	return wall{
		k:          k,
		breathHz:   s.LogNormal(k.breathRate/60, k.breathRateSpread),
		breathSize: s.LogNormal(build*k.breathSize, k.breathSpread),
		tenseSize:  s.LogNormal(build*k.tenseSize, k.tenseSpread),
		pulseSize:  s.LogNormal(build*k.pulseSize, k.pulseSpread),
		rustleSize: s.LogNormal(build*k.rustleSize, k.rustleSpread),
		pain:       min(s.LogNormal(1, k.painSpread), 4),
		panting:    s.Gaussian(-k.breathSlowing, k.pantingSpread),
		unease:     newWander(s, k.uneaseMemory),
		sway:       newWander(s, k.swayMemory),
		tense:      portable.LowPass(k.tenseBand, portable.Butterworth, 1/tick),
		jolt:       portable.LowPass(k.joltBand, 0.5, 1/tick),
		breathPace: 1, breathDepth: 1,
	}
}

// step returns the tug of her slower movements, and the ripple of her breathing and her pulse.
func (w *wall) step(s *scene, stream *portable.Stream) (tug, ripple float64) {
	k := w.k
	unease := portable.Exp(k.uneaseSpread * w.unease.step(stream))
	pain := float64(w.pain * s.effort * min(s.faults, 1))
	breath := portable.Scale(w.breathSize*w.breathe(stream, pain), k.breathInContraction, pain)
	tension := portable.Scale(w.tenseSize*w.tense.Step(white(stream)), k.tenseInContraction, pain)
	sway := float64(k.swaySize*w.sway.step(stream)) + w.nudge(stream, unease*portable.Scale(1, k.nudgeInContraction, s.effort+s.stir))

	w.pulsePhase += float64(s.MaternalRate * (tick / 60))
	w.pulsePhase -= math.Floor(w.pulsePhase)
	pulse := float64(w.pulseSize * (math.Abs(w.pulsePhase-0.5) - 0.25))
	rustle := float64(white(stream) * portable.Scale(w.rustleSize, k.rustleInContraction, pain+s.stir))

	jolt := w.jolt.Step(white(stream))
	movement := float64(k.joltSize*s.stir*(jolt+k.joltBias)) + float64(k.kickSize*s.FetalMovement*math.Abs(jolt))

	// Even the best signal carries a little breathing.
	calm := min(s.faults, 1.2)
	tug = float64(unease*calm*calm*tension) + float64(calm*sway) + movement
	ripple = float64(unease*portable.Lerp(0.15, 1, calm)*(breath+float64(calm*rustle))) + float64(calm*pulse)
	return tug, ripple
}

// nudge returns the sum of her small movements. Each presses on the button at once and eases off slowly.
func (w *wall) nudge(stream *portable.Stream, unrest float64) float64 {
	k := w.k
	portable.Lag(&w.dent, 0, tick/(tick+k.nudgeTime))
	if size, ok := draw(stream).strikes(unrest * k.nudgeRate); ok {
		w.dent += size.spread(k.nudgeSize, k.nudgeSpread)
	}
	return w.dent
}

// breathe returns the breathing wave. Each breath has its own length and depth, and a slow one
// is a deep one.
func (w *wall) breathe(stream *portable.Stream, pain float64) float64 {
	k := w.k
	slowness, depth := float64(k.breathUnsteadiness*white(stream)), draw(stream)
	w.breathPhase += float64(tick * w.breathHz * w.breathPace)
	if w.breathPhase >= 1 {
		slowness = portable.Scale(slowness, 0.5, min(pain, 1)) - float64(w.panting*min(pain, 1))
		w.breathPhase = 0
		w.breathPace = portable.Exp(-slowness)
		w.breathDepth = depth.spread(portable.Exp(slowness), k.breathDepthSpread)
	}
	// Breathing in is a short hump, and breathing out ends in a pause.
	x := min(w.breathPhase/k.breathDuty, 1)
	hump := float64(4 * x * (1 - x))
	return float64(w.breathDepth * hump * hump)
}

func (w *wall) appendState(state []float64) []float64 {
	return append(state, w.unease.value, w.sway.value, w.breathPhase, w.breathPace, w.breathDepth, w.pulsePhase, w.dent)
}
