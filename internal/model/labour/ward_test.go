package labour

import (
	"math"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// given holds parameters by name.
type given = map[string]float64

// ward is one patient under observation. Its times are in minutes, and it charts once a second.
type ward struct {
	*patient
	parameters []float64
	chart      [][]float64
	told       []told
	ended      bool
	paper      trace.CTG
}

type told struct {
	model.Report
	minute float64
}

func admit(seed uint64, set given) *ward {
	start := starting(seed, set)
	return &ward{patient: newPatient(start), parameters: start.Parameters}
}

func (w *ward) now() float64 { return float64(len(w.chart)) / 60 }

func (w *ward) with(name string, value float64) *ward {
	w.parameters[Model.Parameter(name)] = value
	return w
}

// cause brings on a problem at once.
func (w *ward) cause(problem string, severity int) *ward {
	for _, c := range Model.Problems[Model.Problem(problem)].Causes {
		w.with(c.Parameter, c.Values[severity])
	}
	return w
}

// do takes actions, each at its usual dose.
func (w *ward) do(names ...string) *ward {
	for _, name := range names {
		w.give(name, Model.Actions[Model.Action(name)].Default)
	}
	return w
}

func (w *ward) give(name string, dose float64) *ward {
	w.Act(Model.Action(name), dose)
	return w
}

// wait lets so many minutes pass, or fewer if the run ends.
func (w *ward) wait(minutes float64) *ward {
	for second := 0.0; second < math.Round(minutes*60) && !w.ended; second++ {
		for range trace.Hz {
			for _, r := range w.Step(w.parameters) {
				w.told, w.ended = append(w.told, told{r, w.now()}), w.ended || r.Ends
			}
			w.paper.FHR, w.paper.Toco = append(w.paper.FHR, w.monitor.FHR()), append(w.paper.Toco, w.monitor.Toco())
		}
		row := make([]float64, len(Model.Signals))
		w.Read(row)
		w.chart = append(w.chart, row)
	}
	return w
}

// waitFor lets time pass until something is told, for an hour at most.
func (w *ward) waitFor(report string) *ward {
	for limit := w.now() + 60; math.IsInf(w.when(report), 1) && w.now() < limit && !w.ended; {
		w.wait(1.0 / 60)
	}
	return w
}

func (w *ward) between(name string, from, to float64) (values []float64) {
	column := Model.Signal(name)
	for _, row := range w.chart[min(int(from*60), len(w.chart)-1):min(int(to*60), len(w.chart))] {
		values = append(values, row[column])
	}
	return values
}

func (w *ward) last(name string) float64 { return w.chart[len(w.chart)-1][Model.Signal(name)] }

func (w *ward) mean(name string, from, to float64) float64 {
	values := w.between(name, from, to)
	return sum(values...) / float64(len(values))
}

// usual is the median of the last three minutes, which is the value between contractions.
func (w *ward) usual(name string) float64 {
	values := slices.Sorted(slices.Values(w.between(name, max(0, w.now()-3), w.now()+1)))
	return values[len(values)/2]
}

func (w *ward) lowest(name string) float64  { return slices.Min(w.between(name, 0, w.now()+1)) }
func (w *ward) highest(name string) float64 { return slices.Max(w.between(name, 0, w.now()+1)) }

// falls is the first minute at which a signal is under a level, or infinity.
func (w *ward) falls(name string, level float64) float64 {
	if i := slices.IndexFunc(w.between(name, 0, w.now()+1), func(x float64) bool { return x < level }); i >= 0 {
		return float64(i) / 60
	}
	return math.Inf(1)
}

// under is how many minutes a signal has spent under a level.
func (w *ward) under(name string, level float64) float64 {
	return float64(len(slices.DeleteFunc(w.between(name, 0, w.now()+1), func(x float64) bool { return x >= level }))) / 60
}

// report is the last one of that name. One that never came is at infinity.
func (w *ward) report(name string) told {
	for _, r := range slices.Backward(w.told) {
		if r.Name == name {
			return r
		}
	}
	return told{minute: math.Inf(1)}
}

func (w *ward) when(report string) float64 { return w.report(report).minute }

// never stands for the time of something that must not happen.
var never = math.Inf(1)

func within(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s: %.4g, want %.4g to %.4g", what, got, low, high)
	} else {
		t.Logf("%s: %.4g", what, got)
	}
}
