package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// reflex is the baroreflex and chemoreflex of Jongen 2016, part B, with set points that adapt.
type reflex struct {
	baro          sensor
	usualPressure float64 // to which the baroreceptor has reset
	chemo         chemoreceptor
	// drive is the vagal activity that the chemoreflex asks for.
	drive float64
	// shoulder is the sympathetic answer to a poor venous return.
	shoulder float64

	vagal, cardiac, contractility, resistance, venous effector
}

// receptor is a Gompertz curve that is 0 at its reference, and runs from lowest to 1.
type receptor struct{ reference, lowest, slope, lag float64 }

// sensor is a receptor at work.
type sensor struct {
	receptor
	offset, output float64
}

func newSensor(r receptor) sensor {
	return sensor{receptor: r, offset: portable.Log(-r.lowest / (1 - r.lowest))}
}

func (s *sensor) respond(c pace, departure float64) {
	firing := portable.Exp(s.offset * portable.Exp(min(s.slope*departure, 4)))
	c.lag(&s.output, portable.Lerp(s.lowest, 1, firing), s.lag)
}

// pathway is a nerve and the organ that it acts on.
type pathway struct{ delay, lag, gain float64 }

// effector is a pathway at work. Its effect is a share of the organ's resting value.
type effector struct {
	pathway
	nerve  []float64 // a ring of the activity on its way
	next   int
	late   float64 // the fraction of a step in the delay
	effect float64
}

func newEffector(path pathway, dt float64) effector {
	// A receptor senses what the last step left, which is itself a delay of one step.
	steps := portable.Clamp(path.delay/dt-1, 0, 1e4)
	whole := int(steps)
	return effector{pathway: path, nerve: make([]float64, whole+1), late: steps - float64(whole)}
}

func (e *effector) step(c pace, activity float64) {
	older := e.nerve[e.next]
	e.nerve[e.next] = activity
	if e.next++; e.next == len(e.nerve) {
		e.next = 0
	}
	c.lag(&e.effect, float64(e.gain*portable.Lerp(e.nerve[e.next], older, e.late)), e.lag)
}

func (r *reflex) start(k *constants, dt float64) {
	resting := k.chemoreceptor.reference
	*r = reflex{
		baro: newSensor(k.baroreceptor), usualPressure: k.baroreceptor.reference,
		chemo:         chemoreceptor{sensor: newSensor(k.chemoreceptor), usualPO2: resting, po2: resting},
		vagal:         newEffector(k.vagal, dt),
		cardiac:       newEffector(k.cardiac, dt),
		contractility: newEffector(k.contractility, dt),
		resistance:    newEffector(k.resistance, dt),
		venous:        newEffector(k.venous, dt),
	}
}

func (r *reflex) step(p *baby) {
	k := &p.k
	r.baro.respond(p.pace, p.fetus.arteries.pressure-r.usualPressure)
	r.chemo.step(p)

	awake := less(k.depressionBlunting, p.stress.depression) * less(k.chronicBlunting, p.stress.chronic)
	baro, chemo := float64(k.baroWeight*p.own.baroreflex*r.baro.output), float64(k.chemoWeight*r.chemo.output)
	r.drive = max(0, chemo)
	baro += float64(k.baroWeight * p.variability.baroreceptor)

	vagal := float64(awake*(baro+chemo+p.brain.vagalDrive)) + p.variability.vagal + p.volleys.discharge
	r.vagal.step(p.pace, vagal)

	// A squeezed umbilical vein returns less blood, which quickens the heart before the vagus takes
	// over and again after it lets go: the shoulders of a variable deceleration.
	p.follow(&r.shoulder, k.shoulderGain*k.shoulderBlock.at(p.cord.block)*p.behaviour.alertness, k.shoulderCourse)
	sympathetic := chemo - baro
	r.cardiac.step(p.pace, float64(awake*sympathetic)+r.shoulder+p.behaviour.arousal+p.variability.sympathetic)
	r.contractility.step(p.pace, sympathetic)
	r.resistance.step(p.pace, sympathetic)
	r.venous.step(p.pace, sympathetic)
}

// adapt lets both receptors grow used to what they sense.
func (r *reflex) adapt(p *baby) {
	k, pressure := &p.k, p.fetus.arteries.pressure
	reference := k.baroreceptor.reference
	p.slow.lag(&r.usualPressure, portable.Clamp(pressure, reference-k.resetRange, reference+k.resetRange), k.resetLag)
	r.chemo.adapt(p)
}

func (r *reflex) appendState(state []float64) []float64 {
	return append(state, r.baro.output, r.chemo.output, r.usualPressure, r.chemo.usualPO2, r.chemo.habit, r.chemo.lasting, r.shoulder,
		r.vagal.effect, r.cardiac.effect, r.contractility.effect, r.resistance.effect, r.venous.effect)
}
