package ctg

// nice is NICE guideline NG229 as amended in November 2025, since when any late deceleration is red.
var nice = guideline{name: "nice", title: "NICE NG229", classes: []string{"normal", "suspicious", "pathological"}, apply: applyNICE}

// The colours of a feature are the ranks of the class that each calls for on its own.
const (
	amber = suspicious
	red   = pathological
)

func applyNICE(f *findings, o *objections) {
	// Each feature raises at most one objection.
	niceContractions(f, o)
	niceBaseline(f, o)
	niceVariability(f, o)
	niceDecelerations(f, o)
	if o.rank == amber && o.count > 1 {
		o.raise(pathological, "two or more amber features")
	}
}

func niceContractions(f *findings, o *objections) {
	recent := peaking(f.w.contractions, f.now-10*minute, f.now)
	// A window of 10 minutes often catches five peaks at four in ten, so the rate is over 20.
	if rate := f.w.contractionRate(max(0, f.now-20*minute), f.now); rate >= 5 && len(recent) >= 5 {
		o.raise(amber, "amber: 5 or more contractions in 10 min")
	} else if count(recent, func(c contraction) bool { return c.length() > 2*minute }) > 0 {
		o.raise(amber, "amber: a contraction longer than 2 min")
	}
}

func niceBaseline(f *findings, o *objections) {
	// A return from below the normal range is no rise.
	hourAgo := max(0, f.now-hour)
	rise := f.baseline - max(bradycardia, f.w.meanBaseline(hourAgo, min(f.now, hourAgo+10*minute)))
	switch {
	case f.baseline < deepBradycardia || f.baseline > 160:
		o.raise(red, "red: baseline %.0f bpm, outside 100 to 160", f.baseline)
	case f.baseline < bradycardia:
		o.raise(amber, "amber: baseline %.0f bpm, from 100 to 109", f.baseline)
	case rise >= 20:
		o.raise(amber, "amber: the baseline has risen by %.0f bpm within an hour", rise)
	case f.w.firstBaseline > 0 && f.baseline-f.w.firstBaseline >= 20:
		o.raise(amber, "amber: the baseline has risen by %.0f bpm since the trace began", f.baseline-f.w.firstBaseline)
	}
}

func niceVariability(f *findings, o *objections) {
	switch {
	case f.sinusoidalFor >= sinusoidSeen:
		o.raise(red, "red: sinusoidal pattern")
	case f.reducedFor > 50*minute:
		o.raise(red, "red: variability below 5 bpm for more than 50 min")
	case f.markedFor > 10*minute:
		o.raise(red, "red: variability above 25 bpm for more than 10 min")
	case f.reducedFor >= 30*minute:
		o.raiseFor(amber, "amber: variability below 5 bpm for", f.reducedFor)
	case f.variability > markedAbove:
		o.raise(amber, "amber: variability above 25 bpm")
	}
}

func niceDecelerations(f *findings, o *objections) {
	longest, lates := f.longestDeceleration(30*minute), count(f.decelerations(30*minute), isLate)
	repetitiveFor := f.repetitiveFor(isConcerning)
	switch {
	case longest >= prolongedFrom:
		o.raiseFor(red, "red: a prolonged deceleration of", longest)
	case lates > 0:
		o.raiseWith(red, func() string { return "red: " + decelerationCount(lates, Late) + " in the last 30 min" })
	case repetitiveFor > 30*minute:
		o.raise(red, "red: repetitive variable decelerations with concerning characteristics for more than 30 min")
	case repetitiveFor > 0:
		o.raiseFor(amber, "amber: repetitive variable decelerations with concerning characteristics for", repetitiveFor)
	case f.presentFor(isConcerning) > 30*minute:
		o.raise(amber, "amber: variable decelerations with concerning characteristics for more than 30 min")
	}
}

// isConcerning reports a variable deceleration that is long, slow to recover, or smooth inside.
func isConcerning(d deceleration) bool {
	const slowRecovery = 30 // seconds
	return isVariable(d) && (d.length() > minute || d.recovery > slowRecovery || d.floorBand < reducedBelow)
}
