package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// collapsible is a vessel that closes when the pressure outside exceeds that inside (Jongen 2016).
type collapsible struct{ open, scale, closing, width float64 }

// conductance takes the pressures at the vessel's two ends and around it.
func (v collapsible) conductance(upstream, downstream, outside float64) float64 {
	transmural := float64((upstream+downstream)/2) - outside
	area := 0.5 + portable.Atan((transmural-v.closing)/v.width)/math.Pi
	return min(1/v.open, area*area/v.scale)
}

// placenta is the mother's blood in the intervillous space, and the membrane between it and the
// baby's in the villi.
type placenta struct {
	membrane float64 // the share of a healthy placenta's diffusing capacity
	lately   float64 // placenta.function over the last few minutes
	transfer float64 // oxygen to the fetus, ml/s
}

func (pl *placenta) step(p *baby) {
	k, m := &p.k, &p.mother
	space, villi := m.intervillous, p.fetus.villi
	attached := 1 - p.set.separated(k)

	p.lag(&pl.lately, p.set.placentalFunction, k.waningLag)
	m.blood.measure(&space.compartment)
	p.fetus.blood.measure(&villi.compartment)
	pl.membrane = float64(p.set.placentalFunction * attached * less(k.growthMembrane, p.set.growthRestriction))
	buffer := space.buffer * villi.buffer / (space.buffer + villi.buffer)
	pl.transfer = exchange(k.diffusion*pl.membrane, space.po2-villi.po2, buffer, p.dt)
}

// diffuse passes oxygen across the membrane for one step of the circulation.
func (pl *placenta) diffuse(space, villi *bed, dt float64) {
	const most = 0.25 // of what either side holds
	ml := portable.Clamp(float64(pl.transfer*dt), float64(-most*villi.oxygen), float64(most*space.oxygen))
	space.oxygen -= ml
	villi.oxygen += ml
}
