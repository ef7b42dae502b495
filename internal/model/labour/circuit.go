package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// circuit is the baby's circulation (Jongen 2016, part A): a heart that pumps from veins to arteries, and
// beds of small vessels side by side between them.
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
	use     float64 // of oxygen by the organ, ml/s
	follows float64 // the share of a rise in arterial pressure that reaches it within a step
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

// circulate moves the blood on by one step. The small compartments settle within a fraction of a
// step, so each flow is taken at the pressures that the step will end with (backward Euler), and
// each compartment mixes what comes in before any goes out. Only the wide veins are taken as they stand.
func (c *circuit) circulate(dt float64) {
	volume, stroke := c.beat()
	c.output = times(stroke, c.beatsPerSecond)
	afterload := 0.0 // the output that is lost for each mmHg more in the arteries
	if stroke > 0 {
		afterload = times(c.emptying*c.strokeShare, c.beatsPerSecond)
	}

	// Were the arterial pressure to stay as it is, a surplus would flow in. It rises until that is gone.
	surplus, give := c.output, 1/(c.arteries.elastance*dt)+afterload
	for i := range c.beds {
		b := &c.beds[i]
		b.anticipate(c.arteries.pressure, c.veins.pressure, dt)
		surplus -= times(b.in, c.arteries.pressure-b.pressure)
		give += times(b.in, 1-b.follows)
	}
	rise := surplus / give
	c.output = max(0, c.output-times(afterload, rise))

	ejected := times(c.output, dt)
	pour(&c.veins, &c.heart, ejected+volume-c.heart.volume)
	c.heart.mix()
	pour(&c.heart, &c.arteries, ejected)
	c.arteries.mix()
	for i := range c.beds {
		b := &c.beds[i]
		b.pressure += times(b.follows, rise)
		b.inflow = times(b.in, c.arteries.pressure+rise-b.pressure)
		b.pass(c, dt)
	}
	c.arteries.refresh()
	c.veins.refresh()
}

// anticipate gives the bed the pressure that it will have after a step between two steady ones.
func (b *bed) anticipate(arterial, venous, dt float64) {
	stiffness := times(b.elastance, dt)
	in, out := times(b.in, stiffness), times(b.out, stiffness)
	share := 1 / (1 + in + out)
	b.pressure = times(b.pressure+times(in, arterial)+times(out, venous), share)
	b.follows = times(in, share)
}

// pass lets a step's blood through the bed, and takes out the oxygen that the organ uses.
func (b *bed) pass(c *circuit, dt float64) {
	const most = 0.9 // of the oxygen that is there
	pour(&c.arteries, &b.compartment, times(b.inflow, dt))
	b.oxygen -= portable.Clamp(times(b.use, dt), 0, times(most, b.oxygen))
	b.mix()
	pour(&b.compartment, &c.veins, times(b.out*dt, b.pressure-c.veins.pressure))
	b.refresh()
}

// consume sets a bed's use of oxygen, which falls short of the demand below a critical pO2.
func (c *circuit) consume(b *bed, demand, critical float64) {
	c.blood.measure(&b.compartment)
	b.use = times(demand, portable.Rise(b.po2, 0, critical))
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
