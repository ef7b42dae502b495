package dsl

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/program"
)

// kind is a program.Type, with two more that only the checker needs.
type kind int

const (
	kindBad kind = iota // already reported
	kindNumber
	kindTime
	// kindLoose passes for either of those: 0, or a time multiplied by a number.
	kindLoose
	kindCondition
	kindWord
)

func kindOf(t program.Type) kind {
	return [...]kind{program.Number: kindNumber, program.Time: kindTime, program.Condition: kindCondition, program.Word: kindWord}[t]
}

func (k kind) asType() program.Type {
	return [...]program.Type{kindTime: program.Time, kindCondition: program.Condition, kindWord: program.Word}[k]
}

func (k kind) numeric() bool { return k == kindNumber || k == kindTime || k == kindLoose }

func (k kind) String() string {
	return [...]string{"", "a number", "a time", "a number", "a condition (true or false)", "a word in quotes"}[k]
}

// typed is a checked expression.
type typed struct {
	kind     kind
	code     string   // for program.Compile
	choices  []string // all the words that it can be, if that is known
	constant bool
	value    *float64 // of a literal
	direct   *program.Direct
}

func literal(k kind, x float64) typed {
	return typed{kind: k, code: numberCode(x), constant: true, value: &x}
}

// compile returns a checked expression ready to run, and its value if that is a constant, or else NaN.
func (c *checker) compile(e *expression, t typed) (*program.Expr, float64) {
	switch {
	case t.kind == kindBad:
		return program.Constant(program.Number, e.written, math.NaN()), math.NaN()
	case t.value != nil:
		return program.Constant(t.kind.asType(), e.written, *t.value), *t.value
	case t.direct != nil:
		x := t.direct.Expr(t.kind.asType(), e.written)
		x.Words = c.wording(e)
		return x, math.NaN()
	}
	x, err := program.Compile(t.kind.asType(), e.written, t.code)
	if err != nil {
		c.errorf(e.span, "this expression is too involved to work out; split it into simpler parts")
	}
	if err != nil || !t.constant {
		x.Words = c.wording(e)
		return x, math.NaN()
	}
	fixed, err := program.NewEvaluator(nil).Eval(x, nil)
	if err != nil {
		c.errorf(e.span, "%v", err)
	}
	return program.Constant(x.Type, e.written, fixed), fixed
}

func (c *checker) condition(e *expression, s *scope) *program.Expr {
	x, _ := c.compile(e, c.asCondition(e, s))
	return x
}

func (c *checker) asCondition(e *expression, s *scope) typed {
	switch t := c.typeOf(e, s); t.kind {
	case kindCondition, kindBad:
		return t
	case kindTime:
		c.errorf(e.span, `this is a time, but a condition is needed, such as: t > 5m (a rule for one moment starts with "at")`)
	default:
		c.errorf(e.span, "this is %s, but a condition is needed; compare it with something, using <, > or ==", t.kind)
	}
	return typed{}
}

// time checks a length of time, and returns its seconds if it is a constant, or else NaN.
func (c *checker) time(e *expression, s *scope) (*program.Expr, float64) {
	t := c.typeOf(e, s)
	switch t.kind {
	case kindNumber:
		c.needsUnit(e)
		t = typed{}
	case kindCondition:
		c.errorf(e.span, `this is a condition, but a time is needed, such as 5m (a rule that waits for a condition starts with "when")`)
		t = typed{}
	case kindWord:
		c.errorf(e.span, "a time goes without quotes, as in 5m")
		t = typed{}
	}
	x, seconds := c.compile(e, t)
	if seconds < 0 {
		c.errorf(e.span, "a time cannot be negative")
	}
	return x, seconds
}

func (c *checker) needsUnit(e *expression) {
	if e.head.kind == tokenNumber {
		c.errorf(e.span, "a time needs a unit; write %sm for minutes or %ss for seconds", e.head.text, e.head.text)
		return
	}
	c.errorf(e.span, "this is a plain number, but a time is needed; give its numbers a unit, as in 5m, or multiply it by 1m")
}

func (c *checker) typeOf(e *expression, s *scope) typed {
	head := e.head
	switch {
	case e.call:
		return c.call(e, s)
	case len(e.args) > 0:
		return c.operation(e, s)
	case head.kind == tokenNumber && head.number == 0:
		return literal(kindLoose, 0)
	case head.kind == tokenNumber:
		return literal(kindNumber, head.number)
	case head.kind == tokenTime:
		return literal(kindTime, head.number)
	case head.kind == tokenText:
		word := c.prose(head)
		c.AddWords(word)
		t := literal(kindWord, float64(c.Word(word)))
		t.choices = []string{word}
		return t
	case head.is("true"):
		return literal(kindCondition, 1)
	case head.is("false"):
		return literal(kindCondition, 0)
	}
	return c.name(head, s)
}

func (c *checker) operation(e *expression, s *scope) typed {
	op := e.head.text
	args := make([]typed, len(e.args))
	for i, arg := range e.args {
		switch {
		case op == "and", op == "or", op == "not", op == "?" && i == 0:
			args[i] = c.asCondition(arg, s)
		case i == 0 || op == "?" || !c.unquotedChoice(arg, args[0].choices):
			args[i] = c.typeOf(arg, s)
		}
	}
	if slices.ContainsFunc(args, func(t typed) bool { return t.kind == kindBad }) || op == "in" && c.mixedCommas(e) {
		return typed{}
	}
	result := typed{kind: kindCondition}
	switch op {
	case "and", "or", "not":
	case "?":
		result = c.oneOf(e.args[1:], args[1:])
	case "==", "!=", "in":
		if !c.comparable(e, args) {
			return typed{}
		}
	case "<", "<=", ">", ">=":
		if c.alike(e.args, args) == kindBad {
			return typed{}
		}
	default:
		result.kind = c.arithmetic(e, args)
	}
	result.code, result.constant, result.direct = operationCode(op, args), allConstant(args), directOperation(op, args)
	return result
}

func allConstant(args []typed) bool {
	return !slices.ContainsFunc(args, func(t typed) bool { return !t.constant })
}

// numbers reports whether every one is a number or a time, and complains of the first that is not.
func (c *checker) numbers(es []*expression, ts []typed) bool {
	for i, t := range ts {
		if !t.kind.numeric() {
			if t.kind != kindBad {
				c.errorf(es[i].span, "this is %s, but a number is needed here", t.kind)
			}
			return false
		}
	}
	return true
}

// alike returns the kind shared by numbers that are added or compared. A bare number beside a
// time has almost certainly lost its unit.
func (c *checker) alike(es []*expression, ts []typed) kind {
	if !c.numbers(es, ts) {
		return kindBad
	}
	has := func(k kind) bool { return slices.ContainsFunc(ts, func(t typed) bool { return t.kind == k }) }
	switch {
	case has(kindTime):
		for i, t := range ts {
			if t.kind == kindNumber && t.constant {
				c.needsUnit(es[i])
				return kindBad
			}
		}
		return kindTime
	case has(kindNumber):
		return kindNumber
	}
	return kindLoose
}

func (c *checker) arithmetic(e *expression, args []typed) kind {
	op := e.head.text
	if op == "+" || op == "-" || op == "%" {
		return c.alike(e.args, args)
	}
	switch left, right := args[0].kind, args[1].kind; {
	case !c.numbers(e.args, args):
		return kindBad
	case left == kindNumber && right == kindNumber, op == "/" && left == kindTime && right == kindTime:
		return kindNumber
	}
	return kindLoose
}

// oneOf is the type of a value that may be any one of several.
func (c *checker) oneOf(es []*expression, ts []typed) typed {
	if ts[0].kind.numeric() {
		return typed{kind: c.alike(es, ts)}
	}
	result, open := typed{kind: ts[0].kind}, false
	for i, t := range ts {
		if t.kind != result.kind {
			c.errorf(es[i].span, "this is %s, but what it goes with is %s", t.kind, result.kind)
			return typed{}
		}
		result.choices, open = append(result.choices, t.choices...), open || t.choices == nil
	}
	if open {
		result.choices = nil
	}
	return result
}

// comparable checks that the first value could equal each of the others.
func (c *checker) comparable(e *expression, args []typed) bool {
	if c.oneOf(e.args, args).kind == kindBad {
		return false
	}
	for i, t := range args[1:] {
		if t.constant && !args[0].constant {
			c.amongChoices(c.text[e.args[0].from:e.args[0].to], args[0].choices, e.args[i+1], t)
		}
	}
	return true
}
