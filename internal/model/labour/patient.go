package labour

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/contraction"
	"github.com/partus-sim/partus/internal/model/parts/monitor"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// patient is a mother, her fetus and their monitor.
type patient struct {
	k        constants
	set      parameters
	settings *model.Table[model.Parameter] // fills set

	pace
	slow     slowPace
	settling bool

	woman
	baby    baby
	monitor *monitor.Monitor
}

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
	p.dt, p.slow.dt = model.TickSeconds/k.stepsPerTick, 1
	p.start(p, seed)
	p.baby.start(p, &set.fetalParameters, seed)

	p.settle()
	p.baby.begin()
	p.monitor.Step(monitorSettings, p.truth())
	return p
}

// settle lets the circulation, the reflexes and the drug levels find their resting values, with
// no contractions, noise or bleeding, and with acid-base balance held where it starts. It ends when
// ten seconds change nothing that matters.
func (p *patient) settle() {
	const look = 10 // seconds
	p.settling, p.longestLag, p.slow.longestLag = true, p.k.settlingLag, p.k.settlingLag
	steady := func(a, b float64) bool { return math.Abs(a-b) <= p.k.settled*(1+math.Abs(a)) }
	var before, after []float64
	for t := 0.0; t < p.k.settlingTime; t += look {
		for range look * p.stepsPerSecond() {
			p.slow.count(p.stepsPerSecond())
			p.live()
		}
		if before, after = after, p.AppendState(before[:0]); slices.EqualFunc(before, after, steady) {
			break
		}
	}
	p.settling, p.longestLag, p.slow.longestLag = false, math.Inf(1), math.Inf(1)
}

func (p *patient) stepsPerSecond() int { return trace.Hz * int(p.k.stepsPerTick) }

// Step draws what is left to chance on this tick, and then lives through it.
func (p *patient) Step(parameters []float64) []model.Report {
	monitorSettings := p.settings.Load(parameters)
	p.draw(p)
	p.baby.draw()
	for range int(p.k.stepsPerTick) {
		p.slow.count(p.stepsPerSecond())
		p.change(p)
		p.live()
	}
	p.baby.count()
	p.monitor.Step(monitorSettings, p.truth())
	return p.tell(p)
}

// live is one step of the organs, in the order of cause and effect, and then of the blood.
func (p *patient) live() {
	p.woman.live(p)
	p.baby.live()
	p.mother.flow(p.dt)
}

func (p *patient) truth() monitor.Truth {
	return monitor.Truth{
		FetalRate: p.baby.heartRate, Born: p.baby.born, MaternalRate: p.mother.rate + p.mother.ripple,
		Pressure: p.uterus.pressure, Tone: p.uterus.tone, Pushing: p.uterus.pushing,
		FetalMovement: p.baby.behaviour.moving, MaternalMovement: p.treatment.handled,
	}
}

// AppendState implements model.Patient.
func (p *patient) AppendState(state []float64) []float64 {
	return p.monitor.AppendState(p.baby.appendState(p.appendState(state)))
}
