package vessels

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
)

// Measured returns a wave with its mean and pulsatility worked out from its samples. Without a
// forward mean there is no pulsatility index, and it is left at 0.
func Measured(w model.Wave) model.Wave {
	sum := 0.0
	for _, x := range w.Samples {
		sum += x
	}
	w.Mean, w.Pulsatility = sum/float64(len(w.Samples)), 0
	if w.Mean > 0 {
		w.Pulsatility = (slices.Max(w.Samples) - slices.Min(w.Samples)) / w.Mean
	}
	return w
}
