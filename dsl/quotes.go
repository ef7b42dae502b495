package dsl

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// Word processors turn plain quotes into whichever of these their language uses.
const (
	doubleQuotes = `"“”„«»″`
	singleQuotes = `'‘’`
)

var tripleQuote = regexp.MustCompile(`[` + doubleQuotes + `]{3}`)

// quoted scans a text between one or three quotes.
func (s *scanner) quoted() {
	rest := s.rest()
	emit := func(open, from, to int, quote string) {
		inner := span{s.at + open, s.at + from}
		s.emit(tokenText, to, quote+rest[open:from]+quote).inner = inner
	}
	if open := tripleQuote.FindStringIndex(rest[:min(len(rest), 9)]); open != nil && open[0] == 0 {
		if end := tripleQuote.FindStringIndex(rest[open[1]:]); end != nil {
			from, to := open[1]+end[0], open[1]+end[1]
			// In `"""She said "no""""` the last three quotes are the ones that close.
			for strings.HasPrefix(rest[to:], `"`) && rest[from] == '"' {
				from, to = from+1, to+1
			}
			emit(open[1], from, to, `"""`)
			return
		}
		s.bad(len(rest), `this text is never closed; end it with """`)
		return
	}
	opener, open := utf8.DecodeRuneInString(rest)
	length := closingQuote(rest[open:], opener, true)
	if length < 0 {
		length = closingQuote(rest[open:], opener, false)
	}
	if length < 0 {
		line, _, _ := strings.Cut(rest, "\n")
		s.bad(len(strings.TrimRight(line, " }")), `this text has no closing quote on its line; for several lines, put it between """ and """`)
		return
	}
	content := rest[open : open+length]
	_, size := utf8.DecodeRuneInString(rest[open+length:])
	if closingQuote(content+`"`, '"', true) == len(content) {
		emit(open, open+length, open+length+size, `"`)
		return
	}
	// Plain quotes would end it early, so it keeps its own.
	emit(open, open+length, open+length+size, "")
	s.tokens[len(s.tokens)-1].text = rest[:open+length+size]
}

// closingQuote finds the end of a text on this line, or returns -1. With nesting, it passes over
// a quotation in curly quotes, and over a value in braces, which may hold texts of its own.
func closingQuote(text string, opener rune, nesting bool) int {
	quotations, inValue, escaped := 0, false, false
	for i, c := range text {
		switch {
		case c == '\n':
			return -1
		case escaped:
			escaped = false
		case c == '\\':
			escaped = true
		case nesting && c == '{':
			inValue = holdsValue.MatchString(text[i:min(len(text), i+200)])
		case inValue:
			inValue = c != '}'
		case strings.ContainsRune(singleQuotes, opener):
			if strings.ContainsRune(singleQuotes, c) {
				return i
			}
		case nesting && (c == '“' && opener != '„' || c == '«' && opener != '»'):
			quotations++
		case quotations > 0 && (c == '”' || c == '»'):
			quotations--
		case strings.ContainsRune(doubleQuotes, c):
			return i
		}
	}
	return -1
}

// holdsValue matches {a ? "b" : "c"}: braces around whole pairs of quotes.
var holdsValue = regexp.MustCompile(`^\{[^{}\n` + doubleQuotes + `]*(?:(?:[` + doubleQuotes + `][^{}\n` + doubleQuotes + `]*){2})*\}`)

var escapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\“`, `"`, `\”`, `"`, `\'`, `'`, `\n`, "\n", `\{`, "{", `\}`, "}", "\u00a0", " ")

// prose returns what a text says. One in triple quotes is taken as it stands, less its indentation.
func (r *reporter) prose(t token) string {
	content := r.text[t.inner.from:t.inner.to]
	if !strings.HasPrefix(t.text, `"""`) {
		return escapes.Replace(content)
	}
	return strings.TrimSpace(unindented(strings.ReplaceAll(content, "\u00a0", " "), indentOf(content)))
}

// indentOf is the indentation that all the lines of a text share, after its first.
func indentOf(text string) int {
	indent := len(text)
	for _, line := range strings.Split(strings.ReplaceAll(text, "\u00a0", " "), "\n")[1:] {
		if trimmed := strings.TrimLeft(line, " \t"); trimmed != "" {
			indent = min(indent, len(line)-len(trimmed))
		}
	}
	return indent
}

func unindented(text string, indent int) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines[1:] {
		lines[i+1] = line[min(indent, len(line)-len(strings.TrimLeft(line, " \t"))):]
	}
	return strings.Join(lines, "\n")
}
