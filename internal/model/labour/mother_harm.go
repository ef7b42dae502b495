package labour

// harm sums up how badly the case has gone for her, so that two runs can be compared. It is this
// project's own score, and no clinical one.
type harm struct {
	danger float64 // minutes in danger, counted once for each sign of it
}

// harmConstants are spans across the red limits of obstetric early warning charts.
type harmConstants struct {
	highPressure, lowPressure, fastPulse, slowPulse, fastBreathing, slowBreathing span
	collapse, lowSaturation, fever, anaemia, magnesium, paracetamol, terbutaline  span
	strokeFrom, stroke, wetLungs, sepsis, racing, halfDanger                      float64
}

func (k *harmConstants) declare(t *constantTable) {
	t.FittedTo("the red limits of obstetric early warning charts")
	t.span(&k.highPressure, "danger.high_pressure", 150, 172, "mmHg")
	t.span(&k.lowPressure, "danger.low_pressure", 100, 80, "mmHg")
	t.span(&k.fastPulse, "danger.fast_pulse", 110, 130, "bpm")
	t.span(&k.slowPulse, "danger.slow_pulse", 48, 36, "bpm")
	t.span(&k.fastBreathing, "danger.fast_breathing", 25, 35, "per min")
	t.span(&k.slowBreathing, "danger.slow_breathing", 12, 8, "per min")
	t.span(&k.lowSaturation, "danger.saturation", 0.95, 0.88, "")
	t.span(&k.fever, "danger.fever", 37.5, 40, "°C")
	t.From(setHere)
	t.span(&k.collapse, "danger.share_of_own_pressure", 0.88, 0.72, "")
	t.span(&k.anaemia, "danger.haemoglobin", 8, 5, "g/dl")
	t.span(&k.magnesium, "danger.magnesium", 3, 4.5, "mmol/l")
	t.span(&k.paracetamol, "danger.paracetamol", 4, 10, "doses")
	t.span(&k.terbutaline, "danger.terbutaline", 2.5, 5, "doses")
	t.One(&k.racing, "danger.racing_heart", 2, "")
	t.One(&k.strokeFrom, "danger.stroke_pressure", 160, "mmHg")
	t.One(&k.stroke, "danger.stroke", 0.04, "1/mmHg")
	t.One(&k.wetLungs, "danger.wet_lungs", 2, "")
	t.One(&k.sepsis, "danger.sepsis", 2, "")
	t.One(&k.halfDanger, "danger.half_harm", 200, "min")
}

func (h *harm) suffer(p *patient) {
	k, m, care := &p.k.dangerSigns, &p.mother, &p.treatment
	signs := sum(
		k.highPressure.at(m.restingSystolic()), k.stroke*max(0, m.restingSystolic()-k.strokeFrom),
		max(k.lowPressure.at(m.restingSystolic()), k.collapse.at(m.mean/m.aim)),
		k.fastPulse.at(m.resting), k.slowPulse.at(m.resting),
		k.fastBreathing.at(m.breaths), k.slowBreathing.at(m.breaths),
		k.lowSaturation.at(m.saturation), k.wetLungs*m.wet(p),
		k.fever.at(m.temperature),
		1-m.awake,
		k.sepsis*m.sepsis,
		k.anaemia.at(m.haemoglobin(&p.set)),
		k.magnesium.at(care.magnesium.unopposed(p)),
		k.paracetamol.at(care.antipyretic.active),
		k.racing*k.terbutaline.at(care.tocolytic.active),
	)
	h.danger += p.slow.during(signs / 60)
	m.starve(p)
}

// score runs from 0 to 100, which is death. It never falls.
func (h *harm) score(p *patient) float64 {
	return 100 * either(p.mother.anoxia, saturating(h.danger, p.k.dangerSigns.halfDanger))
}
