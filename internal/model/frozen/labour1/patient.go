package labour1

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/frozen/labour1/contraction"
	"github.com/partus-sim/partus/internal/model/frozen/labour1/monitor"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// patient is a mother, her fetus and their monitor.
type patient struct {
	k        constants
	set      parameters
	settings *table[model.Parameter] // fills set

	pace
	settling  bool
	heartRate float64 // the fetus's, over the last tick, bpm

	treatment   treatment
	uterus      uterus
	mother      mother
	placenta    placenta
	cord        cord
	fetus       fetus
	brain       brain
	reflex      reflex
	acid        acidBase
	stress      stress
	behaviour   behaviour
	volleys     volleys
	variability variability
	results     results
	monitor     *monitor.Monitor
}

// circulationSteps is how many steps the blood takes in each step of the organs, which makes
// them 1/32 s. Forward Euler is stable there; at 1/20 s the brain's small volume is not.
const circulationSteps = 4

func newPatient(start model.Start) *patient {
	p := &patient{}
	k, set, seed := &p.k, &p.set, start.Seed
	rest := k.table().load(start.Constants)
	p.uterus.rhythm = contraction.New(seed, rest[:len(contraction.Constants)])
	p.monitor = monitor.New(seed, rest[len(contraction.Constants):])
	p.settings = set.table()
	monitorSettings := p.settings.load(start.Parameters)

	// Constants may come from a file, which must not be able to make a step or the start endless.
	k.stepsPerTick, k.settlingTime = math.Floor(portable.Clamp(k.stepsPerTick, 1, 16)), min(k.settlingTime, 3600)
	p.dt = model.TickSeconds / k.stepsPerTick
	p.mother.start(k, set, seed)
	p.fetus.start(k, set)
	p.cord.start(k, seed)
	p.brain.resistance = 1
	p.reflex.start(k, p.dt)
	p.acid.start(k, set)
	p.behaviour.start(k, set, seed)
	p.volleys.start(k, seed)
	p.variability.start(k, set, seed)
	p.results.stream = portable.NewStream(seed, "scalp samples")

	p.settle()
	p.heartRate = 60 * p.fetus.beatsPerSecond
	p.monitor.Step(monitorSettings, p.truth())
	return p
}

// settle lets the circulation, the reflexes and the drug levels find their resting values, with
// no contractions, noise or bleeding, and with acid-base balance held where it starts.
func (p *patient) settle() {
	p.settling, p.longestLag = true, p.k.settlingLag
	for t := 0.0; t < p.k.settlingTime; t += p.dt {
		p.live()
	}
	p.settling, p.longestLag = false, math.Inf(1)
	p.reflex.chemo.accustom(p)
}

// Step draws what is left to chance on this tick, and then lives through it.
func (p *patient) Step(parameters []float64) []model.Report {
	monitorSettings := p.settings.load(parameters)
	p.uterus.contract(p)
	p.cord.shift(&p.k)
	p.mother.fidget(&p.k)
	p.behaviour.stir(p)
	p.volleys.draw(p)
	p.variability.draw(p)
	beats := 0.0
	for range int(p.k.stepsPerTick) {
		p.treatment.step(p)
		p.mother.bleed(p)
		p.live()
		p.acid.step(p)
		beats += p.during(p.fetus.beatsPerSecond)
	}
	p.heartRate = p.k.heartRates.hold(portable.Scale(beats*(60/model.TickSeconds), 1, p.variability.ripple))
	p.monitor.Step(monitorSettings, p.truth())
	return p.results.step(p)
}

// live is one step of the organs, in the order of cause and effect, and then of the blood.
func (p *patient) live() {
	p.uterus.step(p)
	p.mother.step(p)
	p.placenta.step(p)
	p.fetus.sense(p)
	p.cord.step(p)
	p.brain.step(p)
	p.stress.step(p)
	p.behaviour.step(p)
	p.reflex.step(p)
	p.fetus.step(p)

	dt := float64(p.dt / circulationSteps)
	for range circulationSteps {
		p.mother.veins.oxygen += float64(p.mother.uptake * dt)
		p.placenta.diffuse(p.mother.intervillous, p.fetus.villi, dt)
		p.mother.circulate(dt)
		p.fetus.circulate(dt)
	}
}

func (p *patient) truth() monitor.Truth {
	return monitor.Truth{
		FetalRate: p.heartRate, MaternalRate: p.mother.rate + p.mother.ripple,
		Pressure: p.uterus.pressure, Tone: p.uterus.tone, Pushing: p.uterus.pushing,
		FetalMovement: p.behaviour.moving, MaternalMovement: p.treatment.handled,
	}
}

// AppendState implements model.Patient.
func (p *patient) AppendState(state []float64) []float64 {
	a, s := &p.acid, &p.stress
	state = append(state, p.heartRate, p.fetus.anaemia, p.brain.resistance, p.placenta.lately,
		p.cord.grip, p.volleys.discharge, p.volleys.snap, p.variability.sinusoidPhase,
		a.pco2, a.baseDeficit, a.lactate, a.ph, a.debt, a.venousDeficit,
		s.thrift, s.adrenaline, s.surge, s.depression, s.failure,
		float64(p.results.sample), float64(p.results.analysis), float64(p.results.birth))
	state = p.fetus.appendState(state)
	state = p.mother.appendState(state)
	state = p.uterus.appendState(state)
	state = p.reflex.appendState(state)
	state = p.behaviour.appendState(state)
	state = p.treatment.appendState(state)
	return p.monitor.AppendState(state)
}
