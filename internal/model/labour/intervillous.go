package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// separated is the share of the placenta that has come away from the wall.
func (set *parameters) separated(k *constants) float64 {
	return either(set.abruption, k.ruptureSeparation*set.rupture)
}

// flow moves her blood through the intervillous space for one step of the circulation.
func (m *mother) flow(dt float64) {
	m.veins.oxygen += float64(m.uptake * dt)
	m.circulate(dt)
}

// perfuse sets how her blood enters, fills and leaves the intervillous space.
func (m *mother) perfuse(p *patient) {
	k, space := &p.k, m.intervillous
	attached := 1 - p.set.separated(k)

	// The space stiffens along a tangent as it fills or empties. Within a step it follows the
	// straight line that touches that curve.
	fullness := portable.Clamp(space.volume/k.spaceVolume, 0.02, 0.98)
	tangent := portable.Tan(math.Pi * (fullness - 0.5))
	pressure := p.uterus.pressure + k.spacePressure + float64(k.spaceStiffness*tangent)
	space.elastance = k.spaceStiffness * math.Pi / k.spaceVolume * more(tangent, tangent)
	space.unstressed = float64(fullness*k.spaceVolume) - pressure/space.elastance
	space.refresh()

	// The spiral arteries run through the muscle, which wrings them as it tightens.
	wringing := less(k.spiralClosure, k.spiralPressure.at(p.uterus.pressure))
	space.in = attached * wringing * m.uterineSupply * (1 - p.set.uterineOcclusion) / k.uterineArtery
	space.out = k.uterineVein.conductance(pressure, m.veins.pressure, p.uterus.pressure)
}
