package ctg

import (
	"strings"
	"testing"
)

// Each expected class is worked out from the guideline's own table.
func TestClassesOfTextbookTraces(t *testing.T) {
	for _, c := range []struct {
		name  string
		trace sketch
		want  string // FIGO, NICHD, NICE, STAN, five tiers
	}{
		{"normal", steady(40, 135, 12).labour(180, 0, noDip), "normal I normal normal green"},
		{"baseline 155", steady(40, 155, 12), "normal I normal intermediary green"},
		{"baseline 165", steady(40, 165, 12), "suspicious II pathological intermediary blue"},
		{"baseline 178", steady(40, 178, 12), "suspicious II pathological abnormal blue"},
		{"baseline 105", steady(40, 105, 12), "suspicious II suspicious intermediary yellow"},
		{"baseline 90", steady(40, 90, 12), "pathological II pathological abnormal yellow"},
		{"reduced for 20 min", steady(20, 135, 3.5), "suspicious II normal normal blue"},
		{"reduced for 45 min", steady(45, 135, 3.5), "suspicious II suspicious intermediary blue"},
		{"reduced for 55 min", steady(55, 135, 3.5), "pathological II pathological intermediary blue"},
		{"reduced for 65 min", steady(65, 135, 3.5), "pathological II pathological abnormal blue"},
		{"absent", steady(20, 135, 1), "suspicious II normal preterminal orange"},
		{"absent with bradycardia", steady(20, 90, 1), "pathological III pathological preterminal red"},
		{"absent with lates", steady(25, 150, 1).labour(180, 0, lateDip), "pathological III pathological preterminal red"},
		{"saltatory for 20 min", steady(20, 135, 32), "suspicious II pathological intermediary yellow"},
		{"saltatory for 40 min", steady(40, 135, 32), "pathological II pathological intermediary yellow"},
		{"sinusoidal for 25 min", steady(25, 140, 2).oscillate(4, 14), "suspicious III pathological abnormal red"},
		{"sinusoidal for 35 min", steady(35, 140, 2).oscillate(3, 14), "pathological III pathological abnormal red"},
		{"early", steady(40, 135, 8).labour(180, 0, earlyDip), "suspicious I normal normal green"},
		{"variables", steady(40, 135, 10).labour(180, 0, variableDip), "suspicious II normal normal green"},
		{"deep variables", steady(40, 135, 10).labour(180, 0, dip{5, 50, 12, 72}), "suspicious II normal intermediary blue"},
		{"long variables for 20 min", steady(40, 135, 10).labour(180, 20, dip{5, 85, 12, 45}), "suspicious II suspicious abnormal green"},
		{"long deep variables", steady(40, 135, 10).labour(180, 0, dip{5, 85, 12, 72}), "suspicious II pathological abnormal yellow"},
		{"lates for 25 min", steady(60, 140, 8).labour(180, 35, lateDip), "suspicious II pathological abnormal yellow"},
		{"lates for 35 min", steady(60, 140, 8).labour(180, 25, lateDip), "pathological II pathological abnormal yellow"},
		{"lates for 25 min, reduced", steady(40, 140, 3.5).labour(180, 15, lateDip), "pathological II pathological abnormal orange"},
		{"4 min at 90", steady(40, 140, 10).fall(30*minute, 4*minute, 50), "suspicious II pathological abnormal yellow"},
		{"6 min at 60", steady(40, 140, 10).fall(30*minute, 6*minute, 80), "pathological II pathological abnormal orange"},
		{"a quick fall and a slow return, late", steady(45, 140, 8).labour(180, 0, noDip).slowReturns(9),
			"pathological II pathological abnormal green"},
		{"4 min at 90, flat inside", steady(40, 140, 10).flatFall(30*minute, 250, 90), "pathological II pathological abnormal yellow"},
		{"2.5 min at 65", steady(40, 140, 10).fall(30*minute, 150, 75), "normal II normal abnormal orange"},
		{"absent with lates of 8 bpm", steady(35, 140, 1).labour(180, 0, dip{35, 80, 40, 8}), "suspicious III pathological preterminal red"},
		{"a rise of 24 over three hours", steady(180, 126, 10).drift(24), "normal I suspicious normal green"},
		{"one late", steady(40, 140, 8).labour(180, 36, lateDip), "normal II pathological normal green"},
		{"little time between decelerations", steady(45, 150, 8).labour(130, 5, dip{5, 95, 12, 80}), "pathological II pathological abnormal yellow"},
		{"tachysystole", steady(40, 135, 12).labour(95, 0, noDip), "normal I suspicious normal green"},
		{"two amber features", steady(40, 105, 12).labour(95, 0, noDip), "suspicious II pathological intermediary yellow"},
	} {
		a := c.trace.analyse()
		if got := strings.Join([]string{a.FIGO, a.NICHD, a.NICE, a.STAN, a.FiveTier}, " "); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
			for _, v := range a.Guidelines {
				t.Log(v.Title, v.Reasons)
			}
		}
	}
}

func TestFiveTierCells(t *testing.T) {
	for _, c := range []struct {
		pattern
		want string
	}{
		{pattern{Baseline: 140, Variability: 10}, "green"},
		{pattern{Baseline: 160, Variability: 10, Deceleration: Early, Depth: 20}, "green"},
		{pattern{Baseline: 161, Variability: 10}, "blue"},
		{pattern{Baseline: 140, Variability: 10, Deceleration: Late, Depth: 15}, "blue"},
		{pattern{Baseline: 140, Variability: 10, Deceleration: Late, Depth: 16}, "yellow"},
		{pattern{Baseline: 140, Variability: 4, Deceleration: Late, Depth: 45}, "red"},
		{pattern{Baseline: 140, Variability: 10, Deceleration: Variable, Depth: 75, Length: 20}, "green"},
		{pattern{Baseline: 140, Variability: 10, Deceleration: Variable, Depth: 75, Length: 45}, "blue"},
		{pattern{Baseline: 140, Variability: 10, Deceleration: Variable, Depth: 75, Length: 90}, "yellow"},
		{pattern{Baseline: 140, Variability: 10, Deceleration: Prolonged, Depth: 75}, "orange"},
		{pattern{Baseline: 75, Variability: 10, Deceleration: Late, Depth: 10}, "orange"}, // not listed
		{pattern{Baseline: 65, Variability: 4}, "red"},
		{pattern{Baseline: 140, Variability: 1}, "orange"},
		{pattern{Baseline: 140, Variability: 30}, "yellow"},
		{pattern{Baseline: 140, Variability: 10, Sinusoidal: true}, "red"},
	} {
		if got := fiveTier.classes[c.tier()]; got != c.want {
			t.Errorf("%v: got %s, want %s", c.pattern, got, c.want)
		}
	}
}

// The paper's abstract gives the number of patterns. Sinusoidal and marked stand outside the table.
func TestFiveTierMatrixHolds134Patterns(t *testing.T) {
	patterns := 2
	for _, rows := range tiers {
		for _, row := range rows {
			patterns += len(row) - strings.Count(row, " ") - strings.Count(row, "-")
		}
	}
	if patterns != 134 {
		t.Errorf("%d patterns", patterns)
	}
}
