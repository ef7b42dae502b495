package story

import (
	"unicode"
	"unicode/utf8"
)

// Blank returns the text of a case in which nothing happens yet. Its one stage is the quiet lead-in that
// makes acting blindly at the start worth nothing.
func Blank(title string) string {
	if first, size := utf8.DecodeRuneInString(title); size > 0 {
		title = string(unicode.ToUpper(first)) + title[size:]
	}
	s := &Story{
		Head:   []Line{{Kind: "scenario", Text: title}, {Kind: "duration", Time: "45m"}},
		Stages: []Stage{{Title: "All is well"}},
	}
	text, _ := Write("", s) // no text has no errors
	return text
}
