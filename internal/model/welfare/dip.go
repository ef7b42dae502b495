package welfare

import "github.com/partus-sim/partus/internal/numeric/portable"

// shoulderTime is how long the rise before and after a variable deceleration lasts, in s.
const shoulderTime = 16

// dip is one deceleration: the paper's vector of onset, depth, duration, delay and slopes.
type dip struct {
	kind                      kind
	age                       float64 // s since its onset; negative before
	descent, trough, recovery float64 // s
	depth, shoulder           float64 // bpm
}

func newDip(k *constants, s *portable.Stream, of kind, toPeak, strain, forcedDepth float64) dip {
	var luck [6]float64
	for i := range luck {
		luck[i] = s.Uniform(-1, 1)
	}
	if of == none {
		return dip{age: -toPeak}
	}
	c := k.shapes[of-early]
	// Early and late decelerations are uniform; the others are not.
	spread := k.uniformSpread
	if of == variable || of == prolonged {
		spread = k.variableSpread
	}
	d := dip{
		kind:     of,
		depth:    portable.Scale(portable.Lerp(c.depth, c.worstDepth, portable.Rise(strain, k.tiringAt, 1)), spread, luck[0]),
		descent:  portable.Scale(c.descent, spread, luck[1]),
		trough:   portable.Scale(c.trough, spread, luck[2]),
		recovery: portable.Scale(c.recovery, spread, luck[3]),
	}
	if forcedDepth != automatic {
		d.depth = portable.Scale(forcedDepth, k.uniformSpread, luck[0])
	}
	if of == variable {
		d.shoulder = portable.Scale(k.shoulderHeight, 0.5, luck[4])
	}
	toNadir := max(toPeak+portable.Scale(c.delay, 2*spread, luck[5]), 5)
	d.descent = min(d.descent, toNadir)
	d.age = d.descent - toNadir
	return d
}

func (d *dip) length() float64 { return d.descent + d.trough + d.recovery }

// step returns how far it takes the rate below the baseline, and how far its shoulders lift it.
func (d *dip) step() (fall, shoulder float64) {
	d.age += tick
	end := d.length()
	fall = float64(d.depth * portable.Smooth(d.age, 0, d.descent) * portable.Smooth(d.age, end, end-d.recovery))
	outside := max(-d.age, d.age-end) + 3
	shoulder = float64(d.shoulder * portable.Smooth(outside, 0, shoulderTime/3.0) * portable.Smooth(outside, shoulderTime, shoulderTime/3.0))
	if d.age > end+shoulderTime {
		d.kind = none
	}
	return fall, shoulder
}
