package monitor

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// echo is what the heart-rate transducer has hold of.
type echo int

const (
	fetalHeart    echo = iota
	nothing            // the pen lifts
	unsure             // the last rate stays on display
	maternalHeart      // her aorta or uterine artery lies in the beam
	everyOtherBeat
	bothHeartSounds // each beat is counted twice
)

// Rates on either side of which a Doppler's autocorrelation can take the wrong peak.
const halvesAbove, doublesBelow = 120, 110

// contact is how well the transducer hears the heart. Faults come in bursts because one slowly
// changing aim sets the chance of all of them.
type contact struct {
	k      *constants
	stream *portable.Stream
	aim    wander
	depth  float64 // this heart's multiple of the usual chance of faults: some are harder to find

	echo   echo
	left   float64 // seconds until the echo changes
	losing bool    // the present doubt will end in a gap
	// These trail the fetal rate by ten seconds and by one: a heart that leaves them is easily lost.
	usualRate, recentRate float64
	onMother              bool
}

func newContact(seed uint64, k *constants) contact {
	s := portable.NewStream(seed, "monitor.contact")
	return contact{k: k, stream: s, aim: newWander(s, k.aimMemory), depth: s.LogNormal(1, k.depthSpread)}
}

func (c *contact) step(s *scene, source int, maternalShare float64) echo {
	// A good signal has no bad patches.
	s.aim = float64(c.aim.step(c.stream) * portable.Lerp(0.4, 1, min(s.faults, 1)))
	fault, length, swap, leap := draw(c.stream), draw(c.stream), draw(c.stream), draw(c.stream)
	if c.usualRate == 0 {
		c.usualRate, c.recentRate = s.FetalRate, s.FetalRate
	}
	portable.Lag(&c.usualRate, s.FetalRate, tick/10)
	portable.Lag(&c.recentRate, s.FetalRate, tick)

	c.left = max(c.left-tick, 0)
	switch {
	case c.left > 0:
	case c.echo == fetalHeart:
		c.falter(s, source, fault, length)
		c.stumble(s, source, leap, length)
	default:
		c.search(s, source, fault, length)
	}
	c.stray(source, maternalShare, swap)

	switch {
	case source != doppler && c.echo > unsure:
		return fetalHeart
	case c.onMother && (c.echo == fetalHeart || c.echo > unsure):
		return maternalHeart
	}
	return c.echo
}

// falter may lose a heart that is being followed.
func (c *contact) falter(s *scene, source int, fault, length luck) {
	k := c.k
	gaps, holds := k.dopplerGapRate, k.dopplerHoldRate
	switch {
	case source != doppler:
		gaps, holds = k.scalpGapRate, k.coarseHoldRate
	case s.coarse:
		gaps, holds = k.coarseGapRate, k.coarseHoldRate
	}
	swing := portable.Rise(max(s.FetalRate-c.usualRate, c.usualRate-s.FetalRate), 3, 20)
	trouble := float64(k.aimGain*s.aim) + float64(k.effortGain*s.effort) + float64(k.swingGain*swing) +
		float64(k.movementGain*min(s.stir+s.Pushing+float64(k.kickShare*s.FetalMovement), 1))
	hazard := float64(s.faults * s.faults * c.depth * portable.Exp(trouble) / 3600)

	// A monitor holds its last rate for a moment before it gives up, and often need not.
	if which, ok := fault.strikes(hazard * (gaps + holds)); ok {
		c.echo, c.left = unsure, length.spread(k.holdLength, 0.6)
		c.losing = float64(which)*(gaps+holds) < gaps
	}
}

// stumble may lose a heart for a moment when its rate leaps, because a fine Doppler finds the rate by
// comparing each beat with those just before it. A coarse machine doubts only a far larger leap.
func (c *contact) stumble(s *scene, source int, leap, length luck) {
	k := c.k
	if source != doppler && !s.coarse || c.echo != fetalHeart {
		return
	}
	rate, doubted := k.leapRate, k.leapSize
	if s.coarse {
		rate, doubted = k.coarseLeapRate, k.coarseLeapSize
	}
	size := portable.Smooth(math.Abs(s.FetalRate-c.recentRate), 0, doubted)
	if which, ok := leap.strikes(s.faults * s.faults * size * size * rate); ok {
		c.echo, c.left, c.losing = unsure, length.spread(k.leapGapLength, 0.6), false
		if float64(which) < k.leapGapShare {
			c.echo = nothing
		}
	}
}

// gap is how long the pen stays up, in s. A good signal has only short gaps.
func (c *contact) gap(s *scene, source int, length luck) float64 {
	spread := c.k.gapSpread
	if source != doppler || s.coarse {
		spread = c.k.coarseGapSpread
	}
	return 0.5 + length.spread(c.k.gapLength, spread*portable.Lerp(0.4, 1, min(s.faults, 1.3)))
}

// search ends a fault. After a gap a Doppler may settle on the wrong thing, and it leaves that
// through another gap.
func (c *contact) search(s *scene, source int, find, length luck) {
	k := c.k
	was := c.echo
	c.echo = fetalHeart
	if was > unsure || was == unsure && c.losing {
		c.echo, c.left = nothing, c.gap(s, source, length)
	}
	if was != nothing || source != doppler {
		return
	}
	switch odds := float64(find) / min(s.faults, 1); {
	case odds < k.maternalChance:
		c.echo, c.left = maternalHeart, length.spread(k.maternalLength, 1.1)
	case odds < k.maternalChance+k.miscountChance && s.FetalRate > halvesAbove:
		c.echo, c.left = everyOtherBeat, length.spread(k.miscountLength, 0.7)
	case odds < k.maternalChance+k.miscountChance && s.FetalRate < doublesBelow:
		c.echo, c.left = bothHeartSounds, length.spread(k.miscountLength, 0.7)
	}
}

// stray moves the Doppler between the two hearts so that it spends the share asked for on the
// mother's. Only a short gap betrays each change, as in the cases where this has done harm.
func (c *contact) stray(source int, share float64, swap luck) {
	was := c.onMother
	if source != doppler || share == 0 || share == 1 {
		c.onMother = source == doppler && share == 1
	} else {
		leave := share
		if c.onMother {
			leave = 1 - share
		}
		if _, ok := swap.strikes(leave / c.k.strayTime); ok {
			c.onMother = !c.onMother
		}
	}
	if c.onMother != was {
		c.echo, c.left = nothing, c.k.gapLength
	}
}

func (c *contact) appendState(state []float64) []float64 {
	return append(state, c.aim.value, float64(c.echo), c.left, c.usualRate, c.recentRate)
}
