// Package quantile finds medians and other quantiles. Runs depend on it, so its arithmetic is portable.
package quantile

import (
	"math"
	"slices"
)

// Of sorts values, and returns the one that lies a share of the way from the least to the greatest. It
// interpolates as R, NumPy and spreadsheets do, which gonum's stat.Quantile does not. It is NaN for no values.
func Of(values []float64, share float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	slices.Sort(values)
	position := float64(share * float64(len(values)-1))
	below := int(position)
	part := position - float64(below)
	if part == 0 {
		return values[below]
	}
	return values[below] + float64(part*(values[below+1]-values[below]))
}

// Median sorts values, and returns their middle.
func Median(values []float64) float64 { return Of(values, 0.5) }
