package labour

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/evidence/allocations"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

func (c *circuit) volume() (ml float64) {
	for part := range c.compartments {
		ml += part.volume
	}
	return ml
}

// anyValue favours the ends of a range, where trouble lies, and the usual value, so that the
// fetus is not always dying of something else.
func anyValue(t *rapid.T, name string, low, high, usual float64, choices int) float64 {
	if choices > 0 {
		return float64(rapid.IntRange(0, choices-1).Draw(t, name))
	}
	between := rapid.Map(rapid.IntRange(0, 1000), func(i int) float64 { return low + (high-low)*float64(i)/1000 })
	return rapid.OneOf(rapid.Just(usual), rapid.SampledFrom([]float64{low, high}), between).Draw(t, name)
}

func TestNoSettingOrActionBreaksThePatient(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		start := Model.Defaults(rapid.Uint64().Draw(t, "seed"))
		parameters := start.Parameters
		change := func(starting bool) {
			share := rapid.SampledFrom([]int{1, 4, 20}).Draw(t, "one in")
			for i, e := range Model.Parameters {
				if (starting || !e.AtStart) && rapid.IntRange(1, share).Draw(t, "changes") == share {
					parameters[i] = anyValue(t, e.Name, e.Min, e.Max, e.Default, len(e.Choices))
				}
			}
		}
		change(true)
		p := newPatient(start)
		check := newInspection(p)
		for range 8 {
			for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(actions)-1), 0, 12).Draw(t, "actions") {
				a := actions[i]
				p.Act(i, anyValue(t, a.Name, a.Min, a.Max, a.Default, 0))
			}
			for range rapid.SampledFrom([]int{1, 40, 400, 4000}).Draw(t, "ticks") {
				p.Step(parameters)
				check.run(t)
			}
			change(false)
		}
	})
}

// inspection is what must be true of a patient on every tick.
type inspection struct {
	p              *patient
	fetal          float64 // its blood volume at the start
	signals, state []float64
}

func newInspection(p *patient) *inspection {
	return &inspection{p: p, fetal: p.baby.fetus.volume(), signals: make([]float64, len(Model.Signals))}
}

func (in *inspection) run(t rapid.TB) {
	p := in.p
	p.Read(in.signals)
	for i, x := range in.signals {
		if s := Model.Signals[i]; math.IsInf(x, 0) || math.IsNaN(x) && !s.Gaps {
			t.Fatalf("%s is %v", s.Name, x)
		}
	}
	in.state = p.AppendState(in.state[:0])
	if i := slices.IndexFunc(in.state, func(x float64) bool { return math.IsInf(x, 0) || math.IsNaN(x) }); i >= 0 {
		t.Fatalf("state %d is %v", i, in.state[i])
	}
	for part := range p.baby.fetus.compartments {
		if part.volume <= 0 || part.oxygen < 0 {
			t.Fatalf("a compartment holds %v ml of blood and %v of oxygen: %+v", part.volume, part.oxygen, *part)
		}
	}
	if gained := p.baby.fetus.volume() - in.fetal; math.Abs(gained) > 1e-6 {
		t.Fatalf("the fetus has gained %v ml", gained)
	}
	if p.baby.acid.ph < 6 || p.baby.acid.ph > 7.7 {
		t.Fatalf("the pH is %v", p.baby.acid.ph)
	}
}

// run lives some minutes, and returns one signal.
func run(p model.Patient, parameters []float64, name string, minutes int) (recorded trace.Signal) {
	signals := make([]float64, len(Model.Signals))
	for range minutes * 60 * trace.Hz {
		p.Step(parameters)
		p.Read(signals)
		recorded = append(recorded, signals[Model.Signal(name)])
	}
	return recorded
}

// starting returns the default start with some parameters changed.
func starting(seed uint64, changes map[string]float64) model.Start {
	start := Model.Defaults(seed)
	for name, value := range changes {
		start.Parameters[Model.Parameter(name)] = value
	}
	return start
}

// The resting values of Jongen 2016, as an independent implementation computes them.
func TestEachSignalReadsItsOwnQuantityAtRest(t *testing.T) {
	t.Parallel()
	p := Model.New(starting(1, map[string]float64{"mother.initial_position": leftLateral}))
	signals := make([]float64, len(Model.Signals))
	p.Read(signals)
	for name, want := range map[string]float64{
		"fetus.hr": 135.7, "fetus.map": 44.9, "fetus.venous_pressure": 3, "fetus.po2": 18.5, "fetus.saturation": 46.7,
		"fetus.cardiac_output": 1568, "cord.flow": 392, "brain.flow": 330, "uterus.flow": 614, "uterus.pressure": 15,
		"placenta.pressure": 19.8, "cord.resistance": 3.84, "brain.resistance": 7.62, "body.resistance": 2.96,
		"mother.hr": 80, "mother.spo2": 97.6, "mother.thermometer": 37, "mother.position": leftLateral,
	} {
		if got := signals[Model.Signal(name)]; math.Abs(got/want-1) > 0.01 {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func TestThePatientStartsSettled(t *testing.T) {
	t.Parallel()
	for name, value := range map[string]float64{
		"placenta.function": 0.7, "fetus.baseline": 110, "fetus.haemoglobin": 10, "fetus.growth_restriction": 1,
		"mother.temperature": 39, "mother.vasodilation": 0.3, "mother.haemoglobin": 9, "uterus.tone": 22,
	} {
		start := starting(1, map[string]float64{
			name: value, "uterus.rate": 0, "fetus.variability": 0, "fetus.movements": 0, "fetus.dips": 0, "fetus.wander": 0,
		})
		for signal, drift := range map[string]float64{"fetus.hr": 1, "fetus.po2": 0.2} {
			if s := run(Model.New(start), start.Parameters, signal, 5); slices.Max(s)-slices.Min(s) > drift {
				t.Errorf("with %s %v, %s drifts between %v and %v", name, value, signal, slices.Min(s), slices.Max(s))
			}
		}
	}
}

func TestATreatmentLeavesTheBackgroundNoiseAlone(t *testing.T) {
	t.Parallel()
	start := starting(3, map[string]float64{"cord.compression": 0.5})
	left, treated := newPatient(start), newPatient(start)
	for i, a := range actions {
		if !a.Instructor {
			treated.Act(i, a.Default)
		}
	}
	run(left, start.Parameters, "fhr", 10)
	run(treated, start.Parameters, "fhr", 10)
	noise := func(p *patient) []float64 {
		v := &p.baby.variability
		return []float64{
			p.baby.cord.grip, p.mother.unrest, p.baby.behaviour.phase, p.baby.behaviour.chance.Float(),
			v.wander, v.sources.resistance.next(), v.sources.baroreceptor.next(), v.sources.vagal.next(),
		}
	}
	if a, b := noise(left), noise(treated); !slices.Equal(a, b) || left.baby.heartRate == treated.baby.heartRate {
		t.Errorf("noise %v at %v bpm, and after treatment %v at %v bpm", a, left.baby.heartRate, b, treated.baby.heartRate)
	}
}

func TestTheTeamsOrderOutranksTheScenario(t *testing.T) {
	t.Parallel()
	start := starting(1, map[string]float64{"oxytocin.rate": 12})
	p := Model.New(start)
	expect := func(want float64) {
		t.Helper()
		if got := run(p, start.Parameters, "oxytocin.infusion", 1)[0]; got != want {
			t.Errorf("the pump gives %v, want %v", got, want)
		}
	}
	expect(12)
	p.Act(Model.Action("stop_oxytocin"), 0)
	start.Parameters[Model.Parameter("oxytocin.rate")] = 20
	expect(0)
	p.Act(Model.Action("start_oxytocin"), 6)
	expect(6)
}

func TestTheSoonerOfTwoDecisionsToDeliverEndsTheRun(t *testing.T) {
	t.Parallel()
	start := Model.Defaults(1)
	p := Model.New(start)
	for _, wait := range []float64{600, 30.1, 900} {
		p.Act(Model.Action("deliver"), wait)
	}
	ticks := 1
	for !slices.ContainsFunc(p.Step(start.Parameters), func(r model.Report) bool { return r.Ends }) && ticks < 4000 {
		ticks++
	}
	if ticks != 121 {
		t.Errorf("born on tick %d, want 121", ticks)
	}
}

func TestEveryConstantHasAFieldAndANameOfItsOwn(t *testing.T) {
	t.Parallel()
	names := map[string]bool{}
	for _, k := range Model.Constants {
		if names[k.Name] || k.Source == "" || Model.Parameter(k.Name) >= 0 {
			t.Errorf("%+v has no source, or shares its name", k)
		}
		names[k.Name] = true
	}
	var k constants
	k.table().Load(slices.Repeat([]float64{math.NaN()}, len(ownConstants)))
	filled := strings.Count(fmt.Sprint(k), "NaN")
	if want := int(reflect.TypeFor[constants]().Size()) / 8; filled != want || len(ownConstants) != want {
		t.Errorf("%d rows fill %d of %d fields", len(ownConstants), filled, want)
	}
}

func TestStepDoesNotAllocate(t *testing.T) {
	start := starting(1, map[string]float64{"cord.compression": 0.5, "mother.bleeding": 20, "likeness.size": 2})
	fresh := func() model.Patient {
		p := Model.New(start)
		p.Act(Model.Action("fluid_bolus"), 500)
		return p
	}
	signals, state := make([]float64, len(Model.Signals)), fresh().AppendState(nil)
	if n := allocations.Of(fresh, func(p model.Patient) {
		for range 2000 {
			p.Step(start.Parameters)
			p.Read(signals)
			state = p.AppendState(state[:0])
		}
	}); n != 0 {
		t.Errorf("%v allocations in 2000 ticks", n)
	}
}
