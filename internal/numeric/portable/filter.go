package portable

import "math"

// Lerp is the point that lies a share of the way from a to b.
func Lerp(a, b, share float64) float64 { return a + float64(share*(b-a)) }

// Lag moves *x one forward-Euler step along dx/dt = (target - x)/τ, where share is dt/τ.
func Lag(x *float64, target, share float64) { *x += float64(share * (target - *x)) }

// Scale is reference × (1 + gain × x), the usual law of a reflex's effector.
func Scale(reference, gain, x float64) float64 { return float64(reference * (1 + float64(gain*x))) }

// Clamp holds x between low and high.
func Clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// Rise is 0 until x reaches from, 1 once it reaches to, and a straight line between.
// It falls with x when to is below from.
func Rise(x, from, to float64) float64 { return Clamp(float64((x-from)/(to-from)), 0, 1) }

// Smooth is Rise with its corners rounded.
func Smooth(x, from, to float64) float64 {
	s := Rise(x, from, to)
	return float64(s * s * (3 - float64(2*s)))
}

// Biquad is a second-order filter section, in transposed direct form II.
type Biquad struct{ b0, b1, b2, a1, a2, z1, z2 float64 }

// Butterworth is the Q of the flattest second-order filter.
const Butterworth = math.Sqrt2 / 2

// LowPass passes what is slower than hz, in a signal sampled at rate.
func LowPass(hz, q, rate float64) Biquad {
	f, k, gain := bilinear(hz, q, rate)
	f.b0 = float64(k * k * gain)
	f.b1, f.b2 = f.b0+f.b0, f.b0
	return f
}

// BandPass passes a band around hz, with a gain of 1 at its centre and a width of hz/q.
func BandPass(hz, q, rate float64) Biquad {
	f, k, gain := bilinear(hz, q, rate)
	f.b0 = k / q * gain
	f.b2 = -f.b0
	return f
}

// HighPass passes what is faster than hz.
func HighPass(hz, q, rate float64) Biquad {
	f, _, gain := bilinear(hz, q, rate)
	f.b0, f.b1, f.b2 = gain, -2*gain, gain
	return f
}

// Notch takes out a band around hz, with a width of hz/q.
func Notch(hz, q, rate float64) Biquad {
	f, k, gain := bilinear(hz, q, rate)
	f.b0 = (1 + float64(k*k)) * gain
	f.b1, f.b2 = f.a1, f.b0
	return f
}

// Settle puts the filter in the state that it would have if its input had always been x.
func (f *Biquad) Settle(x float64) {
	y := x * (f.b0 + f.b1 + f.b2) / (1 + f.a1 + f.a2)
	f.z1 = y - float64(f.b0*x)
	f.z2 = float64(f.b2*x) - float64(f.a2*y)
}

// bilinear places the poles of a second-order analogue filter by the bilinear transform.
func bilinear(hz, q, rate float64) (f Biquad, k, gain float64) {
	k = Tan(math.Pi * hz / rate)
	square := float64(k * k)
	gain = 1 / (1 + k/q + square)
	f.a1 = 2 * (square - 1) * gain
	f.a2 = (1 - k/q + square) * gain
	return f, k, gain
}

// Step filters one sample.
func (f *Biquad) Step(x float64) float64 {
	y := float64(f.b0*x) + f.z1
	f.z1 = float64(f.b1*x) - float64(f.a1*y) + f.z2
	f.z2 = float64(f.b2*x) - float64(f.a2*y)
	return y
}
