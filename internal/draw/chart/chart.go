// Package chart draws lines, areas and dots on two numbered axes.
//
// gonum/plot would do as well, but importing it loads twelve fonts, which are a quarter of a published package.
package chart

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
)

const mm = vg.Millimeter

var grey = color.Gray{Y: 0x70}

// Tick is a numbered place on an axis.
type Tick struct {
	Value float64
	Label string
}

// Ticks labels a range at up to about a number of multiples of 1, 2 or 5 times a power of ten.
func Ticks(low, high float64, most int) (ticks []Tick) {
	least := (high - low) / float64(most)
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < least {
			step *= factor
		}
	}
	decimals := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	for i := math.Ceil(low / step); i*step <= high && len(ticks) <= most; i++ {
		ticks = append(ticks, Tick{i * step, strconv.FormatFloat(i*step+0, 'f', decimals, 64)})
	}
	return ticks
}

// Axis is a range, with its ticks and its name.
type Axis struct {
	Min, Max float64
	Ticks    []Tick
	Label    string
}

// XY is a place on a chart.
type XY struct{ X, Y float64 }

// Chart is a pair of axes on a canvas.
type Chart struct {
	canvas vg.Canvas
	inner  vg.Rectangle
	x, y   Axis
}

// New draws two axes within an area. The name of the vertical one stands above it, as a title.
func New(c vg.Canvas, area vg.Rectangle, x, y Axis) *Chart {
	inner := vg.Rectangle{Min: area.Min.Add(vg.Point{X: 10 * mm, Y: 9 * mm}), Max: area.Max.Sub(vg.Point{X: 2 * mm, Y: 6 * mm})}
	ch := &Chart{c, inner, x, y}
	ch.Line([]XY{{x.Min, y.Max}, {x.Min, y.Min}, {x.Max, y.Min}}, grey, 0.5)
	for _, tick := range x.Ticks {
		at := ch.point(XY{tick.Value, y.Min})
		ch.stroke([]vg.Point{at, at.Sub(vg.Point{Y: mm})}, grey, 0.5)
		ch.text(at.Sub(vg.Point{Y: 4 * mm}), 0.5, color.Black, tick.Label)
	}
	for _, tick := range y.Ticks {
		at := ch.point(XY{x.Min, tick.Value})
		ch.stroke([]vg.Point{at, at.Sub(vg.Point{X: mm})}, grey, 0.5)
		ch.text(at.Sub(vg.Point{X: 1.8 * mm, Y: mm}), 1, color.Black, tick.Label)
	}
	ch.text(vg.Point{X: (inner.Min.X + inner.Max.X) / 2, Y: area.Min.Y + mm}, 0.5, color.Black, x.Label)
	ch.text(vg.Point{X: inner.Min.X, Y: inner.Max.Y + 2*mm}, 0, color.Black, y.Label)
	return ch
}

func (ch *Chart) point(p XY) vg.Point {
	share := func(value float64, a Axis) vg.Length {
		if a.Max <= a.Min {
			return 0.5
		}
		return vg.Length((value - a.Min) / (a.Max - a.Min))
	}
	size := ch.inner.Size()
	return ch.inner.Min.Add(vg.Point{X: share(p.X, ch.x) * size.X, Y: share(p.Y, ch.y) * size.Y})
}

func (ch *Chart) points(places []XY) (points []vg.Point) {
	for _, p := range places {
		points = append(points, ch.point(p))
	}
	return points
}

func pathThrough(points []vg.Point) (path vg.Path) {
	path.Move(points[0])
	for _, p := range points[1:] {
		path.Line(p)
	}
	return path
}

func (ch *Chart) stroke(points []vg.Point, colour color.Color, width vg.Length, dashes ...vg.Length) {
	ch.canvas.SetColor(colour)
	ch.canvas.SetLineWidth(width)
	ch.canvas.SetLineDash(dashes, 0)
	ch.canvas.Stroke(pathThrough(points))
}

// text writes on a baseline, with a share of its width to the left of the point.
func (ch *Chart) text(at vg.Point, share vg.Length, colour color.Color, text string) {
	if face := canvas.Regular(8); text != "" {
		ch.canvas.SetColor(colour)
		ch.canvas.FillString(face, at.Sub(vg.Point{X: share * canvas.Width(face, text)}), text)
	}
}

// Line joins one or more places.
func (ch *Chart) Line(places []XY, colour color.Color, width vg.Length, dashes ...vg.Length) {
	ch.stroke(ch.points(places), colour, width, dashes...)
}

// Area fills the shape that some places outline.
func (ch *Chart) Area(places []XY, colour color.Color) {
	path := pathThrough(ch.points(places))
	path.Close()
	ch.canvas.SetColor(colour)
	ch.canvas.Fill(path)
}

// Dot marks a place, with a label above it unless that is "".
func (ch *Chart) Dot(place XY, colour color.Color, radius vg.Length, label string) {
	var circle vg.Path
	centre := ch.point(place)
	circle.Move(centre.Add(vg.Point{X: radius}))
	circle.Arc(centre, radius, 0, 2*math.Pi)
	circle.Close()
	ch.canvas.SetColor(colour)
	ch.canvas.Fill(circle)
	ch.text(centre.Add(vg.Point{Y: radius + 1.2*mm}), 0.5, colour, label)
}
