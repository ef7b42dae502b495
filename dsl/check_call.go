package dsl

import (
	"fmt"
	"slices"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

func (c *checker) call(e *expression, s *scope) typed {
	index := program.FunctionNamed(e.head.text)
	if index < 0 {
		var names []string
		for _, f := range program.Functions {
			if f.Help != "" {
				names = append(names, f.Name)
			}
		}
		c.errorf(e.head.span, "unknown function %q%s", e.head.text, spelling.Among(e.head.text, names))
		return typed{}
	}
	f := &program.Functions[index]
	switch {
	case f.Most > 0 && len(e.args) > f.Most && e.tightComma != span{}:
		c.errorf(e.tightComma, "%s", c.decimalComma(e.tightComma))
	case len(e.args) < f.Least || f.Most > 0 && len(e.args) > f.Most:
		c.errorf(e.span, "%s has the wrong number of values in its brackets; it is used like this: %s", f.Name, f.Example)
	case f.Most == 0 && c.mixedCommas(e):
	case (f.Shape == program.Happened || f.Shape == program.Window) && s.place <= atStart:
		c.tooEarly(e.head)
	case f.Shape == program.Happened:
		return c.happened(e, f)
	case f.Shape == program.Window:
		return c.window(e, index, s)
	default:
		return c.apply(e, index, s)
	}
	return typed{}
}

// mixedCommas catches min(0,8, x), which would otherwise pass for three values.
func (c *checker) mixedCommas(e *expression) bool {
	mixed := e.spacedComma && e.tightComma != span{}
	if mixed {
		c.errorf(e.tightComma, "%s (for two numbers, put a space after the comma)", c.decimalComma(e.tightComma))
	}
	return mixed
}

func (c *checker) apply(e *expression, index int, s *scope) typed {
	f := &program.Functions[index]
	args := make([]typed, len(e.args))
	for i, arg := range e.args {
		args[i] = c.typeOf(arg, s)
	}
	var result typed
	switch {
	case slices.ContainsFunc(args, func(t typed) bool { return t.kind == kindBad }):
	case f.Shape == program.Choice:
		result = c.oneOf(e.args, args)
	case f.Shape == program.Alike:
		result.kind = c.alike(e.args, args)
	case !c.numbers(e.args, args):
	case f.Shape == program.Odds && args[0].value != nil && *args[0].value > 1:
		c.errorf(e.args[0].span, "a chance goes from 0 to 1; write 0.3 for 30 in 100")
	case f.Shape == program.Odds:
		result.kind = kindCondition
	case args[0].kind == kindNumber:
		result.kind = kindNumber
	default:
		result.kind = kindLoose
	}
	s.draws = s.draws || f.Draws
	result.code, result.constant = callCode(index, args...), allConstant(args) && !f.Draws
	return result
}

func (c *checker) happened(e *expression, f *program.Function) typed {
	arg := e.args[0]
	if arg.head.kind != tokenName || len(arg.args) > 0 {
		c.errorf(arg.span, "%s takes the name of an action or a mark, without quotes: %s", f.Name, f.Example)
		return typed{}
	}
	if f.Name == "total" {
		return c.total(arg.head)
	}
	occurrence := c.occurrence(arg.head)
	if f.Name == "since" {
		return meaning{ref: program.Ref{Source: program.Since, Index: occurrence}, kind: kindTime}.typed()
	}
	count := meaning{ref: program.Ref{Source: program.Count, Index: occurrence}, kind: kindNumber}.typed()
	if f.Name == "done" {
		direct := directOperation(">", []typed{count, literal(kindNumber, 0)})
		return typed{kind: kindCondition, code: fmt.Sprintf("(%s > 0.0 ? 1.0 : 0.0)", count.code), direct: direct}
	}
	return count
}

func (c *checker) total(name token) typed {
	if c.made[name.text] && c.Action(name.text) < 0 {
		c.errorf(name.span, "a mark has no dose to add up; for how often it was made, write: count(%s)", name.text)
		return typed{}
	}
	i := c.action(name)
	if i < 0 {
		return typed{}
	}
	dose := program.DoseOf(c.Actions[i])
	if dose.Max == 0 {
		c.errorf(name.span, "%s has no dose to add up; for how often it was done, write: count(%[1]s)", name.text)
		return typed{}
	}
	return meaning{ref: program.Ref{Source: program.Total, Index: i}, kind: kindOf(dose.Type)}.typed()
}

func (c *checker) window(e *expression, index int, s *scope) typed {
	f, name := &program.Functions[index], e.args[0]
	of, length := c.typeOf(name, s), c.typeOf(e.args[1], s)
	signal := c.Model.Signal(name.head.text)
	switch {
	case of.kind == kindBad || !c.numbers(e.args[1:], []typed{length}):
	case signal < 0 || len(name.args) > 0 || c.values[name.head.text] != nil || !of.kind.numeric():
		c.errorf(name.span, "%s looks back at one of the model's signals, as in: %s", f.Name, f.Example)
	case length.kind == kindNumber:
		c.needsUnit(e.args[1])
	default:
		c.LookedBack = append(c.LookedBack, signal)
		return typed{kind: of.kind, code: callCode(index, literal(kindNumber, float64(signal)), length)}
	}
	return typed{}
}
