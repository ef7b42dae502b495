package closeup

import (
	"math"

	"github.com/partus-sim/partus/internal/model/parts/vessels"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

const stepHz = 500

// fetus is the arterial side of the circulation. The veins and villi hold so much blood that a few
// beats hardly move their pressures, so they are reservoirs at the recorded ones.
type fetus struct {
	vessels.Network
	heart                      vessels.OneFibre
	atria, aorta, veins, villi vessels.Compartment

	outlet, umbilical, cerebral *vessels.Segment
	stepsPerBeat                int
}

func newFetus(m moment) *fetus {
	f := &fetus{stepsPerBeat: int(math.Round(60 / m.rate * stepHz))}
	f.heart = vessels.OneFibre{Muscle: muscle, Wall: wallVolume}
	f.heart.Volume = f.heart.Wall / 2
	// The twitch shortens with the square root of the period, or a fast heart could never fill.
	pace := math.Sqrt(min(60/m.rate/termPeriod, 1.5))
	f.heart.Rise *= pace
	f.heart.Decay *= pace

	f.aorta.Elastance = 1 / aorticCompliance
	f.aorta.FillTo(m.arterial)
	f.veins.Outside, f.villi.Outside = m.venous, m.villous
	f.Compartments = []*vessels.Compartment{&f.atria, &f.heart.Compartment, &f.aorta, &f.veins, &f.villi}

	f.join(vessels.Segment{From: &f.atria, To: &f.heart.Compartment, Resistance: fillingResistance, Valve: true})
	f.outlet = f.join(vessels.Segment{
		From: &f.heart.Compartment, To: &f.aorta,
		Resistance: outletResistance, Inertance: outletInertance, Valve: true,
	})
	f.join(vessels.Segment{From: &f.aorta, To: &f.veins, Resistance: m.bodyResistance})
	f.umbilical = f.branch(umbilicalArtery, m.cordResistance, &f.villi)
	f.cerebral = f.branch(cerebralArtery, m.brainResistance, &f.veins)
	return f
}

func (f *fetus) join(s vessels.Segment) *vessels.Segment {
	f.Segments = append(f.Segments, &s)
	return &s
}

// branch leads an artery from the aorta through an organ, and returns the artery.
func (f *fetus) branch(a artery, resistance float64, end *vessels.Compartment) *vessels.Segment {
	// However far the organ's vessels open, some resistance stays with them.
	own := min(a.resistance, float64(0.9*resistance))
	vessel := &vessels.Compartment{Elastance: 1 / a.compliance}
	vessel.FillTo(portable.Lerp(f.aorta.Pressure(), end.Outside, own/resistance))
	f.Compartments = append(f.Compartments, vessel)
	f.join(vessels.Segment{From: vessel, To: end, Resistance: resistance - own})
	return f.join(vessels.Segment{From: &f.aorta, To: vessel, Resistance: own, Inertance: a.inertance})
}

// beat runs through one heartbeat, and calls sample after every step.
func (f *fetus) beat(sample func()) {
	for step := range f.stepsPerBeat {
		f.heart.Contract(float64(step) / stepHz)
		f.Step(1.0 / stepHz)
		sample()
	}
}

// settle beats on until the heart sustains the recorded mean pressure, and reports whether it does.
// The run's heart is another model, whose state does not carry over. So one unknown, the vigour,
// scales both the filling pressure and the muscle's force until the output is what drains away.
func (f *fetus) settle(m moment) bool {
	const (
		mostBeats    = 400
		leastFilling = 1    // mmHg
		tolerance    = 5e-4 // small, because a flow can hang on a small difference of pressures
	)
	needed, vigour := m.outflow(), 1.0
	for range mostBeats {
		f.heart.ActiveStress = muscle.ActiveStress * vigour
		f.atria.Outside = max(m.venous, leastFilling) * vigour
		var output, pressure float64
		f.beat(func() {
			output += f.outlet.Flow / float64(f.stepsPerBeat)
			pressure += f.aorta.Pressure() / float64(f.stepsPerBeat)
		})
		if math.Abs(output/needed-1) < tolerance && math.Abs(pressure/m.arterial-1) < tolerance {
			return true
		}
		// Left alone, tight arteries would take dozens of beats to forget each error.
		f.aorta.Volume += (m.arterial - pressure) / (2 * f.aorta.Elastance)
		// The output is steepest in the vigour when it is a small part of what the ventricle holds.
		shortfall := (needed - output) * float64(f.stepsPerBeat) / stepHz / f.heart.Volume
		vigour *= 1 + portable.Clamp(shortfall/2, -0.2, 0.2)
	}
	return false
}
