// Package beatchart takes a close-up of a few heartbeats from a run, and draws and describes it.
package beatchart

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/model"
)

// WaveHeight is a height at which one wave reads well.
const WaveHeight = 45 * vg.Millimeter

var (
	pressureInk = color.RGBA{R: 0xb2, G: 0x22, B: 0x2d, A: 0xff}
	flowInk     = color.RGBA{R: 0x1f, G: 0x4e, B: 0x8c, A: 0xff}
	flowTint    = color.RGBA{R: 0xd5, G: 0xe2, B: 0xf2, A: 0xff}
	grey        = color.Gray{Y: 0x70}
)

func isPressure(w model.Wave) bool { return w.Unit == "mmHg" }

// Summary gives a wave's figures as a clinician would say them.
func Summary(w model.Wave) string {
	highest, lowest := slices.Max(w.Samples), slices.Min(w.Samples)
	if isPressure(w) {
		return fmt.Sprintf("%.0f/%.0f %s, mean %.0f", highest, lowest, w.Unit, w.Mean)
	}
	// The index divides by the mean, and says nothing once blood merely moves to and fro.
	if w.Mean <= (highest-lowest)/20 {
		return fmt.Sprintf("mean %d %s, almost no forward flow", int(w.Mean), w.Unit)
	}
	summary := fmt.Sprintf("mean %.0f %s, pulsatility index %.2f", w.Mean, w.Unit, w.Pulsatility)
	if lowest < 0 {
		summary += ", reversed in diastole"
	}
	return summary
}

// Draw fills an area with the waves, one above another on the same time axis.
func Draw(c vg.Canvas, area vg.Rectangle, closeUp model.CloseUp) {
	plots := make([][]*plot.Plot, len(closeUp.Waves))
	for i, w := range closeUp.Waves {
		p := plotWave(w, closeUp.Hz)
		if i == len(plots)-1 {
			p.X.Label.Text = "seconds"
		}
		plots[i] = []*plot.Plot{p}
	}
	tiles := draw.Tiles{Rows: len(plots), Cols: 1, PadY: 3 * vg.Millimeter}
	for i, row := range plot.Align(plots, tiles, draw.Canvas{Canvas: c, Rectangle: area}) {
		plots[i][0].Draw(row[0])
	}
}

// roundTicks labels an axis at up to six multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	least := (high - low) / 5
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < least {
			step *= factor
		}
	}
	for i := int(math.Ceil(low / step)); float64(i)*step <= high; i++ {
		ticks = append(ticks, plot.Tick{Value: float64(i) * step, Label: fmt.Sprintf("%.6g", float64(i)*step)})
	}
	return ticks
}

func plotWave(w model.Wave, hz float64) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = w.Label+": "+Summary(w), canvas.Regular(10).Font, vg.Millimeter
	p.Y.Label.Text = w.Unit
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = canvas.Regular(8).Font, canvas.Regular(8).Font
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
		axis.Color, axis.Tick.Color, axis.Padding = grey, grey, 0
	}

	points := make(plotter.XYs, len(w.Samples))
	for i, y := range w.Samples {
		points[i] = plotter.XY{X: float64(i) / hz, Y: y}
	}
	end := points[len(points)-1].X
	curve := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: pressureInk, Width: 1.2}}
	if !isPressure(w) {
		// Shaded from zero like a Doppler trace, so that reversed flow stands out.
		curve.Color = flowInk
		outline := slices.Concat(points, plotter.XYs{{X: end}, {}})
		p.Add(&plotter.Polygon{XYs: []plotter.XYs{outline}, Color: flowTint, LineStyle: draw.LineStyle{Color: flowTint}})
	}
	level := func(y float64, dashes ...vg.Length) *plotter.Line {
		return &plotter.Line{XYs: plotter.XYs{{Y: y}, {X: end, Y: y}}, LineStyle: draw.LineStyle{Color: grey, Width: 0.5, Dashes: dashes}}
	}
	p.Add(level(0), level(w.Mean, 3, 3), curve)
	margin := (p.Y.Max - p.Y.Min) / 20
	if p.Y.Max += margin; p.Y.Min < 0 {
		p.Y.Min -= margin
	}
	return p
}

// Write writes a picture of the close-up under a title, as "svg", "png" or "pdf".
func Write(w io.Writer, format, title string, closeUp model.CloseUp) error {
	const width, margin, line = 170 * vg.Millimeter, 5 * vg.Millimeter, 8 * vg.Millimeter
	height := vg.Length(len(closeUp.Waves))*WaveHeight + 2*(margin+line)
	sheet, err := canvas.New(format, width, height, title)
	if err != nil {
		return err
	}
	page := draw.New(sheet)
	page.SetColor(color.Black)
	heading := canvas.Bold(12)
	page.FillString(heading, vg.Point{X: margin, Y: height - 2*margin}, canvas.Shorten(heading, canvas.Printable(title), width-2*margin))
	page.SetColor(grey)
	page.FillString(canvas.Regular(7), vg.Point{X: margin, Y: margin}, "Simulated. For training and research, never for patient care.")
	Draw(sheet, draw.Crop(page, margin, -margin, line, -margin-line).Rectangle, closeUp)

	_, err = sheet.WriteTo(w)
	return err
}
