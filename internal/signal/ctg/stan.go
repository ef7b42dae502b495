package ctg

// stan is the classification that goes with ST analysis (van der Hout 2010, table 2.1).
var stan = guideline{name: "stan", title: "STAN", classes: []string{"normal", "intermediary", "abnormal", "preterminal"}, apply: applySTAN}

func applySTAN(f *findings, o *objections) {
	const intermediary, abnormal, preterminal = 1, 2, 3
	recent := f.decelerations(20 * minute)
	reactive := func(span int) bool { return f.accelerations(span) > 0 }

	switch {
	case f.baseline > 170:
		o.raise(abnormal, "baseline %.0f bpm, above 170", f.baseline)
	case f.baseline < deepBradycardia:
		o.raise(abnormal, "baseline %.0f bpm, below 100", f.baseline)
	case f.baseline > 150 && f.variability < reducedBelow:
		o.raise(abnormal, "baseline %.0f bpm with reduced variability", f.baseline)
	case f.baseline > 150 || f.baseline < bradycardia:
		o.raise(intermediary, "baseline %.0f bpm, outside 110 to 150", f.baseline)
	}

	switch {
	case f.variability < absentBelow && !reactive(10*minute):
		o.raise(preterminal, "variability below 2 bpm, without accelerations")
	case f.sinusoidalFor >= sinusoidSeen:
		o.raise(abnormal, "sinusoidal pattern")
	case f.reducedFor > hour:
		o.raise(abnormal, "variability below 5 bpm for more than 60 min")
	case f.reducedFor > 40*minute && !reactive(40*minute):
		o.raise(intermediary, "variability below 5 bpm for more than 40 min, without accelerations")
	case f.variability > markedAbove:
		o.raise(intermediary, "saltatory pattern")
	}

	some := func(sort func(deceleration) bool) bool { return count(recent, sort) > 0 }
	switch {
	case some(func(d deceleration) bool { return isProlonged(d) && d.level < 100 }):
		o.raise(abnormal, "below 100 bpm for more than 3 min")
	case count(recent, isLate) > 1:
		o.raise(abnormal, "repeated late decelerations")
	case some(func(d deceleration) bool { return isProlonged(d) || isVariable(d) && d.length() > minute }):
		o.raise(abnormal, "a complicated deceleration, longer than 60 s")
	case some(func(d deceleration) bool { return isVariable(d) && d.size > 60 }):
		o.raise(intermediary, "a variable deceleration deeper than 60 bpm")
	}
}
