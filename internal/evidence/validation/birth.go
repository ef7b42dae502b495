package validation

import "github.com/partus-sim/partus/internal/signal/ctg"

// secondStage is a labour in which the baby has too little rest between pushes.
var secondStage = values{
	"oxytocin.rate": 16, "mother.pushing": 1, "cord.compression": 0.2, "head.compression": 0.5,
	"fetus.initial_base_deficit": 4,
}

// born delivers the baby at once.
func (b *bench) born() *bench { return b.give("deliver", 0).wait(1) }

var birthTrials = []Trial{{
	Name: "gases", Title: "Cord gases in acidaemia", seeds: 4,
	Method: "She pushes, on oxytocin and with a squeezed cord, and the baby is born when its pH reaches 7.05. " +
		"The targets lie around the medians of 18 CTU-UHB records with a cord artery pH of 7.00 to 7.09.",
	run: func(seed uint64, r *Result) {
		b := start(seed, secondStage).wait(minute)
		for b.last("fetus.ph") > 7.05 && b.time() < 2*hour {
			b.wait(10)
		}
		b.born()
		r.each("Time until then, min", b.time()/minute, between(15, 75))
		r.pooled("pCO2, mmHg", b.reported("birth.pco2").Value, near(73, 7).from(ctuUHB+": 73"))
		r.pooled("Base deficit, mmol/l", b.reported("birth.base_deficit").Value, near(8.1, 2).from(ctuUHB+": 8.1"))
		r.each("Apgar at 1 min", b.reported("birth.apgar_1").Value, between(6, 8).from(ctuUHB+": 8"))
	},
}, {
	Name: "apgar", Title: "Apgar scores", seeds: 2,
	Method: "Each baby is born after ten minutes of labour, unless a row says otherwise.",
	run: func(seed uint64, r *Result) {
		first := func(b *bench) float64 { return b.born().reported("birth.apgar_1").Value }
		after := func(set values) *bench { return start(seed, set).wait(10 * minute) }
		r.each("Healthy, at 1 min", first(after(nil)), between(8, 9))
		r.each("Haemoglobin 4 g/dl, at 1 min", first(after(values{"fetus.haemoglobin": 4})), between(1, 4))
		r.each("Haemoglobin 7 g/dl, at 1 min", first(after(values{"fetus.haemoglobin": 7})), between(4, 7))
		r.each("26 weeks, at 1 min", first(after(values{"fetus.gestation": 26})), between(4, 7))
		b := start(seed, calm).set("cord.occlusion", 1).wait(15*minute).set("cord.occlusion", 0).wait(30 * minute)
		r.each("Half an hour after 15 min of cord occlusion, at 1 min", first(b), between(2, 6))
	},
}, {
	Name: "results", Title: "Scalp tests and birth", seeds: 4,
	Method: "A healthy fetus in quiet sleep, an acidotic one, and one born after 20 minutes of cord occlusion. " +
		"A scalp pH under 7.21 or a lactate over 4.8 mmol/l calls for action; a cord pH under 7.05 with a base deficit over 12 is a metabolic acidaemia.",
	run: func(seed uint64, r *Result) {
		examine := func(deficit float64) (*bench, float64) {
			b := start(seed, values{"fetus.sleep": quiet, "fetus.initial_base_deficit": deficit}).wait(10 * minute).do("scalp_stimulation").wait(2 * minute)
			answer := count(b.read(10*minute, 11*minute), ctg.Acceleration)
			return b.do("scalp_sample", "deliver").wait(15 * minute), answer
		}
		b, answer := examine(2)
		r.each("Healthy: accelerations after stimulation", answer, exactly(1))
		r.each("Wait for the sample's result, min", b.reported("scalp.ph").time/minute-12, exactly(8))
		r.each("Healthy: scalp pH",
			b.reported("scalp.ph").Value, near(7.33, 0.05).from("Am J Obstet Gynecol 155:66: 7.33"))
		r.each("Wait for the birth, min", b.reported("birth.apgar_5").time/minute-12, exactly(15))
		r.each("Healthy: estimated Apgar at 5 min", b.reported("birth.apgar_5").Value, between(9, 10))

		b, answer = examine(13)
		r.each("Acidotic: accelerations after stimulation", answer, exactly(0))
		r.each("Acidotic: scalp pH", b.reported("scalp.ph").Value, between(7.05, 7.2))
		r.each("Acidotic: scalp lactate, mmol/l", b.reported("scalp.lactate").Value, between(4.8, 12))

		b = start(seed, nil).wait(minute).set("cord.occlusion", 1).give("deliver", 20*minute).wait(20 * minute)
		r.each("Occluded: cord artery pH", b.reported("birth.arterial_ph").Value, between(6.7, 7.05))
		r.each("Occluded: base deficit, mmol/l", b.reported("birth.base_deficit").Value, between(12, 20))
		r.each("Occluded: vein pH less artery pH",
			b.reported("birth.venous_ph").Value-b.reported("birth.arterial_ph").Value, between(0.15, 0.5))
		r.each("Occluded: estimated Apgar at 1 min", b.reported("birth.apgar_1").Value, between(0, 3))
	},
}}
