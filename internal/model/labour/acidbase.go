package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// acidBase is the fetus's carbon dioxide and its metabolic acid, each in one pool.
type acidBase struct {
	pco2, baseDeficit, lactate, ph float64
	// wrung is the mean pressure in the uterus of late, mmHg.
	wrung float64
	// debt is the share of the tissues' quick store of energy that has been used.
	debt float64
	// venousDeficit is the base deficit of the blood in the placenta, which hears of the body's
	// only while the cord is open.
	venousDeficit float64
}

func (a *acidBase) start(k *constants, own *fetalParameters) {
	a.pco2, a.baseDeficit, a.venousDeficit = k.restingPCO2, own.initialBaseDeficit, own.initialBaseDeficit
	a.lactate = k.restingLactate + float64(k.lactateShare*max(0, a.baseDeficit-k.restingDeficit))
	a.ph = solvePH(a.pco2, a.baseDeficit)
}

func (a *acidBase) step(p *baby) {
	k, f := &p.k, &p.fetus
	// Carbon dioxide must pass the cord, the membrane and the uterine circulation in turn.
	cord := float64(max(0, f.villi.inflow/(k.restingCordFlow*f.anaemia)) * (1 - p.cord.block))
	uterine := max(0, p.mother.intervillous.inflow/k.restingUterineFlow)
	membrane := p.placenta.membrane
	const trace = 1e-6
	washout := 1 / (k.cordShare/(cord+trace) + k.uterineShare/(uterine+trace) + (1-k.cordShare-k.uterineShare)/(membrane+trace))
	// A uterus that has no rest wrings some parts of the placenta dry, so the baby's blood there meets none of hers.
	p.slow.lag(&a.wrung, p.uterus.pressure, k.wringingLag)
	matched := less(k.mismatch, k.mismatching.at(a.wrung))
	leaving := float64(washout * matched * (a.pco2 - p.mother.pco2) / (k.restingPCO2 - k.maternalPCO2))

	// Tissue that is short of oxygen first draws on its phosphates, and then makes lactic acid until
	// its glycogen is spent. Clearing the acid takes oxygen and a placenta.
	starved := k.anaerobic.at(f.body.po2)
	p.slow.follow(&a.debt, k.indebting.at(starved), k.debtCourse)
	acid := float64(k.acidRise / 60 * starved * a.debt * (1 - k.highestDeficit.at(a.baseDeficit)))
	// A mother who is pushing makes acid of her own, and some of it crosses the placenta.
	acid += float64(k.pushingAcid / 60 * p.uterus.bearingDown * p.uterus.effort())

	// The new acid turns bicarbonate into more carbon dioxide, so an acidosis in labour is always mixed.
	made := times(times(k.pco2Rise/60, f.demand)+times(k.liberatedCO2, acid), 1-k.highestPCO2.at(a.pco2))
	a.pco2 += p.slow.during(made - times(k.pco2Rise/60, leaving))

	clearing := float64((1 - starved) * min(1, washout))
	cleared := func(fastest, excess float64) float64 {
		return clearing * fastest / 60 * excess / (math.Abs(excess) + k.halfClearance)
	}
	a.baseDeficit += p.slow.during(acid - cleared(k.deficitClearance, a.baseDeficit-k.restingDeficit-times(k.chronicDeficit, p.stress.chronic)))
	a.lactate += p.slow.during(float64(k.lactateShare*acid) - cleared(k.lactateClearance, a.lactate-k.restingLactate))
	a.venousDeficit += p.slow.during(min(1, cord) * (a.baseDeficit - a.venousDeficit) / k.venousLag)
	a.ph = improvePH(a.ph, a.pco2, a.baseDeficit)
}

// improvePH takes one step of Newton's method on the Van Slyke equation for extracellular fluid,
// base excess = 0.9287 (bicarbonate - 24.4 + 14.83 (pH - 7.4)), with bicarbonate by
// Henderson-Hasselbalch.
func improvePH(ph, pco2, baseDeficit float64) float64 {
	bicarbonate := float64(0.0307 * pco2 * portable.Exp(math.Ln10*(ph-6.1)))
	excess := bicarbonate - 24.4 + float64(14.83*(ph-7.4)) + baseDeficit/0.9287
	return ph - excess/(float64(math.Ln10*bicarbonate)+14.83)
}

func solvePH(pco2, baseDeficit float64) float64 {
	ph := 7.3
	for range 8 {
		ph = improvePH(ph, pco2, baseDeficit)
	}
	return ph
}
