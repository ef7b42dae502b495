package dsl

import (
	"fmt"
	"slices"
	"strings"
)

var comparisons = []string{"<", "<=", ">", ">=", "==", "!="}

// These words end an expression or join two, so they cannot be the names of values.
var connectives = []string{"and", "or", "not", "in", "for", "over", "of", "to", "within", "true", "false"}

func (p *parser) expression() *expression { return p.whole(p.choice) }

// operand is an expression that stops before "in" or "..".
func (p *parser) operand() *expression { return p.whole(p.sum) }

func (p *parser) whole(level func() *expression) *expression {
	depth := p.depth
	p.started, p.depth = p.at, 0
	e := level()
	p.depth = depth
	e.written = layOut(p.tokens[p.started:p.at])
	return e
}

func join(head token, args ...*expression) *expression {
	return &expression{span: span{min(head.from, args[0].from), args[len(args)-1].to}, head: head, args: args}
}

// nested parses what lies one level further in.
func (p *parser) nested(level func() *expression) *expression {
	p.depth++
	p.limitNesting(p.depth)
	e := level()
	p.depth--
	return e
}

// operator takes the next token and any line breaks after it.
func (p *parser) operator() token {
	t := p.take()
	p.skipLines()
	return t
}

// choice = either [ "?" choice ":" choice ]
func (p *parser) choice() *expression {
	e := p.either()
	if !p.peek().is("?") {
		return e
	}
	head, then := p.operator(), p.nested(p.choice)
	p.need(":", "fhr < 110 ? 1 : 0")
	p.skipLines()
	return join(head, e, then, p.nested(p.choice))
}

// either = both { "or" both }
func (p *parser) either() *expression {
	e := p.both()
	for p.comes("or") {
		e = join(p.operator(), e, p.both())
	}
	return e
}

// both = negation { "and" negation }
func (p *parser) both() *expression {
	e := p.negation()
	for p.comes("and") {
		e = join(p.operator(), e, p.negation())
	}
	return e
}

// negation = "not" negation | comparison
func (p *parser) negation() *expression {
	if p.peek().is("not") {
		return join(p.take(), p.nested(p.negation))
	}
	return p.comparison()
}

// comparison = sum [ comparator sum [ comparator sum ] | [ "not" ] "in" list ]
func (p *parser) comparison() *expression {
	e := p.sum()
	switch t := p.peek(); {
	case t.is("="):
		p.fail(t.span, `to ask whether two things are equal, write "=="`)
	case t.is("in"):
		return p.membership(e)
	case t.is("not"):
		return join(p.take(), p.membership(e))
	case slices.Contains(comparisons, t.text):
		chains := p.chains
		e = join(p.operator(), e, p.sum())
		if !slices.Contains(comparisons, p.peek().text) {
			break
		}
		// 110 <= fhr <= 160 means both comparisons, so the middle is used twice.
		if p.chains++; p.chains > chains+1 {
			p.fail(e.args[1].span, `this is too involved to compare twice; join two comparisons with "and"`)
		}
		right := join(p.operator(), e.args[1], p.sum())
		return join(token{span: right.head.span, kind: tokenSymbol, text: "and"}, e, right)
	}
	return e
}

func (p *parser) membership(left *expression) *expression {
	const example = `ctg.figo in ["suspicious", "pathological"]`
	e := &expression{span: left.span, head: p.peek(), args: []*expression{left}}
	if p.need("in", example); !p.peek().is("[") {
		p.expected("a list, as in: " + example)
	}
	p.list(e, "]")
	return e
}

// sum = product { ( "+" | "-" ) product }
func (p *parser) sum() *expression {
	e := p.product()
	for p.peek().is("+") || p.peek().is("-") {
		e = join(p.operator(), e, p.product())
	}
	return e
}

// product = signed { ( "*" | "/" | "%" ) signed }
func (p *parser) product() *expression {
	e := p.signed()
	for t := p.peek(); t.is("*") || t.is("/") || t.is("%"); t = p.peek() {
		if next := p.tokens[p.at+1]; t.is("%") && e.head.kind == tokenNumber && next.kind != tokenNumber && t.from == e.to {
			p.fail(span{e.from, t.to}, "leave out the percent sign: write %g for what is measured in per cent, such as a saturation, or %g for a share",
				e.head.number, e.head.number/100)
		}
		e = join(p.operator(), e, p.signed())
	}
	return e
}

// signed = ( "-" | "+" ) signed | primary [ "**" signed ]
func (p *parser) signed() *expression {
	if p.peek().is("-") || p.peek().is("+") {
		sign := p.take()
		p.tokens[p.at].glued = true
		return join(sign, p.nested(p.signed))
	}
	e := p.primary()
	if p.peek().is("**") {
		return join(p.operator(), e, p.nested(p.signed))
	}
	return e
}

// primary = number | time | text | name [ "(" items ")" ] | "(" choice ")"
func (p *parser) primary() *expression {
	t, start := p.peek(), p.at
	if p.at-p.started > maxExpression {
		p.fail(t.span, `this expression is too long; name its parts with "let" or "var"`)
	}
	switch {
	case t.is("("):
		p.at++
		p.brackets++
		e := p.nested(p.choice)
		p.close(t, ")")
		return e
	case t.kind == tokenNumber, t.kind == tokenTime, t.kind == tokenText, t.is("true"), t.is("false"):
	case t.kind != tokenName || slices.Contains(connectives, t.text):
		p.expected("a number, a time or a name")
	}
	e := &expression{span: t.span, head: p.take(), written: t.text}
	if t.kind == tokenName && p.peek().is("(") {
		e.call, p.tokens[p.at].glued = true, true
		p.list(e, ")")
		e.written = layOut(p.tokens[start:p.at])
	}
	return e
}

// list = "[" items "]"; items = [ choice { "," choice } ]. It adds them to e's arguments.
func (p *parser) list(e *expression, closer string) {
	open := p.take()
	for p.brackets++; !p.peek().is(closer); p.at++ {
		if e.args = append(e.args, p.nested(p.choice)); !p.peek().is(",") {
			break
		}
		if comma := p.tightComma(); comma == (span{}) {
			e.spacedComma = true
		} else if e.tightComma == (span{}) {
			e.tightComma = comma
		}
	}
	e.to = p.close(open, closer).to
}

func (p *parser) close(open token, closer string) token {
	if t := p.peek(); !t.is(closer) {
		before := p.tokens[p.at-1]
		sameLine := p.lineInFile(t.span) == p.lineInFile(before.span) && before.kind != tokenNewline
		if t.kind != tokenEnd && !t.is("{") && !t.is("}") && sameLine {
			p.expected(fmt.Sprintf("%q", closer))
		}
		p.fail(open.span, "this %q is never closed; add a %q", open.text, closer)
	}
	t := p.take()
	p.brackets--
	return t
}

// tightComma returns the span of 0,5 if the next token is the comma in such a thing.
func (p *parser) tightComma() span {
	if !p.peek().is(",") || p.at == 0 {
		return span{}
	}
	before, comma, after := p.tokens[p.at-1], p.tokens[p.at], p.tokens[p.at+1]
	if before.kind != tokenNumber || after.kind != tokenNumber && after.kind != tokenTime ||
		before.to != comma.from || comma.to != after.from || strings.Contains(before.text+after.text, ".") {
		return span{}
	}
	return span{before.from, after.to}
}

func (r *reporter) decimalComma(at span) string {
	written := r.text[at.from:at.to]
	return fmt.Sprintf("%s has a decimal comma; write it with a point: %s", written, strings.Replace(written, ",", ".", 1))
}
