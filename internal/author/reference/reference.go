// Package reference lists every name that an author can use, from the models' catalogues and the
// language's own tables. The command line, the editor and docs/names.md all show this list.
package reference

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// Section is the names of one kind.
type Section struct {
	Kind    string  `json:"kind"` // "parameter", "signal", "action", "problem", "reading" or "function"
	Title   string  `json:"title"`
	Entries []Entry `json:"entries"`
}

// Entry is one name.
type Entry struct {
	Name string `json:"name"`
	// Values is its range and usual value, its unit, or an example.
	Values   string `json:"values"`
	Help     string `json:"help"`
	Advanced bool   `json:"advanced,omitempty"`
}

// Of lists the names that belong to a model.
func Of(c *model.Catalogue) []Section {
	parameters := Section{Kind: "parameter", Title: "Parameters, which a case can set"}
	for _, p := range c.Parameters {
		parameters.Entries = append(parameters.Entries, parameter(p))
	}
	signals := Section{Kind: "signal", Title: "Signals, which a case can read"}
	for _, s := range c.Signals {
		signals.Entries = append(signals.Entries, Entry{Name: s.Name, Values: s.Unit + words(s.Choices), Help: s.Help})
	}
	actions := Section{Kind: "action", Title: "Actions"}
	for _, a := range c.Actions {
		entry := Entry{Name: a.Name, Help: a.Help}
		if dose := program.DoseOf(a); a.Max != 0 {
			entry.Values = dose.Range() + "; usually " + dose.Exactly(a.Default)
		}
		actions.Entries = append(actions.Entries, entry)
	}
	if len(c.Problems) == 0 {
		return []Section{parameters, signals, actions}
	}
	problems := Section{Kind: "problem", Title: "Problems, which a case can cause"}
	for _, p := range c.Problems {
		problems.Entries = append(problems.Entries, Entry{Name: p.Name, Values: causes(c, p), Help: p.Help})
	}
	return []Section{parameters, signals, actions, problems}
}

// causes gives each parameter behind a problem, at each severity: "placenta.function 0.6, 0.45, 0.3".
func causes(c *model.Catalogue, problem model.Problem) string {
	var all []string
	for _, cause := range problem.Causes {
		p := c.Parameters[c.Parameter(cause.Parameter)]
		var values []string
		for _, x := range cause.Values {
			if p.Choices != nil {
				values = append(values, strconv.Quote(p.Choices[int(x)]))
			} else {
				values = append(values, program.Setting{Type: program.TypeOf(p.Unit, nil)}.Exactly(x))
			}
		}
		if len(slices.Compact(slices.Clone(values))) == 1 {
			values = values[:1]
		}
		all = append(all, p.Name+" "+strings.Join(values, ", "))
	}
	return strings.Join(all, "; ")
}

func parameter(p model.Parameter) Entry {
	setting := program.Setting{Unit: p.Unit, Type: program.TypeOf(p.Unit, p.Choices), Min: p.Min, Max: p.Max}
	entry := Entry{p.Name, setting.Range() + "; usually " + setting.Exactly(p.Default), p.Help, p.Advanced}
	if p.Choices != nil {
		entry.Values = fmt.Sprintf("%s; usually %q", words(p.Choices), p.Choices[int(p.Default)])
	}
	if p.AtStart {
		entry.Values += "; at the start only"
	}
	return entry
}

// Readings lists what the CTG analyser tells the rules, in a model whose paper is a CTG.
func Readings() Section {
	s := Section{Kind: "reading", Title: "What is on the CTG"}
	for _, name := range program.CTGNames {
		s.Entries = append(s.Entries, Entry{Name: name.Name, Values: name.Unit + words(name.Choices), Help: name.Help})
	}
	return s
}

// Functions lists the language's functions.
func Functions() Section {
	s := Section{Kind: "function", Title: "Functions"}
	for _, f := range program.Functions {
		if f.Help != "" {
			s.Entries = append(s.Entries, Entry{Name: f.Name, Values: f.Example, Help: f.Help})
		}
	}
	return s
}

func words(choices []string) string {
	var quoted []string
	for _, choice := range choices {
		quoted = append(quoted, strconv.Quote(choice))
	}
	return spelling.Either(quoted)
}

// Markdown is the reference page.
func Markdown(models []*model.Model) string {
	var b strings.Builder
	b.WriteString("# Names\n\nEvery name that a [scenario](language.md) can use. `partus params MODEL` prints the same, and\n" +
		"`go test ./internal/author/reference -update` writes this page from the models' catalogues.\n")
	table := func(heading string, s Section) {
		fmt.Fprintf(&b, "\n%s %s\n\n| Name | Values | Meaning |\n|---|---|---|\n", heading, s.Title)
		for _, e := range s.Entries {
			fmt.Fprintf(&b, "| `%s` | %s | %s |\n", e.Name, e.Values, e.Help)
		}
	}
	table("##", Functions())
	table("##", Readings())
	for _, m := range models {
		fmt.Fprintf(&b, "\n## model %s\n\n%s\n", m.Name, m.Help)
		for _, s := range Of(&m.Catalogue) {
			table("###", s)
		}
	}
	return b.String()
}
