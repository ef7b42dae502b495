package dsl

import (
	"crypto/sha256"
	"fmt"
	"math"
	"strings"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// place is the part of a scenario in which something is written.
type place int

const (
	inDeclaration place = iota // before there is a patient
	atStart                    // a top-level set: there are parameters, but no signals yet
	inScenario
	inTeam
	inTest
	inObjective
)

// scope is the surroundings of a rule or an expression.
type scope struct {
	place place
	state int
	rules *[]*program.Rule
	// family starts the name of a rule's stream: its state, team, test or enclosing rule.
	family string
	test   *program.Test
	moment *moment // of the enclosing rule

	on              *model.Action // the action whose value is at hand
	nested, exiting bool
	prose           bool
	draws           bool // set once an expression has used chance
	reads           []program.Ref
}

var triggers = map[string]program.Trigger{
	"at": program.At, "every": program.Every, "after": program.After, "when": program.When, "whenever": program.Whenever,
	"on": program.On, "enter": program.Enter, "exit": program.Exit,
}

func (c *checker) state(n *node, s scope) {
	s.state, s.family = c.states[n.name.text], "state "+n.name.text
	for _, inner := range n.body {
		switch word := inner.keyword.text; {
		case isTrigger(word) || word == "":
			c.rule(inner, s)
		case verbs[word] != nil && word != "check":
			c.errorf(inner.keyword.span, "%q cannot stand directly in a state; it needs a rule that says when: enter { %s ... }", word, word)
		default:
			c.misplaced(inner, "in a state")
		}
	}
}

// newRule adds a rule to its list, and makes s the scope of its body. The function returned
// names the rule's stream once the body has been checked.
func (c *checker) newRule(n *node, s *scope) (rule *program.Rule, finish func()) {
	if c.rules++; c.rules == maxRules+1 {
		c.errorf(n.keyword.span, "there are more than %d rules, which is the limit", maxRules)
	}
	rule = &program.Rule{
		Trigger: triggers[n.keyword.text], Line: c.line(n.keyword.span), Heading: n.heading,
		Index: len(*s.rules), State: s.state, Nested: s.nested, Mark: program.NoMark,
	}
	*s.rules = append(*s.rules, rule)
	s.moment, s.reads = c.newMoment(n.keyword.span, s), nil

	var essence strings.Builder
	n.essence(&essence)
	name := fmt.Sprintf("rule %x", sha256.Sum256([]byte(s.family+"\n"+essence.String())))
	c.streams[name]++
	s.family, s.draws = fmt.Sprintf("%s #%d", name, c.streams[name]), false
	return rule, func() {
		if s.draws {
			rule.Stream = s.family
		}
	}
}

// begin makes a rule of a top-level set, ramp or drive.
func (c *checker) begin(n *node, s scope) {
	rule, finish := c.newRule(n, &s)
	rule.Body = c.statements([]*node{n}, &s)
	finish()
}

func (c *checker) rule(n *node, s scope) *program.Rule {
	rule, finish := c.newRule(n, &s)
	if c.rules > maxRules {
		return rule
	}
	if !n.broken {
		c.trigger(n, rule, &s)
	} else if s.on == nil {
		s.on = &model.Action{Max: 1} // it may have been meant as an "on" rule
	}
	s.nested = true
	rule.Body = c.statements(n.body, &s)
	finish()
	return rule
}

func (c *checker) trigger(n *node, rule *program.Rule, s *scope) {
	if n.value != nil {
		condition := c.asCondition(n.value, s)
		rule.Condition, _ = c.compile(n.value, condition)
		s.moment.at, s.moment.notBefore = n.value.span, c.firstHolds(n.value)
		if holds, fixed := rule.Condition.Fixed(); fixed && holds == 0 || c.outOfRange(condition.direct) {
			s.moment.notBefore = math.Inf(1)
		}
	}
	if n.mark.present() {
		rule.Mark = c.occurrence(n.mark)
	}
	if n.time != nil {
		var seconds float64
		rule.Time, seconds = c.time(n.time, s)
		if rule.Trigger == program.Every && seconds < model.TickSeconds {
			c.errorf(n.time.span, `"every" needs at least %s, which is one tick`, timetext.Span(model.TickSeconds))
		}
		s.moment.waits(n.time.span, seconds, rule)
	}
	switch {
	case n.atEnd && s.place == inTeam:
		c.errorf(n.keyword.span, "a team cannot act at the end, when the run is over")
	case n.atEnd:
		rule.Trigger = program.AtEnd
	case rule.Trigger == program.On:
		s.on = &model.Action{Max: 1}
		if rule.Action = c.action(n.name); rule.Action >= 0 {
			s.on = &c.Actions[rule.Action]
		}
	case (rule.Trigger == program.Enter || rule.Trigger == program.Exit) && s.state == program.NoState:
		c.misplaced(n, "here")
	case rule.Trigger == program.Exit:
		// What it starts must outlive the state, or it would be disarmed at once.
		s.exiting = true
	}
}
