package course

import (
	"fmt"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/chart"
	"github.com/partus-sim/partus/internal/draw/strip"
)

// The plot is a table with a row for each objective: its words, then two small charts.
const (
	mm                        = vg.Millimeter
	plotWidth, plotMargin     = 200 * mm, 8 * mm
	wordsWidth                = 62 * mm
	rowHeight, caseHeight     = 10 * mm, 7 * mm
	headHeight, footHeight    = 28 * mm, 20 * mm
	shareLeft, shareRight     = 86 * mm, 118 * mm
	delayLeft, delayRight     = 133 * mm, plotWidth - plotMargin
	left, centred, flushRight = 0, 0.5, 1
)

var (
	gridColour = color.Gray{Y: 0xdd}
	boxColour  = color.NRGBA{R: 0xc9, G: 0xdb, B: 0xf2, A: 0xff}
)

// axis puts values between two places across the page.
type axis struct {
	min, max float64
	from, to vg.Length
	ticks    []chart.Tick
}

func (a axis) x(value float64) vg.Length {
	return a.from + (a.to-a.from)*vg.Length((value-a.min)/(a.max-a.min))
}

// sheet draws with y counted down from the top.
type sheet struct {
	vg.CanvasWriterTo
	height       vg.Length
	share, delay axis
}

// WritePlot draws the share of teams that met each objective, and their delays, as "svg", "png" or "pdf".
func WritePlot(w io.Writer, format, title string, summaries []Summary) (err error) {
	s := sheet{height: headHeight + footHeight, delay: delayAxis(summaries)}
	s.share = axis{0, 1, shareLeft, shareRight, []chart.Tick{{Value: 0, Label: "0"}, {Value: 0.5, Label: "50"}, {Value: 1, Label: "100"}}}
	for i := range summaries {
		if s.height += rowHeight; beginsCase(summaries, i) {
			s.height += caseHeight
		}
	}
	if s.CanvasWriterTo, err = canvas.New(format, plotWidth, s.height, title); err != nil {
		return err
	}
	s.frame(title)
	y := headHeight
	for i, summary := range summaries {
		if beginsCase(summaries, i) {
			y += caseHeight
			s.text(canvas.Bold(9), strip.Ink, plotMargin, y-1.5*mm, left, canvas.Shorten(canvas.Bold(9), summary.Case, wordsWidth))
		}
		s.row(summary, y+rowHeight/2)
		y += rowHeight
	}
	_, err = s.WriteTo(w)
	return err
}

func beginsCase(summaries []Summary, i int) bool {
	return i == 0 || summaries[i].Case != summaries[i-1].Case
}

// delayAxis runs over whole minutes from the mark.
func delayAxis(summaries []Summary) axis {
	a := axis{max: 1, from: delayLeft, to: delayRight}
	for _, s := range summaries {
		for _, delay := range s.Delays {
			a.max = max(a.max, math.Ceil(delay/60))
		}
	}
	a.ticks = chart.Ticks(0, a.max, 8)
	for i := range a.ticks {
		a.ticks[i].Value *= 60
	}
	a.max *= 60
	return a
}

func (s *sheet) frame(title string) {
	s.box(color.White, 0, plotWidth, s.height/2, s.height)
	s.text(canvas.Bold(13), strip.Ink, plotMargin, 12*mm, left, canvas.Shorten(canvas.Bold(13), title, plotWidth-2*plotMargin))
	for i, a := range []axis{s.share, s.delay} {
		heading := []string{"Teams that met it, %", "Delay of the teams that acted, minutes"}[i]
		s.text(canvas.Bold(8), strip.Ink, (a.from+a.to)/2, headHeight-6.5*mm, centred, heading)
		for _, tick := range a.ticks {
			x, rows := a.x(tick.Value), s.height-headHeight-footHeight
			s.box(gridColour, x-0.1*mm, x+0.1*mm, headHeight+rows/2, rows)
			s.text(canvas.Regular(8), strip.Grey, x, headHeight-1.5*mm, centred, tick.Label)
		}
	}
	for i, line := range []string{
		"Lines are 95 % confidence intervals: Wilson's for the share, and one from the sign test for the median, which needs six teams.",
		"A box spans the quartiles, its bar is the median, and each dot is a team. Simulated cases. " + strip.Notice,
	} {
		s.text(canvas.Regular(7.5), strip.Grey, plotMargin, s.height-footHeight+(8+4*vg.Length(i))*mm, left, line)
	}
}

func (s *sheet) row(summary Summary, y vg.Length) {
	face := canvas.Regular(8.5)
	lines := canvas.Wrap(face, summary.Objective, wordsWidth)
	if len(lines) > 2 {
		lines = []string{lines[0], canvas.Shorten(face, lines[1]+" "+lines[2], wordsWidth)}
	}
	for i, line := range lines {
		s.text(face, strip.Ink, plotMargin+2*mm, y+mm+vg.Length(2*i+1-len(lines))*1.8*mm, left, line)
	}
	s.text(face, strip.Grey, shareLeft-3*mm, y+mm, flushRight, fmt.Sprintf("%d/%d", summary.Met, summary.Teams))
	if share := summary.Share; share.Value != nil {
		s.box(strip.Ink, s.share.x(*share.Low), s.share.x(*share.High), y, 0.35*mm)
		s.dot(strip.Blue, s.share.x(*share.Value), y, 1.1*mm)
	}
	if summary.Early > 0 {
		s.text(canvas.Regular(7.5), strip.Grey, delayLeft-2*mm, y+mm, flushRight, fmt.Sprintf("%d early", summary.Early))
	}
	median := summary.Median
	if median.Value == nil {
		return
	}
	s.box(boxColour, s.delay.x(*summary.LowerQuartile), s.delay.x(*summary.UpperQuartile), y, 5*mm)
	s.box(strip.Ink, s.delay.x(*median.Value)-0.25*mm, s.delay.x(*median.Value)+0.25*mm, y, 5*mm)
	if median.Low != nil {
		s.box(strip.Ink, s.delay.x(*median.Low), s.delay.x(*median.High), y+3.3*mm, 0.35*mm)
	}
	for i, delay := range summary.Delays { // neighbours take turns in three lanes, so that ties show
		s.dot(strip.Blue, s.delay.x(delay), y+vg.Length((i+1)%3-1)*1.4*mm, 0.6*mm)
	}
}

func (s *sheet) text(face font.Face, colour color.Color, x, baseline, align vg.Length, text string) {
	s.SetColor(colour)
	s.FillString(face, vg.Point{X: x - align*canvas.Width(face, text), Y: s.height - baseline}, text)
}

func (s *sheet) box(colour color.Color, from, to, middle, height vg.Length) {
	s.SetColor(colour)
	s.Fill(vg.Rectangle{Min: vg.Point{X: from, Y: s.height - middle - height/2}, Max: vg.Point{X: to, Y: s.height - middle + height/2}}.Path())
}

func (s *sheet) dot(colour color.Color, x, y, radius vg.Length) {
	var circle vg.Path
	circle.Move(vg.Point{X: x + radius, Y: s.height - y})
	circle.Arc(vg.Point{X: x, Y: s.height - y}, radius, 0, 2*math.Pi)
	circle.Close()
	s.SetColor(colour)
	s.Fill(circle)
}
