package readout

import (
	"math"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/spectrum"
)

func TestTheStripShowsEventsClassesAndGapsInTheSpectrum(t *testing.T) {
	c := trace.CTG{FHR: make(trace.Signal, 1200*trace.Hz)}
	for i := range c.FHR {
		at := float64(i) / trace.Hz
		c.FHR[i] = 140 + 4*math.Sin(at*0.7) + 3*math.Sin(at*0.17) - 50*math.Exp(-(at-800)*(at-800)/225)
		if at >= 300 && at < 400 {
			c.FHR[i] = trace.Gap()
		}
	}
	s := strip.CTG(c, strip.European)
	OfCTG(c, nil, ctg.Options{}).Annotate(s)

	if shades := s.Panels[0].Shades; len(shades) != 1 || shades[0].Label != "variable" || shades[0].From > 790 || shades[0].To < 810 {
		t.Errorf("shades: %+v", shades)
	}
	if band := s.Bands[4]; band.Name != "Five tiers (unverified)" || band.Spans[1].Label != "green" || band.Spans[1].Colour != strip.Green {
		t.Errorf("band: %+v", band)
	}
	lf := s.Panels[2].Lines[0]
	for at, known := range map[float64]bool{200: true, 350: false, 500: true, 1160: true} {
		if got := lf.Samples[int((at-lf.Start)/lf.Step)]; math.IsNaN(got) == known {
			t.Errorf("LF at %v s is %v", at, got)
		}
	}
}

func TestBeatsAreTimedByTheirIntervals(t *testing.T) {
	interval := slices.Repeat(trace.Signal{trace.Gap()}, 601*trace.Hz)
	pressure := slices.Clone(interval)
	for now := 0.0; now < 600; {
		swing := 2 * math.Sin(2*math.Pi*0.1*now)
		now += (430 + 6*swing) / 1000
		interval[int(now*trace.Hz)], pressure[int(now*trace.Hz)] = 430+6*swing, 55+swing
	}
	r := OfBeats(model.Beats{LF: spectrum.Band{0.04, 0.15}}, interval, pressure, 100, 0)
	for name, c := range map[string][2]ctg.Number{
		"R-R LF": {r.Spectrum.LF, 72}, "systolic LF": {r.Pressure.LF, 2}, "gain": {r.Transfer.LF.Gain, 6}, "mean": {r.Spectrum.Mean, 430},
	} {
		if !(math.Abs(float64(c[0]/c[1])-1) < 0.02) {
			t.Errorf("%s is %v, want %v", name, c[0], c[1])
		}
	}
}
