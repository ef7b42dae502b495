// Package welfare is the qualitative cardiotocogram model of Illanes, Haritopoulos, Robles and
// Guerra (Computing in Cardiology, 2015). Each of the paper's seven blocks has a file: catalogue
// (the control panel), movement, heart, uterus, deceleration, evaluator and welfare.
package welfare

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/frozen/labour1/monitor"
)

const tick = model.TickSeconds

type patient struct {
	k             *constants
	movement      movement
	heart         heart
	uterus        uterus
	decelerations decelerations
	evaluator     evaluator
	welfare       welfare
	monitor       *monitor.Monitor
}

func newPatient(start model.Start) model.Patient {
	k, settings := new(constants), start.Parameters
	monitorConstants := k.table().Load(start.Constants)
	w := newWelfare(k, settings)
	p := &patient{
		k:             k,
		movement:      newMovement(start.Seed, k),
		heart:         newHeart(start.Seed, k, settings, w.level),
		uterus:        newUterus(start.Seed, k, settings),
		decelerations: newDecelerations(start.Seed, k),
		welfare:       w,
		monitor:       monitor.New(start.Seed, monitorConstants),
	}
	p.evaluator.step(&p.heart)
	p.show(settings)
	return p
}

func (p *patient) Act(action int, _ float64) {
	switch action {
	case startContraction:
		p.uterus.pacemaker.Trigger()
	case startMovement:
		p.movement.trigger()
	case attachElectrode:
		p.monitor.AttachElectrode()
	}
}

func (p *patient) Step(settings []float64) []model.Report {
	if toPeak, began := p.uterus.step(settings); began {
		p.evaluator.expect(p.decelerations.answer(settings, toPeak, p.welfare.level), p.heart.baseline)
	}
	p.decelerations.step()
	p.movement.step(settings, p.welfare.trend)
	p.heart.step(settings, p.welfare.trend, p.movement.acceleration, &p.decelerations)
	p.evaluator.step(&p.heart)
	p.welfare.step(settings, p.uterus.pressure, p.evaluator.tier, p.decelerations.memory.burden)
	p.show(settings)
	return nil
}

func (p *patient) show(settings []float64) {
	tone := settings[uterusTone]
	p.monitor.Step(settings[monitorParameters:], monitor.Truth{
		FetalRate:     p.heart.rate,
		MaternalRate:  p.k.maternalRate + float64(p.k.maternalResponse*(p.uterus.pressure-tone)),
		Pressure:      p.uterus.pressure,
		Tone:          tone,
		FetalMovement: p.movement.activity,
	})
}

func (p *patient) Read(values []float64) { gauges.Read(p, values) }

func (p *patient) AppendState(state []float64) []float64 {
	state = p.movement.appendState(state)
	state = p.heart.appendState(state)
	state = p.uterus.appendState(state)
	state = p.decelerations.appendState(state)
	state = append(state, float64(p.evaluator.tier), p.evaluator.better, p.welfare.level, p.welfare.trend)
	return p.monitor.AppendState(state)
}
