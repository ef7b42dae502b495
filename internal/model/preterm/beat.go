package preterm

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// Beats are timed in whole tenths of a millisecond, the step at which infant.rr is stored, so that
// a run holds its beat series exactly.
const (
	countsPerSecond = 10_000
	countsPerStep   = countsPerSecond / stepHz
)

// The sinus node's limits. The shortest period is longer than a tick, so no tick holds two beats.
const (
	shortestPeriod = 0.26
	longestPeriod  = 2.0
)

// sinusNode fires whenever the integral of the heart rate reaches a whole beat (Ursino 1998).
type sinusNode struct {
	period float64 // that the nerves are asking for
	phase  float64
	counts int // since the last beat
}

func (n *sinusNode) setPeriod(period float64) {
	n.period = portable.Clamp(period, shortestPeriod, longestPeriod)
}

func (n *sinusNode) sinceBeat() float64 { return float64(n.counts) / countsPerSecond }

// step returns the length in seconds of the beat that ends in this step, or 0 if none does.
func (n *sinusNode) step() float64 {
	n.counts += countsPerStep
	n.phase += stepSeconds / n.period
	if n.phase < 1 {
		return 0
	}
	n.phase--
	late := min(int(n.phase*n.period*countsPerSecond), countsPerStep-1)
	length := float64(n.counts-late) / countsPerSecond
	n.counts = late
	return length
}

// beat is what a monitor measures over one heartbeat.
type beat struct {
	length                    float64
	systolic, mean, diastolic float64
	strokeVolume              float64
	pulmonarySystolic, venous float64
}

// gauge gathers a beat while it lasts. Its mean and venous pressures are sums until then.
type gauge struct {
	beat
	steps float64
}

func newGauge() gauge {
	return gauge{beat: beat{systolic: -math.MaxFloat32, pulmonarySystolic: -math.MaxFloat32, diastolic: math.MaxFloat32}}
}

func (g *gauge) sample(c *circulation) {
	// With no output the aorta takes on the chest's suction, which an arterial line does not show.
	arterial := max(c.aorta.Pressure(), 0)
	g.steps++
	g.systolic, g.diastolic = max(g.systolic, arterial), min(g.diastolic, arterial)
	g.mean += arterial
	g.strokeVolume += float64(c.aorticValve.Flow * stepSeconds)
	g.pulmonarySystolic = max(g.pulmonarySystolic, c.lungArteries.Pressure())
	g.venous += c.greatVeins.Pressure()
}

// finish returns the beat, and starts on the next.
func (g *gauge) finish(length float64) beat {
	b := g.beat
	b.length, b.mean, b.venous = length, b.mean/g.steps, b.venous/g.steps
	*g = newGauge()
	return b
}

func (b *beat) appendState(state []float64) []float64 {
	return append(state, b.length, b.systolic, b.mean, b.diastolic, b.strokeVolume, b.pulmonarySystolic, b.venous)
}
