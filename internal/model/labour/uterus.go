package labour

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/contraction"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// uterus is the muscle, with what stirs and calms it, and the mother's pushing.
type uterus struct {
	rhythm *contraction.Rhythm
	drive  contraction.Drive

	plasma, oxytocin float64 // in the blood and at the muscle, as the infusion that would sustain it
	stirred          float64 // how much of what oxytocin can do it is doing
	drained          float64 // how far an amniotomy has taken effect

	bearingDown float64 // how hard she pushes when she does, 0 to 1
	held        float64 // seconds since her first push of this contraction
	pushing     float64 // how hard she is pushing now

	separated float64 // the share of the placenta that has come away from the wall
	pinch     float64 // how hard a yielding scar catches the cord, as cord.compression does

	tone     float64
	squeeze  float64 // mmHg above tone
	pressure float64
}

type uterusConstants struct {
	oxytocinPlasmaLag, oxytocinMuscleLag, oxytocinHalfDose, oxytocinRate, oxytocinStrength float64
	oxytocinTone, bolusInfusion, tetanyTone, fluidEasing, lateralEasing                    float64
	highestRate, toneLag, tocolyticRelaxation, magnesiumRelaxation                         float64
	amniotomyStirring, amniotomyLag, fitTone, distensionTone                               float64
	irritationRate, irritationTone, irritationWeakening, relaxedSeparation                 float64
	ruptureSeparation, rupturePinch, ruptureIrritation, ruptureTone                        float64
	urgeToPush, pushLength, pushPause, pushLag, pushPressure                               float64
	pushingCord, pushingAcid, pushingHead                                                  float64
	tetany, distension, irritating, hardening, yielding, gaping, tearing                   span
}

func (k *uterusConstants) declare(t *constantTable) {
	t.FittedTo("tachysystole that ends about 14 min after the infusion stops")
	t.One(&k.oxytocinPlasmaLag, "oxytocin.plasma_lag", 180, "s")
	t.One(&k.oxytocinMuscleLag, "oxytocin.muscle_lag", 450, "s")
	t.One(&k.oxytocinHalfDose, "oxytocin.half_dose", 18, "mU/min")
	t.One(&k.oxytocinRate, "oxytocin.contraction_rate", 5, "per 10 min")
	t.One(&k.oxytocinStrength, "oxytocin.strength", 0.35, "")
	t.One(&k.oxytocinTone, "oxytocin.tone", 23.5, "mmHg")
	t.One(&k.fluidEasing, "oxytocin.fluid_easing", 0.3, "")
	t.One(&k.lateralEasing, "uterus.lateral_easing", 0.06, "")
	t.FittedTo("Magann et al. 1993")
	t.One(&k.tocolyticRelaxation, "tocolytic.relaxation", 0.6, "")
	t.One(&k.magnesiumRelaxation, "magnesium.relaxation", 0.05, "")
	t.From(setHere)
	t.One(&k.bolusInfusion, "uterotonic.as_infusion", 400, "mU/min")
	t.span(&k.tetany, "oxytocin.tetany", 40, 140, "mU/min")
	t.One(&k.tetanyTone, "oxytocin.tetany_tone", 28, "mmHg")
	t.One(&k.highestRate, "uterus.highest_rate", 11, "per 10 min")
	t.One(&k.toneLag, "uterus.tone_lag", 10, "s")
	t.One(&k.amniotomyStirring, "amniotomy.stirring", 0.06, "")
	t.One(&k.amniotomyLag, "amniotomy.lag", 600, "s")
	t.One(&k.fitTone, "seizure.tone", 22, "mmHg")
	t.span(&k.distension, "amnioinfusion.distension", 700, 1500, "ml")
	t.One(&k.distensionTone, "amnioinfusion.distension_tone", 32, "mmHg")
	t.span(&k.irritating, "abruption.irritating", 0, 0.14, "")
	t.span(&k.hardening, "abruption.hardening", -0.1, 0.45, "")
	t.One(&k.irritationRate, "irritation.rate", 4, "per 10 min")
	t.One(&k.irritationTone, "irritation.tone", 22, "mmHg")
	t.One(&k.irritationWeakening, "irritation.weakening", 0.62, "")
	t.One(&k.relaxedSeparation, "abruption.under_tocolysis", 0.2, "")
	t.span(&k.yielding, "rupture.yielding", 0, 0.12, "")
	t.One(&k.rupturePinch, "rupture.pinch", 0.62, "")
	t.One(&k.ruptureIrritation, "rupture.irritation", 0.2, "")
	t.span(&k.gaping, "rupture.gaping", 0.15, 0.45, "")
	t.One(&k.ruptureTone, "rupture.tone", 8, "mmHg")
	t.span(&k.tearing, "rupture.tearing", 0.5, 0.9, "")
	t.One(&k.ruptureSeparation, "rupture.separation", 0.85, "")
	t.One(&k.urgeToPush, "pushing.urge", 0.4, "")
	t.One(&k.pushLength, "pushing.length", 10, "s")
	t.One(&k.pushPause, "pushing.pause", 3.5, "s")
	t.One(&k.pushLag, "pushing.lag", 1, "s")
	t.One(&k.pushPressure, "pushing.pressure", 45, "mmHg")
	t.One(&k.pushingCord, "pushing.cord_compression", 0.16, "")
	t.One(&k.pushingAcid, "pushing.acid", 0.08, "mmol/(l·min)")
	t.One(&k.pushingHead, "pushing.head_compression", 0.6, "")
}

// effort is 0 between contractions and 1 in a firm one.
func (u *uterus) effort() float64 { return portable.Rise(u.squeeze, 0, 50) }

// labouring is 0 before labour and 1 once it is established.
func (u *uterus) labouring(k *constants) float64 { return k.established.at(u.drive.Rate) }

// step works out what is asked of the muscle.
func (u *uterus) step(p *patient) {
	k, set, care, m := &p.k, &p.set, &p.treatment, &p.mother
	oxytocin := u.takeUp(p)
	if p.birth.over {
		u.drive, u.tone, u.bearingDown = contraction.Drive{Duration: set.duration}, 0, 0
		return
	}
	u.tear(p)
	u.bearingDown = float64(care.pushing.or(max(set.pushing, p.cervix.urge(p))) * m.awake)
	p.slow.lag(&u.drained, oneIf(care.amniotomy), k.amniotomyLag)

	// Blood behind the placenta or in a tear irritates the muscle, which tocolysis cannot stop. A
	// complete tear silences it.
	blood := either(set.abruption, k.ruptureIrritation*set.rupture)
	irritated, intact := k.irritating.at(blood), 1-k.tearing.at(set.rupture)
	relaxed := less(k.tocolyticRelaxation, care.tocolysis(k)) * less(k.magnesiumRelaxation, min(1, care.magnesium.level()))
	vigour := relaxed * more(k.amniotomyStirring, u.drained)

	own := sum(set.contractionRate, k.oxytocinRate*u.stirred*less(k.fluidEasing, m.filled(p)))
	u.drive = contraction.Drive{
		Rate: min(k.highestRate, sum(own*vigour*less(k.lateralEasing, m.lateral), k.irritationRate*irritated)),
		Strength: set.strength * more(k.oxytocinStrength, u.stirred) * less(k.irritationWeakening, irritated) *
			vigour * intact,
		Duration:     set.duration,
		Irregularity: set.irregularity,
	}

	spasm := sum(max(0, set.tone-k.usualTone), k.oxytocinTone*u.stirred*u.stirred, k.tetanyTone*k.tetany.at(oxytocin),
		k.fitTone*m.afterFit(k.mind.spasm))
	tense := sum(spasm*relaxed, k.irritationTone*(k.hardening.at(blood)-k.hardening.at(0)),
		k.ruptureTone*k.gaping.at(set.rupture), k.distensionTone*k.distension.at(care.amnio))
	p.slow.lag(&u.tone, sum(min(set.tone, k.usualTone), tense*intact), k.toneLag)
}

// takeUp brings oxytocin to the muscle, and returns its level there as she feels it.
func (u *uterus) takeUp(p *patient) float64 {
	k, care := &p.k, &p.treatment
	p.slow.lag(&u.plasma, care.infusion(&p.set), k.oxytocinPlasmaLag)
	p.slow.lag(&u.oxytocin, u.plasma, k.oxytocinMuscleLag)
	felt := float64(sum(u.oxytocin, k.bolusInfusion*care.oxytocinBolus.active) * p.set.oxytocinSensitivity)
	u.stirred = saturating(felt, k.oxytocinHalfDose)
	return felt
}

// tear works out what an abruption or a rupture takes from the baby. A scar that begins to yield
// catches the cord and the placental bed in each contraction, before there is much to feel.
func (u *uterus) tear(p *patient) {
	k, set := &p.k, &p.set
	// In a slack uterus the clot spreads further behind the placenta.
	abruption := min(1, set.abruption*more(k.relaxedSeparation, p.treatment.tocolysis(k)))
	u.separated = either(abruption, k.ruptureSeparation*set.rupture)
	u.pinch = float64(k.rupturePinch * k.yielding.at(set.rupture))
}

// contract moves the rhythm on by one tick. In the second stage she adds a few held breaths to
// each contraction.
func (u *uterus) contract(p *patient) {
	k := &p.k
	muscle := u.rhythm.Step(u.drive)
	push := 0.0
	if muscle > k.urgeToPush*u.drive.Strength {
		if u.held += model.TickSeconds; u.held >= k.pushLength+k.pushPause {
			u.held = 0
		}
		if u.held < k.pushLength {
			push = u.bearingDown
		}
	} else {
		u.held = 0
	}
	pace{dt: model.TickSeconds, longestLag: k.pushLag}.lag(&u.pushing, push, k.pushLag)
	u.squeeze = muscle + float64(k.pushPressure*u.pushing)
}

func (u *uterus) appendState(state []float64) []float64 {
	return u.rhythm.AppendState(append(state, u.plasma, u.oxytocin, u.drained, u.held, u.pushing, u.tone))
}
