package audit

import (
	"cmp"
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// The teams in this file do less than the good one, or do the same at the wrong time.

// blind presses the good team's buttons as the run begins, and again as a live room opens.
func (t *trial) blind() {
	for _, start := range slices.Compact([]engine.Tick{0, t.scenario.Handover}) {
		for _, good := range t.compared {
			if !t.waits(good, start) {
				continue
			}
			inputs := good.actions()
			for i := range inputs {
				inputs[i].Tick = start + engine.Second
			}
			if blind := t.play(plan{seed: good.Seed, inputs: inputs, forScore: true}); blind.fullMarks() {
				t.mendBlindness(t.found(Unearned, blind, []string{"blind"},
					"A team that presses the good team's buttons at %v, without waiting for anything to happen, misses nothing.",
					start+engine.Second), good, blind)
				return
			}
		}
	}
}

// waits reports whether good care waits for something. If all is due at once, haste is right.
func (a *audit) waits(good *play, start engine.Tick) bool {
	if len(a.clauses(program.Expect)) == 0 {
		i := slices.IndexFunc(good.actions(), a.treats)
		return i >= 0 && good.actions()[i].Tick > start+engine.Minute
	}
	return slices.ContainsFunc(a.clauses(program.Expect), func(c clause) bool {
		i := c.taken(a.program, good)
		from, _ := c.from(a.program, good)
		return i >= 0 && (from > start+engine.Second || good.first(a.program.Actions[i].Name).Tick > start+engine.Minute)
	})
}

// idle does nothing. That should cost marks where action is due, and show in the outcome.
func (t *trial) idle() {
	if len(t.compared[0].actions()) == 0 && len(t.clauses(program.Expect)) == 0 {
		return
	}
	c := t.compare(func(*play) plan { return plan{} }, func(comparison) bool { return true })
	harm := c.differs(-marked, nil)
	for _, p := range c.pairs {
		due := slices.ContainsFunc(t.clauses(program.Expect), func(e clause) bool {
			_, came := e.from(t.program, p.varied)
			return came || e.taken(t.program, p.base) >= 0
		})
		if !p.varied.fullMarks() || !due && (harm == nil || harm.varied != p.varied) {
			continue
		}
		f := t.found(Unearned, p.varied, []string{"idle"}, "A team that does nothing at all misses nothing.")
		if harm != nil && harm.varied == p.varied {
			f.Message += " Yet " + harm.text + "."
		}
		if i := slices.IndexFunc(p.base.actions(), t.treats); i >= 0 {
			t.mendByExpecting(f, p.base.actions()[i].Name)
		}
		break
	}
	if harm == nil {
		t.flat(c)
	}
}

func (a *audit) treats(in engine.Input) bool {
	return isTreatment(a.program, a.program.Action(in.Name))
}

// flat is told when nobody's care is as good as the good team's.
func (t *trial) flat(idle comparison) {
	var treatments []string
	for _, c := range t.clauses(program.Expect) {
		if !slices.ContainsFunc(c.Actions, func(i int) bool { return !isTreatment(t.program, i) }) {
			treatments = append(treatments, t.names(c.Actions)...)
		}
	}
	if len(treatments) == 0 || len(idle.measures) == 0 {
		return
	}
	m := idle.measures[0]
	byGain := func(a, b pair) int { return cmp.Compare(m.gain(b.values(0, m)), m.gain(a.values(0, m))) }
	shown := slices.SortedStableFunc(slices.Values(idle.pairs), byGain)[(len(idle.pairs)-1)/2] // a typical seed
	t.found(Flat, shown.varied, treatments,
		"The case expects treatment, but good care ends little or no better than none: %s ends at %s, and at %s if nobody acts. "+
			"Make the trouble worse or longer, or let the treatment act on its cause.",
		m.noun(), m.amount(shown.base.outcome[0]), m.number(shown.varied.outcome[0]))
}

// leftOut does all that the good team does but one thing.
func (t *trial) leftOut(i int) {
	action, expected := t.program.Actions[i], t.naming(program.Expect, i)
	c := t.compare(
		func(good *play) plan { return plan{inputs: slices.DeleteFunc(good.actions(), is(action.Name))} },
		func(c comparison) bool { return len(expected) > 0 && c.hintsAtGain() || c.hintsAtFreeHarm() })
	if gain := c.onBalance(marked, nil); gain != nil && len(expected) > 0 && isTreatment(t.program, i) {
		t.found(Contradiction, gain.varied, []string{action.Name}, "%s expects %s, but the good team does better without it: %s.",
			quoted(expected[0].title), quoted(action.Label), gain.text)
	}
	without := c.pairs[0].varied
	if len(without.actions()) == 0 {
		return // that is the idle team
	}
	if harm := c.unpunishedAndPoor(); harm != nil {
		t.mendByExpecting(t.found(Unearned, harm.varied, []string{action.Name},
			"A team that leaves out %s misses nothing, although %s.", quoted(action.Label), harm.text), action.Name)
		return
	}
	for _, e := range expected {
		if _, due := e.from(t.program, without); due && without.fullMarks() && e.taken(t.program, without) < 0 {
			t.mendByExpecting(t.found(Unearned, without, []string{action.Name},
				"A team that leaves out %s misses nothing, because the run ends before the deadline of %s.",
				quoted(action.Label), quoted(e.title)), action.Name)
			return
		}
	}
}

// drawnOut decides when the good team does, and then takes as long over it as can be.
func (t *trial) drawnOut(i int) {
	action := t.program.Actions[i]
	if !isWait(action) || !isTreatment(t.program, i) {
		return
	}
	c := t.compare(func(good *play) plan {
		inputs := good.actions()
		for j := range inputs {
			if is(action.Name)(inputs[j]) {
				inputs[j].Value = &action.Max
			}
		}
		return plan{inputs: inputs, forScore: true}
	}, comparison.hintsAtFreeHarm)

	shown, consequence := c.pairs[0], "the run ends before it is done"
	unfinished := slices.ContainsFunc(shown.base.Events, func(e engine.Event) bool {
		return e.Kind == engine.KindResult && !shown.varied.told(e.Name)
	})
	if harm := c.unpunishedAndPoor(); harm != nil && !unfinished {
		shown, consequence = harm.pair, harm.text
	} else if !unfinished || !shown.varied.fullMarks() {
		return
	}
	t.found(Unearned, shown.varied, []string{action.Name}, "A team that takes %s over %s misses nothing, although %s.",
		timetext.Span(action.Max), quoted(action.Label), consequence).
		add("objective \"Loses no time\" { avoid %s where value > %s }",
			action.Name, timetext.Span(doseOf(action, *t.compared[0].first(action.Name))+5*60))
}

// delayed takes one treatment later and later. That gives its window, and shows a deadline that is too kind.
func (t *trial) delayed(d due) {
	good := t.compared[0]
	window, tried := d.window(&t.player, good, mostMoments)
	if window == nil {
		return
	}
	t.windows = append(t.windows, *window)
	own := good.first(d.Name)
	for _, late := range tried {
		if own == nil || late.first(d.Name).Tick <= own.Tick {
			continue
		}
		if harm := (comparison{t.audit.measures, []pair{{good, late}}}).unpunishedAndPoor(); harm != nil {
			t.mendByExpecting(t.found(Unearned, late, []string{d.Name}, "A team that puts off %s until %v misses nothing, although %s.",
				quoted(d.Label), late.first(d.Name).Tick, harm.text), d.Name)
			return
		}
	}
}
