package portable

import "math"

// π/2 in three parts. The first two end in zero bits, so their multiples are exact up to 2^20.
const (
	halfPiHigh   = 0x1.921fb544p0
	halfPiMiddle = 0x1.0b4611a6p-34
	halfPiLow    = math.Pi/2 - halfPiHigh - halfPiMiddle
)

// Sin returns the sine of x radians. Beyond a million radians it is repeatable but loses accuracy.
func Sin(x float64) float64 { return sine(x, 0) }

// Cos returns the cosine of x radians.
func Cos(x float64) float64 { return sine(x, 1) }

// Tan returns the tangent of x radians.
func Tan(x float64) float64 { return Sin(x) / Cos(x) }

// sine is the sine of x plus a number of quarter turns.
func sine(x float64, quarterTurns int) float64 {
	if !(math.Abs(x) < 1e6) {
		if x = math.Mod(x, 2*math.Pi); math.IsNaN(x) {
			return x
		}
	}
	k := math.Floor(float64(x*(2/math.Pi)) + 0.5)
	r := x - float64(k*halfPiHigh) - float64(k*halfPiMiddle) - float64(k*halfPiLow)
	quadrant := (int(k) + quarterTurns) & 3
	var y float64
	if quadrant&1 == 0 {
		y = float64(r * polynomial(r*r, 1, -1.0/6, 1.0/120, -1.0/5040, 1.0/362880, -1.0/39916800,
			1.0/6227020800, -1.0/1307674368000))
	} else {
		y = polynomial(r*r, 1, -1.0/2, 1.0/24, -1.0/720, 1.0/40320, -1.0/3628800, 1.0/479001600,
			-1.0/87178291200, 1.0/20922789888000)
	}
	if quadrant >= 2 {
		return -y
	}
	return y
}

const atanSteps = 32

// atanTable[i] is the arctangent of i/atanSteps, summed from Euler's series.
var atanTable = func() (table [atanSteps + 1]float64) {
	for i := range table {
		x := float64(float64(i) / atanSteps)
		square := float64(x * x)
		ratio, sum := square/(1+square), 1.0
		for n := 128.0; n > 0; n -= 2 {
			sum = 1 + sum*ratio*n/(n+1)
		}
		table[i] = sum * x / (1 + square)
	}
	return table
}()

// Atan returns the arctangent of x, in radians.
func Atan(x float64) float64 {
	size := math.Abs(x)
	switch {
	case size <= 1:
		return math.Copysign(atanOfFraction(size), x)
	case size > 1:
		return math.Copysign(math.Pi/2-atanOfFraction(1/size), x)
	}
	return x
}

// atanOfFraction turns from the nearest tabled angle by the tangent's difference formula.
func atanOfFraction(x float64) float64 {
	i := int(float64(x*atanSteps) + 0.5)
	anchor := float64(float64(i) / atanSteps)
	t := (x - anchor) / (1 + float64(x*anchor))
	square := t * t
	series := -1.0/3 + float64(square*(1.0/5-float64(square*(1.0/7))))
	return atanTable[i] + (t + float64(t*square*series))
}
