package dsl

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/partus-sim/partus/internal/text/timetext"
)

type tokenKind int

const (
	tokenNone tokenKind = iota // a part that is absent
	tokenEnd
	tokenNewline
	tokenComment
	tokenName
	tokenNumber
	tokenTime
	tokenText
	tokenSymbol
	tokenBad // already reported
)

type token struct {
	span
	kind tokenKind
	// text is its canonical spelling: in lower case, with plain quotes and signs.
	text   string
	number float64 // of a number, or a time's seconds
	inner  span    // of a text, between its quotes
	// glued is set by the parser where canonical layout puts no space before it.
	glued bool
}

func (t token) present() bool { return t.kind != tokenNone }

func (t token) is(text string) bool {
	return t.text == text && (t.kind == tokenName || t.kind == tokenSymbol)
}

// symbols maps each way to write a symbol to its canonical one, the longest first.
var symbols = [][2]string{
	{"**", "**"}, {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"..", ".."}, {"&&", "and"}, {"||", "or"},
	{"≤", "<="}, {"≥", ">="}, {"⩽", "<="}, {"⩾", ">="}, {"≠", "!="}, {"…", ".."}, {"×", "*"}, {"÷", "/"}, {"^", "**"}, {"!", "not"},
	{"−", "-"}, {"–", "-"}, {"—", "-"}, {"‐", "-"}, {"‑", "-"},
}

type scanner struct {
	*reporter
	at, end  int
	tokens   []token
	question bool // there is a "?" on this line, so 12:30 is no time
}

func scan(r *reporter) []token { return scanSpan(r, span{0, len(r.text)}) }

func scanSpan(r *reporter, within span) []token {
	s := scanner{reporter: r, at: within.from, end: within.to}
	for s.at < s.end {
		s.next()
	}
	s.emit(tokenEnd, 0, "")
	return s.tokens
}

func (s *scanner) rest() string { return s.text[s.at:s.end] }

func (s *scanner) emit(kind tokenKind, size int, text string) *token {
	s.tokens = append(s.tokens, token{span: span{s.at, s.at + size}, kind: kind, text: text})
	s.at += size
	return &s.tokens[len(s.tokens)-1]
}

func (s *scanner) bad(size int, format string, args ...any) {
	s.errorf(s.emit(tokenBad, size, "").span, format, args...)
}

var (
	namePattern   = regexp.MustCompile(`^[\pL_][\pL\pM\d_]*(?:\.[\pL_][\pL\pM\d_]*)*`)
	numberPattern = regexp.MustCompile(`^(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?`)
	timePattern   = regexp.MustCompile(`^[ \t\p{Zs}]*(\d+(?:\.\d+)?|\.\d+)[ \t\p{Zs}]*([\pL_]+)`)
	clockPattern  = regexp.MustCompile(`^\d+(?::[0-5]\d){1,2}\b`)
)

func (s *scanner) next() {
	rest := s.rest()
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case c == '\n':
		s.question = false
		s.emit(tokenNewline, size, "\n")
	case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c): // Cf: zero-width spaces and the like
		s.at += size
	case c == '#':
		line, _, _ := strings.Cut(rest, "\n")
		s.emit(tokenComment, len(line), strings.TrimRightFunc(line, unicode.IsSpace))
	case strings.HasPrefix(rest, "//"):
		line, _, _ := strings.Cut(rest, "\n")
		s.errorf(span{s.at, s.at + 2}, "a comment starts with #, not //")
		s.at += len(line)
	case strings.ContainsRune(doubleQuotes+singleQuotes, c):
		s.quoted()
	case unicode.IsLetter(c) || c == '_':
		word := namePattern.FindString(rest)
		s.emit(tokenName, len(word), strings.ToLower(word))
	case strings.ContainsRune(".0123456789", c) && numberPattern.MatchString(rest):
		s.numeral()
	default:
		s.symbol(c, size)
	}
}

func (s *scanner) symbol(c rune, size int) {
	for _, pair := range symbols {
		if strings.HasPrefix(s.rest(), pair[0]) {
			s.emit(tokenSymbol, len(pair[0]), pair[1])
			return
		}
	}
	for _, slip := range [][2]string{{"=>", ">="}, {"=<", "<="}, {"<>", "!="}, {"&", "and"}, {"|", "or"}} {
		if strings.HasPrefix(s.rest(), slip[0]) {
			s.bad(len(slip[0]), "write %q instead of %q", slip[1], slip[0])
			return
		}
	}
	if !strings.ContainsRune("{}()[],;=<>+-*/%?:", c) {
		s.bad(size, "%q has no meaning here; text goes between quotes, and a comment after #", string(c))
		return
	}
	s.question = s.question || c == '?'
	s.emit(tokenSymbol, size, string(c))
}

// numeral scans 0.5, 30s, 10 min, 1h30m or 12:30.
func (s *scanner) numeral() {
	rest := s.rest()
	if text := clockPattern.FindString(rest); text != "" && !s.question {
		seconds, _ := timetext.Parse(text) // the pattern admits only what parses
		s.emit(tokenTime, len(text), text).number = seconds
		return
	}
	size, text := 0, ""
	for {
		m := timePattern.FindStringSubmatch(rest[size:])
		if m == nil || timetext.Unit(m[2]) == 0 {
			break
		}
		size, text = size+len(m[0]), text+m[1]+strings.ToLower(m[2][:1])
	}
	if seconds, err := timetext.Parse(text); err == nil && seconds < 1e300 {
		s.emit(tokenTime, size, text).number = seconds
		return
	}
	digits := numberPattern.FindString(rest)
	x, err := strconv.ParseFloat(digits, 64)
	switch unit := namePattern.FindString(rest[len(digits):]); {
	case err != nil:
		s.bad(len(digits), "this number is too large")
	case unit != "":
		s.bad(len(digits+unit), "%q is no unit of time (s, m or h); any other number goes without its unit: %s", unit, digits)
	default:
		s.emit(tokenNumber, len(digits), strings.ToLower(digits)).number = x
	}
}
