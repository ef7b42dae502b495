package monitor

import (
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/signal/spectrum"
)

// The figures here are those of the first stage in the CTU-UHB database (Chudáček 2014), which a
// quality of 0.5 stands for.

type recording struct {
	truth     []Truth
	fhr, toco []float64
}

var labours = sync.OnceValue(func() (all [][]Truth) {
	for seed := range uint64(60) {
		all = append(all, labour(seed, 125+float64(seed%7)*5, 60))
	}
	return all
})

func hospital(source, machine float64) func() []recording {
	return sync.OnceValue(func() (all []recording) {
		parameters := settings(map[int]float64{quality: 0.5, fhrSource: source, resolution: machine})
		for seed, truth := range labours() {
			fhr, toco := record(newMonitor(uint64(seed)), parameters, truth)
			all = append(all, recording{truth, fhr, toco})
		}
		return all
	})
}

var dopplerRecordings, scalpRecordings = hospital(doppler, fine), hospital(scalp, coarse)

func median(all []recording, of func(recording) float64) float64 {
	var values []float64
	for _, r := range all {
		values = append(values, of(r))
	}
	return quantile.Median(values)
}

func within(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if t.Logf("%s: %.3f", what, got); !(got >= low && got <= high) {
		t.Errorf("%s: want %v to %v", what, low, high)
	}
}

func TestTheRateMovesInQuartersAndMostSamplesRepeat(t *testing.T) {
	repeats := func(r recording) float64 {
		if share(r.fhr, func(_ int, v float64) bool { return math.Mod(v, 0.25) > 0 }) > 0 {
			t.Error("a rate is no multiple of 0.25")
		}
		return share(r.fhr[1:], func(i int, v float64) bool { return v == r.fhr[i] }) / (1 - share(r.fhr, lost))
	}
	within(t, "Doppler", median(dopplerRecordings(), repeats), 0.51, 0.59)
	within(t, "scalp", median(scalpRecordings(), repeats), 0.51, 0.59)
}

func TestMedianSignalLoss(t *testing.T) {
	loss := func(r recording) float64 { return share(r.fhr, lost) }
	within(t, "Doppler", median(dopplerRecordings(), loss), 0.14, 0.22)
	within(t, "scalp", median(scalpRecordings(), loss), 0.03, 0.09)
}

func TestLossComesInBursts(t *testing.T) {
	// Gaps that came independently would have a variance of their count equal to its mean.
	dispersion := func(r recording) float64 {
		var sum, squares float64
		for part := range slices.Chunk(r.fhr, 2*minute) {
			n := share(part[1:], func(i int, v float64) bool { return lost(i, v) && !lost(i, part[i]) }) * (2*minute - 1)
			sum, squares = sum+n, squares+n*n
		}
		return squares/sum - sum/30
	}
	within(t, "variance over mean of the gaps in 2 minutes", median(dopplerRecordings(), dispersion), 1.8, 8)
}

func TestQualityScalesTheLoss(t *testing.T) {
	var losses []float64
	for _, q := range []float64{0.9, 0.7, 0.5, 0.3, 0} {
		loss := 0.0
		for seed, truth := range labours()[:10] {
			fhr, _ := record(newMonitor(uint64(seed)), settings(map[int]float64{quality: q}), truth)
			loss += share(fhr, lost) / 10
		}
		losses = append(losses, loss)
	}
	if !slices.IsSorted(losses) || losses[0] > 0.02 || losses[4] < 0.35 {
		t.Errorf("from good to bad, the loss is %.3f", losses)
	}
}

func TestOnlyADopplerHalvesDoublesAndHearsTheMother(t *testing.T) {
	// stretches counts the recordings that show a multiple of the fetal rate, or hers, for 2 s on end.
	stretches := func(all []recording, rate func(Truth) float64) (n float64) {
		for _, r := range all {
			run := 0
			for i, v := range r.fhr {
				if run++; !(math.Abs(v/rate(r.truth[i])-1) < 0.03) {
					run = 0
				}
				if run == 8 {
					n++
					break
				}
			}
		}
		return n / float64(len(all))
	}
	half := func(t Truth) float64 { return t.FetalRate / 2 }
	hers := func(t Truth) float64 { return t.MaternalRate }
	within(t, "Doppler recordings with halving", stretches(dopplerRecordings(), half), 0.5, 1)
	within(t, "Doppler recordings with her pulse", stretches(dopplerRecordings(), hers), 0.5, 1)
	within(t, "scalp recordings with halving", stretches(scalpRecordings(), half), 0, 0)

	var slow []recording
	for seed := range uint64(10) {
		truth := labour(seed, 75, 30)
		fhr, _ := record(newMonitor(seed), settings(map[int]float64{quality: 0.5}), truth)
		slow = append(slow, recording{truth: truth, fhr: fhr})
	}
	within(t, "bradycardias with doubling", stretches(slow, func(t Truth) float64 { return 2 * t.FetalRate }), 0.5, 1)
}

func TestTheTocoStepsAndClips(t *testing.T) {
	for _, machine := range []struct {
		all           []recording
		step, ceiling float64
	}{{dopplerRecordings(), 0.5, 127.5}, {scalpRecordings(), 1, 100}} {
		var atFloor, atCeiling, onOddStep float64
		for _, r := range machine.all {
			for i, v := range r.toco {
				if v < 0 || v > machine.ceiling || math.Mod(v, machine.step) != 0 {
					t.Fatalf("the toco shows %v", v)
				}
				switch {
				case v == 0 && !lost(i, r.fhr[i]):
					atFloor++
				case v == machine.ceiling:
					atCeiling++
				case math.Mod(v, 2*machine.step) != 0:
					onOddStep++
				}
			}
		}
		if min(atFloor, atCeiling, onOddStep) < 500 {
			t.Errorf("%v samples at 0, %v at %v and %v on an odd step", atFloor, atCeiling, machine.ceiling, onOddStep)
		}
	}
}

func TestABeltDriftsAndACatheterDoesNot(t *testing.T) {
	// drift is the range, over the 10-minute parts of a recording, of the mean reading at rest.
	drift := func(r recording) float64 {
		var levels []float64
		for from := 0; from < len(r.toco); from += 10 * minute {
			var sum, n float64
			for i := from; i < from+10*minute; i++ {
				if r.truth[i].Pressure == r.truth[i].Tone && !lost(i, r.fhr[i]) {
					sum, n = sum+r.toco[i], n+1
				}
			}
			if n > 0 {
				levels = append(levels, sum/n)
			}
		}
		return slices.Max(levels) - slices.Min(levels)
	}
	within(t, "belt", median(dopplerRecordings(), drift), 8, 40)

	var catheter []recording
	for seed, truth := range labours()[:9] {
		fhr, toco := record(newMonitor(uint64(seed)), settings(map[int]float64{quality: 0.5, tocoSource: internal}), truth)
		catheter = append(catheter, recording{truth, fhr, toco})
	}
	within(t, "catheter", median(catheter, drift), 0, 1.5)
	within(t, "share of a catheter's readings within 3 mmHg", median(catheter, func(r recording) float64 {
		return share(r.toco, func(i int, v float64) bool { return math.Abs(v-r.truth[i].Pressure) < 3 || lost(i, r.fhr[i]) })
	}), 0.85, 1)
}

// stepPower is that of a toco's steps within a band, by a plain Fourier sum over 50-second parts.
func stepPower(toco []float64, low, high float64) (sum float64) {
	for part := range slices.Chunk(toco, 200) {
		for hz := low; hz < high; hz += 0.02 {
			var re, im float64
			for i := 1; i < len(part); i++ {
				sin, cos := math.Sincos(2 * math.Pi * hz * float64(i) / 4)
				re, im = re+cos*(part[i]-part[i-1]), im+sin*(part[i]-part[i-1])
			}
			sum += re*re + im*im
		}
	}
	return sum
}

// In CTU-UHB the power of the toco's steps at 0.3 Hz is about a third of that at 0.5 Hz on the fine
// machines, and two or three times it on the coarse ones.
func TestOnlyAFineMachineFiltersOutBreathing(t *testing.T) {
	ratio := func(r recording) float64 {
		toco := r.toco[:10*minute]
		return stepPower(toco, 0.25, 0.34) / stepPower(toco, 0.45, 0.54)
	}
	within(t, "fine", median(dopplerRecordings(), ratio), 0.15, 0.7)
	within(t, "coarse", median(scalpRecordings(), ratio), 1.5, 6)
}

func TestATocoIsResetOnlyInALaxRecording(t *testing.T) {
	tense := slices.Repeat([]Truth{{FetalRate: 140, MaternalRate: 88, Pressure: 90, Tone: 90}}, 60*minute)
	resets := func(q float64) (n float64) {
		for seed := range uint64(20) {
			_, toco := record(newMonitor(seed), settings(map[int]float64{quality: q, resolution: coarse}), tense)
			for i := 1; i < len(toco); i++ {
				if toco[i-1] > 50 && toco[i] > 0 && toco[i] < 10 {
					n++
					break
				}
			}
		}
		return n
	}
	within(t, "hours of 20 with a reset, at a quality of 0.75", resets(0.75), 0, 0)
	within(t, "at 0.5", resets(0.5), 10, 20)
}

func TestAWholeMachineShowsWholeBeats(t *testing.T) {
	fhr, _ := record(newMonitor(1), settings(map[int]float64{resolution: whole}), labours()[0])
	within(t, "share of whole rates", share(fhr, func(_ int, v float64) bool { return math.Mod(v, 1) == 0 }), 0.95, 1)
	within(t, "share of fractions", share(fhr, func(_ int, v float64) bool { return math.Mod(v, 1) > 0 }), 0, 0)
}

func TestAFineDopplerLosesALeapingHeart(t *testing.T) {
	// gaps counts those in a heart that swings by 8 bpm every 4 s, in leaps or smoothly.
	gaps := func(shape func(sine float64) float64) (n float64) {
		truth := make([]Truth, 10*minute)
		for i := range truth {
			truth[i] = Truth{FetalRate: 140 + 4*shape(math.Sin(float64(i)*math.Pi/16)), MaternalRate: 88}
		}
		for seed := range uint64(20) {
			fhr, _ := record(newMonitor(seed), settings(map[int]float64{quality: 0.5}), truth)
			for i := 1; i < len(fhr); i++ {
				if math.IsNaN(fhr[i]) && !math.IsNaN(fhr[i-1]) {
					n++
				}
			}
		}
		return n
	}
	leaping, smooth := gaps(func(x float64) float64 { return math.Copysign(1, x) }), gaps(func(x float64) float64 { return x })
	within(t, "gaps with leaps over gaps without", leaping/smooth, 1.2, math.Inf(1))
}

func TestTheTocoCarriesBreathingAndMovement(t *testing.T) {
	still := Truth{FetalRate: 140, MaternalRate: 88, Pressure: 40, Tone: 40}
	moving := still
	moving.MaternalMovement = 1
	power := func(seed uint64, truth Truth, machine, low, high float64) float64 {
		_, toco := record(newMonitor(seed), settings(map[int]float64{quality: 0.75, resolution: machine}), slices.Repeat([]Truth{truth}, 1000))
		return stepPower(toco, low, high)
	}
	breathing, moved := 0.0, 0.0
	for seed := range uint64(20) {
		if power(seed, still, coarse, 0.2, 0.6) > power(seed, still, coarse, 0.7, 1.1) {
			breathing++
		}
		if power(seed, moving, fine, 0.02, 0.2) > 10*power(seed, still, fine, 0.02, 0.2) {
			moved++
		}
	}
	within(t, "mothers of 20 whose ripple lies at 12 to 36 breaths a minute", breathing, 16, 20)
	within(t, "mothers of 20 whose movement shows", moved, 16, 20)
}

func TestAGoodElectrodeKeepsTheSpectrum(t *testing.T) {
	for seed, truth := range labours()[:3] {
		measure := func(source float64) float64 {
			fhr, _ := record(newMonitor(uint64(seed)), settings(map[int]float64{fhrSource: source}), truth)
			return float64(spectrum.Measure(spectrum.FromRate(fhr), spectrum.Options{}).LF)
		}
		within(t, "LF power shown over LF power there", measure(scalp)/measure(ideal), 0.9, 1.1)
	}
}
