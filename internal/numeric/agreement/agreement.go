// Package agreement measures how well raters agree. Nothing in it may feed a run.
package agreement

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is a value with its 95 % interval. Whatever the data leave undefined is NaN.
type Estimate struct{ Value, Low, High float64 }

// Intraclass holds the six correlations of Shrout and Fleiss 1979. Index 0 is their case 1, in which
// each subject may have other raters; 1 is absolute agreement among raters drawn at random; and 2 is
// consistency among just these raters.
type Intraclass struct{ Single, Average [3]Estimate }

// Correlate takes a row of scores for each of at least two subjects, by the same two or more raters.
func Correlate(scores [][]float64) (c Intraclass) {
	n, k := float64(len(scores)), float64(len(scores[0]))
	between, raters, residual := meanSquares(scores)
	within := (raters + (n-1)*residual) / n

	c.Single[0] = fromRatio(between/within, n-1, n*(k-1), k)
	c.Single[2] = fromRatio(between/residual, n-1, (n-1)*(k-1), k)

	// Case 2 has no exact interval. This is the paper's, with Satterthwaite's degrees of freedom.
	r := (between - residual) / (between + (k-1)*residual + k*(raters-residual)/n)
	a, b := k*r*raters, (n*(1+(k-1)*r)-k*r)*residual
	v := (k - 1) * (n - 1) * (a + b) * (a + b) / ((n-1)*a*a + b*b)
	rest := k*raters + (k*n-k-n)*residual
	bound := func(f float64) float64 { return n * (f*between - residual) / (rest + n*f*between) }
	c.Single[1] = Estimate{r, bound(1 / upperF(n-1, v)), bound(upperF(v, n-1))}

	for i, e := range c.Single {
		c.Average[i] = Estimate{spearmanBrown(e.Value, k), spearmanBrown(e.Low, k), spearmanBrown(e.High, k)}
	}
	return c
}

// meanSquares is the two-way analysis of variance, with one score in each cell.
func meanSquares(scores [][]float64) (subjects, raters, residual float64) {
	n, k := float64(len(scores)), float64(len(scores[0]))
	bySubject, byRater := make([]float64, len(scores)), make([]float64, len(scores[0]))
	for i, row := range scores {
		bySubject[i] = stat.Mean(row, nil)
		for j, x := range row {
			byRater[j] += x
		}
	}
	for j := range byRater {
		byRater[j] /= n
	}
	grand := stat.Mean(bySubject, nil)
	for i, row := range scores {
		for j, x := range row {
			left := x - bySubject[i] - byRater[j] + grand
			residual += left * left
		}
	}
	return k * stat.Variance(bySubject, nil), n * stat.Variance(byRater, nil), residual / ((n - 1) * (k - 1))
}

// fromRatio turns an F ratio, and the ends of its interval, into correlations.
func fromRatio(f, d1, d2, k float64) Estimate {
	of := func(f float64) float64 { return 1 - k/(f+k-1) }
	return Estimate{of(f), of(f / upperF(d1, d2)), of(f * upperF(d2, d1))}
}

func upperF(d1, d2 float64) float64 {
	if !(d1 > 0 && d2 > 0) {
		return math.NaN()
	}
	return distuv.F{D1: d1, D2: d2}.Quantile(0.975)
}

// spearmanBrown is the reliability of the mean of k raters. Below -1/(k-1) it has no meaning.
func spearmanBrown(r, k float64) float64 {
	if 1+(k-1)*r <= 0 {
		return math.NaN()
	}
	return k * r / (1 + (k-1)*r)
}

// WeightedKappa is Cohen's kappa for two raters' scores of the same subjects, with the square of the
// distance between two scores as the weight of their disagreement.
func WeightedKappa(a, b []float64) float64 {
	observed := 0.0
	for i := range a {
		observed += (a[i] - b[i]) * (a[i] - b[i]) / float64(len(a))
	}
	meanA, varianceA := stat.PopMeanVariance(a, nil)
	meanB, varianceB := stat.PopMeanVariance(b, nil)
	return 1 - observed/(varianceA+varianceB+(meanA-meanB)*(meanA-meanB))
}
