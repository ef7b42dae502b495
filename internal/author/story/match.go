package story

import (
	"regexp"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/text/syntax"
)

// lineOf reads a statement by its form, or takes it verbatim if it does not fit.
func lineOf(text string, s *syntax.Statement) Line {
	m := matcher{text: text, words: s.Words, line: Line{Kind: s.Words[0].Text}}
	if len(m.words) > 1 && m.line.Kind == "avoid" && m.words[1].Text == others {
		m.line.Kind, m.words = others, m.words[1:]
	}
	f, known := forms[m.line.Kind]
	if !known || f.block != (s.Block != nil) || !m.fits(f) {
		return verbatim(text, s)
	}
	for _, inner := range s.Body {
		m.line.Body = append(m.line.Body, lineOf(text, inner))
	}
	return m.line
}

// matcher fills a line from the words of a statement.
type matcher struct {
	text  string
	words []syntax.Word // those that are left
	line  Line
}

func (m *matcher) fits(f form) bool {
	for _, g := range f.groups {
		before := *m
		if !slices.ContainsFunc(g.parts, func(part string) bool { return !m.take(part) }) {
			continue
		}
		if *m = before; !g.optional {
			return false
		}
	}
	return len(m.words) == 0
}

func (m *matcher) comes(word string) bool {
	return len(m.words) > 0 && !m.words[0].Quoted && m.words[0].Text == word
}

func (m *matcher) take(part string) bool {
	if len(m.words) == 0 {
		return false
	}
	word, field := m.words[0], m.line.field(part)
	switch {
	case part == "VALUE" || part == "TIME":
		return m.expression(field)
	case word.Quoted != (part[0] == '"'), word.Quoted && m.holdsValue(word):
		return false
	case field != nil:
		*field = word.Text
	case separators[part] != "":
		m.line.Names, m.words = append(m.line.Names, word.Text), m.words[1:]
		if !m.comes(strings.TrimSpace(separators[part])) {
			return true
		}
		m.words = m.words[1:]
		return m.take(part)
	case word.Text != part:
		return false
	}
	m.words = m.words[1:]
	return true
}

// joiners end an expression.
var joiners = []string{"over", "for", "of", "after", "where", "within"}

func (m *matcher) expression(field *string) bool {
	n := slices.IndexFunc(m.words, func(w syntax.Word) bool { return !w.Quoted && slices.Contains(joiners, w.Text) })
	if n < 0 {
		n = len(m.words)
	}
	if n == 0 {
		return false
	}
	*field, m.words = m.text[m.words[0].From:m.words[n-1].To], m.words[n:]
	return !strings.Contains(*field, "\n") // a field has one line, and no comment
}

var (
	// spoken are the kinds of line whose text may hold a value in braces.
	spoken  = []string{"cue", "note", "mark", "finish", "result", "show"}
	escaped = regexp.MustCompile(`\\.`)
)

// holdsValue reports whether a text is more than plain words, so that a field would change its meaning.
func (m *matcher) holdsValue(w syntax.Word) bool {
	source := m.text[w.From:w.To]
	if !strings.Contains(source, "\n") && !strings.HasPrefix(source, `"""`) {
		source = escaped.ReplaceAllString(source, "")
	}
	return slices.Contains(spoken, m.line.Kind) && strings.ContainsAny(source, `{\`)
}
