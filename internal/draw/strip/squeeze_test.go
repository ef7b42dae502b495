package strip

import (
	"math"
	"slices"
	"testing"
)

func TestASqueezedLineKeepsEverySpikeAndGap(t *testing.T) {
	const hour = 4 * 3600
	samples := slices.Repeat([]float64{140}, 48*hour)
	samples[10*hour+1], samples[10*hour+2], samples[10*hour+3] = 200, math.NaN(), 60
	for i := 20 * hour; i < 21*hour; i++ {
		samples[i] = math.NaN()
	}
	l := Line{Samples: samples}.Squeezed()
	high, low, gap := slices.Index(l.Samples, 200), slices.Index(l.Samples, 60), slices.IndexFunc(l.Samples, math.IsNaN)
	near := func(i int, hours float64) bool { return math.Abs(float64(i)*l.Step-hours*3600) < 30 }
	if len(l.Samples) > 20000 || low != high+1 || !near(high, 10) || !near(gap, 20) || !near(len(l.Samples), 48) {
		t.Errorf("of %d samples %g s apart, the spikes are %d and %d and the gap is at %d", len(l.Samples), l.Step, high, low, gap)
	}
	if short := (Line{Samples: samples[:hour]}).Squeezed(); len(short.Samples) != hour {
		t.Error("an hour was squeezed")
	}
}
