package dsl

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
)

func (c *checker) objective(n *node) {
	objective := program.Objective{Title: c.prose(n.text), Line: c.line(n.keyword.span)}
	s := &scope{place: inObjective, state: program.NoState}
	for _, inner := range n.body {
		clause := program.Clause{Line: c.line(inner.keyword.span), Mark: program.NoMark}
		switch word := inner.keyword.text; {
		case inner.broken:
			continue
		case word == "expect", word == "avoid":
			c.expectation(inner, &clause, s)
		case word == "require":
			if clause.Demand = program.Require; inner.atEnd {
				clause.Demand = program.RequireAtEnd
			}
			clause.Condition = c.condition(inner.value, s)
			clause.Parts = c.parts(inner.value, s)
		default:
			c.errorf(inner.keyword.span, `%q cannot stand in an objective, which holds "expect", "avoid" and "require"`, word)
		}
		objective.Clauses = append(objective.Clauses, clause)
	}
	if len(n.body) == 0 && !n.broken {
		c.errorf(n.keyword.span, `this objective asks for nothing; add "expect", "avoid" or "require"`)
	}
	if s.draws {
		c.errorf(n.keyword.span, `an objective cannot depend on chance; draw the value with "let" and use its name`)
	}
	c.Objectives = append(c.Objectives, objective)
}

func (c *checker) expectation(n *node, clause *program.Clause, s *scope) {
	names := n.names()
	if n.keyword.is("avoid") {
		clause.Demand = program.Avoid
		// A case may have an action of its own that is called "others".
		if clause.Others = n.name.is("others") && len(n.others) == 0 && (c.Action("others") < 0 || n.but != nil); clause.Others {
			names = n.but // until resolveOthers, Actions holds those that are spared
		} else if n.name.is("other") && c.Action("other") < 0 {
			c.errorf(n.name.span, `for every drug and procedure that is not expected, write "avoid others"`)
			return
		}
	} else {
		c.expected = append(c.expected, names...)
	}
	for _, name := range names {
		clause.Actions = append(clause.Actions, c.action(name))
	}
	if n.mark.present() {
		clause.Mark, clause.After = c.occurrence(n.mark), n.after
	}
	if n.time != nil {
		var seconds float64
		clause.Within, seconds = c.time(n.time, s)
		deadline := c.newMoment(n.time.span, s)
		deadline.deadline = true
		deadline.waits(n.time.span, seconds, &program.Rule{Mark: clause.Mark})
	}
	if n.value != nil && !slices.Contains(clause.Actions, -1) {
		where := scope{place: inObjective, state: program.NoState, on: c.sharedValue(clause)}
		clause.Where = c.condition(n.value, &where)
		clause.Reads, s.draws = where.reads, s.draws || where.draws
		if len(names) == 1 && !clause.Others {
			c.subject = n.name.text
		}
		clause.Parts, c.subject = c.parts(n.value, &where), ""
	}
}

// sharedValue stands for all of a clause's actions, to say what "value" is in its "where".
func (c *checker) sharedValue(clause *program.Clause) *model.Action {
	if clause.Others {
		return &model.Action{Max: 1}
	}
	shared, doses := &model.Action{Unit: c.Actions[clause.Actions[0]].Unit}, false
	for _, i := range clause.Actions {
		a := &c.Actions[i]
		if shared.Choices, doses = append(shared.Choices, a.Choices...), doses || a.Choices == nil; a.Unit != shared.Unit {
			shared.Unit = ""
		}
	}
	switch {
	case shared.Choices == nil:
		shared.Max = 1
	case doses:
		shared.Choices = nil
	}
	return shared
}

// resolveOthers works out what each "avoid others" forbids, once every "expect" is known.
func (c *checker) resolveOthers() {
	named := map[string]bool{}
	for _, name := range c.expected {
		named[name.text] = true
	}
	for _, o := range c.Objectives {
		for i := range o.Clauses {
			clause := &o.Clauses[i]
			if !clause.Others {
				continue
			}
			spared := clause.Actions
			clause.Actions = nil
			for j, a := range c.Model.Actions {
				if !a.Harmless && !a.Instructor && !named[a.Name] && !slices.Contains(spared, j) && c.Action(a.Name) == j {
					clause.Actions = append(clause.Actions, j)
				}
			}
		}
	}
}
