package labour1

// treatment is all that the team has given or is doing. Each organ reads its share from here, so
// a treatment adds to what the scenario does and never overwrites a parameter.
type treatment struct {
	tocolytic, vasopressor, epidural, opioid, magnesium, atropine, antipyretic drug

	pump, pushing order // in place of oxytocin.rate and mother.pushing

	bag, plasmaGain float64 // intravenous fluid: still to run, and in her blood, ml
	amnioBag, amnio float64 // the same for an amnioinfusion

	oxygen    float64 // 1 while the mask is on
	elevating float64 // 1 once a hand holds the presenting part up
	elevated  float64 // how far that has taken effect

	handling burst // of the mother, which disturbs the transducers
	handled  float64
}

// drug is counted in usual doses. It moves from where it was given to where it acts, and is then
// cleared.
type drug struct{ depot, active float64 }

func (d *drug) step(c pace, times course) {
	before := d.depot
	c.lag(&d.depot, 0, times.rise)
	d.active += before - d.depot
	c.lag(&d.active, 0, times.fall)
}

// level is 1 with one dose at work, and no number of doses takes it past 2.
func (d *drug) level() float64 { return 2 * d.active / (1 + d.active) }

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
	k := &p.k
	t.tocolytic.step(p.pace, k.tocolytic)
	t.vasopressor.step(p.pace, k.vasopressor)
	t.epidural.step(p.pace, k.epidural)
	t.opioid.step(p.pace, k.opioid)
	t.magnesium.step(p.pace, k.magnesium)
	t.atropine.step(p.pace, k.atropine)
	t.antipyretic.step(p.pace, k.antipyretic)
	p.lag(&t.elevated, t.elevating, k.elevationLag)
	t.handled = t.handling.step(p.dt)

	run := min(t.bag, p.during(k.fluidRate/60))
	gain := run - p.during(t.plasmaGain/k.fluidStay)
	t.bag -= run
	t.plasmaGain += gain
	p.mother.infuse(gain)

	run = min(t.amnioBag, p.during(k.amnioinfusionRate/60))
	t.amnioBag -= run
	t.amnio += run - p.during(t.amnio/k.amnioinfusionStay)
}

// infusion is the oxytocin that is running, in mU/min.
func (t *treatment) infusion(set *parameters) float64 { return t.pump.or(set.oxytocinRate) }

// filled is how much of the good that intravenous fluid can do has been done, from 0 to 1.
func (t *treatment) filled(k *constants) float64 { return t.plasmaGain / (t.plasmaGain + k.halfFilled) }

// cushion is how far an amnioinfusion has filled the space around the cord, from 0 to 1.
func (t *treatment) cushion(k *constants) float64 { return k.cushion.at(t.amnio) }

// sedation of the fetus runs from 0 to 1.
func (t *treatment) sedation(k *constants) float64 {
	return either(min(1, k.opioidSedation*t.opioid.level()), min(1, k.magnesiumSedation*t.magnesium.level()))
}

// vagalBlock is the share of the fetus's vagal activity that does not reach its heart.
func (t *treatment) vagalBlock(k *constants) float64 {
	return min(1, float64(k.atropineBlock*t.atropine.level()))
}

func (t *treatment) appendState(state []float64) []float64 {
	for _, d := range [...]drug{t.tocolytic, t.vasopressor, t.epidural, t.opioid, t.magnesium, t.atropine, t.antipyretic} {
		state = append(state, d.depot, d.active)
	}
	return append(state, t.pump.or(-1), t.pushing.or(-1), t.bag, t.plasmaGain, t.amnioBag, t.amnio, t.oxygen, t.elevated)
}
