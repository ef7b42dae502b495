package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// sinusNode is the heart's pacemaker. It has a rate of its own, which the nerves stretch or shorten.
type sinusNode struct {
	stream        *portable.Stream
	mood, flicker portable.Drift
	// unsteadiness is the logarithm of how firm the vagus's hold is just now.
	unsteadiness float64

	added    float64 // to the baseline by age, fever and drugs, bpm
	strength float64 // the share of its rate that a failing heart keeps
	starved  float64 // 0 while it has oxygen, and 1 when it has too little to escape the vagus
	jolted   float64 // 1 just after the cord has been squeezed, which is when the hold is least steady

	tightest float64 // that the cord has lately been closed, from 0 to 1
	freed    float64 // the share of its hold that the vagus has given up since then

	blocked float64 // the share of the vagus's slowing that atropine takes away
	hurry   float64 // how many times faster the heart beats for it

	intrinsic, rate float64 // without the nerves and with them, but without atropine, bpm
}

func (s *sinusNode) start(k *constants, seed uint64) {
	s.stream = portable.NewStream(seed, "vagal hold")
	s.mood = portable.NewDrift(s.stream, k.moodMemory*trace.Hz)
	s.flicker = portable.NewDrift(s.stream, k.flickerMemory*trace.Hz)
}

// draw moves the vagus's hold on by one tick. It changes from one deceleration to the next, and
// flickers within each for as long as the brain stem is lively.
func (s *sinusNode) draw(p *baby) {
	k := &p.k
	mood, flicker := s.mood.Step(s.stream.QuickNormal()), s.flicker.Step(s.stream.QuickNormal())
	lively := math.Sqrt(portable.Clamp(p.variability.brain, 0, 1))
	hold := times(k.moodSize, mood) + times(k.flickerSize*p.nature.raggedness, flicker)
	pace{1.0 / trace.Hz, k.flickerLag}.lag(&s.unsteadiness, times(lively, hold), k.flickerLag)
}

// adapt follows all that changes the node's own rate slowly.
func (s *sinusNode) adapt(p *baby) {
	k, drugs := &p.k, &p.treatment
	s.added = times(k.weeklySlowing, k.term-p.own.gestation) +
		times(k.feverRate, p.mother.fever()) +
		times(k.tocolyticFetalRate, drugs.tocolytic.level()) -
		times(k.magnesiumRate, drugs.magnesium.level()) -
		times(k.opioidRate, drugs.opioid.level())
	s.strength = less(k.failureSlowing, p.stress.failure) * less(k.terminalSlowing, k.terminalAcid.at(p.acid.baseDeficit))
	starving := either(k.starvedNode.at(p.fetus.arteries.po2), k.starvingFall.at(p.reflex.chemo.lasting))
	p.slow.follow(&s.starved, starving, k.starvingCourse)
	// When oxygen is short for minutes, the lack itself slows the node, and atropine cannot block that.
	s.blocked = times(drugs.vagalBlock(k), 1-either(s.starved, k.unblockable.at(p.reflex.chemo.lasting)))
	p.slow.follow(&s.jolted, k.joltingBlock.at(p.cord.block), k.joltingCourse)
}

func (s *sinusNode) step(p *baby) {
	k, r := &p.k, &p.reflex
	// The vagus lets go as the cord opens, before the oxygen is back, unless the baby has none in reserve.
	tight := k.tightBlock.at(p.cord.block)
	p.follow(&s.tightest, tight, course{0, k.releaseMemory})
	opened := k.release * p.nature.briskness * (s.tightest - tight)
	freed := opened / math.Sqrt(more(opened, opened)) * less(k.reserveRelease, r.chemo.spent) * less(k.starvedRelease, s.starved*s.starved)
	p.lag(&s.freed, freed, k.releaseLag)

	// A firing vagus overrides the stress hormones, which show themselves when it stops.
	hormones := times(k.adrenalineRate, p.stress.adrenaline) + times(k.surgeRate, p.stress.surge)
	unopposed := times(hormones, 1-k.vagalDominance.at(times(r.vagal.effect, 1-s.freed)))
	s.intrinsic = k.heartRates.hold(p.own.baseline + s.added + p.behaviour.restlessness + p.variability.wander + unopposed)
	s.rate = k.heartRates.hold(s.intrinsic / s.period(p, r.vagal.effect-r.cardiac.effect) * s.strength)
	if s.hurry = 1; s.blocked > 0 {
		s.hurry = s.underAtropine(p) / s.rate
	}
	if p.dead {
		s.rate = 0
	}
}

// underAtropine is the rate without the vagus's resting tone, and with less of its slowing. A
// deceleration grows shallower, and never turns into a rise.
func (s *sinusNode) underAtropine(p *baby) float64 {
	k, vagal, sympathetic := &p.k, p.reflex.vagal.effect, p.reflex.cardiac.effect
	slowing := vagal - portable.Clamp(sympathetic, 0, max(0, vagal))
	period := s.period(p, vagal-sympathetic-times(s.blocked, slowing))
	return k.heartRates.hold((s.intrinsic + times(k.atropineRate, s.blocked)) / period * s.strength)
}

// period is the time between beats, as a multiple of the node's own, when the nerves ask for it to
// be so much longer. The node answers less and less towards either end of its range.
func (s *sinusNode) period(p *baby, lengthening float64) float64 {
	k := &p.k
	if lengthening <= 0 {
		return max(k.leastPeriod, 1+lengthening/less(k.rateCeiling, lengthening))
	}
	// While it has oxygen the node partly escapes from the vagus, most of all after the sudden jolt of
	// a squeezed cord. It escapes further in one baby than in another, and at one moment than at the
	// next, so decelerations have no common floor.
	escape := portable.Lerp(k.vagalEscape.pick(s.jolted), k.rateFloor, s.starved)
	slowing := times(lengthening/more(escape, lengthening), 1-s.freed)
	if wavering := k.waveringSlowing.at(slowing); wavering > 0 {
		wavering = times(wavering*portable.Lerp(k.unjolted, 1, s.jolted), less(k.starvedSteadiness, s.starved))
		hold := portable.Lerp(k.leastHold, 1, times(p.nature.vagus, portable.Exp(s.unsteadiness)))
		slowing = times(slowing, portable.Lerp(1, hold, wavering))
	}
	return 1 + slowing
}
