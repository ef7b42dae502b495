package labour

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

// docs/mother.md gives the source of each range in these tests, and says which are from memory.

func TestHerVitalSignsInAnOrdinaryLabour(t *testing.T) {
	t.Parallel()
	w := admit(11, nil).wait(20)
	// Green et al. 2020: 121/78 and 97 %.
	within(t, "systolic", w.usual("mother.systolic"), 117, 125)
	within(t, "diastolic", w.usual("mother.diastolic"), 73, 82)
	within(t, "saturation", w.usual("mother.spo2"), 96, 99)
	within(t, "breaths between contractions", w.lowest("mother.respiration"), 14, 22)
	within(t, "breaths in one", w.highest("mother.respiration"), 22, 30)
	within(t, "rise of systolic in one", w.highest("mother.systolic")-w.lowest("mother.systolic"), 10, 25)
	within(t, "harm", w.last("mother.harm"), 0, 0.1)
	// PMID 22313165: 123 while pushing.
	within(t, "pulse while pushing", w.do("push").wait(10).highest("mother.hr"), 113, 133)
}

func TestHerOwnPressureIsWhatSheReadsAndLeavesTheBabyAlone(t *testing.T) {
	t.Parallel()
	flow := admit(12, given{"uterus.rate": 0}).wait(1).last("uterus.flow")
	for _, systolic := range []float64{95, 150, 172, 220} {
		w := admit(12, given{"mother.pressure": systolic, "uterus.rate": 0}).wait(1)
		within(t, "systolic", w.last("mother.systolic"), systolic-4, systolic+1)
		within(t, "uterine flow", w.last("uterus.flow"), 0.98*flow, 1.02*flow)
	}
}

func TestShockFollowsTheBloodThatIsLost(t *testing.T) {
	t.Parallel()
	w := admit(13, given{"uterus.rate": 0, "mother.bleeding": 100})
	for _, c := range []struct{ lost, pulse, systolic float64 }{
		{500, 88, 118}, {1000, 98, 112}, {1500, 108, 102}, {2000, 120, 90}, {3000, 140, 70},
	} {
		for w.mother.lost < c.lost && w.now() < 60 {
			w.wait(0.1)
		}
		within(t, "pulse", w.last("mother.hr"), c.pulse-8, c.pulse+8)
		within(t, "systolic", w.last("mother.systolic"), c.systolic-8, c.systolic+8)
	}
	w.waitFor("mother.arrest")
	within(t, "blood lost when her heart stops", w.last("mother.blood_loss"), 3200, 4500)
	w.do("cpr", "ventilate", "left_lateral").wait(4)
	within(t, "compressions alone do not restart an empty heart soon", w.when("mother.revived"), never, never)
}

func TestApnoeaEndsInBradycardiaArrestAndDeath(t *testing.T) {
	t.Parallel()
	w := admit(14, nil).with("mother.breathing", 0).wait(30)
	within(t, "saturation under 90", w.falls("mother.spo2", 90), 0.5, 1)
	within(t, "pulse under 60", w.falls("mother.hr", 60), 2, 4)
	within(t, "arrest", w.when("mother.arrest"), 5, 10)
	within(t, "death", w.when("mother.death"), 12, 22)
	if !w.ended || w.last("mother.state") != deceased || w.last("mother.harm") != 100 || w.last("mother.systolic") != 0 {
		t.Errorf("her death does not end the run, or does not show: %v", w.chart[len(w.chart)-1])
	}

	// McClelland et al. 2008: 292 s after breathing oxygen, and less in labour.
	w = admit(14, nil).do("oxygen").wait(5).with("mother.breathing", 0).wait(8)
	within(t, "saturation under 90 after oxygen", w.falls("mother.spo2", 90)-5, 3, 6)

	w = admit(14, nil).with("mother.breathing", 0).wait(2).do("oxygen").wait(10)
	within(t, "arrest, with a mask that she does not breathe from", w.when("mother.arrest"), 5, 10)
	w = admit(14, nil).with("mother.breathing", 0).wait(2).do("ventilate").wait(15)
	within(t, "saturation, ventilated", w.last("mother.spo2"), 98, 100)
	within(t, "arrest, ventilated", w.when("mother.arrest"), never, never)
	within(t, "the baby's rate, ventilated", w.usual("fetus.hr"), 120, 165)
}

func TestResuscitationNeedsCompressionsAndIsHelpedByAirTiltAndBirth(t *testing.T) {
	t.Parallel()
	collapse := func(actions ...string) *ward {
		return admit(15, given{"birth.ends_case": 0}).do("cardiac_arrest").wait(0.5).do(actions...)
	}
	revived := func(w *ward) float64 { return w.wait(20).when("mother.revived") }
	within(t, "without compressions", revived(collapse("ventilate", "left_lateral")), never, never)
	within(t, "flat on her back", revived(collapse("cpr", "ventilate")), 15, never)
	tilted := revived(collapse("cpr", "ventilate", "left_lateral"))
	within(t, "with the uterus pushed aside", tilted, 5, 10)
	within(t, "but not ventilated", revived(collapse("cpr", "left_lateral")), tilted+1, never)
	within(t, "and the baby born by 4 minutes", revived(collapse("cpr", "ventilate", "left_lateral").give("deliver", 210)),
		4, tilted-0.25)
	within(t, "flat, with the baby born at 5", revived(collapse("cpr", "ventilate").give("deliver", 270)), 5, 11)

	w := admit(15, nil).with("mother.breathing", 0).waitFor("mother.arrest").wait(0.5)
	began := w.now()
	within(t, "after an arrest for want of air", revived(w.do("cpr", "ventilate", "left_lateral"))-began, 1, 5)
	within(t, "systolic afterwards", w.usual("mother.systolic"), 100, 130)
}

func TestACaseCanStopShortOfADeath(t *testing.T) {
	t.Parallel()
	for _, cause := range []string{"mother.breathing", "placenta.function"} {
		w := admit(16, given{"death.allowed": 0}).with(cause, 0).wait(90)
		if !w.report("case.stopped").Ends || w.mother.dead || w.baby.dead {
			t.Errorf("with %s at 0, the run did not stop before a death: %v", cause, w.told)
		}
	}
}

func TestAFitBringsADecelerationFromWhichBothRecover(t *testing.T) {
	t.Parallel()
	w := admit(17, given{"fetus.sleep": activeSleep}).do("seizure").wait(25)
	within(t, "its length", w.when("mother.fit"), 1, 2)
	within(t, "her lowest saturation", w.lowest("mother.spo2"), 40, 80)
	within(t, "minutes before she is alert", w.now()-w.under("mother.consciousness", drowsy), 10, 17)
	within(t, "minutes that the baby is under 110", w.under("fetus.hr", 110), 2, 10)
	within(t, "its rate afterwards", w.usual("fetus.hr"), 125, 170)
	within(t, "its pH afterwards", w.last("fetus.ph"), 7.25, 7.35)
}

func TestMagnesiumPreventsFits(t *testing.T) {
	t.Parallel()
	fits := func(actions ...string) (n float64) {
		for _, r := range admit(18, given{"mother.eclampsia": 1}).wait(4).do(actions...).wait(36).told {
			n += oneIf(r.Name == "mother.fit") * r.Value
		}
		return n
	}
	within(t, "untreated", fits(), 4, 4)
	within(t, "with labetalol", fits("labetalol"), 4, 4)
	within(t, "with magnesium after the first", fits("magnesium"), 1, 1)
}

func TestSepsisAnswersAntibioticsAndFluidButNotParacetamol(t *testing.T) {
	t.Parallel()
	septic := func() *ward { return admit(19, given{"mother.sepsis": 0.9}).wait(5) }
	w := septic()
	within(t, "temperature", w.last("mother.thermometer"), 38, 40)
	within(t, "pulse", w.lowest("mother.hr"), 110, 140)
	within(t, "breaths", w.lowest("mother.respiration"), 22, 30)
	left := w.wait(55).usual("mother.systolic")
	within(t, "systolic after an hour", left, 65, 90)
	within(t, "with antibiotics", septic().do("antibiotics").wait(55).usual("mother.systolic"), 105, 125)
	within(t, "with 2 litres", septic().give("fluid_bolus", 2000).wait(55).usual("mother.systolic"), left+5, left+25)
	within(t, "with paracetamol", septic().do("antipyretic").wait(55).usual("mother.systolic"), left-2, left+2)
}

func TestAnAbruptionShowsOnTheTocoFirstAndTerbutalineMakesItWorse(t *testing.T) {
	t.Parallel()
	w := admit(20, given{"uterus.rate": 3})
	crowded := never
	for w.now() < 25 {
		w.with("placenta.abruption", 0.45*w.now()/25).wait(0.1)
		if w.uterus.drive.Rate > 5 {
			crowded = min(crowded, w.now())
		}
	}
	within(t, "minutes from crowded contractions to a rate under 110", w.falls("fetus.hr", 110)-crowded, 4, 20)
	within(t, "tone", w.uterus.tone, 30, 45)

	for _, share := range []float64{0.2, 0.4, 0.6} {
		separated := func() *ward { return admit(20, nil).with("placenta.abruption", share).wait(4) }
		left, relaxed := separated().wait(25), separated().do("tocolysis").wait(25)
		within(t, "terbutaline: pH", relaxed.last("fetus.ph")-left.last("fetus.ph"), -0.08, 0.015)
		within(t, "terbutaline: blood lost", relaxed.last("mother.blood_loss")/left.last("mother.blood_loss"), 1.2, 1.7)
	}
}

func TestAScarShowsOnTheTraceBeforeItTears(t *testing.T) {
	t.Parallel()
	w := admit(21, nil).with("uterus.rupture", 0.1).wait(10)
	within(t, "minutes under 115", w.under("fetus.hr", 115), 0.7, 5)
	within(t, "the lowest rate", w.lowest("fetus.hr"), 60, 100)
	within(t, "tone", w.uterus.tone, 15, 20)
	w.with("uterus.rupture", 1).wait(15)
	within(t, "once it tears: the baby's rate", w.usual("fetus.hr"), 30, 80)
	within(t, "contractions", w.mean("uterus.pressure", 20, 25), 0, 16)
	within(t, "her pulse", w.usual("mother.hr"), 105, 140)
}

func TestSheKeepsCountOfHerBloodWhateverIsDone(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		w := admit(1, given{
			"mother.bleeding": rapid.Float64Range(0, 700).Draw(t, "bleeding"),
			"mother.sepsis":   rapid.Float64Range(0, 1).Draw(t, "sepsis"),
			"mother.kidneys":  0,
		})
		fluid, units := rapid.Float64Range(100, 6000).Draw(t, "fluid"), rapid.Float64Range(1, 20).Draw(t, "units")
		w.give("fluid_bolus", fluid).give("transfuse", units).wait(2)
		m, care := &w.mother, &w.treatment
		in := fluid - float64(care.bag) + 300*units - float64(care.bloodBag)
		if gained := m.volume + m.lost + m.oedema + m.leaked - in - 7000; math.Abs(gained) > 1e-6 {
			t.Fatalf("she has gained %v ml", gained)
		}
	})
}
