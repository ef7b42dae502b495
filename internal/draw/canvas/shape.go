//go:build !js

package canvas

import (
	"bytes"
	"io"
	"log"
	"slices"
	"sync"

	"github.com/go-text/typesetting/di"
	textfont "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// typesetter joins and orders the glyphs of any script. It turns to the computer's own fonts only
// once a text needs them, since finding them takes a moment.
var typesetter struct {
	sync.Mutex
	fonts     *fontscan.FontMap
	searched  bool
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
}

const builtInFamily = "partus"

// shape returns the outline of a text that starts at a point, and its width. A character that no
// font on the computer has is an empty box.
func shape(face font.Face, at vg.Point, text string) (outline vg.Path, width vg.Length) {
	const em = 1000
	t := &typesetter
	t.Lock()
	defer t.Unlock()
	if t.fonts == nil {
		t.fonts = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		for _, id := range []string{"regular", "bold"} {
			if err := t.fonts.AddFont(bytes.NewReader(fontFile(id == "bold")), id, builtInFamily); err != nil {
				panic(err) // the font is compiled in
			}
		}
	}
	if !t.searched && !isPlain(text) {
		t.searched = true
		_ = t.fonts.UseSystemFonts("") // without any, the built-in font does what it can
	}
	query := fontscan.Query{Families: []string{builtInFamily, fontscan.SansSerif}}
	if isBold(face) {
		query.Aspect.Weight = textfont.WeightBold
	}
	t.fonts.SetQuery(query)
	runes, direction := []rune(text), directionOf(text)
	runs := t.segmenter.Split(shaping.Input{Text: runes, RunEnd: len(runes), Direction: direction, Size: fixed.I(em)}, t.fonts)
	length := func(x fixed.Int26_6) vg.Length { return face.Font.Size * vg.Length(x) / vg.Length(fixed.I(em)) }
	for _, run := range leftToRight(runs, direction) {
		if run.RunStart == run.RunEnd {
			continue
		}
		for _, glyph := range t.shaper.Shape(run).Glyphs {
			drawn, _ := run.Face.GlyphDataOutline(glyph.GlyphID) // a picture, such as an emoji, is left blank
			origin := at.Add(vg.Point{X: width + length(glyph.XOffset), Y: length(glyph.YOffset)})
			outline = appendGlyph(outline, drawn, origin, face.Font.Size/vg.Length(run.Face.Upem()))
			if width += length(glyph.Advance); glyph.GlyphID == 0 {
				width += max(0, face.Font.Size-length(glyph.Advance)) // as wide as an SVG's viewer may set it
			}
		}
	}
	return outline, width
}

// directionOf returns the direction of the first letter.
func directionOf(text string) di.Direction {
	for _, r := range text {
		switch properties, _ := bidi.LookupRune(r); properties.Class() {
		case bidi.L:
			return di.DirectionLTR
		case bidi.R, bidi.AL:
			return di.DirectionRTL
		}
	}
	return di.DirectionLTR
}

// leftToRight puts runs of text in the order in which they are seen.
func leftToRight(runs []shaping.Input, direction di.Direction) []shaping.Input {
	for start := 0; start < len(runs); start++ {
		end := start
		for end < len(runs) && runs[end].Direction.Progression() != direction.Progression() {
			end++
		}
		slices.Reverse(runs[start:end])
		start = end
	}
	if direction == di.DirectionRTL {
		slices.Reverse(runs)
	}
	return runs
}

func appendGlyph(path vg.Path, glyph textfont.GlyphOutline, origin vg.Point, scale vg.Length) vg.Path {
	for _, segment := range glyph.Segments {
		point := func(i int) vg.Point {
			return origin.Add(vg.Point{X: vg.Length(segment.Args[i].X), Y: vg.Length(segment.Args[i].Y)}.Scale(scale))
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			path.Move(point(0))
		case opentype.SegmentOpLineTo:
			path.Line(point(0))
		case opentype.SegmentOpQuadTo:
			path.QuadTo(point(0), point(1))
		case opentype.SegmentOpCubeTo:
			path.CubeTo(point(0), point(1), point(2))
		}
	}
	return path
}
