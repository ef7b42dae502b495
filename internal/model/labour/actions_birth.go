package labour

import "github.com/partus-sim/partus/internal/model"

var births = []action{
	{model.Action{
		Name: "amniotomy", Label: "Break her waters",
		Synonyms: words("ARM, AROM, artificial rupture of membranes"),
		Help:     "Makes the contractions a little stronger and more frequent, if the membranes were intact.",
	}, plain((*patient).breakWaters)},
	{model.Action{
		Name: "push", Label: "Ask her to push", Synonyms: words("bear down, active second stage"),
		Help: "She pushes hard with every contraction, whatever mother.pushing says. " +
			"Before full dilation it only tires the baby.",
	}, func(p *patient, _ float64) { p.treatment.pushing = order{true, 1} }},
	{model.Action{
		Name: "stop_pushing", Label: "Ask her to stop pushing", Harmless: true,
		Synonyms: words("breathe through, pant, passive descent"),
		Help:     "She breathes through the contractions, whatever mother.pushing says, and the baby can recover.",
	}, func(p *patient, _ float64) { p.treatment.pushing = order{true, 0} }},
	{model.Action{
		Name: "assisted_birth", Label: "Assist the birth", Unit: "s", Max: 5400, Default: 600,
		Synonyms: words("ventouse, vacuum, Kiwi, forceps, instrumental delivery, operative vaginal birth"),
		Help: "The baby is born after this wait. It needs full dilation and a head at the spines or below, " +
			"and fails if the labour is obstructed.",
	}, unborn(func(p *patient, wait float64) { p.birth.assist(p, wait) })},
	{model.Action{
		Name: "deliver", Label: "Deliver the baby", Unit: "s", Max: 5400, Default: 900,
		Synonyms: words("caesarean, cesarean, C-section, LSCS, category 1, expedite, resuscitative hysterotomy"),
		Help: "The baby is born after this wait from the decision, by caesarean if need be, with cord gases " +
			"and an estimate of the Apgar scores. That ends the run, unless birth.ends_case is 0.",
	}, unborn(func(p *patient, wait float64) { p.birth.decide(p, wait) })},
	{model.Action{
		Name: "mcroberts", Label: "Put her legs in McRoberts' position", Harmless: true,
		Synonyms: words("McRoberts, knees to chest, hyperflex"),
		Help:     "Takes half a minute, and frees shoulders that are lightly stuck.",
	}, attempt(mcRoberts)},
	{model.Action{
		Name: "suprapubic_pressure", Label: "Press above the pubic bone", Synonyms: words("Rubin I, Mazzanti"),
		Help: "Takes half a minute, and adds to what McRoberts' position does for stuck shoulders.",
	}, attempt(suprapubicPressure)},
	{model.Action{
		Name: "posterior_arm", Label: "Deliver the posterior arm", Synonyms: words("Jacquemier, internal manoeuvre"),
		Help: "Takes 45 seconds, and does the most for stuck shoulders.",
	}, attempt(posteriorArm)},
	{model.Action{
		Name: "internal_rotation", Label: "Rotate the shoulders",
		Synonyms: words("Woods' screw, Rubin II, internal manoeuvre"),
		Help:     "Takes 45 seconds, and adds to the other manoeuvres for stuck shoulders.",
	}, attempt(internalRotation)},
	{model.Action{
		Name: "all_fours", Label: "Roll her onto all fours", Harmless: true, Synonyms: words("Gaskin, hands and knees"),
		Help: "Takes a minute, and adds to the other manoeuvres for stuck shoulders.",
	}, attempt(allFours)},
}

func attempt(manoeuvre int) func(*patient, float64) {
	return func(p *patient, _ float64) { p.birth.attempt(p, manoeuvre) }
}

func (p *patient) breakWaters() {
	p.handle()
	if p.watersBroken() {
		p.say("labour.amniotomy", 0, "Her waters have already broken.")
		return
	}
	p.treatment.amniotomy = true
	p.say("labour.amniotomy", 1, "Her waters are broken.")
}
