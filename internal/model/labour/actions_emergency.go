package labour

import "github.com/partus-sim/partus/internal/model"

// What only makes sense in an emergency does nothing before it, and the team is told why.
var emergencies = []action{
	{model.Action{
		Name: "elevate_presenting_part", Label: "Lift the presenting part",
		Synonyms: words("lift the head, fill the bladder, knee-chest, cord prolapse"),
		Help:     "Holds the head off a prolapsed cord until the birth. It only buys time.",
	}, unborn(plain((*patient).elevate))},
	{model.Action{
		Name: "ventilate", Label: "Ventilate her",
		Synonyms: words("bag and mask, bag-valve-mask, BVM, Ambu, intubate, airway"),
		Help:     "Breathes for her with oxygen, until it is taken off. A woman who is awake and breathing refuses it.",
	}, plain((*patient).ventilate)},
	{model.Action{
		Name: "cpr", Label: "Start chest compressions",
		Synonyms: words("CPR, resuscitate, cardiac massage, life support"),
		Help: "Keeps some blood moving until her pulse is back, if the cause is treated. " +
			"Ventilating her, pushing the uterus aside and the birth each make it work better.",
	}, plain((*patient).compress)},
	{model.Action{
		Name: "rub_up", Label: "Rub up a contraction",
		Synonyms: words("uterine massage, fundal massage, bimanual compression"),
		Help:     "Makes a slack uterus grip within a minute of being rubbed, and for about five.",
	}, plain((*patient).rubUp)},
	{model.Action{
		Name: "surgical_haemostasis", Label: "Stop the bleeding in theatre", Unit: "s", Max: 5400, Default: 1200,
		Synonyms: words("balloon tamponade, Bakri, B-Lynch, laparotomy, repair, hysterectomy"),
		Help:     "After the birth, ends all bleeding after this wait.",
	}, (*patient).operate},
}

// helpless is the share of her breathing below which she does not fight a bag and mask.
const helpless = 0.75

func (p *patient) elevate() {
	p.handle()
	if p.set.cordProlapse == 0 {
		// It still counts as done, since a case written for revision 1 may expect it with no prolapse set.
		p.say("treatment.refused", 0, "No cord is felt, so the head is left where it is.")
		return
	}
	p.treatment.elevating = true
}

func (p *patient) ventilate() {
	if m := &p.mother; m.consciousness(&p.k.mind) == alert && m.ability(p) > helpless && !m.arrested && !m.fitting {
		p.refuse("treatment.refused", "She is awake and breathing, and pushes the mask away.")
		return
	}
	p.treatment.bagging = true
}

func (p *patient) compress() {
	if !p.mother.arrested {
		p.refuse("treatment.refused", "She has a pulse, so compressions are not started.")
		return
	}
	p.treatment.compressing = true
}

func (p *patient) rubUp() {
	if !p.birth.over {
		p.refuse("treatment.refused", "The uterus cannot be rubbed up before the birth.")
		return
	}
	p.treatment.rubbing.give(1, p.k.rubbing)
}

func (p *patient) operate(wait float64) {
	if !p.birth.over {
		p.refuse("treatment.refused", "The bleeding cannot be reached until the baby is born.")
		return
	}
	p.treatment.surgery.start(wait)
}
