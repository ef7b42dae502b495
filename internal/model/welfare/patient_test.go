package welfare

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/evidence/allocations"
)

func TestAContractionOnDemandIsGaussian(t *testing.T) {
	run := begin(1, set{uterusRate: 0}).run(1, nil)
	if slices.Max(run.signals[pressureSignal]) > 20 {
		t.Fatal("a contraction came unasked")
	}
	run.Act(startContraction, 0)
	pressure := run.run(3, nil).signals[pressureSignal]
	height := slices.Max(pressure) - 15
	width := func(share float64) float64 {
		return float64(len(slices.DeleteFunc(slices.Clone(pressure), below(15+share*height))))
	}
	// A Gaussian is twice as wide at a sixteenth of its height as at half, and so √2 times at a quarter.
	if ratio := width(0.25) / width(0.5); height < 35 || math.Abs(ratio-math.Sqrt2) > 0.04 {
		t.Errorf("height %.1f mmHg, ratio of widths %.3f", height, ratio)
	}
}

func TestAMovementAcceleratesOnlyAWellFetus(t *testing.T) {
	rise := func(seed uint64, profile float64) float64 {
		run := begin(seed, set{fetusProfile: profile, fetusMovements: 0, fetusVariability: 0.7, uterusRate: 0})
		run.Act(startMovement, 0)
		if slices.Max(run.run(1, nil).signals[activitySignal]) == 0 {
			t.Error("it did not move")
		}
		return slices.Max(run.signals[heartRateSignal]) - run.at(baselineSignal, 1)
	}
	for seed := range uint64(10) {
		if well, ill := rise(seed, normalProfile), rise(seed, severeProfile); well < 15 || ill > 10 {
			t.Errorf("seed %d: a well fetus rises by %.0f bpm and an ill one by %.0f", seed, well, ill)
		}
	}
}

func TestMovementsComeAtTheRateAskedFor(t *testing.T) {
	activity := begin(1, set{fetusMovements: 3, uterusRate: 0}).run(300, nil).signals[activitySignal]
	if n := len(slices.DeleteFunc(slices.Compact(activity), below(0.1))); n < 83 || n > 97 {
		t.Errorf("%d movements in 300 minutes, want about 90", n)
	}
}

func TestTheAccumulatorFadesAndForgetsAfterAnHour(t *testing.T) {
	a := newAccumulator(k)
	pass := func(minutes int, of kind, depth float64) float64 {
		for range minutes * minute {
			a.step(of, depth)
		}
		return a.burden
	}
	fresh := 30 / k.fullBurden // a minute at 30 bpm below the baseline is 30 beats
	for i, step := range [][2]float64{
		{pass(1, early, 30), 0},
		{pass(1, late, 30), fresh},
		{pass(20, none, 0), fresh * math.Exp(-1200/k.forgetTime)},
		{pass(39, none, 0), fresh * math.Exp(-59*60/k.forgetTime)},
		{pass(1, none, 0), 0},
	} {
		if math.Abs(step[0]-step[1]) > 1e-9 {
			t.Errorf("step %d: burden %v, want %v", i, step[0], step[1])
		}
	}
}

func TestTheSpectrumHasUnitVarianceAndItsPeaks(t *testing.T) {
	p := newPatient(Model.Defaults(1)).(*patient)
	const n = 200 * minute
	var variance, slowVariance float64
	for range n {
		sum, slow := p.heart.spectrum.step()
		variance, slowVariance = variance+sum*sum/float64(n), slowVariance+slow*slow/float64(n)
	}
	if math.Abs(variance-1) > 0.1 || math.Abs(slowVariance-p.k.peaks[0].power) > 0.07 {
		t.Errorf("variance %.3f, of which %.3f is in the slow peak", variance, slowVariance)
	}
}

func TestAnyParametersAndActionsGiveALivePatient(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		anySettings := func() set {
			s := set{}
			for i, p := range Model.Parameters {
				if s[i] = rapid.Float64Range(p.Min, p.Max).Draw(t, p.Name); p.Choices != nil {
					s[i] = math.Round(s[i])
				}
			}
			return s
		}
		run := begin(rapid.Uint64().Draw(t, "seed"), anySettings())
		for range 4 {
			run.Act(rapid.IntRange(0, len(actions)-1).Draw(t, "action"), 0)
			run.run(rapid.IntRange(1, 8).Draw(t, "minutes"), anySettings())
		}
		for signal, limits := range map[int][2]float64{
			heartRateSignal: {40, 230}, welfareSignal: {0, 1}, burdenSignal: {0, 1}, tierSignal: {0, 4}, pressureSignal: {0, 250},
		} {
			if low, high := slices.Min(run.signals[signal]), slices.Max(run.signals[signal]); !(low >= limits[0] && high <= limits[1]) {
				t.Fatalf("%s runs from %v to %v", Model.Signals[signal].Name, low, high)
			}
		}
		if state := run.AppendState(nil); slices.ContainsFunc(state, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
			t.Fatalf("state %v", state)
		}
	})
}

func TestStepDoesNotAllocate(t *testing.T) {
	if n := allocations.Of(func() *trial { return begin(1, set{fetusProfile: severeProfile}) }, func(run *trial) {
		for range 45 * minute {
			run.Step(run.settings)
		}
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkStep(b *testing.B) {
	run := begin(1, nil)
	for b.Loop() {
		run.Step(run.settings)
	}
}
