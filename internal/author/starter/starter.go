// Package starter makes the text from which a new scenario begins.
package starter

import (
	_ "embed"
	"regexp"
	"strings"
	"unicode"
)

//go:embed starter.scn
var blank string

var titleLine = regexp.MustCompile(`(?m)^scenario ".*"`)

// Blank is a small complete case, with comments that explain each part, titled after its name.
func Blank(name string) string {
	title := []rune(strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return ' '
	}, name) + " ")
	title[0] = unicode.ToUpper(title[0])
	return titleLine.ReplaceAllLiteralString(blank, `scenario "`+strings.TrimSpace(string(title))+`"`)
}
