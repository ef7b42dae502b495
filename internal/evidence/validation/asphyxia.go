package validation

import (
	"slices"

	"github.com/partus-sim/partus/internal/signal/ctg"
)

// calm is before labour, as in the experiments on sheep.
var calm = values{"uterus.rate": 0}

var asphyxiaTrials = []Trial{{
	Name: "occlusion", Title: "Complete cord occlusion", seeds: 4,
	Method: "`cord.occlusion` 1, held for 25 minutes or released after 3. The rates of change are over the first 10 minutes. " +
		"Fetal sheep gain 0.56 mmol/l of base deficit and 0.35 of lactate a minute (PMID 19111277). The resting pressure is 45 mmHg.",
	run: func(seed uint64, r *Result) {
		const onset = 10 * minute
		b := start(seed, calm).wait(onset).set("cord.occlusion", 1).wait(25 * minute)
		perMinute := func(name string) float64 { return (b.at(name, onset+10*minute) - b.at(name, onset)) / 10 }
		r.each("Time until under 80 bpm, s", b.until("fetus.hr", onset, atMost(80)), atMost(90))
		r.each("Highest heart rate from 90 s on, over any 30 s, bpm", slices.Max(smoothed(b.signal("fetus.hr", onset+90, b.time()), 30)), atMost(80))
		r.each("Base deficit, mmol/l a minute", perMinute("fetus.base_deficit"), between(0.4, 0.7))
		r.each("Lactate, mmol/l a minute", perMinute("fetus.lactate"), near(0.35, 0.1))
		r.each("pH, a minute", perMinute("fetus.ph"), between(-0.04, -0.01))
		r.each("Mean pressure in the second minute, mmHg", b.mean("fetus.map", onset+minute, onset+2*minute), atLeast(55))
		r.each("Mean pressure at 12 min, mmHg", b.at("fetus.map", onset+12*minute), atMost(35))
		r.each("Heart rate at 25 min, bpm", b.last("fetus.hr"), atMost(60))

		b = start(seed, calm.with(awake)).wait(onset).set("cord.occlusion", 1).wait(3*minute).set("cord.occlusion", 0).wait(30 * minute)
		after := b.read(b.time()-10*minute, b.time())
		r.each("Released: prolonged decelerations", count(b.read(0, b.time()), ctg.Prolonged), exactly(1))
		r.each("Released: time until over 110 bpm, s", b.until("fetus.hr", onset+3*minute, atLeast(110)), atMost(90))
		r.each("Released: pH 30 min later", b.last("fetus.ph"), atLeast(7.28))
		r.each("Released: baseline 30 min later, bpm", float64(after.Baseline), between(110, 160))
		r.each("Released: variability 30 min later, bpm", float64(after.Variability), between(5, 25))
		r.picture("The cord is closed at 10 min and released at 13", b, 0)
	},
}, {
	Name: "repeated", Title: "Repeated cord occlusion", seeds: 3,
	Method: "Occlusions of one minute, as in fetal sheep (PMID 11239656). One in 5 minutes was tolerated for four hours. " +
		"One in 2.5 gave overshoot from 92 min, at pH 7.17 and base deficit 9.3, and was stopped for hypotension at 183 min. " +
		"Overshoot is the highest rate after a release, less the rate just before the next occlusion. The pressure is that at the end of an occlusion.",
	run: func(seed uint64, r *Result) {
		b := occlusions(seed, 5*minute, 4*hour)
		r.each("1 in 5: mean pH in the last 10 min", b.mean("fetus.ph", 230*minute, 4*hour), atLeast(7.25))
		r.each("1 in 5: pressure at 4 h, mmHg", b.at("fetus.map", 236*minute), atLeast(50))
		r.each("1 in 5: overshoot in the last half-hour, bpm", overshoot(b, 5*minute, 210*minute, 4*hour), atMost(15))

		const every = 2.5 * minute
		b = occlusions(seed, every, 200*minute)
		r.each("1 in 2.5: overshoot in the first half-hour, bpm", overshoot(b, every, 0, 30*minute), atMost(15))
		r.each("1 in 2.5: overshoot from 80 to 100 min, bpm", overshoot(b, every, 80*minute, 100*minute), atLeast(15))
		r.each("1 in 2.5: mean pH from 85 to 95 min", b.mean("fetus.ph", 85*minute, 95*minute), near(7.17, 0.04))
		r.each("1 in 2.5: base deficit at 90 min, mmol/l", b.at("fetus.base_deficit", 90*minute), near(9.3, 2))
		r.each("1 in 2.5: pressure at 90 min, mmHg", b.at("fetus.map", 91*minute), atLeast(45))
		r.each("1 in 2.5: pressure at 3 h, mmHg", b.at("fetus.map", 181*minute), atMost(35))
		r.picture("One minute in every 2.5, with overshoot", b, 80*minute)
	},
}, {
	Name: "rupture", Title: "Abruption and rupture", seeds: 3,
	Method: "Each begins after 15 minutes of a healthy labour. The targets are this project's own.",
	run: func(seed uint64, r *Result) {
		const onset = 15 * minute
		b := start(seed, values{"monitor.toco": catheter}).wait(onset).set("placenta.abruption", 0.4).wait(30 * minute)
		r.each("Abruption of 0.4: contractions in 10 min", float64(b.read(onset+5*minute, b.time()).Contractions), atLeast(6))
		r.each("Abruption of 0.4: resting pressure, mmHg", b.lowest("uterus.pressure", onset+5*minute, b.time()), atLeast(22))
		r.each("Abruption of 0.4: pH after 30 min", b.last("fetus.ph"), atMost(7.15))
		r.each("Abruption of 0.4: rise of the mother's pulse, bpm", b.mean("mother.hr", b.time()-5*minute, b.time())-b.mean("mother.hr", 0, onset), atLeast(15))

		b = start(seed, nil).wait(onset).set("uterus.rupture", 0.4).wait(5*minute).set("uterus.rupture", 1).wait(10 * minute)
		r.each("Rupture of 0.4: resting pressure, mmHg", b.lowest("uterus.pressure", onset+minute, onset+5*minute), atLeast(25))
		r.each("Then of 1: highest pressure, mmHg", b.highest("uterus.pressure", onset+7*minute, b.time()), atMost(16))
		r.each("Then of 1: mean heart rate, bpm", b.mean("fetus.hr", onset+7*minute, b.time()), atMost(90))
		r.each("Then of 1: blood lost, ml", b.last("mother.blood_loss"), atLeast(1000))
	},
}}

// occlusions closes the cord for the first minute of each period.
func occlusions(seed uint64, period, total float64) *bench {
	b := start(seed, calm)
	for b.time() < total {
		b.set("cord.occlusion", 1).wait(minute).set("cord.occlusion", 0).wait(period - minute)
	}
	return b
}

func overshoot(b *bench, period, from, to float64) float64 {
	sum := 0.0
	for t := from; t < to; t += period {
		peak := slices.Max(smoothed(b.signal("fetus.hr", t+minute, t+2*minute), 10))
		sum += peak - b.mean("fetus.hr", t+period-20, t+period)
	}
	return sum * period / (to - from)
}
