package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/quantile"
)

// measure is a number by which runs are compared: the last or the worst value of a judged signal.
type measure struct {
	model.Signal
	worst bool
}

// measuresOf puts the signals of the model's outcome first, since they are the most telling.
func measuresOf(c *model.Catalogue) (measures []measure) {
	for _, signal := range c.Signals {
		if signal.Judged != nil {
			measures = append(measures, measure{signal, false}, measure{signal, true})
		}
	}
	rank := func(m measure) uint { return uint(slices.Index(c.Display.Outcome, m.Name)) } // -1 is last
	slices.SortStableFunc(measures, func(a, b measure) int { return cmp.Compare(rank(a), rank(b)) })
	return measures
}

// gain is how much better one value is than another. 1 is a difference that just matters.
func (m measure) gain(from, to float64) float64 {
	gain := (to - from) / m.Judged.Matters
	switch {
	case math.IsNaN(gain):
		return 0
	case m.Judged.HigherIsBetter:
		return gain
	}
	return -gain
}

func (m measure) poor(x float64) bool { return m.gain(m.Judged.Limit, x) < 0 }

// number writes a value just finely enough to show a difference that matters.
func (m measure) number(x float64) string {
	if x >= 0 && x < float64(len(m.Choices)) {
		return m.Choices[int(x)]
	}
	return strconv.FormatFloat(x, 'f', max(0, int(math.Ceil(-math.Log10(m.Judged.Matters)))), 64)
}

func (m measure) amount(x float64) string { return strings.TrimSpace(m.number(x) + " " + m.Unit) }

// noun is the signal's label, as it stands within a sentence: "the fetal pH".
func (m measure) noun() string {
	words, _, _ := strings.Cut(m.Label, " (")
	label := []rune(words)
	if len(label) > 1 && !unicode.IsUpper(label[1]) {
		label[0] = unicode.ToLower(label[0])
	}
	return "the " + string(label)
}

// contrast gives "the fetal pH ends at 7.21 instead of 7.12".
func (m measure) contrast(instead, x float64) string {
	verb := "ends at"
	if m.worst {
		verb = "is at worst"
	}
	return fmt.Sprintf("%s %s %s instead of %s", m.noun(), verb, m.amount(x), m.number(instead))
}

// settledByBirth is true of the baby's signals. The others go on changing after a run has ended, so
// a run must not look better on them merely for ending sooner.
func (m measure) settledByBirth() bool { return strings.HasPrefix(m.Name, "fetus.") }

// course gives a measure as it stood after each minute and at the end, or NaN while it was unknown.
func (m measure) course(r *engine.Recording) (values []float64) {
	channel := r.Channel(m.Name)
	if channel == nil {
		return []float64{math.NaN()}
	}
	chosen := -1
	for t, sample := range channel.Samples {
		if sample != engine.Gap && (chosen < 0 || !m.worst || sample < channel.Samples[chosen] == m.Judged.HigherIsBetter) {
			chosen = t
		}
		if engine.Tick(t+1)%engine.Minute == 0 {
			values = append(values, channel.At(engine.Tick(chosen)))
		}
	}
	return append(values, channel.At(engine.Tick(chosen)))
}

// pair is two runs on one seed.
type pair struct{ base, varied *play }

// values gives a measure in both runs: at their ends, or else when the shorter one ended.
func (p pair) values(i int, m measure) (base, varied float64) {
	if m.settledByBirth() {
		return p.base.outcome[i], p.varied.outcome[i]
	}
	last := min(len(p.base.courses[i]), len(p.varied.courses[i])) - 1
	return p.base.courses[i][last], p.varied.courses[i][last]
}

// comparison is what some change to a team's care does, on one seed or several.
type comparison struct {
	measures []measure
	pairs    []pair
}

// How large a gain or a loss must be, in differences that matter.
const (
	hinted = 0.5 // on one seed, enough to try the others
	marked = 1.0
	grave  = 2.0
)

// difference says how two kinds of care differ in outcome, with a seed that shows it.
type difference struct {
	pair
	text string
}

// babyDiesInBoth means that its signals say nothing: a baby who dies sooner has less acid.
func (c comparison) babyDiesInBoth(p pair) bool {
	for i, m := range c.measures {
		if m.Judged.Fatal && p.base.outcome[i] == m.Max && p.varied.outcome[i] == m.Max {
			return true
		}
	}
	return false
}

// differs finds the first measure whose median gain reaches a bound: a loss, if that is negative.
func (c comparison) differs(bound float64, counts func(m int, shown pair) bool) *difference {
	for i, m := range c.measures {
		size := func(p pair) float64 {
			if m.settledByBirth() && c.babyDiesInBoth(p) {
				return 0
			}
			return m.gain(p.values(i, m)) / bound
		}
		var sizes []float64
		for _, p := range c.pairs {
			sizes = append(sizes, size(p))
		}
		const rounding = 1e-9
		if len(sizes) == 0 || quantile.Median(sizes) < 1-rounding {
			continue
		}
		for _, p := range c.pairs {
			if size(p) >= 1-rounding && (counts == nil || counts(i, p)) {
				return &difference{p, m.contrast(p.values(i, m))}
			}
		}
	}
	return nil
}

// onBalance is like differs, but finds nothing where another measure clearly goes the other way:
// the model does not say how to weigh the mother against the baby.
func (c comparison) onBalance(bound float64, counts func(int, pair) bool) *difference {
	if c.differs(-math.Copysign(marked, bound), nil) != nil {
		return nil
	}
	return c.differs(bound, counts)
}

// unpunished finds a clearly worse outcome that has full marks.
func (c comparison) unpunished() *difference {
	return c.onBalance(-marked, func(_ int, p pair) bool { return p.varied.fullMarks() })
}

// unpunishedAndPoor asks more, for care that is merely slack: any deadline costs a little.
func (c comparison) unpunishedAndPoor() *difference {
	return c.differs(-grave, func(m int, p pair) bool {
		return p.varied.fullMarks() && c.measures[m].poor(p.varied.outcome[m])
	})
}

// compare sets the good team against a variation of it. It goes on from the first seed to the others
// only if the first is worth it, because most changes make no difference at all.
func (t *trial) compare(vary func(good *play) plan, worth func(comparison) bool) comparison {
	c := comparison{measures: t.audit.measures}
	for i, good := range t.compared {
		if i == 1 && !worth(c) {
			break
		}
		plan := vary(good)
		plan.seed = good.Seed
		c.pairs = append(c.pairs, pair{good, t.play(plan)})
	}
	return c
}

func (c comparison) hintsAtGain() bool { return c.differs(hinted, nil) != nil }

func (c comparison) hintsAtFreeHarm() bool {
	return c.pairs[0].varied.fullMarks() && c.differs(-hinted, nil) != nil
}
