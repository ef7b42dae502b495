package labour

import (
	"fmt"
	"math"
	"strings"
)

// The limits at which a hand or an eye notices something. They choose words, and change no patient.
const (
	feltProlapse, feltAbruption, feltScar, feltTear = 0.05, 0.1, 0.1, 0.6
	feltMoulding, feltSlack                         = 0.5, 0.1
	feltTense, feltHard, feltFaint                  = 22, 28, 8 // mmHg
	threadyPulse                                    = 85        // systolic, mmHg
	seenBleeding, briskBleeding                     = 5, 80     // ml/min
	dullReflexes, lostReflexes                      = 3, 3.9    // mmol/l of magnesium (PMC4455825)
	briskReflexes                                   = 160       // her own systolic, mmHg
)

// examine is a vaginal examination. It gives the cervix and the head only if the case follows them.
func (p *patient) examine() {
	p.handle()
	c, set := &p.cervix, &p.set
	var found []string
	switch {
	case p.birth.over:
		found = append(found, "The baby is born.")
	case p.birth.begun:
		found = append(found, "The head is born, and a shoulder is caught behind the pubic bone.")
	case c.followed:
		dilation, station := math.Floor(c.dilation), c.feltStation()
		p.record("cervix.dilation", dilation)
		p.record("fetus.station", station)
		found = append(found, describeCervix(dilation), describeStation(station), p.describeMembranes())
	case c.open(set):
		found = append(found, describeCervix(fullDilation))
	default:
		found = append(found, "The cervix has not changed.")
	}
	if !p.birth.begun {
		if set.obstruction >= feltMoulding {
			found = append(found, "There is marked caput and moulding.")
		}
		found = append(found, p.describeCord())
	}
	if bleeding := p.describeBleeding(); bleeding != "" {
		found = append(found, bleeding)
	}
	p.say("examination.vaginal", 0, "%s", strings.Join(found, " "))
}

func describeCervix(dilation float64) string {
	if dilation == fullDilation {
		return "The cervix is fully dilated."
	}
	return fmt.Sprintf("The cervix is %.0f cm dilated.", dilation)
}

func describeStation(station float64) string {
	switch {
	case station < spines:
		return fmt.Sprintf("The head is %.0f cm above the spines.", -station)
	case station > spines:
		return fmt.Sprintf("The head is %.0f cm below the spines.", station)
	}
	return "The head is at the spines."
}

// watersBroken reports whether the membranes have ruptured, or been ruptured.
func (p *patient) watersBroken() bool {
	return p.set.membranes == rupturedMembranes || p.treatment.amniotomy || p.cervix.open(&p.set) ||
		p.set.cordProlapse > 0 || p.birth.begun
}

func (p *patient) describeMembranes() string {
	if p.watersBroken() {
		return "The waters have broken."
	}
	return "The membranes are intact."
}

func (p *patient) describeCord() string {
	switch {
	case p.set.cordProlapse < feltProlapse:
		return "No cord is felt."
	case p.baby.dead:
		return "There is a loop of cord below the head, with no pulse in it."
	}
	return "There is a pulsating loop of cord below the head."
}

func (p *patient) describeBleeding() string {
	switch bleeding := p.mother.bleeding; {
	case bleeding < seenBleeding:
		return ""
	case !p.birth.over && p.set.bleeding == 0:
		return "There is a little dark blood."
	case bleeding < briskBleeding:
		return "Blood is trickling."
	}
	return "She is bleeding heavily."
}

func (p *patient) feelAbdomen() { p.say("examination.abdomen", 0, "%s", p.describeUterus()) }

func (p *patient) describeUterus() string {
	u, set := &p.uterus, &p.set
	switch {
	case p.birth.over && p.birth.slack(p) > feltSlack:
		return "The uterus is soft, and reaches above the navel."
	case p.birth.over:
		return "The uterus is firm, and below the navel."
	case set.rupture > feltTear:
		return "The whole abdomen is tender, and the baby's limbs are easy to feel through it."
	}
	between := "soft"
	if u.tone > feltHard {
		between = "hard"
	} else if u.tone > feltTense {
		between = "tense"
	}
	switch {
	case set.abruption > feltAbruption:
		between += " and tender"
	case set.rupture > feltScar:
		between += ", and tender low down"
	}
	if rate := math.Round(u.drive.Rate); rate > 0 && u.drive.Strength > feltFaint {
		return fmt.Sprintf("She has about %.0f contractions in ten minutes. Between them the uterus is %s.", rate, between)
	}
	return fmt.Sprintf("No contractions are felt. The uterus is %s.", between)
}

func (p *patient) feelPulse() {
	m := &p.mother
	switch rate := math.Round(m.rate); {
	case m.arrested:
		p.say("examination.pulse", 0, "She has no pulse.")
	case m.restingSystolic() < threadyPulse:
		p.say("examination.pulse", rate, "Her pulse is %.0f, and weak.", rate)
	default:
		p.say("examination.pulse", rate, "Her pulse is %.0f.", rate)
	}
}

func (p *patient) checkReflexes() {
	reflexes := "normal"
	switch level := p.treatment.magnesium.unopposed(p); {
	case level > lostReflexes || p.mother.arrested:
		reflexes = "absent"
	case level > dullReflexes:
		reflexes = "sluggish"
	case p.set.eclampsia > 0 || p.set.maternalPressure >= briskReflexes:
		reflexes = "brisk"
	}
	p.say("examination.reflexes", 0, "Her tendon reflexes are %s.", reflexes)
}

// weighLoss finds only the blood that has come out.
func (p *patient) weighLoss() {
	ml := 50 * math.Round((p.mother.lost-p.mother.concealed)/50)
	p.say("examination.blood_loss", ml, "The pads and swabs hold about %.0f ml of blood.", ml)
}
