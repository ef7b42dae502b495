package dsl

import (
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/program"
)

// This file puts expressions into words, for an objective's verdicts and for the console.

// parts splits a checked condition at each "and". It reports nothing: a piece such as 1 / 0 is
// refused alone, but not within the whole.
func (c *checker) parts(e *expression, s *scope) []program.Part {
	if c.errors > 0 {
		return nil
	}
	list := c.list
	defer func() { c.list, c.errors = list, 0 }()
	return c.split(e, s)
}

func (c *checker) split(e *expression, s *scope) []program.Part {
	if e.head.is("and") {
		return append(c.split(e.args[0], s), c.split(e.args[1], s)...)
	}
	part := program.Part{Condition: c.condition(e, s)}
	if _, compares := mirrored[e.head.text]; compares && e.head.kind == tokenSymbol {
		part.Relation = e.head.text
		subject, limit := e.args[0], e.args[1]
		if c.settled(subject) {
			subject, limit, part.Relation = limit, subject, mirrored[part.Relation]
		}
		if c.settled(limit) {
			part.Gauges = []program.Gauge{c.gauge(subject, s)}
			part.Limit, _ = c.compile(limit, c.typeOf(limit, s))
			return []program.Part{part}
		}
	}
	part.Relation, part.Words = "", c.wording(e)
	switch {
	case e.head.is("done") && e.call:
		part.Order, part.Mark = "after", c.occurrence(e.args[0].head)
	case e.head.is("not") && e.args[0].head.is("done") && e.args[0].call:
		part.Order, part.Mark = "before", c.occurrence(e.args[0].args[0].head)
	case e.head.is("not"):
		part.RuledOut = c.wording(e.args[0])
	}
	for _, leaf := range c.leaves(e, s) {
		if gauge := c.gauge(leaf, s); gauge.Value.Type != program.Condition {
			part.Gauges = append(part.Gauges, gauge)
		}
	}
	return []program.Part{part}
}

// mirrored gives for each comparison the one that holds with its sides swapped.
var mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}

// settled reports whether an expression has one value throughout a run.
func (c *checker) settled(e *expression) bool {
	return !e.has(func(e *expression) bool {
		own := c.values[e.head.text]
		return e.head.kind == tokenName && (e.call || own == nil || own.node.keyword.is("var"))
	})
}

func (c *checker) gauge(e *expression, s *scope) program.Gauge {
	g := program.Gauge{Words: c.wording(e)}
	g.Value, _ = c.compile(e, c.typeOf(e, s))
	if e.call && slices.Contains([]string{"total", "mean", "lowest", "highest"}, e.head.text) {
		if i := c.Action(e.args[0].head.text); e.head.is("total") {
			g.Unit = c.Actions[i].Unit
			return g
		}
		e = e.args[0]
	}
	switch {
	case e.head.is("value") && c.values["value"] == nil && s.on != nil:
		if g.Unit = s.on.Unit; g.Unit == "s" {
			g.Value.Type = program.Time
		}
	case len(e.args) == 0:
		_, g.Unit = c.described(e.head.text)
	}
	return g
}

var spaces = strings.NewReplacer(".", " ", "_", " ")

// described returns what people call a name, and its unit.
func (c *checker) described(name string) (words, unit string) {
	words = spaces.Replace(name)
	reading := slices.IndexFunc(program.CTGNames, func(n program.CTGName) bool { return n.Name == name })
	switch signal, parameter := c.Model.Signal(name), c.Model.Parameter(name); {
	case c.values[name] != nil:
	case signal >= 0 && c.Model.Signals[signal].Label != "":
		return program.InSentence(c.Model.Signals[signal].Label), c.Model.Signals[signal].Unit
	case parameter >= 0:
		unit = c.Model.Parameters[parameter].Unit
	case reading >= 0:
		return program.CTGNames[reading].Label, program.CTGNames[reading].Unit
	case name == "t":
		words = "the time"
	case name == "elapsed":
		words = "the time in that state"
	case name == "value":
		words = "it"
	}
	return words, unit
}

var operatorWords = map[string]string{
	"<": "is below", "<=": "is at most", ">": "is above", ">=": "is at least", "==": "is", "!=": "is not", "*": "×",
}

// wording writes an expression as it would be read aloud.
func (c *checker) wording(e *expression) string {
	var args []string
	for _, arg := range e.args {
		words := c.wording(arg)
		if len(arg.args) > 1 && !arg.call && binding(arg) < binding(e) {
			words = "(" + words + ")"
		}
		args = append(args, words)
	}
	switch op := e.head.text; {
	case e.call:
		return c.callWording(e, args)
	case e.head.kind == tokenText:
		return "“" + strings.ReplaceAll(c.prose(e.head), "_", " ") + "”"
	case len(args) == 0 && e.head.kind == tokenName:
		words, _ := c.described(op)
		return words
	case len(args) == 0:
		return op
	case op == "not" && e.args[0].call && e.args[0].head.is("done"):
		return c.called(e.args[0].args[0].head.text) + " has not happened"
	case op == "not":
		return "it is not so that " + args[0]
	case op == "in":
		return args[0] + " is " + strings.Join(args[1:], " or ")
	case op == "?":
		return args[1] + " if " + args[0] + ", or else " + args[2]
	case len(args) == 1:
		return op + args[0]
	case operatorWords[op] != "":
		return args[0] + " " + operatorWords[op] + " " + args[1]
	default:
		return args[0] + " " + op + " " + args[1]
	}
}

// binding is how tightly an operator holds its operands.
func binding(e *expression) int {
	levels := [][]string{{"?"}, {"or"}, {"and"}, {"not"}, append([]string{"in"}, comparisons...), {"+", "-"}, {"*", "/", "%"}, {"**"}}
	return slices.IndexFunc(levels, func(ops []string) bool { return slices.Contains(ops, e.head.text) })
}

func (c *checker) callWording(e *expression, args []string) string {
	switch name := e.args[0].head.text; e.head.text {
	case "done":
		return c.called(name) + " has happened"
	case "count":
		return "the number of times for " + c.called(name)
	case "total":
		if name == c.subject {
			return "the total given"
		}
		return "the total for " + c.called(name)
	case "since":
		return "the time since " + c.called(name)
	case "mean", "lowest", "highest":
		return "the " + strings.Replace(e.head.text, "mean", "average", 1) + " of " + args[0] + " over " + args[1]
	}
	return e.head.text + "(" + strings.Join(args, ", ") + ")"
}

// called quotes an action by its button, or a mark by its name.
func (c *checker) called(name string) string {
	if i := c.Action(name); i >= 0 && !c.made[name] {
		return "“" + c.Actions[i].Label + "”"
	}
	return "“" + strings.ReplaceAll(name, "_", " ") + "”"
}
