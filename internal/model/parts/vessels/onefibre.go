package vessels

import "github.com/partus-sim/partus/internal/numeric/portable"

// Muscle is the wall of a one-fibre ventricle. Stresses are in mmHg and lengths in µm.
type Muscle struct {
	// Sarcomere is the sarcomere's length in the unloaded ventricle; at Slack it makes no force.
	Sarcomere, Slack float64
	// ActiveStress and ActiveCurvature shape the force against length (C.28).
	ActiveStress, ActiveCurvature float64
	// Rise and Decay time the twitch. Each grows by its Stretch, in s/µm, with length (C.29).
	Rise, Decay, RiseStretch, DecayStretch float64
	// Velocity, in µm/s, is the speed of shortening at which no force is left (C.31).
	Velocity float64
	// The passive stresses along the fibre and across the wall (Bovendeerd 2006).
	FibreStress, FibreCurvature, RadialStress, RadialCurvature float64
}

// OneFibre is a ventricle whose pressure follows from the stress in one representative muscle
// fibre (van der Hout 2010, C.2.4). Unloaded, its cavity holds a third of its wall's volume.
type OneFibre struct {
	Compartment
	Muscle
	Wall float64 // the wall's volume
}

// Contract sets the pressure that the wall makes at a time after the beat began. As in the paper,
// that pressure acts on the cavity from outside.
func (v *OneFibre) Contract(t float64) {
	third := v.Wall / 3
	// A step can overshoot an almost empty cavity, where the logarithm has no value.
	cavity := max(v.Volume, v.Wall/1000)
	stretch := portable.Pow((cavity+third)/(third+third), 1.0/3) // C.25
	length := float64(v.Sarcomere * stretch)
	leverage := portable.Log(1+v.Wall/cavity) / 3 // C.21

	isometric := float64(v.activeStress(length, t) * stretch) // C.26
	v.Outside = leverage * (isometric + v.passiveStress(stretch))

	// Force falls in a straight line with the speed of shortening (C.31, with no curvature), and
	// that speed is proportional to the outflow: the wall acts as a viscosity.
	lengthPerVolume := length / (3 * (cavity + third))
	v.Viscosity = leverage * isometric * lengthPerVolume / v.Velocity
}

// activeStress is the stress of a fibre that is held at its length (C.27 to C.29).
func (m *Muscle) activeStress(length, t float64) float64 {
	if length <= m.Slack {
		return 0
	}
	overlap := portable.Tanh(m.ActiveCurvature * (length - m.Slack))
	rise := m.Rise + float64(m.RiseStretch*(length-m.Sarcomere))
	decay := m.Decay + float64(m.DecayStretch*(length-m.Sarcomere))
	return m.ActiveStress * overlap * overlap * Twitch(t, rise, decay)
}

// passiveStress resists filling beyond the unloaded volume, and sucks below it, where the wall thickens.
func (m *Muscle) passiveStress(stretch float64) float64 {
	if stretch > 1 {
		return float64(m.FibreStress * (portable.Exp(m.FibreCurvature*(stretch-1)) - 1))
	}
	thickening := 1 / (stretch * stretch)
	return float64(-2 * m.RadialStress * (portable.Exp(m.RadialCurvature*(thickening-1)) - 1))
}
