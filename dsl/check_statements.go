package dsl

import (
	"maps"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// verbs holds the check of each statement. It fills in what it is handed.
var verbs map[string]func(*checker, *node, *program.Statement, *scope)

func init() {
	says := func(verb program.Verb) func(*checker, *node, *program.Statement, *scope) {
		return func(c *checker, n *node, st *program.Statement, s *scope) {
			st.Verb, st.Text = verb, c.textWithValues(n.text, s)
		}
	}
	verbs = map[string]func(*checker, *node, *program.Statement, *scope){
		"set": (*checker).assignment, "ramp": (*checker).assignment, "drive": (*checker).assignment,
		"goto": (*checker).goTo, "do": (*checker).do, "mark": (*checker).makeMark, "if": (*checker).branch,
		"cue": says(program.Cue), "note": says(program.Note), "pause": says(program.Pause), "finish": says(program.Finish),
		"after": (*checker).wait, "check": (*checker).claim,
	}
}

func (c *checker) statements(nodes []*node, s *scope) (list []program.Statement) {
	for _, n := range nodes {
		word := n.keyword.text
		steers := word != "if" && word != "after"
		switch {
		case n.broken:
			if len(n.body) > 0 && !isDeclaration(word) {
				c.statements(slices.Concat(n.body, n.otherwise), s)
			}
		case verbs[word] == nil || word == "check" && s.place != inTest:
			c.misplaced(n, "inside a rule")
		case s.place == inTeam && steers && word != "do":
			c.errorf(n.keyword.span, `a team cannot %q; like a real team, it can only "do" actions`, word)
		case s.place == inTest && steers && word != "check":
			c.errorf(n.keyword.span, `a test's rule cannot %q; it only watches, with "check"`, word)
		default:
			st := program.Statement{Line: c.line(n.keyword.span)}
			verbs[word](c, n, &st, s)
			list = append(list, st)
		}
	}
	return list
}

func (c *checker) assignment(n *node, st *program.Statement, s *scope) {
	st.Verb = map[string]program.Verb{"set": program.Set, "ramp": program.Ramp, "drive": program.Drive}[n.keyword.text]
	if n.time != nil {
		st.Time, _ = c.time(n.time, s)
	}
	target, found := c.target(n.name, s)
	if !found {
		c.typeOf(n.value, s)
		return
	}
	setting := c.Setting(target)
	if c.unquotedChoice(n.value, setting.Choices) {
		return
	}
	value := c.typeOf(n.value, s)
	var fixed float64
	st.Target = target
	st.Value, fixed = c.compile(n.value, value)
	c.fits(setting, n.value, value, fixed)
	if st.Verb == program.Ramp && !kindOf(setting.Type).numeric() {
		c.errorf(n.name.span, `%s is not a number, so it cannot change gradually; use "set"`, setting.Name)
	}
}

// target resolves what a set, ramp or drive changes.
func (c *checker) target(name token, s *scope) (ref program.Ref, found bool) {
	own, parameter := c.values[name.text], c.Model.Parameter(name.text)
	switch {
	case own != nil && own.node.keyword.is("var"):
		return program.Ref{Source: program.Own, Index: own.index}, own.kind != kindBad
	case own != nil:
		c.errorf(name.span, `%q is fixed by %q on line %d; declare it with "var" if rules should change it`,
			name.text, own.node.keyword.text, c.line(own.node.keyword.span))
	case parameter >= 0 && c.Model.Parameters[parameter].AtStart && s.place != atStart:
		c.errorf(name.span, `%s describes the starting patient and cannot change later; "set" it at the top level`, name.text)
	case parameter >= 0:
		return program.Ref{Source: program.Parameter, Index: parameter}, true
	case c.builtIn(name.text, s) != nil:
		c.errorf(name.span, "%s is worked out by the model, so it cannot be set; change what causes it ('partus params' lists what can be set)", name.text)
	case !c.full():
		hint := spelling.Hint(name.text, c.settableNames())
		if hint == "" && !strings.Contains(name.text, ".") {
			hint = "; to have a value of your own, declare it first: var " + name.text + " = 0"
		}
		c.errorf(name.span, "unknown name %q%s", name.text, hint)
	}
	return ref, false
}

func (c *checker) goTo(n *node, st *program.Statement, s *scope) {
	to, known := c.states[n.name.text]
	switch {
	case c.full():
	case !known:
		c.errorf(n.name.span, "unknown state %q%s", n.name.text, spelling.Among(n.name.text, slices.Sorted(maps.Keys(c.states))))
	case s.exiting:
		c.errorf(n.keyword.span, `"goto" cannot be in "exit", which runs when the next state is already chosen`)
	}
	st.Verb, st.Index = program.Goto, to
	c.ways[s.state] = append(c.ways[s.state], to)
}

func (c *checker) do(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Index = program.Do, c.action(n.name)
	if n.value == nil || st.Index < 0 && n.value.head.kind == tokenName { // "do left lateral" is one mistake
		return
	}
	value := c.typeOf(n.value, s)
	var fixed float64
	switch st.Value, fixed = c.compile(n.value, value); {
	case st.Index < 0:
	case c.Actions[st.Index].Max == 0:
		c.errorf(n.value.span, "%s has no dose or setting; leave this out", n.name.text)
	default:
		c.fits(program.DoseOf(c.Actions[st.Index]), n.value, value, fixed)
	}
}

func (c *checker) makeMark(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Index, st.Text = program.Mark, len(c.Actions)+c.mark(n.name.text), c.textWithValues(n.text, s)
}

func (c *checker) branch(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Value = program.If, c.condition(n.value, s)
	st.Then, st.Else = c.statements(n.body, s), c.statements(n.otherwise, s)
}

func (c *checker) wait(n *node, st *program.Statement, s *scope) {
	inner := *s
	if s.exiting {
		inner.state, inner.exiting = program.NoState, false
	}
	st.Verb, st.Index = program.Wait, c.rule(n, inner).Index
}

func (c *checker) claim(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Value = program.Check, c.condition(n.value, s)
	st.Shown = c.shown(n.value, s)
}

// shown compiles the names and calls within a condition, whose values say why it failed.
func (c *checker) shown(e *expression, s *scope) (list []*program.Expr) {
	if c.errors > 0 {
		return nil
	}
	if e.head.kind == tokenName && e.written != "" && (e.call || len(e.args) == 0) {
		quiet := *s
		quiet.draws = false
		if t := c.typeOf(e, &quiet); !t.constant && !quiet.draws {
			x, _ := c.compile(e, t)
			return []*program.Expr{x}
		}
		return nil
	}
	for _, arg := range e.args {
		for _, x := range c.shown(arg, s) {
			if !slices.ContainsFunc(list, func(seen *program.Expr) bool { return seen.Source == x.Source }) {
				list = append(list, x)
			}
		}
	}
	return list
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
