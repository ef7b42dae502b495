package dsl

import (
	"slices"
	"strconv"
	"strings"
)

// node is whatever starts with a keyword: a declaration, a rule or a statement. The parser takes
// any of them anywhere; the checker knows where each belongs, and can say so.
type node struct {
	keyword token
	heading string // the node up to its block, in canonical layout

	name   token   // what it declares, sets or refers to
	others []token // expect a or b; hide a, b
	but    []token // avoid others but a or b
	mark   token   // of MARK, or after MARK
	text   token
	detail token // a second text: a result's body, a picture's caption, a dose's unit
	atEnd  bool
	after  bool // its mark follows "after"

	value     *expression // or the condition
	time      *expression
	lasts     *expression   // a shift's "for"
	low, high *expression   // in LOW..HIGH
	choices   []*expression // in [a, b]

	body, otherwise []*node
	// broken is set if its heading did not parse. Its name and body are still of use.
	broken bool
}

// names returns its name and those that follow it.
func (n *node) names() []token { return append([]token{n.name}, n.others...) }

// expression is a literal or a name, or an operator or function with its arguments.
type expression struct {
	span
	head token
	args []*expression
	call bool
	// tightComma is the first comma between digits in a call or list, such as that of min(0,8, x).
	tightComma  span
	spacedComma bool
	written     string // in canonical layout
}

// walk visits n and all that is within it, in source order.
func walk(nodes []*node, visit func(*node)) {
	for _, n := range nodes {
		visit(n)
		walk(n.body, visit)
		walk(n.otherwise, visit)
	}
}

// essence writes what a node does, without its layout or prose. It names a rule's random stream,
// so its form is part of every stored run and must never change.
func (n *node) essence(b *strings.Builder) {
	if slices.Contains([]string{"cue", "note", "result", "show", "hide", "offer"}, n.keyword.text) {
		return
	}
	b.WriteString(n.keyword.text + " " + n.name.text + " " + n.mark.text + " ")
	if n.atEnd {
		b.WriteString("end")
	}
	n.value.essence(b)
	n.time.essence(b)
	if n.lasts != nil {
		n.lasts.essence(b)
	}
	for _, block := range [][]*node{n.body, n.otherwise} {
		b.WriteByte('{')
		for _, inner := range block {
			inner.essence(b)
		}
		b.WriteByte('}')
	}
}

func (e *expression) essence(b *strings.Builder) {
	b.WriteByte('(')
	switch {
	case e == nil:
	case e.head.kind == tokenNumber || e.head.kind == tokenTime:
		b.WriteString(strconv.FormatFloat(e.head.number, 'g', -1, 64))
	default:
		b.WriteString(strings.ToLower(e.head.text))
		for _, arg := range e.args {
			arg.essence(b)
		}
	}
	b.WriteByte(')')
}

// has reports whether e, or any expression within it, is of some sort.
func (e *expression) has(sort func(*expression) bool) bool {
	return sort(e) || slices.ContainsFunc(e.args, func(arg *expression) bool { return arg.has(sort) })
}
