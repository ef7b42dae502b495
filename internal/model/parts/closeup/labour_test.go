package closeup_test

import (
	"math"
	"testing"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/labour"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// moment is one tick of a labour as a run would store it, and its close-up.
type moment struct {
	signals                       []float64
	pressure, umbilical, cerebral model.Wave
}

func (m moment) signal(name string) float64 { return m.signals[labour.Model.Signal(name)] }

type settings map[string]float64

// closeUps takes a close-up every few seconds of a labour that starts at rest, and meets the
// settings that can change 10 s later.
func closeUps(t *testing.T, s settings, seconds, every int) (moments []moment) {
	t.Helper()
	m := labour.Model
	start := m.Defaults(1)
	apply := func(all bool) {
		for name, value := range s {
			if i := m.Parameter(name); all || m.Parameters[i].AtStart {
				start.Parameters[i] = value
			}
		}
	}
	apply(false)
	patient := m.New(start)
	for tick := 1; tick <= seconds*trace.Hz; tick++ {
		apply(tick > 10*trace.Hz)
		if patient.Step(start.Parameters); tick%(every*trace.Hz) != 0 {
			continue
		}
		now := moment{signals: make([]float64, len(m.Signals))}
		patient.Read(now.signals)
		for i, signal := range m.Signals {
			now.signals[i] = math.Round(now.signals[i]/signal.Step) * signal.Step
		}
		c, err := m.CloseUp(now.signal)
		if err != nil {
			t.Fatalf("%v at %d s: %v", s, tick/trace.Hz, err)
		}
		now.pressure, now.umbilical, now.cerebral = c.Waves[0], c.Waves[1], c.Waves[2]
		moments = append(moments, now)
	}
	return moments
}

// With -v this prints the figures of docs/pulse.md.
func TestMeansAreWithinATenthOfTheRuns(t *testing.T) {
	for _, s := range []settings{
		{"uterus.rate": 0},
		{"uterus.strength": 90},
		{"placenta.function": 0.4},
		{"cord.compression": 1},
		{"cord.occlusion": 1},
		{"head.compression": 1},
		{"fetus.gestation": 24},
		{"fetus.gestation": 32, "fetus.growth_restriction": 1},
		{"fetus.gestation": 42, "mother.temperature": 40},
	} {
		worst := 0.0
		for i, m := range closeUps(t, s, 600, 7) {
			for _, w := range []model.Wave{m.pressure, m.umbilical, m.cerebral} {
				// A stored flow of under ten steps is not itself known to a tenth.
				recorded, step := m.signal(w.Name), labour.Model.Signals[labour.Model.Signal(w.Name)].Step
				off := math.Abs(w.Mean-recorded) / max(math.Abs(recorded), 10*step)
				if worst = max(worst, off); !(off <= 0.1) {
					t.Errorf("%v, moment %d: %s is %.1f, and %.1f in the run", s, i, w.Name, w.Mean, recorded)
				}
			}
		}
		t.Logf("%v: at worst %.1f %%", s, 100*worst)
	}
}

func TestCerebralFlowFallsUnderHeadCompression(t *testing.T) {
	atThePeak := func(compression float64) (peak moment) {
		for i, m := range closeUps(t, settings{"head.compression": compression}, 300, 5) {
			if i == 0 || m.signal("uterus.pressure") > peak.signal("uterus.pressure") {
				peak = m
			}
		}
		return peak
	}
	free, squeezed := atThePeak(0).cerebral, atThePeak(1).cerebral
	t.Logf("%.0f ml/min with an index of %.2f, against %.0f and %.2f", squeezed.Mean, squeezed.Pulsatility, free.Mean, free.Pulsatility)
	if squeezed.Mean > 0.75*free.Mean || squeezed.Pulsatility < 1.25*free.Pulsatility {
		t.Error("the flow should fall by a quarter, and the pulsatility rise by as much")
	}
}

func TestGrowthRestrictionRaisesUmbilicalPulsatility(t *testing.T) {
	last := 0.0
	for _, restriction := range []float64{0, 0.5, 1} {
		m := closeUps(t, settings{"fetus.growth_restriction": restriction}, 1, 1)[0]
		t.Logf("a resistance of %.2f gives an index of %.2f", m.signal("cord.resistance"), m.umbilical.Pulsatility)
		if m.umbilical.Pulsatility <= last {
			t.Errorf("the index does not rise with a restriction of %g", restriction)
		}
		last = m.umbilical.Pulsatility
	}
}
