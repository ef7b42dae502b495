package labour

import (
	"strings"
	"testing"
)

const birthReport = "birth.apgar_5"

// untilBorn is the median of the minutes to the birth on three seeds.
func untilBorn(set given, actions ...string) float64 {
	var minutes [3]float64
	for i := range minutes {
		minutes[i] = admit(uint64(51+i), set).do(actions...).wait(240).when(birthReport)
	}
	return max(min(minutes[0], minutes[1]), min(max(minutes[0], minutes[1]), minutes[2]))
}

// Zhang et al. 2010: 36, 12 and 6 minutes, and 66 for a first baby under an epidural.
func TestTheSecondStageLastsAsLongAsItsMedian(t *testing.T) {
	t.Parallel()
	for parity, median := range []float64{36, 12, 6, 6} {
		minutes := untilBorn(given{"cervix.initial_dilation": 10, "mother.parity": float64(parity)})
		within(t, "minutes", minutes, 0.75*median, 1.25*median)
	}
	within(t, "under an epidural", untilBorn(given{"cervix.initial_dilation": 10}, "epidural"), 48, 82)
}

func TestTheCervixFollowsContractionsParityAndObstruction(t *testing.T) {
	t.Parallel()
	gain := func(set given, actions ...string) float64 {
		set["cervix.initial_dilation"] = 6
		return admit(54, set).do(actions...).wait(40).last("cervix.dilation") - 6
	}
	usual := gain(given{})
	within(t, "cm in 40 minutes", usual, 0.8, 1.5) // Zhang et al. 2010: 0.6 h and 0.5 h for these two
	within(t, "a second baby", gain(given{"mother.parity": 1})/usual, 1.1, 1.5)
	within(t, "half obstructed", gain(given{"labour.obstruction": 0.5})/usual, 0.4, 0.55)
	within(t, "obstructed, with oxytocin", gain(given{"labour.obstruction": 1, "oxytocin.rate": 20}), 0, 0)
	within(t, "after terbutaline", gain(given{}, "tocolysis")/usual, 0, 0.4)
	within(t, "after amniotomy", gain(given{}, "amniotomy")/usual, 1.03, 1.2) // Cochrane CD006167: a small gain at most
	within(t, "after a second amniotomy", gain(given{"labour.membranes": rupturedMembranes}, "amniotomy")/usual, 1, 1)

	// Rouse et al. 2001: 1.4 cm an hour once a slow first labour is augmented.
	weak := func(oxytocin float64) given {
		return given{"uterus.rate": 2.5, "uterus.strength": 38, "oxytocin.rate": oxytocin}
	}
	within(t, "weak contractions, cm/h", gain(weak(0))*1.5, 0.1, 0.5)
	within(t, "with oxytocin", gain(weak(10))*1.5, 1, 1.8)
	within(t, "which is then stopped", gain(weak(10), "stop_oxytocin")*1.5, 0.3, 1)
}

func TestLabourStandsStillUnlessTheCaseFollowsIt(t *testing.T) {
	t.Parallel()
	w := admit(55, given{"mother.parity": 3, "mother.pushing": 1}).wait(60)
	within(t, "birth", w.when(birthReport), never, never)
	within(t, "but a woman who pushes can be assisted", w.do("assisted_birth").wait(15).when(birthReport), 69.9, 70.1)
}

func TestAnAssistedBirthNeedsItsPreconditions(t *testing.T) {
	t.Parallel()
	for want, set := range map[string]given{
		"not fully dilated":  {"cervix.initial_dilation": 8},
		"above the spines":   {"cervix.initial_dilation": 10, "labour.obstruction": 1},
		"does not come down": {"cervix.initial_dilation": 10, "labour.obstruction": 0.7, "mother.parity": 2},
		"The baby is born":   {"cervix.initial_dilation": 10, "labour.obstruction": 0.5},
	} {
		w := admit(56, set).wait(3).give("assisted_birth", 60).wait(2)
		if last := w.told[len(w.told)-1]; !strings.Contains(last.Text, want) || last.Ends != w.birth.over {
			t.Errorf("with %v: %+v, want %q", set, last, want)
		}
	}
}

func TestStuckShouldersTakeManoeuvresWhileTheAcidRises(t *testing.T) {
	t.Parallel()
	stuck := func(severity float64) *ward {
		return admit(57, nil).wait(5).with("birth.shoulder_dystocia", severity).do("vaginal_birth")
	}
	w := stuck(0.8).wait(0.1)
	ph := w.last("fetus.ph")
	within(t, "stage", w.last("labour.stage"), headBorn, headBorn)
	// Leung et al. 2011: 0.011 a minute.
	within(t, "fall in pH each minute", (ph-w.give("deliver", 0).wait(8).last("fetus.ph"))/8, 0.007, 0.016)
	within(t, "birth, by a caesarean", w.when(birthReport), never, never)

	freed := func(w *ward) float64 { return w.wait(6).when(birthReport) - 5 }
	within(t, "lightly stuck", freed(stuck(0.3).do("mcroberts")), 0.45, 0.55)
	within(t, "the same manoeuvre again", freed(stuck(0.5).do("mcroberts").wait(1).do("mcroberts")), never, never)
	within(t, "three, one after another", freed(stuck(1).do("mcroberts", "suprapubic_pressure", "posterior_arm")), 1.7, 1.8)
	early := admit(57, given{"birth.shoulder_dystocia": 0.3}).do("mcroberts").wait(5).do("vaginal_birth")
	within(t, "before the head is born", freed(early), never, never)
	within(t, "a caesarean instead", freed(admit(57, given{"birth.shoulder_dystocia": 1}).give("deliver", 360)), 0.9, 1.1)
}

func TestAfterTheBirthSheBleedsUntilTheUterusGrips(t *testing.T) {
	t.Parallel()
	delivered := func(atony float64) *ward {
		return admit(58, given{"birth.ends_case": 0, "uterus.atony": atony}).do("vaginal_birth")
	}
	w := delivered(0).wait(30)
	within(t, "an ordinary loss", w.last("mother.blood_loss"), 300, 500)
	// PMID 27997586: a shock index of 0.52 to 0.89.
	within(t, "shock index", w.usual("mother.hr")/w.usual("mother.systolic"), 0.52, 0.89)
	if w.ended || w.paper.FHR[len(w.paper.FHR)-1] > 0 {
		t.Error("the run has ended, or still shows a fetal heart rate")
	}
	section := admit(58, given{"birth.ends_case": 0, "cervix.initial_dilation": 4}).give("deliver", 0).wait(30)
	within(t, "at a caesarean", section.last("mother.blood_loss"), 500, 1000)

	// The loss in the eighth and ninth minutes of treatment, against that of an ordinary birth.
	excess := func(atony float64, actions ...string) float64 {
		rate := func(w *ward) float64 { return -(w.last("mother.blood_loss") - w.wait(2).last("mother.blood_loss")) / 2 }
		return rate(delivered(atony).wait(1).do(actions...).wait(7)) - rate(delivered(0).wait(8))
	}
	left := excess(0.6)
	within(t, "atony, ml/min", left, 50, 200)
	within(t, "with a uterotonic", excess(0.6, "uterotonic")/left, 0, 0.2)
	within(t, "rubbed once, some minutes ago", excess(0.6, "rub_up")/left, 0.4, 0.9)
	within(t, "with tranexamic acid", excess(0.6, "tranexamic_acid")/left, 0.7, 0.9) // WOMAN: a fifth fewer deaths
	within(t, "with terbutaline", excess(0.6, "tocolysis")/left, 1.1, 1.6)
	within(t, "complete atony, with one uterotonic", excess(1, "uterotonic"), 50, 150)

	within(t, "left alone she dies", delivered(1).wait(60).when("mother.death"), 20, 45)
	w = delivered(1).wait(3).do("rub_up", "uterotonic", "tranexamic_acid").give("fluid_bolus", 1000).wait(5)
	w.do("uterotonic", "transfuse").give("surgical_haemostasis", 600).wait(30)
	within(t, "treated: blood lost", w.last("mother.blood_loss"), 1000, 2200)
	within(t, "treated: harm", w.last("mother.harm"), 0, 10)
}

func TestAUterotonicDropsHerPressureAndHarmsAnUnbornBaby(t *testing.T) {
	t.Parallel()
	w := still(59, given{"birth.ends_case": 0}).do("vaginal_birth").wait(20)
	before := w.meanPressure()
	// PMID 17142825: 5 IU take 8 mmHg off when given slowly, and 27 as a bolus.
	within(t, "fall in mean pressure", before-w.do("uterotonic").wait(2).meanPressure(), 8, 27)
	within(t, "before the birth, minutes under 110", admit(59, nil).do("uterotonic").wait(20).under("fetus.hr", 110), 3, 15)
}

func TestTheDeathOfABabyIsKeptFromTheTeamUntilTheBirth(t *testing.T) {
	t.Parallel()
	w := admit(60, nil).with("cord.occlusion", 1).waitFor("fetus.death")
	if r := w.report("fetus.death"); !r.Hidden || w.ended {
		t.Errorf("the death is told as %+v", r)
	}
	r := w.give("deliver", 0).wait(1).report(birthReport)
	if r.Value != 0 || !strings.Contains(r.Text, "no signs of life") {
		t.Errorf("the birth is told as %+v", r)
	}
}

func TestAnExaminationFindsWhatIsThere(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		set          given
		action, want string
	}{
		{given{"cervix.initial_dilation": 6}, "examine",
			"6 cm dilated. The head is 2 cm above the spines. The membranes are intact."},
		{given{"cervix.initial_dilation": 10}, "examine",
			"fully dilated. The head is at the spines. The waters have broken."},
		{given{"cord.prolapse": 0.5}, "examine", "pulsating loop"},
		{nil, "examine", "No cord"},
		{nil, "feel_abdomen", "about 4 contractions in ten minutes. Between them the uterus is soft."},
		{given{"placenta.abruption": 0.35}, "feel_abdomen", "hard and tender"},
		{given{"uterus.rupture": 1}, "feel_abdomen", "limbs"},
		{given{"mother.vasodilation": 1}, "feel_pulse", "weak"},
		{given{"mother.pressure": 170}, "check_reflexes", "brisk"},
		{given{"mother.bleeding": 300}, "weigh_loss", "300 ml"},
		{given{"placenta.abruption": 1, "mother.bleeding": 100}, "weigh_loss", "100 ml"},
	} {
		w := admit(61, c.set).wait(1).do(c.action).wait(0.1)
		if got := w.told[len(w.told)-1].Text; !strings.Contains(got, c.want) {
			t.Errorf("%s with %v: %q, want %q", c.action, c.set, got, c.want)
		}
	}
}

func TestIntactMembranesBarWhatMustPassThem(t *testing.T) {
	followed := given{"cervix.initial_dilation": 5}
	for _, action := range []string{"scalp_electrode", "scalp_sample", "amnioinfusion"} {
		refused := func(w *ward) bool { return w.do(action).wait(0.1).when("treatment.refused") != never }
		if !refused(admit(1, followed)) {
			t.Errorf("%s passes intact membranes", action)
		}
		if refused(admit(1, followed).do("amniotomy")) || refused(admit(1, nil)) {
			t.Errorf("%s is refused after an amniotomy, or in a case that does not follow the cervix", action)
		}
	}
}

func TestARefusalNamesItsAction(t *testing.T) {
	for _, action := range []string{"assisted_birth", "mcroberts", "cpr", "ventilate", "rub_up", "surgical_haemostasis", "scalp_electrode"} {
		w := admit(1, given{"cervix.initial_dilation": 5}).do("oxygen").wait(0.1).do("oxygen").do(action).do("oxygen").wait(0.1)
		if len(w.told) != 1 || w.told[0].Refuses != 2 {
			t.Errorf("%s at 5 cm, between two other actions: %+v", action, w.told)
		}
	}
}
