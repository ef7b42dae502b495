package labour1

import "github.com/partus-sim/partus/internal/model"

// Read implements model.Patient, in the order of the monitor's signals and then of ownSignals.
func (p *patient) Read(signals []float64) {
	f, m := &p.fetus, &p.mother
	mean, swing := m.arteries.pressure, m.pulsePressure(&p.k)
	values := [...]float64{
		p.monitor.FHR(), p.monitor.Toco(),

		p.heartRate, f.arteries.po2, 100 * f.blood.saturation(f.arteries.po2), f.arteries.pressure,
		p.acid.ph, p.acid.pco2, p.acid.baseDeficit, p.acid.lactate,
		p.stress.adrenaline, oneIf(p.behaviour.quiet), p.behaviour.moving,

		p.uterus.pressure, 60 * m.intervillous.inflow, 60 * f.villi.inflow, 60 * f.brain.inflow, p.treatment.infusion(&p.set),

		m.rate, mean + 2*swing/3, mean - swing/3, 100 * m.blood.saturation(m.veins.po2), m.temperature, m.lost, m.position,

		60 * f.output, f.veins.pressure, f.villi.pressure, 1 / f.villi.in, f.brain.resistance(), f.body.resistance(),
	}
	copy(signals, values[:])
}

// resistance is that of the whole bed, from the arteries to the veins.
func (b *bed) resistance() float64 { return 1/b.in + 1/b.out }

var positions = []string{upright: "upright", supine: "supine", leftLateral: "left_lateral"}

var ownSignals = []model.Signal{
	{Name: "fetus.hr", Label: "True fetal heart rate", Unit: "bpm", Step: 0.25, Min: 50, Max: 210,
		Help: "The baby's heart rate as it really is, whatever the monitor shows."},
	{Name: "fetus.po2", Label: "Fetal pO2", Unit: "mmHg", Step: 0.1, Max: 30,
		Help: "The oxygen pressure in the baby's arteries. About 18 is normal before birth."},
	{Name: "fetus.saturation", Label: "Fetal saturation", Unit: "%", Step: 0.5, Max: 80,
		Help: "The oxygen saturation in the baby's arteries. Acid builds up below about 30."},
	{Name: "fetus.map", Label: "Fetal mean pressure", Unit: "mmHg", Step: 0.25, Max: 80,
		Help: "The baby's mean blood pressure. It rises while the baby defends itself, and falls when the heart tires."},
	{Name: "fetus.ph", Label: "Fetal pH", Step: 0.001, Min: 6.8, Max: 7.4,
		Help: "The pH of the baby's arterial blood: 7.25 or more is normal, and under 7.20 is acidaemia."},
	{Name: "fetus.pco2", Label: "Fetal pCO2", Unit: "mmHg", Step: 0.25, Min: 30, Max: 120,
		Help: "Carbon dioxide in the baby's blood. It builds up and clears within minutes."},
	{Name: "fetus.base_deficit", Label: "Base deficit", Unit: "mmol/l", Step: 0.02, Max: 20,
		Help: "The baby's metabolic acid, which takes hours to clear. Above 12 is a metabolic acidosis."},
	{Name: "fetus.lactate", Label: "Lactate", Unit: "mmol/l", Step: 0.02, Max: 20,
		Help: "Lactate in the baby's blood: under 4.2 is normal, and over 4.8 is acidaemia."},
	{Name: "fetus.catecholamines", Label: "Stress hormones", Step: 0.01, Max: 1,
		Help: "The baby's stress hormones, from 0 at rest to 1 at their height. They raise the baseline."},
	{Name: "fetus.state", Label: "Sleep state", Step: 1, Max: 1, Choices: []string{"active", "quiet"},
		Help: "Whether the baby is in active or quiet sleep."},
	{Name: "fetus.movement", Label: "Fetal movement", Step: 0.1, Max: 1,
		Help: "How vigorously the baby is moving, from 0 to 1."},

	{Name: "uterus.pressure", Label: "Uterine pressure", Unit: "mmHg", Step: 0.5, Max: 100,
		Help: "The true pressure in the uterus, with its resting tone and any pushing."},
	{Name: "uterus.flow", Label: "Uterine flow", Unit: "ml/min", Step: 5, Max: 800,
		Help: "The mother's blood flow into the placenta."},
	{Name: "cord.flow", Label: "Cord flow", Unit: "ml/min", Step: 5, Max: 800,
		Help: "The baby's blood flow out along the cord."},
	{Name: "brain.flow", Label: "Brain flow", Unit: "ml/min", Step: 5, Max: 800,
		Help: "The blood flow to the baby's brain, which rises when oxygen is short."},
	{Name: "oxytocin.infusion", Label: "Oxytocin", Unit: "mU/min", Step: 0.1, Max: 40, Bedside: true,
		Help: "What the oxytocin pump is giving, after anything that the team has done to it."},

	{Name: "mother.hr", Label: "Maternal pulse", Unit: "bpm", Step: 1, Min: 40, Max: 160, Bedside: true,
		Help: "The mother's pulse."},
	{Name: "mother.systolic", Label: "Systolic", Unit: "mmHg", Step: 1, Max: 160, Bedside: true,
		Help: "The mother's systolic blood pressure."},
	{Name: "mother.diastolic", Label: "Diastolic", Unit: "mmHg", Step: 1, Max: 160, Bedside: true,
		Help: "The mother's diastolic blood pressure."},
	{Name: "mother.spo2", Label: "Maternal saturation", Unit: "%", Step: 1, Min: 70, Max: 100, Bedside: true,
		Help: "The mother's oxygen saturation."},
	{Name: "mother.thermometer", Label: "Temperature", Unit: "°C", Step: 0.1, Min: 35, Max: 41, Bedside: true,
		Help: "The mother's temperature as it would be measured, after any paracetamol."},
	{Name: "mother.blood_loss", Label: "Blood lost", Unit: "ml", Step: 5, Max: 3000,
		Help: "All the blood that the mother has lost, whether it shows or not."},
	{Name: "mother.position", Label: "Position", Step: 1, Max: leftLateral, Choices: positions, Bedside: true,
		Help: "How the mother is lying."},

	{Name: "fetus.cardiac_output", Label: "Fetal cardiac output", Unit: "ml/min", Step: 20, Max: 2500,
		Help: "The blood that both sides of the baby's heart pump together."},
	{Name: "fetus.venous_pressure", Label: "Fetal venous pressure", Unit: "mmHg", Step: 0.05, Max: 10,
		Help: "The pressure in the baby's great veins."},
	{Name: "placenta.pressure", Label: "Villous pressure", Unit: "mmHg", Step: 0.25, Max: 80,
		Help: "The baby's blood pressure inside the placenta. It rises when the cord's vein is squeezed."},
	{Name: "cord.resistance", Label: "Cord resistance", Unit: "mmHg·s/ml", Step: 0.05, Max: 20,
		Help: "The resistance of the umbilical arteries."},
	{Name: "brain.resistance", Label: "Brain resistance", Unit: "mmHg·s/ml", Step: 0.05, Max: 20,
		Help: "The resistance of the vessels in the baby's brain. It falls when the brain is being spared."},
	{Name: "body.resistance", Label: "Body resistance", Unit: "mmHg·s/ml", Step: 0.05, Max: 20,
		Help: "The resistance of the vessels in the rest of the baby's body. It rises when oxygen is short."},
}
