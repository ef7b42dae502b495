package welfare

import (
	"math"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/model"
)

const minute = ticksPerMinute

// set maps parameters to their values.
type set map[int]float64

// trial is a patient with all that she has shown so far.
type trial struct {
	model.Patient
	settings []float64
	signals  [][]float64
}

func begin(seed uint64, s set) *trial {
	start := Model.Defaults(seed)
	for i, v := range s {
		start.Parameters[i] = v
	}
	return &trial{Model.New(start), start.Parameters, make([][]float64, len(Model.Signals))}
}

// run changes some parameters and goes on for so many minutes.
func (t *trial) run(minutes int, s set) *trial {
	for i, v := range s {
		t.settings[i] = v
	}
	values := make([]float64, len(t.signals))
	for i := range t.signals {
		t.signals[i] = slices.Grow(t.signals[i], minutes*minute)
	}
	for range minutes * minute {
		t.Step(t.settings)
		t.Read(values)
		for i, v := range values {
			t.signals[i] = append(t.signals[i], v)
		}
	}
	return t
}

func (t *trial) between(signal, from, to int) []float64 {
	return t.signals[signal][from*minute : to*minute]
}

func (t *trial) at(signal, minutes int) float64 { return t.signals[signal][minutes*minute-1] }

// first is the minute at which a signal first meets a condition, or infinity.
func (t *trial) first(signal int, is func(float64) bool) float64 {
	if i := slices.IndexFunc(t.signals[signal], is); i >= 0 {
		return float64(i) / float64(minute)
	}
	return math.Inf(1)
}

// kinds lists the decelerations that were drawn, if none overlapped.
func (t *trial) kinds() (drawn []kind) {
	for _, v := range slices.Compact(slices.Clone(t.signals[decelerationSignal])) {
		if kind(v) != none {
			drawn = append(drawn, kind(v))
		}
	}
	return drawn
}

func is(k kind) func(float64) bool           { return func(v float64) bool { return kind(v) == k } }
func above(limit float64) func(float64) bool { return func(v float64) bool { return v > limit } }
func below(limit float64) func(float64) bool { return func(v float64) bool { return v < limit } }

const normalProfile, mildProfile, moderateProfile, severeProfile = 0, 1, 2, 3

func TestWelfareChargesInAContractionAndDischargesAfter(t *testing.T) {
	// With no decelerations the tier stays green, so equation 1 has constant terms and a closed form.
	run := begin(1, set{uterusRate: 0, patternDeceleration: float64(none) + 1})
	run.run(5, set{uterusTone: 50}).run(3, set{uterusTone: 10})
	charged := k.profiles[0].ceiling + (k.profiles[0].floor-k.profiles[0].ceiling)*math.Exp(-300/k.profiles[0].chargeTime)
	rested := k.profiles[0].floor + (charged-k.profiles[0].floor)*math.Exp(-180/k.profiles[0].dischargeTime)
	if a, b := run.at(welfareSignal, 5), run.at(welfareSignal, 8); math.Abs(a-charged) > 1e-3 || math.Abs(b-rested) > 1e-3 {
		t.Errorf("welfare is %.4f and then %.4f, want %.4f and %.4f", a, b, charged, rested)
	}
}

// Two trains of contractions: the first changes the tier and so the equation's terms, the fetus
// has not recovered when the second comes, and that one does more harm.
func TestFigure2(t *testing.T) {
	train, rest := set{uterusRate: 7}, set{uterusRate: 0}
	for seed := range uint64(20) {
		run := begin(seed, set{fetusProfile: moderateProfile, uterusRate: 0}).run(2, nil)
		run.run(14, train).run(8, rest).run(14, train).run(8, rest)
		start, afterFirst, afterSecond := run.at(welfareSignal, 2), run.at(welfareSignal, 24), run.at(welfareSignal, 46)
		first, second := slices.Max(run.between(welfareSignal, 2, 24)), slices.Max(run.between(welfareSignal, 24, 46))
		if !(start < afterFirst && afterFirst < first && first < second && afterFirst < afterSecond && afterSecond < second) {
			t.Errorf("seed %d: welfare goes %.2f, %.2f, %.2f, %.2f, %.2f", seed, start, first, afterFirst, second, afterSecond)
		}
		if a, b := slices.Max(run.between(tierSignal, 2, 24)), slices.Max(run.between(tierSignal, 24, 46)); tier(run.at(tierSignal, 2)) != green || tier(a) == green || b < a {
			t.Errorf("seed %d: the worst tiers are %v and %v", seed, a, b)
		}
	}
}

// A well fetus at 120 bpm, whose three contractions in 20 minutes bring two early decelerations
// and a late one. That is one throw of the dice, so it has to be possible rather than usual.
func TestFigure3(t *testing.T) {
	count, asInThePaper := map[kind]int{}, 0
	for seed := range uint64(300) {
		run := begin(seed, set{fetusBaseline: 120, uterusRate: 1.5}).run(20, nil)
		if worst := slices.Max(run.signals[welfareSignal]); worst > 0.25 || math.Abs(run.at(baselineSignal, 20)-120) > 1 || run.at(variabilitySignal, 20) < 6 {
			t.Errorf("seed %d: the fetus does not stay well", seed)
		}
		drawn := run.kinds()
		for _, k := range drawn {
			count[k]++
		}
		if slices.Sort(drawn); slices.Equal(drawn, []kind{early, early, late}) {
			asInThePaper++
			t.Logf("seed %d gives the paper's course", seed)
		}
	}
	if asInThePaper == 0 || count[early] < 4*count[late] || count[prolonged] > 0 {
		t.Errorf("%d runs as in the paper; decelerations by type: %v", asInThePaper, count)
	}
}

// Moderate asphyxia under a train of contractions: late decelerations, then less variability, then
// a prolonged deceleration that takes the baseline down with it, all in 34 minutes.
func TestFigure4(t *testing.T) {
	inTime := 0
	for seed := range uint64(20) {
		run := begin(seed, set{fetusProfile: moderateProfile, uterusRate: 0}).run(2, nil).run(48, set{uterusRate: 6})
		if run.at(baselineSignal, 2) != 140 || run.at(variabilitySignal, 2) < 6 || tier(run.at(tierSignal, 2)) != green {
			t.Errorf("seed %d: the trace does not start normal", seed)
		}
		course := []float64{
			run.first(decelerationSignal, is(late)), run.first(variabilitySignal, below(5)),
			run.first(decelerationSignal, is(prolonged)), run.first(baselineSignal, below(100)), 50,
		}
		if !slices.IsSorted(course) || tier(run.at(tierSignal, 50)) != red {
			t.Errorf("seed %d: the stages come at minutes %.1f", seed, course[:4])
		}
		if course[3] <= 34 {
			inTime++
		}
	}
	t.Logf("the baseline has fallen by 34 minutes in %d of 20 runs", inTime)
	if inTime < 10 {
		t.Error("that is under half")
	}
}

func TestAWorseProfileDeterioratesSooner(t *testing.T) {
	var mean [4]float64
	for seed := range uint64(20) {
		var minutes []float64
		for profile := severeProfile; profile >= normalProfile; profile-- {
			run := begin(seed, set{fetusProfile: float64(profile), uterusRate: 8})
			for len(run.signals[0]) < 120*minute && math.IsInf(run.first(tierSignal, above(float64(yellow))), 1) {
				run.run(10, nil)
			}
			minutes = append(minutes, run.first(welfareSignal, above(0.55)))
			mean[profile] += minutes[len(minutes)-1] / 20
		}
		if !slices.IsSorted(minutes) || math.IsInf(minutes[3], 1) {
			t.Errorf("seed %d: from severe to normal, welfare passes 0.55 at minutes %.1f", seed, minutes)
		}
	}
	t.Logf("mean minutes, normal to severe: %.1f", mean)
}

func TestAWellFetusToleratesLabour(t *testing.T) {
	for seed := range uint64(10) {
		run := begin(seed, set{uterusRate: 4}).run(120, nil)
		greens := len(slices.DeleteFunc(slices.Clone(run.signals[tierSignal]), above(float64(green))))
		if worst := slices.Max(run.signals[welfareSignal]); worst > 0.35 || greens < 108*minute {
			t.Errorf("seed %d: welfare reaches %.2f, and %d of 120 minutes are green", seed, worst, greens/minute)
		}
	}
}

func TestRestBringsAFetusBackFromRed(t *testing.T) {
	for seed := range uint64(10) {
		run := begin(seed, set{fetusProfile: mildProfile, uterusRate: 8}).run(60, nil).run(40, set{uterusRate: 0})
		if a, b := tier(run.at(tierSignal, 60)), tier(run.at(tierSignal, 100)); a != red || b != green || math.Abs(run.at(baselineSignal, 100)-140) > 2 {
			t.Errorf("seed %d: %s, then %s at %.0f bpm", seed, tierNames[a], tierNames[b], run.at(baselineSignal, 100))
		}
	}
}
