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
	sinusoidPhase                         float64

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
		return s.pink.Step()
	}
	return s.stream.Normal()
}

func (v *variability) start(k *constants, set *parameters, seed uint64) {
	v.sources.resistance = newSource(seed, "resistance noise", set.resistanceColour)
	v.sources.baroreceptor = newSource(seed, "baroreceptor noise", set.baroreceptorColour)
	v.sources.vagal = newSource(seed, "vagal noise", set.vagalColour)
	v.likeness.start(set, seed)
	v.stream = portable.NewStream(seed, "variability")
	v.spells = portable.NewDrift(v.stream, k.spellMemory*trace.Hz)
	v.breathingSpells = portable.NewDrift(v.stream, k.breathingMemory*trace.Hz)
	v.drift = portable.NewDrift(v.stream, k.wanderMemory*trace.Hz)
	v.swing = portable.NewDrift(v.stream, k.sinusoidMemory*trace.Hz)
	v.waves = portable.BandPass(k.waveFrequency, k.waveRegularity, trace.Hz)
	v.breath = portable.BandPass(k.breathingFrequency, k.breathingRegularity, trace.Hz)
}

// draw makes one tick's noise.
func (v *variability) draw(p *baby) {
	k, set, fetus := &p.k, &p.set, &p.behaviour
	normal := v.stream.Normal
	anaemia := k.sinusoidalHaemoglobin.at(set.fetalHaemoglobin)
	postTerm := k.postTerm.at(set.gestation)
	brain := set.variability * more(k.postTermVariability, postTerm) * portable.Lerp(k.pretermVariability, 1, k.maturing.at(set.gestation)) *
		less(k.depressionFlattening, p.stress.depression) * less(k.sedationFlattening, p.treatment.sedation(k)) * less(k.sinusoidFlattening, anaemia)
	// Variability comes in spells, whose second term keeps the mean power the same. It also fades as
	// the heart quickens and grows as it slows, with the vagal tone that carries it.
	tone := k.coupledTone.hold(p.reflex.vagal.effect - p.reflex.cardiac.effect)
	spell := portable.Exp(float64(set.unevenness*(v.spells.Step(normal())-set.unevenness)) + float64(k.toneCoupling*tone))

	slow := brain * spell * portable.Lerp(k.quietSlow, 1, fetus.wakeful) * less(k.atropineFlattening, p.treatment.vagalBlock(k))
	// The quick part is the vagus's. It matures last, and withdraws first as acid builds up.
	fast := brain * spell * portable.Lerp(k.quietFast, 1, fetus.wakeful) * more(k.postTermVagal, postTerm) *
		less(k.acidWithdrawal, k.withdrawalAcid.at(p.acid.baseDeficit))

	v.resistance = float64(slow * set.resistanceNoise * v.sources.resistance.next())
	v.baroreceptor = float64(slow * set.baroreceptorNoise * v.sources.baroreceptor.next())
	// Those three cannot give the low band its share in active sleep. Slow waves from the brain do.
	v.sympathetic = float64(slow * set.sympatheticNoise * less(k.waveStilling, k.stilling.at(p.reflex.chemo.output)) * v.waves.Step(normal()))
	// A vagus that fires harder also fires less evenly, so a healthy deceleration is jagged.
	v.vagal = float64(fast*set.vagalNoise*more(k.vagalJitter, k.jitterDrive.at(p.reflex.drive))*v.sources.vagal.next()) + v.sinusoid(k, anaemia*(1-p.stress.failure))

	// Breathing comes in bouts, and all but stops in labour.
	breathing := k.breathingBout.at(v.breathingSpells.Step(normal())) * fetus.alertness * less(k.labourApnoea, p.uterus.labouring(k))
	beats := float64(set.beatNoise*more(k.dipJitter, p.volleys.discharge)*normal()) + float64(k.breathingSwing*breathing*v.breath.Step(normal()))
	vagus := float64(fast*beats) - float64(k.snapGain*p.volleys.snap)
	bpm := float64((1-p.treatment.vagalBlock(k))*vagus) + float64(slow*set.likenessSize*v.likeness.next())
	v.ripple = portable.Clamp(bpm/set.baseline, -0.5, 0.5)
	v.wander = float64(set.wander * v.drift.Step(normal()))
}

// sinusoid is the slow, regular swing of the vagal centre in severe anaemia.
func (v *variability) sinusoid(k *constants, size float64) float64 {
	swing := v.swing.Step(v.stream.Normal())
	v.sinusoidPhase += float64(k.sinusoidFrequency * model.TickSeconds * more(k.sinusoidSpread, swing))
	v.sinusoidPhase -= math.Floor(v.sinusoidPhase)
	if size == 0 {
		return 0
	}
	return float64(k.sinusoidSize * size * less(k.sinusoidSpread, swing) * portable.Sin(2*math.Pi*v.sinusoidPhase))
}
