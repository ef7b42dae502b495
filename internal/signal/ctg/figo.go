package ctg

// figo is the FIGO consensus guideline (Ayres-de-Campos et al. 2015).
var figo = guideline{
	name: "figo", title: "FIGO 2015", classes: []string{"normal", "suspicious", "pathological"}, apply: applyFIGO,
}

// The ranks of the classes of FIGO and NICE.
const (
	suspicious   = 1
	pathological = 2
)

// sinusoidSeen is how long a wave must last before it is more than the baby sucking or breathing.
const sinusoidSeen = 10 * minute

func applyFIGO(f *findings, o *objections) {
	switch {
	case f.baseline < deepBradycardia:
		o.raise(pathological, "baseline %.0f bpm, below 100", f.baseline)
	case f.baseline < bradycardia || f.baseline > 160:
		o.raise(suspicious, "baseline %.0f bpm, outside 110 to 160", f.baseline)
	}

	switch {
	case f.sinusoidalFor > 30*minute:
		o.raise(pathological, "sinusoidal pattern for more than 30 min")
	case f.reducedFor > 50*minute:
		o.raise(pathological, "variability below 5 bpm for more than 50 min")
	case count(f.decelerations(30*minute), isFlatInside) > 0:
		o.raise(pathological, "variability below 5 bpm for more than 3 min within a deceleration")
	case f.markedFor > 30*minute:
		o.raise(pathological, "variability above 25 bpm for more than 30 min")
	case f.sinusoidalFor >= sinusoidSeen:
		o.raiseFor(suspicious, "sinusoidal pattern for", f.sinusoidalFor)
	case f.variability < reducedBelow || f.variability > markedAbove:
		o.raise(suspicious, "variability %.1f bpm, outside 5 to 25", f.variability)
	}
	figoDecelerations(f, o)
}

func figoDecelerations(f *findings, o *objections) {
	counts := func(d deceleration) bool { return d.size >= shallow }
	longest := f.longestDeceleration(30 * minute)
	hypoxicFor := f.repetitiveFor(func(d deceleration) bool { return counts(d) && (isLate(d) || isProlonged(d)) })
	limit, beyond := 30*minute, "for more than 30 min"
	if f.variability < reducedBelow {
		limit, beyond = 20*minute, "for more than 20 min, with reduced variability"
	}
	switch {
	case longest > 5*minute:
		o.raiseFor(pathological, "a deceleration longer than 5 min:", longest)
	case hypoxicFor > limit:
		o.raiseWith(pathological, func() string { return "repetitive late or prolonged decelerations " + beyond })
	case f.looksHypoxic() && f.repetitiveFor(counts) > limit:
		o.raiseWith(pathological, func() string {
			return "repetitive decelerations " + beyond + "; many are U-shaped or long, and accelerations are lacking"
		})
	case f.timeInDecelerations(30*minute) > 15*minute:
		o.raise(pathological, "more of the last 30 min in decelerations than out of them")
	case hypoxicFor > 0:
		o.raiseFor(suspicious, "repetitive late or prolonged decelerations for", hypoxicFor)
	case f.repetitive(isEarly):
		o.raise(suspicious, "early decelerations with more than half of the contractions; "+
			"they do not point to hypoxia, but a normal trace has no repetitive ones of any type")
	case f.repetitive(counts):
		o.raise(suspicious, "decelerations with more than half of the contractions")
	case f.wasRepetitive(isDeep):
		o.raise(suspicious, "deep decelerations came with more than half of the contractions in 15 of the last 30 min")
	case longest >= prolongedFrom:
		o.raiseFor(suspicious, "a prolonged deceleration of", longest)
	case 4*f.timeInDecelerations(30*minute) > 30*minute:
		// That is a minute with half of 15 contractions, and holds even if a restless toco shows many more.
		o.raise(suspicious, "more than a quarter of the last 30 min in decelerations")
	}
}

// isDeep reports a deceleration as deep as the widest band of normal variability is wide.
func isDeep(d deceleration) bool { return d.size >= markedAbove }

// isFlatInside reports what FIGO counts as reduced variability within a deceleration.
func isFlatInside(d deceleration) bool { return d.floor > 3*minute && d.floorBand < reducedBelow }

// looksHypoxic reports a series that is to be taken as late, although too few of its decelerations have proved to be.
// FIGO knows a late deceleration by its shape first, and a real toco often hides the timing. So it is enough that half
// of those whose shape shows are prolonged, or U-shaped and not in step with a contraction, if accelerations have all
// but gone.
func (f *findings) looksHypoxic() bool {
	ominous, harmless := 0, 0
	for _, d := range f.decelerations(30 * minute) {
		switch {
		case isLate(d) || isProlonged(d) || d.uShaped() && (!d.paired || d.lag > lateLag):
			ominous++
		case d.whole:
			harmless++
		}
	}
	return ominous >= max(leastRepeats, harmless) && f.accelerations(30*minute) <= 1
}
