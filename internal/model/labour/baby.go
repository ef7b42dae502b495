package labour

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// baby is the fetal side: all that a twin would have of its own. It reads its mother through patient.
type baby struct {
	*patient
	heartRate float64 // over the last tick, bpm

	placenta    placenta
	cord        cord
	fetus       fetus
	brain       brain
	reflex      reflex
	acid        acidBase
	stress      stress
	behaviour   behaviour
	volleys     volleys
	variability variability
}

func (p *baby) start(whole *patient, seed uint64) {
	p.patient = whole
	k, set := &p.k, &p.set
	p.fetus.start(k, set)
	p.cord.start(k, seed)
	p.brain.resistance = 1
	p.reflex.start(k, p.dt)
	p.acid.start(k, set)
	p.behaviour.start(k, set, seed)
	p.volleys.start(k, seed)
	p.variability.start(k, set, seed)
}

// draw draws what is left to chance on this tick.
func (p *baby) draw() {
	p.cord.shift(&p.k)
	p.behaviour.stir(p)
	p.volleys.draw(p)
	p.variability.draw(p)
}

// live is one step of the organs, in the order of cause and effect.
func (p *baby) live() {
	p.placenta.step(p)
	p.fetus.sense(p)
	p.cord.step(p)
	p.brain.step(p)
	p.stress.step(p)
	p.behaviour.step(p)
	p.reflex.step(p)
	p.fetus.step(p)
}

// count takes the heart rate from the beats of one tick.
func (p *baby) count(beats float64) {
	p.heartRate = p.k.heartRates.hold(portable.Scale(beats*(60/model.TickSeconds), 1, p.variability.ripple))
}

func (p *baby) appendState(state []float64) []float64 {
	a, s := &p.acid, &p.stress
	state = append(state, p.heartRate, p.fetus.anaemia, p.brain.resistance, p.placenta.lately,
		p.cord.grip, p.volleys.discharge, p.volleys.snap, p.variability.sinusoidPhase,
		a.pco2, a.baseDeficit, a.lactate, a.ph, a.debt, a.venousDeficit,
		s.thrift, s.adrenaline, s.surge, s.depression, s.failure)
	return p.behaviour.appendState(p.reflex.appendState(p.fetus.appendState(state)))
}
