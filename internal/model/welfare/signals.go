package welfare

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/frozen/labour1/monitor"
)

var gauge = model.NewGauge[*patient]

var gauges = model.Gauges[*patient]{
	gauge(func(p *patient) float64 { return p.heart.rate }, model.Signal{
		Name: "fetus.hr", Label: "True fetal heart rate", Unit: "bpm", Step: 0.25, Min: 50, Max: 210,
		Help: "The baby's heart rate, whatever the monitor shows.",
	}),
	gauge(func(p *patient) float64 { return p.welfare.level }, model.Signal{
		Name: "fetus.welfare", Label: "Welfare (high is bad)", Step: 0.002, Max: 1,
		Help:   "How compromised the baby is, from 0 (well) to 1. It rises in contractions and falls between them.",
		Judged: &model.Judgement{Matters: 0.1, Limit: 0.5},
	}),
	gauge(func(p *patient) float64 { return float64(p.evaluator.tier) }, model.Signal{
		Name: "fetus.tier", Label: "Tier", Step: 1, Max: float64(red), Choices: tierNames,
		Help: "The five-tier colour of the pattern being drawn. Its table is unverified: drive a story with it, but do not score learners on it.",
	}),
	gauge(func(p *patient) float64 { return p.decelerations.memory.burden }, model.Signal{
		Name: "fetus.burden", Label: "Recent decelerations", Step: 0.002, Max: 1,
		Help: "The last hour's decelerations added up, from 0 to 1, with older ones counting less.",
	}),
	gauge(func(p *patient) float64 { return p.movement.activity }, model.Signal{
		Name: "fetus.activity", Label: "Movement", Step: 0.02, Max: 1,
		Help: "How hard the baby is moving, from 0 to 1.",
	}),
	gauge(func(p *patient) float64 { return p.heart.baseline }, model.Signal{
		Name: "heart.baseline", Label: "True baseline", Unit: "bpm", Step: 0.25, Min: 50, Max: 210,
		Help: "The baseline being drawn.",
	}),
	gauge(func(p *patient) float64 { return p.heart.bandwidth }, model.Signal{
		Name: "heart.variability", Label: "True variability", Unit: "bpm", Step: 0.1, Max: 40,
		Help: "The width of the band being drawn around the baseline.",
	}),
	gauge(func(p *patient) float64 { return float64(p.decelerations.showing) }, model.Signal{
		Name: "heart.deceleration", Label: "Deceleration", Step: 1, Max: float64(prolonged), Choices: kindNames,
		Help: "The type of deceleration being drawn.",
	}),
	gauge(func(p *patient) float64 { return p.uterus.pressure }, model.Signal{
		Name: "uterus.pressure", Label: "Uterine pressure", Unit: "mmHg", Step: 0.25, Max: 100,
		Help: "The pressure in the uterus, whatever the monitor shows.",
	}),
	gauge(func(p *patient) float64 { return p.monitor.FHR() }, alarming(monitor.Signals[0])),
	gauge(func(p *patient) float64 { return p.monitor.Toco() }, monitor.Signals[1]),
}

// alarming gives the fetal heart rate the limits of a normal baseline.
func alarming(fhr model.Signal) model.Signal {
	fhr.Alarm = &model.Alarm{Low: 110, High: 160}
	return fhr
}
