package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// heart is her pulse, and how it fails, stops and is started again.
type heart struct {
	rate    float64 // bpm
	resting float64 // the same between contractions

	stream *portable.Stream
	drift  portable.Drift
	waves  portable.Biquad
	unrest float64 // bpm
	// ripple comes with her breathing, in bpm. A Doppler follows it; her circulation does not.
	ripple float64

	exhaustion float64 // at 1 it stops
	arrested   bool
	stunned    float64 // seconds of the best resuscitation that would start it again
	resilience float64 // her own multiple of that time
}

type heartConstants struct {
	lag, unrest, unrestMemory, ripple, rippleFrequency               float64
	reflex, blocked, pain, pushing, fever, hypoxia, fit              float64
	tocolytic, atropine, betaBlock, halfBetaBlock, highBlock, poison float64
	endurance, recovery, slowing, weakness                           float64
	compressions, cavalLoss, tiltRelief                              float64
	stunning, stunningSpread, decay, revivedExhaustion               float64
	rates, lowPressure, lowSaturation, thinBlood, reviving           span
	breathless, magnesium, labetalol, calcium                        span
}

func (k *heartConstants) declare(t *constantTable) {
	t.From(setHere)
	t.span(&k.rates, "mother.pulse_range", 20, 180, "bpm")
	t.One(&k.lag, "mother.pulse_lag", 4, "s")
	t.One(&k.unrest, "mother.unrest", 3, "bpm")
	t.One(&k.unrestMemory, "mother.unrest_memory", 20, "s")
	t.One(&k.ripple, "mother.ripple", 6, "bpm")
	t.One(&k.rippleFrequency, "mother.ripple_frequency", 0.12, "Hz")
	t.One(&k.reflex, "mother.reflex_pulse", 56, "bpm")
	t.One(&k.blocked, "mother.blocked_pulse", 0.6, "")
	t.One(&k.pain, "mother.pain_pulse", 20, "bpm")
	t.One(&k.fever, "mother.fever_pulse", 10, "bpm/°C")
	t.One(&k.hypoxia, "mother.hypoxic_pulse", 28, "bpm")
	t.span(&k.breathless, "mother.hypoxic_pulse.saturation", 0.95, 0.75, "")
	t.One(&k.fit, "seizure.pulse", 35, "bpm")
	t.One(&k.tocolytic, "tocolytic.maternal_pulse", 24, "bpm")
	t.One(&k.atropine, "atropine.maternal_pulse", 30, "bpm")
	t.One(&k.betaBlock, "labetalol.slowing", 0.45, "")
	t.One(&k.halfBetaBlock, "labetalol.half_slowing", 8, "doses")
	t.One(&k.highBlock, "epidural.high_slowing", 0.4, "")
	t.span(&k.magnesium, "mother.heart_magnesium", 6, 14, "mmol/l")
	t.span(&k.labetalol, "mother.heart_labetalol", 10, 60, "doses")
	t.span(&k.calcium, "mother.heart_calcium", 3, 16, "doses")
	t.One(&k.poison, "mother.poisoned_heart", 0.8, "")
	t.FittedTo("a pulse of 123 while pushing (PMID 22313165)")
	t.One(&k.pushing, "mother.pushing_pulse", 24, "bpm")

	t.FittedTo("a bradycardia after 2 to 4 minutes of apnoea, and arrest after 5 to 10")
	t.span(&k.lowSaturation, "arrest.saturation", 0.7, 0.25, "")
	t.One(&k.endurance, "arrest.endurance", 300, "s")
	t.One(&k.slowing, "arrest.slowing", 0.85, "")
	t.From(setHere)
	t.span(&k.lowPressure, "arrest.pressure", 44, 20, "mmHg")
	t.span(&k.thinBlood, "arrest.haemoglobin", 4, 1.5, "g/dl")
	t.One(&k.recovery, "arrest.recovery", 90, "s")
	t.One(&k.weakness, "arrest.weakness", 0.6, "")
	t.One(&k.compressions, "resuscitation.output", 0.3, "")
	t.One(&k.cavalLoss, "resuscitation.caval_loss", 0.67, "")
	t.One(&k.tiltRelief, "resuscitation.tilt_relief", 0.55, "")
	t.span(&k.reviving, "resuscitation.reviving", 0.03, 0.29, "")
	t.One(&k.stunning, "resuscitation.needed", 60, "s")
	t.One(&k.stunningSpread, "resuscitation.needed_spread", 0.12, "")
	t.One(&k.decay, "resuscitation.decay", 0.15, "")
	t.One(&k.revivedExhaustion, "resuscitation.exhaustion_left", 0.3, "")
}

func (h *heart) start(p *patient, seed uint64) {
	k := &p.k.pulse
	h.stream = portable.NewStream(seed, "mother's pulse")
	h.drift = portable.NewDrift(h.stream, k.unrestMemory*trace.Hz)
	h.waves = portable.BandPass(k.rippleFrequency, portable.Butterworth, trace.Hz)
	h.resilience = portable.NewStream(seed, "mother's heart").LogNormal(1, k.stunningSpread)
	h.rate = p.set.pulse
}

// fidget draws one tick of the unevenness of her pulse. One draw serves both, since the drift is
// far slower than the ripple.
func (h *heart) fidget(k *heartConstants) {
	chance := h.stream.QuickNormal()
	h.unrest = float64(k.unrest * h.drift.Step(chance))
	h.ripple = float64(k.ripple * h.waves.Step(chance) * oneIf(!h.arrested))
}

func (h *heart) beat(p *patient) {
	if h.arrested {
		h.rate, h.resting = 0, 0
		return
	}
	k, m, care := &p.k.pulse, &p.mother, &p.treatment
	slowed := less(k.betaBlock, saturating(care.labetalol.active, k.halfBetaBlock)) *
		less(k.highBlock, care.highBlock(&p.k)) * less(k.poison, h.poisoned(p)) * less(k.slowing, math.Sqrt(h.exhaustion))
	h.resting = float64(slowed * sum(
		p.set.pulse,
		k.reflex*m.sympathetic*less(k.blocked, care.block()),
		k.fever*m.fever(),
		k.hypoxia*k.breathless.at(m.saturation),
		k.tocolytic*math.Sqrt(care.tocolytic.active*care.tocolytic.level()),
		k.atropine*care.atropine.level(),
	))
	effort := sum(h.unrest, k.pain*m.pain(p), k.pushing*p.uterus.bearingDown*p.uterus.effort(), k.fit*oneIf(m.fitting))
	p.slow.lag(&h.rate, k.rates.hold(sum(h.resting, slowed*effort)), k.lag)
}

// poisoned is how far an overdose has depressed the heart, from 0 to 1.
func (h *heart) poisoned(p *patient) float64 {
	k, care := &p.k.pulse, &p.treatment
	return either(k.magnesium.at(care.magnesium.unopposed(p)),
		either(k.labetalol.at(care.labetalol.active), k.calcium.at(care.calcium.active)))
}

// strength is the share of its usual stroke that the heart can give.
func (h *heart) strength(p *patient) float64 {
	k := &p.k.pulse
	return less(k.weakness, h.exhaustion) * less(k.poison, h.poisoned(p))
}

// strain tires a heart whose own supply of oxygen fails. That lowers her pressure, and so its supply.
func (h *heart) strain(p *patient) {
	if h.arrested {
		h.resuscitate(p)
		return
	}
	k, m := &p.k.pulse, &p.mother
	starved := either(k.lowPressure.at(m.mean),
		either(k.lowSaturation.at(m.saturation), k.thinBlood.at(m.haemoglobin(&p.set))))
	h.exhaustion += p.slow.during(starved / k.endurance)
	p.slow.lag(&h.exhaustion, h.exhaustion*starved, k.recovery)
	if h.exhaustion >= 1 {
		h.arrest(p, k.stunning)
	}
}

// arrest stops the heart, until it has had so many seconds of the best resuscitation.
func (h *heart) arrest(p *patient, stunning float64) {
	if !h.arrested {
		p.say("mother.arrest", 1, "She does not respond, and has no pulse.")
	}
	h.arrested, h.exhaustion, h.stunned = true, 1, float64(stunning*h.resilience)
}

// compressed is the output that chest compressions give. They can only move the blood that gets
// back to the heart, and a full uterus lies on the vena cava unless it is pushed aside.
func (h *heart) compressed(p *patient) float64 {
	k, m := &p.k.pulse, &p.mother
	pressing := oneIf(!p.birth.over) * less(k.tiltRelief, m.lateral)
	filled := portable.Clamp(1-m.depletion(&p.k.volume), 0, 1)
	return float64(oneIf(p.treatment.compressing) * k.compressions * less(k.cavalLoss, pressing) * filled)
}

// resuscitate starts the heart once it has had enough oxygen. Without any, it grows harder to start.
func (h *heart) resuscitate(p *patient) {
	k, m := &p.k.pulse, &p.mother
	oxygen := float64(m.output * m.saturation * (1 - h.poisoned(p)) * (1 - k.thinBlood.at(m.haemoglobin(&p.set))))
	h.stunned += p.slow.during(portable.Lerp(k.decay, -1, portable.Rise(oxygen, k.reviving.from, k.reviving.to)))
	if h.stunned <= 0 && !m.dead {
		h.arrested, h.stunned, h.exhaustion = false, 0, k.revivedExhaustion
		p.treatment.compressing = false
		p.say("mother.revived", 1, "She has a pulse again, and the compressions stop.")
	}
}
