package dsl

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Diagnostic is one problem in a scenario. Line and Column count from 1; Column and Length count
// characters.
type Diagnostic struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Length  int    `json:"length"`
	Message string `json:"message"`
	// Warning means that the scenario can run all the same.
	Warning bool `json:"warning"`

	excerpt string
	// A problem in a used text stands at the scenario's "use", and its message begins with the true
	// place. For String, inner holds the two apart.
	inner struct {
		place, message string
		offset         int
	}
}

// String gives the place and the message, then the line with a caret under the problem.
func (d Diagnostic) String() string {
	kind := ""
	if d.Warning {
		kind = "warning: "
	}
	if d.inner.place != "" {
		return fmt.Sprintf("%s: %s%s (used on line %d of %s)%s", d.inner.place, kind, d.inner.message, d.Line, d.File, d.excerpt)
	}
	return fmt.Sprintf("%s:%d:%d: %s%s%s", d.File, d.Line, d.Column, kind, d.Message, d.excerpt)
}

// Diagnostics is every problem in a scenario, in source order.
type Diagnostics []Diagnostic

func (list Diagnostics) Error() string {
	lines := make([]string, len(list))
	for i, d := range list {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

func (list Diagnostics) failed() bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return !d.Warning })
}

// span is a stretch of the scenario's text, in bytes.
type span struct{ from, to int }

// maxDiagnostics keeps a file that is no scenario at all from filling the screen.
const maxDiagnostics = 100

// reporter holds a scenario's text and collects its problems.
type reporter struct {
	file string
	// text is the scenario's, then that of each of the parts.
	text       string
	parts      []part
	lineStarts []int
	list       Diagnostics
	errors     int
}

// part is a text that the scenario uses.
type part struct {
	span
	name string
	use  span // in the scenario's own text
}

// addText puts a text after those that there are, and returns where it is.
func (r *reporter) addText(text string) span {
	from := len(r.text)
	r.text += text
	for i := range len(text) {
		if text[i] == '\n' {
			r.lineStarts = append(r.lineStarts, from+i+1)
		}
	}
	return span{from, len(r.text)}
}

// partAt returns the used text that holds a place, or nil if the scenario's own does.
func (r *reporter) partAt(at span) *part {
	for i := len(r.parts) - 1; i >= 0; i-- {
		if at.from >= r.parts[i].from {
			return &r.parts[i]
		}
	}
	return nil
}

// own returns a place in the scenario's own text: the one given, or the "use" that brought it in.
func (r *reporter) own(at span) span {
	if p := r.partAt(at); p != nil {
		return p.use
	}
	return at
}

// line is the line of the scenario's own text that a place is on, or comes from.
func (r *reporter) line(at span) int { return r.lineInFile(r.own(at)) }

func (r *reporter) lineInFile(at span) int {
	line := sort.SearchInts(r.lineStarts, at.from+1) + 1
	if p := r.partAt(at); p != nil {
		line -= sort.SearchInts(r.lineStarts, p.from+1)
	}
	return line
}

// where is "line 3", or "line 3 of our-ward.scn".
func (r *reporter) where(at span) string {
	if p := r.partAt(at); p != nil {
		return fmt.Sprintf("line %d of %s", r.lineInFile(at), p.name)
	}
	return fmt.Sprintf("line %d", r.line(at))
}

// full reports whether more errors would go unshown, so that costly suggestions can be skipped.
func (r *reporter) full() bool { return r.errors > maxDiagnostics }

func (r *reporter) errorf(at span, format string, args ...any) {
	switch r.errors++; {
	case r.errors <= maxDiagnostics:
		r.add(at, false, fmt.Sprintf(format, args...))
	case r.errors == maxDiagnostics+1:
		r.add(span{len(r.text), len(r.text)}, false, "there are more problems than can be shown; is this a scenario?")
	}
}

func (r *reporter) warnf(at span, format string, args ...any) {
	if len(r.list) < maxDiagnostics {
		r.add(at, true, fmt.Sprintf(format, args...))
	}
}

func (r *reporter) add(at span, warning bool, message string) {
	d := r.diagnostic(r.own(at))
	d.File, d.Message, d.Warning = r.file, message, warning
	if p := r.partAt(at); p != nil {
		within := r.diagnostic(at)
		d.Message, d.excerpt = fmt.Sprintf("in %s, line %d: %s", p.name, within.Line, message), within.excerpt
		d.inner.place, d.inner.message = fmt.Sprintf("%s:%d:%d", p.name, within.Line, within.Column), message
		d.inner.offset = at.from
	}
	r.list = append(r.list, d)
}

// diagnostic fills in a place within its own file.
func (r *reporter) diagnostic(at span) Diagnostic {
	before := r.text[strings.LastIndexByte(r.text[:at.from], '\n')+1 : at.from]
	rest, _, _ := strings.Cut(r.text[at.from:], "\n")
	d := Diagnostic{
		Line: r.lineInFile(at), Column: utf8.RuneCountInString(before) + 1,
		Length: max(1, utf8.RuneCountInString(rest[:min(at.to-at.from, len(rest))])),
	}
	if strings.TrimSpace(before+rest) != "" {
		d.excerpt = excerpt([]rune(before), []rune(rest), d.Length)
	}
	return d
}

// excerpt shows a line, or the part of a long one around the problem, above its caret.
func excerpt(before, rest []rune, length int) string {
	const reach = 100
	before, rest = before[max(0, len(before)-reach):], rest[:min(len(rest), reach)]
	line := strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, string(before)+string(rest))
	return "\n    " + strings.TrimRight(line, " ") + "\n    " + strings.Repeat(" ", len(before)) + strings.Repeat("^", min(length, reach))
}

func (r *reporter) sorted() Diagnostics {
	slices.SortStableFunc(r.list, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column), cmp.Compare(a.inner.offset, b.inner.offset))
	})
	return slices.CompactFunc(r.list, func(a, b Diagnostic) bool { return a == b })
}
