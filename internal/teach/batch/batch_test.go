package batch

import (
	"context"
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

// sweep has 3 seeds, 2 teams and 2 alarms: 12 runs.
func sweep() Plan {
	return Plan{
		Scenario: enginetest.Load(enginetest.Case), Seeds: Seeds{{7, 7}, {1, 2}},
		Teams: []string{"", "slow"}, Sweeps: []Sweep{{"alarm", []string{"10s", "20s"}}},
	}
}

func checked(t testing.TB, p Plan) *Batch {
	t.Helper()
	b, err := New(p)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// rowsOf returns a plan's summary without its header.
func rowsOf(t testing.TB, p Plan, workers int) string {
	t.Helper()
	var rows []byte
	if err := checked(t, p).Run(t.Context(), 0, workers, func(row Row) error { rows = append(rows, row.CSV()...); return nil }); err != nil {
		t.Fatal(err)
	}
	return string(rows)
}

func TestRowsAreTheSameWhateverTheWorkersAndShards(t *testing.T) {
	want := rowsOf(t, sweep(), 1)
	if got := rowsOf(t, sweep(), 5); got != want {
		t.Errorf("five workers give\n%s, and one\n%s", got, want)
	}
	for _, count := range []int{5, 13} {
		joined := ""
		for i := range count {
			p := sweep()
			p.Shard = Shard{i + 1, count}
			joined += rowsOf(t, p, 2)
		}
		if joined != want {
			t.Errorf("%d shards give\n%s", count, joined)
		}
	}
}

func TestARowIsTheRunThatItNames(t *testing.T) {
	p := sweep()
	p.Traces, p.Signals = filepath.Join(t.TempDir(), "traces"), []string{"fhr"}
	columns := checked(t, p).Columns
	rows, err := csv.NewReader(strings.NewReader(rowsOf(t, p, 2))).ReadAll()
	if err != nil || len(rows) != 12 {
		t.Fatal(len(rows), err)
	}
	r, _ := p.Scenario.Simulate(engine.Options{Seed: new(uint64(1)), Team: "slow", Overrides: map[string]string{"alarm": "10s"}})
	for column, want := range map[string]string{
		"seed": "1", "team": "slow", "alarm": "10s", "duration_s": "180", "digest": r.Digest, "error": "",
		"objective_1": "late", "objective_1_delay_s": "90", "objectives_met": "0", "trace": "quick-0001-3.csv",
	} {
		if got := rows[6][slices.Index(columns, column)]; got != want {
			t.Errorf("%s is %q, want %q", column, got, want)
		}
	}
	trace, _ := os.ReadFile(filepath.Join(p.Traces, "quick-0001-3.csv"))
	if files, _ := os.ReadDir(p.Traces); len(files) != 12 || !strings.HasPrefix(string(trace), "time_s,fhr\n0,") {
		t.Errorf("%d traces, and one begins %.30q", len(files), trace)
	}
}

func TestAnInterruptedBatchResumes(t *testing.T) {
	b, path := checked(t, sweep()), filepath.Join(t.TempDir(), "summary.csv")
	want := string(b.Header()) + rowsOf(t, sweep(), 1)
	run := func(stopAfter int) (*Summary, error) {
		summary, err := b.Resume(path)
		if err != nil {
			return nil, err
		}
		ctx, interrupt := context.WithCancel(t.Context())
		defer interrupt()
		return summary, errors.Join(b.Run(ctx, summary.Rows, 1, func(row Row) error {
			if summary.Rows+1 == stopAfter {
				interrupt()
			}
			return summary.Add(row)
		}), summary.Close())
	}
	summary, err := run(1)
	kept, _ := os.ReadFile(path)
	if !errors.Is(err, context.Canceled) || summary.Rows == 12 || strings.Count(string(kept), "\n") != summary.Rows+1 ||
		!strings.HasPrefix(want, string(kept)) {
		t.Fatalf("%v, and the file has\n%s", err, kept)
	}
	for _, start := range []string{string(kept), want[:len(kept)+9], want[:5], want} { // a full disk can cut a line short
		if err := os.WriteFile(path, []byte(start), 0o666); err != nil {
			t.Fatal(err)
		}
		_, err := run(-1)
		if got, _ := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("from %d bytes: %v\n%s", len(start), err, got)
		}
	}
	edited, fewer := sweep(), sweep()
	edited.Duration, fewer.Sweeps = engine.Minute, nil
	for words, p := range map[string]Plan{"have changed": edited, "columns": fewer} {
		_, err := checked(t, p).Resume(path)
		if got, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), words) || string(got) != want {
			t.Errorf("another batch gives %v, want %q and the file as it was", err, words)
		}
	}
}

func TestAFailedRunIsARow(t *testing.T) {
	source := "scenario \"x\"\nmodel welfare\nduration 5s\nparam a = 1\nparam b = 1\nlet early = 1 / (a + b)\nvar late = 0\nat 1s { set late = 1 / (a - b) }\n"
	p := Plan{Scenario: enginetest.Load(source), Seeds: Seeds{{1, 1}}, Sweeps: []Sweep{{"a", []string{"5", "2"}}, {"b", []string{"1", "2", "-2"}}}}
	rows, err := csv.NewReader(strings.NewReader(rowsOf(t, p, 2))).ReadAll() // refuses rows of unequal length
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"", "", "", "", "stopped at 0:01", "cannot start"} {
		if got := rows[i][len(rows[i])-1]; !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("row %d has the error %q, want %q", i+1, got, want)
		}
	}
}

func TestAFailureToKeepARowStopsTheBatch(t *testing.T) {
	p, full := sweep(), errors.New("full")
	p.Seeds = Seeds{{1, 1_000_000}}
	if err := checked(t, p).Run(t.Context(), 0, 2, func(Row) error { return full }); !errors.Is(err, full) {
		t.Error(err)
	}
}

func TestMistakesShowBeforeAnyRun(t *testing.T) {
	for words, spoil := range map[string]func(*Plan){
		"unknown team":     func(p *Plan) { p.Teams = append(p.Teams, "quick") },
		"alarm":            func(p *Plan) { p.Sweeps[0].Values = append(p.Sweeps[0].Values, "11m") },
		"set twice":        func(p *Plan) { p.Sweeps = append(p.Sweeps, Sweep{"Alarm", []string{"1s"}}) },
		"no signal":        func(p *Plan) { p.Signals = []string{"pulse"} },
		"thousand million": func(p *Plan) { p.Seeds = Seeds{{1, maxRuns}} },
	} {
		p := sweep()
		spoil(&p)
		if _, err := New(p); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}

func TestFlags(t *testing.T) {
	if got, err := ParseSeeds("3, 7,10..19"); err != nil || !slices.Equal(got, Seeds{{3, 3}, {7, 7}, {10, 19}}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "1-5", "5..1", "-1", "1..3,3", "1..9007199254740992", "0..9007199254740991", "1...3"} {
		if got, err := ParseSeeds(text); err == nil {
			t.Errorf("the seeds %q gave %v", text, got)
		}
	}
	for _, text := range []string{"a", "=1", "a=", "a=1,,2", "a=0,4,0,6"} {
		if got, err := ParseSweep(text); err == nil {
			t.Errorf("the sweep %q gave %v", text, got)
		}
	}
	for _, text := range []string{"", "3", "0/4", "5/4", "1/0", "a/b"} {
		if got, err := ParseShard(text); err == nil {
			t.Errorf("the shard %q gave %v", text, got)
		}
	}
}

// BenchmarkHours gives the speed-up when it is run with -cpu 1,2.
func BenchmarkHours(b *testing.B) {
	const runs = 40
	p := Plan{Scenario: enginetest.Load("scenario \"x\"\nduration 1h\n"), Seeds: Seeds{{1, runs}}}
	for b.Loop() {
		rowsOf(b, p, runtime.GOMAXPROCS(0))
	}
	b.ReportMetric(float64(runs*b.N)/b.Elapsed().Seconds(), "runs/s")
}
