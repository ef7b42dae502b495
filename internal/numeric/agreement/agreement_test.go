package agreement

import (
	"math"
	"slices"
	"testing"
)

func TestTheWorkedExampleOfShroutAndFleiss(t *testing.T) {
	c := Correlate([][]float64{{9, 2, 5, 8}, {6, 1, 3, 2}, {8, 4, 6, 8}, {7, 1, 2, 6}, {10, 5, 6, 9}, {6, 2, 4, 7}})
	published := []float64{0.17, 0.29, 0.71, 0.44, 0.62, 0.91}
	// ICC(scores, lmer = FALSE) in R's psych 2.2.9.
	psych := []Estimate{
		{0.1657418, -0.13293232, 0.7225601}, {0.2897638, 0.01878651, 0.7610844}, {0.7148407, 0.34246477, 0.9458583},
		{0.4427971, -0.88444216, 0.9124154}, {0.6200505, 0.07113682, 0.9272320}, {0.9093155, 0.67567471, 0.9858917},
	}
	for i, got := range slices.Concat(c.Single[:], c.Average[:]) {
		want := psych[i]
		off := math.Abs(got.Value-want.Value) + math.Abs(got.Low-want.Low) + math.Abs(got.High-want.High)
		if !(off < 1e-6 && math.Abs(got.Value-published[i]) < 0.005) {
			t.Errorf("correlation %d is %v, not %v", i+1, got, want)
		}
	}
}

func TestPerfectAgreementAndNoVariation(t *testing.T) {
	c := Correlate([][]float64{{1, 1}, {2, 2}, {5, 5}})
	for _, e := range slices.Concat(c.Single[:], c.Average[:]) {
		if !(math.Abs(e.Value-1) <= 1e-12) {
			t.Errorf("perfect agreement gives %v", c)
		}
	}
	if c := Correlate([][]float64{{3, 3}, {3, 3}}); !math.IsNaN(c.Single[1].Value) || !math.IsNaN(c.Average[0].Low) {
		t.Errorf("identical scores give %v", c)
	}
}

func TestWeightedKappa(t *testing.T) {
	// cohen.kappa in R's psych 2.2.9.
	if got := WeightedKappa([]float64{1, 2, 3, 4, 5, 3, 2, 4}, []float64{1, 3, 3, 5, 4, 2, 2, 4}); !(math.Abs(got-0.8333333) <= 1e-6) {
		t.Errorf("got %v", got)
	}
	// One rater is always a point higher: 1 - 1/(2/3 + 2/3 + 1).
	if got := WeightedKappa([]float64{1, 2, 3}, []float64{2, 3, 4}); !(math.Abs(got-4.0/7) <= 1e-12) {
		t.Errorf("got %v", got)
	}
}
