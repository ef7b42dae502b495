// Package strip draws signals on cardiotocograph paper, true to size, as SVG, PNG and PDF.
//
// A Strip says what to draw. Rows cuts it to a width, and one routine draws a row on any vg.Canvas.
package strip

import (
	"fmt"
	"image/color"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Strip is a stack of panels on one time axis. All times are in seconds.
type Strip struct {
	Title, Subtitle string
	Panels          []Panel // from the top; the times are printed under the first
	Marks           []Mark
	Bands           []Band // above the panels
	// From and To limit what is drawn. A To of 0 is the end of the longest line.
	From, To float64
	// Speed is in cm/min: 1, 2 or 3, or Fit.
	Speed float64
	// Scale gives the paper its colour, and a PDF its page: A4 or US Letter.
	Scale Scale
}

// Fit is the speed that puts a whole strip in one row, with lower panels: an overview.
const Fit = 0

// Panel is a vertical axis with lines on it.
type Panel struct {
	Label, Unit string
	// Min and Max are the ends of the axis; the pen stops there. If equal, they follow the lines.
	Min, Max float64
	Log      bool      // a logarithmic axis, on which a value that is not positive is a gap
	Height   vg.Length // 25 mm if 0
	// Ruled panels are printed as paper, and the others as plain charts.
	Ruled bool
	// Major and Minor are the steps between numbered and between faint lines, chosen if 0.
	Major, Minor float64
	Normal       [2]float64 // a range to tint, if any
	Lines        []Line     // the first is drawn on top
	Shades       []Span     // stretches of time to tint and name
}

// Line is a signal. It breaks at every gap.
type Line struct {
	Name    string // for the panel's legend, which leaves out a line without one
	Samples []float64
	// Start is the time of the first sample, and Step the time between two; 0 means a tick.
	Start, Step float64
	Colour      color.Color // the next of Ink, Blue, Orange and so on, if nil
	Dashed      bool
	// Low and High, if given, are sampled like Samples and bound a tinted band.
	Low, High []float64
	// Jump lifts the pen between samples further apart than this, as a monitor does. 0 never does.
	Jump float64
}

// Mark is a moment with a label.
type Mark struct {
	At     float64
	Label  string
	Colour color.Color // Blue if nil
}

// Band is a named ribbon that shows a state through time, such as a guideline's class.
type Band struct {
	Name  string
	Spans []Span
}

// Span is a stretch of time. It is drawn in a tint of its colour, with its label if there is room.
type Span struct {
	From, To float64
	Label    string
	Colour   color.Color // Grey if nil
}

// Colours that read well as lines and as text on the paper, and that tint well.
var (
	Ink    = color.NRGBA{0x14, 0x18, 0x24, 0xff}
	Grey   = color.NRGBA{0x68, 0x70, 0x7c, 0xff}
	Blue   = color.NRGBA{0x1c, 0x5f, 0xb8, 0xff}
	Green  = color.NRGBA{0x1a, 0x85, 0x48, 0xff}
	Yellow = color.NRGBA{0xd9, 0xa8, 0x00, 0xff}
	Orange = color.NRGBA{0xd9, 0x66, 0x0b, 0xff}
	Red    = color.NRGBA{0xc6, 0x22, 0x2e, 0xff}
	Purple = color.NRGBA{0x86, 0x3c, 0xb0, 0xff}
	Teal   = color.NRGBA{0x0b, 0x84, 0x8f, 0xff}
)

// Notice is printed on every sheet.
const Notice = "For training and research only. Not for patient care."

// Scale is a kind of CTG paper.
type Scale int

// The two kinds in use.
const (
	European Scale = iota // 50 to 210 bpm at 20 bpm/cm, usually at 1 cm/min
	US                    // 30 to 240 bpm at 30 bpm/cm, usually at 3 cm/min
)

// usualSpeed returns the cm/min at which a kind of paper mostly runs.
func (s Scale) usualSpeed() float64 {
	if s == US {
		return 3
	}
	return 1
}

// ParseSpeed reads 1, 2 or 3 (cm/min) or "fit". An empty text is the scale's usual speed.
func (s Scale) ParseSpeed(text string) (float64, error) {
	switch text {
	case "":
		return s.usualSpeed(), nil
	case "fit":
		return Fit, nil
	case "1", "2", "3":
		return float64(text[0] - '0'), nil
	}
	return 0, fmt.Errorf("the speed is 1, 2 or 3 (cm/min) or fit, not %q", text)
}

// ParseScale reads a scale's name.
func ParseScale(name string) (Scale, error) {
	switch strings.ToLower(name) {
	case "european", "europe", "eu":
		return European, nil
	case "us", "usa", "american":
		return US, nil
	}
	return 0, fmt.Errorf("the scale is european or us, not %q", name)
}

// CTG returns a cardiotocogram on paper of one kind, at that paper's usual speed. Panel 0 is the
// heart rate and panel 1 the uterine activity.
func CTG(c trace.CTG, scale Scale) *Strip {
	fhr := Panel{Label: "FHR", Unit: "bpm", Min: 50, Max: 210, Height: 8 * vg.Centimeter, Major: 20, Minor: 10, Ruled: true, Normal: [2]float64{110, 160}}
	toco := Panel{Label: "Toco", Min: 0, Max: 100, Height: 4 * vg.Centimeter, Major: 25, Minor: 12.5, Ruled: true}
	if scale == US {
		fhr.Min, fhr.Max, fhr.Height, fhr.Major, fhr.Normal = 30, 240, 7*vg.Centimeter, 30, [2]float64{}
	}
	fhr.Lines, toco.Lines = []Line{{Samples: c.FHR, Jump: 35}}, []Line{{Samples: c.Toco}}
	return &Strip{Panels: []Panel{fhr, toco}, Speed: scale.usualSpeed(), Scale: scale}
}

func (l Line) step() float64 {
	if l.Step > 0 {
		return l.Step
	}
	return 1.0 / trace.Hz
}

// span returns the times to draw between.
func (s *Strip) span() (from, to float64) {
	for _, p := range s.Panels {
		for _, l := range p.Lines {
			to = max(to, l.Start+float64(len(l.Samples))*l.step())
		}
	}
	if s.To > 0 {
		to = s.To
	}
	from = max(s.From, 0)
	return from, max(to, from+1)
}
