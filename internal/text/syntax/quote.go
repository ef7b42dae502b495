package syntax

import "strings"

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "{", `\{`, "\n", `\n`)

// Quote writes a text in quotes, on one line, as a scenario has it.
func Quote(text string) string { return `"` + escapes.Replace(text) + `"` }
