package preterm

import (
	"math"

	"github.com/partus-sim/partus/internal/model/parts/vessels"
)

// circulation is the ring of ten compartments of Sá Couto 2006, scaled to 1000 g and with passive
// atria (Jennekens 2011, figure 1). The duct is closed.
type circulation struct {
	vessels.Network
	k *constants

	left, right                          vessels.Chamber
	aorta, arteries, veins, greatVeins   vessels.Compartment
	rightAtrium, lungArteries, lungVeins vessels.Compartment
	leftAtrium                           vessels.Compartment
	inChest                              []*vessels.Compartment

	aorticValve, arterioles *vessels.Segment

	unstressedElsewhere float64 // than in the systemic veins
	rise, decay         float64 // of this beat's twitch
}

// tone is the state of the heart and vessels, each as a multiple of its resting value.
type tone struct{ contractility, resistance, venousVolume float64 }

func newCirculation(k *constants, volume float64) *circulation {
	c := &circulation{k: k}
	ring := []struct {
		*vessels.Compartment
		term              vessel
		valve, outOfChest bool
		pressure          float64 // roughly that at rest, which shortens the settling
	}{
		{Compartment: &c.left.Compartment, term: k.leftVentricle, valve: true, pressure: 5},
		{Compartment: &c.aorta, term: k.aorta, pressure: 35},
		{Compartment: &c.arteries, term: k.arteries, outOfChest: true, pressure: 32},
		{Compartment: &c.veins, term: k.veins, outOfChest: true, pressure: 5},
		{Compartment: &c.greatVeins, term: k.greatVeins, pressure: 4},
		{Compartment: &c.rightAtrium, term: k.rightAtrium, valve: true, pressure: 4},
		{Compartment: &c.right.Compartment, term: k.rightVentricle, valve: true, pressure: 4},
		{Compartment: &c.lungArteries, term: k.lungArteries, pressure: 10},
		{Compartment: &c.lungVeins, term: k.lungVeins, pressure: 6},
		{Compartment: &c.leftAtrium, term: k.leftAtrium, valve: true, pressure: 6},
	}
	for i, part := range ring {
		part.Elastance = part.term.elastance / k.volumeScale
		part.Unstressed = float64(part.term.unstressed * k.volumeScale)
		if !part.outOfChest {
			part.Outside = k.chestPressure
			c.inChest = append(c.inChest, part.Compartment)
		}
		if part.Compartment != &c.veins && part.Compartment != &c.greatVeins {
			c.unstressedElsewhere += part.Unstressed
		}
		part.FillTo(part.pressure)
		c.Compartments = append(c.Compartments, part.Compartment)
		c.Segments = append(c.Segments, &vessels.Segment{
			From: part.Compartment, To: ring[(i+1)%len(ring)].Compartment,
			Resistance: part.term.resistance * k.resistanceScale, Valve: part.valve,
		})
	}
	c.aorticValve, c.arterioles = c.Segments[0], c.Segments[2]
	c.Segments[1].Inertance = k.inertance
	c.left.Relaxed, c.right.Relaxed = c.left.Elastance, c.right.Elastance
	c.setTone(tone{1, 1, 1})

	share := volume / c.Volume()
	for _, part := range c.Compartments {
		part.Volume *= share
	}
	return c
}

func (c *circulation) setTone(t tone) {
	k := c.k
	c.left.Contracted = t.contractility * k.leftContracted / k.volumeScale
	c.right.Contracted = t.contractility * k.rightContracted / k.volumeScale
	c.arterioles.Resistance = t.resistance * k.arteries.resistance * k.resistanceScale

	// Veins with too little blood to fill them collapse, where linear ones would suck the heart empty.
	room := (c.Volume() - c.unstressedElsewhere) / (k.veins.unstressed + k.greatVeins.unstressed)
	scale := min(t.venousVolume*k.volumeScale, room)
	c.veins.Unstressed, c.greatVeins.Unstressed = scale*k.veins.unstressed, scale*k.greatVeins.unstressed
}

func (c *circulation) setChestPressure(pressure float64) {
	for _, part := range c.inChest {
		part.Outside = pressure
	}
}

// beginBeat times the twitch. Systole shortens with the square root of the period, as in Bazett's rule.
func (c *circulation) beginBeat(period float64) {
	root := math.Sqrt(period)
	c.rise, c.decay = c.k.twitchRise*root, c.k.twitchDecay*root
}

// step moves on by one step, to a time after the beat began.
func (c *circulation) step(sinceBeat float64) {
	activation := vessels.Twitch(sinceBeat, c.rise, c.decay)
	c.left.Activate(activation)
	c.right.Activate(activation)
	c.Step(stepSeconds)
}
