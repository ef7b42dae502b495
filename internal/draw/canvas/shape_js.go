package canvas

import (
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// shape puts one glyph of the built-in font after another. A browser lends no other font, so the
// typesetter would only make a published package larger. Its debrief on the screen is set by the browser.
func shape(face font.Face, at vg.Point, text string) (outline vg.Path, width vg.Length) {
	f, em := regularFont(), fixed.I(1000)
	if isBold(face) {
		f = boldFont()
	}
	length := func(x fixed.Int26_6) vg.Length { return face.Font.Size * vg.Length(x) / vg.Length(em) }
	var buffer sfnt.Buffer
	for _, r := range text {
		glyph, _ := f.GlyphIndex(&buffer, r) // one that it lacks is an empty box
		segments, _ := f.LoadGlyph(&buffer, glyph, em, nil)
		for _, s := range segments {
			point := func(i int) vg.Point { return at.Add(vg.Point{X: width + length(s.Args[i].X), Y: -length(s.Args[i].Y)}) }
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				outline.Move(point(0))
			case sfnt.SegmentOpLineTo:
				outline.Line(point(0))
			default: // TrueType has no cubic curves
				outline.QuadTo(point(0), point(1))
			}
		}
		advance, _ := f.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone)
		if glyph == 0 {
			advance = em // as wide as a browser may set it
		}
		width += length(advance)
	}
	return outline, width
}
