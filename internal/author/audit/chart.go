package audit

import (
	"image/color"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/chart"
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
				w.draw(c, vg.Rectangle{Min: corner, Max: corner.Add(size)}, who)
			}}}
		}},
	}
}

func (w Window) draw(c vg.Canvas, area vg.Rectangle, who string) {
	var curve, own []chart.XY
	low, high := min(w.Limit, w.Never), max(w.Limit, w.Never)
	for _, point := range w.Points {
		curve = append(curve, chart.XY{X: point.At / 60, Y: point.Value})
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
	never := chart.XY{X: to + (to-from)/8, Y: w.Never}
	from, to = max(0, from-(to-from)/20), to+(to-from)/4

	ch := chart.New(c, area,
		chart.Axis{Min: from, Max: to, Ticks: chart.Ticks(from, curve[len(curve)-1].X, 8), Label: "Minute of acting"},
		chart.Axis{Min: low, Max: high, Ticks: chart.Ticks(low, high, 5), Label: strings.TrimSuffix(w.Measure+", "+w.Unit, ", ")})
	poor := high
	if w.HigherIsBetter {
		poor = low
	}
	ch.Area([]chart.XY{{X: from, Y: w.Limit}, {X: to, Y: w.Limit}, {X: to, Y: poor}, {X: from, Y: poor}}, poorTint)
	ch.Line(curve, strip.Ink, 1.2)
	for _, place := range curve {
		ch.Dot(place, strip.Ink, 1.5, "")
	}
	if own != nil {
		ch.Dot(own[0], strip.Blue, 3.5, who)
		ch.Dot(never, strip.Grey, 3.5, "Never")
	} else {
		ch.Dot(never, strip.Blue, 3.5, who+": never")
	}
}
