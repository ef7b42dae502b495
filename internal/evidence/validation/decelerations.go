package validation

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

var decelerationTrials = []Trial{{
	Name: "early", Title: "Head compression", seeds: 5,
	Method: "An hour of `head.compression`, with contractions of 49 mmHg and 64 s. Those, and the targets, are from van der Hout 2010, table E.1.",
	run: func(seed uint64, r *Result) {
		labour := values{"uterus.strength": 49, "uterus.duration": 64, "monitor.toco": catheter}
		unsqueezed := start(seed, labour).wait(hour).last("fetus.ph")
		for _, squeeze := range []float64{0.6, 1} {
			b := start(seed, labour.with(values{"head.compression": squeeze})).wait(hour)
			a, at := b.read(0, hour), fmt.Sprintf("At %g: ", squeeze)
			early := events(a, ctg.Early)
			r.each(at+"early decelerations for each contraction", perContraction(a, ctg.Early), between(0.5, 1.05))
			r.pooled(at+"delay after the contraction begins, s",
				average(early, func(e ctg.Event) float64 { return e.Start - b.onset(e.Peak) }), near(9, 8).from(vanDerHout))
			r.pooled(at+"depth, bpm", average(early, depth), near(24, 9).from(vanDerHout))
			r.pooled(at+"length, s", average(early, length), near(60, 15).from(vanDerHout))
			r.each(at+"pH at the end, less that without compression", b.last("fetus.ph")-unsqueezed, near(0, 0.02))
			r.picture("Early decelerations", b, 30*minute)
		}
	},
}, {
	Name: "late", Title: "Placental insufficiency", seeds: 6,
	Method: "Two hours at `placenta.function` 0.5, with four contractions in ten minutes.",
	run: func(seed uint64, r *Result) {
		b := start(seed, values{"placenta.function": 0.5}).wait(2 * hour)
		whole, first, last := b.read(0, 2*hour), b.read(0, 30*minute), b.read(90*minute, 2*hour)
		deep := slices.DeleteFunc(events(whole, ctg.Late), func(e ctg.Event) bool { return e.Depth < 10 })
		r.each("Lowest baseline, bpm", slices.Min(withoutGaps(whole.BaselineTrace)), between(110, 160))
		r.each("Late decelerations of 10 bpm or more for each contraction",
			float64(len(deep))/count(whole, ctg.Contraction), between(0.6, 1.05))
		r.each("Their mean depth, bpm", average(deep, depth), between(15, 40))
		r.pooled("Their depth in the last half-hour over that in the second",
			average(events(last, ctg.Late), depth)/average(events(b.read(30*minute, hour), ctg.Late), depth), between(0.4, 0.85))
		r.pooled("Accelerations in the first half-hour", count(first, ctg.Acceleration), between(2, 8))
		r.each("Accelerations in the last half-hour", count(last, ctg.Acceleration), exactly(0))
		r.each("Rise of the baseline, first half-hour to last, bpm",
			float64(last.Baseline-first.Baseline), between(15, 35))
		r.each("Variability in the last half-hour over that in the first",
			float64(last.Variability/first.Variability), between(0.1, 0.6))
		r.each("pH at 30 min", b.at("fetus.ph", 30*minute), between(7.22, 7.32))
		r.each("pH at 2 h", b.last("fetus.ph"), between(7.05, 7.199))
		r.picture("Late decelerations on a raised baseline, as variability fades", b, 80*minute)
	},
}, {
	Name: "reserve", Title: "Shrinking reserve", seeds: 4,
	Method: "Half an hour at rest and half an hour of labour, in quiet sleep. At rest the published model has a standing bradycardia: 118 bpm at half its diffusion and 89 at 35 %.",
	run: func(seed uint64, r *Result) {
		fall := func(set values) float64 {
			b := start(seed, set.with(values{"fetus.sleep": quiet})).wait(30 * minute)
			return meanFall(b, b.read(0, b.time()))
		}
		for _, function := range []float64{0.5, 0.35} {
			b := start(seed, values{"placenta.function": function, "uterus.rate": 0}).wait(30 * minute)
			r.each("Baseline at rest, with `placenta.function` 0.5 or 0.35, bpm",
				float64(b.read(0, b.time()).Baseline), between(125, 175))
		}
		b := start(seed, nil).wait(10*minute).set("placenta.function", 0.45).wait(15 * minute)
		r.each("Late decelerations in the 15 min after a sudden fall to 0.45",
			count(b.read(10*minute, b.time()), ctg.Late), between(3, 7))
		healthy, fair, poor := fall(nil), fall(values{"placenta.function": 0.7}), fall(values{"placenta.function": 0.5})
		r.each("Fall after a contraction at function 0.7, less that at 1, bpm", fair-healthy, between(3, 20))
		r.each("Fall at function 0.5, less that at 0.7, bpm", poor-fair, between(3, 20))
		r.each("Fall at `fetus.growth_restriction` 1, less that of a healthy fetus, bpm",
			fall(values{"fetus.growth_restriction": 1})-healthy, between(10, 30))
	},
}, {
	Name: "variable", Title: "Cord compression", seeds: 5,
	Method: "An hour of `cord.compression` 0.6. A shoulder is a rise of 8 bpm or more within 25 s of the deceleration. " +
		"A W climbs back by 15 bpm between two troughs; of the rest, a U spends over half its length in the lowest third of its depth, and a V does not.",
	run: func(seed uint64, r *Result) {
		b := start(seed, values{"cord.compression": 0.6}).wait(hour)
		a, rate := b.read(0, hour), smoothed(b.whole("fetus.hr"), 5)
		variable := events(a, ctg.Variable)
		r.each("Variable decelerations for each contraction", perContraction(a, ctg.Variable), between(0.6, 1.2))
		r.each("Mean nadir, bpm", average(variable, func(e ctg.Event) float64 { return e.Nadir }), between(70, 100))
		shoulder := func(e ctg.Event, from float64) float64 {
			return oneIf(slices.Max(rate.Between(from-1, from+25)) >= e.Nadir+e.Depth+8)
		}
		r.each("Share with a shoulder before",
			average(variable, func(e ctg.Event) float64 { return shoulder(e, e.Start-24) }), between(0.5, 1))
		after := average(variable, func(e ctg.Event) float64 { return shoulder(e, e.End) })
		r.each("Share with a shoulder after", after, between(0.3, 1))
		r.pooled("The same, over all seeds", after, between(0.3, 0.5))
		for _, letter := range []string{"U", "V", "W"} {
			r.pooled("Share shaped like a "+letter,
				average(variable, func(e ctg.Event) float64 { return oneIf(shape(rate, e) == letter) }), between(0.1, 0.8))
		}
		r.each("Difference between the two most alike, bpm RMS", closestPair(rate, variable), between(3, 15))
		r.picture("Variable decelerations with shoulders", b, 0)
	},
}, {
	Name: "troughs", Title: "Deep decelerations beside real ones", seeds: 10,
	Method: "Falls of 40 bpm or more in 45 minutes of `cord.compression` 0.85, and in as long a second stage with 0.2, " +
		"with the uneven contractions of the library's cases. " +
		"Each target is the middle half of the CTU-UHB recordings that have four such falls or more, as measured by " +
		"`PARTUS_DATA=DIR go test ./internal/evidence/validation -run RealTroughs -v`.",
	run: func(seed uint64, r *Result) {
		for _, set := range []values{secondStage.with(values{"oxytocin.rate": 8}), {"cord.compression": 0.85}} {
			b := start(seed, set.with(values{"uterus.duration": 75, "uterus.irregularity": 1.6})).wait(45 * minute)
			if measured := measureTroughs(b.whole("fhr")); measured != nil {
				for _, what := range []string{medianNadir, medianDepth, nadirChange} {
					r.pooled(what, measured[what], realTroughs[what].from(ctuUHB))
				}
			}
			r.picture("Pushing, with a squeezed cord", b, 0)
		}
	},
}, {
	Name: "mixed", Title: "Mixed decelerations", seeds: 4,
	Method: "Half an hour of `cord.compression` 0.5, with and without `placenta.function` 0.5: a variable deceleration with a late recovery.",
	run: func(seed uint64, r *Result) {
		cord := values{"cord.compression": 0.5}
		alone, mixed := start(seed, cord).wait(30*minute), start(seed, cord.with(values{"placenta.function": 0.5})).wait(30*minute)
		lengthOf := func(b *bench) float64 { return average(events(b.read(0, b.time()), ctg.Deceleration), length) }
		r.pooled("How much longer a deceleration lasts, s", lengthOf(mixed)-lengthOf(alone), between(10, 45))
	},
}}

// onset is when the uterus began the contraction that was under way at a moment.
func (b *bench) onset(t float64) float64 {
	pressure := b.signal("uterus.pressure", t-2*minute, t)
	tone, i := slices.Min(pressure), len(pressure)-1
	for pressure[i] > tone+0.1 {
		i--
	}
	return t - pressure[i:].Seconds()
}

// meanFall is how far the heart rate falls, on average, from a contraction's start to the 90 s after its peak.
func meanFall(b *bench, a *ctg.Analysis) float64 {
	rate := smoothed(b.whole("fetus.hr"), 15)
	return average(events(a, ctg.Contraction), func(e ctg.Event) float64 {
		return rate[int(e.Start*trace.Hz)] - slices.Min(rate.Between(e.Peak-1, e.Peak+90))
	})
}

func shape(rate trace.Signal, e ctg.Event) string {
	dip := rate.Between(e.Start, e.End)
	floor, low := slices.Min(dip)+e.Depth/3, 0
	for i, x := range dip {
		if x-max(slices.Min(dip[:i+1]), slices.Min(dip[i:])) >= 15 {
			return "W"
		}
		if x < floor {
			low++
		}
	}
	if 2*low > len(dip) {
		return "U"
	}
	return "V"
}

// closestPair compares the first minute of every deceleration with that of every other.
func closestPair(rate trace.Signal, decelerations []ctg.Event) float64 {
	closest := math.Inf(1)
	for i, one := range decelerations {
		for _, other := range decelerations[:i] {
			a, b := rate.Between(one.Start, one.Start+minute), rate.Between(other.Start, other.Start+minute)
			if len(a) == len(b) {
				closest = min(closest, floats.Distance(a, b, 2)/math.Sqrt(float64(len(a))))
			}
		}
	}
	return closest
}
