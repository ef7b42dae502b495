package ctg

import (
	"fmt"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/quantile"
)

// fiveTierCaution must go with a five-tier colour wherever one is shown.
const fiveTierCaution = "unverified: the matrix has not been checked against Parer and Ikeda 2007"

var fiveTier = guideline{
	name: "five_tier", title: "Five tiers", caution: fiveTierCaution,
	classes: []string{"green", "blue", "yellow", "orange", "red"}, apply: applyFiveTier,
}

// Grades of variability, as NICHD names them.
const (
	VariabilityAbsent   = "absent"
	VariabilityMinimal  = "minimal"
	VariabilityModerate = "moderate"
	VariabilityMarked   = "marked"
)

// GradeVariability names the width of a band, in bpm.
func GradeVariability(band float64) string {
	switch {
	case band < absentBelow:
		return VariabilityAbsent
	case band <= reducedBelow:
		return VariabilityMinimal
	case band <= markedAbove:
		return VariabilityModerate
	}
	return VariabilityMarked
}

// pattern is what the five-tier matrix is looked up by.
type pattern struct {
	Baseline, Variability float64 // bpm
	Sinusoidal            bool
	// Deceleration is the type of the recurrent decelerations, or empty if there are none.
	Deceleration string
	// Depth, in bpm below the baseline, and Length, in seconds, are those of a typical one.
	Depth, Length float64
}

// tiers is the matrix of Parer and Ikeda 2007, a letter for each colour. Its rows are baselines
// above 160, from 110, from 80, from 70, and below. Its columns are no decelerations and early
// ones, then mild, moderate and severe variable, late and prolonged ones. A dash is a pattern that
// the matrix leaves out, because any deceleration from so low a baseline is graded worse.
var tiers = map[string][5]string{
	VariabilityModerate: {
		"BB BYO YYO YYO",
		"GG GBY BYY YYO",
		"YY YYO YYO YYO",
		"YY --O -OO --O",
		"OO --O --O --O",
	},
	VariabilityMinimal: {
		"BY YOO OOR OOO",
		"BB YOO OOR OOR",
		"OO RRR RRR RRR",
		"OO --R -RR --R",
		"RR --R --R --R",
	},
	VariabilityAbsent: {
		"RR RRR RRR RRR",
		"OR RRR RRR RRR",
		"RR RRR RRR RRR",
		"RR --R -RR --R",
		"RR --R --R --R",
	},
}

var firstColumns = map[string]int{Early: 1, Variable: 3, Late: 7, Prolonged: 11}

func (p pattern) tier() int {
	const letters, yellow, worst = "GBYOR", 2, 4
	if p.Sinusoidal {
		return worst
	}
	grade, least := GradeVariability(p.Variability), 0
	if grade == VariabilityMarked {
		// Marked variability is yellow in itself, and excuses nothing that is worse.
		grade, least = VariabilityModerate, yellow
	}
	band := count([]bool{p.Baseline <= 160, p.Baseline < bradycardia, p.Baseline < 80, p.Baseline < 70}, func(below bool) bool { return below })
	column := firstColumns[p.Deceleration] + p.severity()
	cell := strings.TrimLeft(tiers[grade][band][column:], "-")[0]
	return max(least, strings.IndexByte(letters, cell))
}

// The grades of a deceleration.
const (
	mild = iota
	moderate
	severe
)

func (p pattern) severity() int {
	nadir := p.Baseline - p.Depth
	var isModerate, isSevere bool
	switch p.Deceleration {
	case Variable:
		isModerate = nadir < 70 && p.Length >= 30 || nadir <= 80 && p.Length > minute
		isSevere = nadir < 70 && p.Length > minute || nadir < 80 && p.Length > 2*minute
	case Late:
		isModerate, isSevere = p.Depth > 15, p.Depth >= 45
	case Prolonged:
		isModerate, isSevere = nadir <= 80, nadir < 70
	}
	switch {
	case isSevere:
		return severe
	case isModerate:
		return moderate
	}
	return mild
}

func (p pattern) String() string {
	if p.Sinusoidal {
		return "sinusoidal pattern"
	}
	decelerations := "no recurrent decelerations"
	switch grade := [...]string{"mild", "moderate", "severe"}[p.severity()]; p.Deceleration {
	case Early:
		decelerations = "recurrent early decelerations"
	case Variable, Late:
		decelerations = "recurrent " + grade + " " + p.Deceleration + " decelerations"
	case Prolonged:
		decelerations = "a " + grade + " prolonged deceleration"
	}
	return fmt.Sprintf("baseline %.0f bpm, %s variability, %s", p.Baseline, GradeVariability(p.Variability), decelerations)
}

// applyFiveTier looks up each type of deceleration that is part of the pattern, and keeps the worst.
func applyFiveTier(f *findings, o *objections) {
	plain := pattern{Baseline: f.baseline, Variability: f.variability, Sinusoidal: f.sinusoidalFor >= 20*minute}
	worst, recent, recurrent := plain, f.decelerations(20*minute), f.recurrent(isAny)
	for _, kind := range [...]string{Early, Variable, Late, Prolonged} {
		var room [2][32]float64
		depths, lengths := room[0][:0], room[1][:0]
		for _, d := range recent {
			if d.nichdKind == kind {
				depths, lengths = append(depths, f.baseline-d.nadir), append(lengths, float64(d.length()))
			}
		}
		// One prolonged deceleration counts; another type must make up a third of a recurrent series.
		if len(depths) == 0 || kind != Prolonged && (!recurrent || 3*len(depths) < len(recent)) {
			continue
		}
		p := plain
		p.Deceleration, p.Depth, p.Length = kind, quantile.Median(depths), quantile.Median(lengths)
		if p.tier() >= worst.tier() {
			worst = p
		}
	}
	o.raiseWith(worst.tier(), worst.String)
}
