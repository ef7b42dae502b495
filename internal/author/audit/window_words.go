package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/text/timetext"
)

// describe makes a window of the runs, by the measure at an index.
func (d due) describe(m measure, index int, base, never *play, runs []*play) *Window {
	w := &Window{
		Action: d.Name, Label: d.Label, Seed: base.Seed, Signal: m.Name, Measure: m.Label + " at the end", Unit: m.Unit,
		HigherIsBetter: m.Judged.HigherIsBetter, Matters: m.Judged.Matters, Limit: m.Judged.Limit,
		Due: d.from.Seconds(), Never: never.outcome[index],
	}
	if own := base.first(d.Name); own != nil {
		w.Acted = new(own.Tick.Seconds())
	}
	for _, run := range runs {
		at := run.first(d.Name).Tick.Seconds()
		w.Points = append(w.Points, Point{at, at - w.Due, run.outcome[index]})
	}
	if closes := slices.IndexFunc(w.Points, func(p Point) bool { return m.poor(p.Value) }); closes > 0 {
		w.Until = &w.Points[closes-1].At
	}

	words := phrases{m.noun() + " would have ended", m.noun() + " would have ended at"}
	if m.worst {
		words = phrases{m.noun() + " would have stayed", m.noun() + " would at worst have been"}
		w.Measure = m.Label + " at its worst"
	} else if m.Name == "fetus.ph" && allBorn(runs) {
		words = phrases{"the baby would have been born with a pH", "the baby would have been born with a pH of"}
		w.Measure = "pH at birth"
	}
	w.Sentence = w.inWords(m, words)
	return w
}

// phrases lead up to "above 7.20" and to "7.31".
type phrases struct{ limit, value string }

func (w *Window) inWords(m measure, words phrases) string {
	byOutcome := func(a, b Point) int { return cmp.Compare(m.gain(b.Value, a.Value), 0) }
	best, worst := slices.MaxFunc(w.Points, byOutcome), slices.MinFunc(w.Points, byOutcome)
	timingMatters := m.gain(worst.Value, best.Value) >= marked
	switch {
	case !timingMatters && math.Abs(m.gain(w.Never, best.Value)) < marked:
		return "With all else as it was, the model shows no clear difference from this. It cannot show every reason for a treatment."
	case w.Until != nil:
		side := "below"
		if w.HigherIsBetter {
			side = "above"
		}
		return fmt.Sprintf("Until %s, %s %s %s.", timetext.Format(*w.Until), words.limit, side, m.amount(w.Limit))
	case !timingMatters:
		return fmt.Sprintf("Whenever this was done, %s about %s, against %s without it.",
			words.value, m.amount(best.Value), m.number(w.Never))
	}
	return fmt.Sprintf("With this done at %s, %s %s, against %s at %s.",
		timetext.Format(best.At), words.value, m.amount(best.Value), m.number(worst.Value), timetext.Format(worst.At))
}
