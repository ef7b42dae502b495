package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// lungs is her breathing, and the oxygen on its way from the air to her veins. The stores in her
// lungs and her blood are what she lives on when she stops breathing.
type lungs struct {
	breaths     float64 // a minute, between contractions
	panting     float64 // more of them, in pain
	ventilation float64 // as a share of its resting value
	collapsed   float64 // how far shallow breathing has let her air spaces close

	alveolar         float64 // pO2
	arterial, venous float64 // ml of oxygen in 1 ml
	saturation       float64 // in her arteries, from 0 to 1
	pco2             float64
}

type lungConstants struct {
	breaths, painBreaths, sepsisBreaths, shockBreaths, wetBreaths      float64
	halfOpioid, naloxone, bagged, rescueBreaths                        float64
	air, mask, conductance, store, output, arteries, veins             float64
	demand, fitDemand, criticalContent, shunt, collapseShunt, wetShunt float64
	congestion, preeclampticLeak, septicLeak, tocolyticLeak            float64
	collapseLag, pco2Lag, leastWashout                                 float64
	magnesium, gasping, flooding, preeclampsia                         span
}

func (k *lungConstants) declare(t *constantTable) {
	t.FittedTo("an arterial pO2 of 98 mmHg, and a saturation under 90 % after 30 to 60 s of apnoea")
	t.One(&k.air, "lungs.air", 150, "mmHg")
	t.One(&k.conductance, "lungs.ventilation", 0.12, "ml/(s·mmHg)")
	t.One(&k.store, "lungs.store", 3, "ml/mmHg")
	t.One(&k.shunt, "lungs.shunt", 0.03, "")
	t.One(&k.demand, "mother.oxygen_use", 5, "ml/s")
	t.FittedTo("the output and the volumes in Jongen et al. 2016")
	t.One(&k.output, "mother.output", 113, "ml/s")
	t.One(&k.arteries, "mother.arterial_volume", 1000, "ml")
	t.One(&k.veins, "mother.venous_volume", 5200, "ml")
	t.FittedTo("respiratory arrest at 5 to 7 mmol/l (PMC4455825)")
	t.span(&k.magnesium, "lungs.magnesium", 3.2, 6.5, "mmol/l")
	t.From(setHere)
	t.One(&k.mask, "mask.po2", 560, "mmHg")
	t.One(&k.breaths, "lungs.breaths", 16, "per min")
	t.One(&k.painBreaths, "lungs.breaths_in_pain", 9, "per min")
	t.One(&k.sepsisBreaths, "lungs.breaths_in_sepsis", 11, "per min")
	t.One(&k.shockBreaths, "lungs.breaths_in_shock", 12, "per min")
	t.One(&k.wetBreaths, "lungs.breaths_when_wet", 20, "per min")
	t.One(&k.halfOpioid, "opioid.half_breathing", 5.5, "doses")
	t.One(&k.naloxone, "naloxone.displacement", 7, "")
	t.span(&k.gasping, "lungs.gasping", 0.4, 1, "")
	t.One(&k.bagged, "lungs.bagged_breaths", 12, "per min")
	t.One(&k.rescueBreaths, "resuscitation.ventilation", 0.17, "")
	t.One(&k.fitDemand, "seizure.oxygen_use", 0.6, "")
	t.One(&k.criticalContent, "mother.critical_content", 0.03, "ml/ml")
	t.One(&k.collapseShunt, "lungs.collapse_shunt", 0.25, "")
	t.One(&k.collapseLag, "lungs.collapse_lag", 180, "s")
	t.span(&k.flooding, "lungs.flooding", 2500, 7000, "ml")
	t.One(&k.wetShunt, "lungs.wet_shunt", 0.36, "")
	t.One(&k.congestion, "lungs.congestion", 1.5, "")
	t.span(&k.preeclampsia, "lungs.leaky_pressure", 135, 175, "mmHg")
	t.One(&k.preeclampticLeak, "lungs.preeclamptic_leak", 1, "")
	t.One(&k.septicLeak, "lungs.septic_leak", 0.3, "")
	t.One(&k.tocolyticLeak, "lungs.tocolytic_leak", 0.15, "")
	t.One(&k.pco2Lag, "mother.pco2_lag", 380, "s")
	t.One(&k.leastWashout, "mother.least_washout", 0.32, "")
}

func (l *lungs) start(p *patient) {
	k := &p.k.airway
	l.alveolar, l.pco2 = k.air-k.demand/k.conductance, p.k.maternalPCO2
	l.arterial, _ = p.mother.blood.content(l.alveolar)
	l.venous = l.arterial - k.demand/k.output
}

// narcosis is how far an opioid has taken away her will to breathe. Naloxone competes with it.
func (l *lungs) narcosis(p *patient) float64 {
	k, care := &p.k.airway, &p.treatment
	opioid := care.opioid.active / more(k.naloxone, care.naloxone.active)
	return saturating(opioid*opioid, k.halfOpioid*k.halfOpioid)
}

// ability is the share of the breathing that she needs which she can do herself.
func (l *lungs) ability(p *patient) float64 {
	k, m, care := &p.k.airway, &p.mother, &p.treatment
	muscles := (1 - k.magnesium.at(care.magnesium.unopposed(p))) * (1 - care.highBlock(&p.k)) * oneIf(!m.fitting)
	return float64(p.set.breathing * muscles * (1 - l.narcosis(p)) * (1 - k.gasping.at(m.exhaustion)))
}

// wet is how far her lungs have filled with water, from 0 to 1. Leaky capillaries let it in sooner.
func (l *lungs) wet(p *patient) float64 {
	k, m := &p.k.airway, &p.mother
	water := sum(m.oedema, k.congestion*max(0, m.volume-p.k.volume.usual))
	leak := sum(1, k.preeclampticLeak*k.preeclampsia.at(p.set.maternalPressure),
		k.septicLeak*m.sepsis, k.tocolyticLeak*p.treatment.tocolytic.level())
	return k.flooding.at(float64(water * leak))
}

func (l *lungs) breathe(p *patient) {
	k, m, care := &p.k.airway, &p.mother, &p.treatment
	ability, wet := l.ability(p), l.wet(p)
	wanted := sum(k.breaths, k.sepsisBreaths*m.sepsis, k.wetBreaths*wet,
		k.shockBreaths*max(0, m.depletion(&p.k.volume)))
	l.breaths = max(wanted*ability, k.bagged*oneIf(care.bagging))
	l.panting = float64(k.painBreaths * m.pain(p) * ability)
	l.ventilation = max(ability, oneIf(care.bagging), k.rescueBreaths*oneIf(care.compressing))

	washout := max(k.leastWashout, l.ventilation)
	p.slow.lag(&l.pco2, p.k.maternalPCO2/washout, k.pco2Lag/washout)
	// Blood that passes collapsed or flooded air spaces takes up nothing.
	p.slow.lag(&l.collapsed, max(0, 1-l.ventilation), k.collapseLag)
	l.carryOxygen(p, sum(k.shunt, k.collapseShunt*l.collapsed, k.wetShunt*wet))
}

// carryOxygen moves it from the air to the alveoli, to the arteries, and past the tissues to the veins.
func (l *lungs) carryOxygen(p *patient, shunt float64) {
	k, m, c := &p.k.airway, &p.mother, p.slow.pace
	inspired := k.air
	if p.treatment.masked || p.treatment.bagging {
		inspired = k.mask
	}
	flow := float64(k.output * m.output)
	aired, _ := m.blood.content(l.alveolar)
	gained := float64((1 - shunt) * (aired - l.venous))
	breathed := float64(k.conductance * l.ventilation * (inspired - l.alveolar))
	l.alveolar = max(0, l.alveolar+c.during(sum(breathed, -flow*gained)/k.store))

	used := k.demand * more(k.fitDemand, oneIf(m.fitting)) * min(1, l.venous/k.criticalContent)
	l.arterial += c.during(flow * (l.venous + gained - l.arterial) / k.arteries)
	l.venous = max(0, l.venous+c.during(sum(flow*(l.arterial-l.venous), -used)/k.veins))

	// Up to about 100 mmHg, the little that is dissolved follows the pO2 in the lungs.
	dissolved := float64(m.blood.solubility * min(l.alveolar, 100))
	l.saturation = portable.Clamp((l.arterial-dissolved)/m.blood.capacity, 0, 1)
}
