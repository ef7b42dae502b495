package quantile

import (
	"math"
	"testing"
)

// The values are those of definition 7 in Hyndman and Fan 1996, worked by hand.
func TestQuantilesInterpolate(t *testing.T) {
	for share, want := range map[float64]float64{0: 1, 0.25: 1.75, 0.5: 3, 0.75: 5, 1: 8} {
		if got := Of([]float64{8, 1, 4, 2}, share); got != want {
			t.Errorf("at %v: got %v, want %v", share, got, want)
		}
	}
	if got := Median([]float64{math.Inf(1), 1, 5}); got != 5 {
		t.Errorf("the middle of three is %v", got)
	}
	if got := Median(nil); !math.IsNaN(got) {
		t.Errorf("the middle of nothing is %v", got)
	}
}
