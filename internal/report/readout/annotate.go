package readout

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/spectrum"
)

// Annotate draws the whole readout on a CTG strip, and limits the strip to the readout's span.
func (r *CTG) Annotate(s *strip.Strip) {
	s.From, s.To = r.From, r.To
	markTrace(s, r.Analysis)
	for _, v := range r.Guidelines {
		s.Bands = append(s.Bands, ClassBand(v))
	}
	s.Bands = append(s.Bands, episodeBands(r.Episodes)...)
	s.Panels = append(s.Panels, spectrumPanels(r.Spectrum, "R-R power", "ms²")...)
}

// Annotate adds the spectra to a strip, and limits it to the readout's span.
func (r *Beats) Annotate(s *strip.Strip) {
	s.From, s.To = r.From, r.To
	s.Panels = append(s.Panels, spectrumPanels(r.Spectrum, "R-R power", "ms²")...)
	if panels := spectrumPanels(r.Pressure, "Systolic power", "mmHg²"); len(panels) > 0 {
		s.Panels = append(s.Panels, panels[0])
	}
}

var decelerationColours = map[string]color.Color{
	ctg.Early: strip.Teal, ctg.Variable: strip.Orange, ctg.Late: strip.Red, ctg.Prolonged: strip.Purple,
}

// markTrace draws the baseline and the events on a CTG strip.
func markTrace(s *strip.Strip, a *ctg.Analysis) {
	heart, uterus := &s.Panels[0], &s.Panels[1]
	heart.Lines = append(heart.Lines, strip.Line{Name: "baseline", Samples: a.BaselineTrace, Colour: strip.Blue, Dashed: true, Jump: 5})
	for _, e := range a.Events {
		span := strip.Span{From: e.Start, To: e.End}
		switch e.Kind {
		case ctg.Contraction:
			uterus.Shades = append(uterus.Shades, span)
			continue
		case ctg.Acceleration:
			span.Label, span.Colour = "acc.", strip.Green
		case ctg.Deceleration:
			span.Label, span.Colour = e.Type, decelerationColours[e.Type]
		}
		heart.Shades = append(heart.Shades, span)
	}
}

// ClassBand returns a guideline's timeline as a ribbon, from green to red.
func ClassBand(v ctg.Verdict) strip.Band {
	band := strip.Band{Name: v.Title}
	for _, p := range v.Timeline {
		span := strip.Span{From: p.Start, To: p.End, Label: p.Class}
		if p.Concern.Known() {
			// Five tiers get their own five colours, and fewer classes a choice of them.
			colours := []color.Color{strip.Green, strip.Blue, strip.Yellow, strip.Orange, strip.Red}
			span.Colour = colours[int(math.Ceil(float64(p.Concern)*float64(len(colours)-1)))]
		}
		band.Spans = append(band.Spans, span)
	}
	if v.Caution != "" {
		band.Name += " (unverified)"
	}
	return band
}

// EpisodeName is an episode's kind in words.
func EpisodeName(kind string) string { return strings.ReplaceAll(kind, "_", " ") }

func episodeBands(episodes []ctg.Episode) (bands []strip.Band) {
	for _, b := range []struct {
		name    string
		colours map[string]color.Color
	}{
		{"Pattern", map[string]color.Color{ctg.QuietSleep: strip.Blue, ctg.ActiveSleep: strip.Teal, ctg.Sinusoidal: strip.Red, ctg.Saltatory: strip.Orange}},
		{"Uterus", map[string]color.Color{ctg.Tachysystole: strip.Orange}},
	} {
		band := strip.Band{Name: b.name}
		for _, e := range episodes {
			if colour, belongs := b.colours[e.Kind]; belongs {
				band.Spans = append(band.Spans, strip.Span{From: e.Start, To: e.End, Label: EpisodeName(e.Kind), Colour: colour})
			}
		}
		if len(band.Spans) > 0 {
			bands = append(bands, band)
		}
	}
	return bands
}

// spectrumPanels charts absolute and normalised power over time, with gaps for rejected windows.
func spectrumPanels(s *spectrum.Spectrum, label, unit string) []strip.Panel {
	if len(s.Windows) == 0 {
		return nil
	}
	start := s.Windows[0].Middle
	line := func(name string, colour color.Color, of func(spectrum.Power) ctg.Number) strip.Line {
		l := strip.Line{Name: name, Colour: colour, Start: start, Step: spectrum.Step}
		for _, w := range s.Windows {
			for len(l.Samples) < int(math.Round((w.Middle-start)/spectrum.Step)) {
				l.Samples = append(l.Samples, math.NaN())
			}
			l.Samples = append(l.Samples, float64(of(w.Power)))
		}
		return l
	}
	return []strip.Panel{
		{Label: label, Unit: unit, Log: true, Lines: []strip.Line{
			line("LF", strip.Blue, func(p spectrum.Power) ctg.Number { return p.LF }),
			line("HF", strip.Orange, func(p spectrum.Power) ctg.Number { return p.HF }),
		}},
		{Label: "Share of power", Max: 1, Major: 0.5, Height: 18 * vg.Millimeter, Lines: []strip.Line{
			line("LFn", strip.Blue, func(p spectrum.Power) ctg.Number { return p.LFn }),
			line("HFn", strip.Orange, func(p spectrum.Power) ctg.Number { return p.HFn }),
		}},
	}
}
