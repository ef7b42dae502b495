package preterm

import (
	"fmt"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/vessels"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// A close-up shows a few beats, after enough others for the arteries to settle.
const (
	beatsToSettle = 12
	beatsShown    = 4
)

// closeUp redraws the recorded beat. A run keeps no waveform, so its shape comes from the
// circulation beating at that moment's rate and resistance, and its size from the recorded
// pressures and stroke volume. The wave on the monitor thus agrees with the numbers beside it.
func closeUp(signal func(name string) float64) (model.CloseUp, error) {
	const rate, systolic, diastolic = "infant.hr", "infant.systolic", "infant.diastolic"
	const output, resistance = "infant.cardiac_output", "infant.resistance"
	then := map[string]float64{}
	for _, name := range []string{rate, systolic, diastolic, output, resistance} {
		if then[name] = signal(name); math.IsNaN(then[name]) || math.IsInf(then[name], 0) {
			return model.CloseUp{}, fmt.Errorf("the run has no value for %s at that moment", name)
		}
	}
	if then[rate] <= 0 || then[resistance] <= 0 {
		return model.CloseUp{}, fmt.Errorf("no pulse has a rate of %g bpm against a resistance of %g", then[rate], then[resistance])
	}
	period := portable.Clamp(60/then[rate], shortestPeriod, longestPeriod)
	pressure, flow := steadyBeats(period, then[resistance])

	low, high := slices.Min(pressure), slices.Max(pressure)
	for i, p := range pressure {
		pressure[i] = portable.Lerp(then[diastolic], then[systolic], portable.Rise(p, low, high))
	}
	scale := then[output] / vessels.Measured(model.Wave{Samples: flow}).Mean
	for i := range flow {
		flow[i] *= scale
	}
	return model.CloseUp{Hz: stepHz, Waves: []model.Wave{
		vessels.Measured(model.Wave{Name: "infant.mean", Label: "Arterial pressure", Unit: "mmHg", Samples: pressure, Bedside: true}),
		vessels.Measured(model.Wave{Name: "infant.cardiac_output", Label: "Aortic flow", Unit: "ml/min", Samples: flow}),
	}}, nil
}

// steadyBeats returns the aortic pressure and flow of an infant with no reflex and no breathing.
func steadyBeats(period, resistance float64) (pressure, flow []float64) {
	c := newCirculation(readConstants(catalogue.Defaults(0).Constants), normalVolume)
	c.arterioles.Resistance = resistance
	c.beginBeat(period)
	for beat := range beatsToSettle + beatsShown {
		for step := range int(math.Round(period * stepHz)) {
			c.step(float64(step) / stepHz)
			if beat >= beatsToSettle {
				pressure, flow = append(pressure, c.aorta.Pressure()), append(flow, c.aorticValve.Flow)
			}
		}
	}
	return pressure, flow
}
