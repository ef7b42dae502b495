package validation

import (
	"fmt"

	"github.com/partus-sim/partus/internal/model"
)

// noiseless leaves a fetus without variability or movements.
var noiseless = values{
	"fetus.variability": 0, "fetus.movements": 0, "fetus.dips": 0, "fetus.wander": 0, "fetus.sleep": active,
	"uterus.irregularity": 0, "mother.unrest": 0, "cord.lie_spread": 0, "cord.slip_spread": 0, "fetus.individuality": 0,
}

// jongen2016 switches off every extension that acts within the published experiments.
var jongen2016 = noiseless.with(values{
	"uterus.rate": 0, "baroreceptor.lag": 8, "baroreceptor.slope": -0.06, "baroreceptor.reset_range": 0, "heart.rate_ceiling": 0, "heart.rate_floor": 0,
	"sinus.escape.from": 0, "sinus.escape.to": 0, "sinus.starved_stroke": 0, "sinus.release": 0, "cord.jelly": 0, "cord.snag_lag": 0,
	"chemoreceptor.adapts": 0, "chemoreceptor.gain": 1, "chemoreceptor.reserve_gain": 0, "chemoreceptor.knee_share": 0,
	"spiral_arteries.closure": 0,
	"cord.grip":               1, "cord.shoulder_gain": 0, "cord.streaming_gain": 0,
	"adrenaline.rate": 0, "adrenaline.constriction": 0, "surge.rate": 0, "depression.blunting": 0, "depression.dulling": 0,
	"failure.slowing": 0, "failure.weakness": 0, "failure.dilation": 0,
	"mother.reflex": 0, "mother.pain_pulse": 0, "mother.caval_compression": 0,
})

var publishedTrials = []Trial{{
	Name: "published", Title: "The published model", seeds: 1,
	Method: "The 14 cases of Jongen et al. 2016, with the extensions switched off. Each row is the lowest heart rate, in bpm. " +
		"A contraction is given as its height in mmHg and its length in seconds. " +
		"The targets were partly read off the papers' figures, by the authors of github.com/mli55/fetosim; those given there as a fall are taken from the resting rate.",
	run: func(seed uint64, r *Result) {
		const rest = 135.7
		for _, c := range []struct{ cord, height, length, lowest float64 }{
			{0, 70, 60, rest - 3}, {0, 110, 60, 121}, {0, 70, 120, 114},
			{1, 70, 60, 85}, {1, 110, 60, 73}, {1, 30, 60, 132}, {1, 70, 120, 64}, {1, 70, 30, 120},
		} {
			b := start(seed, jongen2016.with(values{"cord.compression": c.cord, "uterus.strength": c.height, "uterus.duration": c.length}))
			b.do("contraction").wait(4 * minute)
			what := fmt.Sprintf("Contraction %g/%g, cord %s", c.height, c.length, []string{"free", "compressed"}[int(c.cord)])
			r.each(what, b.lowest("fetus.hr", 0, b.time()), near(c.lowest, 2).from(jongen))
		}
		for _, c := range []struct{ held, fall float64 }{{20, 0.11}, {30, 0.24}} {
			b := start(seed, jongen2016)
			trapezium(b, "uterus.artery_occlusion", c.held, func(share float64) float64 { return 1 - 1/(1+99*share) })
			r.each(fmt.Sprintf("Uterine artery's resistance × 100 for %g s", c.held),
				b.lowest("fetus.hr", 0, b.time()), near(rest*(1-c.fall), 2).from(jongen))
		}
		for _, c := range []struct{ pressure, fall float64 }{{25, 0.02}, {33, 0.12}, {41, 0.32}, {90, 0.51}} {
			b := start(seed, jongen2016)
			trapezium(b, "cord.pressure", 35, func(share float64) float64 { return share * c.pressure })
			r.each(fmt.Sprintf("%g mmHg on the cord for 35 s", c.pressure),
				b.lowest("fetus.hr", 0, b.time()), near(rest*(1-c.fall), 2).from(jongen))
		}
	},
}, {
	Name: "step", Title: "The size of the time step", seeds: 1,
	Method: "Twenty minutes without noise, once as usual and once with every step half as long. Each row is the largest difference in heart rate, in bpm.",
	run: func(seed uint64, r *Result) {
		for _, c := range []struct {
			what, parameter string
			value           float64
		}{
			{"Healthy", "placenta.function", 1},
			{"Late decelerations", "placenta.function", 0.5},
			{"Variable decelerations", "cord.compression", 1},
			{"Early decelerations", "head.compression", 1},
			{"Cord occlusion", "cord.occlusion", 1},
			{"Maternal hypotension", "mother.vasodilation", 0.7},
		} {
			usual := start(seed, noiseless).set(c.parameter, c.value).wait(20 * minute)
			fine := start(seed, noiseless.with(values{"solver.steps_per_tick": 2})).set(c.parameter, c.value).wait(20 * minute)
			r.each(c.what, largestDifference(usual.whole("fetus.hr"), fine.whole("fetus.hr")), between(0, 1))
		}
	},
}}

// trapezium raises a disturbance over 5 s, holds it, lowers it over 5 s and lets the fetus recover.
func trapezium(b *bench, parameter string, held float64, value func(share float64) float64) {
	const ramp = 5
	for t := model.TickSeconds / 2; t < held+2*ramp; t += model.TickSeconds {
		b.set(parameter, value(min(t/ramp, 1, (held+2*ramp-t)/ramp))).wait(model.TickSeconds)
	}
	b.set(parameter, 0).wait(2 * minute)
}
