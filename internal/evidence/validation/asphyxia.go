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
		r.each("Time until under 80 bpm, s", b.until("fetus.hr", onset, under(80)), between(5, 90))
		r.each("Highest heart rate from 90 s on, over any 30 s, bpm",
			slices.Max(smoothed(b.signal("fetus.hr", onset+90, b.time()), 30)), between(50, 80))
		r.each("Base deficit, mmol/l a minute", perMinute("fetus.base_deficit"), between(0.4, 0.7).from(sheep+": 0.56"))
		r.each("Lactate, mmol/l a minute", perMinute("fetus.lactate"), near(0.35, 0.1).from(sheep+": 0.35"))
		r.each("pH, a minute",
			perMinute("fetus.ph"), between(-0.04, -0.01).from("Leung 2009: -0.011; Cahill 2013: -0.021"))
		r.each("Mean pressure in the second minute, mmHg",
			b.mean("fetus.map", onset+minute, onset+2*minute), between(55, 85))
		r.each("Mean pressure at 12 min, mmHg", b.at("fetus.map", onset+12*minute), between(15, 35))
		r.each("Heart rate at 25 min, bpm", b.last("fetus.hr"), between(25, 60))

		b = start(seed, calm.with(awake)).wait(onset).set("cord.occlusion", 1).wait(3*minute).set("cord.occlusion", 0).wait(30 * minute)
		after := b.read(b.time()-10*minute, b.time())
		r.each("Released: length of the deceleration, s",
			average(events(b.read(0, b.time()), ctg.Deceleration), length), between(150, 240))
		r.each("Released: time until over 110 bpm, s", b.until("fetus.hr", onset+3*minute, over(110)), between(3, 90))
		r.each("Released: pH 30 min later", b.last("fetus.ph"), between(7.28, 7.38))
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
		r.each("1 in 5: mean pH in the last 10 min",
			b.mean("fetus.ph", 230*minute, 4*hour), between(7.25, 7.38).from(repeatedSheep+": tolerated"))
		r.each("1 in 5: pressure at 4 h, mmHg",
			b.at("fetus.map", 236*minute), between(50, 90).from(repeatedSheep+": no hypotension"))
		r.each("1 in 5: overshoot in the last half-hour, bpm",
			overshoot(b, 5*minute, 210*minute, 4*hour), between(0, 15).from(repeatedSheep+": none"))

		const every = 2.5 * minute
		b = occlusions(seed, every, 200*minute)
		r.each("1 in 2.5: overshoot in the first half-hour, bpm",
			overshoot(b, every, 0, 30*minute), between(0, 15).from(repeatedSheep+": none yet"))
		r.each("1 in 2.5: overshoot from 80 to 100 min, bpm",
			overshoot(b, every, 80*minute, 100*minute), between(15, 40).from(repeatedSheep+": present"))
		r.each("1 in 2.5: mean pH from 85 to 95 min",
			b.mean("fetus.ph", 85*minute, 95*minute), near(7.17, 0.04).from(repeatedSheep+": 7.17"))
		r.each("1 in 2.5: base deficit at 90 min, mmol/l",
			b.at("fetus.base_deficit", 90*minute), near(9.3, 2).from(repeatedSheep+": 9.3"))
		r.each("1 in 2.5: pressure at 90 min, mmHg",
			b.at("fetus.map", 91*minute), between(45, 85).from(repeatedSheep+": no hypotension yet"))
		r.each("1 in 2.5: pressure at 3 h, mmHg",
			b.at("fetus.map", 181*minute), between(12, 35).from(repeatedSheep+": hypotension"))
		r.picture("One minute in every 2.5, with overshoot", b, 80*minute)
	},
}, {
	Name: "death", Title: "Death", seeds: 4,
	Method: "The cord is closed for 45 minutes, or for 15. A prolapsed cord has the head lifted off it after a minute, and nothing more is done.",
	run: func(seed uint64, r *Result) {
		b := start(seed, calm).set("cord.occlusion", 1).wait(45*minute).set("cord.occlusion", 0).wait(10 * minute)
		r.each("Time until the heart stops, min", b.until("fetus.hr", 0, under(0))/minute, between(25, 40))
		r.each("Heart rate once the cord is open again, bpm", b.highest("fetus.hr", 45*minute, b.time()), exactly(0))
		b = start(seed, calm).set("cord.occlusion", 1).wait(15*minute).set("cord.occlusion", 0).wait(45 * minute)
		r.each("Heart rate 45 min after a closure of 15, bpm", b.last("fetus.hr"), between(120, 185))

		b = start(seed, nil).set("cord.prolapse", 0.9).wait(minute).do("elevate_presenting_part").wait(hour)
		r.each("Lifted prolapse: pH at 15 min", b.at("fetus.ph", 15*minute), between(7.2, 7.33))
		r.each("Lifted prolapse: pH at 1 h", b.last("fetus.ph"), between(6.8, 7.15))
	},
}, {
	Name: "rupture", Title: "Abruption and rupture", seeds: 3,
	Method: "Each begins after 15 minutes of a healthy labour.",
	run: func(seed uint64, r *Result) {
		const onset = 15 * minute
		b := start(seed, values{"monitor.toco": catheter}).wait(onset).set("placenta.abruption", 0.4).wait(30 * minute)
		r.each("Abruption of 0.4: contractions in 10 min",
			float64(b.read(onset+5*minute, b.time()).Contractions), between(6, 10))
		r.each("Abruption of 0.4: resting pressure, mmHg",
			b.lowest("uterus.pressure", onset+5*minute, b.time()), between(22, 45))
		r.each("Abruption of 0.4: pH after 30 min", b.last("fetus.ph"), between(6.85, 7.15))
		r.each("Abruption of 0.4: rise of the mother's pulse, bpm",
			b.mean("mother.hr", b.time()-5*minute, b.time())-b.mean("mother.hr", 0, onset), between(15, 50))

		b = start(seed, nil).wait(onset).set("uterus.rupture", 0.4).wait(5*minute).set("uterus.rupture", 1).wait(10 * minute)
		r.each("Rupture of 0.4: resting pressure, mmHg",
			b.lowest("uterus.pressure", onset+minute, onset+5*minute), between(25, 35))
		r.each("Then of 1: highest pressure, mmHg",
			b.highest("uterus.pressure", onset+7*minute, b.time()), between(5, 16))
		r.each("Then of 1: mean heart rate, bpm", b.mean("fetus.hr", onset+7*minute, b.time()), between(45, 90))
		r.each("Then of 1: blood lost, ml", b.last("mother.blood_loss"), between(1000, 2000))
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
