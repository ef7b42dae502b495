package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// afterbirth is the empty uterus. Its grip is all that closes the vessels of the placental bed.
type afterbirth struct {
	toShed float64 // what is still to come of the loss at any birth, ml
}

type afterbirthConstants struct {
	vaginalLoss, caesareanLoss, shedding, ooze, gush float64
	uterotonic, infusion, rubbing                    float64
	tocolytic, magnesium, bruised                    float64
}

func (k *afterbirthConstants) declare(t *constantTable) {
	t.From(setHere)
	t.One(&k.vaginalLoss, "afterbirth.vaginal_loss", 350, "ml")
	t.One(&k.caesareanLoss, "afterbirth.caesarean_loss", 600, "ml")
	t.One(&k.shedding, "afterbirth.shedding", 300, "s")
	t.One(&k.ooze, "atony.ooze", 120, "ml/min")
	t.One(&k.gush, "atony.gush", 160, "ml/min")
	t.One(&k.uterotonic, "atony.uterotonic", 0.55, "")
	t.One(&k.infusion, "atony.oxytocin_infusion", 0.3, "")
	t.One(&k.rubbing, "atony.rubbing", 0.35, "")
	t.One(&k.tocolytic, "atony.tocolytic", 0.15, "")
	t.One(&k.magnesium, "atony.magnesium", 0.03, "")
	t.One(&k.bruised, "atony.abruption", 0.5, "")
}

func (a *afterbirth) start(k *afterbirthConstants, caesarean bool) {
	a.toShed = k.vaginalLoss
	if caesarean {
		a.toShed = k.caesareanLoss
	}
}

// slack is 0 for a uterus that is firm, and 1 for one with no grip at all.
func (a *afterbirth) slack(p *patient) float64 {
	k, care := &p.k.afterbirth, &p.treatment
	return portable.Clamp(sum(
		p.set.atony,
		k.bruised*p.set.abruption,
		k.tocolytic*care.tocolytic.level(),
		k.magnesium*care.magnesium.level(),
		-k.uterotonic*care.uterotonic.level(),
		-k.infusion*saturating(p.uterus.oxytocin, p.k.oxytocinHalfDose),
		-k.rubbing*min(1, care.rubbing.level()),
	), 0, 1)
}

// bleeding moves on one second, and returns what the uterus is losing at a normal pressure, in ml/min.
func (a *afterbirth) bleeding(p *patient) float64 {
	k, slack := &p.k.afterbirth, a.slack(p)
	p.slow.lag(&a.toShed, 0, k.shedding)
	return sum(60*a.toShed/k.shedding, k.ooze*slack, k.gush*slack*slack, p.k.volume.rupture*p.set.rupture)
}
