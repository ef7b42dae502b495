package labour

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/monitor"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Read implements model.Patient.
func (p *patient) Read(signals []float64) { gauges.Read(p, signals) }

var gauges = slices.Concat(monitorGauges, fetalGauges, maternalGauges)

var gauge = model.NewGauge[*patient]

// rate is the heart rate of a baby that is still unborn.
func (p *baby) rate() float64 {
	if p.born {
		return trace.Gap()
	}
	return p.heartRate
}

// resistance is that of the whole bed, from the arteries to the veins.
func (b *bed) resistance() float64 { return 1/b.in + 1/b.out }

var monitorGauges = model.Gauges[*patient]{
	gauge(func(p *patient) float64 { return p.monitor.FHR() }, monitor.Signals[0]),
	gauge(func(p *patient) float64 { return p.monitor.Toco() }, monitor.Signals[1]),
}

var fetalGauges = model.Gauges[*patient]{
	gauge(func(p *patient) float64 { return p.baby.rate() }, model.Signal{
		Name: "fetus.hr", Label: "True fetal heart rate", Unit: "bpm", Step: 0.25, Min: 50, Max: 210, Gaps: true,
		Help: "The baby's heart rate as it really is, whatever the monitor shows. It is 0 once the baby has died, and unknown after the birth."}),
	gauge(func(p *patient) float64 { return p.baby.fetus.arteries.po2 }, model.Signal{
		Name: "fetus.po2", Label: "Fetal pO2", Unit: "mmHg", Step: 0.1, Max: 30,
		Help: "The oxygen pressure in the baby's arteries. About 18 is normal before birth."}),
	gauge(func(p *patient) float64 { return 100 * p.baby.fetus.blood.saturation(p.baby.fetus.arteries.po2) }, model.Signal{
		Name: "fetus.saturation", Label: "Fetal saturation", Unit: "%", Step: 0.5, Max: 80,
		Help: "The oxygen saturation in the baby's arteries. Acid builds up below about 30."}),
	gauge(func(p *patient) float64 { return p.baby.fetus.arteries.pressure }, model.Signal{
		Name: "fetus.map", Label: "Fetal mean pressure", Unit: "mmHg", Step: 0.25, Max: 80,
		Help: "The baby's mean blood pressure. It rises while the baby defends itself, and falls when the heart tires."}),
	gauge(func(p *patient) float64 { return p.baby.acid.ph }, model.Signal{
		Name: "fetus.ph", Label: "Fetal pH", Step: 0.001, Min: 6.8, Max: 7.4,
		Judged: &model.Judgement{HigherIsBetter: true, Matters: 0.03, Limit: 7.2},
		Help:   "The pH of the baby's arterial blood: 7.25 or more is normal, and under 7.20 is acidaemia."}),
	gauge(func(p *patient) float64 { return p.baby.acid.pco2 }, model.Signal{
		Name: "fetus.pco2", Label: "Fetal pCO2", Unit: "mmHg", Step: 0.25, Min: 30, Max: 120,
		Help: "Carbon dioxide in the baby's blood. It builds up and clears within minutes."}),
	gauge(func(p *patient) float64 { return p.baby.acid.baseDeficit }, model.Signal{
		Name: "fetus.base_deficit", Label: "Base deficit", Unit: "mmol/l", Step: 0.02, Max: 20,
		Judged: &model.Judgement{Matters: 2, Limit: 12},
		Help:   "The baby's metabolic acid, which takes hours to clear. Above 12 is a metabolic acidosis."}),
	gauge(func(p *patient) float64 { return p.baby.acid.lactate }, model.Signal{
		Name: "fetus.lactate", Label: "Lactate", Unit: "mmol/l", Step: 0.02, Max: 20,
		Help: "Lactate in the baby's blood: under 4.2 is normal, and over 4.8 is acidaemia."}),
	gauge(func(p *patient) float64 { return p.baby.stress.adrenaline }, model.Signal{
		Name: "fetus.catecholamines", Label: "Stress hormones", Step: 0.01, Max: 1,
		Help: "The baby's stress hormones, from 0 at rest to 1 at their height. They raise the baseline."}),
	gauge(func(p *patient) float64 { return p.baby.stress.exhaustion }, model.Signal{
		Name: "fetus.exhaustion", Label: "Exhaustion of the baby's heart", Step: 0.01, Max: 1,
		Judged: &model.Judgement{Matters: 0.15, Limit: 0.25, Fatal: true},
		Help:   "How near the baby's heart is to stopping: 0 while it copes, and 1 once the baby has died."}),
	gauge(func(p *patient) float64 { return p.set.gestation }, model.Signal{
		Name: "fetus.weeks", Label: "Gestation", Unit: "weeks", Step: 0.01, Min: 24, Max: 42,
		Help: "The gestation, as a run records it. Before 32 weeks the analyser counts smaller accelerations."}),
	gauge(func(p *patient) float64 { return oneIf(p.baby.behaviour.quiet) }, model.Signal{
		Name: "fetus.state", Label: "Sleep state", Step: 1, Max: 1, Choices: []string{"active", "quiet"},
		Help: "Whether the baby is in active or quiet sleep."}),
	gauge(func(p *patient) float64 { return p.baby.behaviour.moving }, model.Signal{
		Name: "fetus.movement", Label: "Fetal movement", Step: 0.1, Max: 1,
		Help: "How vigorously the baby is moving, from 0 to 1."}),
	gauge(func(p *patient) float64 { return 60 * p.baby.fetus.villi.inflow * oneIf(!p.baby.born) }, model.Signal{
		Name: "cord.flow", Label: "Cord flow", Unit: "ml/min", Step: 5, Max: 800,
		Help: "The baby's blood flow out along the cord."}),
	gauge(func(p *patient) float64 { return 60 * p.baby.fetus.brain.inflow }, model.Signal{
		Name: "brain.flow", Label: "Brain flow", Unit: "ml/min", Step: 5, Max: 800,
		Help: "The blood flow to the baby's brain, which rises when oxygen is short."}),
	gauge(func(p *patient) float64 { return 60 * p.baby.fetus.output }, model.Signal{
		Name: "fetus.cardiac_output", Label: "Fetal cardiac output", Unit: "ml/min", Step: 20, Max: 2500,
		Help: "The blood that both sides of the baby's heart pump together."}),
	gauge(func(p *patient) float64 { return p.baby.fetus.veins.pressure }, model.Signal{
		Name: "fetus.venous_pressure", Label: "Fetal venous pressure", Unit: "mmHg", Step: 0.05, Max: 10,
		Help: "The pressure in the baby's great veins."}),
	gauge(func(p *patient) float64 { return p.baby.fetus.villi.pressure }, model.Signal{
		Name: "placenta.pressure", Label: "Villous pressure", Unit: "mmHg", Step: 0.25, Max: 80,
		Help: "The baby's blood pressure inside the placenta. It rises when the cord's vein is squeezed."}),
	gauge(func(p *patient) float64 { return 1 / p.baby.fetus.villi.in }, model.Signal{
		Name: "cord.resistance", Label: "Cord resistance", Unit: "mmHg·s/ml", Step: 0.05, Max: 20,
		Help: "The resistance of the umbilical arteries."}),
	gauge(func(p *patient) float64 { return p.baby.fetus.brain.resistance() }, model.Signal{
		Name: "brain.resistance", Label: "Brain resistance", Unit: "mmHg·s/ml", Step: 0.05, Max: 20,
		Help: "The resistance of the vessels in the baby's brain. It falls when the brain is being spared."}),
	gauge(func(p *patient) float64 { return p.baby.fetus.body.resistance() }, model.Signal{
		Name: "body.resistance", Label: "Body resistance", Unit: "mmHg·s/ml", Step: 0.05, Max: 20,
		Help: "The resistance of the vessels in the rest of the baby's body. It rises when oxygen is short."}),
}
