package welfare

import (
	"math"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

func (t *trial) read() *ctg.Analysis {
	return ctg.Analyse(trace.CTG{FHR: t.signals[fhrSignal], Toco: t.signals[tocoSignal]}, ctg.Options{})
}

func force[T kind | variability](choice T) float64 { return float64(choice) + 1 }

func TestTheAnalyserReadsForcedDecelerationsAndBaselines(t *testing.T) {
	for _, asked := range []kind{early, variable, late, prolonged} {
		drawn, right, worstBaseline := 0, 0, 0.0
		for seed := range uint64(20) {
			baseline := 115 + 3*float64(seed)
			run := begin(seed, set{
				patternDeceleration: force(asked), patternBaseline: baseline,
				patternVariability: force([]variability{moderate, minimal}[seed%2]),
			})
			reading := run.run(35, nil).run(10, set{uterusRate: 0}).read()
			found, matching := 0, 0
			for _, e := range reading.Events {
				if e.Kind == ctg.Deceleration {
					found++
					if e.Type == kindNames[asked] {
						matching++
					}
				}
			}
			// A deceleration that is missed counts against it, and so does one that is invented.
			drawn, right = drawn+max(found, len(run.kinds())), right+min(matching, len(run.kinds()))
			worstBaseline = max(worstBaseline, math.Abs(float64(reading.Baseline)-baseline))
		}
		t.Logf("%s: %d of %d read as asked; baseline within %.1f bpm", kindNames[asked], right, drawn, worstBaseline)
		if drawn < 50 || float64(right) < 0.9*float64(drawn) || !(worstBaseline <= 3) {
			t.Errorf("%s: want 90 %% and 3 bpm", kindNames[asked])
		}
	}
}

func TestTheAnalyserReadsForcedVariability(t *testing.T) {
	for seed := range uint64(5) {
		for _, asked := range []variability{absent, minimal, moderate, marked, sinusoidal} {
			reading := begin(seed, set{patternVariability: force(asked), patternDeceleration: force(none), patternBaseline: 140}).run(30, nil).read()
			got := ctg.GradeVariability(float64(reading.Variability))
			if slices.ContainsFunc(reading.Episodes, func(e ctg.Episode) bool { return e.Kind == "sinusoidal" }) {
				got = "sinusoidal"
			}
			if got != variabilityNames[asked] {
				t.Errorf("seed %d: %s is read as %s, %v bpm", seed, variabilityNames[asked], got, reading.Variability)
			}
		}
	}
}

func TestForcedDepthIsDrawn(t *testing.T) {
	for _, depth := range []float64{12, 30, 60} {
		run := begin(1, set{patternDeceleration: force(late), patternDepth: depth, patternBaseline: 150, patternVariability: force(absent)}).run(15, nil)
		if got := 150 - slices.Min(run.signals[heartRateSignal]); math.Abs(got/depth-1) > 0.2 {
			t.Errorf("asked for %v bpm, the deepest is %.1f", depth, got)
		}
	}
}

func TestForcedPatternsHaveTheirTiers(t *testing.T) {
	for _, c := range []struct {
		baseline    float64
		variability variability
		kind        kind
		depth       float64
		want        tier
	}{
		{140, moderate, none, 0, green},
		{140, moderate, early, 20, green},
		{140, moderate, variable, 30, green},
		{140, moderate, late, 12, blue},
		{140, moderate, late, 30, yellow},
		{140, moderate, prolonged, 90, orange},
		{170, moderate, none, 0, blue},
		{100, moderate, none, 0, yellow},
		{60, moderate, none, 0, orange},
		{140, minimal, none, 0, blue},
		{140, minimal, variable, 30, yellow},
		{140, minimal, late, 30, orange},
		{140, minimal, late, 55, red},
		{140, absent, none, 0, orange},
		{140, absent, early, 20, red},
		{140, marked, none, 0, yellow},
		{140, sinusoidal, none, 0, red},
	} {
		run := begin(1, set{patternBaseline: c.baseline, patternVariability: force(c.variability), patternDeceleration: force(c.kind), patternDepth: c.depth})
		if got := tier(run.run(11, nil).at(tierSignal, 11)); got != c.want {
			t.Errorf("%v bpm, %s, %s by %v: %s, want %s", c.baseline, variabilityNames[c.variability], kindNames[c.kind], c.depth, tierNames[got], tierNames[c.want])
		}
	}
}

func TestTheTierDoesNotDependOnTheMonitor(t *testing.T) {
	quality := Model.Parameter("monitor.quality")
	a := begin(4, set{fetusProfile: severeProfile, quality: 1}).run(30, nil)
	b := begin(4, set{fetusProfile: severeProfile, quality: 0}).run(30, nil)
	if !slices.Equal(a.signals[tierSignal], b.signals[tierSignal]) || slices.Max(a.signals[tierSignal]) < float64(orange) {
		t.Error("the tiers differ, or never rise")
	}
}
