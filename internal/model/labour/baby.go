package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// baby is the fetal side: all that a twin would have of its own, with its parameters and, given
// another seed, its chance. It reads its mother through patient.
type baby struct {
	*patient
	own    *fetalParameters
	nature nature

	dead      bool
	born      bool    // before this tick. From then on it stays as it was at birth.
	heartRate float64 // at the end of the last tick, bpm

	placenta    placenta
	cord        cord
	fetus       fetus
	brain       brain
	reflex      reflex
	sinus       sinusNode
	acid        acidBase
	stress      stress
	behaviour   behaviour
	volleys     volleys
	variability variability
}

func (p *baby) start(whole *patient, own *fetalParameters, seed uint64) {
	p.patient, p.own = whole, own
	k := &p.k
	p.nature = newNature(k, own.individuality, seed)
	p.fetus.start(k, own)
	p.cord.start(k, seed)
	p.brain.resistance, p.placenta.accustomed = 1, 1
	p.reflex.start(k, p.dt)
	p.sinus.start(k, seed)
	p.acid.start(k, own)
	p.behaviour.start(k, own, seed)
	p.volleys.start(k, seed)
	p.variability.start(k, own, seed)
}

// begin makes a settled baby ready for its first tick.
func (p *baby) begin() {
	p.reflex.chemo.accustom(p)
	p.heartRate = 60 * p.fetus.beatsPerSecond
}

// draw draws what is left to chance on this tick.
func (p *baby) draw() {
	if p.born = p.birth.over; p.born {
		p.behaviour.moving = 0
		return
	}
	p.cord.shift(p)
	p.behaviour.stir(p)
	p.volleys.draw(p)
	p.variability.draw(p)
	p.sinus.draw(p)
}

// live is one step of the organs, in the order of cause and effect, and then of the blood.
func (p *baby) live() {
	if p.born {
		return
	}
	if p.slow.due {
		p.liveSlowly()
	}
	p.placenta.diffuse(p)
	p.fetus.sense(p)
	p.brain.step(p)
	p.cord.step(p)
	p.reflex.step(p)
	p.sinus.step(p)
	p.fetus.step(p)
	p.fetus.circulate(p.dt)
}

// liveSlowly is a second of all that takes many seconds to change.
func (p *baby) liveSlowly() {
	p.placenta.age(p)
	p.stress.step(p)
	p.fetus.adapt(p)
	p.behaviour.step(p)
	p.reflex.adapt(p)
	p.sinus.adapt(p)
	p.variability.adapt(p)
	p.cord.ease(p)
	// The blood of a dead baby no longer moves, and its gases stay as they were.
	if !p.settling && !p.dead {
		p.acid.step(p)
		p.stress.wear(p)
		p.dead = p.stress.exhaustion >= 1
	}
}

// count takes the heart rate at the end of a tick.
func (p *baby) count() {
	p.heartRate = p.k.heartRates.hold(portable.Scale(60*p.fetus.beatsPerSecond, 1, p.variability.ripple))
	if p.dead {
		p.heartRate = 0
	}
}

// dying reports whether the heart is within a few minutes of stopping, or has stopped.
func (p *baby) dying() bool { return p.dead || p.stress.exhaustion >= p.k.nearDeath }

func (p *baby) appendState(state []float64) []float64 {
	a, s := &p.acid, &p.stress
	state = append(state, p.heartRate, oneIf(p.born), oneIf(p.dead), p.fetus.anaemia, p.brain.resistance,
		p.placenta.lately, p.cord.grip, p.cord.squeeze, p.cord.spasm, p.volleys.discharge, p.volleys.snap, p.sinus.unsteadiness,
		p.sinus.starved, p.sinus.jolted, p.sinus.tightest, p.sinus.freed,
		p.variability.sinusoidPhase, a.pco2, a.baseDeficit, a.lactate, a.ph, a.debt, a.wrung, a.venousDeficit,
		p.placenta.accustomed, s.thrift, s.adrenaline, s.surge, s.depression, s.failure, s.exhaustion, s.insult)
	return p.behaviour.appendState(p.reflex.appendState(p.fetus.appendState(state)))
}
