package labour

import "github.com/partus-sim/partus/internal/model"

var positions = []string{upright: "upright", supine: "supine", leftLateral: "left_lateral"}

var maternalGauges = model.Gauges[*patient]{
	gauge(func(p *patient) float64 { return p.uterus.pressure }, model.Signal{
		Name: "uterus.pressure", Label: "Uterine pressure", Unit: "mmHg", Step: 0.5, Max: 100,
		Help: "The true pressure in the uterus, with its resting tone and any pushing."}),
	gauge(func(p *patient) float64 { return 60 * p.mother.intervillous.inflow }, model.Signal{
		Name: "uterus.flow", Label: "Uterine flow", Unit: "ml/min", Step: 5, Max: 800,
		Help: "The mother's blood flow into the placenta."}),
	gauge(func(p *patient) float64 { return p.treatment.infusion(&p.set) }, model.Signal{
		Name: "oxytocin.infusion", Label: "Oxytocin", Unit: "mU/min", Step: 0.1, Max: 40, Bedside: true,
		Help: "What the oxytocin pump is giving, after anything that the team has done to it."}),
	gauge(func(p *patient) float64 { return p.mother.rate }, model.Signal{
		Name: "mother.hr", Label: "Maternal pulse", Unit: "bpm", Step: 1, Min: 40, Max: 160, Bedside: true,
		Help: "The mother's pulse."}),
	gauge(func(p *patient) float64 { return p.mother.arteries.pressure + 2*p.mother.pulsePressure(&p.k)/3 }, model.Signal{
		Name: "mother.systolic", Label: "Systolic", Unit: "mmHg", Step: 1, Max: 160, Bedside: true,
		Help: "The mother's systolic blood pressure."}),
	gauge(func(p *patient) float64 { return p.mother.arteries.pressure - p.mother.pulsePressure(&p.k)/3 }, model.Signal{
		Name: "mother.diastolic", Label: "Diastolic", Unit: "mmHg", Step: 1, Max: 160, Bedside: true,
		Help: "The mother's diastolic blood pressure."}),
	gauge(func(p *patient) float64 { return 100 * p.mother.blood.saturation(p.mother.veins.po2) }, model.Signal{
		Name: "mother.spo2", Label: "Maternal saturation", Unit: "%", Step: 1, Min: 70, Max: 100, Bedside: true,
		Help: "The mother's oxygen saturation."}),
	gauge(func(p *patient) float64 { return p.mother.temperature }, model.Signal{
		Name: "mother.thermometer", Label: "Temperature", Unit: "°C", Step: 0.1, Min: 35, Max: 41, Bedside: true,
		Help: "The mother's temperature as it would be measured, after any paracetamol."}),
	gauge(func(p *patient) float64 { return p.mother.lost }, model.Signal{
		Name: "mother.blood_loss", Label: "Blood lost", Unit: "ml", Step: 5, Max: 3000,
		Help: "All the blood that the mother has lost, whether it shows or not."}),
	gauge(func(p *patient) float64 { return p.mother.position }, model.Signal{
		Name: "mother.position", Label: "Position", Step: 1, Max: leftLateral, Choices: positions, Bedside: true,
		Help: "How the mother is lying."}),
}
