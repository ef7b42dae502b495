package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// negligible ends a decay before it reaches the subnormal numbers, which are slow.
const negligible = 1e-12

// times is a product that is rounded before it meets a sum, as on every machine: see package portable.
func times(a, b float64) float64 { return float64(a * b) }

// more and less are the factors 1 + gain·x and 1 - gain·x.
func more(gain, x float64) float64 { return 1 + float64(gain*x) }
func less(gain, x float64) float64 { return 1 - float64(gain*x) }

// either is the chance of one or the other: how two partial losses add up.
func either(a, b float64) float64 { return float64(a) + float64(b) - float64(a*b) }

// span is the range of a cause over which its effect grows from 0 to 1. It may run downwards.
type span struct{ from, to float64 }

func (s span) at(x float64) float64 { return portable.Smooth(x, s.from, s.to) }

// pick is the value that lies a share of the way along the span.
func (s span) pick(share float64) float64 { return portable.Lerp(s.from, s.to, share) }

// hold keeps x within a span that runs upwards.
func (s span) hold(x float64) float64 { return portable.Clamp(x, s.from, s.to) }

// course is the time constant with which something comes on, and that with which it wears off.
type course struct{ rise, fall float64 }

// pace is how time passes in one step.
type pace struct {
	dt float64
	// longestLag hurries slow processes to their resting values while a patient settles.
	longestLag float64
}

// slowPace is the pace of organs that change over many seconds. They step once a second, when it is due.
type slowPace struct {
	pace
	due  bool
	wait int // steps until it is due again
}

func (s *slowPace) count(stepsPerSecond int) {
	if s.due = s.wait == 0; s.due {
		s.wait = stepsPerSecond
	}
	s.wait--
}

// lag follows dx/dt = (target - x)/τ by backward Euler, which is stable for any τ, 0 included.
func (c pace) lag(x *float64, target, tau float64) {
	if tau > c.longestLag {
		tau = c.longestLag
	}
	if target = float64(target); math.Abs(target-*x) < negligible {
		*x = target
		return
	}
	portable.Lag(x, target, c.dt/(tau+c.dt))
}

// follow is a lag that rises and falls at different speeds.
func (c pace) follow(x *float64, target float64, times course) {
	if target > *x {
		c.lag(x, target, times.rise)
	} else {
		c.lag(x, target, times.fall)
	}
}

// during is how much a rate amounts to in one step.
func (c pace) during(perSecond float64) float64 { return float64(perSecond * c.dt) }

// burst is one passing event, which peaks a third of the way through.
type burst struct{ size, seconds, left float64 }

func (b *burst) start(size, seconds float64) { *b = burst{size, seconds, seconds} }

func (b *burst) over() bool { return b.left <= 0 }

func (b *burst) step(dt float64) float64 {
	if b.left -= dt; b.over() {
		b.left = 0
		return 0
	}
	share := b.left / b.seconds
	return float64(27.0 / 4 * b.size * share * share * (1 - share))
}
