package story

import (
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/text/syntax"
)

// merger changes a text as little as it can, so that it holds the lines that are wanted. What is
// between the statements, their comments above all, stays where it is.
type merger struct{ text string }

// entry is a statement in a block, with what lies around it.
type entry struct {
	before string // from the end of the last one's line
	source string
	after  string // the rest of its last line
	kind   string
}

// block returns what is to stand between two braces, or in the whole file, and whether that is new.
func (m merger) block(within syntax.Span, old []*syntax.Statement, wanted []Line, margin string) (string, bool) {
	had := make([]Line, len(old))
	for i, s := range old {
		had[i] = lineOf(m.text, s)
	}
	entries, opening, closing := m.cut(within, old)
	partners, changed := pair(m.text, old, had, wanted), false

	// added[i] is what comes in before the old statement i: each new line follows the one that it follows
	// among those wanted.
	added, kept, place := make([][]Line, len(old)+1), make([]bool, len(old)), 0
	for i, line := range wanted {
		j := partners[i]
		if j < 0 {
			added[place], changed = append(added[place], line), true
			continue
		}
		source := m.statement(old[j], had[j], line)
		changed = changed || source != entries[j].source
		entries[j].source, kept[j], place = source, true, j+1
	}
	if !changed && !slices.Contains(kept, false) {
		return m.text[within.From:within.To], false
	}

	w := writer{margin: margin, top: within.From == 0}
	w.WriteString(opening)
	for i := range added {
		for _, line := range added[i] {
			w.add(line)
		}
		if i < len(old) {
			w.keep(entries[i], kept[i])
		}
	}
	return w.finish(closing), true
}

// cut shares out the text of a block. The opening is the rest of the line of its first brace.
func (m merger) cut(within syntax.Span, old []*syntax.Statement) (entries []entry, opening, closing string) {
	rest, at := &opening, within.From
	entries = make([]entry, len(old))
	gap := func(to int) string {
		between := m.text[at:to]
		end := strings.IndexByte(between, '\n')
		if end < 0 && strings.Contains(between, "#") {
			end = len(between)
		}
		if end < 0 || at == 0 {
			return between
		}
		*rest = between[:end]
		return between[end:]
	}
	for i, s := range old {
		entries[i] = entry{before: gap(s.From), source: m.text[s.From:s.To], kind: s.Words[0].Text}
		rest, at = &entries[i].after, s.To
	}
	closing = gap(within.To)
	return entries, opening, closing
}

// statement returns the source of an old statement that is to say what is wanted.
func (m merger) statement(s *syntax.Statement, had, wanted Line) string {
	source, margin := m.text[s.From:s.To], marginAt(m.text, s.From)
	if wanted.Kind == Verbatim {
		had = verbatim(m.text, s)
	}
	switch {
	case same(had, wanted):
		return source
	case s.Block == nil || wanted.Kind == Verbatim || had.Kind == Verbatim:
		return indent(wanted.String(), margin)
	}
	body, changed := m.block(*s.Block, s.Body, wanted.Body, margin+"  ")
	heading, end := m.text[s.From:s.Block.From], s.Words[len(s.Words)-1].To
	if had.Body = wanted.Body; !same(had, wanted) {
		heading = wanted.heading() + m.text[end:s.Block.From]
	}
	if changed && !strings.Contains(source, "\n") { // it has no comment, and may no longer fit its line
		return indent(wanted.String(), margin)
	}
	return heading + body + "}"
}

// pair returns, for each line that is wanted, the old statement that is to become it, or -1.
func pair(text string, old []*syntax.Statement, had, wanted []Line) []int {
	partners, taken := slices.Repeat([]int{-1}, len(wanted)), make([]bool, len(had))
	for _, alike := range []func(j int, w Line) bool{
		func(j int, w Line) bool {
			return same(had[j], w) || w.Kind == Verbatim && verbatim(text, old[j]).Text == w.Text
		},
		func(j int, w Line) bool {
			return had[j].Kind == w.Kind && had[j].Name == w.Name && had[j].Text == w.Text
		},
		func(j int, w Line) bool { return had[j].Kind == w.Kind && had[j].Name == w.Name && w.Kind != Verbatim },
		func(j int, w Line) bool {
			return old[j].Words[0].Text == w.keyword() && !slices.Contains(named, w.Kind)
		},
	} {
		for i, w := range wanted {
			for j := 0; j < len(had) && partners[i] < 0; j++ {
				if !taken[j] && alike(j, w) {
					partners[i], taken[j] = j, true
				}
			}
		}
	}
	return partners
}

// named are the kinds of line that are something else under another name, with no right to its comments.
var named = []string{"state", "team", "set"}

// keyword is the first word of a line.
func (l Line) keyword() string {
	switch words := strings.Fields(l.Text); {
	case l.Kind == others:
		return "avoid"
	case l.Kind == Verbatim && len(words) > 0:
		return strings.ToLower(words[0])
	}
	return l.Kind
}

// writer puts a block together again.
type writer struct {
	strings.Builder
	margin string
	top    bool
	last   string // the keyword of the last statement, or "" if there is none
	tall   bool   // whether that took several lines
	// disturbed means that the last statement is new or gone, so that the next cannot share its line.
	disturbed bool
	blank     bool // a blank line stood above a statement that is gone
}

// titles are the lines that stand together at the head of a case.
var titles = []string{"scenario", "model", "topic", "level", "guideline", "duration", "handover", "seed", "use"}

func (w *writer) add(line Line) {
	source, kind := line.String(), line.keyword()
	together := kind == w.last || slices.Contains(titles, kind) && slices.Contains(titles, w.last)
	tall := strings.Contains(source, "\n")
	if w.top && w.last != "" && (!together || tall || w.tall) {
		w.WriteString("\n")
	}
	if !w.top || w.Len() > 0 {
		w.WriteString("\n" + w.margin)
	}
	w.WriteString(indent(source, w.margin))
	w.last, w.tall, w.disturbed, w.blank = kind, tall, true, false
}

// keep writes an old statement, or only the comments around it if it is gone.
func (w *writer) keep(e entry, wanted bool) {
	if w.disturbed && !strings.HasPrefix(e.before, "\n") {
		e.before = "\n" + w.margin + strings.TrimLeft(e.before, "; \t")
	}
	if w.blank && w.last != "" && !strings.HasPrefix(e.before, "\n\n") {
		e.before = "\n" + e.before
	}
	if w.top && w.Len() == 0 && w.disturbed {
		e.before = strings.TrimLeft(e.before, "\n")
	}
	if wanted {
		w.WriteString(e.before + e.source + e.after)
		w.last, w.tall, w.disturbed, w.blank = e.kind, strings.Contains(e.source, "\n"), false, false
		return
	}
	_, remark, _ := strings.Cut(e.after, "#")
	comments := e.before
	if remark != "" {
		comments += "#" + remark
	}
	w.disturbed, w.blank = true, strings.HasPrefix(e.before, "\n\n")
	if strings.Contains(comments, "#") {
		w.WriteString(strings.TrimRight(comments, " \t\n"))
		w.blank = false
	}
}

func (w *writer) finish(closing string) string {
	switch {
	case strings.HasPrefix(closing, "\n"):
	case w.top && w.last != "" && strings.Contains(closing, "#"): // the file held nothing but comments
		return strings.TrimRight(closing, "\n") + "\n" + w.String() + "\n"
	case w.disturbed && (w.Len() > 0 || !w.top):
		closing = "\n" + strings.TrimSuffix(w.margin, "  ")
	}
	return w.String() + closing
}
