package ctg

// figo is the FIGO consensus guideline (Ayres-de-Campos et al. 2015).
var figo = guideline{name: "figo", title: "FIGO 2015", classes: []string{"normal", "suspicious", "pathological"}, apply: applyFIGO}

// The ranks of the classes of FIGO and NICE.
const (
	suspicious   = 1
	pathological = 2
)

// sinusoidSeen is how long a wave must last before it is more than the baby sucking or breathing.
const sinusoidSeen = 10 * minute

func applyFIGO(f *findings, o *objections) {
	switch {
	case f.baseline < 100:
		o.raise(pathological, "baseline %.0f bpm, below 100", f.baseline)
	case f.baseline < bradycardia || f.baseline > 160:
		o.raise(suspicious, "baseline %.0f bpm, outside 110 to 160", f.baseline)
	}

	switch {
	case f.sinusoidalFor > 30*minute:
		o.raise(pathological, "sinusoidal pattern for more than 30 min")
	case f.reducedFor > 50*minute:
		o.raise(pathological, "variability below 5 bpm for more than 50 min")
	case f.markedFor > 30*minute:
		o.raise(pathological, "variability above 25 bpm for more than 30 min")
	case f.sinusoidalFor >= sinusoidSeen:
		o.raise(suspicious, "sinusoidal pattern for %s", lasting(f.sinusoidalFor))
	case f.variability < reducedBelow || f.variability > markedAbove:
		o.raise(suspicious, "variability %.1f bpm, outside 5 to 25", f.variability)
	}

	longest := f.longestDeceleration(30 * minute)
	hypoxicFor := f.repetitiveFor(func(d deceleration) bool { return isLate(d) || isProlonged(d) })
	switch {
	case longest > 5*minute:
		o.raise(pathological, "a deceleration of %s, longer than 5 min", lasting(longest))
	case hypoxicFor > 30*minute:
		o.raise(pathological, "repetitive late or prolonged decelerations for more than 30 min")
	case hypoxicFor > 20*minute && f.variability < reducedBelow:
		o.raise(pathological, "repetitive late or prolonged decelerations for more than 20 min, with reduced variability")
	case hypoxicFor > 0:
		o.raise(suspicious, "repetitive late or prolonged decelerations for %s", lasting(hypoxicFor))
	case f.repetitive(isAny):
		o.raise(suspicious, "decelerations with more than half of the contractions")
	case longest >= prolongedFrom:
		o.raise(suspicious, "a prolonged deceleration of %s", lasting(longest))
	}
}
