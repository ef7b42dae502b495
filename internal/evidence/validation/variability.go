package validation

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/spectrum"
)

// electrode is a faultless scalp electrode, which is what the spectra were published for.
var electrode = values{"monitor.fhr": scalp, "monitor.quality": 1}

var variabilityTrials = []Trial{{
	Name: "healthy", Title: "A healthy labour", seeds: 8,
	Method: "Four hours with every parameter at its default, which gives four contractions in ten minutes.",
	run: func(seed uint64, r *Result) {
		b := start(seed, nil).wait(4 * hour)
		a := b.read(0, b.time())
		r.each("Lowest pH", b.lowest("fetus.ph", 0, b.time()), between(7.25, 7.4))
		r.each("Lowest baseline, bpm", slices.Min(withoutGaps(a.BaselineTrace)), between(110, 160).from(figo))
		r.each("Highest baseline, bpm", slices.Max(withoutGaps(a.BaselineTrace)), between(110, 160).from(figo))
		r.each("Accelerations an hour", count(a, ctg.Acceleration)/4, between(4, 25))
		sleeps, _ := episodes(a, ctg.QuietSleep)
		r.each("Spells of quiet sleep that the analyser finds", sleeps, between(2, 5))
		for end := 30 * minute; end <= b.time(); end += 30 * minute {
			r.pooled("Share of half-hours that are FIGO normal",
				oneIf(b.read(end-30*minute, end).FIGO == "normal"), between(0.9, 1))
		}
		r.picture("Active sleep with accelerations, then quiet sleep", b, 25*minute)
	},
}, {
	Name: "settings", Title: "Setting the baseline and the variability", seeds: 4,
	Method: "Half an hour in active sleep. What an author sets should be what the analyser reads; FIGO's normal band is 5 to 25 bpm.",
	run: func(seed uint64, r *Result) {
		read := func(name string, value float64) *ctg.Analysis {
			return start(seed, awake.with(values{name: value})).wait(30*minute).read(0, 30*minute)
		}
		for _, baseline := range []float64{100, 135, 170} {
			r.pooled(fmt.Sprintf("Baseline at `fetus.baseline` %g, bpm", baseline),
				float64(read("fetus.baseline", baseline).Baseline), near(baseline, 4))
		}
		r.each("Variability at `fetus.variability` 0.2, bpm",
			float64(read("fetus.variability", 0.2).Variability), between(1, 5))
		r.each("At 1", float64(read("fetus.variability", 1).Variability), between(10, 25))
		r.each("At 2.5", float64(read("fetus.variability", 2.5).Variability), between(25, 45))
	},
}, {
	Name: "sources", Title: "The three sources of variability", seeds: 8,
	Method: "Each source of Jongen et al. 2017 alone, for 40 minutes without contractions. The bandwidth is four standard deviations of the heart rate, as in that paper, whose noise repeats every 1000 s.",
	run: func(seed uint64, r *Result) {
		for _, c := range []struct {
			source       string
			colour, size float64
		}{
			{"resistance", white, 0.295}, {"resistance", pink, 0.162},
			{"baroreceptor", white, 0.165}, {"baroreceptor", pink, 0.083},
			{"vagal", white, 0.046}, {"vagal", pink, 0.0205},
		} {
			name := "variability." + c.source
			b := start(seed, silent.with(values{name: c.size, name + "_colour": c.colour})).wait(40 * minute)
			rate := b.whole("fetus.hr")
			what := fmt.Sprintf("`%s` %g, %s", name, c.size, []string{"white", "1/f"}[int(c.colour)])
			r.pooled(what+": bandwidth, bpm", 4*stat.StdDev(rate, nil), near(15, 1).from(jongen2017))
			if c.colour == white {
				const period = 1000 * trace.Hz
				r.pooled(what+": spectral peak, Hz", spectralPeak(b), near(0.1, 0.03).from(jongen2017+": near 0.1"))
				r.each(what+": correlation 1000 s apart",
					stat.Correlation(rate[period:], rate[:len(rate)-period], nil), near(0, 0.15))
			}
		}
	},
}, {
	Name: "texture", Title: "Quick falls and slow recoveries", seeds: 4,
	Method: "Twenty minutes without contractions, with one source of variability. In the median CTU-UHB recording the rate rises in 52 to 54 % of the seconds in which it changes, " +
		"because it falls more quickly.",
	run: func(seed uint64, r *Result) {
		alone := func(source values) *bench { return start(seed, silent.with(source)).wait(20 * minute) }
		r.each("Share of seconds in which the rate rises, at `fetus.dips` 300",
			shareRising(alone(values{"fetus.dips": 300})), between(0.51, 0.95))
		r.each("At `likeness.skew` 1",
			shareRising(alone(values{"likeness.size": 3, "likeness.k1": 0.97, "likeness.skew": 1})), between(0.51, 0.7))
		ripple := func(reflex float64) float64 {
			return stat.StdDev(alone(values{"variability.resistance": 0.3, "fetus.baroreflex": reflex}).whole("fetus.hr"), nil)
		}
		r.each("Share of the vessels' noise that still reaches the heart at `fetus.baroreflex` 0.5",
			ripple(0.5)/ripple(1), between(0.3, 0.7))
	},
}, {
	Name: "jagged", Title: "Variability inside decelerations", seeds: 4,
	Method: "Half an hour of `cord.compression` 0.6, less the same run with `fetus.variability` 0, which leaves the variability alone. " +
		"In the clinic it is higher inside a healthy fetus's decelerations; in Jongen et al. 2017 it was not.",
	run: func(seed uint64, r *Result) {
		squeezed := values{"cord.compression": 0.6, "fetus.sleep": active}
		noisy := start(seed, squeezed).wait(30 * minute).whole("fetus.hr")
		plain := start(seed, squeezed.with(values{"fetus.variability": 0})).wait(30 * minute).whole("fetus.hr")
		var inside, outside []float64
		for i := trace.Hz; i < len(plain); i++ {
			step := math.Abs(noisy[i] - plain[i] - (noisy[i-trace.Hz] - plain[i-trace.Hz]))
			if plain[i] < 110 {
				inside = append(inside, step)
			} else if plain[i] > 125 {
				outside = append(outside, step)
			}
		}
		r.each("Change from second to second, inside over outside",
			stat.Mean(inside, nil)/stat.Mean(outside, nil), between(1.2, 5).from(jongen2017+": higher in the clinic"))
	},
}, {
	Name: "sleep", Title: "Sleep states", seeds: 20,
	Method: "Ten minutes of labour in one state, with a scalp electrode. The targets are the means and standard deviations of van Laar 2012, table 7.1.",
	run: func(seed uint64, r *Result) {
		for _, c := range []struct {
			what             string
			weeks, sleep     float64
			lf, hf, lfn, hfn Target
		}{
			{"36.5 weeks, active", 36.5, active, near(429, 410.1), near(21.3, 7.3), near(0.80, 0.08), near(0.07, 0.03)},
			{"36.5 weeks, quiet", 36.5, quiet, near(92, 79.9), near(10.5, 5.3), near(0.69, 0.10), near(0.14, 0.06)},
			{"42 weeks, active", 42, active, near(480.7, 347.7), near(41.3, 36), near(0.78, 0.06), near(0.08, 0.03)},
			{"42 weeks, quiet", 42, quiet, near(55.6, 25.9), near(16.4, 7.4), near(0.58, 0.12), near(0.21, 0.07)},
		} {
			s := start(seed, electrode.with(values{"fetus.gestation": c.weeks, "fetus.sleep": c.sleep})).wait(10 * minute).spectrum(spectrum.Options{})
			r.pooled(c.what+": LF, ms²", float64(s.LF), c.lf.from(vanLaar))
			r.pooled(c.what+": HF, ms²", float64(s.HF), c.hf.from(vanLaar))
			r.pooled(c.what+": normalised LF", float64(s.LFn), c.lfn.from(vanLaar))
			r.pooled(c.what+": normalised HF", float64(s.HFn), c.hfn.from(vanLaar))
		}
	},
}, {
	Name: "gestation", Title: "Gestation", seeds: 4,
	Method: "Twenty minutes before labour. Power grows from 21 to 30 weeks in van Laar 2012, chapter 9; the model begins at 24. Breathing all but stops in labour (chapter 7).",
	run: func(seed uint64, r *Result) {
		at := func(weeks float64) *spectrum.Spectrum {
			return start(seed, electrode.with(values{"fetus.gestation": weeks, "uterus.rate": 0})).wait(20 * minute).spectrum(spectrum.Options{})
		}
		young, middle, older := at(24), at(27), at(30)
		r.each("LF at 27 weeks over that at 24",
			float64(middle.LF/young.LF), between(1.2, 2.5).from(vanLaar+": it grows"))
		r.each("LF at 30 weeks over that at 27",
			float64(older.LF/middle.LF), between(1.2, 2.5).from(vanLaar+": it grows"))
		breath := func(set values) ctg.Number {
			return start(seed, electrode.with(awake).with(set)).wait(hour).spectrum(spectrum.Options{HF: spectrum.Band{0.7, 0.9}}).HF
		}
		r.pooled("Power at the breathing rate, 0.7 to 0.9 Hz, at term: before labour over in labour",
			float64(breath(calm)/breath(nil)), between(1.3, 5).from(vanLaar+": less in labour"))
		r.each("HF at 30 weeks over that at 24", float64(older.HF/young.HF), between(1.5, 4).from(vanLaar+": it grows"))
	},
}, {
	Name: "acidaemia", Title: "The spectrum in acidaemia", seeds: 6,
	Method: "Ten minutes from three starting base deficits. In van Laar 2012, chapters 5 and 6, normalised LF rises and normalised HF falls as the pH falls.",
	run: func(seed uint64, r *Result) {
		from := func(deficit float64) *bench {
			return start(seed, electrode.with(values{"fetus.initial_base_deficit": deficit, "fetus.sleep": active})).wait(10 * minute)
		}
		well, tiring, spent := from(2).spectrum(spectrum.Options{}), from(9).spectrum(spectrum.Options{}), from(16)
		r.pooled("Rise of normalised LF, from a deficit of 2 to 9",
			float64(tiring.LFn-well.LFn), between(0.03, 0.25).from(vanLaar+": it rises"))
		r.pooled("Fall of normalised HF, from a deficit of 2 to 9",
			float64(well.HFn-tiring.HFn), between(0.02, 0.15).from(vanLaar+": it falls"))
		r.each("Variability at a deficit of 16, bpm", float64(spent.read(0, spent.time()).Variability), between(0.5, 5))
	},
}}

// spectralPeak is the frequency with the most power, from 0.03 to 0.3 Hz.
func spectralPeak(b *bench) (hz float64) {
	const bin = 1.0 / spectrum.Length
	most := ctg.Number(0)
	for f := 2 * bin; f < 0.3; f += bin {
		if power := b.spectrum(spectrum.Options{LF: spectrum.Band{f - bin/2, f + bin/2}}).LF; power > most {
			hz, most = f, power
		}
	}
	return hz
}

// silent is a fetus without contractions whose every source of variability is off, ready for one to be switched on.
var silent = noiseless.with(values{
	"uterus.rate": 0, "monitor.fhr": ideal, "fetus.variability": 1, "variability.unevenness": 0, "breathing.swing": 0,
	"variability.resistance": 0, "variability.baroreceptor": 0, "variability.vagal": 0, "variability.sympathetic": 0, "variability.beat_to_beat": 0,
})

// shareRising is the share of rises among the changes of the heart rate's one-second means.
func shareRising(b *bench) float64 {
	var rises, changes, before float64
	for second := range slices.Chunk(b.whole("fetus.hr"), trace.Hz) {
		rate := stat.Mean(second, nil)
		if before != 0 && rate != before {
			rises, changes = rises+oneIf(rate > before), changes+1
		}
		before = rate
	}
	return rises / changes
}
