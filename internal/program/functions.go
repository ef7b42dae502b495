package program

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// Shape is the kind of arguments that a function takes, and what it gives.
type Shape int

// The shapes.
const (
	Plain    Shape = iota // numbers, giving a number
	Alike                 // numbers or times, giving the same
	Odds                  // a number, giving a condition
	Choice                // values of any one type, giving one of them
	Happened              // the name of an action or mark
	Window                // a signal and a time
)

// Function is one of the language's functions.
type Function struct {
	Name        string
	Shape       Shape
	Least, Most int // arguments; Most is 0 for any number
	Draws       bool
	Example     string
	Help        string

	apply func(e *Evaluator, args []float64) float64
}

func ofOne(f func(float64) float64) func(*Evaluator, []float64) float64 {
	return func(_ *Evaluator, a []float64) float64 { return f(a[0]) }
}

func recent(how string) func(*Evaluator, []float64) float64 {
	return func(e *Evaluator, a []float64) float64 {
		if math.IsNaN(a[1]) {
			return a[1]
		}
		return e.noting(e.world.Recent(how, int(a[0]), a[1]))
	}
}

// Functions lists the language's functions. "**" and "%" are here too, for portable arithmetic.
var Functions = []Function{
	{"min", Alike, 2, 0, false, "min(0.8, elapsed / 20m)", "The smallest of several values.",
		func(_ *Evaluator, a []float64) float64 { return slices.Min(a) }},
	{"max", Alike, 2, 0, false, "max(0, oxytocin.rate - 4)", "The largest of several values.",
		func(_ *Evaluator, a []float64) float64 { return slices.Max(a) }},
	{"abs", Alike, 1, 1, false, "abs(fhr - 140)", "A value without its minus sign.", ofOne(math.Abs)},
	{"clamp", Alike, 3, 3, false, "clamp(t / 1h, 0.2, 0.8)", "A value, held between two limits.",
		func(_ *Evaluator, a []float64) float64 { return min(max(a[0], a[1]), a[2]) }},
	{"round", Plain, 1, 2, false, "round(fetus.ph, 2)", "The nearest whole number, or so many decimal places.", round},
	{"floor", Alike, 1, 1, false, "floor(t / 10m)", "The whole number at or below a value.", ofOne(math.Floor)},
	{"exp", Plain, 1, 1, false, "exp(-elapsed / 5m)", "e to the power of a number.", ofOne(portable.Exp)},
	{"log", Plain, 1, 1, false, "log(fetus.lactate)", "The natural logarithm.", ofOne(portable.Log)},
	{"sin", Plain, 1, 1, false, "sin(t / 1m)", "The sine of an angle in radians.", ofOne(portable.Sin)},
	{"cos", Plain, 1, 1, false, "cos(t / 1m)", "The cosine of an angle in radians.", ofOne(portable.Cos)},
	{"sqrt", Plain, 1, 1, false, "sqrt(t / 1h)", "The square root.", ofOne(math.Sqrt)},
	{"uniform", Alike, 2, 2, true, "uniform(4m, 8m)", "A value drawn evenly between two limits.",
		func(e *Evaluator, a []float64) float64 { return e.chance.Uniform(a[0], a[1]) }},
	{"normal", Alike, 2, 2, true, "normal(140, 5)", "A value drawn around a mean, with a standard deviation.",
		func(e *Evaluator, a []float64) float64 { return e.chance.Gaussian(a[0], a[1]) }},
	{"chance", Odds, 1, 1, true, "chance(0.3)", "True with a probability between 0 and 1.", chance},
	{"pick", Choice, 1, 0, true, `pick("quiet", "active")`, "One of several values, each equally likely.",
		func(e *Evaluator, a []float64) float64 { return a[e.chance.Index(len(a))] }},
	{"done", Happened, 1, 1, false, "done(tocolysis)", "Whether an action has been taken, or a mark made.", nil},
	{"count", Happened, 1, 1, false, "count(fluid_bolus)", "How often an action has been taken, or a mark made.", nil},
	{"total", Happened, 1, 1, false, "total(fluid_bolus)", "The sum of an action's doses so far.", nil},
	{"since", Happened, 1, 1, false, "since(epidural)", "The time since the latest such action or mark; unknown before the first.", nil},
	{"mean", Window, 2, 2, false, "mean(fhr, 5m)", "The mean of a signal over the last so long.", recent("mean")},
	{"lowest", Window, 2, 2, false, "lowest(fetus.ph, 30m)", "The lowest that a signal has been in the last so long.", recent("lowest")},
	{"highest", Window, 2, 2, false, "highest(uterus.pressure, 10m)", "The highest that a signal has been in the last so long.", recent("highest")},
	{Name: "**", apply: power},
	{Name: "%", apply: func(_ *Evaluator, a []float64) float64 { return math.Mod(a[0], a[1]) }},
}

// FunctionNamed returns an index into Functions, or -1.
func FunctionNamed(name string) int {
	return slices.IndexFunc(Functions, func(f Function) bool { return f.Name == name })
}

func round(_ *Evaluator, a []float64) float64 {
	if len(a) == 1 {
		return math.Round(a[0])
	}
	scale := portable.Pow(10, math.Round(a[1]))
	return math.Round(a[0]*scale) / scale
}

func chance(e *Evaluator, a []float64) float64 {
	switch happens := e.chance.Chance(a[0]); {
	case math.IsNaN(a[0]):
		return a[0]
	case happens:
		return 1
	}
	return 0
}

func power(_ *Evaluator, a []float64) float64 {
	if math.IsNaN(a[0]) || math.IsNaN(a[1]) {
		return math.NaN()
	}
	return portable.Pow(a[0], a[1])
}
