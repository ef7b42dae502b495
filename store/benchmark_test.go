package store

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

// anHourOfLabour has every signal on the move, and readings of the analyser to keep.
func anHourOfLabour(t testing.TB) *engine.Recording {
	return must(enginetest.Load(`scenario "An hour"
		model labour
		duration 1h
		seed 1
		set oxytocin.rate = 8
		set cord.compression = 0.4
		ramp placenta.function to 0.6 over 30m
		whenever ctg.late_decelerations >= 3 { note "Late decelerations." }
	`).Simulate(engine.Options{}))(t)
}

// kilobytesOf returns what one more copy of a run adds to the file, indexes and slack included.
func kilobytesOf(t testing.TB, r *engine.Recording) float64 {
	const copies = 4
	s := newStore(t)
	size := func() (bytes float64) {
		check(t, s.reader.QueryRow("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").Scan(&bytes))
		return bytes
	}
	empty := size()
	for range copies {
		saved(t, s, &Run{Recording: r})
	}
	return (size() - empty) / copies / 1000
}

func TestAStoredHourIsUnder300Kilobytes(t *testing.T) {
	if r := anHourOfLabour(t); kilobytesOf(t, r) > 300 || len(r.Readings) == 0 {
		t.Errorf("%.0f kB for %d signals and %d readings", kilobytesOf(t, r), len(r.Channels), len(r.Readings))
	}
}

func BenchmarkSaveAnHour(b *testing.B) {
	s, r := newStore(b), anHourOfLabour(b)
	for b.Loop() {
		saved(b, s, &Run{Recording: r})
	}
	b.ReportMetric(kilobytesOf(b, r), "kB/hour")
	b.ReportMetric(float64(len(r.Channels)), "signals")
}

// BenchmarkTenThousandRuns times what a command does: open the archive, ask, and close it.
// Each run is a whole hour of labour, so the archive takes about a gigabyte.
func BenchmarkTenThousandRuns(b *testing.B) {
	path := filepath.Join(b.TempDir(), "large.db")
	s, r := must(Open(path))(b), anHourOfLabour(b)
	r.Objectives = enginetest.Invented(1, 1).Objectives
	pieces := must(pack(r))(b)
	var middle string
	for hundred := range 100 {
		check(b, s.write(func(tx *sql.Tx) (err error) {
			for i := 0; i < 100 && err == nil; i++ {
				run := &Run{Details{ID: idFrom(fmt.Sprint(hundred, i)), Created: now(), Notes: []Note{{Text: fmt.Sprint("Note ", i)}}}, r}
				if r.Label = fmt.Sprint("Équipe ", hundred); hundred == 50 {
					middle = run.ID
				}
				err = insertRun(tx, run, pieces)
			}
			return err
		}))
	}
	check(b, s.Close())
	b.Logf("the archive takes %d MB", must(os.Stat(path))(b).Size()/1e6)
	list := func(q Query) func(*Store) error {
		return func(s *Store) error { _, _, err := s.List(q); return err }
	}
	for _, job := range []struct {
		name string
		ask  func(*Store) error
	}{
		{"list", list(Query{Limit: 30})},
		{"list-all", list(Query{})},
		{"search", list(Query{Search: "équipe note 37", Limit: 30})},
		{"open", func(s *Store) error { _, err := s.Load(middle[:8]); return err }},
	} {
		b.Run(job.name, func(b *testing.B) {
			for b.Loop() {
				s := must(Open(path))(b)
				check(b, job.ask(s))
				check(b, s.Close())
			}
		})
	}
}
