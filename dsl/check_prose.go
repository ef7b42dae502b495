package dsl

import (
	"strings"

	"github.com/partus-sim/partus/internal/program"
)

func (c *checker) result(n *node, st *program.Statement, s *scope) {
	c.words(n.text, "the result's title")
	st.Verb, st.Text, st.Body = program.Result, c.textWithValues(n.text, s), c.textWithValues(n.detail, s)
	if st.Body == nil {
		return
	}
	// Markdown would take an indented table for code.
	indent := indentOf(c.text[n.detail.inner.from:n.detail.inner.to])
	for i := range st.Body {
		st.Body[i].Words = unindented(st.Body[i].Words, indent)
	}
	first, last := &st.Body[0], &st.Body[len(st.Body)-1]
	first.Words = strings.TrimLeft(first.Words, " \t\n")
	last.Words = strings.TrimRight(last.Words, " \t\n")
}

func (c *checker) show(n *node, st *program.Statement, s *scope) {
	st.Verb, st.File, st.Text = program.Show, c.picture(n.text), c.textWithValues(n.detail, s)
	c.Pictures[st.File] = true
}

// textWithValues checks each {expression} in a text.
func (c *checker) textWithValues(t token, s *scope) (text program.Text) {
	if !t.present() {
		return nil
	}
	prose := *s
	prose.prose = true
	from := t.inner.from
	for i := from; i < t.inner.to; i++ {
		switch c.text[i] {
		case '\\':
			i++
		case '{':
			length := strings.IndexByte(c.text[i:t.inner.to], '}')
			if length < 0 {
				c.errorf(span{i, i + 1}, `this "{" starts a value that is never closed; for the sign itself, write \{`)
				return nil
			}
			text = append(text, program.Span{Words: escapes.Replace(c.text[from:i]), Value: c.valueInText(span{i + 1, i + length}, &prose)})
			i, from = i+length, i+length+1
		}
	}
	return append(text, program.Span{Words: escapes.Replace(c.text[from:t.inner.to])})
}

func (c *checker) valueInText(within span, s *scope) (x *program.Expr) {
	p := &parser{reporter: c.reporter, tokens: scanSpan(c.reporter, within)}
	p.attempt(&node{}, func() {
		if p.peek().kind == tokenEnd {
			p.fail(within, "the braces hold no value; write one, as in {fetus.ph}")
		}
		e := p.expression()
		if p.peek().kind != tokenEnd {
			p.expected(`"}" to end the value`)
		}
		x, _ = c.compile(e, c.typeOf(e, s))
	})
	return x
}
