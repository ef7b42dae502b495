package labour

import (
	"math"
	"slices"
	"testing"
)

// still leaves out the contractions, so that a vital sign can be read at any moment.
func still(seed uint64, set given) *ward {
	all := given{"uterus.rate": 0}
	for name, value := range set {
		all[name] = value
	}
	return admit(seed, all)
}

func (w *ward) meanPressure() float64 {
	return (w.last("mother.systolic") + 2*w.last("mother.diastolic")) / 3
}

func TestLabetalolLowersHerPressureByItsDose(t *testing.T) {
	t.Parallel()
	severe := func() *ward { return still(31, given{"mother.pressure": 175}).wait(1) }
	before := severe()
	w := severe().do("labetalol").wait(30)
	within(t, "20 mg: fall in systolic", before.last("mother.systolic")-w.last("mother.systolic"), 8, 16)
	within(t, "20 mg: share of the uterine flow", w.last("uterus.flow")/before.last("uterus.flow"), 0.97, 1.02)
	// PMID 3306494: 25.5 mmHg after repeated doses.
	w.give("labetalol", 40).wait(10).give("labetalol", 80).wait(30)
	within(t, "140 mg: fall in mean pressure", before.meanPressure()-w.meanPressure(), 20, 32)
	within(t, "140 mg: pulse", w.usual("mother.hr"), 55, 75)
}

func TestHarmGrowsWithTheHeightOfHerPressure(t *testing.T) {
	t.Parallel()
	harm := func(systolic float64, treat func(*ward)) float64 {
		w := still(41, given{"mother.pressure": systolic})
		treat(w)
		return w.wait(30).last("mother.harm")
	}
	nothing := func(*ward) {}
	left := harm(190, nothing)
	within(t, "at 190 against 172", left/harm(172, nothing), 1.2, 2)
	within(t, "spared by one dose of labetalol", left-harm(190, func(w *ward) { w.do("labetalol") }), 3, 10)
	within(t, "added by four litres", harm(190, func(w *ward) { w.give("fluid_bolus", 4000) })-left, 6, 40)
}

func TestMagnesiumHasALevelAndCalciumHidesIt(t *testing.T) {
	t.Parallel()
	// PMID 26599617: about doubled half an hour after a loading dose, and under 2 on 1 g an hour.
	within(t, "after 5 g", still(32, nil).give("magnesium", 5).wait(30).last("mother.magnesium"), 1.4, 2)
	infused := func(kidneys float64) float64 {
		w := still(32, given{"magnesium.rate": 1, "mother.kidneys": kidneys})
		return w.do("magnesium").wait(240).last("mother.magnesium")
	}
	within(t, "after 4 h at 1 g/h", infused(1), 1.3, 2)
	within(t, "without kidneys", infused(0), infused(1)+0.2, 3)

	w := still(32, given{"magnesium.rate": 40})
	for w.report("examination.reflexes").Text != "Her tendon reflexes are absent." && w.now() < 60 {
		w.do("check_reflexes").wait(0.25)
	}
	within(t, "level at which her reflexes go", w.last("mother.magnesium"), 3.7, 4.9)
	within(t, "her breathing then", w.last("mother.respiration"), 12, 18)
	for w.last("mother.respiration") > 4 && w.now() < 60 {
		w.wait(0.25)
	}
	level := w.last("mother.magnesium")
	within(t, "level at which her breathing fails", level, 5, 7)
	w.do("stop_magnesium", "calcium").wait(5)
	within(t, "breaths after calcium", w.last("mother.respiration"), 12, 18)
	within(t, "level after calcium", w.last("mother.magnesium"), level-0.4, level)
}

func TestNaloxoneWakesHerAndWearsOffFirst(t *testing.T) {
	t.Parallel()
	within(t, "breaths after a usual dose", still(33, nil).do("opioid").wait(20).lowest("mother.respiration"), 14, 16)
	w := still(33, nil).give("opioid", 200).give("opioid", 150).wait(10)
	within(t, "breaths after 350 mg", w.last("mother.respiration"), 3, 8)
	within(t, "consciousness", w.last("mother.consciousness"), unresponsive, unresponsive)
	within(t, "breaths 2 minutes after naloxone", w.do("naloxone").wait(2).last("mother.respiration"), 12, 17)
	within(t, "consciousness after 5", w.wait(3).last("mother.consciousness"), alert, alert)
	best := w.last("mother.respiration")
	within(t, "breaths after 50", w.wait(45).last("mother.respiration"), 10, best-0.5)
}

func TestFluidFloodsHerLungsSoonerInPreEclampsia(t *testing.T) {
	t.Parallel()
	after := func(ml, pressure float64) *ward {
		return still(34, given{"mother.pressure": pressure}).give("fluid_bolus", ml).wait(50)
	}
	within(t, "2 litres", after(2000, 120).lowest("mother.spo2"), 96, 99)
	within(t, "half a litre in pre-eclampsia", after(500, 175).lowest("mother.spo2"), 96, 99)
	for _, w := range []*ward{after(4500, 120), after(2300, 175)} {
		within(t, "flooded: saturation", w.last("mother.spo2"), 70, 92)
		within(t, "flooded: breaths", w.last("mother.respiration"), 25, 40)
	}
}

func TestBloodRaisesHerHaemoglobinAndSalineThinsIt(t *testing.T) {
	t.Parallel()
	bled := func() *ward {
		return still(35, given{"mother.haemoglobin": 8, "mother.bleeding": 200}).wait(8).with("mother.bleeding", 0).wait(1)
	}
	left := bled()
	w := bled().do("transfuse").wait(10)
	within(t, "two units: haemoglobin", w.last("mother.blood_count")-left.last("mother.blood_count"), 1, 2.4)
	within(t, "two units: pulse", w.usual("mother.hr")-left.wait(10).usual("mother.hr"), -20, -7)
	// PMID 2910162: 20 ml/kg took about a seventh off the haematocrit.
	within(t, "saline", still(35, nil).give("fluid_bolus", 1500).wait(15).last("mother.blood_count")/12, 0.82, 0.9)
}

func TestAUsualEpiduralIsMildUnlessSheLiesFlat(t *testing.T) {
	t.Parallel()
	plain, w := admit(36, nil).wait(30), admit(36, nil).do("epidural").wait(30)
	within(t, "lowest systolic", w.lowest("mother.systolic"), 100, 114)
	within(t, "pH", w.last("fetus.ph")-plain.last("fetus.ph"), -0.02, 0.005)
	within(t, "more minutes under 110", w.under("fetus.hr", 110)-plain.under("fetus.hr", 110), -0.5, 0.5)
	within(t, "share of the uterine flow", w.mean("uterus.flow", 10, 30)/plain.mean("uterus.flow", 10, 30), 0.96, 1.02)
	within(t, "harm", w.last("mother.harm"), 0, 1)

	w = admit(36, nil).do("epidural", "supine").wait(8)
	within(t, "flat: systolic", w.usual("mother.systolic"), 60, 85)
	within(t, "flat: the baby's rate", w.usual("fetus.hr"), 60, 110)
	w.do("left_lateral", "fluid_bolus", "vasopressor").wait(8)
	within(t, "treated: systolic", w.usual("mother.systolic"), 105, 135)
	within(t, "treated: the baby's rate", w.usual("fetus.hr"), 120, 170)
}

// NICE NG229 advises neither for the baby's sake, and Raghuraman et al. 2021 found no change in pH with oxygen.
func TestOxygenAndFluidDoNotHelpTheBabyOfAWellMother(t *testing.T) {
	t.Parallel()
	for _, set := range []given{
		{"placenta.function": 0.5}, {"fetus.growth_restriction": 1, "placenta.function": 0.8},
		{"cord.compression": 0.8}, {"oxytocin.rate": 30},
	} {
		troubled := func() *ward { return admit(37, set).wait(10) }
		left := troubled().wait(30).last("fetus.ph")
		within(t, "oxygen", troubled().do("oxygen").wait(30).last("fetus.ph")-left, -0.02, 0.01)
		within(t, "blood", troubled().do("transfuse").wait(30).last("fetus.ph")-left, -0.02, 0.015)
		within(t, "a litre", troubled().give("fluid_bolus", 1000).wait(30).last("fetus.ph")-left, -0.03, 0.01)
	}
}

// In fetal sheep, atropine prevents the first fall in rate but not that of lasting asphyxia.
func TestAtropineHidesShortDecelerationsAndMendsNothing(t *testing.T) {
	t.Parallel()
	for problem, lifts := range map[string][2]float64{
		"bradycardia": {-1, 5}, "prolapse": {-1, 5}, "abruption": {-1, 5},
		"variable_decelerations": {10, 50}, "late_decelerations": {10, 50},
	} {
		begun := func() *ward { return admit(31, nil).cause(problem, 1).wait(4) }
		left := begun().wait(16)
		for _, mg := range []float64{1, 4} {
			w := begun().give("atropine", mg).wait(16)
			within(t, problem+": pH gained", w.last("fetus.ph")-left.last("fetus.ph"), -0.02, 0.002)
			within(t, problem+": bpm gained", w.mean("fetus.hr", 10, 20)-left.mean("fetus.hr", 10, 20), lifts[0], lifts[1])
		}
	}
}

func TestAnAmnioinfusionHelpsOnlyACordThatContractionsSqueeze(t *testing.T) {
	t.Parallel()
	gain := func(problem string, severity int) float64 {
		begun := func() *ward { return admit(32, nil).cause(problem, severity) }
		return begun().do("amnioinfusion").wait(45).mean("fetus.ph", 40, 45) - begun().wait(45).mean("fetus.ph", 40, 45)
	}
	within(t, "cord compression", gain("variable_decelerations", 2), 0.02, 0.15)
	for _, problem := range []string{"rupture", "prolapse", "bradycardia", "late_decelerations"} {
		within(t, problem, gain(problem, 0), -0.001, 0.001)
	}
}

func TestMagnesiumIsAFarWeakerTocolyticThanTerbutaline(t *testing.T) {
	t.Parallel()
	gain := func(drug string) float64 {
		begun := func() *ward { return admit(33, given{"oxytocin.rate": 24}).wait(20) }
		return begun().do(drug).wait(20).mean("fetus.ph", 35, 40) - begun().wait(20).mean("fetus.ph", 35, 40)
	}
	within(t, "its share of terbutaline's gain in pH", gain("magnesium")/gain("tocolysis"), 0, 0.3)
}

func TestAWellWomanGetsUsedToLyingFlatButNotUnderAnEpidural(t *testing.T) {
	t.Parallel()
	w := admit(34, nil).do("supine").wait(120)
	within(t, "minutes under 110 in the first quarter of an hour", float64(len(slices.DeleteFunc(
		w.between("fetus.hr", 0, 15), func(bpm float64) bool { return bpm >= 110 })))/60, 3, 15)
	within(t, "pH after two hours", w.last("fetus.ph"), 7.1, 7.28)
	within(t, "under an epidural, after one", admit(34, nil).do("supine", "epidural").wait(60).last("fetus.ph"), 6.5, 7.05)
}

func TestTheHeadIsLiftedOnlyWhileThereIsACordBelowIt(t *testing.T) {
	t.Parallel()
	labouring := func() *ward { return admit(35, given{"cervix.initial_dilation": 6}) }
	usual := labouring().wait(30).last("cervix.dilation")
	w := labouring().do("elevate_presenting_part").wait(30)
	within(t, "when it is refused", w.when("treatment.refused"), 0, 0)
	within(t, "progress all the same", w.last("cervix.dilation"), usual, usual)
	w = labouring().with("cord.prolapse", 0.8).do("elevate_presenting_part").wait(2).with("cord.prolapse", 0).wait(28)
	within(t, "progress once the cord is back", w.last("cervix.dilation"), usual-0.1, usual)
}

func TestWhatNeedsAnUnbornBabyIsRefusedAfterTheBirth(t *testing.T) {
	t.Parallel()
	for _, action := range words("scalp_stimulation, scalp_sample, scalp_electrode, amnioinfusion, deliver, " +
		"assisted_birth, elevate_presenting_part") {
		w := admit(36, given{"birth.ends_case": 0}).do("vaginal_birth").wait(1).do(action).wait(0.1)
		within(t, action, w.when("treatment.refused"), 1, 1)
	}
}

func TestABirthThatCannotBeVaginalCostsTheBloodOfACaesarean(t *testing.T) {
	t.Parallel()
	lost := func(set given) float64 {
		set["birth.ends_case"] = 0
		return admit(37, set).give("deliver", 0).wait(30).last("mother.blood_loss")
	}
	within(t, "in the first stage", lost(given{}), 500, 1000)
	within(t, "obstructed", lost(given{"cervix.initial_dilation": 10, "labour.obstruction": 1}), 500, 1000)
	within(t, "in the second stage", lost(given{"cervix.initial_dilation": 10}), 300, 500)
}

func TestTooMuchTerbutalineHarmsEvenAWomanWhoseHeartAlreadyRaces(t *testing.T) {
	t.Parallel()
	septic := func() *ward { return admit(38, nil).cause("sepsis", 2).wait(10) }
	within(t, "harm added", septic().give("tocolysis", 1.5).wait(30).last("mother.harm")-septic().wait(30).last("mother.harm"), 3, 30)
}

func TestLiftingAProlapseOnlyBuysTime(t *testing.T) {
	t.Parallel()
	w := admit(38, nil).with("cord.prolapse", 0.9).wait(1).do("elevate_presenting_part")
	within(t, "pH after 20 minutes", w.wait(19).last("fetus.ph"), 7.12, 7.32)
	within(t, "after 90", w.wait(70).last("fetus.ph"), 6, 7.05)
}

// Every drug's range reaches a dose that harms the mother or the baby.
func TestAnOverdoseCanBeGivenAndDoesHarm(t *testing.T) {
	t.Parallel()
	left := admit(39, nil).wait(75)
	for _, a := range actions {
		safe := []string{"naloxone"} // in a woman who has had no opioid
		if a.Max == 0 || a.Unit == "s" || slices.Contains(safe, a.Name) {
			continue
		}
		w := admit(39, nil).give(a.Name, a.Max).wait(75)
		harm, acid := w.last("mother.harm"), left.last("fetus.ph")-w.lowest("fetus.ph")
		if harm < 3 && acid < 0.03 {
			t.Errorf("%v %s of %s harm her by %.1f, and lower the pH by %.3f", a.Max, a.Unit, a.Name, harm, acid)
		}
		if a.Name == "start_oxytocin" {
			continue // a rate, which replaces the last one
		}
		halves := admit(39, nil).give(a.Name, a.Max/2).give(a.Name, a.Max/2).wait(10)
		whole := w.chart[len(halves.chart)-1][Model.Signal("mother.harm")]
		if math.Abs(halves.last("mother.harm")-whole) > 1e-6 {
			t.Errorf("two halves of %s do not add up to the whole", a.Name)
		}
	}
}

func TestWhatOnlyAnEmergencyCallsForIsRefusedBeforeIt(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"cpr", "ventilate", "rub_up", "surgical_haemostasis", "mcroberts", "assisted_birth"} {
		w := admit(40, nil).do(name).wait(0.1)
		if len(w.told) != 1 || w.told[0].Text == "" {
			t.Errorf("%s is answered with %v", name, w.told)
		}
		if left := admit(40, nil).wait(0.1); !slices.Equal(w.appendState(nil), left.appendState(nil)) {
			t.Errorf("%s changed her", name)
		}
	}
}

func TestEveryActionCanBeFound(t *testing.T) {
	t.Parallel()
	for _, a := range Model.Actions {
		if len(a.Synonyms) == 0 || slices.Contains(a.Synonyms, "") || (a.Group == "") != a.Instructor {
			t.Errorf("%s has the group %q and the synonyms %q", a.Name, a.Group, a.Synonyms)
		}
	}
}

// Every guideline gives oxygen to a woman who is bleeding or in shock, so it must not count against her baby.
func TestOxygenForAnIllMotherDoesHerBabyNoHarm(t *testing.T) {
	t.Parallel()
	for _, problem := range []string{"haemorrhage", "abruption", "rupture", "sepsis", "hypotension", "eclampsia"} {
		ill := func() *ward { return admit(37, nil).cause(problem, 1).wait(2) }
		gain := ill().do("oxygen").wait(35).last("fetus.ph") - ill().wait(35).last("fetus.ph")
		within(t, problem, gain, -0.015, 0.05)
	}
}
