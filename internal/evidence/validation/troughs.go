package validation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// realTroughs are the quartiles of each measure over the CTU-UHB recordings that have four deep troughs
// or more. TestTheFiguresOfRealTroughs measures them again.
var realTroughs = map[string]Target{
	medianNadir: between(83, 98),
	medianDepth: between(48, 59),
	nadirChange: between(6, 16),
}

const (
	medianNadir = "Median nadir, bpm"
	medianDepth = "Median depth, bpm"
	nadirChange = "Median change of the nadir from one to the next, bpm"
)

// measureTroughs describes the falls of 40 bpm or more in a heart rate, as means over 9 s. It leaves
// out those with a gap near them, and returns nil if fewer than four are left.
func measureTroughs(fhr trace.Signal) map[string]float64 {
	const step, deep = 9 * trace.Hz, 40
	const apart, reach = 5, 16 // steps to either side within which it is the lowest, and has recovered
	var rate, nadirs, depths, changes []float64
	for samples := range slices.Chunk(fhr, step) {
		mean := trace.Gap()
		if heard := withoutGaps(samples); 2*len(heard) > step {
			mean = stat.Mean(heard, nil)
		}
		rate = append(rate, mean)
	}
	for i := reach; i+reach < len(rate); i++ {
		if rate[i] != slices.Min(rate[i-apart:i+apart+1]) { // a gap among them makes the least a gap too
			continue
		}
		depth := min(slices.Max(withoutGaps(rate[i-reach:i])), slices.Max(withoutGaps(rate[i:i+reach+1]))) - rate[i]
		if depth < deep {
			continue
		}
		if len(nadirs) > 0 {
			changes = append(changes, math.Abs(rate[i]-nadirs[len(nadirs)-1]))
		}
		nadirs, depths = append(nadirs, rate[i]), append(depths, depth)
	}
	if len(nadirs) < 4 {
		return nil
	}
	return map[string]float64{
		medianNadir: quantile.Median(nadirs), medianDepth: quantile.Median(depths), nadirChange: quantile.Median(changes),
	}
}
