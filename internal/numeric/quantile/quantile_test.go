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

// The limits solve (x/n - p)² = z² p(1 - p)/n.
func TestWilsonsInterval(t *testing.T) {
	for _, c := range []struct {
		successes, trials int
		low, high         float64
	}{{81, 263, 0.2553, 0.3662}, {0, 20, 0, 0.1611}, {1, 29, 0.0061, 0.1718}} {
		if low, high := Wilson(c.successes, c.trials); !(math.Abs(low-c.low) <= 1e-4 && math.Abs(high-c.high) <= 1e-4) {
			t.Errorf("%+v: got %v to %v", c, low, high)
		}
	}
}
