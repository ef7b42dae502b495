package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// variability is the noise that makes a heart rate irregular. Most of it enters the reflex loop at
// the three points of Jongen 2017, and is shaped by the loop.
type variability struct {
	sources  struct{ resistance, baroreceptor, vagal source }
	stream   *portable.Stream
	likeness likeness

	spells, breathingSpells, drift, swing portable.Drift
	breath, waves                         portable.Biquad
	sinusoidPhase, sinusoidSwing          float64

	// brain is how lively the brain stem is, 1 being usual. slow and fast are its two parts as sleep
	// and drugs leave them.
	brain, slow, fast float64
	breathing         float64 // the size of a bout's swing, as a share of the largest
	anaemia           float64 // how far the trace is sinusoidal, 0 to 1

	resistance, baroreceptor, vagal, sympathetic float64
	// ripple is a share of the heart rate, and too quick for a beat-averaged circulation to feel.
	ripple float64
	wander float64 // bpm
}

// The choices of a source's colour.
const (
	white = iota
	pink
)

// source is white or 1/f noise of unit variance.
type source struct {
	stream *portable.Stream
	pink   *portable.Pink
}

func newSource(seed uint64, name string, colour float64) source {
	s := source{stream: portable.NewStream(seed, name)}
	if colour == pink {
		s.pink = portable.NewPink(s.stream)
	}
	return s
}

func (s source) next() float64 {
	if s.pink != nil {
		return s.pink.QuickStep()
	}
	return s.stream.QuickNormal()
}

func (v *variability) start(k *constants, own *fetalParameters, seed uint64) {
	v.sources.resistance = newSource(seed, "resistance noise", own.resistanceColour)
	v.sources.baroreceptor = newSource(seed, "baroreceptor noise", own.baroreceptorColour)
	v.sources.vagal = newSource(seed, "vagal noise", own.vagalColour)
	v.likeness.start(own, seed)
	v.stream = portable.NewStream(seed, "variability")
	v.spells = portable.NewDrift(v.stream, k.spellMemory*trace.Hz)
	v.breathingSpells = portable.NewDrift(v.stream, k.breathingMemory)
	v.drift = portable.NewDrift(v.stream, k.wanderMemory)
	v.swing = portable.NewDrift(v.stream, k.sinusoidMemory)
	v.waves = portable.BandPass(k.waveFrequency, k.waveRegularity, trace.Hz)
	v.breath = portable.BandPass(k.breathingFrequency, k.breathingRegularity, trace.Hz)
}

// adapt sets the size of each part by the baby's age and state, and draws a second of the slow drifts.
func (v *variability) adapt(p *baby) {
	k, own, fetus := &p.k, p.own, &p.behaviour
	v.anaemia = k.sinusoidalHaemoglobin.at(own.fetalHaemoglobin)
	postTerm := k.postTerm.at(own.gestation)
	age := more(k.postTermVariability, postTerm) * portable.Lerp(k.pretermVariability, 1, k.maturing.at(own.gestation))
	v.brain = own.variability * p.nature.liveliness * age * less(k.depressionFlattening, p.stress.depression) *
		less(k.sedationFlattening, p.treatment.sedation(k)) * less(k.sinusoidFlattening, v.anaemia)
	v.slow = v.brain * portable.Lerp(k.quietSlow, 1, fetus.wakeful) * less(k.atropineFlattening, p.treatment.vagalBlock(k))
	// The quick part is the vagus's. It matures last, and withdraws first as acid builds up.
	v.fast = v.brain * portable.Lerp(k.quietFast, 1, fetus.wakeful) * more(k.postTermVagal, postTerm) *
		less(k.acidWithdrawal, k.withdrawalAcid.at(p.acid.baseDeficit))
	if p.settling {
		return
	}
	// Breathing comes in bouts, and all but stops in labour.
	bout := k.breathingBout.at(v.breathingSpells.Step(v.stream.QuickNormal()))
	v.breathing = bout * fetus.alertness * less(k.labourApnoea, p.uterus.labouring(k))
	v.wander = times(own.wander, v.drift.Step(v.stream.QuickNormal()))
	v.sinusoidSwing = v.swing.Step(v.stream.QuickNormal())
}

// draw makes one tick's noise.
func (v *variability) draw(p *baby) {
	k, own, noise := &p.k, p.own, v.stream
	// Variability comes in spells, whose second term keeps the mean power the same. It also fades as
	// the heart quickens and grows as it slows, with the vagal tone that carries it.
	tone := k.coupledTone.hold(p.reflex.vagal.effect - p.reflex.cardiac.effect)
	spell := portable.Exp(times(own.unevenness, v.spells.Step(noise.QuickNormal())-own.unevenness) + times(k.toneCoupling, tone))
	slow, fast := v.slow*spell, v.fast*spell

	v.resistance = times(slow*own.resistanceNoise, v.sources.resistance.next())
	v.baroreceptor = times(slow*own.baroreceptorNoise, v.sources.baroreceptor.next())
	// A vagus that fires harder also fires less evenly, so a healthy deceleration is jagged.
	firing := k.jitterDrive.at(p.reflex.drive)
	jitter := more(k.vagalJitter, firing)
	v.vagal = times(fast*own.vagalNoise*jitter, v.sources.vagal.next()) + v.sinusoid(k, v.anaemia*(1-p.stress.failure))
	// Those three cannot give the low band its share in active sleep. Slow waves from the brain do.
	unstilled := less(k.waveStilling, k.stilling.at(p.reflex.chemo.output))
	v.sympathetic = times(slow*own.sympatheticNoise*unstilled, v.waves.Step(noise.QuickNormal()))

	// The vagus also reaches single beats.
	beat := times(own.beatNoise*more(k.dipJitter, p.volleys.discharge)*more(k.beatJitter, firing), noise.QuickNormal())
	breath := times(k.breathingSwing*v.breathing, v.breath.Step(noise.QuickNormal()))
	vagus := times(fast, beat+breath) - times(k.snapGain, p.volleys.snap)
	copied := times(slow*own.likenessSize, v.likeness.next())
	bpm := times(1-p.treatment.vagalBlock(k), vagus) + copied
	v.ripple = portable.Clamp(bpm/own.baseline, -0.5, 0.5)
}

// sinusoid is the slow, regular swing of the vagal centre in severe anaemia.
func (v *variability) sinusoid(k *constants, size float64) float64 {
	if size == 0 {
		return 0
	}
	v.sinusoidPhase += times(k.sinusoidFrequency*model.TickSeconds, more(k.sinusoidSpread, v.sinusoidSwing))
	v.sinusoidPhase -= math.Floor(v.sinusoidPhase)
	height := k.sinusoidSize * size * less(k.sinusoidSpread, v.sinusoidSwing)
	return times(height, portable.Sin(2*math.Pi*v.sinusoidPhase))
}
