package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/contraction"
	"github.com/partus-sim/partus/internal/model/parts/monitor"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// patient is a mother, her fetus and their monitor.
type patient struct {
	k        constants
	set      parameters
	settings *model.Table[model.Parameter] // fills set

	pace
	settling bool

	woman
	baby    baby
	monitor *monitor.Monitor
}

// circulationSteps is how many steps the blood takes in each step of the organs, which makes
// them 1/32 s. Forward Euler is stable there; at 1/20 s the brain's small volume is not.
const circulationSteps = 4

func newPatient(start model.Start) *patient {
	p := &patient{}
	k, set, seed := &p.k, &p.set, start.Seed
	rest := k.table().Load(start.Constants)
	p.uterus.rhythm = contraction.New(seed, rest[:len(contraction.Constants)])
	p.monitor = monitor.New(seed, rest[len(contraction.Constants):])
	p.settings = set.table()
	monitorSettings := p.settings.Load(start.Parameters)

	// Constants may come from a file, which must not be able to make a step or the start endless.
	k.stepsPerTick, k.settlingTime = math.Floor(portable.Clamp(k.stepsPerTick, 1, 16)), min(k.settlingTime, 3600)
	p.dt = model.TickSeconds / k.stepsPerTick
	p.start(p, seed)
	p.baby.start(p, seed)

	p.settle()
	p.baby.heartRate = 60 * p.baby.fetus.beatsPerSecond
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
	p.baby.reflex.chemo.accustom(&p.baby)
}

// Step draws what is left to chance on this tick, and then lives through it.
func (p *patient) Step(parameters []float64) []model.Report {
	monitorSettings := p.settings.Load(parameters)
	p.draw(p)
	p.baby.draw()
	beats := 0.0
	for range int(p.k.stepsPerTick) {
		p.change(p)
		p.live()
		p.baby.acid.step(&p.baby)
		beats += p.during(p.baby.fetus.beatsPerSecond)
	}
	p.baby.count(beats)
	p.monitor.Step(monitorSettings, p.truth())
	return p.tell(p)
}

// live is one step of the organs, in the order of cause and effect, and then of the blood.
func (p *patient) live() {
	p.woman.live(p)
	p.baby.live()

	dt := float64(p.dt / circulationSteps)
	for range circulationSteps {
		p.mother.veins.oxygen += float64(p.mother.uptake * dt)
		p.baby.placenta.diffuse(p.mother.intervillous, p.baby.fetus.villi, dt)
		p.mother.circulate(dt)
		p.baby.fetus.circulate(dt)
	}
}

func (p *patient) truth() monitor.Truth {
	return monitor.Truth{
		FetalRate: p.baby.heartRate, MaternalRate: p.mother.rate + p.mother.ripple,
		Pressure: p.uterus.pressure, Tone: p.uterus.tone, Pushing: p.uterus.pushing,
		FetalMovement: p.baby.behaviour.moving, MaternalMovement: p.treatment.handled,
	}
}

// AppendState implements model.Patient.
func (p *patient) AppendState(state []float64) []float64 {
	return p.monitor.AppendState(p.baby.appendState(p.appendState(state)))
}
