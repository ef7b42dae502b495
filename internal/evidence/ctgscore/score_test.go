package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

func dataFolder(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("PARTUS_DATA")
	if dir == "" {
		t.Skip("PARTUS_DATA is not set")
	}
	return dir
}

// The bounds are the project's aims. Only the tuning part is scored here, so that no test tempts anyone to tune on
// the other.
func TestEventsAgreeWithTheFHRMAConsensus(t *testing.T) {
	score, err := scoreEvents(dataFolder(t), tuning)
	if err != nil {
		t.Fatal(err)
	}
	if f1 := pooledF1(score.decelerations); !(f1 >= 0.77) {
		t.Errorf("decelerations: F1 %.3f, want at least 0.77", f1)
	}
	if f1 := pooledF1(score.accelerations); !(f1 >= 0.68) {
		t.Errorf("accelerations: F1 %.3f, want at least 0.68", f1)
	}
}

func TestClassesAgreeWithTheObstetriciansOfCTUUHB(t *testing.T) {
	s, err := scoreClasses(dataFolder(t), tuning)
	if err != nil {
		t.Fatal(err)
	}
	if !(s.kappa().value >= 0.45) || s.coverage().value() < 0.85 {
		t.Errorf("kappa %v with a class for %v, want at least 0.45 and 85 %%", s.kappa(), s.coverage())
	}
	if s.caught().value() < 0.4 || s.falseReds().value() > 0.25 {
		t.Errorf("%v caught and %v false reds, want at least 40 %% and at most 25 %%", s.caught(), s.falseReds())
	}
}

// The sides are those of the first byte that sha256sum prints: 0xb2 for 1002 and 0x75 for 1004.
func TestARecordKeepsItsSideOfTheSplit(t *testing.T) {
	if partOf("1002") != tuning || partOf("1004") != untouched {
		t.Error(partOf("1002"), partOf("1004"))
	}
}

// The mean of 100 tosses of a fair coin has a standard error of 0.05.
func TestTheBootstrapGivesABinomialsInterval(t *testing.T) {
	e := bootstrap(slices.Repeat([]float64{0, 1}, 50), func(tosses []float64) float64 { return stat.Mean(tosses, nil) })
	if e.value != 0.5 || math.Abs(e.low-0.402) > 0.015 || math.Abs(e.high-0.598) > 0.015 {
		t.Error(e)
	}
}

func TestKappaOfAWorkedExample(t *testing.T) {
	// 14 steps of disagreement, where margins of 10, 20, 10 on both sides give 30 by chance.
	c := confusion{{6, 3, 1, 99}, {3, 15, 2}, {1, 2, 7}}
	if got, want := c.kappa(), 1-14.0/30; math.Abs(got-want) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEventsPairOneToOne(t *testing.T) {
	dips := func(times ...float64) (events []ctg.Event) {
		for i := 0; i < len(times); i += 2 {
			events = append(events, ctg.Event{Kind: ctg.Deceleration, Start: times[i], End: times[i+1]})
		}
		return events
	}
	// One is found in two halves, two are found as one, and the last is only touched.
	got := pair(ctg.Deceleration, dips(0, 60, 100, 130, 140, 170, 300, 330), dips(0, 25, 30, 60, 100, 170, 325, 360))
	if want := (tally{labelled: 4, found: 4, paired: 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// BenchmarkCTUUHB analyses every record from start to end.
func BenchmarkCTUUHB(b *testing.B) {
	dir := filepath.Join(dataFolder(b), "ctu-uhb")
	names, err := tuning.recordsIn(dir, ".hea")
	if err != nil {
		b.Fatal(err)
	}
	records, hours := make([]trace.CTG, len(names)), 0.0
	for i, name := range names {
		if records[i], err = signalfile.ReadCTG(filepath.Join(dir, name), signalfile.Options{}); err != nil {
			b.Fatal(err)
		}
		hours += records[i].Seconds() / 3600
	}
	for b.Loop() {
		for _, c := range records {
			if _, err := json.Marshal(readout.OfCTG(c, nil, ctg.Options{})); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N)/hours, "ms/hour")
}
