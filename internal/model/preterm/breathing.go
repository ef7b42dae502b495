package preterm

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// wander is one named source of slow noise, of unit variance, that is drawn once a tick.
type wander struct {
	stream *portable.Stream
	drift  portable.Drift
}

func newWander(seed uint64, name string, memory float64) wander {
	stream := portable.NewStream(seed, name)
	return wander{stream, portable.NewDrift(stream, memory/model.TickSeconds)}
}

// draw returns the next value, scaled to a standard deviation.
func (w *wander) draw(sd float64) float64 { return float64(sd * w.drift.Step(w.stream.Normal())) }

// breathing is a sine whose rate and depth wander, as a preterm infant's do.
type breathing struct {
	k                     *constants
	rateNoise, depthNoise wander
	hz, depth, phase      float64
}

func newBreathing(k *constants, seed uint64) breathing {
	return breathing{
		k:          k,
		rateNoise:  newWander(seed, "preterm.breathing.rate", k.breathMemory),
		depthNoise: newWander(seed, "preterm.breathing.depth", k.breathMemory),
	}
}

// tick sets the rate and depth for the coming tick.
func (b *breathing) tick(perMinute, irregularity float64) {
	b.hz = perMinute / 60 * portable.Exp(b.rateNoise.draw(irregularity*b.k.breathRateSpread))
	b.depth = portable.Exp(b.depthNoise.draw(irregularity * b.k.breathDepthSpread))
}

// step returns the lungs' inflation above its mean. An ordinary breath spans -0.5 to 0.5.
func (b *breathing) step() float64 {
	if b.phase += float64(b.hz * reflexSeconds); b.phase >= 1 {
		b.phase--
	}
	return float64(b.depth / 2 * portable.Sin(2*math.Pi*b.phase))
}
