package labour

import (
	"math"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

func TestAWellBabyHasAGoodApgarScore(t *testing.T) {
	t.Parallel()
	w := admit(1, nil).give("deliver", 60).wait(2)
	within(t, "at 1 minute", w.report("birth.apgar_1").Value, 8, 9)
	within(t, "at 5 minutes", w.report("birth.apgar_5").Value, 9, 10)
}

// A healthy woman at term has 102 to 144 over 62 to 95 (Green et al. 2020).
func TestSystolicIsTheHigherPressure(t *testing.T) {
	t.Parallel()
	w := admit(1, given{"uterus.rate": 0}).wait(1)
	within(t, "systolic", w.last("mother.systolic"), 102, 144)
	within(t, "diastolic", w.last("mother.diastolic"), 62, 95)
}

func TestADeadBabyStaysDeadAndShowsNoHeartbeat(t *testing.T) {
	t.Parallel()
	w := admit(2, given{"uterus.rate": 0, "monitor.quality": 1}).with("cord.occlusion", 1)
	for !w.baby.dying() && w.now() < 60 {
		w.wait(0.1)
	}
	warned := w.now()
	within(t, "heart rate when it is dying", w.last("fetus.hr"), 25, 60)
	for !w.baby.dead && w.now() < 60 && !w.ended {
		w.wait(0.1)
	}
	within(t, "minutes of warning", w.now()-warned, 1, 5)

	died := len(w.paper.FHR) + trace.Hz
	ph := w.wait(0.1).last("fetus.ph")
	within(t, "pH at death", ph, 6.55, 6.85)
	w.ended = false
	w.with("cord.occlusion", 0).do("atropine", "scalp_electrode", "scalp_stimulation").wait(10)
	if slices.ContainsFunc(w.paper.FHR[died:], func(x float64) bool { return !trace.IsGap(x) }) {
		t.Error("the monitor shows a heart rate")
	}
	within(t, "pH ten minutes later", w.last("fetus.ph"), ph, ph)
	first, fifth := w.baby.apgar()
	if got := [...]float64{w.last("fetus.hr"), w.last("fetus.movement"), w.last("fetus.exhaustion"), first, fifth}; got != [...]float64{0, 0, 1, 0, 0} {
		t.Errorf("heart rate, movement, exhaustion and Apgar scores are %v", got)
	}
}

func TestNoBabyLivesOnAtAPHUnderSixAndAHalf(t *testing.T) {
	t.Parallel()
	for _, problem := range []string{"abruption", "rupture", "bradycardia", "prolapse"} {
		w := admit(6, nil).cause(problem, 1).wait(90)
		within(t, problem+": the lowest pH", w.lowest("fetus.ph"), 6.5, 6.85)
		within(t, problem+": heart rate", w.last("fetus.hr"), 0, 0)
	}
}

func TestAfterTheBirthTheHeartRateIsUnknownAndTheGasesStand(t *testing.T) {
	t.Parallel()
	w := admit(1, given{"birth.ends_case": 0, "cord.occlusion": 0.9}).give("deliver", 120).wait(2.1)
	ph := w.last("fetus.ph")
	if w.wait(5); !math.IsNaN(w.last("fhr")) || !math.IsNaN(w.last("fetus.hr")) || w.last("fetus.ph") != ph {
		t.Errorf("fhr %v, fetus.hr %v, and the pH has gone from %v to %v", w.last("fhr"), w.last("fetus.hr"), ph, w.last("fetus.ph"))
	}
}

func TestEachSeedIsADifferentBabyUnlessTheAverageIsAskedFor(t *testing.T) {
	t.Parallel()
	if a, b := admit(1, nil).baby.nature, admit(2, nil).baby.nature; a == b {
		t.Errorf("two seeds are both %+v", a)
	}
	if got := admit(1, given{"fetus.individuality": 0}).baby.nature; got != (nature{1, 1, 1, 1, 1, 1}) {
		t.Errorf("the average baby is %+v", got)
	}
}

// A second baby on the same mother needs only its own parameters and seed.
func TestATwinHasItsOwnFate(t *testing.T) {
	t.Parallel()
	w := admit(1, given{"uterus.rate": 0})
	own, twin := w.set.fetalParameters, &baby{}
	twin.start(w.patient, &own, 2)
	own.cordOcclusion = 1
	for range 120 * trace.Hz {
		w.Step(w.parameters)
		twin.draw()
		twin.live()
		twin.count()
	}
	within(t, "the twin whose cord is closed", twin.heartRate, 50, 80)
	within(t, "the other", w.baby.heartRate, 110, 170)
}

// However poor a placenta has long been, a poorer one must never be better.
func TestAdaptationNeverRewardsAWorsePlacenta(t *testing.T) {
	t.Parallel()
	before := math.Inf(1)
	for function := 0.6; function > 0.1; function -= 0.04 {
		ph := admit(1, given{"placenta.function": function, "uterus.rate": 0}).wait(20).last("fetus.ph")
		if ph >= before {
			t.Errorf("at %.2f the pH is %.3f, and with a better placenta %.3f", function, ph, before)
		}
		before = ph
	}
}

// A terminal bradycardia is smooth, although every contraction still pinches the cord.
func TestADyingHeartDoesNotLeapBetweenContractions(t *testing.T) {
	for seed := range uint64(3) {
		w := admit(seed, nil).cause("rupture", 1).waitFor("fetus.death")
		rate, leap := w.between("fetus.hr", w.now()-15, w.now()-1), 0.0
		for i := 10; i < len(rate); i++ {
			leap = max(leap, rate[i]-rate[i-10])
		}
		within(t, "minutes to death", w.when("fetus.death"), 20, 59)
		within(t, "the greatest rise in 10 s, in its last quarter of an hour", leap, 0, 10)
	}
}
