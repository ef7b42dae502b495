// Package validation holds the experiments that the labour model must pass. Its test fails when a
// target is missed or docs/validation.md is out of date, and the command in ./report writes that page.
package validation

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Trial is one experiment, repeated on several seeds.
type Trial struct {
	Name   string // a word or two, for a test or a file
	Title  string
	Method string // what is done
	seeds  int
	run    func(seed uint64, r *Result)
}

// Trials lists every trial, in the order of the report.
func Trials() []Trial {
	return slices.Concat(publishedTrials, variabilityTrials, decelerationTrials, asphyxiaTrials,
		chronicTrials, birthTrials, treatmentTrials, drugTrials)
}

// Result is what a trial measured.
type Result struct {
	Trial
	Rows []*Row
	// A trial with a Caption has a picture: the first seed's trace between two times.
	Caption  string
	Strip    trace.CTG
	From, To float64
}

// Run carries out a trial on seeds 1, 2 and so on.
func (t Trial) Run() *Result {
	r := &Result{Trial: t}
	for seed := range uint64(t.seeds) {
		t.run(seed+1, r)
	}
	return r
}

// Row is one measurement and its target.
type Row struct {
	What   string
	Target Target
	// Pooled means that the target is for the mean over the seeds. Otherwise each must meet it.
	Pooled bool
	Values []float64
}

// Met reports whether the target was met. A measurement that could not be made misses it.
func (row *Row) Met() bool {
	if row.Pooled {
		return row.Target.holds(stat.Mean(row.Values, nil))
	}
	return !slices.ContainsFunc(row.Values, func(x float64) bool { return !row.Target.holds(x) })
}

// Measured gives the mean of a pooled row, and the range over the seeds of any other.
func (row *Row) Measured() string {
	if row.Pooled {
		return "mean " + figure(stat.Mean(row.Values, nil))
	}
	low, high := figure(slices.Min(row.Values)), figure(slices.Max(row.Values))
	if low == high {
		return low
	}
	return low + " to " + high
}

func figure(x float64) string {
	switch size := math.Abs(x); {
	case x == math.Round(x):
		return fmt.Sprintf("%.0f", x)
	case size < 0.0005:
		return "0.000"
	case size < 0.1:
		return fmt.Sprintf("%.3f", x)
	case size < 10:
		return fmt.Sprintf("%.2f", x)
	}
	return fmt.Sprintf("%.1f", x)
}

// Target is a range that a measurement must lie in. It always has two ends, since too much of an
// effect is as wrong as too little.
type Target struct {
	low, high float64
	text      string
	// Source is where the figure was published, and empty for a target of the project's own.
	Source string
}

func (t Target) String() string       { return t.text }
func (t Target) holds(x float64) bool { return x >= t.low && x <= t.high }

func exactly(x float64) Target { return Target{low: x, high: x, text: fmt.Sprint(x)} }

func between(low, high float64) Target {
	return Target{low: low, high: high, text: fmt.Sprintf("%g to %g", low, high)}
}

func near(x, margin float64) Target {
	return Target{low: x - margin, high: x + margin, text: fmt.Sprintf("%.4g ± %g", x, margin)}
}

// from names a target's source, with what it says where that is not the target itself.
func (t Target) from(source string) Target {
	t.Source = source
	return t
}

// each records a measurement whose target every seed must meet.
func (r *Result) each(what string, value float64, target Target) {
	r.record(what, value, target, false)
}

// pooled records a measurement whose target is for its mean over the seeds.
func (r *Result) pooled(what string, value float64, target Target) {
	r.record(what, value, target, true)
}

func (r *Result) record(what string, value float64, target Target, pooled bool) {
	i := slices.IndexFunc(r.Rows, func(row *Row) bool { return row.What == what })
	if i < 0 {
		i, r.Rows = len(r.Rows), append(r.Rows, &Row{What: what, Target: target, Pooled: pooled})
	}
	r.Rows[i].Values = append(r.Rows[i].Values, value)
}

// picture offers half an hour of trace for the report, which shows the first that is offered.
func (r *Result) picture(caption string, b *bench, from float64) {
	if r.Caption == "" {
		r.Caption, r.Strip, r.From, r.To = caption, b.paper(), from, from+30*minute
	}
}
