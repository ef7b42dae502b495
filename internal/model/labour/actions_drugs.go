package labour

import "github.com/partus-sim/partus/internal/model"

// Each range reaches an overdose, and doses add up. A ceiling is generous: it allows for a second
// fit, a major haemorrhage and a septic shock.
var drugs = []action{
	{model.Action{
		Name: "stop_oxytocin", Label: "Stop the oxytocin", Harmless: true,
		Synonyms: words("Syntocinon off, Pitocin off, stop the drip"),
		Help: "Shuts the infusion, whatever oxytocin.rate says. " +
			"Contractions space out over about a quarter of an hour.",
	}, func(p *patient, _ float64) { p.treatment.pump = order{true, 0} }},
	{model.Action{
		Name: "start_oxytocin", Label: "Start or change the oxytocin", Unit: "mU/min", Max: 200, Default: 4,
		Synonyms: words("Syntocinon, Pitocin, augment, induce, oxytocin infusion"),
		Help: "Runs the infusion at this rate from now on, whatever oxytocin.rate says. " +
			"The full effect takes about 40 minutes. Much over 40, the uterus no longer relaxes.",
	}, func(p *patient, rate float64) { p.treatment.pump = order{true, rate} }},
	{model.Action{
		Name: "tocolysis", Label: "Give terbutaline", Unit: "mg", Min: 0.05, Max: 5, Default: 0.25,
		Ceiling:  0.5,
		Synonyms: words("terbutaline, Bricanyl, Brethine, salbutamol, tocolytic"),
		Help: "Relaxes the uterus within two or three minutes, for about half an hour. Both pulses rise, " +
			"labour stands still, and a uterus that is bleeding bleeds more.",
	}, func(p *patient, mg float64) { p.treatment.tocolytic.give(mg, p.k.tocolytic) }},
	{model.Action{
		Name: "vasopressor", Label: "Give phenylephrine", Unit: "µg", Min: 25, Max: 2000, Default: 100,
		Ceiling:  600,
		Synonyms: words("phenylephrine, Neo-Synephrine, ephedrine, metaraminol, pressor"),
		Help:     "Raises her blood pressure within a minute, for about ten, and slows her pulse.",
	}, func(p *patient, µg float64) { p.treatment.vasopressor.give(µg, p.k.vasopressor) }},
	{model.Action{
		Name: "labetalol", Label: "Give labetalol", Unit: "mg", Min: 5, Max: 1000, Default: 20,
		Ceiling:  300,
		Synonyms: words("Trandate, Normodyne, antihypertensive, beta blocker"),
		Help: "Lowers her pressure over a quarter of an hour, for hours: by about 12 mmHg for 20 mg, " +
			"and 30 for 80. Far too much slows and weakens her heart.",
	}, func(p *patient, mg float64) { p.treatment.labetalol.give(mg, p.k.labetalol) }},
	{model.Action{
		Name: "magnesium", Label: "Give magnesium sulphate", Unit: "g", Min: 1, Max: 50, Default: 4,
		Ceiling:  8,
		Synonyms: words("MgSO4, magnesium sulfate, mag, loading dose"),
		Help: "Prevents fits, and lowers the baseline and the variability a little, for some hours. " +
			"About 20 g take her reflexes, and 30 g her breathing.",
	}, func(p *patient, g float64) { p.treatment.magnesium.syringe += times(g, p.k.magnesium.perGram) }},
	{model.Action{
		Name: "stop_magnesium", Label: "Stop the magnesium", Harmless: true,
		Synonyms: words("MgSO4 off, stop the infusion"),
		Help:     "Shuts the infusion, whatever magnesium.rate says. Her level takes hours to fall.",
	}, func(p *patient, _ float64) { p.treatment.magnesium.pump = order{true, 0} }},
	{model.Action{
		Name: "calcium", Label: "Give calcium gluconate", Unit: "g", Min: 0.5, Max: 10, Default: 1,
		Ceiling:  3,
		Synonyms: words("calcium gluconate, calcium chloride, magnesium antidote"),
		Help:     "Opposes magnesium within minutes, for under an hour. It does not lower the level.",
	}, func(p *patient, g float64) { p.treatment.calcium.give(g, p.k.calcium) }},
	{model.Action{
		Name: "epidural", Label: "Give an epidural dose", Unit: "ml", Min: 2, Max: 80, Default: 15,
		Ceiling:  25,
		Synonyms: words("top-up, bupivacaine, Marcain, ropivacaine, Naropin, regional analgesia"),
		Help: "Takes the pain away and lowers her pressure a little over ten minutes, or a lot if she lies flat. " +
			"Three or four doses together reach her heart and her breathing.",
	}, func(p *patient, ml float64) { p.treatment.epidural.give(ml, p.k.epidural) }},
	{model.Action{
		Name: "opioid", Label: "Give pethidine", Unit: "mg", Min: 12.5, Max: 1000, Default: 50,
		Ceiling:  100,
		Synonyms: words("pethidine, meperidine, Demerol, morphine, diamorphine, fentanyl, opiate"),
		Help: "Makes the baby drowsy within ten minutes, for about an hour: less variability and fewer " +
			"accelerations. From about 200 mg she is drowsy too, and her breathing fails.",
	}, func(p *patient, mg float64) { p.treatment.opioid.give(mg, p.k.opioid) }},
	{model.Action{
		Name: "naloxone", Label: "Give naloxone", Unit: "mg", Min: 0.04, Max: 10, Default: 0.4,
		Ceiling:  10,
		Synonyms: words("Narcan, opioid antidote"),
		Help:     "Wakes her from an opioid within two minutes. It wears off sooner than the opioid does.",
	}, func(p *patient, mg float64) { p.treatment.naloxone.give(mg, p.k.naloxone) }},
	{model.Action{
		Name: "antipyretic", Label: "Give paracetamol", Unit: "g", Min: 0.5, Max: 15, Default: 1,
		Ceiling:  1,
		Synonyms: words("paracetamol, acetaminophen, Perfalgan, Panadol, Tylenol"),
		Help: "Brings a fever down by about a degree within the hour, and the baby's heart rate with it. " +
			"It does not treat the infection.",
	}, func(p *patient, g float64) { p.treatment.antipyretic.give(g, p.k.antipyretic) }},
	{model.Action{
		Name: "antibiotics", Label: "Give antibiotics",
		Synonyms: words("co-amoxiclav, Augmentin, cefuroxime, ampicillin, gentamicin, Tazocin, sepsis six"),
		Help:     "Take away about half of a sepsis over an hour, which is quicker than in life.",
	}, func(p *patient, _ float64) { p.treatment.antibiotic.give(1, p.k.antibiotic) }},
	{model.Action{
		Name: "uterotonic", Label: "Give a uterotonic", Unit: "IU", Min: 1, Max: 50, Default: 5,
		Ceiling: 30,
		Synonyms: words("oxytocin bolus, Syntocinon, Syntometrine, ergometrine, Methergine, carboprost, Hemabate, " +
			"misoprostol, Cytotec, carbetocin"),
		Help: "Makes a slack uterus grip within minutes, and briefly lowers her pressure. Count a dose of any other " +
			"uterotonic as 5 IU of oxytocin. Before the birth it shuts off the placenta.",
	}, func(p *patient, iu float64) {
		p.treatment.oxytocinBolus.give(iu, p.k.oxytocinBolus)
		p.treatment.uterotonic.give(iu, p.k.uterotonic)
	}},
	{model.Action{
		Name: "tranexamic_acid", Label: "Give tranexamic acid", Unit: "g", Min: 0.5, Max: 10, Default: 1,
		Ceiling:  2,
		Synonyms: words("TXA, Cyklokapron, antifibrinolytic"),
		Help:     "Slows any bleeding by about a fifth. Several grams bring on fits.",
	}, func(p *patient, g float64) { p.treatment.tranexamic.give(g, p.k.tranexamic) }},
	{model.Action{
		Name: "atropine", Label: "Give atropine", Unit: "mg", Min: 0.25, Max: 10, Default: 1,
		Ceiling:  3,
		Synonyms: words("anticholinergic, glycopyrrolate"),
		Help: "Quickens her pulse, and blocks the baby's vagus for an hour or so: " +
			"a faster, flatter trace whose decelerations are hidden, not cured. It does not lift a hypoxic bradycardia.",
	}, func(p *patient, mg float64) { p.treatment.atropine.give(mg, p.k.atropine) }},
}

var fluidsAndOxygen = []action{
	{model.Action{
		Name: "fluid_bolus", Label: "Give a fluid bolus", Unit: "ml", Min: 100, Max: 6000, Default: 500,
		Ceiling:  3500,
		Synonyms: words("fluids, IV fluids, crystalloid, Hartmann's, Ringer's lactate, saline, Plasma-Lyte"),
		Help: "Runs crystalloid in fast. It restores a low pressure, and does little for the baby otherwise. " +
			"Four litres flood her lungs, or two in pre-eclampsia.",
	}, func(p *patient, ml float64) { p.treatment.bag += drip(ml) }},
	{model.Action{
		Name: "transfuse", Label: "Transfuse blood", Unit: "units", Min: 1, Max: 20, Default: 2,
		Ceiling:  10,
		Synonyms: words("red cells, packed cells, O negative, blood transfusion, major haemorrhage protocol"),
		Help:     "Runs red cells in at a unit every three minutes. They stay in her vessels, and carry oxygen.",
	}, func(p *patient, units float64) { p.treatment.bloodBag += drip(times(units, p.k.volume.unitVolume)) }},
	{model.Action{
		Name: "oxygen", Label: "Give oxygen by mask",
		Synonyms: words("O2, facial oxygen, non-rebreather, reservoir mask"),
		Help: "Helps a mother who is short of oxygen, while she breathes. " +
			"Otherwise it raises the baby's saturation for a while, and hardly changes the pH.",
	}, func(p *patient, _ float64) { p.treatment.masked = true }},
	{model.Action{
		Name: "stop_oxygen", Label: "Take the oxygen off", Harmless: true,
		Synonyms: words("room air, mask off, stop ventilating"),
		Help:     "She breathes room air again, and by herself.",
	}, func(p *patient, _ float64) { p.treatment.masked, p.treatment.bagging = false, false }},
	{model.Action{
		Name: "amnioinfusion", Label: "Start an amnioinfusion", Unit: "ml", Min: 100, Max: 3000, Default: 500,
		Ceiling:  800,
		Synonyms: words("intrauterine saline"),
		Help: "Cushions a cord that contractions squeeze, over 20 to 30 minutes. " +
			"It does nothing for a prolapse, a knot or a rupture, and over a litre raises the uterus's tone.",
	}, insideMembranes(func(p *patient, ml float64) { p.treatment.amnioBag += drip(ml) })},
}
