package debrief

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/report/beatchart"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/store"
)

const chartHeight = 20 * vg.Millimeter

func markedStrip(run *store.Run, scale strip.Scale) *strip.Strip {
	s := export.Strip(run.Recording, scale)
	s.Marks = export.Marks(timeline.Of(run))
	return s
}

func traceSection(run *store.Run, closeUp []document.Block, guideline readout.Choice) document.Section {
	s, catalogue := markedStrip(run, strip.European), recorded.Catalogue(run.Recording)
	s.Speed = strip.Fit
	for _, panel := range s.Panels {
		panel.Lines[0] = panel.Lines[0].Squeezed()
	}
	var classes []document.Block
	if catalogue.Display.IsCTG() {
		s.Bands, classes = classesOf(run.Recording, guideline)
	}
	for i, panel := range catalogue.Display.Inside {
		if i > 0 && !slices.ContainsFunc(panel.Signals, func(name string) bool { return moves(run.Channel(name)) }) {
			continue // such as the magnesium of a woman who had none
		}
		chart := chartOf(catalogue, panel.Title, panel.Signals[0])
		for _, name := range panel.Signals {
			line := strip.Line{Samples: run.Channel(name).Values()}.Squeezed()
			if len(panel.Signals) > 1 {
				line.Name = catalogue.Signals[catalogue.Signal(name)].Label
			}
			chart.Lines = append(chart.Lines, line)
		}
		s.Panels = append(s.Panels, spanning(chart))
	}
	blocks := []document.Block{{
		Aside: "Above, the monitor as the team saw it, squeezed to fit. Below, on the same time axis, what the model says was happening inside. " +
			"The strip at its true size is at the end.",
		Figure: document.FigureOf(s, "The trace, and the physiology beneath it"),
	}}
	return document.Section{Title: "The trace, and inside", Blocks: slices.Concat(blocks, classes, closeUp)}
}

func moves(c *engine.Channel) bool {
	return slices.ContainsFunc(c.Samples, func(sample int32) bool { return sample != c.Samples[0] })
}

// chartOf returns an empty chart on a signal's usual axis.
func chartOf(catalogue *model.Catalogue, title, name string) strip.Panel {
	signal := catalogue.Signals[catalogue.Signal(name)]
	chart := strip.Panel{Label: title, Unit: signal.Unit, Min: signal.Min, Max: signal.Max, Height: chartHeight}
	for i, choice := range signal.Choices {
		chart.Unit += fmt.Sprintf("%d %s  ", i, choice)
	}
	return chart
}

// spanning lets a chart's axis follow its lines if they leave the usual one.
func spanning(chart strip.Panel) strip.Panel {
	for _, line := range chart.Lines {
		if slices.ContainsFunc(line.Samples, func(x float64) bool { return x < chart.Min || x > chart.Max }) {
			chart.Min, chart.Max = 0, 0
		}
	}
	return chart
}

// pulses shows the heartbeats at the start beside those when the heart was slowest.
func pulses(r *engine.Recording) (blocks []document.Block) {
	rate := r.Channel(recorded.Catalogue(r).Display.Upper)
	if rate == nil {
		return nil
	}
	slowest, lowest := engine.Tick(0), math.Inf(1)
	const window = 10 * engine.Second // longer than a monitor's glitch
	for t := engine.Tick(0); t+window <= r.Ticks; t += window / 2 {
		highest := 0.0
		for i := range window {
			highest = max(highest, rate.At(t+i)) // a gap makes it NaN, which is never the lowest
		}
		if highest < lowest {
			slowest, lowest = t+window/2, highest
		}
	}
	first, err := beatchart.At(r, 0)
	if err != nil {
		return nil // this model has no close-up
	}
	second, err := beatchart.At(r, slowest)
	if err != nil {
		return nil
	}
	return []document.Block{{
		Heading: "The pulse, close up",
		Aside:   fmt.Sprintf("A few heartbeats as the model resolves them: on the left at the start, on the right at %v, when the rate was lowest.", slowest),
		Figure: &document.Figure{Description: "Pressure and flow within a few heartbeats", Lay: func(width vg.Length) []document.Picture {
			// Their type is of one size, so they are drawn wide and then shrunk.
			const drawn = 140 * vg.Millimeter
			scale, height := width/(2.08*drawn), vg.Length(len(first.Waves))*beatchart.WaveHeight*0.8
			return []document.Picture{{Width: width, Height: height * scale, Draw: func(c vg.Canvas, topLeft vg.Point) {
				c.Push()
				defer c.Pop()
				c.Translate(topLeft)
				c.Scale(float64(scale), float64(scale))
				for i, closeUp := range []model.CloseUp{first, second} {
					x := vg.Length(i) * 1.08 * drawn
					beatchart.Draw(c, vg.Rectangle{Min: vg.Point{X: x, Y: -height}, Max: vg.Point{X: x + drawn}}, closeUp)
				}
			}}}
		}},
	}}
}

func paperSection(run *store.Run, paper Paper) document.Section {
	s := markedStrip(run, paper.Scale)
	s.Speed = paper.Speed
	aside := fmt.Sprintf("At %g cm a minute, true to size when printed at 100 %%. Digest %s.", paper.Speed, run.Digest)
	if paper.Speed == strip.Fit {
		aside = "Digest " + run.Digest + "."
	}
	return document.Section{Title: "The strip", Blocks: []document.Block{{Aside: aside, Figure: document.FigureOf(s, "The strip as the team saw it")}}}
}

var runColours = []color.Color{strip.Ink, strip.Red, strip.Green, strip.Blue, strip.Orange, strip.Purple, strip.Teal, strip.Grey}

// sideBySide lays runs on one time axis: the rate of each with its actions shaded, and then all of them
// together in the first few charts of what was happening inside.
func sideBySide(runs []Summary, charts int) *strip.Strip {
	s := &strip.Strip{Speed: strip.Fit}
	for i, run := range runs {
		rate := export.Strip(run.recording, strip.European).Panels[0]
		rate.Ruled, rate.Height, rate.Label, rate.Major, rate.Minor = false, chartHeight, run.Name, 0, 0
		rate.Lines[0] = rate.Lines[0].Squeezed()
		rate.Lines[0].Colour = runColours[i%len(runColours)]
		for _, e := range run.recording.Events {
			if at := e.Tick.Seconds(); e.Kind == engine.KindAction && e.Line == 0 {
				rate.Shades = append(rate.Shades, strip.Span{From: at, To: at + runs[0].Duration/400, Colour: strip.Blue})
			}
		}
		s.Panels = append(s.Panels, rate)
	}
	catalogue := recorded.Catalogue(runs[0].recording)
	for _, panel := range catalogue.Display.Inside[:min(charts, len(catalogue.Display.Inside))] {
		name := panel.Signals[0]
		chart := chartOf(catalogue, catalogue.Signals[catalogue.Signal(name)].Label, name)
		chart.Height = 30 * vg.Millimeter
		for i, run := range runs {
			if channel := run.recording.Channel(name); channel != nil {
				chart.Lines = append(chart.Lines, strip.Line{
					Name: run.Name, Samples: channel.Values(), Colour: runColours[i%len(runColours)], Dashed: i%2 == 1,
				}.Squeezed())
			}
		}
		s.Panels = append(s.Panels, spanning(chart))
	}
	return s
}
