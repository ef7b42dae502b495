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

	bearingDown float64 // how hard she pushes when she does, 0 to 1
	held        float64 // seconds since her first push of this contraction
	pushing     float64 // how hard she is pushing now

	separated float64 // the share of the placenta that has come away from the wall
	pinch     float64 // how hard a yielding scar catches the cord, as cord.compression does

	tone     float64
	squeeze  float64 // mmHg above tone
	pressure float64
}

// effort is 0 between contractions and 1 in a firm one.
func (u *uterus) effort() float64 { return portable.Rise(u.squeeze, 0, 50) }

// labouring is 0 before labour and 1 once it is established.
func (u *uterus) labouring(k *constants) float64 { return k.established.at(u.drive.Rate) }

// step works out what is asked of the muscle.
func (u *uterus) step(p *patient) {
	k, set, care := &p.k, &p.set, &p.treatment
	p.lag(&u.plasma, care.infusion(set), k.oxytocinPlasmaLag)
	p.lag(&u.oxytocin, u.plasma, k.oxytocinMuscleLag)
	dose := float64(u.oxytocin * set.oxytocinSensitivity)
	stirred := dose / (dose + k.oxytocinHalfDose)

	u.separated = set.separated(k)
	// A tear first irritates the muscle, as blood behind the placenta does, and then silences it.
	intact := 1 - k.tearing.at(set.rupture)
	irritated := either(set.abruption, k.irritating.at(set.rupture))
	relaxed := less(k.tocolyticRelaxation, k.tocolyticLevel.at(care.tocolytic.level())) * less(k.magnesiumRelaxation, min(1, care.magnesium.level()))
	eased := less(k.fluidEasing, care.filled(k)) * less(k.lateralEasing, p.mother.lateral)

	rate := (set.contractionRate + float64(k.oxytocinRate*stirred) + float64(k.irritationRate*irritated)) * eased * relaxed
	u.drive = contraction.Drive{
		Rate:         min(rate, k.highestRate),
		Strength:     set.strength * more(k.oxytocinStrength, stirred) * less(k.irritationWeakening, irritated) * relaxed * intact,
		Duration:     set.duration,
		Irregularity: set.irregularity,
	}
	excess := max(0, set.tone-k.usualTone) + float64(k.oxytocinTone*stirred*stirred) + float64(k.irritationTone*irritated)
	p.lag(&u.tone, min(set.tone, k.usualTone)+float64(excess*relaxed*intact), k.toneLag)
	u.pressure = u.tone + u.squeeze
}

// contract moves the rhythm on by one tick. In the second stage she adds a few held breaths to
// each contraction.
func (u *uterus) contract(p *patient) {
	k := &p.k
	muscle := u.rhythm.Step(u.drive)
	u.bearingDown = p.treatment.pushing.or(p.set.pushing)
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
	pace{model.TickSeconds, k.pushLag}.lag(&u.pushing, push, k.pushLag)
	u.squeeze = muscle + float64(k.pushPressure*u.pushing)
}

func (u *uterus) appendState(state []float64) []float64 {
	return u.rhythm.AppendState(append(state, u.plasma, u.oxytocin, u.held, u.pushing, u.tone))
}
