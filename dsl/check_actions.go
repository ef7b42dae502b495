package dsl

import (
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// ownAction adds an author's action. One with neither a dose nor choices takes any value, or none.
func (c *checker) ownAction(n *node) {
	a := model.Action{Name: n.name.text, Label: c.label(n), Min: math.Inf(-1), Max: math.Inf(1), Harmless: true}
	switch {
	case n.broken:
	case n.choices != nil:
		a.Min, a.Max, a.Choices = 0, 0, c.listedWords(n)
		for i, word := range a.Choices {
			if strings.TrimSpace(word) == "" || program.IndexOfWord(a.Choices, word) < i {
				c.errorf(n.choices[i].span, "each choice needs words of its own")
				break
			}
		}
	case n.value != nil:
		c.dose(n, &a)
	}
	if c.Model.Action(a.Name) >= 0 {
		c.warnf(n.name.span, `this takes the place of the model's own %s, which then does nothing to the patient; `+
			`to change only the words on its button, write: label %s %q`, a.Name, a.Name, a.Label)
	}
	c.Actions = append(c.Actions, a)
}

// label is an action's text, or else its name made into words.
func (c *checker) label(n *node) string {
	if n.text.present() {
		return c.prose(n.text)
	}
	words := []rune(strings.ReplaceAll(n.name.text, "_", " "))
	return strings.ToUpper(string(words[:1])) + string(words[1:])
}

func (c *checker) dose(n *node, a *model.Action) {
	for _, e := range []*expression{n.value, n.low, n.high} {
		if e.has(func(e *expression) bool { return e.head.kind == tokenName || e.head.kind == tokenText }) {
			c.errorf(e.span, `a dose and its range are plain numbers or times, as in: = 5 in 2.5..20 "mg"`)
			return
		}
	}
	var limits program.Value
	usual := c.typeOf(n.value, &scope{place: inDeclaration})
	switch usual.kind = c.limits(n, &limits, usual); {
	case usual.kind == kindBad:
		return
	case limits.Max <= 0:
		c.errorf(n.high.span, "the range of a dose must go above 0")
		return
	case usual.kind == kindTime && n.detail.present():
		c.errorf(n.detail.span, "a time has its own unit; leave this out")
	case usual.kind == kindTime:
		a.Unit = "s"
	case n.detail.present():
		a.Unit = strings.TrimSpace(c.prose(n.detail))
	}
	a.Min, a.Max = limits.Min, limits.Max
	_, a.Default = c.compile(n.value, usual)
	if err := program.DoseOf(*a).Allows(a.Default); err != nil {
		c.errorf(n.value.span, "%v", err)
	}
}

func (c *checker) relabel(n *node) {
	if i := c.action(n.name); i >= 0 && c.once("the label of "+n.name.text, n.name) {
		c.Actions[i].Label = c.words(n.text, "what the button says")
	}
}

// startingButtons takes in a "hide" or an "offer" outside any rule.
func (c *checker) startingButtons(n *node) {
	if n.broken {
		return
	}
	for _, name := range n.names() {
		i := c.action(name)
		if c.Hidden = slices.DeleteFunc(c.Hidden, func(hidden int) bool { return hidden == i }); n.keyword.is("hide") {
			c.Hidden = append(c.Hidden, i)
		} else {
			c.offerable(name, i)
		}
	}
}

// buttons checks a "hide" or an "offer" in a rule.
func (c *checker) buttons(n *node, st *program.Statement, _ *scope) {
	st.Verb = program.Hide
	for _, name := range n.names() {
		i := c.action(name)
		if st.Actions = append(st.Actions, i); n.keyword.is("offer") {
			st.Verb, c.offered[i] = program.Offer, true
			c.offerable(name, i)
		}
	}
}

func (c *checker) offerable(name token, i int) {
	if i >= 0 && c.Actions[i].Instructor {
		c.errorf(name.span, "%s is no treatment, and only the instructor has it; to bring it about, write: do %[1]s", name.text)
	}
}

func (c *checker) do(n *node, st *program.Statement, s *scope) {
	st.Verb, st.Index = program.Do, c.action(n.name)
	var dose program.Setting
	if st.Index >= 0 {
		dose = program.DoseOf(c.Actions[st.Index])
	}
	switch {
	case n.value == nil && dose.Choices != nil:
		c.errorf(n.name.span, "%s needs a word in quotes after it%s", dose.Name, spelling.Among("", dose.Choices))
		return
	case n.value == nil, st.Index < 0 && n.value.head.kind == tokenName: // "do left lateral" is one mistake
		return
	case c.unquotedChoice(n.value, dose.Choices):
		return
	}
	value := c.typeOf(n.value, s)
	var fixed float64
	switch st.Value, fixed = c.compile(n.value, value); {
	case st.Index < 0:
	case dose.Max == 0 && dose.Choices == nil:
		c.errorf(n.value.span, "%s has no dose or setting; leave this out", n.name.text)
	default:
		c.fits(dose, n.value, value, fixed)
	}
}
