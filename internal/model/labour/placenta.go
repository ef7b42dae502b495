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
	stretch := (transmural - v.closing) / v.width
	// Most of the time a vessel is wide open, which a bound on the arctangent shows more cheaply.
	if least := 1 - 1/(math.Pi*stretch); stretch > 1 && least*least*v.open > v.scale {
		return 1 / v.open
	}
	area := 0.5 + portable.Atan(stretch)/math.Pi
	return min(1/v.open, area*area/v.scale)
}

// placenta is the membrane between the mother's blood in the intervillous space and the baby's in the villi.
type placenta struct {
	capacity   float64 // the share of a healthy placenta's diffusing capacity that it has grown
	membrane   float64 // the share that it has now, less what has come away
	accustomed float64 // the capacity over the last day or so
	lately     float64 // placenta.function over the last few minutes
}

func (pl *placenta) age(p *baby) {
	k := &p.k
	p.slow.lag(&pl.lately, p.own.placentalFunction, k.waningLag)
	pl.capacity = times(p.own.placentalFunction, less(k.growthMembrane, p.own.growthRestriction))
	p.slow.lag(&pl.accustomed, pl.capacity, k.chronicLag)
	pl.membrane = times(pl.capacity, 1-p.uterus.separated)
}

// diffuse passes one step's oxygen across the membrane.
func (pl *placenta) diffuse(p *baby) {
	const most = 0.25 // of what either side holds
	space, villi := p.mother.intervillous, p.fetus.villi
	p.mother.blood.measure(&space.compartment)
	p.fetus.blood.measure(&villi.compartment)
	buffer := space.buffer * villi.buffer / (space.buffer + villi.buffer)
	transfer := exchange(p.k.diffusion*pl.membrane, space.po2-villi.po2, buffer, p.dt)
	ml := portable.Clamp(p.during(transfer), times(-most, villi.oxygen), times(most, space.oxygen))
	space.oxygen -= ml
	villi.oxygen += ml
}
