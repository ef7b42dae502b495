package story

import (
	"reflect"
	"regexp"
	"strings"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/internal/text/syntax"
)

// Line is one statement, with its parts in fields. The forms say which kind has which.
type Line struct {
	// Kind is its keyword, or Verbatim.
	Kind string `json:"kind"`
	Name string `json:"name,omitempty"`
	// Names are the actions that it lists.
	Names []string `json:"names,omitempty"`
	Mark  string   `json:"mark,omitempty"`
	// Value and Time are expressions, as they are written.
	Value string `json:"value,omitempty"`
	Time  string `json:"time,omitempty"`
	// Title and Text are plain words, without quotes or escapes.
	Title string `json:"title,omitempty"`
	Text  string `json:"text,omitempty"`
	Body  []Line `json:"body,omitempty"`
}

// Verbatim is the kind of a line that has no form. Its Text is its source.
const Verbatim = "text"

// forms says how each kind of line is written, and so how it is read. A part in capitals is a field,
// what is in square brackets is left out if its field is empty, and {} is a block.
var forms = parseForms(
	`scenario "TEXT"`, `model NAME [revision VALUE]`, `topic "TEXT"`, `level NAME`, `guideline NAME`,
	`duration TIME`, `handover TIME`, `seed VALUE`, `use "TEXT"`,
	`about "PROSE"`, `learn "TEXT"`, `ask [NAME] "TEXT"`, `action NAME ["TEXT"]`, `label NAME "TEXT"`,
	`hide NAME,NAME`, `offer NAME,NAME`, `set NAME = VALUE`, `cause NAME ["TEXT"] [over TIME]`,
	`relieve NAME [over TIME]`, `ramp NAME to VALUE over TIME`, `do NAME [VALUE]`, `goto NAME`,
	`mark NAME ["TEXT"]`, `cue "TEXT"`, `note "TEXT"`, `finish ["TEXT"]`,
	`result "TITLE" "PROSE"`, `show "TITLE" ["TEXT"]`,
	`state NAME {}`, `enter {}`, `on NAME {}`, `at TIME {}`, `after TIME [of MARK] {}`, `when VALUE [for TIME] {}`,
	`objective "TEXT" {}`, `expect NAME|NAME [within TIME] [after MARK] [where VALUE]`,
	`avoid NAME|NAME [after MARK] [where VALUE]`, `others [but NAME|NAME]`, `team NAME {}`,
)

// others is the kind of "avoid others", the one line whose kind is not its first word.
const others = "others"

type form struct {
	rank   int // in the list above, which is also the order of the lines at the head of a case
	groups []group
	block  bool
}

// group is some parts of a form, which are there or not together.
type group struct {
	parts    []string
	optional bool
}

func parseForms(written ...string) map[string]form {
	all := map[string]form{}
	for rank, text := range written {
		text, block := strings.CutSuffix(text, " {}")
		f := form{rank: rank, block: block}
		for _, g := range regexp.MustCompile(`\[.*?\]|\S+`).FindAllString(text, -1) {
			f.groups = append(f.groups, group{strings.Fields(strings.Trim(g, "[]")), g[0] == '['})
		}
		all[f.groups[0].parts[0]] = f
	}
	return all
}

// field returns where a line holds a part of its form, or nil for a fixed word or a list.
func (l *Line) field(part string) *string {
	switch part {
	case "NAME":
		return &l.Name
	case "MARK":
		return &l.Mark
	case "VALUE":
		return &l.Value
	case "TIME":
		return &l.Time
	case `"TITLE"`:
		return &l.Title
	case `"TEXT"`, `"PROSE"`:
		return &l.Text
	}
	return nil
}

// separators are what stands between the names of each kind of list.
var separators = map[string]string{"NAME|NAME": " or ", "NAME,NAME": ", "}

// heading writes a line up to its block.
func (l Line) heading() string {
	if l.Kind == Verbatim {
		return strings.TrimSpace(l.Text)
	}
	var words []string
	if l.Kind == others {
		words = append(words, "avoid")
	}
	for _, g := range forms[l.Kind].groups {
		var written []string
		empty := false
		for _, part := range g.parts {
			switch field := l.field(part); {
			case separators[part] != "":
				part, empty = strings.Join(l.Names, separators[part]), len(l.Names) == 0
			case field != nil && part[0] == '"':
				part, empty = quote(*field, part == `"PROSE"`), *field == ""
			case field != nil:
				part, empty = *field, *field == ""
			}
			written = append(written, part)
		}
		if !empty || !g.optional {
			words = append(words, written...)
		}
	}
	return strings.Join(words, " ")
}

// longestOneLiner is the most bytes of a block that is written on one line.
const longestOneLiner = 100

// String writes a line as `partus fmt` would leave it, from the margin.
func (l Line) String() string {
	if !forms[l.Kind].block {
		return l.heading()
	}
	if len(l.Body) == 0 {
		return l.heading() + " {}"
	}
	var body []string
	for _, inner := range l.Body {
		body = append(body, inner.String())
	}
	short := l.heading() + " { " + body[0] + " }"
	if len(body) == 1 && !forms[l.Body[0].Kind].block && len(short) <= longestOneLiner && !strings.ContainsAny(short, "\n#") {
		return short
	}
	return l.heading() + " {\n  " + indent(strings.Join(body, "\n"), "  ") + "\n}"
}

// indent moves every line but the first to the right.
func indent(text, margin string) string {
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		if lines[i] != "" {
			lines[i] = margin + lines[i]
		}
	}
	return strings.Join(lines, "\n")
}

// marginAt returns the white space that begins the line in which a place is.
func marginAt(text string, at int) string {
	line := text[strings.LastIndexByte(text[:at], '\n')+1 : at]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

var (
	// Any of a word processor's quotes can end a text, so one that has no partner becomes a plain one.
	strayQuotes = strings.NewReplacer("“", `\"`, "”", `\"`, "„", `\"`, "«", `\"`, "»", `\"`, "″", `\"`)
	// The scanner takes all of these for the end of a line.
	lineEnds = regexp.MustCompile(`\r+\n|[\r\v\f\x{85}\x{2028}\x{2029}]`)
)

// quote writes words so that they are read back as they are. Prose keeps its lines.
func quote(words string, prose bool) string {
	words = strings.ReplaceAll(lineEnds.ReplaceAllString(words, "\n"), "\x00", "")
	plain := syntax.Quote(words)
	ways := []string{plain}
	if prose && strings.Contains(words, "\n") && !strings.ContainsAny(words, `{\`) {
		ways = []string{`"""` + "\n" + words + "\n" + `"""`, plain}
	}
	for _, way := range ways {
		_, read, err := dsl.Statements("", []byte("about "+way))
		if err == nil && len(read) == 1 && read[0].Words[1].Text == words {
			return way
		}
	}
	return strayQuotes.Replace(plain)
}

// same reports whether two lines say the same. An empty list is as good as none.
func same(a, b Line) bool {
	if len(a.Body) != len(b.Body) || strings.Join(a.Names, " ") != strings.Join(b.Names, " ") {
		return false
	}
	for i := range a.Body {
		if !same(a.Body[i], b.Body[i]) {
			return false
		}
	}
	a.Body, a.Names, b.Body, b.Names = nil, nil, nil, nil
	return reflect.DeepEqual(a, b)
}

// verbatim returns a statement as its source, moved to the margin.
func verbatim(text string, s *syntax.Statement) Line {
	return Line{Kind: Verbatim, Text: strings.ReplaceAll(text[s.From:s.To], "\n"+marginAt(text, s.From), "\n")}
}
