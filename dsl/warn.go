package dsl

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
)

func (c *checker) warnOfUnreachableStates() {
	if len(c.States) == 0 || c.list.failed() {
		return
	}
	reached := make([]bool, len(c.States))
	for queue := append([]int{0}, c.ways[program.NoState]...); len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = append(queue, c.ways[queue[0]]...)
		}
	}
	for i, state := range c.States {
		if !reached[i] {
			c.warnf(c.declared["the state "+state.Name].span, `the state %q cannot be reached; add "goto %s" to a rule`,
				state.Name, state.Name)
		}
	}
}

func (c *checker) warnOfMissingButtons() {
	for _, name := range c.expected {
		if i := c.Action(name.text); i >= 0 && slices.Contains(c.Hidden, i) && !c.offered[i] {
			c.warnf(name.span, `the team never has this button; give it to them with "offer %s"`, name.text)
		}
	}
}

// warnOfMereNames finds an action or a mark whose author seems to think that its name brings on a problem.
func (c *checker) warnOfMereNames(nodes []*node) {
	if c.errors > 0 {
		return
	}
	changed, answered := map[string]bool{}, map[string]bool{}
	walk(nodes, func(n *node) {
		if changes(n) {
			changed[n.name.text] = true
		} else if n.keyword.is("on") && changesPatient(n) {
			answered[n.name.text] = true
		}
	})
	warn := func(name token, what string) {
		i := c.ProblemCalled(name.text)
		if what == "mark" { // a word such as "lates" or "bleeding" is an ordinary name for a moment
			i = c.Model.Problem(name.text)
		}
		if i < 0 || answered[name.text] {
			return
		}
		p := c.Model.Problems[i]
		if !changed[p.Name] && !slices.ContainsFunc(p.Causes, func(k model.Cause) bool { return changed[k.Parameter] }) {
			c.warnf(name.span, "this %s is only a name, and changes nothing in the patient; to bring that about, write in a rule: cause %s",
				what, p.Name)
		}
	}
	var visit func([]*node)
	visit = func(nodes []*node) {
		for _, n := range nodes {
			switch word := n.keyword.text; {
			case word == "action", word == "mark":
				warn(n.name, word)
			case word == "when", word == "whenever", word == "if", isTrigger(word) && changesPatient(n):
				// Its marks name what has been seen, or what it does.
			default:
				visit(n.body)
			}
		}
	}
	visit(nodes)
}

func changes(n *node) bool {
	return slices.Contains([]string{"set", "ramp", "drive", "shift", "cause", "relieve", "do", "goto"}, n.keyword.text)
}

func changesPatient(rule *node) (found bool) {
	walk(rule.body, func(n *node) { found = found || changes(n) })
	return found
}
