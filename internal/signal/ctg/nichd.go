package ctg

import (
	"fmt"
	"strconv"
)

// nichd is the three categories of the 2008 NICHD workshop (Macones et al.).
var nichd = guideline{name: "nichd", title: "NICHD 2008", classes: []string{"I", "II", "III"}, apply: applyNICHD}

func applyNICHD(f *findings, o *objections) {
	const categoryII, categoryIII = 1, 2
	if f.sinusoidalFor >= 20*minute {
		o.raise(categoryIII, "sinusoidal pattern for 20 min or more")
	} else if f.sinusoidalFor >= sinusoidSeen {
		o.raiseFor(categoryII, "sinusoidal pattern for", f.sinusoidalFor)
	}

	grade := GradeVariability(f.variability)
	if grade == VariabilityAbsent {
		switch {
		case f.recurrent(inNICHDTerms(Late)):
			o.raise(categoryIII, "absent variability with recurrent late decelerations")
		case f.recurrent(inNICHDTerms(Variable)):
			o.raise(categoryIII, "absent variability with recurrent variable decelerations")
		case f.recurrent(func(d deceleration) bool { return !isEarly(d) }):
			o.raise(categoryIII, "absent variability with recurrent decelerations of mixed types")
		case f.baseline < bradycardia:
			o.raise(categoryIII, "absent variability with bradycardia")
		}
	}
	if grade != VariabilityModerate {
		o.raiseWith(categoryII, func() string { return fmt.Sprintf("%s variability, %.1f bpm", grade, f.variability) })
	}
	if f.baseline < bradycardia || f.baseline > 160 {
		o.raise(categoryII, "baseline %.0f bpm, outside 110 to 160", f.baseline)
	}
	recent := f.decelerations(20 * minute)
	for _, kind := range [...]string{Prolonged, Late, Variable} {
		if n := count(recent, func(d deceleration) bool { return d.nichdKind == kind && !mayBeLate(d) }); n > 0 {
			o.raiseWith(categoryII, func() string {
				return decelerationCount(n, kind) + " in the last 20 min" + nichdAside(recent, kind)
			})
		}
	}
	if count(recent, mayBeLate) > 0 {
		o.raise(categoryII, "a deceleration of uncertain type in the last 20 min")
	}
}

// nichdAside explains a type that some of the decelerations have only in NICHD's terms.
func nichdAside(decelerations []deceleration, kind string) string {
	switch {
	case count(decelerations, func(d deceleration) bool { return d.nichdKind == kind && d.kind != kind }) == 0:
		return ""
	case kind == Prolonged:
		return " (in NICHD's terms, any of 2 min or more)"
	}
	return " (in NICHD's terms, any with an abrupt fall)"
}

func inNICHDTerms(kind string) func(deceleration) bool {
	return func(d deceleration) bool { return d.nichdKind == kind }
}

// decelerationCount writes "1 late deceleration" or "3 late decelerations".
func decelerationCount(n int, kind string) string {
	if n == 1 {
		return "1 " + kind + " deceleration"
	}
	return strconv.Itoa(n) + " " + kind + " decelerations"
}
