// Package readout puts together all that is read from a recording, and marks it on a strip.
package readout

import (
	"fmt"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/spectrum"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// CTG is the readout of a cardiotocogram.
type CTG struct {
	*ctg.Analysis
	Spectrum *spectrum.Spectrum `json:"spectrum"` // of the R-R interval, in ms
}

// OfCTG reads a cardiotocogram. If the times of its beats are given, the spectrum is theirs.
func OfCTG(c trace.CTG, beats []float64, o ctg.Options) *CTG {
	var intervals spectrum.Series
	if beats != nil {
		intervals = spectrum.FromBeats(beats)
	} else {
		intervals = spectrum.FromRate(c.FHR)
	}
	return &CTG{ctg.Analyse(c, o), spectrum.Measure(intervals, spectrum.Options{From: o.From, To: o.To})}
}

// Beats is the readout of a run that records each heartbeat and its systolic pressure.
type Beats struct {
	From     float64            `json:"from_s"`
	To       float64            `json:"to_s"`
	Spectrum *spectrum.Spectrum `json:"spectrum"`          // of the R-R interval, in ms
	Pressure *spectrum.Spectrum `json:"pressure_spectrum"` // in mmHg
	Transfer spectrum.Transfer  `json:"transfer"`          // from the pressure to the interval
}

// OfBeats reads the two signals that a model's display names, between two times. A To of 0 is
// their end.
func OfBeats(display model.Beats, interval, pressure trace.Signal, from, to float64) *Beats {
	var times, systolic []float64
	now := 0.0
	for i, ms := range interval[:min(len(interval), len(pressure))] {
		if !trace.IsGap(ms) {
			now += ms / 1000
			times, systolic = append(times, now), append(systolic, pressure[i])
		}
	}
	if to <= 0 || to > interval.Seconds() {
		to = interval.Seconds()
	}
	o := spectrum.Options{From: from, To: to, LF: display.LF, HF: display.HF}
	intervals, pressures := spectrum.FromBeats(times), spectrum.AtBeats(times, systolic)
	return &Beats{from, to, spectrum.Measure(intervals, o), spectrum.Measure(pressures, o), spectrum.MeasureTransfer(pressures, intervals, o)}
}

// CheckStart refuses a span that starts after a recording of some length has ended.
func CheckStart(from, seconds float64) error {
	if from > 0 && from >= seconds {
		return fmt.Errorf("there is nothing to read from %s on: the recording lasts %s", timetext.Format(from), timetext.Format(seconds))
	}
	return nil
}
