package validation

import "github.com/partus-sim/partus/internal/signal/ctg"

// clockwork makes contractions regular, so that their rate can be read from one interval.
var clockwork = values{"uterus.irregularity": 0, "monitor.toco": catheter}

var treatmentTrials = []Trial{{
	Name: "oxytocin", Title: "Oxytocin", seeds: 3,
	Method: "An hour's infusion on top of four contractions in ten minutes. Tachysystole ends with the last interval between peaks that is under two minutes. " +
		"In Simpson and James 2008 six or more contractions in ten minutes lowered fetal saturation by 15 points; terbutaline acted in 1.8 ± 0.7 min in Magann et al. 1993. " +
		"The 14 minutes to recover after stopping are not checked against a source.",
	run: func(seed uint64, r *Result) {
		infusion := func(rate float64) *bench { return start(seed, clockwork).set("oxytocin.rate", rate).wait(hour) }
		contractions := func(b *bench) float64 { return float64(b.read(30*minute, hour).Contractions) }
		none, low, high := infusion(0), infusion(4), infusion(20)
		r.each("Contractions in 10 min at 4 mU/min", contractions(low), between(4.3, 5))
		r.each("Contractions in 10 min at 20 mU/min", contractions(high), between(6, 8))
		r.each("Fall in saturation at 20 mU/min, points",
			none.mean("fetus.saturation", 50*minute, hour)-high.mean("fetus.saturation", 50*minute, hour), between(8, 18).from("Simpson and James 2008: 15"))
		r.each("Fall in pH at 20 mU/min", none.last("fetus.ph")-high.last("fetus.ph"), between(0.05, 0.16))
		crowded := start(seed, clockwork.with(values{"uterus.rate": 7})).wait(hour)
		r.each("Fall in pH from 7 contractions in 10 min alone, no stronger than before",
			none.last("fetus.ph")-crowded.last("fetus.ph"), between(0.02, 0.1))

		high.do("stop_oxytocin").wait(40 * minute)
		r.each("Tachysystole ends after stopping, min", tachysystoleEnds(high, hour), near(14, 3))
		r.each("Rise in pH 40 min after stopping", high.last("fetus.ph")-high.at("fetus.ph", hour), between(0.02, 0.12))
		r.each("Tachysystole ends after stopping, fluid and turning her, min",
			tachysystoleEnds(infusion(20).do("stop_oxytocin", "fluid_bolus", "left_lateral").wait(20*minute), hour), between(4, 11))
		rescued := infusion(20).do("tocolysis").wait(15 * minute)
		r.each("Tachysystole ends after tocolysis, min",
			tachysystoleEnds(rescued, hour), between(0, 3).from("Magann 1993: 1.8 ± 0.7"))
		r.picture("Tachysystole at 20 mU/min, and terbutaline at 1 h", rescued, 45*minute)
	},
}, {
	Name: "hypotension", Title: "Maternal hypotension", seeds: 4,
	Method: "Each cause begins after 15 minutes of a healthy labour. It is left alone, or treated once her systolic pressure has been under 90 mmHg for two minutes.",
	run: func(seed uint64, r *Result) {
		const onset = 15 * minute
		for _, c := range []struct {
			what  string
			cause func(*bench)
			cure  func(*bench)
		}{
			{"Supine", func(b *bench) { b.do("supine") }, func(b *bench) { b.do("left_lateral") }},
			{"Supine with an epidural", func(b *bench) { b.do("epidural", "supine") }, func(b *bench) { b.do("left_lateral", "fluid_bolus", "vasopressor") }},
			{"Bleeding 190 ml/min", func(b *bench) { b.set("mother.bleeding", 190) }, func(b *bench) { b.set("mother.bleeding", 0).give("fluid_bolus", 1500).do("vasopressor") }},
		} {
			left := start(seed, nil).wait(onset)
			c.cause(left)
			left.wait(15 * minute)
			r.each(c.what+": lowest systolic pressure, mmHg",
				left.lowest("mother.systolic", onset, left.time()), between(55, 88))
			r.each(c.what+": share of uterine flow left",
				left.mean("uterus.flow", left.time()-5*minute, left.time())/left.mean("uterus.flow", 0, onset), between(0.2, 0.7))
			r.each(c.what+": prolonged decelerations", count(left.read(onset, left.time()), ctg.Prolonged), between(1, 3))

			treated := start(seed, nil).wait(onset)
			c.cause(treated)
			noticed := min(left.until("mother.systolic", onset, under(90)), 15*minute) + 2*minute
			c.cure(treated.wait(noticed))
			treated.wait(15 * minute)
			from, to := onset+noticed+5*minute, treated.time()
			r.each(c.what+", treated: systolic pressure from 5 min on, mmHg",
				treated.mean("mother.systolic", from, to), between(98, 135))
			r.each(c.what+", treated: heart rate from 5 min on, bpm",
				treated.mean("fetus.hr", from, to), between(120, 160))
			r.picture("She lies on her back at 15 min, and is turned a few minutes later", treated, 3*minute)
		}
		lowest := func(b *bench) float64 { return b.wait(20*minute).lowest("mother.systolic", 0, 20*minute) }
		r.each("A usual epidural, upright: lowest systolic pressure, mmHg", lowest(start(seed, nil).do("epidural")), between(98, 115))
	},
}, {
	Name: "saturation", Title: "Position, fluid and oxygen", seeds: 2,
	Method: "The change in fetal saturation, in points, against the same labour untreated. The targets are from Simpson and James 2005, with a margin of this project's own.",
	run: func(seed uint64, r *Result) {
		saturation := func(b *bench) float64 { return b.wait(20*minute).mean("fetus.saturation", 10*minute, 20*minute) }
		untreated := saturation(start(seed, nil))
		r.each("Oxygen, from 5 to 15 min",
			start(seed, nil).do("oxygen").wait(15*minute).mean("fetus.saturation", 5*minute, 15*minute)-untreated, near(8.7, 4).from(simpson))
		r.each("500 ml of fluid",
			saturation(start(seed, nil).give("fluid_bolus", 500))-untreated, near(3.7, 2.5).from(simpson))
		r.each("1000 ml of fluid",
			saturation(start(seed, nil).give("fluid_bolus", 1000))-untreated, near(5.2, 2.5).from(simpson))
		mild := values{"mother.caval_compression": 0.4}
		r.each("Left side against supine, at `mother.caval_compression` 0.4",
			saturation(start(seed, mild).do("left_lateral"))-saturation(start(seed, mild).do("supine")), near(10.8, 4).from(simpson))
	},
}, {
	Name: "relief", Title: "Right and wrong treatment", seeds: 3,
	Method: "Each problem is treated in the right way and in a wrong one. Oxygen left the cord pH unchanged in the trials pooled by Raghuraman et al. 2021.",
	run: func(seed uint64, r *Result) {
		prolapse := func(action string) *bench {
			return start(seed, nil).wait(10*minute).set("cord.prolapse", 1).wait(3 * minute).do(action).wait(17 * minute)
		}
		relaxed, lifted := prolapse("tocolysis"), prolapse("elevate_presenting_part")
		r.each("Prolapse, tocolysis: heart rate, bpm", relaxed.mean("fetus.hr", 18*minute, 30*minute), between(50, 100))
		r.each("Prolapse, tocolysis: pH at 20 min", relaxed.last("fetus.ph"), between(6.75, 7.1))
		r.each("Prolapse, presenting part lifted: heart rate, bpm",
			lifted.mean("fetus.hr", 18*minute, 30*minute), between(115, 165))
		r.each("Prolapse, presenting part lifted: pH at 20 min", lifted.last("fetus.ph"), between(7.2, 7.32))

		gained := prolapse("atropine").last("fetus.ph") - prolapse("examine").last("fetus.ph")
		r.each("Prolapse, atropine: pH at 20 min, less that untreated", gained, near(0, 0.02))

		tachysystole := func(action string) *bench {
			return start(seed, values{"oxytocin.rate": 30}).wait(30 * minute).do(action).wait(30 * minute)
		}
		masked, stopped := tachysystole("oxygen"), tachysystole("stop_oxytocin")
		r.each("Tachysystole, oxygen: contractions in 10 min",
			float64(masked.read(45*minute, hour).Contractions), between(6, 9))
		ignored := start(seed, values{"oxytocin.rate": 30}).wait(hour).last("fetus.ph")
		r.each("Tachysystole: pH after 30 min of oxygen, less that untreated",
			masked.last("fetus.ph")-ignored, near(0, 0.02).from(raghuraman))
		r.each("Tachysystole: pH 30 min after stopping the oxytocin, less that untreated",
			stopped.last("fetus.ph")-ignored, between(0.04, 0.2))

		failing := func() *bench { return start(seed, values{"placenta.function": 0.5}).wait(30 * minute) }
		r.each("Poor placenta: pH after 40 min of oxygen, less that without",
			failing().do("oxygen").wait(40*minute).last("fetus.ph")-failing().wait(40*minute).last("fetus.ph"), near(0, 0.02).from(raghuraman))

		squeezed := func() *bench { return start(seed, values{"cord.compression": 0.6}) }
		loss := func(b *bench) float64 { return lost(b.wait(hour).read(30*minute, hour)) }
		untreated := loss(squeezed())
		r.each("Cord compression, amnioinfusion: share of the decelerations' area left",
			loss(squeezed().do("amnioinfusion"))/untreated, between(0, 0.5))
		r.each("Cord compression, fluid bolus: share of the area left",
			loss(squeezed().do("fluid_bolus"))/untreated, between(0.7, 1.1))
	},
}, {
	Name: "pushing", Title: "The second stage", seeds: 3,
	Method: "An hour of pushing. Base deficit is said to rise by about 1 mmol/l an hour in a normal second stage, on weak evidence.",
	run: func(seed uint64, r *Result) {
		b := start(seed, nil).do("push").wait(hour)
		r.each("Rise in base deficit, mmol/l",
			b.last("fetus.base_deficit")-b.at("fetus.base_deficit", 1), between(0.7, 3))
		r.each("Decelerations for each contraction", perContraction(b.read(0, hour), ctg.Deceleration), between(0.6, 1.2))
		b.do("stop_pushing").wait(20 * minute)
		r.each("Decelerations for each contraction once she stops",
			perContraction(b.read(65*minute, b.time()), ctg.Deceleration), between(0, 0.35))
	},
}}

// tachysystoleEnds is how many minutes after a moment the last crowded contraction peaks.
func tachysystoleEnds(b *bench, from float64) float64 {
	end, contractions := from, events(b.read(0, b.time()), ctg.Contraction)
	for i := 1; i < len(contractions); i++ {
		if peak := contractions[i].Peak; peak-contractions[i-1].Peak < 2*minute {
			end = max(end, peak)
		}
	}
	return (end - from) / minute
}
