package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// vessels is her circulation, taken to be in a steady state: the veins fill the heart, and its
// output against the arteries' resistance is her pressure. Reflexes defend it, at the uterus's cost.
type vessels struct {
	sympathetic float64 // 0 at rest, about 1 at its height
	dilation    float64 // on the scale of mother.vasodilation
	output      float64 // the heart's, as a share of its resting value
	// Her mean pressure and the swing around it between contractions, and the mean that her reflexes
	// aim at, all in mmHg.
	mean, swing, aim float64
	surge            float64 // the share by which a contraction or a fit raises her pressure
}

type vesselConstants struct {
	reflex, pressureGain, volumeGain, reflexLag                  float64
	constriction, recruitment, fullest, cavalPooling             float64
	arterialDilation, venousDilation, mostDilation, blunting     float64
	epidural, highBlock, sepsis, tocolytic, uterotonic           float64
	pressorArteries, pressorVeins, pressorCeiling                float64
	labetalol, halfLabetalol, contractionSurge, painSurge, ictal float64
	compressedMean, compressedSwing                              float64
	sympatheticRange, septicShock                                span
}

func (k *vesselConstants) declare(t *constantTable) {
	t.FittedTo("a shock index of about 0.9, 1.3 and 2 after losing 1, 2 and 3 litres")
	t.One(&k.reflex, "mother.reflex", 1, "")
	t.One(&k.pressureGain, "mother.reflex_to_pressure", 1.5, "")
	t.One(&k.volumeGain, "mother.reflex_to_volume", 1, "")
	t.span(&k.sympatheticRange, "mother.sympathetic", -0.45, 1.05, "")
	t.One(&k.constriction, "mother.arterial_constriction", 0.5, "")
	t.One(&k.recruitment, "mother.venous_constriction", 0.15, "")
	t.From(setHere)
	t.One(&k.reflexLag, "mother.reflex_lag", 15, "s")
	t.One(&k.fullest, "mother.fullest", 1.1, "")
	t.One(&k.cavalPooling, "position.caval_pooling", 0.62, "")
	t.One(&k.arterialDilation, "mother.arterial_dilation", 0.57, "")
	t.One(&k.venousDilation, "mother.venous_dilation", 0.3, "")
	t.One(&k.mostDilation, "mother.most_dilation", 1.25, "")
	t.One(&k.blunting, "mother.blocked_reflex", 0.62, "")
	t.One(&k.epidural, "epidural.dilation", 0.22, "")
	t.One(&k.highBlock, "epidural.high_dilation", 0.7, "")
	t.span(&k.septicShock, "sepsis.shock", 0.5, 1.1, "")
	t.One(&k.sepsis, "sepsis.dilation", 0.68, "")
	t.One(&k.tocolytic, "tocolytic.dilation", 0.02, "")
	t.One(&k.pressorArteries, "vasopressor.constriction", 0.32, "")
	t.One(&k.pressorVeins, "vasopressor.venous_constriction", 0.1, "")
	t.One(&k.pressorCeiling, "vasopressor.ceiling", 6, "doses")
	t.One(&k.contractionSurge, "mother.contraction_surge", 0.05, "")
	t.One(&k.painSurge, "mother.pain_surge", 0.06, "")
	t.One(&k.compressedMean, "resuscitation.mean_pressure", 100, "mmHg")
	t.One(&k.compressedSwing, "resuscitation.pulse_pressure", 160, "mmHg")
	t.One(&k.ictal, "seizure.surge", 0.15, "")
	t.FittedTo("the fall in mean pressure after 5 IU of oxytocin (PMID 17142825)")
	t.One(&k.uterotonic, "uterotonic.dilation", 0.3, "")
	t.FittedTo("the fall in mean pressure after repeated doses (PMID 3306494)")
	t.One(&k.labetalol, "labetalol.largest_fall", 0.3, "")
	t.One(&k.halfLabetalol, "labetalol.half_fall", 2.6, "doses")
}

// A usual pressure at term is 120/76 (Green et al. 2020 found 121/78). In a woman whose own is
// higher or lower, the diastolic follows the systolic by this share.
const usualSystolic, usualDiastolic, diastolicShare = 120, 76, 0.62

// restingPressure gives the mean and the swing of a woman with this systolic pressure.
func restingPressure(systolic float64) (mean, swing float64) {
	diastolic := usualDiastolic + float64(diastolicShare*(systolic-usualSystolic))
	return diastolic + (systolic-diastolic)/3, systolic - diastolic
}

func (v *vessels) start(set *parameters) {
	v.mean, v.swing = restingPressure(set.maternalPressure)
	v.aim, v.output = v.mean, 1
}

// A third of the swing lies below the mean, and the rest above.
func (v *vessels) restingSystolic() float64 { return v.mean + 2*v.swing/3 }
func (v *vessels) systolic() float64        { return v.restingSystolic() * (1 + v.surge) }
func (v *vessels) diastolic() float64       { return max(0, v.mean-v.swing/3) * (1 + v.surge) }

func (v *vessels) regulate(p *patient) {
	k, m, care := &p.k.vessels, &p.mother, &p.treatment
	ownMean, ownSwing := restingPressure(p.set.maternalPressure)
	lowered := less(k.labetalol, saturating(care.labetalol.active, k.halfLabetalol))
	v.aim = float64(ownMean * lowered)

	depletion := m.depletion(&p.k.volume)
	alarm := sum(k.pressureGain*(1-v.mean/v.aim), k.volumeGain*max(0, depletion))
	p.slow.lag(&v.sympathetic, k.reflex*k.sympatheticRange.hold(alarm), k.reflexLag)

	if m.arrested {
		v.output, v.surge = m.compressed(p), 0
		v.mean, v.swing = times(k.compressedMean, v.output), times(k.compressedSwing, v.output)
		return
	}
	v.dilation = v.opened(p)
	pressor := k.pressorCeiling * saturating(care.vasopressor.active, k.pressorCeiling-1)
	// What opens her vessels also keeps the nerves from closing them again.
	nerves := v.sympathetic * less(k.blunting, min(1, v.dilation))
	resistance := lowered * more(k.constriction, nerves) * more(k.pressorArteries, pressor) /
		more(k.arterialDilation, v.dilation)

	returning := sum(1, -depletion, -k.venousDilation*v.dilation, k.pressorVeins*pressor)
	stroke := portable.Clamp(returning, 0, k.fullest) * less(k.cavalPooling, m.compression) * m.strength(p)
	v.output = float64(stroke * more(k.recruitment, v.sympathetic))
	v.mean = float64(ownMean * v.output * resistance)
	v.swing = float64(ownSwing * sum(stroke*lowered, v.output*resistance) / 2)
	v.surge = sum(k.contractionSurge*p.uterus.effort(), k.painSurge*m.pain(p), k.ictal*oneIf(m.fitting))
}

// opened adds up all that dilates her vessels.
func (v *vessels) opened(p *patient) float64 {
	k, care := &p.k.vessels, &p.treatment
	return min(k.mostDilation, sum(
		p.set.vasodilation,
		k.epidural*care.epidural.level(),
		k.highBlock*care.highBlock(&p.k),
		k.sepsis*k.septicShock.at(p.mother.sepsis),
		k.tocolytic*care.tocolytic.active,
		k.uterotonic*care.oxytocinBolus.level(),
	))
}
