package canvas

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// style is the state that Push saves.
type style struct {
	colour color.NRGBA
	width  vg.Length
	dashes []vg.Length
	offset vg.Length
	matrix [6]float64 // a b c d e f, as in PDF and SVG
}

// pen is the half of a vg.Canvas that only keeps state.
type pen struct {
	style
	saved []style
	size  vg.Point
}

func newPen(width, height vg.Length) pen {
	return pen{style: style{colour: color.NRGBA{A: 255}, width: 1, matrix: [6]float64{1, 0, 0, 1, 0, 0}}, size: vg.Point{X: width, Y: height}}
}

func (p *pen) Size() (width, height vg.Length) { return p.size.X, p.size.Y }
func (p *pen) SetLineWidth(w vg.Length)        { p.width = w }
func (p *pen) Push()                           { p.saved = append(p.saved, p.style) }
func (p *pen) Pop()                            { p.style, p.saved = p.saved[len(p.saved)-1], p.saved[:len(p.saved)-1] }
func (p *pen) Translate(by vg.Point)           { p.transform(1, 0, 0, 1, float64(by.X), float64(by.Y)) }
func (p *pen) Scale(x, y float64)              { p.transform(x, 0, 0, y, 0, 0) }

func (p *pen) SetLineDash(dashes []vg.Length, offset vg.Length) { p.dashes, p.offset = dashes, offset }

func (p *pen) SetColor(c color.Color) {
	if c == nil {
		c = color.Black
	}
	p.colour = color.NRGBAModel.Convert(c).(color.NRGBA)
}

func (p *pen) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	p.transform(cos, sin, -sin, cos, 0, 0)
}

func (p *pen) transform(a, b, c, d, e, f float64) {
	m := p.matrix
	p.matrix = [6]float64{a*m[0] + b*m[2], a*m[1] + b*m[3], c*m[0] + d*m[2], c*m[1] + d*m[3], e*m[0] + f*m[2] + m[4], e*m[1] + f*m[3] + m[5]}
}

// onPage returns where a point lands, in points from the bottom left.
func (p *pen) onPage(at vg.Point) (x, y float64) {
	m := p.matrix
	return float64(at.X)*m[0] + float64(at.Y)*m[2] + m[4], float64(at.X)*m[1] + float64(at.Y)*m[3] + m[5]
}

// scaled returns a line's width or dash as it lands.
func (p *pen) scaled(l vg.Length) float64 {
	m := p.matrix
	return float64(l) * math.Sqrt(math.Abs(m[0]*m[3]-m[1]*m[2]))
}

// walk gives a path as moves (m), lines (l), cubic curves (c) and closings (h).
func walk(path vg.Path, visit func(op byte, points ...vg.Point)) {
	var last vg.Point
	for i, part := range path {
		switch part.Type {
		case vg.MoveComp:
			visit('m', part.Pos)
		case vg.LineComp:
			visit(lineOrMove(i), part.Pos)
		case vg.CloseComp:
			visit('h')
		case vg.CurveComp:
			c := part.Control
			if len(c) == 1 {
				c = []vg.Point{last.Add(c[0].Scale(2)).Scale(1.0 / 3), part.Pos.Add(c[0].Scale(2)).Scale(1.0 / 3)}
			}
			visit('c', c[0], c[1], part.Pos)
		case vg.ArcComp:
			const sides = 48
			centre := part.Pos
			for k := range sides + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(k)/sides)
				part.Pos = centre.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(part.Radius))
				visit(lineOrMove(i+k), part.Pos)
			}
		}
		last = part.Pos
	}
}

func lineOrMove(index int) byte {
	if index == 0 {
		return 'm'
	}
	return 'l'
}
