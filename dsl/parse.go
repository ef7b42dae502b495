package dsl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/text/spelling"
)

// keywords lists what can start a line. None of them is reserved: a state may be called "check".
var keywords = []string{
	"scenario", "model", "duration", "seed", "about", "learn", "ask", "use", "handover", "guideline", "topic", "level",
	"param", "let", "var", "action", "label", "state", "objective", "accept", "team", "test",
	"at", "every", "when", "whenever", "on", "after", "enter", "exit",
	"set", "ramp", "drive", "goto", "do", "mark", "cue", "note", "if", "pause", "finish",
	"shift", "cause", "relieve", "hide", "offer", "result", "show",
	"expect", "avoid", "require", "seeds", "check",
}

// units holds the first word of the units that an author may write after a number out of habit.
var units = strings.Fields("bpm mmhg kpa cm ml l litre litres mg mcg µg micrograms g kg mu iu unit units mmol weeks week degrees per percent")

type parser struct {
	*reporter
	tokens   []token
	at       int
	depth    int // of blocks, or of an expression within them
	brackets int // within brackets a line break means nothing
	unclosed int // how many more "{" than "}" the file has, less those reported
	chains   int // of comparisons, so far
	started  int // where the present expression began
}

// giveUp abandons one line, by panic, after its problem has been reported.
type giveUp struct{ at span }

func parse(tokens []token, r *reporter) []*node {
	p := &parser{reporter: r, tokens: tokens}
	for _, t := range tokens {
		if t.is("{") {
			p.unclosed++
		} else if t.is("}") {
			p.unclosed--
		}
	}
	nodes := p.nodes()
	for p.peek().kind != tokenEnd {
		p.errorf(p.take().span, `this "}" closes nothing; remove it, or look for a missing "{" above`)
		nodes = append(nodes, p.nodes()...)
	}
	return nodes
}

func (p *parser) peek() token {
	for p.tokens[p.at].kind == tokenComment || p.tokens[p.at].kind == tokenNewline && p.brackets > 0 {
		p.at++
	}
	return p.tokens[p.at]
}

func (p *parser) take() token {
	t := p.peek()
	if t.kind != tokenEnd {
		p.at++
	}
	return t
}

func (p *parser) accept(text string) bool {
	if !p.peek().is(text) {
		return false
	}
	p.at++
	return true
}

func (p *parser) skipLines() {
	for p.peek().kind == tokenNewline {
		p.at++
	}
}

// comes reports whether text is next, on this line or a later one, and if so moves up to it.
func (p *parser) comes(text string) bool {
	at := p.at
	if p.skipLines(); p.peek().is(text) {
		return true
	}
	p.at = at
	return false
}

func (p *parser) atLineEnd() bool {
	t := p.peek()
	return t.kind == tokenNewline || t.kind == tokenEnd || t.is(";") || t.is("}")
}

func (p *parser) fail(at span, format string, args ...any) {
	p.errorf(at, format, args...)
	panic(giveUp{at})
}

// expected fails at the next token, saying what should have been there.
func (p *parser) expected(what string) { p.expectedAs(what, "") }

// forms shows all the parts of the lines that have several optional ones, in their order.
var forms = map[string]string{
	"expect":  "expect ACTION or ACTION within 5m after MARK where CONDITION",
	"avoid":   "avoid ACTION or ACTION after MARK where CONDITION, or else: avoid others but ACTION",
	"shift":   "shift NAME by VALUE over 5m for 1h",
	"cause":   `cause PROBLEM "severe" over 5m`,
	"relieve": "relieve PROBLEM over 5m",
	"hide":    "hide ACTION, ACTION",
	"offer":   "offer ACTION, ACTION",
}

// expectedAs is expected, with the form of the whole line if that is not empty.
func (p *parser) expectedAs(what, form string) {
	t := p.peek()
	if form != "" {
		form = "; in full it goes: " + form
	}
	switch comma := p.tightComma(); {
	case t.kind == tokenBad:
		panic(giveUp{t.span})
	case comma != span{}:
		p.fail(comma, "%s", p.decimalComma(comma))
	case t.kind == tokenNewline || t.kind == tokenEnd:
		p.fail(t.span, "the line ends too soon; expected %s", what)
	case t.kind == tokenText:
		p.fail(t.span, "expected %s, but found text in quotes%s", what, form)
	case t.is("and") && strings.Contains(form, " or ACTION"):
		p.fail(t.span, `"or" asks for any one of several actions; for each of them, write a line of its own`)
	case p.at > 0 && p.tokens[p.at-1].kind == tokenNumber && slices.Contains(units, t.text):
		p.fail(t.span, "leave out %q: only a time has its unit written ('partus params' gives the unit of each name)", p.text[t.from:t.to])
	}
	p.fail(t.span, "expected %s, but found %q%s", what, p.text[t.from:t.to], form)
}

func (p *parser) need(text, example string) {
	if !p.accept(text) {
		p.expected(fmt.Sprintf("%q, as in: %s", text, example))
	}
}

func (p *parser) word(what string) token {
	if p.peek().kind != tokenName {
		p.expected(what)
	}
	return p.take()
}

func (p *parser) quoted(example string) token {
	if p.peek().kind != tokenText {
		p.expected("text in quotes, as in: " + example)
	}
	return p.take()
}

func (p *parser) optional(kind tokenKind) token {
	if p.peek().kind == kind {
		return p.take()
	}
	return token{}
}

// nodes = { node ( newline | ";" ) }
func (p *parser) nodes() (nodes []*node) {
	for {
		switch t := p.peek(); {
		case t.kind == tokenEnd || t.is("}"):
			return nodes
		case p.full():
			p.at = len(p.tokens) - 1
		case t.kind == tokenNewline || t.is(";"):
			p.at++
		case p.depth > 0 && p.unclosed > 0 && len(nodes) > 0 && p.atMargin(t) && !p.atMargin(nodes[len(nodes)-1].keyword):
			return nodes // the layout shows that this is where a "}" is missing
		default:
			nodes = append(nodes, p.node())
		}
	}
}

func (p *parser) atMargin(t token) bool { return t.from == 0 || p.text[t.from-1] == '\n' }

// node = heading [ block [ "else" ( block | node ) ] ]
func (p *parser) node() *node {
	n, start, opens := &node{}, p.at, false
	p.attempt(n, func() {
		opens = p.heading(n)
		n.heading = layOut(p.tokens[start:p.at])
		switch {
		case opens && !p.comes("{"):
			p.expected(`"{" to open the block`)
		case !opens && !p.atLineEnd():
			p.expectedAs("the end of the line", forms[n.keyword.text])
		}
	})
	if (opens || n.broken) && p.peek().is("{") {
		n.body = p.block()
		if (n.keyword.is("if") || n.broken) && p.comes("else") {
			p.at++
			n.otherwise = p.otherwise(n)
		}
	}
	return n
}

func (p *parser) otherwise(n *node) []*node {
	switch {
	case p.comes("{"):
		return p.block()
	case p.peek().is("if") && p.depth < maxNesting:
		p.depth++
		defer func() { p.depth-- }()
		return []*node{p.node()}
	}
	p.attempt(n, func() {
		p.limitNesting(p.depth + 1)
		p.expected(`"{" or "if" after "else"`)
	})
	return nil
}

// attempt runs part of the parser. If that gives up, it moves to the end of the line, or to a
// block on it, so that what follows is still read.
func (p *parser) attempt(n *node, part func()) {
	start, depth := p.at, p.depth
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case giveUp:
			n.broken, p.at, p.depth, p.brackets = true, start, depth, 0
			for t := p.peek(); t.kind != tokenEnd; t = p.peek() {
				if t.from >= cause.at.from && (p.atLineEnd() || t.is("{")) {
					break
				}
				p.at++
			}
		default:
			panic(cause)
		}
	}()
	part()
}

func (p *parser) limitNesting(depth int) {
	if depth > maxNesting {
		p.fail(p.peek().span, "this is nested more than %d deep, which is the limit", maxNesting)
	}
}

// block = "{" nodes "}"
func (p *parser) block() []*node {
	open := p.take()
	if p.depth++; p.depth > maxNesting {
		p.errorf(open.span, "this is nested more than %d deep, which is the limit", maxNesting)
		p.skipBlock()
	}
	nodes := p.nodes()
	if p.depth--; !p.accept("}") {
		p.unclosed--
		p.errorf(open.span, `this "{" is never closed; add a "}" where its block ends`)
	}
	return nodes
}

func (p *parser) skipBlock() {
	for open := 0; p.peek().kind != tokenEnd && (open > 0 || !p.peek().is("}")); {
		if t := p.take(); t.is("{") {
			open++
		} else if t.is("}") {
			open--
		}
	}
}

// keyword takes the word that starts a line.
func (p *parser) keyword() token {
	t := p.word(`a keyword such as "set", "at" or "when"`)
	switch {
	case slices.Contains(keywords, t.text):
	case t.is("else"):
		p.fail(t.span, `"else" must follow the "}" of an "if"`)
	case p.peek().is("="):
		p.fail(t.span, `to change a value, start with "set": set %s = ...`, t.text)
	case spelling.Nearest(t.text, keywords) != "":
		p.fail(t.span, "unknown keyword %q%s", t.text, spelling.Hint(t.text, keywords))
	case p.atLineEnd():
		p.fail(t.span, "unknown keyword %q; to take an action, write: do %s", t.text, t.text)
	default:
		p.fail(t.span, `unknown keyword %q; a line starts with a word such as "set", "at" or "when", and a comment with #`, t.text)
	}
	return t
}
