package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// stress is how the fetus defends itself against lasting hypoxia, and how the defence fails.
// Each part runs from 0 to 1. As acid builds up they come in this order, which is the order of a
// gradually evolving hypoxia on the trace.
type stress struct {
	thrift     float64 // it saves oxygen by lying still: accelerations go
	adrenaline float64 // circulating catecholamines: the baseline rises
	surge      float64 // their quick release in a deep deceleration: a brisk recovery, then overshoot
	depression float64 // of the brain stem: variability goes
	failure    float64 // of the heart muscle: hypotension, then a terminal bradycardia
}

func (s *stress) step(p *baby) {
	k, po2 := &p.k, p.fetus.arteries.po2
	acid := p.acid.baseDeficit + float64(k.growthFrailty*p.set.growthRestriction)
	hypoxia, asphyxia := k.hypoxia.at(po2), k.asphyxia.at(po2)

	p.follow(&s.thrift, either(k.thriftAcid.at(acid), hypoxia), k.thriftCourse)
	p.follow(&s.adrenaline, either(k.adrenalineAcid.at(acid), hypoxia), k.adrenalineCourse)
	p.follow(&s.surge, k.surgeTrigger.at(p.reflex.chemo.output)*portable.Lerp(k.freshSurge, 1, k.surgeAcid.at(acid)), k.surgeCourse)
	p.follow(&s.depression, either(k.depressionAcid.at(p.acid.baseDeficit), asphyxia), k.depressionCourse)
	if p.settling {
		return
	}
	// A fresh heart runs for minutes on its glycogen. An acidotic one fails within a contraction.
	spent := k.spentAcid.at(acid)
	endurance := portable.Lerp(k.freshEndurance, k.spentEndurance, spent)
	p.follow(&s.failure, either(k.failureAcid.at(acid), portable.Lerp(asphyxia, hypoxia, spent)), course{endurance, k.heartRecovery})
}
