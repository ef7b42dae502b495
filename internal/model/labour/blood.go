package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// blood is a dissociation curve: saturation is g/(g + half), where g = p³ + bend·p.
type blood struct {
	capacity   float64 // ml of oxygen that the haemoglobin in 1 ml can carry
	solubility float64
	half, bend float64
}

func newBlood(k *constants, haemoglobin, half float64) blood {
	return blood{capacity: k.oxygenCapacity(haemoglobin), solubility: k.solubility, half: half, bend: k.curveBend}
}

// oxygenCapacity takes haemoglobin in g/dl.
func (k *constants) oxygenCapacity(haemoglobin float64) float64 { return k.huefner * haemoglobin / 100 }

func (b *blood) saturation(po2 float64) float64 {
	g := float64(po2 * (float64(po2*po2) + b.bend))
	return g / (g + b.half)
}

// content returns the oxygen in 1 ml at a partial pressure, and its slope against that pressure.
func (b *blood) content(po2 float64) (content, slope float64) {
	square := float64(po2 * po2)
	g := float64(po2 * (square + b.bend))
	inverse := 1 / (g + b.half)
	content = float64(b.capacity*g*inverse) + float64(b.solubility*po2)
	slope = float64(b.capacity*b.half*(float64(3*square)+b.bend)*inverse*inverse) + b.solubility
	return content, slope
}

// measure brings a compartment's pO2 up to date with its content, by one step of Newton's method
// from the last value. The limits keep a step from the flat top of the curve within reach of it.
func (b *blood) measure(c *compartment) {
	content, slope := b.content(c.po2)
	c.po2 = portable.Clamp(c.po2+(c.oxygen/c.volume-content)/slope, 0.7*c.po2, more(1.5, c.po2))
	c.buffer = float64(slope * c.volume)
}

// compartment is a part of a circulation that holds blood and oxygen.
type compartment struct {
	volume, oxygen        float64 // ml
	unstressed, elastance float64
	// These follow from the four above.
	pressure, content, po2 float64
	buffer                 float64 // ml of oxygen that would raise its pO2 by 1 mmHg
}

// chamber is the size and give of a compartment.
type chamber struct{ unstressed, compliance float64 }

func (b *blood) fill(shape chamber, pressure, po2 float64) compartment {
	c := compartment{unstressed: shape.unstressed, elastance: 1 / shape.compliance, po2: po2}
	c.volume = shape.unstressed + float64(shape.compliance*pressure)
	content, _ := b.content(po2)
	c.oxygen = float64(content * c.volume)
	c.refresh()
	return c
}

func (c *compartment) refresh() {
	c.pressure = float64((c.volume - c.unstressed) * c.elastance)
	c.mix()
}

func (c *compartment) mix() { c.content = c.oxygen / c.volume }

// pour moves blood, which carries the content of whichever compartment it leaves.
func pour(from, to *compartment, ml float64) {
	content := from.content
	if ml < 0 {
		content = to.content
	}
	oxygen := float64(ml * content)
	from.volume -= ml
	from.oxygen -= oxygen
	to.volume += ml
	to.oxygen += oxygen
}

// exchange is the rate at which oxygen crosses a membrane during one step, in ml/s. Haemoglobin
// that is nearly full buffers so little that the pressures would cross over within the step, so
// the rate is held to what would level them.
func exchange(conductance, gradient, buffer, dt float64) float64 {
	return float64(min(conductance, buffer/dt) * gradient)
}
