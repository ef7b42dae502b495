// Package careless makes each mistake that the disassembly test must notice.
package careless

import (
	"math"
	"math/rand/v2"
)

func Fused(a, b, c float64) float64 { return a*b + c }

func Calls(x float64, r *rand.Rand) float64 { return math.Exp(x) + math.Sin(x) + r.NormFloat64() }

func Value() func(float64) float64 { return math.Tanh }
