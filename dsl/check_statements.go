package dsl

import (
	"maps"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/model"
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
		"shift": (*checker).shift, "cause": (*checker).problem, "relieve": (*checker).problem,
		"hide": (*checker).buttons, "offer": (*checker).buttons, "result": (*checker).result, "show": (*checker).show,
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
	st.Time = c.optionalTime(n.time, s)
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
		c.errorf(name.span, `%q is fixed by %q on %s; declare it with "var" if rules should change it`,
			name.text, own.node.keyword.text, c.where(own.node.keyword.span))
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

func (c *checker) shift(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Time, st.Lasts = program.Shift, c.optionalTime(n.time, s), c.optionalTime(n.lasts, s)
	amount := c.typeOf(n.value, s)
	if c.values[n.name.text] != nil {
		c.errorf(n.name.span, `"shift" is for the model's parameters; to add to a value of your own, write: set %s = %[1]s + 1`,
			n.name.text)
		return
	}
	var found bool
	if st.Target, found = c.target(n.name, s); !found {
		return
	}
	setting := c.Setting(st.Target)
	if setting.Type == program.Word {
		c.errorf(n.name.span, `%s is not a number, so nothing can be added to it; use "set"`, setting.Name)
		return
	}
	var fixed float64
	st.Value, fixed = c.compile(n.value, amount)
	c.fits(setting.Shift(), n.value, amount, fixed)
}

func (c *checker) optionalTime(e *expression, s *scope) (x *program.Expr) {
	if e != nil {
		x, _ = c.time(e, s)
	}
	return x
}

// problem checks a "cause" or a "relieve".
func (c *checker) problem(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Time = program.Cause, c.optionalTime(n.time, s)
	if n.keyword.is("relieve") {
		st.Verb = program.Relieve
	}
	if slices.Contains(model.Severities[:], n.name.text) {
		c.errorf(n.name.span, "the problem comes first, as in: cause bradycardia %q", n.name.text)
		return
	}
	var err error
	if st.Index, err = c.Problem(n.name.text); err != nil {
		c.errorf(n.name.span, "%v", err)
		return
	}
	if severity := program.Severity(n.name.text); n.value != nil && !c.unquotedChoice(n.value, severity.Choices) {
		word := c.typeOf(n.value, s)
		st.Value, _ = c.compile(n.value, word)
		c.fits(severity, n.value, word, 0)
	}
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

func (c *checker) makeMark(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Index, st.Text = program.Mark, len(c.Actions)+c.mark(n.name.text), c.textWithValues(n.text, s)
	s.moment.makes = append(s.moment.makes, st.Index)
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
	for _, leaf := range c.leaves(n.value, s) {
		x, _ := c.compile(leaf, c.typeOf(leaf, s))
		st.Shown = append(st.Shown, x)
	}
}

// leaves returns the names and calls within a condition, whose values say why it failed.
func (c *checker) leaves(e *expression, s *scope) (list []*expression) {
	if c.errors > 0 {
		return nil
	}
	if e.head.kind == tokenName && e.written != "" && (e.call || len(e.args) == 0) {
		quiet := *s
		quiet.draws = false
		if t := c.typeOf(e, &quiet); !t.constant && !quiet.draws {
			return []*expression{e}
		}
		return nil
	}
	for _, arg := range e.args {
		for _, leaf := range c.leaves(arg, s) {
			if !slices.ContainsFunc(list, func(seen *expression) bool { return seen.written == leaf.written }) {
				list = append(list, leaf)
			}
		}
	}
	return list
}
