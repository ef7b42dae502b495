package spectrum

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

func sine(amplitude, hz, t float64) float64 { return amplitude * math.Sin(2*math.Pi*hz*t) }

// threeTones is an R-R interval with a variance of a²/2 at each tone: 200 ms² in the low band,
// 32 between the bands and 18 in the high band.
func threeTones(t float64) float64 {
	return 420 + sine(20, 0.1, t) + sine(8, 0.27, t) + sine(6, 0.6, t)
}

func rateOf(interval func(t float64) float64, seconds int) trace.Signal {
	fhr := make(trace.Signal, seconds*trace.Hz)
	for i := range fhr {
		fhr[i] = 60000 / interval(float64(i)/trace.Hz)
	}
	return fhr
}

// beatsOf places each beat so that the interval it ends is the function's value at that moment.
func beatsOf(interval func(t float64) float64, seconds float64) []float64 {
	beats := []float64{0}
	for last := 0.0; last < seconds; last = beats[len(beats)-1] {
		next := last
		for range 8 {
			next = last + interval(next)/1000
		}
		beats = append(beats, next)
	}
	return beats
}

func near(t *testing.T, name string, got ctg.Number, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", name, got, want, tolerance)
	}
}

func TestTonesOfKnownPower(t *testing.T) {
	for name, series := range map[string]Series{
		"rate":  FromRate(rateOf(threeTones, 600)),
		"beats": FromBeats(beatsOf(threeTones, 600)),
	} {
		s := Measure(series, Options{})
		near(t, name+" LF", s.LF, 200, 2)
		near(t, name+" HF", s.HF, 18, 0.9)
		near(t, name+" total", s.Total, 250, 3)
		near(t, name+" LFn", s.LFn, 0.8, 0.01)
		near(t, name+" HFn", s.HFn, 0.072, 0.004)
		near(t, name+" mean", s.Mean, 420, 1)
	}
}

func TestWhiteNoiseFillsEachBandByItsWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	s := Measure(FromRate(rateOf(func(float64) float64 { return 420 + 4*random.NormFloat64() }, 3600)), Options{})
	const perHz = 4.0 * 4 / (trace.Hz / 2)
	near(t, "LF", s.LF, 0.11*perHz, 0.1)
	near(t, "HF", s.HF, 1.1*perHz, 0.4)
}

func TestPowerIsFollowedOverTime(t *testing.T) {
	series := FromRate(rateOf(func(t float64) float64 {
		if t < 300 {
			return 420 + sine(10, 0.1, t)
		}
		return 420 + sine(10, 0.8, t)
	}, 600))
	windows := Measure(series, Options{}).Windows
	near(t, "first LFn", windows[0].LFn, 1, 0.01)
	near(t, "last HFn", windows[len(windows)-1].HFn, 1, 0.01)
	near(t, "LF of the first half", Measure(series, Options{To: 300}).LF, 50, 1)
	near(t, "LF of the second half", Measure(series, Options{From: 300}).LF, 0, 0.1)
	near(t, "LF of another band", Measure(series, Options{From: 300, LF: Band{0.7, 0.9}}).LF, 50, 1)
}

func TestMissedAndExtraBeatsAreCorrected(t *testing.T) {
	beats := beatsOf(threeTones, 600)
	for k := len(beats) - 50; k > 100; k -= 300 {
		beats = slices.Delete(beats, k, k+1)
		beats = slices.Insert(beats, k-100, beats[k-100]-0.15)
	}
	s := Measure(FromBeats(beats), Options{})
	near(t, "LF", s.LF, 200, 4)
	near(t, "HF", s.HF, 18, 1.5)
	if s.Rejected > 0 {
		t.Errorf("%d windows were rejected", s.Rejected)
	}
}

func TestAWindowIsRejectedFromFivePerCent(t *testing.T) {
	for lost, want := range map[int]int{12: 0, 13: 1} { // of 256 samples
		fhr := rateOf(threeTones, Length)
		for i := range lost {
			fhr[100+i] = trace.Gap()
		}
		if s := Measure(FromRate(fhr), Options{}); s.Rejected != want || s.LF.Known() != (want == 0) {
			t.Errorf("%d samples lost: %d rejected, LF %v", lost, s.Rejected, s.LF)
		}
	}
}

func TestATrueStepIsNoArtefact(t *testing.T) {
	series := FromRate(rateOf(func(t float64) float64 { return threeTones(t) + 200*math.Floor(t/200) }, 400))
	if s := Measure(series, Options{}); s.Rejected > 0 {
		t.Errorf("%d windows were rejected", s.Rejected)
	}
}

func TestTransferOfAKnownGainAndDelay(t *testing.T) {
	beats := beatsOf(func(t float64) float64 { return 420 + 5*sine(2, 0.09, t-3) + 2*sine(1, 0.7, t-0.2) }, 600)
	pressure, noise := make([]float64, len(beats)), make([]float64, len(beats))
	random := rand.New(rand.NewPCG(5, 6))
	for k, at := range beats {
		pressure[k], noise[k] = 55+sine(2, 0.09, at)+sine(1, 0.7, at), random.NormFloat64()
	}
	got := MeasureTransfer(AtBeats(beats, pressure), FromBeats(beats), Options{})
	near(t, "LF gain", got.LF.Gain, 5, 0.05)
	near(t, "LF phase", got.LF.Phase, -3, 0.1)
	near(t, "LF coherence", got.LF.Coherence, 1, 0.01)
	near(t, "HF gain", got.HF.Gain, 2, 0.05)
	near(t, "HF phase", got.HF.Phase, -0.2, 0.01)
	near(t, "coherence with noise", MeasureTransfer(AtBeats(beats, noise), FromBeats(beats), Options{}).LF.Coherence, 0, 0.2)
}

func TestNothingToMeasureIsNull(t *testing.T) {
	flat := FromRate(rateOf(func(float64) float64 { return 421.7 }, 100))
	for _, series := range []Series{FromRate(nil), FromBeats(nil), FromBeats([]float64{1, 200, 400}), FromRate(make(trace.Signal, 999)), flat} {
		text, err := json.Marshal(Measure(series, Options{}))
		if err != nil || !strings.Contains(string(text), `"lf_n":null`) {
			t.Errorf("%s, %v", text, err)
		}
	}
}

func TestAnyBeatsGiveSharesBetweenZeroAndOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		beats := beatsOf(threeTones, 80)
		for range rapid.IntRange(0, 4).Draw(t, "faults") {
			k := rapid.IntRange(1, len(beats)-2).Draw(t, "beat")
			beats[k] = rapid.Float64Range(beats[k-1], beats[k+1]).Draw(t, "time")
		}
		series := FromBeats(beats)
		s := Measure(series, Options{From: rapid.Float64Range(-5, 90).Draw(t, "from")})
		if _, err := json.Marshal([]any{s, MeasureTransfer(series, series, Options{})}); err != nil || s.LFn < 0 || s.HFn < 0 || s.LFn+s.HFn > 1.001 {
			t.Errorf("%+v, %v", s.Power, err)
		}
	})
}
