package labour

import (
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// cord is the umbilical arteries and vein, and whatever presses on them.
type cord struct {
	stream *portable.Stream
	// The cord lies differently in each contraction, and slips while it is squeezed.
	lie   portable.Drift
	slip  portable.Biquad
	grip  float64
	block float64 // the share of the vein's conductance that is lost
}

// leastOpening keeps the resistance of a closed cord finite.
const leastOpening = 0.002

func (c *cord) start(k *constants, seed uint64) {
	c.stream = portable.NewStream(seed, "cord")
	c.lie = portable.NewDrift(c.stream, k.lieMemory*trace.Hz)
	c.slip = portable.BandPass(k.slipFrequency, 1, trace.Hz)
	c.grip = k.cordGrip
}

// shift draws how tightly the cord is caught on this tick.
func (c *cord) shift(k *constants) {
	lie, slip := c.lie.Step(c.stream.Normal()), c.slip.Step(c.stream.Normal())
	c.grip = k.cordGrip * portable.Exp(float64(k.lieSpread*lie)+float64(k.slipSpread*slip))
}

func (c *cord) step(p *baby) {
	k, f, care := &p.k, &p.fetus, &p.treatment
	prolapse := p.set.cordProlapse * less(k.elevationRelief, care.elevated)
	caught := either(p.set.cordCompression, k.pushingCord*p.uterus.bearingDown) * less(k.amnioinfusionRelief, care.cushion(k)) * less(k.lateralRelief, p.mother.lateral)
	outside := p.set.cordPressure + float64(k.prolapsePressure*prolapse) +
		float64(either(caught, k.prolapseCatch*prolapse)*c.grip*p.uterus.squeeze)

	opening := max(leastOpening, 1-p.set.cordOcclusion)
	vein := opening * k.cordVein.conductance(f.villi.pressure, f.veins.pressure, outside)
	artery := opening * k.cordArtery.conductance(f.arteries.pressure, f.villi.pressure, outside)
	c.block = less(vein, k.cordVein.open)
	f.villi.out = vein * f.anaemia
	f.villi.in = artery * f.anaemia / more(k.growthResistance, p.set.growthRestriction)
}
