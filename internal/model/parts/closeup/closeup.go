// Package closeup resolves single heartbeats of a fetus whose run was computed in beat averages: a
// one-fibre ventricle pumps into the body, the brain and the cord (van der Hout 2010, C.2).
package closeup

import (
	"errors"
	"fmt"
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/vessels"
)

// beatsShown is the length of a close-up.
const beatsShown = 4

// moment is what a run recorded of the circulation at one time, in mmHg, ml and s.
type moment struct {
	rate                                            float64
	arterial, venous, villous                       float64
	bodyResistance, brainResistance, cordResistance float64
}

func readMoment(signal func(name string) float64) (moment, error) {
	const anyPressure, anyResistance = 300, 1e9
	var m moment
	for _, s := range []struct {
		name      string
		value     *float64
		low, high float64
	}{
		{"fetus.hr", &m.rate, 10, 300},
		{"fetus.map", &m.arterial, 0, anyPressure},
		{"fetus.venous_pressure", &m.venous, -anyPressure, anyPressure},
		{"placenta.pressure", &m.villous, -anyPressure, anyPressure},
		{"body.resistance", &m.bodyResistance, 0.01, anyResistance},
		{"brain.resistance", &m.brainResistance, 0.01, anyResistance},
		{"cord.resistance", &m.cordResistance, 0.01, anyResistance},
	} {
		*s.value = signal(s.name)
		if math.IsNaN(*s.value) {
			return m, fmt.Errorf("the run has no value for %s at that moment", s.name)
		}
		if *s.value < s.low || *s.value > s.high {
			return m, fmt.Errorf("%s is %g at that moment, which gives no pulse", s.name, *s.value)
		}
	}
	return m, nil
}

// outflow is what leaves the arteries, in ml/s, while their mean pressure is the recorded one.
func (m moment) outflow() float64 {
	return (m.arterial-m.venous)/m.bodyResistance + (m.arterial-m.venous)/m.brainResistance +
		(m.arterial-m.villous)/m.cordResistance
}

// CloseUp resolves a few beats of one moment of a labour run, from its recorded signals.
func CloseUp(signal func(name string) float64) (model.CloseUp, error) {
	m, err := readMoment(signal)
	if err != nil {
		return model.CloseUp{}, err
	}
	f := newFetus(m)
	if m.outflow() <= 0 || !f.settle(m) {
		return model.CloseUp{}, errors.New("there is no steady pulse at that moment: the circulation has failed")
	}

	var pressure, umbilical, cerebral []float64
	for range beatsShown {
		f.beat(func() {
			pressure = append(pressure, f.aorta.Pressure())
			umbilical = append(umbilical, 60*f.umbilical.Flow)
			cerebral = append(cerebral, 60*f.cerebral.Flow)
		})
	}
	return model.CloseUp{Hz: stepHz, Waves: []model.Wave{
		vessels.Measured(model.Wave{Name: "fetus.map", Label: "Arterial pressure", Unit: "mmHg", Samples: pressure}),
		vessels.Measured(model.Wave{Name: "cord.flow", Label: "Umbilical artery flow", Unit: "ml/min", Samples: umbilical}),
		vessels.Measured(model.Wave{Name: "brain.flow", Label: "Cerebral artery flow", Unit: "ml/min", Samples: cerebral}),
	}}, nil
}
