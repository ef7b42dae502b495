package closeup

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/model"
)

type signals map[string]float64

// resting is the fetus of Jongen 2016 between contractions, with some signals changed.
func resting(changes signals) func(string) float64 {
	rest := signals{
		"fetus.hr": 135.7, "fetus.map": 44.9, "fetus.venous_pressure": 3, "placenta.pressure": 19.8,
		"body.resistance": 2.96, "brain.resistance": 7.62, "cord.resistance": 3.84,
	}
	return func(name string) float64 {
		if x, changed := changes[name]; changed {
			return x
		}
		return rest[name]
	}
}

func waves(t rapid.TB, changes signals) (pressure, umbilical, cerebral model.Wave) {
	t.Helper()
	c, err := CloseUp(resting(changes))
	if err != nil {
		t.Fatal(err)
	}
	return c.Waves[0], c.Waves[1], c.Waves[2]
}

func between(t rapid.TB, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.4g, want %.4g to %.4g", what, got, low, high)
	}
}

func TestARestingFetusLooksNormal(t *testing.T) {
	pressure, umbilical, cerebral := waves(t, nil)
	between(t, "the umbilical flow", umbilical.Mean, 392*0.99, 392*1.01)
	between(t, "the cerebral flow", cerebral.Mean, 330*0.99, 330*1.01)
	between(t, "the pulse pressure", slices.Max(pressure.Samples)-slices.Min(pressure.Samples), 15, 30)
	between(t, "the umbilical pulsatility", umbilical.Pulsatility, 0.7, 1.0)
	between(t, "the cerebral pulsatility", cerebral.Pulsatility, 1.2, 1.7)
	between(t, "the beats shown", float64(len(pressure.Samples))/stepHz*135.7/60, 3.98, 4.02)
}

func TestUmbilicalPulsatilityRisesWithResistanceUntilFlowReverses(t *testing.T) {
	var last model.Wave
	for _, resistance := range []float64{2, 3, 3.84, 5, 7, 10, 15, 30} {
		_, umbilical, _ := waves(t, signals{"cord.resistance": resistance})
		if umbilical.Pulsatility <= last.Pulsatility {
			t.Errorf("pulsatility falls from %.2f to %.2f at a resistance of %g", last.Pulsatility, umbilical.Pulsatility, resistance)
		}
		last = umbilical
	}
	if lowest := slices.Min(last.Samples); lowest >= 0 {
		t.Errorf("end-diastolic flow is still %.0f ml/min at eight times the resistance", lowest)
	}
}

func TestBrainSparingLowersCerebralPulsatility(t *testing.T) {
	_, _, normal := waves(t, nil)
	_, _, dilated := waves(t, signals{"brain.resistance": 4})
	between(t, "the pulsatility, as a share", dilated.Pulsatility/normal.Pulsatility, 0.4, 0.8)
}

func TestAnyLivingFetusHasAPulseThatObeysOhm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(name string, low, high float64) float64 {
			return rapid.OneOf(rapid.Just(low), rapid.Just(high), rapid.Float64Range(low, high)).Draw(t, name)
		}
		arterial := draw("arterial", 15, 80)
		s := signals{
			"fetus.hr": draw("rate", 30, 240), "fetus.map": arterial,
			"fetus.venous_pressure": draw("venous", 0, 10), "placenta.pressure": arterial * draw("villous", 0.1, 0.9),
			"body.resistance": draw("body", 1.5, 20), "brain.resistance": draw("brain", 3.5, 60),
			"cord.resistance": draw("cord", 3, 500),
		}
		pressure, umbilical, cerebral := waves(t, s)
		cord := 60 * (arterial - s["placenta.pressure"]) / s["cord.resistance"]
		brain := 60 * (arterial - s["fetus.venous_pressure"]) / s["brain.resistance"]
		between(t, "the pressure", pressure.Mean, 0.99*arterial, 1.01*arterial)
		between(t, "the umbilical flow", umbilical.Mean, 0.97*cord-0.1, 1.03*cord+0.1)
		between(t, "the cerebral flow", cerebral.Mean, 0.97*brain, 1.03*brain)
	})
}

func TestAnImpossibleMomentIsRefused(t *testing.T) {
	for want, s := range map[string]signals{
		"no value for fetus.hr":   {"fetus.hr": math.NaN()},
		"fetus.hr is 0":           {"fetus.hr": 0},
		"body.resistance is +Inf": {"body.resistance": math.Inf(1)},
		"circulation has failed":  {"fetus.map": 2},
	} {
		if _, err := CloseUp(resting(s)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func BenchmarkCloseUp(b *testing.B) {
	for b.Loop() {
		waves(b, nil)
	}
}
