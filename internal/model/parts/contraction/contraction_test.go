package contraction

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/model"
)

const minute = 240 // ticks

func newRhythm(seed uint64) *Rhythm {
	return New(seed, (&model.Catalogue{Constants: Constants}).Defaults(seed).Constants)
}

// run returns the pressure on each tick, and the ticks on which contractions began.
func run(r *Rhythm, d Drive, ticks int) (pressure []float64, onsets []int) {
	for i := range ticks {
		before := r.Count()
		pressure = append(pressure, r.Step(d))
		if r.Count() > before {
			onsets = append(onsets, i)
		}
	}
	return pressure, onsets
}

func TestClockworkIsThePublishedShape(t *testing.T) {
	pressure, onsets := run(newRhythm(1), Drive{Rate: 4, Strength: 70, Duration: 60}, 20*minute)
	if len(onsets) != 8 {
		t.Fatalf("%d contractions in 20 minutes, want 8", len(onsets))
	}
	for n, onset := range onsets[:7] {
		if gap := onsets[n+1] - onset; gap < 599 || gap > 601 {
			t.Errorf("interval %d is %d ticks, want 600", n, gap)
		}
		for i := range 590 {
			want := 0.0
			if seconds := float64(i+1) / 4; seconds < 60 {
				want = 70 * math.Pow(math.Sin(math.Pi*seconds/60), 2)
			}
			if got := pressure[onset+i]; math.Abs(got-want) > 1e-9 {
				t.Fatalf("tick %d of contraction %d: %v mmHg, want %v", i, n, got, want)
			}
		}
	}
}

func TestTheRateAskedForIsGiven(t *testing.T) {
	for _, rate := range []float64{1, 3, 4.5, 7, 10} {
		for _, irregularity := range []float64{1, 3} {
			total, minutes := 0, int(600/rate) // some 600 contractions in all, whatever the rate
			for seed := range uint64(10) {
				_, onsets := run(newRhythm(seed), Drive{rate, 50, 70, irregularity}, minutes*minute)
				total += len(onsets)
			}
			if got := float64(total) / float64(minutes); math.Abs(got/rate-1) > 0.04 {
				t.Errorf("irregularity %v: %.2f in 10 minutes, want %v", irregularity, got, rate)
			}
		}
	}
}

func TestAChangeOfRateIsFeltAtOnce(t *testing.T) {
	for seed := range uint64(20) {
		r := newRhythm(seed)
		run(r, Drive{0.5, 50, 60, 1}, 25*minute)
		if _, onsets := run(r, Drive{6, 50, 60, 1}, 10*minute); len(onsets) < 5 || len(onsets) > 7 {
			t.Errorf("seed %d: %d contractions in the first 10 minutes at a rate of 6", seed, len(onsets))
		}
		pressure, onsets := run(r, Drive{0, 50, 60, 1}, 10*minute)
		if len(onsets) > 0 || slices.Max(pressure[2*minute:]) > 0 {
			t.Errorf("seed %d: contractions go on at a rate of 0", seed)
		}
	}
}

func TestUsualContractionsDifferButKeepTheirMeans(t *testing.T) {
	pressure, onsets := run(newRhythm(3), Drive{3, 50, 70, 1}, 1000*minute)
	var peaks []float64
	var peak, length, rise float64
	n := float64(len(onsets) - 1)
	for i, onset := range onsets[:len(onsets)-1] {
		one := pressure[onset:onsets[i+1]]
		top := slices.Max(one)
		peaks = append(peaks, top)
		peak += top / n
		rise += float64(slices.Index(one, top)) / 4 / n
		length += float64(len(slices.DeleteFunc(slices.Clone(one), func(p float64) bool { return p == 0 }))) / 4 / n
	}
	if math.Abs(peak-50) > 1.5 || math.Abs(length-70) > 2 {
		t.Errorf("mean peak %.1f mmHg and length %.1f s, want 50 and 70", peak, length)
	}
	if rise > 0.47*length {
		t.Errorf("the rise takes %.1f of %.1f s, want less than the fall", rise, length)
	}
	if slices.Sort(peaks); len(slices.Compact(peaks)) < int(n) || peaks[0] > 42 || peaks[len(peaks)-1] < 58 {
		t.Errorf("peaks are too alike: %.1f to %.1f", peaks[0], peaks[len(peaks)-1])
	}
}

func TestTriggerStartsOneNow(t *testing.T) {
	r := newRhythm(1)
	r.Trigger()
	d := Drive{Strength: 60, Duration: 60}
	pressure, onsets := run(r, d, minute/2)
	if !slices.Equal(onsets, []int{0}) || math.Abs(pressure[minute/2-1]-60) > 1e-9 || math.Abs(r.Phase()-0.5) > 1e-9 {
		t.Errorf("after 30 s: onsets %v, %v mmHg, phase %v", onsets, pressure[minute/2-1], r.Phase())
	}
	if run(r, d, minute); r.Phase() != 0 || r.Count() != 1 {
		t.Errorf("after it: phase %v, count %d", r.Phase(), r.Count())
	}
}

func TestPressureIsBoundedAndNeverJumps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := newRhythm(rapid.Uint64().Draw(t, "seed"))
		last := 0.0
		for range 4 {
			pressure, _ := run(r, Drive{
				Rate:         rapid.Float64Range(0, 10).Draw(t, "rate"),
				Strength:     rapid.Float64Range(0, 100).Draw(t, "strength"),
				Duration:     rapid.Float64Range(30, 180).Draw(t, "duration"),
				Irregularity: rapid.Float64Range(0, 3).Draw(t, "irregularity"),
			}, 3*minute)
			for _, p := range pressure {
				if !(p >= 0 && p < 250) || math.Abs(p-last) > 25 {
					t.Fatalf("%v mmHg after %v", p, last)
				}
				last = p
			}
		}
	})
}

func BenchmarkStep(b *testing.B) {
	r := newRhythm(1)
	b.ReportAllocs()
	for b.Loop() {
		r.Step(Drive{4, 50, 70, 1})
	}
}
