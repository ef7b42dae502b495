package strip

import (
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// In 25 minutes the paper is numbered in the gutter, at 10:00 and at 20:00.
func TestNoNumeralIsPrintedOnTheTrace(t *testing.T) {
	minutes := func(n int, x float64) trace.Signal { return slices.Repeat(trace.Signal{x}, 240*n) }
	s := CTG(trace.CTG{FHR: slices.Concat(minutes(15, 141), minutes(10, trace.Gap())), Toco: minutes(25, 10)}, European)
	s.Speed = 1
	var c recorder.Canvas
	s.Rows(300 * mm)[0].Draw(&c, vg.Point{})
	printed := map[string]int{}
	for _, action := range c.Actions {
		if text, is := action.(*recorder.FillString); is {
			printed[text.String]++
		}
	}
	if printed["140"] != 2 || printed["160"] != 3 {
		t.Errorf("140 is printed %d times and 160 %d, want 2 and 3", printed["140"], printed["160"])
	}
}
