package dsl

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// ownValue is what the checker knows of a param, let or var.
type ownValue struct {
	node  *node
	index int
	kind  kind
	ready bool // its own line has been checked
}

// declare takes in the names that the author introduces.
func (c *checker) declare(n *node) {
	walk([]*node{n}, func(inner *node) {
		if inner.keyword.is("mark") && inner.name.present() {
			c.made[inner.name.text] = true
			c.mark(inner.name.text)
		}
	})
	if !n.name.present() {
		return
	}
	name, line := n.name.text, c.line(n.name.span)
	switch word := n.keyword.text; word {
	case "param", "let", "var":
		if slices.Contains(connectives, name) {
			c.errorf(n.name.span, "%q is a word of the language; choose another name", name)
		} else if c.once("the name "+name, n.name) {
			c.values[name] = &ownValue{node: n, index: len(c.Values)}
			c.Values = append(c.Values, program.Value{
				Keyword: word, Name: name, Line: line, Initial: program.Constant(program.Number, "", 0), Min: math.Inf(-1), Max: math.Inf(1),
			})
		}
	case "state":
		if c.once("the state "+name, n.name) {
			c.states[name] = len(c.States)
			c.States = append(c.States, program.State{Name: name, Line: line})
			c.AddWords(name)
		}
	case "action":
		if c.once("the action "+name, n.name) {
			c.ownAction(n)
		}
	case "team":
		c.once("the team "+name, n.name)
	}
}

// mark returns the place of a mark among the marks, adding it if it is new.
func (c *checker) mark(name string) int {
	if _, known := c.marks[name]; !known {
		c.marks[name], c.Marks = len(c.Marks), append(c.Marks, name)
	}
	return c.marks[name]
}

// initialise checks the first value of a param, let or var, which also settles its type.
func (c *checker) initialise(n *node) {
	own := c.values[n.name.text]
	if own == nil || own.node != n {
		return
	}
	defer func() { own.ready = true }()
	if n.broken {
		return
	}
	first := c.typeOf(n.value, &scope{place: inDeclaration})
	value := &c.Values[own.index]
	if n.keyword.is("let") {
		value.Choices = first.choices
	}
	switch {
	case n.low != nil:
		first.kind = c.limits(n, value, first)
	case n.choices != nil:
		c.choices(n, value)
	}
	own.kind = first.kind
	var fixed float64
	value.Initial, fixed = c.compile(n.value, first)
	c.fits(c.Setting(program.Ref{Source: program.Own, Index: own.index}), n.value, first, fixed)
}

// limits checks the range of a param, and returns the kind that it and the first value share.
func (c *checker) limits(n *node, value *program.Value, first typed) kind {
	parts := []*expression{n.value, n.low, n.high}
	types := []typed{first, c.typeOf(n.low, &scope{place: inDeclaration}), c.typeOf(n.high, &scope{place: inDeclaration})}
	shared := c.alike(parts, types)
	if shared == kindBad {
		return kindBad
	}
	_, low := c.compile(n.low, types[1])
	_, high := c.compile(n.high, types[2])
	if !(low <= high) {
		c.errorf(span{n.low.from, n.high.to}, "a range goes from one plain value up to another, as in 0.3..1")
		return kindBad
	}
	value.Min, value.Max = low, high
	return shared
}

func (c *checker) choices(n *node, value *program.Value) {
	before := c.errors
	value.Choices = c.listedWords(n)
	if c.errors == before && n.value.head.kind != tokenText && !n.value.call {
		c.errorf(n.value.span, "this must be one of the words in the list")
	}
}

// listedWords checks the list of a param or of an action.
func (c *checker) listedWords(n *node) (words []string) {
	for _, choice := range n.choices {
		if choice.head.kind != tokenText {
			c.errorf(choice.span, "this %s's list holds words in quotes; for numbers give a range, as in 0.3..1", n.keyword.text)
			break
		}
		words = append(words, c.prose(choice.head))
	}
	c.AddWords(words...)
	return words
}

// fits checks a value against what it is given to. Fixed is NaN unless the value is a constant.
func (c *checker) fits(s program.Setting, e *expression, t typed, fixed float64) {
	numeric := t.kind.numeric()
	switch {
	case t.kind == kindBad:
	case s.Type == program.Word && t.kind == kindWord:
		c.amongChoices(s.Name, s.Choices, e, t)
	case s.Type == program.Word && len(s.Choices) > 0:
		c.errorf(e.span, "%s takes a word in quotes, not %s%s", s.Name, t.kind, spelling.Among("", s.Choices))
	case s.Type == program.Time && t.kind == kindNumber:
		c.needsUnit(e)
	case s.Type == program.Number && e.head.kind == tokenTime && !math.IsInf(s.Max, 1):
		c.errorf(e.span, "%s takes a plain number from %s, not a time", s.Name, s.Range())
	case numeric != (s.Type == program.Number || s.Type == program.Time) || !numeric && s.Type != t.kind.asType():
		c.errorf(e.span, "%s takes %s, but this is %s", s.Name, kindOf(s.Type), t.kind)
	case s.Unit == "weeks" && isWeeksPlusDays(e):
		weeks, days := e.args[0].head.text, e.args[1].head.text
		c.errorf(e.span, "%s+%s would add up to %g weeks; for %[1]s weeks and %[2]s days, write %[1]s + %[2]s/7", weeks, days, fixed)
	case numeric && !math.IsNaN(fixed):
		if err := s.Allows(fixed); err != nil {
			c.errorf(e.span, "%v", err)
		}
	}
}

// isWeeksPlusDays recognises 36+5, which every maternity record reads as 36 weeks and 5 days.
func isWeeksPlusDays(e *expression) bool {
	if !e.head.is("+") || len(e.args) != 2 {
		return false
	}
	weeks, days := e.args[0].head, e.args[1].head
	return weeks.kind == tokenNumber && days.kind == tokenNumber && slices.Contains([]float64{1, 2, 3, 4, 5, 6}, days.number)
}

// amongChoices checks that every word that t may be is one of the choices, if both are known.
func (c *checker) amongChoices(name string, choices []string, e *expression, t typed) {
	for _, word := range t.choices {
		if choices != nil && program.IndexOfWord(choices, word) < 0 {
			c.errorf(e.span, "%s cannot be %q%s", name, word, spelling.Among(word, choices))
			return
		}
	}
}
