package monitor

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// luck is one even draw from 0 to 1. A draw that decides whether something happens also decides
// how much, so that an event takes no more numbers from a stream than a quiet tick does.
type luck float64

func draw(s *portable.Stream) luck { return luck(s.Float()) }

// strikes reports whether an event with so many chances a second happens on this tick. If it
// does, what is left of the draw is again even from 0 to 1.
func (l luck) strikes(perSecond float64) (luck, bool) {
	chance := luck(min(float64(perSecond*tick), 1))
	if l >= chance {
		return 0, false
	}
	return l / chance, true
}

// spread is log-logistic about a median: like a log-normal whose logarithm has this standard
// deviation, but with the longer tail that gaps and movements have.
func (l luck) spread(median, sd float64) float64 {
	p := portable.Clamp(float64(l), 0.005, 0.995)
	return float64(median * portable.Exp(sd*(math.Sqrt(3)/math.Pi)*portable.Log(p/(1-p))))
}

// white is even noise of unit variance. It costs a fraction of a normal draw, and whatever
// filters it makes it normal.
func white(s *portable.Stream) float64 { return float64((s.Float() - 0.5) * math.Sqrt(12)) }

// wander is a slow drift of unit variance that remembers its value.
type wander struct {
	drift portable.Drift
	value float64
}

func newWander(s *portable.Stream, seconds float64) wander {
	return wander{drift: portable.NewDrift(s, seconds/tick)}
}

func (w *wander) step(s *portable.Stream) float64 {
	w.value = w.drift.Step(white(s))
	return w.value
}
