package validation

import (
	"fmt"
	"maps"
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/labour"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

const (
	minute = 60.0
	hour   = 3600.0
)

// values holds parameters or constants by name.
type values map[string]float64

// with returns v with some values added or replaced.
func (v values) with(other values) values {
	merged := values{}
	maps.Copy(merged, v)
	maps.Copy(merged, other)
	return merged
}

// The choices of fetus.sleep, monitor.fhr, monitor.toco and a noise's colour.
const (
	quiet, active = 1, 2
	scalp, ideal  = 1, 2
	catheter      = 1
	white, pink   = 0, 1
)

// bench is one patient under experiment, with all that has been recorded of her.
type bench struct {
	patient    model.Patient
	parameters []float64
	now        []float64
	recorded   []trace.Signal
	reports    []report
}

// report is something that the patient told the room, and when.
type report struct {
	model.Report
	time float64
}

// start settles a patient. Each name is that of a parameter, or else of a constant.
func start(seed uint64, set values) *bench {
	m := labour.Model
	s := m.Defaults(seed)
	for name, value := range set {
		if i := m.Parameter(name); i >= 0 {
			s.Parameters[i] = value
			continue
		}
		i := slices.IndexFunc(m.Constants, func(k model.Constant) bool { return k.Name == name })
		s.Constants[known(i, name)] = value
	}
	return &bench{
		patient: m.New(s), parameters: s.Parameters,
		now: make([]float64, len(m.Signals)), recorded: make([]trace.Signal, len(m.Signals)),
	}
}

// known stops at a name that the model does not have, which is a mistake in a trial.
func known(index int, name string) int {
	if index < 0 {
		panic(fmt.Sprintf("the labour model has nothing named %q", name))
	}
	return index
}

func (b *bench) time() float64 { return b.recorded[0].Seconds() }

func (b *bench) set(name string, value float64) *bench {
	b.parameters[known(labour.Model.Parameter(name), name)] = value
	return b
}

// do takes actions, each at its usual dose.
func (b *bench) do(names ...string) *bench {
	for _, name := range names {
		b.give(name, labour.Model.Actions[known(labour.Model.Action(name), name)].Default)
	}
	return b
}

func (b *bench) give(name string, dose float64) *bench {
	b.patient.Act(known(labour.Model.Action(name), name), dose)
	return b
}

func (b *bench) wait(seconds float64) *bench {
	ticks := int(seconds * trace.Hz)
	for i := range b.recorded {
		b.recorded[i] = slices.Grow(b.recorded[i], ticks)
	}
	for range ticks {
		for _, r := range b.patient.Step(b.parameters) {
			b.reports = append(b.reports, report{r, b.time() + model.TickSeconds})
		}
		b.patient.Read(b.now)
		for i, x := range b.now {
			b.recorded[i] = append(b.recorded[i], x)
		}
	}
	return b
}

// signal returns one recorded signal between two times.
func (b *bench) signal(name string, from, to float64) trace.Signal {
	return b.whole(name).Between(from, to)
}

func (b *bench) whole(name string) trace.Signal {
	return b.recorded[known(labour.Model.Signal(name), name)]
}

func (b *bench) lowest(name string, from, to float64) float64 {
	return slices.Min(b.signal(name, from, to))
}

func (b *bench) highest(name string, from, to float64) float64 {
	return slices.Max(b.signal(name, from, to))
}

func (b *bench) paper() trace.CTG { return trace.CTG{FHR: b.whole("fhr"), Toco: b.whole("toco")} }

// read is what the analyser makes of the trace between two times.
func (b *bench) read(from, to float64) *ctg.Analysis {
	return ctg.Analyse(b.paper(), ctg.Options{From: from, To: to})
}
