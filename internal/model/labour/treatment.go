package labour

// treatment is all that the team has given or is doing. Each organ reads its share from here, so
// a treatment adds to what the scenario does and never overwrites a parameter.
type treatment struct {
	tocolytic, vasopressor, labetalol, epidural, opioid, naloxone drug
	atropine, antipyretic, antibiotic, calcium, tranexamic        drug
	// A uterotonic gives a short peak of oxytocin in her blood, and a lasting grip. Rubbing the
	// uterus acts and fades as a drug does.
	oxytocinBolus, uterotonic, rubbing drug
	magnesium                          magnesium

	pump, pushing order // in place of oxytocin.rate and mother.pushing

	bag, bloodBag, amnioBag drip
	amnio                   float64 // infused around the baby, ml

	masked, bagging, compressing, amniotomy bool

	elevating bool    // a hand holds the presenting part up
	elevated  float64 // how far that has taken effect

	surgery  countdown
	repaired bool

	handling burst // of the mother, which disturbs the transducers
	handled  float64
}

// medicine is the amount that counts as one dose, and how that comes on and wears off.
type medicine struct {
	dose float64
	course
}

func (t *constantTable) medicine(m *medicine, name string, dose float64, unit string, rise, fall float64) {
	t.One(&m.dose, name+".dose", dose, unit)
	t.course(&m.course, name, rise, fall)
}

type treatmentConstants struct {
	tocolytic, vasopressor, labetalol, epidural, opioid, naloxone medicine
	atropine, antipyretic, antibiotic, calcium, tranexamic        medicine
	oxytocinBolus, uterotonic, rubbing                            medicine

	fluidRate, amnioinfusionRate, amnioinfusionStay, elevationLag, handlingTime float64
	tocolyticLevel, highEpidural, cushion, unblockable                          span

	// What reaches the baby.
	tocolyticFetalRate, opioidSedation, opioidRate, sedationFlattening, magnesiumSedation, magnesiumRate  float64
	atropineBlock, atropineFlattening, atropineRate, atropineDemand, amnioinfusionRelief, elevationRelief float64
}

func (k *treatmentConstants) declare(t *constantTable) {
	t.FittedTo("terbutaline in Magann et al. 1993")
	t.medicine(&k.tocolytic, "tocolytic", 0.2, "mg", 150, 1500)
	t.span(&k.tocolyticLevel, "tocolytic.level", 0.15, 1, "")
	t.One(&k.tocolyticFetalRate, "tocolytic.fetal_rate", 10, "bpm")
	t.FittedTo("Hill et al. 2003 and Zimmer et al. 1988")
	t.medicine(&k.opioid, "opioid", 40, "mg", 300, 2700)
	t.One(&k.opioidSedation, "opioid.sedation", 0.75, "")
	t.One(&k.opioidRate, "opioid.rate", 3, "bpm")
	t.One(&k.sedationFlattening, "sedation.flattening", 0.83, "")
	t.FittedTo("Hallak et al. 1999")
	t.One(&k.magnesiumSedation, "magnesium.sedation", 0.4, "")
	t.One(&k.magnesiumRate, "magnesium.fetal_rate", 3, "bpm")
	t.FittedTo("an onset at 5 minutes, a peak at 30 and an effect for 4 hours (PMC5096310)")
	t.medicine(&k.labetalol, "labetalol", 20, "mg", 400, 14400)
	t.From(setHere)
	t.medicine(&k.naloxone, "naloxone", 0.4, "mg", 60, 900)
	t.medicine(&k.calcium, "calcium", 0.85, "g", 100, 3600)
	t.medicine(&k.antibiotic, "antibiotics", 1, "course", 2700, 86400)
	t.medicine(&k.tranexamic, "tranexamic_acid", 1, "g", 300, 10800)
	t.medicine(&k.oxytocinBolus, "oxytocin_bolus", 5, "IU", 40, 260)
	t.medicine(&k.uterotonic, "uterotonic", 5, "IU", 90, 21600)
	t.medicine(&k.rubbing, "rub_up", 1, "", 20, 300)
	t.medicine(&k.vasopressor, "vasopressor", 80, "µg", 25, 420)
	t.medicine(&k.antipyretic, "antipyretic", 0.8, "g", 1500, 14400)
	t.medicine(&k.epidural, "epidural", 15, "ml", 240, 3600)
	t.span(&k.highEpidural, "epidural.high", 1.7, 4.2, "doses")
	t.medicine(&k.atropine, "atropine", 0.8, "mg", 300, 3600)
	t.One(&k.atropineBlock, "atropine.block", 0.62, "")
	t.One(&k.atropineFlattening, "atropine.flattening", 1, "")
	t.One(&k.atropineRate, "atropine.fetal_rate", 35, "bpm")
	t.span(&k.unblockable, "atropine.unblockable_fall", 1.5, 4.5, "mmHg")
	t.One(&k.atropineDemand, "atropine.fetal_demand", 0.02, "")
	t.One(&k.fluidRate, "fluid.rate", 100, "ml/min")
	t.One(&k.amnioinfusionRate, "amnioinfusion.rate", 20, "ml/min")
	t.One(&k.amnioinfusionStay, "amnioinfusion.stay", 14400, "s")
	t.span(&k.cushion, "amnioinfusion.cushion", 0, 500, "ml")
	t.One(&k.amnioinfusionRelief, "amnioinfusion.relief", 0.55, "")
	t.One(&k.elevationRelief, "elevation.relief", 0.7, "")
	t.One(&k.elevationLag, "elevation.lag", 10, "s")
	t.One(&k.handlingTime, "handling.time", 20, "s")
}

// drug is counted in usual doses. It moves from where it was given to where it acts, and is then
// cleared.
type drug struct{ depot, active float64 }

func (d *drug) give(amount float64, m medicine) { d.depot += amount / m.dose }

func (d *drug) step(c pace, m medicine) {
	if *d == (drug{}) {
		return
	}
	before := d.depot
	c.lag(&d.depot, 0, m.rise)
	d.active += before - d.depot
	c.lag(&d.active, 0, m.fall)
}

// level is for the wanted effect: 1 with one dose at work, and no number of doses takes it past 2.
// The harm of an overdose follows active, which has no such limit.
func (d *drug) level() float64 { return 2 * d.active / (1 + d.active) }

// drip is what is still to run, in ml.
type drip float64

// run returns what goes in during one step, at so many ml a minute.
func (d *drip) run(c pace, rate float64) float64 {
	ml := min(float64(*d), c.during(rate/60))
	*d -= drip(ml)
	return ml
}

// order is a setting that the team may have taken over from the scenario.
type order struct {
	given bool
	value float64
}

func (o order) or(parameter float64) float64 {
	if o.given {
		return o.value
	}
	return parameter
}

func (t *treatment) step(p *patient) {
	k, c := &p.k, p.slow.pace
	t.tocolytic.step(c, k.tocolytic)
	t.vasopressor.step(c, k.vasopressor)
	t.labetalol.step(c, k.labetalol)
	t.epidural.step(c, k.epidural)
	t.opioid.step(c, k.opioid)
	t.naloxone.step(c, k.naloxone)
	t.atropine.step(c, k.atropine)
	t.antipyretic.step(c, k.antipyretic)
	t.antibiotic.step(c, k.antibiotic)
	t.calcium.step(c, k.calcium)
	t.tranexamic.step(c, k.tranexamic)
	t.oxytocinBolus.step(c, k.oxytocinBolus)
	t.uterotonic.step(c, k.uterotonic)
	t.rubbing.step(c, k.rubbing)
	t.magnesium.step(p)
	t.amnio += t.amnioBag.run(c, k.amnioinfusionRate) - c.during(t.amnio/k.amnioinfusionStay)
	t.elevating = t.elevating && p.set.cordProlapse > 0
	c.lag(&t.elevated, oneIf(t.elevating), k.elevationLag)
}

// infusion is the oxytocin that is running, in mU/min.
func (t *treatment) infusion(set *parameters) float64 { return t.pump.or(set.oxytocinRate) }

// Each of the rest runs from 0 to 1.

// tocolysis is how much of what terbutaline can do to the uterus it is doing.
func (t *treatment) tocolysis(k *constants) float64 { return k.tocolyticLevel.at(t.tocolytic.level()) }

// block is how far an epidural has taken her pain away.
func (t *treatment) block() float64 { return min(1, t.epidural.level()) }

// highBlock is how far too large an epidural has reached the nerves of her heart and her breathing.
func (t *treatment) highBlock(k *constants) float64 { return k.highEpidural.at(t.epidural.active) }

// cushion is how far an amnioinfusion has filled the space around the cord.
func (t *treatment) cushion(k *constants) float64 { return k.cushion.at(t.amnio) }

// sedation is that of the fetus.
func (t *treatment) sedation(k *constants) float64 {
	return either(min(1, k.opioidSedation*t.opioid.level()), min(1, k.magnesiumSedation*t.magnesium.level()))
}

// vagalBlock is the share of the fetus's vagal activity that does not reach its heart.
func (t *treatment) vagalBlock(k *constants) float64 {
	return min(1, float64(k.atropineBlock*t.atropine.level()))
}

func (t *treatment) appendState(state []float64) []float64 {
	for _, d := range [...]*drug{
		&t.tocolytic, &t.vasopressor, &t.labetalol, &t.epidural, &t.opioid, &t.naloxone, &t.atropine, &t.antipyretic,
		&t.antibiotic, &t.calcium, &t.tranexamic, &t.oxytocinBolus, &t.uterotonic, &t.rubbing,
	} {
		state = append(state, d.depot, d.active)
	}
	m := &t.magnesium
	return append(state, m.syringe, m.plasma, m.deep, m.pump.or(-1), t.pump.or(-1), t.pushing.or(-1),
		float64(t.bag), float64(t.bloodBag), float64(t.amnioBag), t.amnio, t.elevated, float64(t.surgery),
		oneIf(t.masked), oneIf(t.bagging), oneIf(t.compressing))
}
