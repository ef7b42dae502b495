package ctg

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/evidence/allocations"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// eventful is an hour that holds a little of everything.
func eventful() sketch {
	return steady(60, 140, 9).labour(170, 20, lateDip).fall(8*minute, 4*minute, 60).
		show(14*minute, 70, lost).show(17*minute, 20, func(rate float64) float64 { return rate / 2 })
}

func TestNothingIsKnownAtTheStart(t *testing.T) {
	for _, seconds := range []float64{0, 30} {
		if got, want := fmt.Sprint(eventful().watch(seconds)), "{NaN NaN NaN NaN NaN NaN NaN NaN     }"; got != want {
			t.Errorf("after %v s: %s", seconds, got)
		}
	}
}

func TestAProlongedDecelerationCountsWhileItLasts(t *testing.T) {
	const start = 20 * minute
	s := steady(60, 140, 10).labour(180, 0, noDip).fall(start, 20*minute, 70)
	for _, c := range []struct {
		after, prolonged, baseline float64
		figo                       string
	}{
		{165, 0, 140, "normal"},
		{195, 1, 140, "suspicious"},
		{315, 1, 140, "pathological"},
		{9 * minute, 1, 140, "pathological"},
		{13 * minute, 1, 70, "pathological"},
		{26 * minute, 1, 140, "pathological"},
	} {
		r := s.watch(start + c.after)
		if r.Prolonged != c.prolonged || !(math.Abs(r.Baseline-c.baseline) <= 3) || r.FIGO != c.figo {
			t.Errorf("%v s after the fall: got %+v, want %+v", c.after, r, c)
		}
	}
}

func TestReadingsDoNotDependOnHowOftenTheyAreTaken(t *testing.T) {
	s, w := eventful(), NewWatcher(0)
	for i, rate := range s.FHR {
		w.Push(rate, s.Toco[i])
		if i%7 != 0 {
			continue
		}
		often := w.Read()
		if i%(7*150) == 0 {
			if once := s.watch(float64(i+1) / trace.Hz); fmt.Sprint(often) != fmt.Sprint(once) {
				t.Errorf("sample %d: %+v when read often, %+v when read once", i, often, once)
			}
		}
	}
}

func TestAWatcherForgetsWithoutChangingItsMind(t *testing.T) {
	s, w := eventful(), NewWatcher(0)
	long := trace.CTG{FHR: slices.Repeat(s.FHR, 7), Toco: slices.Repeat(s.Toco, 7)}
	timeline := Analyse(long, Options{}).Guidelines[0].Timeline
	if len(timeline) < 7 {
		t.Fatalf("the class hardly changes: %v", timeline)
	}
	for i, rate := range long.FHR {
		if i%(glance*trace.Hz) == 0 {
			if len(timeline) > 1 && timeline[1].Start <= float64(i)/trace.Hz {
				timeline = timeline[1:]
			}
			if got := cmp.Or(w.Read().FIGO, Uninterpretable); got != timeline[0].Class {
				t.Fatalf("at %d s the Watcher says %s, and Analyse %s", i/trace.Hz, got, timeline[0].Class)
			}
		}
		w.Push(rate, long.Toco[i])
	}
	if w.now() > 3*hour {
		t.Errorf("it still holds %d s", w.now())
	}
}

func TestAWatcherThatHasFilledItsMemoryAllocatesNothing(t *testing.T) {
	s := eventful()
	watch := func(w *Watcher, hours int) *Watcher {
		for range hours {
			for i, rate := range s.FHR {
				w.Push(rate, s.Toco[i])
			}
			w.Read()
		}
		return w
	}
	if n := allocations.Of(func() *Watcher { return watch(NewWatcher(0), 6) }, func(w *Watcher) { watch(w, 2) }); n > 0 {
		t.Errorf("%v allocations in two hours", n)
	}
}

func TestAClassWorsensAtOnceAndImprovesAfterAWhile(t *testing.T) {
	// The deceleration reaches 5 min at about 25:00, and leaves the last 30 min at about 56:00.
	timeline := steady(70, 140, 10).fall(20*minute, 6*minute, 60).analyse().Guidelines[0].Timeline
	worst := timeline[len(timeline)-2]
	near(t, "the start of "+worst.Class, worst.Start, 25*minute, glance)
	near(t, "its end", worst.End, 58*minute, minute/2)
}

func benchmarkHours(b *testing.B, read func(trace.CTG)) {
	for _, hours := range []int{1, 10, 48} {
		b.Run(fmt.Sprintf("%dh", hours), func(b *testing.B) {
			s := eventful()
			long := trace.CTG{FHR: slices.Repeat(s.FHR, hours), Toco: slices.Repeat(s.Toco, hours)}
			for b.Loop() {
				read(long)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*hours), "ms/hour")
		})
	}
}

func BenchmarkAnalyse(b *testing.B) {
	benchmarkHours(b, func(c trace.CTG) { Analyse(c, Options{}) })
}

func BenchmarkWatcher(b *testing.B) {
	benchmarkHours(b, func(c trace.CTG) {
		w := NewWatcher(0)
		for i, rate := range c.FHR {
			if w.Push(rate, c.Toco[i]); i%(glance*trace.Hz) == 0 {
				w.Read()
			}
		}
	})
}
