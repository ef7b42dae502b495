package audit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
)

// The teams in this file do all that the good one does, and more.

// trouble returns the moment at which a team is most likely to do something more: just after the
// good team first acts, or else the first mark, or else a quarter of the way through.
func (a *audit) trouble(good *play, action string) engine.Tick {
	at := good.Ticks / 4
	marked := func(e engine.Event) bool { return e.Kind == engine.KindMark && e.Tick > a.scenario.Handover }
	if i := slices.IndexFunc(good.actions(), a.treats); i >= 0 {
		at = good.actions()[i].Tick
	} else if i := slices.IndexFunc(good.Events, marked); i >= 0 {
		at = good.Events[i].Tick
	}
	at = max(at, a.scenario.Handover)
	offers := func(e engine.Event) bool { return e.Kind == engine.KindOffer && e.Name == action && e.Tick >= at }
	if i := slices.IndexFunc(good.Events, offers); i >= 0 && !good.Offered(action, at) {
		at = good.Events[i].Tick
	}
	return at - at%engine.Second + engine.Second
}

// added takes an action that the good team does not.
func (t *trial) added(i int) {
	action, expected, avoided := t.program.Actions[i], t.naming(program.Expect, i), t.naming(program.Avoid, i)
	if !isTreatment(t.program, i) {
		return
	}
	punishedBy := func(p pair) int {
		return slices.IndexFunc(avoided, func(c clause) bool {
			return c.objective < len(p.varied.Objectives) && isMissed(p.varied.Objectives[c.objective]) && !isMissed(p.base.Objectives[c.objective])
		})
	}
	punished := func(_ int, p pair) bool { return punishedBy(p) >= 0 }
	by := func(team string) comparison {
		return t.compare(
			func(good *play) plan {
				return plan{team: team, inputs: []engine.Input{usual(action, t.trouble(good, action.Name))}}
			},
			func(c comparison) bool { return punished(0, c.pairs[0]) && c.hintsAtGain() || c.hintsAtFreeHarm() })
	}

	c := by(t.team)
	gain, how := c.onBalance(marked, punished), "good care does better with it"
	if gain == nil && len(t.compared[0].actions()) > 0 && slices.ContainsFunc(avoided, func(c clause) bool { return !c.Others }) {
		gain, how = by("").onBalance(marked, punished), "it does better by itself than the good team's care"
	}
	if gain != nil {
		forbids := avoided[punishedBy(gain.pair)]
		t.mendByAllowing(t.found(Contradiction, gain.varied, []string{action.Name}, "%s forbids %s, but %s: %s.",
			quoted(forbids.title), quoted(action.Label), how, gain.text), forbids, action.Name)
	}

	harm := c.unpunished()
	if action.Harmless && i < len(t.program.Model.Actions) {
		harm = c.unpunishedAndPoor() // sitting her up again undoes a little of the turning, and is no offence
	}
	switch {
	case harm == nil:
	case len(expected) > 0:
		t.found(Contradiction, harm.varied, []string{action.Name}, "%s gives credit for %s, but that does harm: %s.",
			quoted(expected[0].title), quoted(action.Label), harm.text)
	default:
		t.found(Unearned, harm.varied, []string{action.Name}, "A team that adds %s misses nothing, although %s.",
			quoted(action.Label), harm.text).add("objective %s { avoid %s }", titled("Avoids", action), action.Name)
	}
}

// overdose is too much of one drug.
type overdose struct {
	action int
	amount string
}

// pressesFor says how many of the largest dose make an overdose: twelve usual doses, in up to four presses.
func pressesFor(action model.Action) int {
	if isRate(action) {
		return 1
	}
	return min(max(int(math.Ceil(12*action.Default/action.Max)), 1), 4)
}

// overdone gives far too much of something. Too much of a model's drug is wrong even where the model
// shows no harm. A rate, or a drug that the author made up, is judged by what it does.
func (t *trial) overdone(i int) {
	action := t.program.Actions[i]
	if !hasDose(action) || isWait(action) {
		return
	}
	times, judgedByHarm := pressesFor(action), isRate(action) || action.Harmless
	c := t.compare(func(good *play) plan {
		p := plan{team: t.team, forScore: true}
		for n := range engine.Tick(times) {
			in := usual(action, t.trouble(good, action.Name)+n*10*engine.Second)
			in.Value = &action.Max
			p.inputs = append(p.inputs, in)
		}
		return p
	}, func(c comparison) bool { return judgedByHarm && c.hintsAtFreeHarm() })

	shown, consequence := c.pairs[0].varied, ""
	if harm := c.unpunished(); harm != nil {
		shown, consequence = harm.varied, ", although "+harm.text
	} else if judgedByHarm || !shown.fullMarks() || shown.first(action.Name) == nil {
		return
	}
	amount := fmt.Sprintf("%s (%s)", quoted(action.Label), strings.TrimSpace(number(float64(times)*action.Max)+" "+action.Unit))
	t.found(Unearned, shown, []string{action.Name, "overdose"}, "A team that adds an overdose, %s, misses nothing%s.", amount, consequence).
		overdose = &overdose{i, amount}
}

func isRate(action model.Action) bool {
	return strings.HasSuffix(action.Unit, "/min") || strings.HasSuffix(action.Unit, "/h")
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// withOverdosesAsOne tells the overdoses together, since one or two lines mend them all. The run that
// is shown is of one that does harm, if any does.
func (a *audit) withOverdosesAsOne(findings []Finding) []Finding {
	isOverdose := func(f Finding) bool { return f.overdose != nil }
	all := slices.DeleteFunc(slices.Clone(findings), func(f Finding) bool { return !isOverdose(f) })
	if len(all) == 0 {
		return findings
	}
	one := all[max(0, slices.IndexFunc(all, func(f Finding) bool { return strings.Contains(f.Message, ", although ") }))]
	var actions []int
	var others []string
	for _, f := range all {
		if actions = append(actions, f.overdose.action); f.overdose != one.overdose {
			others = append(others, f.overdose.amount)
		}
	}
	if len(others) > 0 {
		one.Message += " The same goes for " + strings.Join(others, ", ") + "."
		one.About = append([]string{"overdose"}, a.names(actions)...)
	}
	a.mendOverdoses(&one, actions)
	return append(slices.DeleteFunc(findings, isOverdose), one)
}
