package monitor

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// toco is the uterine channel. A catheter reads pressure. A belt reads how hard the abdominal wall
// presses on a button, which depends as much on the belt and the mother as on the uterus.
type toco struct {
	k      *constants
	stream *portable.Stream
	wall   wall

	// How the belt sits, in standard deviations. It is seated anew when she shifts.
	grip, level float64
	slack       wander
	creep       float64 // mmHg; tissue under the button gives way slowly, and recovers slowly

	filter  tocoFilter
	zero    float64 // the force that the machine has been set to draw as nothing
	offBeat bool    // a coarse machine reads on every other tick
	shown   float64
}

func newToco(seed uint64, k *constants) toco {
	s := portable.NewStream(seed, "monitor.toco")
	return toco{
		k: k, stream: s, wall: newWall(s, k), grip: s.Normal(), level: s.Normal(), slack: newWander(s, k.driftMemory),
		filter: newTocoFilter(k),
	}
}

func (t *toco) step(s *scene, catheter, unplugged bool) {
	k := t.k
	tug, ripple := t.wall.step(s, t.stream)
	force := t.belt(s, tug, ripple)
	if catheter {
		force = s.Pressure + float64(k.catheterShare*(tug+ripple))
	}
	force = t.filter.step(force, s.coarse)
	t.rezero(s, force, catheter)
	force -= t.zero

	t.offBeat = !t.offBeat
	switch {
	case unplugged:
		t.shown = 0
	case !s.coarse:
		t.shown = portable.Clamp(nearest(force, 0.5), 0, 127.5)
	case t.offBeat:
		t.shown = portable.Clamp(nearest(force, 1), 0, 100)
	}
}

// rezero keeps a belt's trace on the paper. The machine slowly lifts one that has sunk below
// nothing, and in a lax recording a coarse machine is now and then reset when it runs high, in a
// contraction or not.
func (t *toco) rezero(s *scene, force float64, catheter bool) {
	k := t.k
	high := portable.Rise(force-t.zero, 20, 100)
	_, pressed := draw(t.stream).strikes(s.lax() * high * k.zeroingRate / 3600)
	switch {
	case catheter:
		t.zero = 0
	case pressed && s.coarse:
		t.zero = force - k.zeroLevel
	case force < t.zero:
		portable.Lag(&t.zero, force, tick/k.selfZeroing)
	}
}

// belt is the force on the button. With no faults it follows the pressure, unit for unit.
func (t *toco) belt(s *scene, tug, ripple float64) float64 {
	k := t.k
	t.reseat(s)
	loose := min(s.faults*math.Sqrt(s.faults), 1.5)

	rise := s.Pressure - k.usualTone
	portable.Lag(&t.creep, rise+1, tick/k.creepTime) // the 1 keeps it from decaying into subnormal numbers
	rise = portable.Lerp(rise, t.creep-1, min(loose*k.creepShare, 0.9))
	// The uterus must rear up against the wall before the button feels much of it.
	rise = portable.Scale(rise, loose*k.rearing, s.effort-1)

	// A belt can sit much worse than usual, but only a little better.
	seat := float64(k.gripSpread*t.grip) - float64(k.gripSkew*min(t.grip, 0)*t.grip) - k.gripLoss
	if s.coarse {
		seat += k.coarseGrip
	}
	grip := portable.Exp(loose * seat)
	shift := portable.Scale(k.levelSpread*t.level, k.levelSkew, max(t.level, 0))
	rest := k.restLevel + float64(loose*(shift+float64(k.driftSize*t.slack.step(t.stream))-k.levelLoss))
	// A belt that feels little of the uterus still feels her move and breathe.
	wall := float64(portable.Lerp(1, grip, k.wallGrip)*tug) + float64(portable.Lerp(1, grip, k.rippleGrip)*ripple)
	return rest + float64(grip*rise) + wall + float64(k.pushSize*s.Pushing)
}

// reseat moves the belt when she moves, so that both the resting level and the height of
// contractions change in a step.
func (t *toco) reseat(s *scene) {
	shift, grip, level := draw(t.stream), white(t.stream), white(t.stream)
	if size, ok := shift.strikes(s.stir * t.k.reseatRate); ok {
		// Most shifts are slight. The two weights' squares sum to 1, which keeps the variance.
		fresh := float64(size * size)
		kept := math.Sqrt(1 - float64(fresh*fresh))
		t.grip = float64(kept*t.grip) + float64(fresh*grip)
		t.level = float64(kept*t.level) + float64(fresh*level)
	}
}

func (t *toco) appendState(state []float64) []float64 {
	return t.wall.appendState(append(state, t.grip, t.level, t.slack.value, t.creep, t.filter.output, t.zero, t.shown))
}
