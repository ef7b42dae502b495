package quantile

import "math"

// Wilson is the 95 % score interval of a proportion, which holds up with few trials and near 0 or 1.
func Wilson(successes, trials int) (low, high float64) {
	const z = 1.959963984540054 // the normal distribution's quantile at 0.975
	x, n := float64(successes), float64(trials)
	centre, half := x+z*z/2, float64(z*math.Sqrt(x*(n-x)/n+z*z/4))
	return max(0, (centre-half)/(n+z*z)), min(1, (centre+half)/(n+z*z))
}
