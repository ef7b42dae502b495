package chart

import (
	"testing"
)

func TestTicksAreRoundAndWithinTheRange(t *testing.T) {
	for ends, want := range map[[2]float64]string{
		{6.93, 7.31}: "7.0 7.1 7.2 7.3 ",
		{-3, 70}:     "0 20 40 60 ",
		{5, 5}:       "",
	} {
		got := ""
		for _, tick := range Ticks(ends[0], ends[1], 5) {
			got += tick.Label + " "
		}
		if got != want {
			t.Errorf("%v has the ticks %s", ends, got)
		}
	}
}
