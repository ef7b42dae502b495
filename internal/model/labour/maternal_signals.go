package labour

import "github.com/partus-sim/partus/internal/model"

var positions = []string{upright: "upright", supine: "supine", leftLateral: "left_lateral"}

// The choices of mother.state.
const (
	living = iota
	fitting
	arrested
	deceased
)

func (m *mother) state() float64 {
	switch {
	case m.dead:
		return deceased
	case m.arrested:
		return arrested
	case m.fitting:
		return fitting
	}
	return living
}

// oximeter is her saturation in per cent. It finds none without a flow of blood.
func (m *mother) oximeter() float64 { return 100 * m.saturation * oneIf(m.output > 0) }

// The alarms are the red limits of obstetric early warning charts.
var maternalGauges = model.Gauges[*patient]{
	gauge(func(p *patient) float64 { return p.uterus.pressure }, model.Signal{
		Name: "uterus.pressure", Label: "Uterine pressure", Unit: "mmHg", Step: 0.5, Max: 100,
		Help: "The true pressure in the uterus, with its resting tone and any pushing."}),
	gauge(func(p *patient) float64 { return 60 * p.mother.intervillous.inflow * oneIf(!p.birth.over) }, model.Signal{
		Name: "uterus.flow", Label: "Uterine flow", Unit: "ml/min", Step: 5, Max: 800,
		Help: "The mother's blood flow into the placenta."}),
	gauge(func(p *patient) float64 { return p.treatment.infusion(&p.set) }, model.Signal{
		Name: "oxytocin.infusion", Label: "Oxytocin", Unit: "mU/min", Step: 0.1, Max: 40, Bedside: true,
		Help: "What the oxytocin pump is giving, after anything that the team has done to it."}),

	gauge(func(p *patient) float64 { return p.mother.rate }, model.Signal{
		Name: "mother.hr", Label: "Maternal pulse", Unit: "bpm", Step: 1, Min: 40, Max: 160, Bedside: true,
		Alarm: &model.Alarm{Low: 50, High: 130},
		Help:  "The mother's pulse. It is 0 while her heart has stopped."}),
	gauge(func(p *patient) float64 { return p.mother.systolic() }, model.Signal{
		Name: "mother.systolic", Label: "Systolic", Unit: "mmHg", Step: 1, Max: 200, Bedside: true,
		Alarm: &model.Alarm{Low: 90, High: 160},
		Help:  "The mother's systolic blood pressure. It rises by about 10 in a contraction."}),
	gauge(func(p *patient) float64 { return p.mother.diastolic() }, model.Signal{
		Name: "mother.diastolic", Label: "Diastolic", Unit: "mmHg", Step: 1, Max: 200, Bedside: true,
		Alarm: &model.Alarm{Low: 40, High: 100},
		Help:  "The mother's diastolic blood pressure."}),
	gauge(func(p *patient) float64 { return p.mother.oximeter() }, model.Signal{
		Name: "mother.spo2", Label: "Maternal saturation", Unit: "%", Step: 1, Min: 70, Max: 100, Bedside: true,
		Alarm: &model.Alarm{Low: 94, High: 100},
		Help:  "The mother's oxygen saturation."}),
	gauge(func(p *patient) float64 { return p.mother.breaths + p.mother.panting }, model.Signal{
		Name: "mother.respiration", Label: "Breathing", Unit: "per min", Step: 1, Max: 40, Bedside: true,
		Alarm: &model.Alarm{Low: 10, High: 30},
		Help:  "The mother's breaths in a minute, her own or those that she is given."}),
	gauge(func(p *patient) float64 { return p.mother.temperature }, model.Signal{
		Name: "mother.thermometer", Label: "Temperature", Unit: "°C", Step: 0.1, Min: 35, Max: 41, Bedside: true,
		Alarm: &model.Alarm{Low: 35, High: 38},
		Help:  "The mother's temperature as it would be measured, after any paracetamol."}),
	gauge(func(p *patient) float64 { return p.mother.consciousness(&p.k.mind) }, model.Signal{
		Name: "mother.consciousness", Label: "Consciousness", Step: 1, Max: unresponsive, Bedside: true,
		Choices: []string{alert: "alert", drowsy: "drowsy", unresponsive: "unresponsive"},
		Help:    "How awake the mother is."}),
	gauge(func(p *patient) float64 { return p.mother.position }, model.Signal{
		Name: "mother.position", Label: "Position", Step: 1, Max: leftLateral, Choices: positions, Bedside: true,
		Help: "How the mother is lying."}),

	gauge(func(p *patient) float64 { return p.mother.state() }, model.Signal{
		Name: "mother.state", Label: "Mother's state", Step: 1, Max: deceased,
		Choices: []string{living: "living", fitting: "fitting", arrested: "arrested", deceased: "dead"},
		Help:    "Whether the mother is having a fit, is in cardiac arrest or has died."}),
	gauge(func(p *patient) float64 { return p.mother.score(p) }, model.Signal{
		Name: "mother.harm", Label: "Harm to the mother", Step: 0.1, Max: 100,
		Judged: &model.Judgement{Matters: 3, Limit: 25},
		Help: "How badly the case has gone for the mother, from 0 to 100, which is death. " +
			"Two minutes with one vital sign in the red add about 1. It is no clinical score."}),
	gauge(func(p *patient) float64 { return p.mother.lost }, model.Signal{
		Name: "mother.blood_loss", Label: "Blood lost", Unit: "ml", Step: 5, Max: 3000,
		Judged: &model.Judgement{Matters: 250, Limit: 1500},
		Help:   "All the blood that the mother has lost, whether it shows or not."}),
	gauge(func(p *patient) float64 { return p.mother.haemoglobin(&p.set) }, model.Signal{
		Name: "mother.blood_count", Label: "Maternal haemoglobin", Unit: "g/dl", Step: 0.1, Max: 16,
		Help: "The mother's haemoglobin as it would be measured, after bleeding, fluid and transfusion."}),
	gauge(func(p *patient) float64 { return p.treatment.magnesium.plasma }, model.Signal{
		Name: "mother.magnesium", Label: "Magnesium", Unit: "mmol/l", Step: 0.02, Max: 8,
		Help: "The magnesium in the mother's blood: 2 is treatment, reflexes go at 4, and breathing fails from 5."}),

	gauge(func(p *patient) float64 { return p.birth.stage(p) }, model.Signal{
		Name: "labour.stage", Label: "Stage", Step: 1, Max: born,
		Choices: []string{firstStage: "first", secondStage: "second", headBorn: "head_born", born: "born"},
		Help:    "How far the birth has come. It stays at head_born while the shoulders are stuck."}),
	gauge(func(p *patient) float64 { return p.cervix.dilation }, model.Signal{
		Name: "cervix.dilation", Label: "Cervix", Unit: "cm", Step: 0.05, Max: fullDilation,
		Judged: &model.Judgement{HigherIsBetter: true, Matters: 1},
		Help:   "How far the cervix is open. It stays at 0 unless the case sets cervix.initial_dilation."}),
	gauge(func(p *patient) float64 { return p.cervix.station }, model.Signal{
		Name: "fetus.station", Label: "Station", Unit: "cm", Step: 0.05, Min: -outlet, Max: outlet,
		Help: "How far the head is below the ischial spines. It is born at 5."}),
}
