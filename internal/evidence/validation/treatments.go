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
		r.each("Contractions in 10 min at 20 mU/min", contractions(high), atLeast(6))
		r.each("Fall in saturation at 20 mU/min, points", none.mean("fetus.saturation", 50*minute, hour)-high.mean("fetus.saturation", 50*minute, hour), between(8, 18))
		r.each("Fall in pH at 20 mU/min", none.last("fetus.ph")-high.last("fetus.ph"), atLeast(0.05))
		crowded := start(seed, clockwork.with(values{"uterus.rate": 7})).wait(hour)
		r.each("Fall in pH from 7 contractions in 10 min alone, no stronger than before", none.last("fetus.ph")-crowded.last("fetus.ph"), atLeast(0.02))

		high.do("stop_oxytocin").wait(40 * minute)
		r.each("Tachysystole ends after stopping, min", tachysystoleEnds(high, hour), near(14, 3))
		r.each("Rise in pH 40 min after stopping", high.last("fetus.ph")-high.at("fetus.ph", hour), atLeast(0.02))
		r.each("Tachysystole ends after stopping, fluid and turning her, min", tachysystoleEnds(infusion(20).do("stop_oxytocin", "fluid_bolus", "left_lateral").wait(20*minute), hour), between(4, 11))
		rescued := infusion(20).do("tocolysis").wait(15 * minute)
		r.each("Tachysystole ends after tocolysis, min", tachysystoleEnds(rescued, hour), atMost(3))
		r.picture("Tachysystole at 20 mU/min, and terbutaline at 1 h", rescued, 45*minute)
	},
}, {
	Name: "hypotension", Title: "Maternal hypotension", seeds: 4,
	Method: "Each cause begins after 15 minutes of a healthy labour. It is left alone, or treated once her systolic pressure has been under 90 mmHg for two minutes. " +
		"The targets are this project's own.",
	run: func(seed uint64, r *Result) {
		const onset = 15 * minute
		for _, c := range []struct {
			what  string
			cause func(*bench)
			cure  func(*bench)
		}{
			{"Supine", func(b *bench) { b.do("supine") }, func(b *bench) { b.do("left_lateral") }},
			{"Epidural", func(b *bench) { b.do("epidural") }, func(b *bench) { b.do("left_lateral", "fluid_bolus", "vasopressor") }},
			{"Bleeding 250 ml/min", func(b *bench) { b.set("mother.bleeding", 250) }, func(b *bench) { b.set("mother.bleeding", 0).give("fluid_bolus", 1500).do("vasopressor") }},
		} {
			left := start(seed, nil).wait(onset)
			c.cause(left)
			left.wait(15 * minute)
			r.each(c.what+": lowest systolic pressure, mmHg", left.lowest("mother.systolic", onset, left.time()), atMost(88))
			r.each(c.what+": share of uterine flow left", left.mean("uterus.flow", left.time()-5*minute, left.time())/left.mean("uterus.flow", 0, onset), atMost(0.7))
			r.each(c.what+": prolonged decelerations", count(left.read(onset, left.time()), ctg.Prolonged), atLeast(1))

			treated := start(seed, nil).wait(onset)
			c.cause(treated)
			noticed := min(left.until("mother.systolic", onset, atMost(90)), 15*minute) + 2*minute
			c.cure(treated.wait(noticed))
			treated.wait(15 * minute)
			from, to := onset+noticed+5*minute, treated.time()
			r.each(c.what+", treated: systolic pressure from 5 min on, mmHg", treated.mean("mother.systolic", from, to), atLeast(98))
			r.each(c.what+", treated: heart rate from 5 min on, bpm", treated.mean("fetus.hr", from, to), between(120, 160))
			r.picture("She lies on her back at 15 min, and is turned a few minutes later", treated, 3*minute)
		}
		both := func(ml float64) float64 {
			return start(seed, nil).give("epidural", ml).do("supine").wait(20*minute).lowest("mother.systolic", 0, 20*minute)
		}
		r.each("Supine with an epidural: lowest systolic pressure, mmHg", both(15), between(55, 75))
		r.each("Supine with the largest dose: lowest systolic pressure, mmHg", both(30), atLeast(50))
	},
}, {
	Name: "saturation", Title: "Position, fluid and oxygen", seeds: 2,
	Method: "The change in fetal saturation, in points, against the same labour untreated. The targets are from Simpson and James 2005, with a margin of this project's own.",
	run: func(seed uint64, r *Result) {
		saturation := func(b *bench) float64 { return b.wait(20*minute).mean("fetus.saturation", 10*minute, 20*minute) }
		untreated := saturation(start(seed, nil))
		r.each("Oxygen, from 5 to 15 min", start(seed, nil).do("oxygen").wait(15*minute).mean("fetus.saturation", 5*minute, 15*minute)-untreated, near(8.7, 4))
		r.each("500 ml of fluid", saturation(start(seed, nil).give("fluid_bolus", 500))-untreated, near(3.7, 2.5))
		r.each("1000 ml of fluid", saturation(start(seed, nil).give("fluid_bolus", 1000))-untreated, near(5.2, 2.5))
		mild := values{"mother.caval_compression": 0.4}
		r.each("Left side against supine, at `mother.caval_compression` 0.4", saturation(start(seed, mild).do("left_lateral"))-saturation(start(seed, mild).do("supine")), near(10.8, 4))
	},
}, {
	Name: "relief", Title: "Right and wrong treatment", seeds: 3,
	Method: "Each problem is treated in the right way and in a wrong one. Oxygen left the cord pH unchanged in the trials pooled by Raghuraman et al. 2021. The other targets are this project's own.",
	run: func(seed uint64, r *Result) {
		prolapse := func(action string) *bench {
			return start(seed, nil).wait(10*minute).set("cord.prolapse", 1).wait(3 * minute).do(action).wait(17 * minute)
		}
		relaxed, lifted := prolapse("tocolysis"), prolapse("elevate_presenting_part")
		r.each("Prolapse, tocolysis: heart rate, bpm", relaxed.mean("fetus.hr", 18*minute, 30*minute), atMost(100))
		r.each("Prolapse, tocolysis: pH at 20 min", relaxed.last("fetus.ph"), atMost(7.1))
		r.each("Prolapse, presenting part lifted: heart rate, bpm", lifted.mean("fetus.hr", 18*minute, 30*minute), atLeast(115))
		r.each("Prolapse, presenting part lifted: pH at 20 min", lifted.last("fetus.ph"), atLeast(7.2))

		tachysystole := func(action string) *bench {
			return start(seed, values{"oxytocin.rate": 30}).wait(30 * minute).do(action).wait(30 * minute)
		}
		masked, stopped := tachysystole("oxygen"), tachysystole("stop_oxytocin")
		r.each("Tachysystole, oxygen: contractions in 10 min", float64(masked.read(45*minute, hour).Contractions), atLeast(6))
		ignored := start(seed, values{"oxytocin.rate": 30}).wait(hour).last("fetus.ph")
		r.each("Tachysystole: pH after 30 min of oxygen, less that untreated", masked.last("fetus.ph")-ignored, near(0, 0.02))
		r.each("Tachysystole: pH 30 min after stopping the oxytocin, less that untreated", stopped.last("fetus.ph")-ignored, atLeast(0.04))

		failing := func() *bench { return start(seed, values{"placenta.function": 0.5}).wait(30 * minute) }
		r.each("Poor placenta: pH after 40 min of oxygen, less that without", failing().do("oxygen").wait(40*minute).last("fetus.ph")-failing().wait(40*minute).last("fetus.ph"), near(0, 0.02))

		squeezed := func() *bench { return start(seed, values{"cord.compression": 0.6}) }
		loss := func(b *bench) float64 { return lost(b.wait(hour).read(30*minute, hour)) }
		untreated := loss(squeezed())
		r.each("Cord compression, amnioinfusion: share of the decelerations' area left", loss(squeezed().do("amnioinfusion"))/untreated, atMost(0.5))
		r.each("Cord compression, fluid bolus: share of the area left", loss(squeezed().do("fluid_bolus"))/untreated, atLeast(0.7))
	},
}, {
	Name: "pushing", Title: "The second stage", seeds: 3,
	Method: "An hour of pushing. Base deficit is said to rise by about 1 mmol/l an hour in a normal second stage, on weak evidence.",
	run: func(seed uint64, r *Result) {
		b := start(seed, nil).do("push").wait(hour)
		r.each("Rise in base deficit, mmol/l", b.last("fetus.base_deficit")-b.at("fetus.base_deficit", 1), between(0.7, 3))
		r.each("Decelerations for each contraction", perContraction(b.read(0, hour), ctg.Deceleration), atLeast(0.6))
		b.do("stop_pushing").wait(20 * minute)
		r.each("Decelerations for each contraction once she stops", perContraction(b.read(65*minute, b.time()), ctg.Deceleration), atMost(0.35))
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
