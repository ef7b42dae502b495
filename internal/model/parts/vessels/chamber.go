package vessels

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// Chamber is a ventricle whose elastance varies with time (Sá Couto 2006, Ursino 1998).
type Chamber struct {
	Compartment
	Relaxed, Contracted float64 // the elastance in diastole, and at the height of systole
}

// Activate sets the elastance for an activation from 0 to 1.
func (c *Chamber) Activate(activation float64) {
	c.Elastance = portable.Lerp(c.Relaxed, c.Contracted, activation)
}

// Twitch is the activation of heart muscle at a time after the beat began. It climbs from 0 to 1
// in the rise time, and returns to 0 in the decay time (van der Hout 2010, C.29).
func Twitch(t, rise, decay float64) float64 {
	var share float64
	switch {
	case t <= 0 || t >= rise+decay:
		return 0
	case t < rise:
		share = t / rise
	default:
		share = 1 - (t-rise)/decay
	}
	sine := portable.Sin(math.Pi / 2 * share)
	return float64(sine * sine)
}
