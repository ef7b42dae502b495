package dsl

import (
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// chooseModel binds the program to a model, and reports whether there is such a one.
func (c *checker) chooseModel(nodes []*node, compiler Compiler) bool {
	line := &node{name: token{text: compiler.Models[0].Name}}
	if i := slices.IndexFunc(nodes, func(n *node) bool { return n.keyword.is("model") && n.name.present() }); i >= 0 {
		line = nodes[i]
	}
	var names []string
	var revisions []*model.Catalogue
	for _, m := range compiler.Models {
		if !slices.Contains(names, m.Name) {
			names = append(names, m.Name)
		}
		if m.Name == strings.Replace(line.name.text, "labor", "labour", 1) {
			revisions = append(revisions, m)
		}
	}
	if revisions == nil {
		c.errorf(line.name.span, "unknown model %q%s", line.name.text, spelling.Among(line.name.text, names))
		return false
	}
	if c.Model = c.chooseRevision(line, revisions, compiler.Revision); c.Model == nil {
		return false
	}
	c.Actions = slices.Clone(c.Model.Actions)
	c.Duration, c.seconds = program.Constant(program.Time, timetext.Span(defaultSeconds), defaultSeconds), defaultSeconds
	for _, p := range c.Model.Parameters {
		c.AddWords(p.Choices...)
	}
	for _, s := range c.Model.Signals {
		c.AddWords(s.Choices...)
	}
	for _, name := range program.CTGNames {
		c.AddWords(name.Choices...)
	}
	return true
}

// chooseRevision takes the forced revision, or else the one on the model line, or else the newest.
func (c *checker) chooseRevision(line *node, revisions []*model.Catalogue, forced int) *model.Catalogue {
	slices.SortFunc(revisions, func(a, b *model.Catalogue) int { return a.Revision - b.Revision })
	wanted, at := strconv.Itoa(forced), span{}
	switch {
	case forced != 0:
	case line.value != nil:
		wanted, at = line.value.written, line.value.span
	default:
		return revisions[len(revisions)-1]
	}
	var known []string
	for _, m := range revisions {
		if known = append(known, strconv.Itoa(m.Revision)); strconv.Itoa(m.Revision) == wanted {
			return m
		}
	}
	c.errorf(at, "this Partus has no revision %s of the model %s; it has %s", wanted, revisions[0].Name, strings.Join(known, " and "))
	return nil
}
