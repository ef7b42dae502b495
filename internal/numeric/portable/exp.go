// Package portable is arithmetic and chance that give the same bits on every machine.
//
// Go's math package uses assembly on some processors, and the compiler may fuse a*b + c into one
// instruction that rounds once instead of twice. Whatever feeds a run therefore takes its
// functions from here, and wraps each product that meets a sum in float64(...), which forbids
// fusing. TestRunsUseOnlyPortableArithmetic enforces both.
//
// Stored runs depend on every bit of these results. Add functions, but never change one.
package portable

import "math"

// ln 2 in two parts. The first ends in zero bits, so its small multiples are exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

const expSteps = 32

// expTable[i] is 2^(i/expSteps), summed from the Taylor series.
var expTable = func() (table [expSteps]float64) {
	for i := range table {
		x, sum := float64(i)*(math.Ln2/expSteps), 1.0
		for n := 24.0; n > 0; n-- {
			sum = 1 + sum*x/n
		}
		table[i] = sum
	}
	return table
}()

// Exp returns e to the power x.
func Exp(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	steps := math.Floor(float64(x*(expSteps/math.Ln2)) + 0.5)
	rest := x - float64(steps*(ln2High/expSteps)) - float64(steps*(ln2Low/expSteps))
	k := int(steps)
	base := expTable[k&(expSteps-1)]
	y := base + float64(base*expm1Small(rest))
	twos := k >> 5
	if twos < -1000 || twos > 1000 {
		return float64(y * powerOfTwo(twos/2) * powerOfTwo(twos-twos/2))
	}
	return float64(y * powerOfTwo(twos))
}

func powerOfTwo(n int) float64 { return math.Float64frombits(uint64(n+1023) << 52) }

// expm1Small is e^x - 1 for |x| up to about 0.02.
func expm1Small(x float64) float64 {
	square := x * x
	even := 1.0/2 + float64(square*(1.0/24+float64(square*(1.0/720))))
	odd := 1.0/6 + float64(square*(1.0/120))
	return x + float64(square*(even+float64(x*odd)))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	case math.IsNaN(x) || math.IsInf(x, 1):
		return x
	}
	m, twos := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, twos = m+m, twos-1
	}
	// ln m = 2 artanh s
	s := (m - 1) / (m + 1)
	series := polynomial(s*s, 2, 2.0/3, 2.0/5, 2.0/7, 2.0/9, 2.0/11, 2.0/13, 2.0/15, 2.0/17, 2.0/19)
	k := float64(twos)
	return float64(k*ln2High) + (float64(s*series) + float64(k*ln2Low))
}

// Pow returns x to the power y. Small whole powers are plain products, so Pow(2, 3) is exactly 8.
func Pow(x, y float64) float64 {
	whole := y == math.Floor(y)
	switch {
	case whole && math.Abs(y) <= 64:
		return wholePower(x, int(y))
	case x == 1:
		return 1
	case x < 0 && whole && math.Mod(y, 2) != 0:
		return -Exp(y * Log(-x))
	case x < 0 && whole:
		return Exp(y * Log(-x))
	}
	return Exp(y * Log(x))
}

func wholePower(x float64, n int) float64 {
	if n < 0 {
		return 1 / wholePower(x, -n)
	}
	product := 1.0
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			product = float64(product * x)
		}
		x *= x
	}
	return product
}

// Tanh returns the hyperbolic tangent of x.
func Tanh(x float64) float64 {
	switch size := math.Abs(x); {
	case size > 20:
		return math.Copysign(1, x)
	case size < 0.005:
		e := expm1Small(x + x)
		return e / (e + 2)
	}
	e := Exp(x + x)
	return (e - 1) / (e + 1)
}

// Logistic rises from 0 to 1, and is one half at x = 0.
func Logistic(x float64) float64 { return 1 / (1 + Exp(-x)) }

// polynomial is c[0] + c[1]x + c[2]x² + ..., by Horner's rule.
func polynomial(x float64, c ...float64) float64 {
	sum := c[len(c)-1]
	for i := len(c) - 2; i >= 0; i-- {
		sum = float64(sum*x) + c[i]
	}
	return sum
}
