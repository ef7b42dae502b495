package labour

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
)

var problems = slices.Concat(babyProblems, labourProblems, motherProblems)

// cause is a parameter with its value when the problem is mild, moderate and severe.
func cause(parameter string, mild, moderate, severe float64) model.Cause {
	return model.Cause{Parameter: parameter, Values: [...]float64{mild, moderate, severe}}
}

func causes(all ...model.Cause) []model.Cause { return all }

var babyProblems = []model.Problem{{
	Name: "early_decelerations", Label: "Early decelerations",
	Synonyms: words("head compression, type 1 dips"),
	Causes:   causes(cause("head.compression", 0.6, 0.8, 1)),
	Help:     "Shallow dips that mirror each contraction. They do no harm.",
}, {
	Name: "variable_decelerations", Label: "Variable decelerations",
	Synonyms:   words("variables, cord compression, nuchal cord, oligohydramnios"),
	Causes:     causes(cause("cord.compression", 0.48, 0.62, 0.85)),
	Treatments: words("left_lateral, stop_oxytocin, amnioinfusion, deliver, scalp_electrode, scalp_sample"),
	Help:       "Sharp dips with contractions, no two alike. Severe ones slowly tire the baby.",
}, {
	Name: "late_decelerations", Label: "Late decelerations",
	Synonyms:   words("lates, placental insufficiency, hypoxia, fetal distress, type 2 dips"),
	Causes:     causes(cause("placenta.function", 0.6, 0.5, 0.42)),
	Treatments: words("left_lateral, stop_oxytocin, tocolysis, deliver, scalp_electrode, scalp_sample"),
	Help:       "Dips that are deepest after each contraction. In time the baseline rises and variability falls.",
}, {
	Name: "prolonged_deceleration", Label: "Prolonged deceleration",
	Synonyms:   words("long deceleration, acute hypoxia, uterine spasm"),
	Causes:     causes(cause("uterus.tone", 43, 52, 60)),
	Treatments: words("left_lateral, stop_oxytocin, tocolysis, deliver, scalp_electrode"),
	Help:       "The uterus does not relax, and the rate falls and stays down until it is relieved or treated.",
}, {
	Name: "bradycardia", Label: "Bradycardia",
	Synonyms:   words("brady, slow heart rate, terminal bradycardia, cord accident, true knot"),
	Causes:     causes(cause("cord.occlusion", 0.68, 0.75, 1)),
	Treatments: words("call_help, deliver, assisted_birth"),
	Help:       "The cord closes, the rate stays under 100, and the pH falls by the minute until the birth.",
}, {
	Name: "tachycardia", Label: "Tachycardia",
	Synonyms:   words("tachy, fast heart rate, raised baseline, fever, pyrexia"),
	Causes:     causes(cause("mother.temperature", 39, 39.6, 40.3)),
	Treatments: words("antipyretic, antibiotics, fluid_bolus"),
	Help:       "She has a fever, and the baseline rises above 160.",
}, {
	Name: "reduced_variability", Label: "Reduced variability",
	Synonyms: words("flat trace, minimal variability, absent variability, loss of variability, non-reactive"),
	Causes: causes(cause("fetus.variability", 0.25, 0.15, 0.05),
		cause("fetus.movements", 4, 0, 0), cause("fetus.dips", 2, 0, 0)),
	Treatments: words("scalp_stimulation, scalp_sample, scalp_electrode"),
	Help:       "A flat trace with few accelerations or none. By itself it brings no acidosis.",
}, {
	Name: "sinusoidal", Label: "Sinusoidal trace",
	Synonyms:   words("fetal anaemia, fetomaternal haemorrhage, vasa praevia, sine wave"),
	Causes:     causes(cause("fetus.haemoglobin", 6.5, 5.5, 4)),
	Treatments: words("deliver"),
	Help:       "The baby is anaemic, and its rate swings smoothly three to five times a minute.",
}}

var labourProblems = []model.Problem{{
	Name: "tachysystole", Label: "Too much oxytocin",
	Synonyms:   words("hyperstimulation, too many contractions, oxytocin overdose, Syntocinon"),
	Causes:     causes(cause("oxytocin.rate", 11, 24, 40), cause("oxytocin.sensitivity", 1, 1.2, 2.7)),
	Treatments: words("stop_oxytocin, tocolysis, left_lateral, scalp_electrode"),
	Help: "The pump is turned up, and she has more than five contractions in ten minutes. " +
		"If it is severe, it ends in a bradycardia unless the oxytocin is stopped.",
}, {
	Name: "slow_progress", Label: "Slow progress",
	Synonyms:   words("delay, weak contractions, failure to progress, labour dystocia, inertia"),
	Causes:     causes(cause("uterus.rate", 3, 2.5, 2), cause("uterus.strength", 42, 38, 32)),
	Treatments: words("examine, amniotomy, start_oxytocin, epidural"),
	Help:       "Contractions are few and weak. In a case that sets cervix.initial_dilation, the cervix hardly opens.",
}, {
	Name: "obstructed_labour", Label: "Obstructed labour",
	Synonyms:   words("obstruction, disproportion, CPD, malposition, arrest of descent"),
	Causes:     causes(cause("labour.obstruction", 0.5, 0.8, 1)),
	Treatments: words("examine, stop_oxytocin, deliver"),
	Help:       "The head moulds, and good contractions bring little progress or none.",
}, {
	Name: "prolapse", Label: "Cord prolapse",
	Synonyms:   words("cord prolapse, prolapsed cord, cord presentation"),
	Causes:     causes(cause("cord.prolapse", 0.72, 0.86, 1)),
	Treatments: words("examine, elevate_presenting_part, deliver, tocolysis"),
	Help:       "The rate falls suddenly, and a loop of cord can be felt.",
}, {
	Name: "abruption", Label: "Placental abruption",
	Synonyms:   words("placental abruption, concealed bleeding, woody uterus, retroplacental clot"),
	Causes:     causes(cause("placenta.abruption", 0.15, 0.35, 0.6)),
	Treatments: words("feel_abdomen, deliver, fluid_bolus, transfuse, oxygen, tranexamic_acid"),
	Help:       "Small, frequent contractions on a tense uterus, with more blood lost than shows. Then the rate falls.",
}, {
	Name: "rupture", Label: "Uterine rupture",
	Synonyms:   words("uterine rupture, scar dehiscence, VBAC"),
	Causes:     causes(cause("uterus.rupture", 0.15, 0.45, 1)),
	Treatments: words("stop_oxytocin, deliver, fluid_bolus, transfuse, oxygen, tranexamic_acid"),
	Help:       "Decelerations come first. If it is severe, contractions stop, the rate falls and she goes into shock.",
}, {
	Name: "shoulder_dystocia", Label: "Shoulder dystocia",
	Synonyms:   words("stuck shoulders, turtle sign, impacted shoulder"),
	Causes:     causes(cause("birth.shoulder_dystocia", 0.3, 0.5, 0.8)),
	Treatments: words("call_help, mcroberts, suprapubic_pressure, posterior_arm, internal_rotation, all_fours"),
	Help:       "At a vaginal birth the head comes and the body does not, until one, two or three manoeuvres free it.",
}}

var motherProblems = []model.Problem{{
	Name: "hypotension", Label: "Hypotension",
	Synonyms:   words("low blood pressure, high block, faint, vasovagal"),
	Causes:     causes(cause("mother.vasodilation", 0.5, 0.7, 0.95)),
	Treatments: words("left_lateral, fluid_bolus, vasopressor, oxygen"),
	Help:       "Her systolic pressure falls to about 95, 85 or 70, and the placenta's supply with it.",
}, {
	Name: "hypertension", Label: "Hypertension",
	Synonyms:   words("high blood pressure, pre-eclampsia, preeclampsia, PET, PIH"),
	Causes:     causes(cause("mother.pressure", 145, 165, 185)),
	Treatments: words("labetalol, magnesium"),
	Help:       "Her systolic pressure rises to about 145, 165 or 185. The trace does not change.",
}, {
	Name: "eclampsia", Label: "Eclampsia",
	Synonyms:   words("fits, seizures, convulsions"),
	Causes:     causes(cause("mother.pressure", 160, 172, 185), cause("mother.eclampsia", 0.3, 0.6, 1)),
	Treatments: words("left_lateral, magnesium, labetalol, oxygen, ventilate, deliver"),
	Help:       "She is hypertensive, and has fits until she is given magnesium. Each brings a prolonged deceleration.",
}, {
	Name: "sepsis", Label: "Sepsis",
	Synonyms:   words("infection, chorioamnionitis, septic shock, intra-amniotic infection"),
	Causes:     causes(cause("mother.sepsis", 0.4, 0.65, 1)),
	Treatments: words("antibiotics, fluid_bolus, antipyretic, deliver, oxygen, vasopressor"),
	Help:       "She has a fever and breathes fast, and both hearts race. If it is severe, she goes into shock.",
}, {
	Name: "haemorrhage", Label: "Haemorrhage",
	Synonyms:   words("hemorrhage, bleeding, antepartum haemorrhage, APH, placenta praevia, tear, shock"),
	Causes:     causes(cause("mother.bleeding", 30, 80, 180)),
	Treatments: words("fluid_bolus, transfuse, tranexamic_acid, deliver, surgical_haemostasis, oxygen"),
	Help:       "She loses about 30, 80 or 180 ml a minute. Her pulse rises long before her pressure falls.",
}, {
	Name: "atony", Label: "Postpartum haemorrhage",
	Synonyms:   words("PPH, postpartum haemorrhage, postpartum hemorrhage, uterine atony, boggy uterus, bleeding after birth"),
	Causes:     causes(cause("uterus.atony", 0.35, 0.65, 1), cause("birth.ends_case", 0, 0, 0)),
	Treatments: words("rub_up, uterotonic, tranexamic_acid, fluid_bolus, transfuse, surgical_haemostasis, start_oxytocin, oxygen, supine"),
	Help:       "The case goes on after the birth, with a soft uterus that bleeds until it is made to grip.",
}, {
	Name: "magnesium_toxicity", Label: "Magnesium toxicity",
	Synonyms:   words("magnesium overdose, hypermagnesaemia, pump error"),
	Causes:     causes(cause("magnesium.rate", 25, 45, 80)),
	Treatments: words("check_reflexes, stop_magnesium, calcium, ventilate, oxygen, cpr"),
	Help:       "The pump runs far too fast. She loses her reflexes, grows drowsy, and in the end stops breathing.",
}, {
	Name: "respiratory_failure", Label: "Failing breathing",
	Synonyms:   words("apnoea, apnea, respiratory arrest, hypoventilation, collapse, blocked airway"),
	Causes:     causes(cause("mother.breathing", 0.6, 0.4, 0)),
	Treatments: words("oxygen, ventilate, cpr, deliver"),
	Help:       "Her breathing slows and her saturation falls. If it is severe, her heart stops within minutes.",
}}
