package audit

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/text/timetext"
)

var poorTint = color.NRGBA{0xfb, 0xe5, 0xe6, 0xff}

// Block shows a window in a report. Who is "The team" or "The good team".
func (w Window) Block(who string) document.Block {
	acted := who + " did not do this."
	if w.Acted != nil {
		acted = who + " did this at " + timetext.Format(*w.Acted) + "."
	}
	return document.Block{
		Heading: w.Label, Text: w.Sentence + " " + acted,
		Figure: &document.Figure{Description: w.Measure + " against the minute of acting", Lay: func(width vg.Length) []document.Picture {
			size := vg.Point{X: min(width, 150*vg.Millimeter), Y: 46 * vg.Millimeter}
			return []document.Picture{{Width: size.X, Height: size.Y, Draw: func(c vg.Canvas, topLeft vg.Point) {
				corner := vg.Point{X: topLeft.X, Y: topLeft.Y - size.Y}
				w.plot(who).Draw(draw.Canvas{Canvas: c, Rectangle: vg.Rectangle{Min: corner, Max: corner.Add(size)}})
			}}}
		}},
	}
}

func (w Window) plot(who string) *plot.Plot {
	var curve, own plotter.XYs
	low, high := min(w.Limit, w.Never), max(w.Limit, w.Never)
	for _, point := range w.Points {
		curve = append(curve, plotter.XY{X: point.At / 60, Y: point.Value})
		if w.Acted != nil && point.At == *w.Acted {
			own = curve[len(curve)-1:]
		}
		low, high = min(low, point.Value), max(high, point.Value)
	}
	// A margin of a difference that matters keeps noise from looking like a trend.
	margin := max(w.Matters, (high-low)/5)
	if high += margin; low < 0 || low > margin {
		low -= margin
	} else {
		low = 0
	}
	from, to := curve[0].X, curve[len(curve)-1].X
	never := plotter.XY{X: to + (to-from)/8, Y: w.Never}
	from, to = max(0, from-(to-from)/20), to+(to-from)/4

	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = "Minute of acting", canvas.Printable(w.Measure)
	if w.Unit != "" {
		p.Y.Label.Text += "\n" + w.Unit
	}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = canvas.Regular(8).Font, canvas.Regular(8).Font
		axis.Color, axis.Tick.Color, axis.Padding = strip.Grey, strip.Grey, 0
	}
	p.X.Tick.Marker = plot.TickerFunc(func(low, _ float64) []plot.Tick { return roundTicks(low, curve[len(curve)-1].X, 8) })
	p.Y.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick { return roundTicks(low, high, 5) })

	poor := high
	if w.HigherIsBetter {
		poor = low
	}
	band := plotter.XYs{{X: from, Y: w.Limit}, {X: to, Y: w.Limit}, {X: to, Y: poor}, {X: from, Y: poor}}
	p.Add(
		&plotter.Polygon{XYs: []plotter.XYs{band}, Color: poorTint, LineStyle: draw.LineStyle{Color: poorTint}},
		&plotter.Line{XYs: curve, LineStyle: draw.LineStyle{Color: strip.Ink, Width: 1.2}},
		&plotter.Scatter{XYs: curve, GlyphStyle: draw.GlyphStyle{Color: strip.Ink, Radius: 1.5, Shape: draw.CircleGlyph{}}})
	mark := func(at plotter.XY, colour color.Color, label string) {
		style := p.X.Tick.Label
		style.Color, style.XAlign, style.YAlign = colour, draw.XCenter, draw.YBottom
		p.Add(
			&plotter.Scatter{XYs: plotter.XYs{at}, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: 3.5, Shape: draw.CircleGlyph{}}},
			&plotter.Labels{XYs: plotter.XYs{at}, Labels: []string{label}, TextStyle: []draw.TextStyle{style}, Offset: vg.Point{Y: 5}})
	}
	if own != nil {
		mark(own[0], strip.Blue, who)
		mark(never, strip.Grey, "Never")
	} else {
		mark(never, strip.Blue, who+": never")
	}
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = from, to, low, high
	return p
}

// roundTicks labels an axis at up to a number of multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high, most float64) (ticks []plot.Tick) {
	least := (high - low) / most
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < least {
			step *= factor
		}
	}
	decimals := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	for i := math.Ceil(low / step); i*step <= high; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step+0, 'f', decimals, 64)})
	}
	return ticks
}
