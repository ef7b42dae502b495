package monitor

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/evidence/allocations"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/contraction"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

const minute = 240 // ticks

func values(constants []model.Constant) []float64 {
	return (&model.Catalogue{Constants: constants}).Defaults(0).Constants
}

// settings are the default parameters with some changed.
func settings(changes map[int]float64) []float64 {
	parameters := (&model.Catalogue{Parameters: Parameters}).Defaults(0).Parameters
	for i, v := range changes {
		parameters[i] = v
	}
	return parameters
}

// labour is a plain stand-in for a model: a variable heart rate that dips with each contraction.
func labour(seed uint64, baseline float64, minutes int) []Truth {
	rhythm := contraction.New(seed, values(contraction.Constants))
	stream := portable.NewStream(seed, "test")
	slow, fast := portable.NewDrift(stream, 60), portable.NewDrift(stream, 8)
	smooth := portable.LowPass(0.3, portable.Butterworth, 4)
	truth := make([]Truth, minutes*minute)
	for i := range truth {
		pressure := rhythm.Step(contraction.Drive{Rate: 4, Strength: 55, Duration: 80, Irregularity: 1})
		rate := baseline + smooth.Step(4*slow.Step(stream.Normal())+2*fast.Step(stream.Normal())) - 0.3*pressure
		rate += 0.4 * stream.Normal() // from beat to beat
		truth[i] = Truth{FetalRate: rate, MaternalRate: 88, Pressure: 15 + pressure, Tone: 15}
	}
	return truth
}

func record(m *Monitor, parameters []float64, truth []Truth) (fhr, toco []float64) {
	for _, now := range truth {
		m.Step(parameters, now)
		fhr, toco = append(fhr, m.FHR()), append(toco, m.Toco())
	}
	return fhr, toco
}

func newMonitor(seed uint64) *Monitor { return New(seed, values(Constants)) }

// share is the part of x for which is holds.
func share(x []float64, is func(i int, v float64) bool) float64 {
	n := 0
	for i, v := range x {
		if is(i, v) {
			n++
		}
	}
	return float64(n) / float64(len(x))
}

func lost(_ int, v float64) bool { return math.IsNaN(v) }

func same(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
}

func TestIdealShowsTheTruth(t *testing.T) {
	truth := labour(1, 140, 10)
	fhr, _ := record(newMonitor(1), settings(map[int]float64{fhrSource: ideal, quality: 0, maternalPulse: 1}), truth)
	for i, v := range fhr {
		if v != truth[i].FetalRate {
			t.Fatalf("tick %d shows %v, want %v", i, v, truth[i].FetalRate)
		}
	}
}

func TestTheDefaultSignalIsGood(t *testing.T) {
	for seed := range uint64(10) {
		truth := labour(seed, 140, 60)
		fhr, _ := record(newMonitor(seed), settings(nil), truth)
		if near := share(fhr, func(i int, v float64) bool { return math.Abs(v-truth[i].FetalRate) < 5 }); near < 0.96 {
			t.Errorf("seed %d: only %.3f of the samples are within 5 bpm", seed, near)
		}
		if fhr, _ = record(newMonitor(seed), settings(map[int]float64{quality: 1}), truth); share(fhr, lost) > 0 {
			t.Errorf("seed %d: signal is lost at a quality of 1", seed)
		}
	}
}

func TestAnElectrodeCuresALockOnTheMother(t *testing.T) {
	hers := func(_ int, v float64) bool { return math.Abs(v-88) < 3 }
	half := 0.0
	for seed := range uint64(10) {
		truth, m := labour(seed, 140, 60), newMonitor(seed)
		fhr, _ := record(m, settings(map[int]float64{maternalPulse: 0.5}), truth)
		half += share(fhr, hers) / 10

		locked := settings(map[int]float64{maternalPulse: 1})
		if fhr, _ = record(m, locked, truth[:10*minute]); share(fhr, hers) < 0.9 {
			t.Errorf("seed %d: locked on her for only %.2f of the time", seed, share(fhr, hers))
		}
		m.AttachElectrode()
		if fhr, _ = record(m, locked, truth[:10*minute]); share(fhr[8:], hers) > 0 {
			t.Errorf("seed %d: the electrode shows her pulse", seed)
		}
	}
	if math.Abs(half-0.5) > 0.08 {
		t.Errorf("asked for her pulse half of the time, got %.2f", half)
	}
}

func TestNoHeartbeatShowsNothing(t *testing.T) {
	fhr, _ := record(newMonitor(1), settings(map[int]float64{fhrSource: scalp}), slices.Repeat([]Truth{{MaternalRate: 88}}, minute))
	if share(fhr, lost) < 1 {
		t.Error("a rate is shown for a heart that does not beat")
	}
}

func TestASensorThatIsOffShowsNothing(t *testing.T) {
	truth, m := labour(1, 140, 1), newMonitor(1)
	expect := func(when string, changes map[int]float64, fhrLost, tocoLost float64) {
		t.Helper()
		changes[quality] = 1
		if fhr, toco := record(m, settings(changes), truth); share(fhr, lost) != fhrLost || share(toco, lost) != tocoLost {
			t.Errorf("%s: %v of the heart rate is lost and %v of the toco", when, share(fhr, lost), share(toco, lost))
		}
	}
	expect("toco off", map[int]float64{tocoSource: tocoOff}, 0, 1)
	m.AttachElectrode()
	expect("switched off with an electrode on", map[int]float64{fhrSource: fhrOff}, 1, 0)
	m.AttachElectrode()
	expect("an electrode attached after that", map[int]float64{fhrSource: fhrOff}, 0, 0)
	for i := range truth {
		truth[i].Born = true
	}
	expect("after the birth", map[int]float64{fhrSource: ideal}, 1, 0)
	m = newMonitor(1)
	expect("after the birth, with her pulse in the beam", map[int]float64{maternalPulse: 1}, 1, 0)
}

func TestLuckDoesNotDependOnThePatientOrTheSettings(t *testing.T) {
	a, b := newMonitor(5), newMonitor(5)
	record(a, settings(map[int]float64{quality: 0}), labour(1, 90, 20))
	record(b, settings(map[int]float64{fhrSource: ideal, tocoSource: internal, quality: 1}), labour(2, 170, 20))
	streams := func(m *Monitor) []float64 {
		return []float64{m.mother.stream.Float(), m.contact.stream.Float(), m.ratemeter.stream.Float(), m.toco.stream.Float()}
	}
	if !same(streams(a), streams(b)) {
		t.Error("the streams have drawn different amounts")
	}
}

func TestAnySettingsShowOnlyWhatAMonitorCan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := newMonitor(rapid.Uint64().Draw(t, "seed"))
		for range 4 {
			var parameters []float64
			for _, p := range Parameters {
				v := rapid.Float64Range(p.Min, p.Max).Draw(t, p.Name)
				if p.Choices != nil {
					v = math.Round(v)
				}
				parameters = append(parameters, v)
			}
			upTo := func(high float64) float64 { return rapid.Float64Range(0, high).Draw(t, "truth") }
			truth := Truth{upTo(300), upTo(200), upTo(250), upTo(60), upTo(1), upTo(1), upTo(1), false}
			fhr, toco := record(m, parameters, slices.Repeat([]Truth{truth}, minute))
			for i := range fhr {
				if fhr[i] <= 0 || fhr[i] > 300 || toco[i] < 0 || toco[i] > 127.5 || math.IsNaN(toco[i]) != (parameters[tocoSource] == tocoOff) {
					t.Fatalf("shows %v bpm and %v", fhr[i], toco[i])
				}
			}
			if state := m.AppendState(nil); slices.ContainsFunc(state, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
				t.Fatalf("state %v", state)
			}
		}
	})
}

func TestStepDoesNotAllocate(t *testing.T) {
	parameters, truth := settings(map[int]float64{quality: 0.3}), labour(1, 140, 20)
	if n := allocations.Of(func() *Monitor { return newMonitor(1) }, func(m *Monitor) {
		for _, now := range truth {
			m.Step(parameters, now)
		}
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkStep(b *testing.B) {
	m, parameters, truth := newMonitor(1), settings(map[int]float64{quality: 0.5}), labour(1, 140, 60)
	for i := 0; b.Loop(); i++ {
		m.Step(parameters, truth[i%len(truth)])
	}
}
