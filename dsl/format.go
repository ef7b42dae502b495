package dsl

import (
	"strings"
	"unicode/utf8"
)

// layOut writes tokens on one line with canonical spacing, leaving out comments.
func layOut(tokens []token) string {
	var b strings.Builder
	var previous token
	for i, t := range tokens {
		if t.kind == tokenComment || t.kind == tokenNewline || t.kind == tokenEnd {
			continue
		}
		// A comma between digits is left as it is, since it may be a decimal comma to report.
		tight := previous.is(",") && i > 1 && tokens[i-2].kind == tokenNumber && tokens[i-2].to+1 == t.from &&
			(t.kind == tokenNumber || t.kind == tokenTime)
		if previous.present() && !tight && spaced(previous, t) {
			b.WriteByte(' ')
		}
		b.WriteString(t.text)
		previous = t
	}
	return b.String()
}

func spaced(before, t token) bool {
	switch {
	case t.glued, before.is("{") && t.is("}"), t.is(")"), t.is("]"), t.is(","), t.is(";"), t.is(".."):
		return false
	case before.is(".."):
		return strings.HasPrefix(t.text, ".")
	}
	return !before.is("(") && !before.is("[")
}

// outputLine is a line of code, and the comment that follows it on that line.
type outputLine struct{ code, comment string }

// format keeps the author's line breaks, as gofmt does, and settles everything else.
func format(tokens []token) string {
	var lines []outputLine
	var indenter indenter
	blank, start := false, 0
	for i, t := range tokens {
		if t.kind != tokenNewline && t.kind != tokenEnd {
			continue
		}
		line := tokens[start:i]
		if start = i + 1; len(line) == 0 {
			blank = len(lines) > 0 && !strings.HasSuffix(lines[len(lines)-1].code, "{")
			continue
		}
		if blank && !line[0].is("}") {
			lines = append(lines, outputLine{})
		}
		blank = false
		out := outputLine{code: indenter.indent(line) + layOut(line)}
		if last := line[len(line)-1]; last.kind == tokenComment && len(line) == 1 {
			out.code += last.text
		} else if last.kind == tokenComment {
			out.comment = last.text
		}
		lines = append(lines, out)
	}
	return alignComments(lines)
}

// indenter follows how deep each line is, and whether it carries on the one before.
type indenter struct {
	depth     int
	brackets  int // of that depth, those that are no braces
	continued bool
}

func (in *indenter) indent(line []token) string {
	opens := func(t token) bool { return t.is("{") || t.is("(") || t.is("[") }
	closes := func(t token) bool { return t.is("}") || t.is(")") || t.is("]") }
	depth := in.depth
	if closes(line[0]) {
		depth--
	} else if in.continued || line[0].is("and") || line[0].is("or") {
		depth++
	}
	for _, t := range line {
		if opens(t) {
			in.depth++
		} else if closes(t) {
			in.depth--
		}
		if t.is("(") || t.is("[") {
			in.brackets++
		} else if t.is(")") || t.is("]") {
			in.brackets--
		}
		if t.kind != tokenComment {
			ends := opens(t) || closes(t) || t.is(";") || t.is(",") && in.brackets > 0
			in.continued = t.is("and") || t.is("or") || t.kind == tokenSymbol && !ends
		}
	}
	return strings.Repeat("  ", depth)
}

// alignComments lines up the comments at the ends of neighbouring lines.
func alignComments(lines []outputLine) string {
	var b strings.Builder
	width := 0
	for i, line := range lines {
		b.WriteString(line.code)
		if line.comment != "" {
			if i == 0 || lines[i-1].comment == "" {
				width = 0
				for j := i; j < len(lines) && lines[j].comment != ""; j++ {
					width = max(width, lastLineWidth(lines[j].code))
				}
			}
			b.WriteString(strings.Repeat(" ", width-lastLineWidth(line.code)+2) + line.comment)
		}
		b.WriteByte('\n')
	}
	return b.String()
}

func lastLineWidth(code string) int {
	return utf8.RuneCountInString(code[strings.LastIndexByte(code, '\n')+1:])
}
