package dsl

import (
	"fmt"
	"maps"
	"slices"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// meaning is what a name in an expression stands for.
type meaning struct {
	ref     program.Ref
	kind    kind
	choices []string
}

func (m meaning) typed() typed {
	return typed{kind: m.kind, choices: m.choices, code: fmt.Sprintf("read(%d)", m.ref.Code()), direct: &program.Direct{Ref: m.ref}}
}

// builtIn resolves a name that the author did not declare, or returns nil.
func (c *checker) builtIn(name string, s *scope) *meaning {
	of := func(source program.Source, index int, unit string, choices []string) *meaning {
		return &meaning{program.Ref{Source: source, Index: index}, kindOf(program.TypeOf(unit, choices)), choices}
	}
	if i := c.Model.Parameter(name); i >= 0 {
		return of(program.Parameter, i, c.Model.Parameters[i].Unit, c.Model.Parameters[i].Choices)
	}
	if i := c.Model.Signal(name); i >= 0 {
		return of(program.Signal, i, c.Model.Signals[i].Unit, c.Model.Signals[i].Choices)
	}
	if i := slices.IndexFunc(program.CTGNames, func(n program.CTGName) bool { return n.Name == name }); i >= 0 && c.Model.Display.IsCTG() {
		return of(program.Reading, i, "", program.CTGNames[i].Choices)
	}
	switch {
	case name == "t":
		return of(program.Clock, 0, "s", nil)
	case name == "elapsed":
		return of(program.Elapsed, 0, "s", nil)
	case name == "state" && len(c.States) > 0:
		return of(program.Current, 0, "", slices.Sorted(maps.Keys(c.states)))
	case name == "value" && s.on != nil && s.on.Choices != nil:
		return of(program.Dose, 0, "", s.on.Choices)
	case name == "value" && s.on != nil && s.on.Max != 0:
		return &meaning{ref: program.Ref{Source: program.Dose}, kind: kindLoose}
	}
	return nil
}

func (c *checker) name(t token, s *scope) typed {
	if own := c.values[t.text]; own != nil {
		if !own.ready {
			c.errorf(t.span, "%q is not worked out until %s; move that line above this one", t.text, c.where(own.node.keyword.span))
		}
		ref := program.Ref{Source: program.Own, Index: own.index}
		s.reads = append(s.reads, ref)
		return meaning{ref, own.kind, c.Values[own.index].Choices}.typed()
	}
	m := c.builtIn(t.text, s)
	switch {
	case m == nil:
		c.unknownName(t, s)
		return typed{}
	case s.place == inDeclaration || s.place == atStart && m.ref.Source != program.Parameter:
		c.tooEarly(t)
		return typed{}
	case m.ref.Source != program.Reading:
	case s.test != nil:
		s.test.ReadsCTG = true
	default:
		c.ReadsCTG = true
		c.SteersByCTG = c.SteersByCTG || s.place == inScenario && !s.prose
	}
	if m.ref.Source == program.Reading && !slices.Contains(c.Requested, t.text) {
		c.Requested = append(c.Requested, t.text)
	}
	s.reads = append(s.reads, m.ref)
	return m.typed()
}

func (c *checker) tooEarly(t token) {
	c.errorf(t.span, `%s has no value before the run starts; use it inside a rule, or with "drive"`, t.text)
}

func (c *checker) unknownName(t token, s *scope) {
	_, isState := c.states[t.text]
	switch name := t.text; {
	case c.full():
	case name == "value" && s.on != nil && s.place == inObjective:
		c.errorf(t.span, "some of these actions have a choice and some do not, so there is no one value; give each kind its own line")
	case name == "value" && s.on != nil:
		c.errorf(t.span, "%s has no dose or setting, so there is no value here", s.on.Name)
	case name == "value":
		c.errorf(t.span, `"value" is an action's dose or setting, and is known only inside an "on" rule, or after "where"`)
	case isState:
		c.errorf(t.span, `%q is a state; to ask about it, write: state == "%s"`, name, name)
	case c.Action(name) >= 0 || c.made[name]:
		c.errorf(t.span, "%q is an action or a mark; ask about it with done(%s), count(%s) or since(%s)", name, name, name, name)
	case program.FunctionNamed(name) >= 0:
		c.errorf(t.span, "%q is a function, used like this: %s", name, program.Functions[program.FunctionNamed(name)].Example)
	default:
		names := append(c.settableNames(), "elapsed", "true", "false")
		for _, v := range c.Values {
			names = append(names, v.Name)
		}
		for _, signal := range c.Model.Signals {
			names = append(names, signal.Name)
		}
		for _, reading := range program.CTGNames {
			if c.Model.Display.IsCTG() {
				names = append(names, reading.Name)
			}
		}
		hint := spelling.Hint(name, names)
		if hint == "" {
			hint = fmt.Sprintf("; 'partus params %s' lists the names", c.Model.Name)
		}
		c.errorf(t.span, "unknown name %q%s", name, hint)
	}
}

func (c *checker) settableNames() (names []string) {
	for _, v := range c.Values {
		if v.Keyword == "var" {
			names = append(names, v.Name)
		}
	}
	for _, p := range c.Model.Parameters {
		names = append(names, p.Name)
	}
	return names
}

// unquotedChoice reports a word such as quiet that lacks its quotes.
func (c *checker) unquotedChoice(e *expression, choices []string) bool {
	i := program.IndexOfWord(choices, e.head.text)
	if i < 0 || e.head.kind != tokenName || e.call || c.values[e.head.text] != nil {
		return false
	}
	c.errorf(e.span, "put the word in quotes: %q", choices[i])
	return true
}

// action returns the index of an action, or -1 after reporting it.
func (c *checker) action(name token) int {
	i := c.Action(name.text)
	if i < 0 && !c.full() {
		hint := c.ActionHint(name.text)
		if hint == "" {
			hint = fmt.Sprintf(`; to add one of your own, write at the top level: action %s "What the button says"`, name.text)
		}
		c.errorf(name.span, "unknown action %q%s", name.text, hint)
	}
	return i
}

// occurrence resolves a mark or an action. A mark that is never made is only worth a warning,
// since the rule that makes it may be yet to write.
func (c *checker) occurrence(name token) int {
	if i := c.Action(name.text); i >= 0 && !c.made[name.text] {
		return i
	}
	if !c.made[name.text] && (name.text != "handover" || c.handover == nil) && len(c.list) < maxDiagnostics {
		hint := spelling.Hint(name.text, slices.Concat(slices.Sorted(maps.Keys(c.made)), c.ActionNames()))
		if name.text == "handover" {
			hint = "; say when the team takes over, as in: handover 10m"
		} else if hint == "" {
			hint = fmt.Sprintf(`; add "mark %s" to a rule`, name.text)
		}
		c.warnf(name.span, "the mark %q is never made%s", name.text, hint)
	}
	return len(c.Actions) + c.mark(name.text)
}
