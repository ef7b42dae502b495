package labour

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// birth is how the baby comes out: by itself, with instruments, or by the team's decision.
type birth struct {
	decided, assisted countdown

	begun bool // the head is born
	over  bool // and so is the rest
	// Between those two the shoulders are stuck.
	clamp   float64 // how far the trapped body closes the cord, as cord.occlusion does
	freed   float64 // what the manoeuvres have done, on the scale of birth.shoulder_dystocia
	tried   [manoeuvres]bool
	working [manoeuvres]countdown

	afterbirth
	mourned bool // the baby's death has been noted
}

// The manoeuvres for stuck shoulders.
const (
	mcRoberts = iota
	suprapubicPressure
	internalRotation
	posteriorArm
	allFours
	manoeuvres
)

// The choices of labour.stage.
const (
	firstStage = iota
	secondStage
	headBorn
	born
)

type birthConstants struct {
	clamp, tooTight, venousClearing float64
	manoeuvres                      [manoeuvres]struct{ frees, takes float64 }
}

func (k *birthConstants) declare(t *constantTable) {
	t.FittedTo("a fall in pH of 0.011 a minute from head to body (Leung et al. 2011)")
	t.One(&k.clamp, "shoulders.cord_occlusion", 0.47, "")
	t.From(setHere)
	t.One(&k.tooTight, "birth.too_tight_to_assist", 0.7, "")
	t.One(&k.venousClearing, "birth.venous_clearing", 0.55, "")
	manoeuvre := func(which int, name string, frees, takes float64) {
		t.One(&k.manoeuvres[which].frees, "shoulders."+name+".frees", frees, "")
		t.One(&k.manoeuvres[which].takes, "shoulders."+name+".takes", takes, "s")
	}
	manoeuvre(mcRoberts, "mcroberts", 0.35, 30)
	manoeuvre(suprapubicPressure, "suprapubic_pressure", 0.2, 30)
	manoeuvre(internalRotation, "internal_rotation", 0.3, 45)
	manoeuvre(posteriorArm, "posterior_arm", 0.45, 45)
	manoeuvre(allFours, "all_fours", 0.25, 60)
}

// stage is one of the choices above.
func (b *birth) stage(p *patient) float64 {
	switch {
	case b.over:
		return born
	case b.begun:
		return headBorn
	case p.cervix.open(&p.set):
		return secondStage
	}
	return firstStage
}

// step moves on one tick.
func (b *birth) step(p *patient) {
	if b.over {
		return
	}
	if p.baby.dying() && p.set.deathAllowed == 0 {
		p.stopShort("baby")
		return
	}
	if p.baby.dead && !b.mourned {
		// Until the birth, the team knows only what the monitor shows.
		b.mourned = true
		p.news = append(p.news, model.Report{Name: "fetus.death", Value: 1, Text: "The baby has died.", Hidden: true})
	}
	switch {
	case b.begun:
		b.struggle(p)
	case b.decided.ends():
		b.finish(p, !p.cervix.open(&p.set) || p.set.obstruction >= p.k.delivery.tooTight)
	case b.assisted.ends():
		b.pull(p)
	}
}

// decide starts the wait for a birth by whatever way is quickest.
func (b *birth) decide(p *patient, wait float64) {
	if b.begun {
		p.refuse("birth.refused", "The head is already born. The shoulders must be freed from below.")
		return
	}
	b.decided.start(wait)
}

// assist starts the wait for a birth by ventouse or forceps, if one is possible.
func (b *birth) assist(p *patient, wait float64) {
	switch {
	case b.begun:
		p.refuse("birth.refused", "The head is already born.")
	case !p.cervix.open(&p.set):
		p.refuse("birth.refused", "An assisted birth is not possible: the cervix is not fully dilated.")
	case p.cervix.followed && p.cervix.feltStation() < spines:
		p.refuse("birth.refused", "An assisted birth is not possible: the head is above the spines.")
	default:
		b.assisted.start(wait)
	}
}

func (b *birth) pull(p *patient) {
	if p.set.obstruction >= p.k.delivery.tooTight {
		p.say("birth.failed", 0, "The head does not come down with three pulls, and the attempt is given up.")
		return
	}
	b.crown(p)
}

// crown is the birth of the head. The body follows at once, unless a shoulder catches.
func (b *birth) crown(p *patient) {
	if b.begun {
		return
	}
	if c := &p.cervix; c.followed {
		c.dilation, c.station = fullDilation, outlet
	}
	if p.set.shoulderDystocia == 0 {
		b.finish(p, false)
		return
	}
	b.begun, b.clamp = true, p.k.delivery.clamp
	p.say("birth.head", 1, "The head is born, and draws back. The shoulders do not follow.")
}

// attempt begins a manoeuvre, once those that were called for before it are done.
func (b *birth) attempt(p *patient, manoeuvre int) {
	if !b.begun || b.over {
		p.refuse("birth.refused", "There is no shoulder to free.")
		return
	}
	busy := countdown(0)
	for _, wait := range b.working {
		busy = max(busy, wait)
	}
	b.working[manoeuvre].start(float64(busy) + p.k.delivery.manoeuvres[manoeuvre].takes)
	p.handle()
}

// struggle is one tick with the shoulders stuck. A manoeuvre helps only the first time.
func (b *birth) struggle(p *patient) {
	ended := false
	for i := range b.working {
		if b.working[i].ends() {
			b.freed += float64(p.k.delivery.manoeuvres[i].frees * oneIf(!b.tried[i]))
			b.tried[i], ended = true, true
		}
	}
	if b.freed+negligible >= p.set.shoulderDystocia {
		b.finish(p, false)
	} else if ended {
		p.say("birth.stuck", b.freed, "The shoulders are still stuck.")
	}
}

// finish gives the cord gases and a guess at the Apgar scores.
func (b *birth) finish(p *patient, caesarean bool) {
	k, a := &p.k, &p.baby.acid
	b.begun, b.over, b.clamp = true, true, 0
	b.start(&k.afterbirth, caesarean)

	// Blood in the vein has just left the placenta. After a cord accident it is far better than
	// the artery's; when the placenta itself has failed, the two are alike.
	perfused := portable.Rise(p.mother.intervillous.inflow, 0, float64(k.restingUterineFlow/4))
	cleared := k.delivery.venousClearing * min(1, p.baby.placenta.membrane) * perfused
	venous := rounded(solvePH(portable.Lerp(a.pco2, p.mother.pco2, cleared), min(a.baseDeficit, a.venousDeficit)), 100)
	arterial, deficit := rounded(a.ph, 100), rounded(a.baseDeficit, 10)
	first, fifth := p.baby.apgar()

	p.record("birth.arterial_ph", arterial)
	p.record("birth.venous_ph", venous)
	p.record("birth.pco2", rounded(a.pco2, 1))
	p.record("birth.base_deficit", deficit)
	p.record("birth.lactate", rounded(a.lactate, 10))
	p.record("birth.apgar_1", first)
	if p.baby.dead {
		p.say("birth.apgar_5", fifth, "The baby is born with no signs of life, and cannot be revived.")
	} else {
		p.say("birth.apgar_5", fifth, "The baby is born. Cord artery pH %.2f, base deficit %.1f mmol/l; vein pH %.2f. "+
			"Apgar about %.0f at 1 minute and %.0f at 5 (a rough estimate).", arterial, deficit, venous, first, fifth)
	}
	if p.set.birthEndsCase != 0 {
		p.end()
	}
}

func (b *birth) appendState(state []float64) []float64 {
	return append(state, float64(b.decided), float64(b.assisted), oneIf(b.begun), oneIf(b.over), b.freed, b.toShed)
}
