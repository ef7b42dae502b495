package labour

// mind is her brain: how awake she is, what she feels, her fits, and the injury of which she dies.
type mind struct {
	awake float64 // from 0 to 1

	irritability float64 // at 1 she has a fit
	fitting      bool
	sinceFit     float64 // seconds since the last one began, or 0 if she has had none

	anoxia float64 // at 1 she cannot be revived
	dead   bool
}

// The choices of mother.consciousness.
const (
	alert = iota
	drowsy
	unresponsive
)

type mindConstants struct {
	drowsyBelow, unresponsiveBelow, opioid, sepsis, atropine, opioidRelief     float64
	fitLength, fitInterval, firstIrritability, protection, survival, nearDeath float64
	waking                                                                     course
	faint, hypoxic, magnesium, septic, delirious, injured                      span
	postictal, spasm, protective, tranexamic                                   span
	failingPressure, failingSaturation                                         span
}

func (k *mindConstants) declare(t *constantTable) {
	t.From(setHere)
	t.One(&k.drowsyBelow, "consciousness.drowsy", 0.7, "")
	t.One(&k.unresponsiveBelow, "consciousness.unresponsive", 0.25, "")
	t.course(&k.waking, "consciousness", 60, 5)
	t.span(&k.faint, "consciousness.pressure", 66, 32, "mmHg")
	t.span(&k.hypoxic, "consciousness.saturation", 0.9, 0.55, "")
	t.span(&k.magnesium, "consciousness.magnesium", 3, 7, "mmol/l")
	t.span(&k.septic, "consciousness.septic", 0.6, 1, "")
	t.One(&k.sepsis, "consciousness.sepsis", 0.4, "")
	t.span(&k.delirious, "consciousness.delirious", 2, 6, "doses")
	t.One(&k.atropine, "consciousness.atropine", 0.6, "")
	t.One(&k.opioid, "consciousness.opioid", 1.4, "")
	t.span(&k.injured, "consciousness.injury", 0.1, 0.6, "")
	t.One(&k.opioidRelief, "opioid.pain_relief", 0.2, "")
	t.FittedTo("a fit of 1 to 2 minutes, and waking after 10 to 15")
	t.One(&k.fitLength, "seizure.length", 75, "s")
	t.span(&k.postictal, "seizure.postictal", 1200, 120, "s")
	t.FittedTo("a fetal deceleration of 6 ± 4 minutes after an eclamptic fit")
	t.span(&k.spasm, "seizure.spasm", 420, 120, "s")
	t.From(setHere)
	t.One(&k.fitInterval, "seizure.interval", 600, "s")
	t.One(&k.firstIrritability, "seizure.first_irritability", 0.7, "")
	t.span(&k.protective, "seizure.protective_magnesium", 0.9, 1.3, "mmol/l")
	t.One(&k.protection, "seizure.protection", 0.95, "")
	t.span(&k.tranexamic, "seizure.tranexamic_acid", 2.5, 8, "doses")
	t.span(&k.failingPressure, "anoxia.pressure", 28, 0, "mmHg")
	t.span(&k.failingSaturation, "anoxia.saturation", 0.55, 0.1, "")
	t.One(&k.survival, "anoxia.survival", 840, "s")
	t.One(&k.nearDeath, "anoxia.near_death", 0.9, "")
}

// consciousness is one of the choices above.
func (m *mind) consciousness(k *mindConstants) float64 {
	switch {
	case m.awake < k.unresponsiveBelow:
		return unresponsive
	case m.awake < k.drowsyBelow:
		return drowsy
	}
	return alert
}

// pain is what she feels of a contraction, from 0 to 1.
func (m *mind) pain(p *patient) float64 {
	care := &p.treatment
	return float64(p.uterus.effort() * m.awake * (1 - care.block()) * less(p.k.mind.opioidRelief, care.opioid.level()))
}

// afterFit is 1 during a fit, and fades over a span of seconds from its start.
func (m *mind) afterFit(fading span) float64 {
	return float64(oneIf(m.sinceFit > 0) * fading.at(m.sinceFit))
}

func (m *mind) rouse(p *patient) {
	k, body, care := &p.k.mind, &p.mother, &p.treatment
	awake := oneIf(!body.arrested)
	for _, dulling := range [...]float64{
		k.faint.at(body.mean),
		k.hypoxic.at(body.saturation),
		k.magnesium.at(care.magnesium.unopposed(p)),
		min(1, k.opioid*body.narcosis(p)),
		k.atropine * k.delirious.at(care.atropine.active),
		k.sepsis * k.septic.at(body.sepsis),
		m.afterFit(k.postictal),
		k.injured.at(m.anoxia),
	} {
		awake *= 1 - float64(dulling)
	}
	p.slow.follow(&m.awake, awake, k.waking)
}

// convulse brings on the fits of eclampsia, which magnesium holds off, and ends each one.
func (m *mind) convulse(p *patient) {
	k, care := &p.k.mind, &p.treatment
	eclampsia := p.set.eclampsia * less(k.protection, k.protective.at(care.magnesium.plasma))
	m.irritability += p.slow.during(either(eclampsia, k.tranexamic.at(care.tranexamic.active)) / k.fitInterval)
	if m.sinceFit > 0 {
		m.sinceFit += p.slow.dt
	}
	switch {
	case m.irritability >= 1:
		m.fit(p)
	case m.fitting && p.mother.arrested:
		m.fitting = false
	case m.fitting && m.sinceFit > k.fitLength:
		m.fitting = false
		p.say("mother.fit", 0, "The fit has stopped.")
	}
}

func (m *mind) fit(p *patient) {
	m.irritability = 0
	if !p.mother.arrested {
		m.fitting, m.sinceFit = true, p.slow.dt
		p.say("mother.fit", 1, "She goes rigid, and then her arms and legs begin to jerk.")
	}
}

// starve injures a brain that is without blood or oxygen. She dies of it if her heart has stopped.
func (m *mind) starve(p *patient) {
	k, body := &p.k.mind, &p.mother
	starved := either(k.failingPressure.at(body.mean), k.failingSaturation.at(body.saturation))
	m.anoxia = min(1, m.anoxia+p.slow.during(starved/k.survival))
	switch {
	case !body.arrested || m.dead:
	case p.set.deathAllowed == 0 && m.anoxia > k.nearDeath:
		p.stopShort("mother")
	case m.anoxia == 1:
		m.dead = true
		p.say("mother.death", 1, "Her heart could not be started again. She has died.")
		p.end()
	}
}

// stopShort ends a case that does not allow a death, a little before one would come.
func (p *patient) stopShort(who string) {
	p.say("case.stopped", 1, "The case stops here. The %s is gravely ill.", who)
	p.end()
}
