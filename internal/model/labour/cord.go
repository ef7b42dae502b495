package labour

import (
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// cord is the umbilical arteries and vein, and whatever presses on them.
type cord struct {
	stream *portable.Stream
	// The cord lies differently in each contraction, and slips while it is squeezed.
	lie, snag portable.Drift
	slip      portable.Biquad
	grip      float64
	// Now and then it stays caught after the contraction, and this is how slowly it then works free, s.
	sticking float64

	caught  float64 // how much of a contraction's squeeze reaches it
	squeeze float64 // what does reach it, mmHg
	pressed float64 // the pressure on it between contractions, mmHg
	spasm   float64 // the share of its bore that a cold and handled cord has lost
	block   float64 // the share of the vein's conductance that is lost
}

// leastOpening keeps the resistance of a closed cord finite.
const leastOpening = 0.002

func (c *cord) start(k *constants, seed uint64) {
	c.stream = portable.NewStream(seed, "cord")
	c.lie = portable.NewDrift(c.stream, k.lieMemory*trace.Hz)
	c.snag = portable.NewDrift(c.stream, k.snagMemory)
	c.slip = portable.BandPass(k.slipFrequency, 1, trace.Hz)
	c.grip = k.cordGrip
}

// shift draws how tightly the cord is caught on this tick.
func (c *cord) shift(p *baby) {
	k := &p.k
	lie, slip := c.lie.Step(c.stream.QuickNormal()), c.slip.Step(c.stream.QuickNormal())
	c.grip = k.cordGrip * p.nature.cord * portable.Exp(times(k.lieSpread, lie)+times(k.slipSpread, slip))
}

// ease follows what traps the cord, and what the team does to free it.
func (c *cord) ease(p *baby) {
	k, own, care := &p.k, p.own, &p.treatment
	prolapse := own.cordProlapse * less(k.elevationRelief, care.elevated)
	squeezed := either(own.cordCompression, k.pushingCord*p.uterus.bearingDown) *
		less(k.amnioinfusionRelief, care.cushion(k)) * less(k.lateralRelief, p.mother.lateral)
	// Neither fluid nor turning her frees a cord that is caught in a scar, or below the head.
	trapped := either(squeezed, p.uterus.pinch)
	c.caught, c.pressed = either(trapped, k.prolapseCatch*prolapse), times(k.prolapsePressure, prolapse)
	if !p.settling {
		c.sticking = times(k.snagLag, portable.Exp(k.snagSpread*c.snag.Step(c.stream.QuickNormal())))
		// Outside the uterus its vessels slowly go into spasm, so lifting the head off it only buys time.
		p.slow.follow(&c.spasm, k.mostSpasm*k.exposed.at(own.cordProlapse), k.spasmCourse)
	}
}

func (c *cord) step(p *baby) {
	k, f := &p.k, &p.fetus
	p.follow(&c.squeeze, c.caught*p.uterus.squeeze, course{0, min(c.sticking, k.longestSnag)})
	// The jelly around the vessels takes more and more of a hard squeeze.
	outside := p.own.cordPressure + c.pressed + c.grip*c.squeeze/more(k.jelly, c.squeeze)

	opening := max(leastOpening, times(1-either(p.own.cordOcclusion, p.birth.clamp), 1-c.spasm))
	vein := opening * k.cordVein.conductance(f.villi.pressure, f.veins.pressure, outside)
	artery := opening * k.cordArtery.conductance(f.arteries.pressure, f.villi.pressure, outside)
	c.block = less(vein, k.cordVein.open)
	f.villi.out = vein * f.anaemia
	f.villi.in = artery * f.anaemia / more(k.growthResistance, p.own.growthRestriction)
}
