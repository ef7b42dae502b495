package program

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// Type is what a value stands for. Every value is a float64, and an unknown one is NaN.
type Type int

// The types.
const (
	Number    Type = iota
	Time           // seconds
	Condition      // 1 or 0
	Word           // an index into Program.Words
)

// Expr is a compiled expression.
type Expr struct {
	Type   Type
	Source string // in canonical layout
	Words  string // as it would be read aloud; a constant has none

	code     *vm.Program
	direct   *Direct // in place of code
	constant float64 // if there is neither
}

// Constant returns an expression that always has one value.
func Constant(t Type, source string, x float64) *Expr {
	return &Expr{Type: t, Source: source, constant: x}
}

var compileOptions = []expr.Option{
	expr.Env(NewEvaluator(nil).env),
	expr.DisableAllBuiltins(),
	expr.AsFloat64(),
	expr.Optimize(false), // folding or reordering could change a result's last bit
	expr.MaxNodes(0),
}

// Compile compiles code in expr's language. Besides arithmetic, it may use:
//
//	unknown               NaN
//	read(code)            the value of the name with that Ref.Code
//	call(index, args...)  one of the Functions
//	finite(x)             x, or a fault if it has no finite value
func Compile(t Type, source, code string) (*Expr, error) {
	compiled, err := expr.Compile(code, compileOptions...)
	return &Expr{Type: t, Source: source, code: compiled}, err
}

// World is the run that an expression looks at.
type World interface {
	Read(Ref) float64
	// Recent sums up a signal over its last seconds: by "mean", "lowest" or "highest".
	Recent(how string, signal int, seconds float64) float64
}

// Evaluator works out expressions in one run.
type Evaluator struct {
	world   World
	env     map[string]any
	machine vm.VM
	args    []float64

	chance            *portable.Stream
	metUnknown, fault bool
}

// NewEvaluator returns an evaluator that looks at world.
func NewEvaluator(world World) *Evaluator {
	e := &Evaluator{world: world}
	e.env = map[string]any{
		"unknown": math.NaN(),
		"read":    func(code int) float64 { return e.noting(e.world.Read(refOf(code))) },
		"finite":  e.finite,
		"call":    e.call,
	}
	return e
}

// errNotFinite is the fault of an expression such as 1 / 0.
var errNotFinite = errors.New("has no finite value: look for a division by zero, or the log or square root of a negative number")

// Eval returns the value of x, which is NaN if it is unknown. Any chance in it draws from chance.
func (e *Evaluator) Eval(x *Expr, chance *portable.Stream) (float64, error) {
	if x.direct != nil {
		return x.direct.value(e.world), nil
	}
	if x.code == nil {
		return x.constant, nil
	}
	e.chance, e.metUnknown, e.fault = chance, false, false
	result, err := e.machine.Run(x.code, e.env)
	value, isNumber := result.(float64)
	if e.finite(value); err != nil || !isNumber || e.fault {
		return math.NaN(), fmt.Errorf("%s %w", x.Source, errNotFinite)
	}
	return value, nil
}

func (e *Evaluator) noting(x float64) float64 {
	e.metUnknown = e.metUnknown || math.IsNaN(x)
	return x
}

// finite tells the NaN of an unknown value, which is no fault, from that of 0 / 0.
func (e *Evaluator) finite(x float64) float64 {
	e.fault = e.fault || math.IsInf(x, 0) || math.IsNaN(x) && !e.metUnknown
	return x
}

func (e *Evaluator) call(args ...any) any {
	e.args = e.args[:0]
	for _, arg := range args[1:] {
		e.args = append(e.args, arg.(float64))
	}
	return e.finite(Functions[args[0].(int)].apply(e, e.args))
}

// Show writes a value for people: a time as 2m30s, and a number to about three figures.
func (p *Program) Show(t Type, x float64) string {
	switch {
	case math.IsNaN(x):
		return "unknown"
	case t == Time:
		return timetext.Span(x)
	case t == Condition:
		return strconv.FormatBool(x != 0)
	case t == Word:
		return p.Words[int(x)]
	case math.Abs(x) >= 100 && x != math.Round(x*100)/100:
		x = math.Round(x)
	case x != math.Round(x*100)/100:
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64) // it reads what it wrote
	}
	return strconv.FormatFloat(x+0, 'f', -1, 64)
}

// Fixed returns the value of x if it always has the same one.
func (x *Expr) Fixed() (value float64, fixed bool) {
	return x.constant, x.code == nil && x.direct == nil
}
