package likeness

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/internal/signal/spectrum"
)

var bands = []spectrum.Band{{0.04, 0.08}, {0.08, 0.15}, {0.15, 0.4}, {0.4, 1.5}}

// recording is half an hour of a heart rate, without contractions.
func recording(rate func(t float64) float64) trace.CTG {
	c := trace.CTG{FHR: make(trace.Signal, 1800*trace.Hz), Toco: make(trace.Signal, 1800*trace.Hz)}
	for i := range c.FHR {
		c.FHR[i] = rate(float64(i) / trace.Hz)
	}
	return c
}

// imitate runs a scenario made of a recording's likeness.
func imitate(t *testing.T, c trace.CTG) (trace.CTG, error) {
	t.Helper()
	l, err := Fit(c)
	if err != nil {
		return trace.CTG{}, err
	}
	scenario, err := engine.Load("like.scn", []byte("scenario \"Like\"\nduration 40m\nseed 1\n"+l.Lines()))
	if err != nil {
		t.Fatalf("%v\n%s", err, l.Lines())
	}
	run, err := scenario.Simulate(engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return trace.CTG{FHR: run.Channel("fhr").Values(), Toco: run.Channel("toco").Values()}, nil
}

// powers is the R-R power in each band, away from events and artefacts.
func powers(c trace.CTG) (power []float64) {
	rate := steady(c.FHR, ctg.Analyse(c, ctg.Options{}))
	for _, band := range bands {
		power = append(power, float64(spectrum.Measure(spectrum.FromRate(rate), spectrum.Options{LF: band}).LF))
	}
	return power
}

func TestTheSimulationHasTheRecordingsSpectrum(t *testing.T) {
	for name, made := range map[string]struct{ baseline, hz, size float64 }{
		"slow waves": {120, 0.06, 10}, "quick waves": {155, 0.25, 4}, "breathing": {140, 0.8, 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			noise, waves := portable.NewStream(1, name), portable.BandPass(made.hz, 1.5, trace.Hz)
			drift := portable.NewDrift(noise, 20)
			original := recording(func(float64) float64 {
				return made.baseline + made.size*waves.Step(noise.Normal()) + 2*drift.Step(noise.Normal())
			})
			// None of signal loss, a deceleration or the mother's pulse may be taken for variability.
			spoiled := recording(func(at float64) float64 {
				switch {
				case math.Mod(at, 300) > 290:
					return trace.Gap()
				case at > 400 && at < 480:
					return 75 + noise.Gaussian(0, 3)
				}
				return original.FHR[int(at*trace.Hz)] - 30*portable.Smooth(math.Abs(at-1000), 30, 10)
			})
			copied, err := imitate(t, spoiled)
			if err != nil {
				t.Fatal(err)
			}
			want := powers(original)
			for i, got := range powers(copied) {
				if ratio := got / want[i]; !(ratio > 1/1.5 && ratio < 1.5) {
					t.Errorf("%v Hz: %.2f ms², want %.2f", bands[i], got, want[i])
				}
			}
			if got := float64(ctg.Analyse(copied, ctg.Options{}).Baseline); math.Abs(got-made.baseline) > 5 {
				t.Errorf("baseline %v, want %v", got, made.baseline)
			}
		})
	}
}

func TestRealRecordingsAreResembled(t *testing.T) {
	t.Parallel()
	folder := os.Getenv("PARTUS_DATA")
	if folder == "" {
		t.Skip("PARTUS_DATA is not set")
	}
	headers, _ := filepath.Glob(filepath.Join(folder, "ctu-uhb", "*.hea"))
	misses := make([][]float64, len(bands))
	for i := 0; i < len(headers); i += 12 {
		original, err := signalfile.ReadCTG(headers[i], signalfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		copied, err := imitate(t, original)
		want := powers(original)
		if err != nil || math.IsNaN(want[0]) {
			continue
		}
		for b, got := range powers(copied) {
			misses[b] = append(misses[b], max(got/want[b], want[b]/got))
		}
	}
	for b, factors := range misses {
		if len(factors) < 15 {
			t.Fatalf("only %d recordings could be compared", len(factors))
		}
		t.Logf("%v Hz, %d recordings: out by a factor of %.2f at the median, %.2f at worst", bands[b], len(factors),
			quantile.Median(factors), slices.Max(factors))
		if !(quantile.Median(factors) < 1.5) {
			t.Errorf("%v Hz: too far out", bands[b])
		}
	}
}

func TestARecordingWithTooLittleSignalIsRefused(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]trace.CTG{
		"empty":         {},
		"lost":          recording(func(float64) float64 { return trace.Gap() }),
		"mostly lost":   recording(func(at float64) float64 { return []float64{140, trace.Gap()}[min(1, int(at/30))] }),
		"a lost minute": {FHR: slices.Repeat(trace.Signal{trace.Gap()}, 60*trace.Hz)},
	} {
		if _, err := Fit(c); err == nil || !strings.Contains(err.Error(), "the recording ") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAMinuteIsEnoughForTheQuickBands(t *testing.T) {
	t.Parallel()
	noise := portable.NewStream(1, "a minute")
	drift := portable.NewDrift(noise, 6)
	whole := recording(func(float64) float64 { return 140 + 3*drift.Step(noise.Normal()) })
	copied, err := imitate(t, trace.CTG{FHR: whole.FHR.Between(0, 60), Toco: whole.Toco.Between(0, 60)})
	if err != nil {
		t.Fatal(err)
	}
	got, want := powers(copied), powers(whole)
	for i := 2; i < len(bands); i++ {
		if ratio := got[i] / want[i]; !(ratio > 0.5 && ratio < 2) {
			t.Errorf("%v Hz: %.2f ms², want %.2f", bands[i], got[i], want[i])
		}
	}
}

func TestAFlatLineGivesAFlatLikeness(t *testing.T) {
	t.Parallel()
	copied, err := imitate(t, recording(func(float64) float64 { return 140 }))
	if band := ctg.Analyse(copied, ctg.Options{}).Variability; err != nil || !(band < 3) {
		t.Errorf("variability %v, error %v", band, err)
	}
}
