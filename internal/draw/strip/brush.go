package strip

import (
	"image/color"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
)

// brush draws with a colour given each time.
type brush struct{ vg.Canvas }

// Where text stands against its point, as the part of its width that lies to the left.
const (
	alignLeft   = 0
	alignCentre = 0.5
	alignRight  = 1
)

func (b brush) stroke(path vg.Path, colour color.Color, width vg.Length, dashes ...vg.Length) {
	b.SetColor(colour)
	b.SetLineWidth(width)
	b.SetLineDash(dashes, 0)
	b.Stroke(path)
}

func (b brush) fill(path vg.Path, colour color.Color) {
	b.SetColor(colour)
	b.Fill(path)
}

// text writes a line whose capitals are centred on y.
func (b brush) text(face font.Face, colour color.Color, x, y, align vg.Length, text string) {
	if text == "" {
		return
	}
	if align != alignLeft {
		x -= align * canvas.Width(face, text)
	}
	b.SetColor(colour)
	b.FillString(face, vg.Point{X: x, Y: y - 0.35*face.Font.Size}, text)
}

// clearFor paints out the grid where a line of text of some width will stand.
func (b brush) clearFor(x, y, width vg.Length, colour color.Color) {
	b.fill(box(x-0.6*mm, y-1.4*mm, x+width+0.6*mm, y+1.4*mm), colour)
}

func box(left, bottom, right, top vg.Length) vg.Path {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}.Path()
}

func segment(path vg.Path, x1, y1, x2, y2 vg.Length) vg.Path {
	path.Move(vg.Point{X: x1, Y: y1})
	path.Line(vg.Point{X: x2, Y: y2})
	return path
}

// blend returns a colour with a part of another mixed in.
func blend(base, other color.Color, part float64) color.NRGBA {
	a, b := opaque(base), opaque(other)
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + part*(float64(y)-float64(x)) + 0.5) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// veil returns a colour that lets what is under it show.
func veil(c color.Color, opacity float64) color.NRGBA {
	thin := opaque(c)
	thin.A = uint8(255 * opacity)
	return thin
}

func opaque(c color.Color) color.NRGBA {
	if c == nil {
		return Grey
	}
	solid := color.NRGBAModel.Convert(c).(color.NRGBA)
	solid.A = 0xff
	return solid
}
