package batch

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/text/atomicfile"
)

// Batch is a plan that has been checked.
type Batch struct {
	// Columns names the cells of every row.
	Columns []string
	// Runs is the number of runs in the plan's shard.
	Runs int

	plan  Plan
	first int
}

// New checks a plan. It tries every team and every swept value, so that a mistake in the last one
// does not wait for hours to show.
func New(p Plan) (*Batch, error) {
	if int64(p.Seeds.count())*int64(p.variants()) > maxRuns {
		return nil, errTooMany
	}
	base := p.options(0)
	trials, swept := []engine.Options{base}, map[string]bool{}
	for _, team := range p.Teams {
		trial := base
		trial.Team = team
		trials = append(trials, trial)
	}
	for _, sweep := range p.Sweeps {
		if swept[strings.ToLower(sweep.Name)] {
			return nil, fmt.Errorf("%s is set twice; give all its values at once, with commas between", sweep.Name)
		}
		swept[strings.ToLower(sweep.Name)] = true
		for _, value := range sweep.Values[1:] {
			trial := base
			trial.Overrides = maps.Clone(base.Overrides)
			trial.Overrides[sweep.Name] = value
			trials = append(trials, trial)
		}
	}
	var sample *engine.Recording
	for _, trial := range trials {
		run, err := p.Scenario.Start(trial)
		if err != nil {
			return nil, err
		}
		sample = run.Recording()
	}
	if _, err := export.Only(sample, p.Signals); err != nil {
		return nil, err
	}
	b := &Batch{plan: p}
	b.first, b.Runs = p.span()
	for _, cell := range b.summarise(0, sample, nil).cells {
		b.Columns = append(b.Columns, cell.column)
	}
	return b, nil
}

// Run makes the batch's runs from number from on, counting from 0, and hands each row to keep, in
// order. When ctx ends, it finishes and keeps the runs that are under way, and returns ctx's error.
func (b *Batch) Run(ctx context.Context, from, workers int, keep func(Row) error) error {
	if b.plan.Traces != "" {
		if err := os.MkdirAll(b.plan.Traces, 0o777); err != nil {
			return fmt.Errorf("cannot make the folder for the traces: %w", err)
		}
	}
	type result struct {
		row Row
		err error
	}
	ctx, stop := context.WithCancel(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()

	// Results wait here in order. Its size bounds how far the others get ahead of one slow run.
	queue, busy := make(chan chan result, 8*workers), make(chan struct{}, workers)
	running.Go(func() {
		defer close(queue)
		for i := from; i < b.Runs; i++ {
			done := make(chan result, 1)
			if !send(ctx, busy, struct{}{}) || !send(ctx, queue, done) {
				return
			}
			running.Go(func() {
				row, err := b.one(i)
				done <- result{row, err}
				<-busy
			})
		}
	})
	for done := range queue {
		r := <-done
		if r.err == nil {
			r.err = keep(r.row)
		}
		if r.err != nil {
			return r.err
		}
		from++
	}
	if from < b.Runs {
		return ctx.Err()
	}
	return nil
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	if ctx.Err() != nil {
		return false
	}
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}

// one makes the shard's run i. A run that its own scenario stops is a row like any other.
func (b *Batch) one(i int) (Row, error) {
	n := b.first + i
	r, failure := b.simulate(n)
	if r == nil || b.plan.Traces == "" {
		return b.summarise(n, r, failure), nil
	}
	trace, err := export.Only(r, b.plan.Signals)
	if err == nil {
		err = atomicfile.Write(filepath.Join(b.plan.Traces, b.traceName(n, r)), func(w io.Writer) error { return export.WriteCSV(w, trace) })
	}
	return b.summarise(n, r, failure), err
}

// simulate returns no recording if run n cannot start, and one with an error if a fault stopped it.
func (b *Batch) simulate(n int) (*engine.Recording, error) {
	r, err := b.plan.Scenario.Simulate(b.plan.options(n))
	if err != nil {
		return nil, err
	}
	return r, r.Failure()
}

// traceName is the same in every shard, so that shards can share a folder.
func (b *Batch) traceName(n int, r *engine.Recording) string {
	name := fmt.Sprintf("%s-%04d", r.Scenario, r.Seed)
	if variants := b.plan.variants(); variants > 1 {
		name += fmt.Sprintf("-%0*d", len(fmt.Sprint(variants)), n%variants+1)
	}
	return name + ".csv"
}
