package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// supply is the blood that she brings to the placenta (Jongen 2016, part A).
type supply struct {
	blood        blood
	intervillous *bed

	// Her own resting pressure drives the published flow, whether it is high or low.
	driving, draining float64 // mmHg
	bore              float64 // the share of its usual conductance that the uterine artery has
	hyperoxia         float64 // from 0 to 1
}

type supplyConstants struct {
	arterial, venous, contractionRise, tolerated                                      float64
	dilation, sympathetic, blocked, vasopressor, spasm, aortic, anaemia, viscosity    float64
	fluid, tenseHyperoxic, diseasedHyperoxic, torn                                    float64
	hyperoxia                                                                         course
	dilating, filling, hyperoxicPO2, hyperoxic, narrowing, healthy, tense, wellDriven span
}

func (k *supplyConstants) declare(t *constantTable) {
	t.From(jongen)
	t.One(&k.arterial, "uterine_artery.pressure", 78.2, "mmHg")
	t.One(&k.venous, "uterine_vein.pressure", 5, "mmHg")
	t.From(setHere)
	t.One(&k.contractionRise, "uterine_artery.contraction_rise", 0.03, "")
	t.One(&k.tolerated, "uterine_artery.tolerated_share", 0.8, "")
	t.One(&k.dilation, "uterine_artery.dilation", 0.15, "")
	t.span(&k.dilating, "uterine_artery.dilating", 0, 0.24, "")
	t.One(&k.sympathetic, "mother.uterine_constriction", 0.6, "")
	t.One(&k.blocked, "epidural.uterine_block", 0.8, "")
	t.One(&k.vasopressor, "vasopressor.uterine_constriction", 0.06, "")
	t.One(&k.spasm, "seizure.uterine_constriction", 0.5, "")
	t.One(&k.aortic, "position.aortic_compression", 0.35, "")
	t.One(&k.anaemia, "mother.anaemia_flow", 0.8, "")
	t.One(&k.viscosity, "mother.viscosity", 1.4, "")
	t.One(&k.torn, "rupture.wringing", 0.5, "")
	t.FittedTo("fetal saturation in Simpson and James 2005")
	t.One(&k.fluid, "fluid.uterine_supply", 0.262, "")
	t.span(&k.filling, "fluid.filling", 0, 1000, "ml")
	t.span(&k.tense, "fluid.tense_uterus", 15, 26, "mmHg")
	t.span(&k.healthy, "fluid.healthy_placenta", 0.6, 1, "")
	t.FittedTo("the unchanged cord pH in Raghuraman et al. 2021")
	t.span(&k.hyperoxicPO2, "hyperoxia.po2", 120, 500, "mmHg")
	t.course(&k.hyperoxia, "hyperoxia", 600, 120)
	t.span(&k.narrowing, "hyperoxia.narrowing", 0.2, 0.9, "")
	t.span(&k.hyperoxic, "hyperoxia.constriction", 0.2, 0.32, "")
	t.One(&k.tenseHyperoxic, "hyperoxia.tense_uterus", 0.35, "")
	t.One(&k.diseasedHyperoxic, "hyperoxia.diseased_constriction", 0.02, "")
	t.span(&k.wellDriven, "uterine_artery.well_driven", 50, 78, "mmHg")
}

func (s *supply) start(p *patient) {
	k := &p.k
	const restingPO2 = 40
	s.blood = newBlood(k, p.set.maternalHaemoglobin, k.maternalCurve)
	halfFull := s.blood.fill(chamber{k.spaceVolume / 2, 1}, 0, restingPO2)
	space := newBed(halfFull, passage{k.uterineArtery, k.uterineVein.open})
	s.intervillous, s.draining = &space, k.supply.venous
}

// filled is how much of the good that intravenous fluid can do has been done, from 0 to 1.
func (s *supply) filled(p *patient) float64 {
	return p.k.supply.filling.at(p.mother.saline)
}

// serve works out what her circulation offers the uterus, which has no say in it.
func (s *supply) serve(p *patient) {
	k, m := &p.k.supply, &p.mother
	s.thin(p)

	// A high pressure can be brought down towards normal at no cost, but only so far.
	own, _ := restingPressure(p.set.maternalPressure)
	usual, _ := restingPressure(usualSystolic)
	needed := max(m.aim, min(own, usual), k.tolerated*own)
	s.driving = float64(max(k.venous, k.arterial*min(1, m.mean/needed)) * more(k.contractionRise, p.uterus.effort()))

	nerves := k.sympathetic * max(0, m.sympathetic) * less(k.blocked, p.treatment.block())
	narrowed := sum(1, nerves, k.vasopressor*p.treatment.vasopressor.active, k.spasm*m.afterFit(p.k.mind.spasm))
	// What opens her other vessels opens these too, but only enough to make up for a mild fall in pressure.
	opened := more(k.dilation, k.dilating.at(m.dilation)*k.wellDriven.at(s.driving))
	// A mother who has long been anaemic makes up most of it in flow, and thickened blood flows less.
	thickening := max(0, m.haemoglobin(&p.set)/p.set.maternalHaemoglobin-1)
	accustomed := portable.Lerp(1, p.k.usualMaternalHaemoglobin/p.set.maternalHaemoglobin, k.anaemia) /
		more(k.viscosity, thickening)
	s.bore = accustomed * opened * s.treated(p, nerves) * less(k.aortic, m.compression) * (1 - p.set.uterineOcclusion) / narrowed
}

// treated is what fluid and oxygen do to the vessels of the placenta, apart from mending the mother.
// Neither does much for a baby in need.
func (s *supply) treated(p *patient, nerves float64) float64 {
	k, m, u := &p.k.supply, &p.mother, &p.uterus
	tense, attached := k.tense.at(u.tone), 1-u.separated
	healthy := k.healthy.at(times(p.set.placentalFunction, 1-p.set.growthRestriction))
	// Fluid opens healthy vessels, but not the stiff ones of a poor placenta, nor any in a tense uterus.
	opened := more(k.fluid, s.filled(p)*healthy*attached*(1-tense))

	// More oxygen than her blood can use slowly narrows them, which takes back what a mask first gave.
	// Vessels that already carry little, or that her nerves have narrowed, have less to lose, and septic ones hardly answer.
	p.slow.follow(&s.hyperoxia, k.hyperoxicPO2.at((m.arterial-s.blood.capacity)/s.blood.solubility), k.hyperoxia)
	carrying := attached * k.wellDriven.at(s.driving) * less(k.tenseHyperoxic, tense)
	narrowing := sum(k.hyperoxic.pick(carrying), k.diseasedHyperoxic*(1-healthy)) * (1 - m.sepsis) / sum(1, nerves)
	return opened * less(narrowing, k.narrowing.at(s.hyperoxia))
}

// thin follows a change in her haemoglobin, and leaves its saturation as it was.
func (s *supply) thin(p *patient) {
	m := &p.mother
	capacity := p.k.oxygenCapacity(m.haemoglobin(&p.set))
	ratio := capacity / s.blood.capacity
	s.blood.capacity = capacity
	s.intervillous.oxygen = float64(s.intervillous.oxygen * ratio)
	m.arterial, m.venous = float64(m.arterial*ratio), float64(m.venous*ratio)
}

// perfuse sets how her blood enters, fills and leaves the intervillous space.
func (s *supply) perfuse(p *patient) {
	k, space, u := &p.k, s.intervillous, &p.uterus

	// The space stiffens along a tangent as it fills or empties. Within a step it follows the
	// straight line that touches that curve.
	fullness := portable.Clamp(space.volume/k.spaceVolume, 0.02, 0.98)
	tangent := portable.Tan(math.Pi * (fullness - 0.5))
	pressure := u.pressure + k.spacePressure + float64(k.spaceStiffness*tangent)
	space.elastance = k.spaceStiffness * math.Pi / k.spaceVolume * more(tangent, tangent)
	space.unstressed = float64(fullness*k.spaceVolume) - pressure/space.elastance
	space.refresh()

	// The spiral arteries run through the muscle, which wrings them as it tightens.
	wringing := less(k.spiralClosure, k.spiralPressure.at(u.pressure)) * less(k.supply.torn, u.pinch*u.effort())
	space.in = (1 - u.separated) * wringing * s.bore / k.uterineArtery
	space.out = k.uterineVein.conductance(pressure, s.draining, u.pressure)
}

// flow moves her blood through the intervillous space for one step of the circulation.
func (m *mother) flow(dt float64) {
	space := m.intervillous
	space.anticipate(m.driving, m.draining, dt)
	space.inflow = (m.driving - space.pressure) * space.in
	in, out := float64(space.inflow*dt), float64((space.pressure-m.draining)*space.out*dt)
	// Blood that is squeezed back into the arteries is the space's own.
	fresh := max(0, in)
	space.oxygen += sum(fresh*m.arterial, (in-fresh-out)*space.content)
	space.volume += in - out
	space.refresh()
}
