// Package beatchart takes a close-up of a few heartbeats from a run, and draws and describes it.
package beatchart

import (
	"fmt"
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/chart"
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
	height := area.Size().Y / vg.Length(len(closeUp.Waves))
	for _, w := range closeUp.Waves {
		area.Min.Y = area.Max.Y - height
		drawWave(c, area, w, closeUp.Hz)
		area.Max.Y = area.Min.Y
	}
}

func drawWave(c vg.Canvas, area vg.Rectangle, w model.Wave, hz float64) {
	points := make([]chart.XY, len(w.Samples))
	for i, y := range w.Samples {
		points[i] = chart.XY{X: float64(i) / hz, Y: y}
	}
	end, low, high := points[len(points)-1].X, 1.05*min(0, slices.Min(w.Samples)), 1.05*max(0, slices.Max(w.Samples))
	ch := chart.New(c, area,
		chart.Axis{Max: end, Ticks: chart.Ticks(0, end, 5), Label: "seconds"},
		chart.Axis{Min: low, Max: high, Ticks: chart.Ticks(low, high, 5), Label: w.Label + ": " + Summary(w)})
	ink := pressureInk
	if !isPressure(w) {
		// Shaded from zero like a Doppler trace, so that reversed flow stands out.
		ink = flowInk
		ch.Area(slices.Concat(points, []chart.XY{{X: end}, {}}), flowTint)
	}
	ch.Line([]chart.XY{{}, {X: end}}, grey, 0.5)
	ch.Line([]chart.XY{{Y: w.Mean}, {X: end, Y: w.Mean}}, grey, 0.5, 3, 3)
	ch.Line(points, ink, 1.2)
}

// Write writes a picture of the close-up under a title, as "svg", "png" or "pdf".
func Write(w io.Writer, format, title string, closeUp model.CloseUp) error {
	const width, margin, line = 170 * vg.Millimeter, 5 * vg.Millimeter, 8 * vg.Millimeter
	height := vg.Length(len(closeUp.Waves))*WaveHeight + 2*(margin+line)
	sheet, err := canvas.New(format, width, height, title)
	if err != nil {
		return err
	}
	sheet.SetColor(color.Black)
	heading := canvas.Bold(12)
	sheet.FillString(heading, vg.Point{X: margin, Y: height - 2*margin}, canvas.Shorten(heading, canvas.Printable(title), width-2*margin))
	sheet.SetColor(grey)
	sheet.FillString(canvas.Regular(7), vg.Point{X: margin, Y: margin}, "Simulated. For training and research, never for patient care.")
	Draw(sheet, vg.Rectangle{Min: vg.Point{X: margin, Y: line}, Max: vg.Point{X: width - margin, Y: height - margin - line}}, closeUp)

	_, err = sheet.WriteTo(w)
	return err
}
