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
	exhaustion float64 // of a heart that goes on failing: at 1 it stops

	// chronic is how far it has come to terms with a placenta that has been poor for days. It has
	// stopped growing and moving, so it needs less oxygen, but its trace is flat and it has no reserve.
	chronic float64
	// insult is the worst that its brain has been through, which fades only over hours.
	insult float64
}

func (s *stress) step(p *baby) {
	k, po2, slow := &p.k, p.fetus.arteries.po2, &p.slow
	acid, hypoxia := s.acid(p), k.hypoxia.at(po2)
	s.chronic = k.chronicCapacity.at(p.placenta.accustomed)
	strain := either(hypoxia, s.chronic)

	slow.follow(&s.thrift, either(k.thriftAcid.at(acid), strain), k.thriftCourse)
	slow.follow(&s.adrenaline, either(k.adrenalineAcid.at(acid), either(hypoxia, k.chronicAdrenaline*s.chronic)), k.adrenalineCourse)
	release := k.surgeTrigger.at(po2) * portable.Lerp(k.freshSurge, 1, k.surgeAcid.at(acid))
	slow.follow(&s.surge, release*(1-s.chronic), k.surgeCourse)
	numbing := either(k.depressionAcid.at(p.acid.baseDeficit), k.asphyxia.at(po2))
	slow.follow(&s.depression, either(numbing, k.chronicDepression*s.chronic), k.depressionCourse)
}

// acid is the base deficit as the baby feels it. A small one has less glycogen to meet it with.
func (s *stress) acid(p *baby) float64 {
	return p.acid.baseDeficit + times(p.k.growthFrailty, p.own.growthRestriction)
}

// wear is a second of the harm that hypoxia does.
func (s *stress) wear(p *baby) {
	k, po2, slow := &p.k, p.fetus.arteries.po2, &p.slow
	// A fresh heart runs for minutes on its glycogen. An acidotic one fails within a contraction.
	acid := s.acid(p)
	spent := k.spentAcid.at(acid)
	endurance := portable.Lerp(k.freshEndurance, k.spentEndurance, spent)
	starved := portable.Lerp(k.asphyxia.at(po2), k.hypoxia.at(po2), spent)
	slow.follow(&s.failure, either(k.failureAcid.at(acid), starved), course{endurance, k.heartRecovery})

	// A failing heart is exhausted in the end, and the sooner for the acid in its blood.
	failing := k.exhausting.at(s.failure)
	tiring := failing/(k.survival*p.nature.endurance) + k.lethalPH.at(p.acid.ph)/k.acidSurvival
	resting := times(1-failing, s.exhaustion/k.exhaustionRecovery)
	s.exhaustion = min(1, s.exhaustion+slow.during(tiring-resting))

	slow.follow(&s.insult, either(k.apgarPH.at(p.acid.ph), s.exhaustion), course{0, k.insultMemory})
}
