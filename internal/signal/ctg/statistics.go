package ctg

import "math"

// mean is an average in the making. It is NaN while it is empty.
type mean struct{ sum, weight float64 }

func (m *mean) add(x float64) { m.sum, m.weight = m.sum+x, m.weight+1 }

func (m *mean) addWeighted(x, weight float64) {
	m.sum, m.weight = m.sum+float64(x*weight), m.weight+float64(weight)
}

func (m *mean) value() float64 { return m.sum / m.weight }

func count[T any](items []T, counts func(T) bool) (n int) {
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

// detrend takes the best straight line out of evenly spaced values, passing over any that are NaN.
func detrend(values []float64) {
	var time, level, slope mean
	for i, x := range values {
		if !math.IsNaN(x) {
			time.add(float64(i))
			level.add(x)
		}
	}
	middle, average := time.value(), level.value()
	for i, x := range values {
		if dt := float64(i) - middle; !math.IsNaN(x) {
			slope.sum += float64(dt * (x - average))
			slope.weight += float64(dt * dt)
		}
	}
	perStep := slope.value()
	for i := range values {
		values[i] -= average + float64(perStep*(float64(i)-middle))
	}
}
