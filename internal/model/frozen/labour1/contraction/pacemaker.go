package contraction

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

const (
	// shortestInterval, as a share of the mean, stands for a refractory period.
	shortestInterval = 0.3
	// compensation is the share of an early start that the next interval gives back. It keeps the
	// count in any ten minutes near the rate asked for.
	compensation = 0.5
)

// Pacemaker fires at uneven intervals. It charges at the rate asked for, so that a change of rate
// is felt in the interval already under way.
type Pacemaker struct {
	stream    *portable.Stream
	charge    float64 // mean intervals since it last fired
	delay     float64 // of the next firing, in standard deviations
	lastDelay float64
	triggered bool
}

// NewPacemaker returns one that is half charged. It draws one number each time it fires.
func NewPacemaker(s *portable.Stream) Pacemaker {
	return Pacemaker{stream: s, charge: 0.5, delay: Deviate(s)}
}

// Step moves on one tick at so many firings in 10 minutes, with intervals that vary by about
// spread. If it fires, rest is the time since it last did, in mean intervals.
func (p *Pacemaker) Step(rate, spread float64) (rest float64, fires bool) {
	p.charge += float64(rate * (model.TickSeconds / 600))
	surplus := float64(spread * (p.delay - float64(compensation*p.lastDelay)))
	rest = 1 + portable.Clamp(surplus, shortestInterval-1, 1-shortestInterval)
	switch {
	case p.triggered:
		p.triggered, p.charge, rest = false, 0, 1
	case rate > 0 && p.charge >= rest:
		p.charge -= rest
	default:
		return 0, false
	}
	p.lastDelay, p.delay = p.delay, Deviate(p.stream)
	return rest, true
}

// Trigger makes it fire on the next Step, and next a whole interval later.
func (p *Pacemaker) Trigger() { p.triggered = true }

// AppendState appends the state at full precision.
func (p *Pacemaker) AppendState(state []float64) []float64 {
	return append(state, p.charge, p.delay, p.lastDelay)
}

// Deviate is a normal draw without the far tails, which no muscle could follow.
func Deviate(s *portable.Stream) float64 { return portable.Clamp(s.Normal(), -2.5, 2.5) }
