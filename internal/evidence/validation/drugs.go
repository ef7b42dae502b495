package validation

import "github.com/partus-sim/partus/internal/signal/ctg"

var awake = values{"fetus.sleep": active}

var drugTrials = []Trial{{
	Name: "fever", Title: "Fever", seeds: 3,
	Method: "A mother at 39 °C, given paracetamol after 20 minutes.",
	run: func(seed uint64, r *Result) {
		b := start(seed, awake.with(values{"mother.temperature": 39})).wait(20 * minute).do("antipyretic").wait(70 * minute)
		hot := b.read(0, 20*minute).Baseline
		r.each("Baseline, bpm", float64(hot), between(160, 180))
		r.each("The mother's pulse, bpm", b.mean("mother.hr", 0, 20*minute), between(100, 125))
		r.each("Fall in her temperature an hour later, °C", 39-b.at("mother.thermometer", 80*minute), near(1, 0.3))
		r.each("Fall in the baseline an hour later, bpm",
			float64(hot-b.read(70*minute, 90*minute).Baseline), between(8, 25))
	},
}, {
	Name: "mother", Title: "A mother short of oxygen", seeds: 3,
	Method: "She has a fit. She breathes poorly, with and without a mask. She is anaemic.",
	run: func(seed uint64, r *Result) {
		b := start(seed, awake).wait(15 * minute).do("seizure").wait(25 * minute)
		r.each("Fit: her lowest saturation, %", b.lowest("mother.spo2", 0, b.time()), between(20, 70))
		r.each("Fit: lowest fetal heart rate, bpm", b.lowest("fetus.hr", 15*minute, 20*minute), between(50, 90))
		r.each("Fit: heart rate from 15 min later, bpm", b.mean("fetus.hr", 30*minute, b.time()), between(125, 160))

		b = start(seed, values{"mother.breathing": 0.6}).wait(10 * minute).do("oxygen").wait(10 * minute)
		r.each("`mother.breathing` 0.6: her saturation, %", b.at("mother.spo2", 10*minute), near(90, 4))
		r.each("With a mask, %", b.last("mother.spo2"), between(98, 100))

		saturation := func(haemoglobin float64) float64 {
			return start(seed, values{"mother.haemoglobin": haemoglobin}).wait(20*minute).mean("fetus.saturation", 0, 20*minute)
		}
		r.each("Fall in fetal saturation at `mother.haemoglobin` 7, points", saturation(12)-saturation(7), between(2, 10))
	},
}, {
	Name: "sinusoidal", Title: "Fetal anaemia", seeds: 4,
	Method: "An hour at `fetus.haemoglobin` 6. FIGO's sinusoidal pattern is a smooth wave of 5 to 15 bpm and 3 to 5 cycles a minute, without accelerations, for over 30 minutes.",
	run: func(seed uint64, r *Result) {
		b := start(seed, values{"fetus.haemoglobin": 6}).wait(hour)
		a := b.read(0, hour)
		_, seconds := episodes(a, ctg.Sinusoidal)
		r.each("Minutes that the analyser calls sinusoidal", seconds/minute, between(45, 60).from(figo+": over 30"))
		r.each("Cycles a minute", spectralPeak(b)*minute, between(3, 5).from(figo))
		r.each("Height of the wave, bpm", float64(a.Variability), between(5, 15).from(figo))
		r.each("Accelerations", count(a, ctg.Acceleration), exactly(0).from(figo))
		r.picture("A sinusoidal trace", b, 0)
	},
}, {
	Name: "drugs", Title: "Drugs", seeds: 4,
	Method: "Each at its usual dose, against the same labour without it. Pethidine is read from 10 to 40 min (Hill et al. 2003, Zimmer et al. 1988), " +
		"magnesium from 1 to 2 h (Hallak et al. 1999), and atropine from 10 to 40 min. The sizes of the effects of atropine, terbutaline and phenylephrine are not checked against a source.",
	run: func(seed uint64, r *Result) {
		plain := start(seed, awake).wait(4 * hour)
		given := func(drug string, until float64) *bench { return start(seed, awake).do(drug).wait(until) }
		variability := func(b *bench, from, to float64) float64 {
			return float64(b.read(from, to).Variability / plain.read(from, to).Variability)
		}
		baseline := func(b *bench, from, to float64) float64 {
			return float64(b.read(from, to).Baseline - plain.read(from, to).Baseline)
		}
		change := func(b *bench, signal string, from, to float64) float64 {
			return b.mean(signal, from, to) - plain.mean(signal, from, to)
		}
		const from, to = 10 * minute, 40 * minute

		b := given("opioid", 4*hour)
		r.each("Pethidine: share of the variability left",
			variability(b, from, to), between(0.25, 0.65).from("Hill 2003: often reduced"))
		r.each("Pethidine: share of the accelerations left",
			count(b.read(from, to), ctg.Acceleration)/count(plain.read(from, to), ctg.Acceleration), between(0, 0.5).from("Zimmer 1988: 0.4 of the movements"))
		r.each("Pethidine: share of the variability after 3 h", variability(b, 3*hour, 4*hour), between(0.9, 1.1))

		b = given("magnesium", 2*hour)
		r.each("Magnesium: change of baseline, bpm",
			baseline(b, hour, 2*hour), between(-5, -1).from("Hallak 1999: -1.5 to -4.3"))
		r.each("Magnesium: share of the variability left",
			variability(b, hour, 2*hour), between(0.6, 0.9).from("Hallak 1999: reduced"))

		b = given("atropine", to)
		r.each("Atropine: change of baseline, bpm", baseline(b, from, to), between(10, 35))
		r.each("Atropine: share of the variability left", variability(b, from, to), between(0.25, 0.7))

		b = given("tocolysis", 15*minute)
		r.each("Terbutaline: the mother's pulse, bpm", change(b, "mother.hr", 3*minute, 15*minute), between(15, 30))
		r.each("Terbutaline: the fetal heart rate, bpm", change(b, "fetus.hr", 3*minute, 15*minute), near(10, 5))

		b = given("vasopressor", 30*minute)
		r.each("Phenylephrine: systolic pressure in the second minute, mmHg",
			change(b, "mother.systolic", minute, 2*minute), between(10, 30))
		r.each("Phenylephrine: the mother's pulse then, bpm", change(b, "mother.hr", minute, 2*minute), between(-30, -5))
		r.each("Phenylephrine: systolic pressure after 25 min, mmHg",
			change(b, "mother.systolic", 25*minute, 30*minute), near(0, 3))
	},
}}
