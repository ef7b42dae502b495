package labour

import (
	"fmt"
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// cervix is the progress of labour. It moves only in a case that says where it starts.
type cervix struct {
	followed bool
	dilation float64 // cm
	station  float64 // of the head, in cm below the ischial spines
	ease     float64 // her own multiple of the median speed
}

const (
	fullDilation = 10
	latentEnd    = 3 // the first centimetre with a time of its own

	highStation, spines, outlet = -3, 0, 5
)

// The choices of labour.membranes.
const (
	intactMembranes = iota
	rupturedMembranes
)

type cervixConstants struct {
	// The median time for each centimetre and for the second stage, by parity: 0, 1, and 2 or more.
	hours   [3][fullDilation - latentEnd]float64
	minutes [3]float64

	spread, idlePower, usualPower, mostPower, urge, numbed, passive, heldUp float64
	obstructing                                                             span
}

func (k *cervixConstants) declare(t *constantTable) {
	t.From("Zhang et al. 2010, from memory")
	for parity, row := range [len(k.hours)][len(k.hours[0])]float64{
		{1.8, 1.3, 0.8, 0.6, 0.5, 0.5, 0.5},
		{1.8, 1.4, 0.8, 0.5, 0.4, 0.3, 0.3},
		{1.8, 1.4, 0.8, 0.5, 0.4, 0.3, 0.3},
	} {
		for i, hours := range row {
			t.One(&k.hours[parity][i], fmt.Sprintf("cervix.parity_%d.from_%d_cm", parity, latentEnd+i), hours, "h")
		}
	}
	t.From("Zhang et al. 2010, as tabulated by WHO 2018")
	for parity, minutes := range [len(k.minutes)]float64{36, 12, 6} {
		t.One(&k.minutes[parity], fmt.Sprintf("descent.parity_%d", parity), minutes, "min")
	}
	t.FittedTo("a second stage of 66 minutes for a first baby under an epidural (Zhang et al. 2010)")
	t.One(&k.numbed, "descent.numbed_urge", 0.65, "")
	t.One(&k.passive, "descent.passive", 0.25, "")
	t.From(setHere)
	t.One(&k.urge, "descent.urge", 0.8, "")
	t.One(&k.spread, "cervix.spread", 0.15, "")
	t.One(&k.idlePower, "cervix.idle_power", 60, "Montevideo units")
	t.One(&k.usualPower, "cervix.usual_power", 200, "Montevideo units")
	t.One(&k.mostPower, "cervix.most_speed", 1.5, "")
	t.span(&k.obstructing, "descent.obstructing", 0.5, 1, "")
	t.One(&k.heldUp, "descent.held_up", 2, "cm")
}

func (c *cervix) start(p *patient, seed uint64) {
	k := &p.k.progress
	c.followed, c.dilation = p.set.initialDilation > 0, p.set.initialDilation
	c.station = usualStation(c.dilation) - float64(k.heldUp*k.obstructing.at(p.set.obstruction))
	c.ease = portable.NewStream(seed, "cervix").LogNormal(1, k.spread)
}

// usualStation brings the head down to the spines as the cervix opens.
func usualStation(dilation float64) float64 {
	return portable.Lerp(highStation, spines, portable.Rise(dilation, latentEnd, fullDilation))
}

// feltStation is to the nearest centimetre.
func (c *cervix) feltStation() float64 { return math.Floor(c.station + 0.5) }

// open reports whether she is in the second stage. A case that does not follow the cervix says so
// by having her push.
func (c *cervix) open(set *parameters) bool {
	return c.dilation == fullDilation || !c.followed && set.pushing > 0
}

// urge is how hard she pushes of her own accord. An epidural takes most of it away.
func (c *cervix) urge(p *patient) float64 {
	k := &p.k.progress
	return float64(oneIf(c.dilation == fullDilation) * k.urge * less(k.numbed, p.treatment.block()))
}

func (c *cervix) step(p *patient) {
	if !c.followed || p.birth.begun {
		return
	}
	k, u := &p.k.progress, &p.uterus
	parity := min(int(p.set.parity), len(k.minutes)-1)
	// Montevideo units are the heights of ten minutes' contractions, added up.
	montevideo := float64(u.drive.Rate * u.drive.Strength)
	power := portable.Clamp((montevideo-k.idlePower)/(k.usualPower-k.idlePower), 0, k.mostPower)
	speed := c.ease * power * (1 - p.set.obstruction) * (1 - p.treatment.elevated)

	if c.dilation < fullDilation {
		before := c.dilation
		hours := k.hours[parity][max(0, int(before)-latentEnd)]
		c.dilation = min(fullDilation, before+p.slow.during(speed/(hours*3600)))
		c.station += usualStation(c.dilation) - usualStation(before)
		return
	}
	effort := portable.Lerp(k.passive, 1, u.bearingDown/k.urge)
	c.station = min(outlet, c.station+p.slow.during(speed*effort*(outlet-spines)/(k.minutes[parity]*60)))
	if c.station == outlet {
		p.birth.crown(p)
	}
}
