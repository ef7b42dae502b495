package batch

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/report/outcome"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

// Row sums up one run.
type Row struct {
	// Failed means that the run stopped with an error, which its last cell gives.
	Failed bool
	cells  []cell
}

// cell holds text, a number, or nil for what is unknown.
type cell struct {
	column string
	value  any
}

func (row *Row) add(column string, value any) { row.cells = append(row.cells, cell{column, value}) }

// summarise makes the row of run n. The recording is nil if the run could not start.
func (b *Batch) summarise(n int, r *engine.Recording, failure error) (row Row) {
	o := b.plan.options(n)
	row.add("seed", *o.Seed)
	row.add("team", o.Team)
	for _, sweep := range b.plan.Sweeps {
		row.add(sweep.Name, o.Overrides[sweep.Name])
	}
	if r != nil {
		row.add("duration_s", r.Ticks.Seconds())
		row.addOutcome(r)
		row.addCTG(r)
		row.addObjectives(r)
		row.add("scenario", r.Scenario)
		row.add("digest", r.Digest)
		if b.plan.Traces != "" {
			row.add("trace", b.traceName(n, r))
		}
	}
	for len(row.cells) < len(b.Columns)-1 {
		row.add(b.Columns[len(row.cells)], nil)
	}
	var cause any
	if row.Failed = failure != nil; row.Failed {
		cause = strings.Join(strings.Fields(failure.Error()), " ")
	}
	row.add("error", cause)
	return row
}

func (row *Row) addOutcome(r *engine.Recording) {
	outcomes := outcome.Signals(r)
	for _, name := range recorded.Catalogue(r).Display.Outcome {
		var last, lowest, highest any
		if i := slices.IndexFunc(outcomes, func(o outcome.Signal) bool { return o.Name == name }); i >= 0 {
			o := outcomes[i]
			last, lowest, highest = o.Value(o.Last), o.Value(o.Lowest), o.Value(o.Highest)
		}
		row.add(name+"_last", last)
		row.add(name+"_lowest", lowest)
		row.add(name+"_highest", highest)
	}
}

func (row *Row) addCTG(r *engine.Recording) {
	if !recorded.Catalogue(r).Display.IsCTG() {
		return
	}
	a := ctg.Analyse(recorded.CTG(r), ctg.Options{})
	measured := func(column string, x ctg.Number) {
		var value any
		if x.Known() {
			value = math.Round(float64(x)*1000) / 1000
		}
		row.add(column, value)
	}
	measured("ctg.baseline", a.Baseline)
	measured("ctg.variability", a.Variability)
	measured("ctg.stv_ms", a.STV)
	measured("ctg.contractions", a.Contractions)
	measured("ctg.signal_loss", a.SignalLoss)
	counts := map[string]int{}
	for _, e := range a.Events {
		counts[strings.TrimPrefix(e.Type+"_"+e.Kind, "_")]++
	}
	for _, kind := range []string{"acceleration", "early_deceleration", "late_deceleration", "variable_deceleration", "prolonged_deceleration"} {
		row.add("ctg."+kind+"s", counts[kind])
	}
	row.add("ctg.figo", a.FIGO)
	row.add("ctg.nichd", a.NICHD)
}

func (row *Row) addObjectives(r *engine.Recording) {
	met, applicable := outcome.Score(r.Objectives)
	row.add("objectives_met", met)
	row.add("objectives_applicable", applicable)
	for i, o := range r.Objectives {
		row.add(fmt.Sprintf("objective_%d", i+1), string(o.Status))
		row.add(fmt.Sprintf("objective_%d_delay_s", i+1), o.Delay)
	}
}

// Header returns the first line of the summary.
func (b *Batch) Header() []byte { return export.CSVLine(b.Columns...) }

// CSV returns the row's line of the summary.
func (row Row) CSV() []byte {
	values := make([]any, len(row.cells))
	for i, c := range row.cells {
		values[i] = c.value
	}
	return export.CSVLine(values...)
}

// MarshalJSON writes the row as an object, with null for what is unknown.
func (row Row) MarshalJSON() ([]byte, error) {
	object := map[string]any{}
	for _, c := range row.cells {
		object[c.column] = c.value
	}
	return json.Marshal(object)
}
