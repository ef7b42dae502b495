package labour1

import "github.com/partus-sim/partus/internal/numeric/portable"

// circuit is one circulation (Jongen 2016, part A): a heart that pumps from veins to arteries, and
// beds of small vessels side by side between them. Mother and fetus have one each.
type circuit struct {
	blood                  blood
	heart, arteries, veins compartment
	beds                   []bed

	// The heart, averaged over a beat.
	beatsPerSecond float64
	filling        float64 // diastolic compliance
	emptying       float64 // systolic compliance
	strokeShare    float64 // of the stroke volume that those two give
	output         float64 // ml/s
}

// bed is the small vessels of an organ.
type bed struct {
	compartment
	in, out float64 // conductances, ml/(s·mmHg)
	inflow  float64 // ml/s
	use     float64 // the share of its oxygen that the organ uses in a second
}

// passage is the resistance into a bed and out of it.
type passage struct{ in, out float64 }

// ventricle is a heart at rest.
type ventricle struct{ rate, systolic, diastolic, unstressed float64 }

// leastFilling, in ml, keeps some blood in a heart whose veins have run dry.
const leastFilling = 2

func newBed(c compartment, resistance passage) bed {
	return bed{compartment: c, in: 1 / resistance.in, out: 1 / resistance.out}
}

// prime puts a resting heart between the veins and the arteries.
func (c *circuit) prime(v ventricle) {
	c.beatsPerSecond, c.filling, c.emptying, c.strokeShare = v.rate/60, 1/v.diastolic, 1/v.systolic, 1
	c.heart.unstressed = v.unstressed
	c.heart.volume, _ = c.beat()
	c.heart.oxygen = float64(c.heart.volume * c.veins.content)
	c.heart.refresh()
}

// beat returns the heart's mean volume and its stroke volume.
func (c *circuit) beat() (mean, stroke float64) {
	full := c.heart.unstressed + float64(c.veins.pressure*c.filling)
	if full < leastFilling {
		full = leastFilling
	}
	empty := portable.Clamp(float64(c.arteries.pressure*c.emptying), 0, full)
	return float64((full + empty) / 2), float64((full - empty) * c.strokeShare)
}

// circulate moves the blood by forward Euler. It is the only part that needs a short step.
func (c *circuit) circulate(dt float64) {
	volume, stroke := c.beat()
	c.output = stroke * c.beatsPerSecond
	ejected := portable.Clamp(float64(c.output*dt), 0, c.heart.volume)
	pour(&c.veins, &c.heart, ejected+volume-c.heart.volume)
	pour(&c.heart, &c.arteries, ejected)
	for i := range c.beds {
		b := &c.beds[i]
		b.inflow = (c.arteries.pressure - b.pressure) * b.in
		b.oxygen -= float64(b.oxygen * b.use * dt)
		pour(&c.arteries, &b.compartment, float64(b.inflow*dt))
		pour(&b.compartment, &c.veins, float64((b.pressure-c.veins.pressure)*b.out*dt))
		b.refresh()
	}
	c.heart.refresh()
	c.arteries.refresh()
	c.veins.refresh()
}

// consume sets a bed's use of oxygen, which falls short of the demand below a critical pO2.
func (c *circuit) consume(b *bed, demand, critical float64) {
	c.blood.measure(&b.compartment)
	const fastest, trace = 4, 1e-9 // so that a bed without oxygen is never overdrawn
	b.use = min(fastest, demand*min(1, b.po2/critical)/(b.oxygen+trace))
}

// compartments yields every part of the circuit.
func (c *circuit) compartments(yield func(*compartment) bool) {
	if !yield(&c.heart) || !yield(&c.arteries) || !yield(&c.veins) {
		return
	}
	for i := range c.beds {
		if !yield(&c.beds[i].compartment) {
			return
		}
	}
}

// setCapacity changes the haemoglobin and leaves its saturation as it was.
func (c *circuit) setCapacity(capacity float64) {
	if capacity == c.blood.capacity {
		return
	}
	ratio := capacity / c.blood.capacity
	for part := range c.compartments {
		part.oxygen *= ratio
		part.refresh()
	}
	c.blood.capacity = capacity
}

func (c *circuit) appendState(state []float64) []float64 {
	for part := range c.compartments {
		state = append(state, part.volume, part.oxygen, part.po2)
	}
	return state
}
