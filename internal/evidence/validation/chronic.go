package validation

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

var chronicTrials = []Trial{{
	Name: "chronic", Title: "Chronic hypoxia", seeds: 4,
	Method: "A growth-restricted baby whose placenta has long been at 0.45, for an hour and a half of weak contractions, " +
		"and for an hour of established labour.",
	run: func(seed uint64, r *Result) {
		small := values{"placenta.function": 0.45, "fetus.growth_restriction": 1, "fetus.initial_base_deficit": 8}
		b := start(seed, small.with(values{"uterus.rate": 2.5, "uterus.strength": 30})).wait(90 * minute)
		for from := 0.0; from < b.time(); from += 30 * minute {
			a := b.read(from, from+30*minute)
			r.each("Baseline in each half-hour, bpm", float64(a.Baseline), between(140, 170))
			r.each("Variability in each half-hour, bpm", float64(a.Variability), between(1, 4.5))
		}
		whole := b.read(0, b.time())
		r.each("Accelerations", count(whole, ctg.Acceleration), exactly(0))
		r.each("Fall after a contraction, bpm", meanFall(b, whole), between(5, 18))
		r.each("pH at the end", b.last("fetus.ph"), between(7.1, 7.25))
		r.each("pH after an hour of established labour", start(seed, small).wait(hour).last("fetus.ph"), between(6.8, 7.1))
		r.picture("A flat trace with shallow decelerations", b, hour)
	},
}, {
	Name: "preterm", Title: "Preterm accelerations", seeds: 4,
	Method: "The rise of the heart rate with each movement, without other variability, in an hour before labour. " +
		"Its length is the time spent above a quarter of its height.",
	run: func(seed uint64, r *Result) {
		rises := func(weeks float64) (height, seconds float64) {
			set := noiseless.with(calm).with(values{"fetus.gestation": weeks, "fetus.movements": 28})
			return meanRise(start(seed, set).wait(hour))
		}
		height, seconds := rises(26)
		r.each("At 26 weeks: height, bpm", height, near(10, 3).from("NICHD 2008: 10"))
		r.each("At 26 weeks: length, s", seconds, between(10, 25).from("NICHD 2008: 10 or more"))
		height, seconds = rises(40)
		r.each("At term: height, bpm", height, between(15, 28).from("NICHD 2008: 15 or more"))
		r.each("At term: length, s", seconds, between(25, 60).from("NICHD 2008: 15 to 120"))
	},
}}

// meanRise measures what movements do to an otherwise steady heart rate.
func meanRise(b *bench) (height, seconds float64) {
	rate, moving := b.whole("fetus.hr"), b.whole("fetus.movement")
	rest, rises := rate[0], 0.0
	for i := 1; i < len(rate); i++ {
		if moving[i] == 0 || moving[i-1] > 0 {
			continue
		}
		end := i
		for end < len(rate) && moving[end] > 0 {
			end++
		}
		peak := slices.Max(rate[i:end]) - rest
		height, rises = height+peak, rises+1
		for _, x := range rate[i:end] {
			seconds += oneIf(x > rest+peak/4) * model.TickSeconds
		}
	}
	return height / rises, seconds / rises
}
