package labour

import "github.com/partus-sim/partus/internal/model"

// action is an entry in the catalogue, and what it does with its dose or setting.
type action struct {
	model.Action
	take func(p *patient, value float64)
}

// Act implements model.Patient.
func (p *patient) Act(action int, value float64) { actions[action].take(p, value) }

func declaredActions() (declared []model.Action) {
	for _, a := range actions {
		declared = append(declared, a.Action)
	}
	return declared
}

// handle is turning or examining her, which disturbs the transducers for a while.
func (p *patient) handle() { p.treatment.handling.start(1, p.k.handlingTime) }

func turn(position float64) func(*patient, float64) {
	return func(p *patient, _ float64) {
		p.mother.position = position
		p.handle()
	}
}

var actions = []action{
	{model.Action{
		Name: "stop_oxytocin", Label: "Stop the oxytocin",
		Help: "Shuts the infusion, whatever oxytocin.rate says. Contractions space out over about a quarter of an hour.",
	}, func(p *patient, _ float64) { p.treatment.pump = order{true, 0} }},
	{model.Action{
		Name: "start_oxytocin", Label: "Start or change the oxytocin", Unit: "mU/min", Max: 40, Default: 4,
		Help: "Runs the infusion at this rate from now on, whatever oxytocin.rate says. The full effect takes about 40 minutes.",
	}, func(p *patient, rate float64) { p.treatment.pump = order{true, rate} }},
	{model.Action{
		Name: "tocolysis", Label: "Give terbutaline", Unit: "mg", Min: 0.05, Max: 0.5, Default: 0.25,
		Help: "Relaxes the uterus within two or three minutes, for about half an hour. Both pulses rise.",
	}, func(p *patient, mg float64) { p.treatment.tocolytic.depot += float64(mg / p.k.tocolyticDose) }},
	{model.Action{
		Name: "left_lateral", Label: "Turn her onto her left side",
		Help: "Takes the uterus off the great vessels within a minute or two, and eases the cord a little.",
	}, turn(leftLateral)},
	{model.Action{
		Name: "supine", Label: "Lay her on her back",
		Help: "The uterus presses on the vena cava and the aorta, so her pressure and the placenta's supply fall.",
	}, turn(supine)},
	{model.Action{
		Name: "sit_up", Label: "Sit her up",
		Help: "Props her up in bed, which is how she starts unless the scenario says otherwise.",
	}, turn(upright)},
	{model.Action{
		Name: "fluid_bolus", Label: "Give a fluid bolus", Unit: "ml", Min: 100, Max: 2000, Default: 500,
		Help: "Runs crystalloid in fast. It restores her pressure, and half of it has left her blood 25 minutes later.",
	}, func(p *patient, ml float64) { p.treatment.bag += ml }},
	{model.Action{
		Name: "vasopressor", Label: "Give phenylephrine", Unit: "µg", Min: 25, Max: 200, Default: 100,
		Help: "Raises her blood pressure within a minute, for about ten, and slows her pulse.",
	}, func(p *patient, µg float64) { p.treatment.vasopressor.depot += float64(µg / p.k.vasopressorDose) }},
	{model.Action{
		Name: "oxygen", Label: "Give oxygen by mask",
		Help: "Helps a mother who is short of oxygen. Otherwise it raises the baby's saturation for a while, and hardly changes the pH.",
	}, func(p *patient, _ float64) { p.treatment.oxygen = 1 }},
	{model.Action{
		Name: "stop_oxygen", Label: "Take the oxygen off",
		Help: "She breathes room air again.",
	}, func(p *patient, _ float64) { p.treatment.oxygen = 0 }},
	{model.Action{
		Name: "amnioinfusion", Label: "Start an amnioinfusion", Unit: "ml", Min: 100, Max: 1000, Default: 500,
		Help: "Cushions a cord that contractions squeeze, over 20 to 30 minutes. It does nothing for a prolapse or a knot.",
	}, func(p *patient, ml float64) { p.treatment.amnioBag += ml }},
	{model.Action{
		Name: "elevate_presenting_part", Label: "Lift the presenting part",
		Help: "Holds the head off a prolapsed cord until the birth.",
	}, func(p *patient, _ float64) { p.treatment.elevating = 1; p.handle() }},
	{model.Action{
		Name: "epidural", Label: "Give an epidural dose", Unit: "ml", Min: 2, Max: 30, Default: 15,
		Help: "Takes the pain away and opens her blood vessels over ten minutes. A full dose drops her pressure; 5 ml hardly does.",
	}, func(p *patient, ml float64) { p.treatment.epidural.depot += float64(ml / p.k.epiduralDose) }},
	{model.Action{
		Name: "opioid", Label: "Give pethidine", Unit: "mg", Min: 12.5, Max: 150, Default: 50,
		Help: "Makes the baby drowsy within ten minutes, for about an hour: less variability and fewer accelerations.",
	}, func(p *patient, mg float64) { p.treatment.opioid.depot += float64(mg / p.k.opioidDose) }},
	{model.Action{
		Name: "magnesium", Label: "Give magnesium sulphate", Unit: "g", Min: 1, Max: 6, Default: 4,
		Help: "Lowers the baseline and the variability a little for some hours, and calms the uterus slightly.",
	}, func(p *patient, g float64) { p.treatment.magnesium.depot += float64(g / p.k.magnesiumDose) }},
	{model.Action{
		Name: "atropine", Label: "Give atropine", Unit: "mg", Min: 0.25, Max: 3, Default: 1,
		Help: "Blocks the baby's vagus for an hour or so: a faster, flatter trace whose decelerations are hidden, not cured.",
	}, func(p *patient, mg float64) { p.treatment.atropine.depot += float64(mg / p.k.atropineDose) }},
	{model.Action{
		Name: "antipyretic", Label: "Give paracetamol", Unit: "g", Min: 0.5, Max: 1, Default: 1,
		Help: "Brings a fever down by about a degree within the hour, and the baby's heart rate with it.",
	}, func(p *patient, g float64) { p.treatment.antipyretic.depot += float64(g / p.k.antipyreticDose) }},
	{model.Action{
		Name: "scalp_stimulation", Label: "Stimulate the scalp",
		Help: "A baby who is only asleep answers with an acceleration. An acidotic one does not.",
	}, func(p *patient, _ float64) { p.baby.behaviour.stimulate(&p.baby) }},
	{model.Action{
		Name: "scalp_sample", Label: "Take a scalp blood sample", Unit: "s", Min: 120, Max: 1800, Default: 480,
		Help: "Gives the pH and lactate after this wait. The blood is taken two minutes before the result.",
	}, func(p *patient, wait float64) { p.results.sample.start(wait - p.k.analysisTime); p.handle() }},
	{model.Action{
		Name: "scalp_electrode", Label: "Attach a scalp electrode",
		Help: "Takes the heart rate from the baby's ECG from now on, with less loss and no confusion with the mother's pulse.",
	}, func(p *patient, _ float64) { p.monitor.AttachElectrode(); p.handle() }},
	{model.Action{
		Name: "push", Label: "Ask her to push",
		Help: "She pushes hard with every contraction, whatever mother.pushing says.",
	}, func(p *patient, _ float64) { p.treatment.pushing = order{true, 1} }},
	{model.Action{
		Name: "stop_pushing", Label: "Ask her to stop pushing",
		Help: "She breathes through the contractions, whatever mother.pushing says, and the baby can recover.",
	}, func(p *patient, _ float64) { p.treatment.pushing = order{true, 0} }},
	{model.Action{
		Name: "deliver", Label: "Deliver the baby", Unit: "s", Max: 5400, Default: 900,
		Help: "The baby is born after this wait from the decision. That ends the run, with cord gases and an estimate of the Apgar scores.",
	}, func(p *patient, wait float64) { p.results.birth.start(wait) }},
	{model.Action{
		Name: "contraction", Label: "Start a contraction", Instructor: true,
		Help: "Starts a contraction now.",
	}, func(p *patient, _ float64) { p.uterus.rhythm.Trigger() }},
	{model.Action{
		Name: "movement", Label: "Make the baby move", Instructor: true,
		Help: "The baby moves now, with an acceleration, whatever its state.",
	}, func(p *patient, _ float64) { p.baby.behaviour.startle.start(p.k.startleSize, p.k.startleLength) }},
}
