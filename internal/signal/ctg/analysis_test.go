package ctg

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

func near[N ~float64](t *testing.T, name string, got N, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", name, got, want, tolerance)
	}
}

func TestFeaturesOfAPlainTrace(t *testing.T) {
	s := steady(40, 137, 12).labour(150, 0, noDip)
	for _, middle := range []float64{400, 1000, 1700} {
		bump(s.FHR, middle, 45, 15, 22)
	}
	a := s.analyse()
	near(t, "baseline", a.Baseline, 137, 1)
	near(t, "variability", a.Variability, 12, 2)
	near(t, "contractions", a.Contractions, 4, 0)
	if accelerations := eventsOf(a, Acceleration); len(accelerations) != 3 || len(eventsOf(a, Deceleration)) > 0 || a.Tachysystole {
		t.Errorf("events: %+v", a.Events)
	}
	first := eventsOf(a, Contraction)[0]
	near(t, "peak", first.Peak, 90, 1)
	near(t, "height", first.Height, 50, 3)
	near(t, "length", first.End-first.Start, 70, 10)
}

func TestEachTypeOfDecelerationIsFoundAndMeasured(t *testing.T) {
	for _, c := range []struct {
		kind string
		band float64
		dip
	}{
		{Early, 8, earlyDip},
		{Early, 8, dip{lag: 9, length: 60, flank: 30, depth: 24}},
		{Late, 8, lateDip},
		{Late, 8, dip{lag: 30, length: 100, flank: 45, depth: 55}},
		{Late, 3, dip{lag: 35, length: 80, flank: 40, depth: 12}},
		{Variable, 10, variableDip},
		{Variable, 10, dip{lag: 30, length: 40, flank: 10, depth: 45}},
		{Variable, 10, dip{lag: 0, length: 30, flank: 8, depth: 25}},
	} {
		found := eventsOf(steady(30, 140, c.band).labour(180, 0, c.dip).analyse(), Deceleration)
		if len(found) != 10 {
			t.Errorf("%+v: found %d of 10", c, len(found))
		}
		for _, d := range found {
			if d.Type != c.kind || d.Lag == nil {
				t.Fatalf("%+v: read as %+v", c, d)
			}
			near(t, c.kind+" lag", *d.Lag, c.lag, 6)
			near(t, c.kind+" depth", d.Depth, c.depth, c.band)
		}
	}
}

func TestALoneDecelerationNeedsNoToco(t *testing.T) {
	for _, d := range []dip{{length: 40, flank: 10, depth: 30}, {length: 60, flank: 30, depth: 30}, {length: 25, flank: 3, depth: 40}} {
		s := steady(20, 140, 10)
		bump(s.FHR, 600, d.length, d.flank, -d.depth)
		a := Analyse(trace.CTG{FHR: s.FHR}, Options{})
		if len(a.Events) != 1 || a.Events[0].Type != Variable || a.Contractions.Known() || a.FIGO != "normal" {
			t.Errorf("%+v: %s, %v contractions, %+v", d, a.FIGO, a.Contractions, a.Events)
		}
	}
}

func TestADecelerationEndsAtTheLevelItLeft(t *testing.T) {
	s := steady(40, 135, 8).fall(15*minute, 4*minute, 65)
	bump(s.FHR, 39*minute, 40*minute, 3*minute, 25) // the tachycardia that follows
	if found := eventsOf(s.analyse(), Deceleration); len(found) != 1 || math.Abs(found[0].End-found[0].Start-4*minute) > 20 {
		t.Errorf("%+v", found)
	}
}

func TestADecelerationEndsWhereTheRateSettlesAtALowerBaseline(t *testing.T) {
	s := steady(40, 160, 8).show(22*minute, hour, func(rate float64) float64 { return rate - 25 })
	a := s.fall(20*minute, 2*minute+15, 75).analyse()
	if found := eventsOf(a, Deceleration); len(found) != 1 || found[0].End-found[0].Start > 3*minute || a.FIGO != "normal" {
		t.Errorf("%s, %+v", a.FIGO, found)
	}
}

func TestADriftingBaselineIsNoEvent(t *testing.T) {
	for _, perMinute := range []float64{-3, -1.5, -0.5, 0.5, 1.5} {
		s := steady(90, 140-math.Copysign(15, perMinute), 8)
		for i := range s.FHR {
			s.FHR[i] += min(max(perMinute*max(0, float64(i)/trace.Hz/minute-20), -30), 30)
		}
		a := s.analyse()
		if timeline := a.Guidelines[0].Timeline; len(timeline) != 2 || len(eventsOf(a, Deceleration)) > 0 {
			t.Errorf("%v bpm a minute: %+v, %+v", perMinute, timeline, a.Events)
		}
		near(t, "the last baseline", a.BaselineTrace[len(s.FHR)-1], 140+math.Copysign(15, perMinute), 2)
	}
}

func TestAStepOfTheBaselineIsNoEventAtAnyTime(t *testing.T) {
	for _, step := range [][2]float64{{150, 120}, {158, 124}, {135, 115}, {120, 145}} {
		s := steady(50, step[0], 9).labour(180, 0, noDip)
		a := s.show(25*minute, hour, func(rate float64) float64 { return rate - step[0] + step[1] }).analyse()
		if events := len(a.Events) - len(eventsOf(a, Contraction)); events > 0 {
			t.Errorf("%v: %+v", step, a.Events)
		}
		for _, v := range a.Guidelines[:2] {
			if len(v.Timeline) != 2 || v.Concern != 0 {
				t.Errorf("%v: %s has the classes %+v", step, v.Title, v.Timeline)
			}
		}
		near(t, "the baseline 2 min before", a.BaselineTrace[23*minute*trace.Hz], step[0], 3)
		near(t, "the baseline 3 min after", a.BaselineTrace[28*minute*trace.Hz], step[1], 3)
	}
}

func TestTheBaselineLiesAboveDecelerationsThatFillMostOfTheTime(t *testing.T) {
	for _, d := range []dip{{10, 100, 15, 70}, {10, 100, 15, 35}, {30, 120, 60, 30}, {10, 120, 20, 60}, {30, 105, 20, 20}} {
		a := steady(40, 155, 8).labour(150, 0, d).analyse()
		near(t, fmt.Sprint("the baseline with ", d), a.Baseline, 155, 4)
		if up, down := len(eventsOf(a, Acceleration)), len(eventsOf(a, Deceleration)); up > 0 || down != 16 {
			t.Errorf("%+v: %d accelerations, and %d of 16 decelerations", d, up, down)
		}
	}
}

func TestAnOvershootBetweenTwoDecelerationsIsNoAcceleration(t *testing.T) {
	s := steady(30, 125, 8).fall(20*minute, 90, 50).fall(23*minute, 90, 50)
	bump(s.FHR, 22*minute+15, 90, 12, 35)
	if a := s.analyse(); len(eventsOf(a, Acceleration)) > 0 || len(eventsOf(a, Deceleration)) != 2 {
		t.Errorf("%+v", a.Events)
	}
}

func TestOneDipAfterAContractionIsNotLateInAnAcceleratingBaby(t *testing.T) {
	s := steady(40, 140, 14).labour(180, 36, lateDip)
	bump(s.FHR, 30*minute, 50, 15, 25)
	if a := s.analyse(); len(eventsOf(a, Deceleration)) != 1 || a.NICE != "normal" {
		t.Errorf("%+v", a.Guidelines[2].Reasons)
	}
}

func TestReasonsFollowTheTraceWithinAClass(t *testing.T) {
	period := steady(40, 165, 10).drift(16).analyse().Guidelines[0].Timeline[1]
	if len(period.Later) == 0 {
		t.Fatalf("%+v", period)
	}
	var first, last float64
	_, _ = fmt.Sscanf(period.Reasons[0], "baseline %f", &first)
	_, _ = fmt.Sscanf(period.Later[len(period.Later)-1].Reasons[0], "baseline %f", &last)
	near(t, "the baseline cited at 10 min", first, 169, 2)
	near(t, "the baseline cited at 40 min", last, 181, 3)
}

func TestDecelerationsThatAClassCitesFromBeforeTheSpanAreListed(t *testing.T) {
	a := Analyse(steady(50, 140, 10).fall(5*minute, minute, 40).fall(25*minute, 4*minute, 50).CTG, Options{From: 45 * minute})
	if a.NICE != "pathological" || len(a.Events) != 0 || len(a.Earlier) != 1 || a.Earlier[0].Type != Prolonged {
		t.Errorf("%s, %+v, %+v", a.NICE, a.Events, a.Earlier)
	}
}

func TestSmallerAccelerationsCountBefore32Weeks(t *testing.T) {
	s := steady(20, 150, 2)
	bump(s.FHR, 600, 20, 5, 12)
	for gestation, want := range map[float64]int{0: 0, 28: 1, 32: 0} {
		s.Gestation = gestation
		if got := len(Analyse(s.CTG, Options{}).Events); got != want {
			t.Errorf("at %v weeks: %d accelerations", gestation, got)
		}
	}
}

func TestArtefactsAreNoEvents(t *testing.T) {
	a := steady(30, 115, 8).
		show(300, 45, func(rate float64) float64 { return rate / 2 }).
		show(600, 45, func(rate float64) float64 { return rate * 2 }).
		show(900, 12, func(float64) float64 { return 82 }). // the mother
		show(1100, 1, func(float64) float64 { return 190 }).
		show(1300, 90, func(float64) float64 { return 0 }).analyse()
	near(t, "artefact", a.Artefact, (45+45+12+1)/1800.0, 0.001)
	near(t, "signal loss", a.SignalLoss, 90/1800.0, 0.001)
	if len(a.Events) > 0 || a.FIGO != "normal" || !slices.Contains(a.Episodes, Episode{SignalLoss, 1300, 1390}) {
		t.Errorf("%s, %+v, %+v", a.FIGO, a.Events, a.Episodes)
	}
}

func TestTheMothersPulseIsNoDeceleration(t *testing.T) {
	for _, c := range []struct{ baby, mother, length, gap float64 }{
		{140, 95, 40, 0}, {140, 95, 90, 6}, {140, 105, 60, 20}, {175, 118, 4 * minute, 2},
	} {
		s := steady(30, c.baby, 8).show(20*minute, c.length, func(rate float64) float64 { return rate - c.baby + c.mother })
		if a := s.show(20*minute-c.gap, c.gap, lost).show(20*minute+c.length, c.gap, lost).analyse(); len(a.Events) > 0 {
			t.Errorf("%+v: %+v", c, a.Events)
		}
	}
}

func TestADecelerationSurvivesBrokenSignal(t *testing.T) {
	deep := func() sketch { return steady(30, 140, 8).fall(20*minute, 80, 60) }
	for name, s := range map[string]sketch{
		"the fall lost":   deep().show(20*minute, 15, lost),
		"the return lost": deep().show(21*minute+5, 15, lost),
		"the floor lost":  deep().show(20*minute+20, 40, lost),
		"both flanks cut": deep().show(20*minute+7, 2, lost).show(21*minute+12, 2, lost),
	} {
		if a := s.analyse(); len(a.Events) != 1 || a.Events[0].Kind != Deceleration {
			t.Errorf("%s: %+v", name, a.Events)
		}
	}
}

func TestADipJustPastTheGuidelinesLimitsCountsOnASmoothTrace(t *testing.T) {
	for depth, want := range map[float64]int{13: 0, 18: 1} {
		s := steady(20, 140, 3)
		bump(s.FHR, 600, 28, 4, -depth)
		if got := s.analyse().Events; len(got) != want {
			t.Errorf("%v bpm: %+v", depth, got)
		}
	}
}

func TestFrequentAccelerationsDoNotLiftTheBaseline(t *testing.T) {
	a := steady(40, 130, 8).labour(120, 0, dip{length: 70, flank: 25, depth: -16}).analyse()
	near(t, "the baseline", a.Baseline, 130, 1)
	if got := len(eventsOf(a, Acceleration)); got != 19 {
		t.Errorf("%d of 19 accelerations", got)
	}
}

func TestARunOfDeepDecelerationsCountsWhileItIsInTheLast30Minutes(t *testing.T) {
	// Four of the five contractions from 19 to 32 min bring one, which is never half of those in 30 min.
	run := func(depth float64) sketch {
		s := steady(60, 140, 8).labour(180, 0, noDip)
		for _, peak := range []float64{19.5, 22.5, 28.5, 31.5} {
			s.fall(peak*minute-20, 50, depth)
		}
		return s
	}
	for _, c := range []struct {
		depth, at float64
		want      string
	}{{50, 34, "suspicious"}, {50, 48, "suspicious"}, {50, 56, "normal"}, {18, 34, "suspicious"}, {18, 48, "normal"}} {
		if got := run(c.depth).watch(c.at * minute).FIGO; got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestARestlessTocoDoesNotHideFrequentDecelerations(t *testing.T) {
	s := steady(40, 140, 8).labour(70, 0, noDip)
	for start := 100.0; start < 38*minute; start += 4 * minute {
		s.fall(start, 80, 22)
	}
	if a := s.analyse(); a.FIGO != "suspicious" {
		t.Errorf("%s, %v", a.FIGO, a.Guidelines[0].Reasons)
	}
}

func TestASuddenBradycardiaIsNoArtefact(t *testing.T) {
	for _, floor := range []float64{70, 90} { // the first is half the baseline
		a := steady(30, 140, 8).show(20*minute, 6*minute, func(rate float64) float64 { return rate - 140 + floor }).analyse()
		if len(a.Events) != 1 || a.Events[0].Type != Prolonged || a.FIGO != "pathological" {
			t.Errorf("at %v: %s, %+v", floor, a.FIGO, a.Events)
		}
	}
}

func TestDawesRedmanVariationOfAlternatingEpochs(t *testing.T) {
	s := steady(20, 0, 0)
	for i := range s.FHR {
		s.FHR[i] = 60000 / (420 + 8*float64(i/15%2))
	}
	a := s.fall(10*minute, minute, 50).analyse() // which is left out
	near(t, "STV", a.STV, 8, 0.01)
	near(t, "LTV", a.LTV, 8, 0.01)
}

func TestEpisodes(t *testing.T) {
	var c trace.CTG
	for _, part := range []sketch{
		steady(30, 135, 14), steady(25, 135, 5), steady(20, 135, 2).oscillate(4, 12), steady(20, 135, 34),
		steady(30, 135, 14).labour(90, 0, noDip),
	} {
		c.FHR, c.Toco = append(c.FHR, part.FHR...), append(c.Toco, part.Toco...)
	}
	got := Analyse(c, Options{}).Episodes
	for _, want := range []Episode{
		{ActiveSleep, 0, 30}, {QuietSleep, 30, 55}, {Sinusoidal, 55, 75}, {Saltatory, 75, 95}, {Tachysystole, 98, 122},
	} {
		if !slices.ContainsFunc(got, func(e Episode) bool {
			return e.Kind == want.Kind && math.Abs(e.Start/minute-want.Start) <= 4 && math.Abs(e.End/minute-want.End) <= 4
		}) {
			t.Errorf("no %v (in minutes) among %v", want, got)
		}
	}
}

func TestOnlyThreeToFiveCyclesAMinuteAreSinusoidal(t *testing.T) {
	for perMinute, want := range map[float64]bool{2: false, 2.5: false, 3: true, 3.7: true, 4.6: true, 5: true, 6: false, 8: false} {
		if got := steady(22, 140, 2).oscillate(perMinute, 12).analyse().NICHD == "III"; got != want {
			t.Errorf("%v cycles a minute: sinusoidal is %v", perMinute, got)
		}
	}
}

func TestAShortBreakDoesNotEndASinusoid(t *testing.T) {
	for name, interrupt := range map[string]func(s sketch, at float64) sketch{
		"signal loss":        func(s sketch, at float64) sketch { return s.show(at, 80, lost) },
		"the mother's pulse": func(s sketch, at float64) sketch { return s.show(at, 80, func(x float64) float64 { return 70 + x/20 }) },
		"a deceleration":     func(s sketch, at float64) sketch { return s.fall(at, 80, 50) },
	} {
		for at := 24.0 * minute; at < 25*minute; at += 10 {
			a := interrupt(steady(35, 140, 2).oscillate(4, 12), at).analyse()
			if nice := a.Guidelines[2].Timeline; a.FIGO != "pathological" || nice[len(nice)-1].Start > at {
				t.Errorf("%s at %v s: FIGO %s, NICE %+v", name, at, a.FIGO, nice)
			}
		}
	}
}

func TestSnatchesOfAWaveAmongSignalLossAreNoSinusoid(t *testing.T) {
	s := steady(41, 140, 10)
	wave := steady(3, 140, 2).oscillate(4, 12)
	for _, at := range []float64{30 * minute, 38 * minute} {
		copy(s.FHR.Between(at, hour), wave.FHR)
	}
	if a := s.show(33*minute, 5*minute, lost).analyse(); a.NICE != "normal" {
		t.Errorf("%+v", a.Guidelines[2])
	}
}

func TestWhatCannotBeReadIsNeverNormal(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for name, s := range map[string]sketch{
		"empty":           {},
		"short":           steady(5, 140, 10),
		"flat":            steady(60, 140, 0),
		"stuck":           steady(60, 140, 10).show(45*minute, hour, func(float64) float64 { return 141 }),
		"all lost":        steady(60, 140, 10).show(0, hour, lost),
		"all zero":        steady(60, 0, 0),
		"lost at the end": steady(60, 140, 10).show(50*minute, hour, lost),
		"mostly lost":     steady(60, 140, 10).show(25*minute, 30*minute, lost),
		"noise":           steady(60, 0, 0).show(0, hour, func(float64) float64 { return 500 * random.Float64() }),
	} {
		for _, v := range s.analyse().Guidelines {
			if v.Class != Uninterpretable || len(v.Reasons) == 0 {
				t.Errorf("%s: %s says %s, %v", name, v.Title, v.Class, v.Reasons)
			}
		}
	}
}

func TestASpanHasItsOwnNumbersAndTheHistoryBeforeIt(t *testing.T) {
	s := steady(80, 140, 3).fall(10*minute, minute, 40).fall(57*minute, minute, 40).fall(70*minute, minute, 40)
	a := Analyse(s.CTG, Options{From: 55 * minute, To: hour})
	if a.FIGO != "pathological" || len(a.Events) != 1 {
		t.Errorf("%s, %+v", a.FIGO, a.Events)
	}
	if got := a.Guidelines[0].Timeline; len(got) != 1 || got[0].Start != 55*minute || got[0].End != hour {
		t.Errorf("timeline %+v", got)
	}
}

func TestAnyTraceGivesAnOrderlyAnalysis(t *testing.T) {
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, -5, 30, 250, 1e300}
	rapid.Check(t, func(t *rapid.T) {
		s := steady(rapid.IntRange(0, 30).Draw(t, "minutes"), rapid.Float64Range(40, 240).Draw(t, "baseline"), 0).oscillate(3.3, 9)
		for range rapid.IntRange(0, 12).Draw(t, "changes") {
			signal := []trace.Signal{s.FHR, s.FHR, s.Toco}[rapid.IntRange(0, 2).Draw(t, "signal")]
			at, length := rapid.Float64Range(0, s.Seconds()).Draw(t, "at"), rapid.Float64Range(1, 800).Draw(t, "length")
			if rapid.Bool().Draw(t, "smooth") {
				bump(signal, at, length, 10, rapid.Float64Range(-90, 90).Draw(t, "size"))
			} else {
				copy(signal.Between(at, at+length), slices.Repeat([]float64{rapid.SampledFrom(odd).Draw(t, "value")}, 3200))
			}
		}
		a := Analyse(s.CTG, Options{From: rapid.Float64Range(-9, 900).Draw(t, "from"), To: rapid.Float64Range(-9, 3000).Draw(t, "to")})
		if _, err := json.Marshal(a); err != nil {
			t.Fatal(err)
		}
		for _, kind := range []string{Acceleration, Deceleration, Contraction} {
			previous := Event{}
			for _, e := range eventsOf(a, kind) {
				if e.Start < previous.End-1 || e.Peak < e.Start || e.End < e.Peak || e.End > a.To {
					t.Fatalf("%+v after %+v", e, previous)
				}
				previous = e
			}
		}
		// What was counted by any moment is still listed at the end.
		w := NewWatcher(0)
		for i, rate := range s.FHR.Between(0, a.To) {
			if w.Push(rate, s.Toco[i]); i%(minute*trace.Hz) != 0 {
				continue
			}
			for _, d := range w.findings.decelerations(30 * minute) {
				if !slices.ContainsFunc(slices.Concat(a.Earlier, eventsOf(a, Deceleration)), func(e Event) bool {
					return e.Start < float64(d.end) && e.End > float64(d.start) && (e.Type == d.kind || mayBeLate(d) || d.ongoing && d.kind != Prolonged)
				}) {
					t.Fatalf("%+v was counted at %d s, and the list is %+v", d, w.now(), a.Events)
				}
			}
		}
		if timeline := a.Guidelines[0].Timeline; timeline[0].Start != a.From || timeline[len(timeline)-1].End != a.To {
			t.Fatalf("the timeline %+v does not cover %v to %v", timeline, a.From, a.To)
		}
	})
}

func TestCoupledContractionsOfOneHeightPartAtTheTroughBetweenThem(t *testing.T) {
	s := steady(10, 140, 0)
	for i := range s.Toco {
		// Peaks at 4:00 and 5:00, both cut off at the toco's ceiling.
		at := float64(i) / trace.Hz
		s.Toco[i] = min(100, 10+130*math.Exp(-(at-240)*(at-240)/400)+130*math.Exp(-(at-300)*(at-300)/400))
	}
	found := eventsOf(Analyse(s.CTG, Options{}), Contraction)
	if len(found) != 2 || found[0].End != found[1].Start || math.Abs(found[0].End-270) > 4 {
		t.Errorf("%+v", found)
	}
}
