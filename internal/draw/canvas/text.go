package canvas

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

func fontFile(bold bool) []byte {
	if bold {
		return liberationsansbold.TTF
	}
	return liberationsansregular.TTF
}

func parsed(bold bool) func() *sfnt.Font {
	return sync.OnceValue(func() *sfnt.Font {
		f, err := sfnt.Parse(fontFile(bold))
		if err != nil {
			panic(err) // the font is compiled in
		}
		return f
	})
}

var regularFont, boldFont = parsed(false), parsed(true)

// Regular returns the built-in typeface at a size. It is the only one that these canvases set.
func Regular(size vg.Length) font.Face {
	return font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Face: regularFont()}
}

// Bold is Regular in bold.
func Bold(size vg.Length) font.Face {
	face := Regular(size)
	face.Font.Weight, face.Face = xfont.WeightBold, boldFont()
	return face
}

func isBold(face font.Face) bool { return face.Font.Weight >= xfont.WeightSemiBold }

// Printable returns text on one line, without the characters that XML forbids.
func Printable(text string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\t':
			return ' '
		case unicode.IsControl(r), r == 0xfffe, r == 0xffff:
			return -1
		}
		return r
	}, text))
}

// isPlain reports whether the built-in font can set text by putting one glyph after another.
func isPlain(text string) bool {
	var buffer sfnt.Buffer
	return !strings.ContainsFunc(text, func(r rune) bool {
		if r <= unicode.MaxASCII {
			return false
		}
		glyph, err := regularFont().GlyphIndex(&buffer, r)
		return err != nil || glyph == 0 || r > 0xffff || unicode.In(r, unicode.Hebrew, unicode.Mark, unicode.Cf)
	})
}

// Width returns the room that a line of text takes, in any script.
func Width(face font.Face, text string) vg.Length {
	if text = Printable(text); !isPlain(text) {
		_, width := shape(face, vg.Point{}, text)
		return width
	}
	f, em := Regular(0).Face, fixed.I(1000)
	if isBold(face) {
		f = boldFont()
	}
	var buffer sfnt.Buffer
	var width fixed.Int26_6
	for _, r := range text {
		glyph, _ := f.GlyphIndex(&buffer, r) // isPlain has found it
		advance, _ := f.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone)
		width += advance / 16 // leaves room for a very long line
	}
	return face.Font.Size * vg.Length(width) * 16 / vg.Length(em)
}

// Shorten cuts text to fit a width, and ends it with an ellipsis if it had to.
func Shorten(face font.Face, text string, width vg.Length) string {
	runes := []rune(Printable(text))
	if len(runes) < 1000 && Width(face, text) <= width {
		return string(runes)
	}
	fits := ""
	for low, high := 1, min(len(runes), 1000); low < high; {
		middle := (low + high) / 2
		if cut := strings.TrimSpace(string(runes[:middle])) + "…"; Width(face, cut) <= width {
			fits, low = cut, middle+1
		} else {
			high = middle
		}
	}
	return fits
}

// Wrap breaks text into lines that fit a width: at spaces, or within a word that is too long.
func Wrap(face font.Face, text string, width vg.Length) (lines []string) {
	line := ""
	add := func(piece, joint string) {
		if line != "" && Width(face, line+joint+piece) > width {
			lines, line = append(lines, line), ""
		}
		if line != "" {
			line += joint
		}
		line += piece
	}
	for word := range strings.FieldsFuncSeq(Printable(text), func(r rune) bool { return r == ' ' }) {
		if Width(face, word) <= width {
			add(word, " ")
			continue
		}
		joint := " "
		for _, r := range word {
			add(string(r), joint)
			joint = ""
		}
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}
