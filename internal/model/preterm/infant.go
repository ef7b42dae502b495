// Package preterm is the infant of Jennekens 2011: a pulsatile circulation of 28 weeks and 1000 g
// under the control of a baroreflex, with breathing and vasomotor noise.
package preterm

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Three clocks: the blood moves every 2 ms, nerves and lungs every 10 ms, and drugs, fluids and
// noise every tick.
const (
	stepHz        = 500
	reflexHz      = 100
	stepSeconds   = 1.0 / stepHz
	reflexSeconds = 1.0 / reflexHz
)

// settlingTicks is four times the lag of the slowest effector.
const settlingTicks = 120 * trace.Hz

type infant struct {
	k           *constants
	circulation *circulation
	node        sinusNode
	reflex      reflex
	breathing   breathing
	block       vagalBlock
	fluids      fluids

	vasomotorNoise, vagalNoise wander
	// What holds for this tick, apart from the reflex.
	stimuli                   stimuli
	contractility, resistance float64

	gauge     gauge
	last      beat
	beatEnded bool // in this tick
}

func newInfant(start model.Start) model.Patient {
	k := readConstants(start.Constants)
	p := &infant{
		k:              k,
		circulation:    newCirculation(k, normalVolume-start.Parameters[initialBloodLoss]),
		reflex:         newReflex(k),
		breathing:      newBreathing(k, start.Seed),
		vasomotorNoise: newWander(start.Seed, "preterm.vasomotor", k.vasomotorMemory),
		vagalNoise:     newWander(start.Seed, "preterm.vagal", k.vagalMemory),
		gauge:          newGauge(),
		last:           beat{mean: k.afferent.middle},
	}
	p.settle(start.Parameters)
	return p
}

// settle lives through a while before time 0, without bleeding, and stops as a beat begins.
func (p *infant) settle(parameters []float64) {
	p.node.setPeriod(p.reflex.period(1))
	p.circulation.beginBeat(p.node.period)
	for range settlingTicks {
		p.live(parameters)
	}
	for p.beatEnded = false; !p.beatEnded; {
		p.regulate()
	}
	p.node.phase, p.node.counts, p.beatEnded = 0, 0, false
}

func (p *infant) Act(action int, value float64) {
	switch action {
	case atropine:
		p.block.inBlood += value
	case fluidBolus:
		p.fluids.inSyringe += value
	}
}

func (p *infant) Step(parameters []float64) []model.Report {
	p.block.tick(p.k)
	p.circulation.veins.Volume += p.fluids.tick(p.k, parameters[bleeding], p.last.mean, p.circulation.Volume())
	p.live(parameters)
	return nil
}

// live draws one tick's noise and moves through that tick.
func (p *infant) live(parameters []float64) {
	k, noise := p.k, parameters[variability]
	p.breathing.tick(parameters[breathingRate], noise)
	p.stimuli.sensitivity = parameters[baroreflex]
	p.stimuli.stimulation = k.stimulatedVagus * parameters[vagalStimulation]
	p.stimuli.vagalNoise = p.vagalNoise.draw(noise * k.vagalNoise)
	p.contractility = parameters[contractility]
	p.resistance = portable.Scale(portable.Exp(p.vasomotorNoise.draw(noise*k.vasomotorNoise)), -k.fullDilation, parameters[vasodilation])

	p.beatEnded = false
	for range reflexHz / trace.Hz {
		p.regulate()
	}
}

// regulate moves the nerves and lungs on by one of their steps, and the blood with them.
func (p *infant) regulate() {
	c := p.circulation
	p.stimuli.pressure, p.stimuli.inflation = p.last.mean, p.breathing.step()
	p.reflex.step(p.stimuli)

	t := p.reflex.tone()
	t.contractility *= p.contractility
	t.resistance *= p.resistance
	c.setTone(t)
	c.setChestPressure(p.k.chestPressure - float64(p.k.chestSwing*p.stimuli.inflation))
	p.node.setPeriod(p.reflex.period(p.block.unblocked(p.k)))

	for range stepHz / reflexHz {
		if length := p.node.step(); length > 0 {
			p.last, p.beatEnded = p.gauge.finish(length), true
			c.beginBeat(p.node.period)
		}
		c.step(p.node.sinceBeat())
		p.gauge.sample(c)
	}
}

func (p *infant) Read(signals []float64) { gauges.Read(p, signals) }

func (p *infant) AppendState(state []float64) []float64 {
	state = p.circulation.AppendState(state)
	state = p.reflex.appendState(state)
	state = p.last.appendState(state)
	return append(state, p.node.phase, float64(p.node.counts), p.breathing.phase,
		p.block.inBlood, p.block.atNode, p.fluids.inSyringe)
}
