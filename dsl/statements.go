package dsl

import (
	"slices"

	"github.com/partus-sim/partus/internal/text/syntax"
)

// Keywords lists the words that can start a line.
func Keywords() []string { return slices.Clone(keywords) }

// Statements returns a scenario's text as UTF-8, and where each statement stands in it. It needs only
// the syntax to be right. An error is of type [Diagnostics].
//
// It is for the editor: its types are internal, and may change in any release.
func Statements(file string, source []byte) (text string, statements []*syntax.Statement, err error) {
	r := read(file, source)
	tokens := scan(r)
	nodes := parse(tokens, r)
	if r.list.failed() {
		return "", nil, r.sorted()
	}
	c := cutter{reporter: r, starts: map[int]bool{}}
	walk(nodes, func(n *node) { c.starts[n.keyword.from] = true })
	c.tokens = slices.DeleteFunc(tokens, func(t token) bool {
		return t.kind == tokenComment || t.kind == tokenNewline || t.kind == tokenEnd || t.is(";")
	})
	return r.text, c.block(), nil
}

// cutter cuts tokens that have been parsed into statements.
type cutter struct {
	*reporter
	tokens []token
	starts map[int]bool // where the parser found a keyword
}

// block takes statements up to a closing brace, which it leaves.
func (c *cutter) block() (statements []*syntax.Statement) {
	var s *syntax.Statement
	for previous := (token{}); len(c.tokens) > 0 && !c.tokens[0].is("}"); {
		t := c.tokens[0]
		c.tokens = c.tokens[1:]
		if s == nil || c.starts[t.from] && (s.Block == nil || !previous.is("else")) {
			s = &syntax.Statement{Span: syntax.Span{From: t.from}}
			statements = append(statements, s)
		}
		switch word := (syntax.Word{Span: syntax.Span{From: t.from, To: t.to}, Text: t.text}); {
		case t.is("{"):
			body := c.block()
			t, c.tokens = c.tokens[0], c.tokens[1:]
			if s.Block == nil {
				s.Block, s.Body = &syntax.Span{From: word.To, To: t.from}, body
			}
		case s.Block == nil:
			if word.Quoted = t.kind == tokenText; word.Quoted {
				word.Text = c.prose(t)
			}
			s.Words = append(s.Words, word)
		}
		s.To, previous = t.to, t
	}
	return statements
}
