package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/syntax"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// missingTeam is the only trial of a case that expects action, and scripts no team to take it.
func (t *trial) missingTeam() {
	var rules []string
	advice := ""
	for _, c := range t.clauses(program.Expect) {
		trigger := "at " + timetext.Span((t.scenario.Handover + 10*engine.Second).Seconds())
		if c.Mark != program.NoMark {
			trigger = "after 10s of " + t.program.Occurrence(c.Mark)
		}
		rules = append(rules, fmt.Sprintf("%s { do %s }", trigger, t.deedFor(c)))
		if c.Where != nil {
			advice = " The line below is a start: see that it has the order and the conditions that the objectives ask for."
		}
	}
	t.found(Unfair, t.good[0], nil, "No scripted team shows that the objectives can be met, so nothing else could be tried.%s", advice).
		add("team good { %s }", strings.Join(rules, "; "))
}

// deedFor writes a clause's first action as a team takes it, with a choice or a dose that its "where" allows.
func (a *audit) deedFor(c clause) string {
	action := a.program.Actions[c.Actions[0]]
	counts := func(value float64) bool {
		if c.Where == nil {
			return true
		}
		holds, _ := program.NewEvaluator(onlyValue(value)).Eval(c.Where, nil) // a fault is just unknown
		return holds != 0
	}
	if len(action.Choices) > 0 {
		i := slices.IndexFunc(action.Choices, func(word string) bool { return counts(float64(a.program.Word(word))) })
		return action.Name + " " + syntax.Quote(action.Choices[max(i, 0)])
	}
	if dose := program.DoseOf(action); hasDose(action) && !counts(action.Default) {
		var limits []float64
		for _, part := range c.Parts {
			if part.Limit == nil {
				continue
			} else if limit, fixed := part.Limit.Fixed(); fixed {
				limits = append(limits, limit)
			}
		}
		for _, value := range append(limits, action.Min, action.Max) {
			if dose.Allows(value) == nil && counts(value) {
				return action.Name + " " + dose.Exactly(value)
			}
		}
	}
	return action.Name
}

// onlyValue is a world in which all is unknown but an action's value.
type onlyValue float64

func (value onlyValue) Read(ref program.Ref) float64 {
	if ref.Source == program.Dose {
		return float64(value)
	}
	return math.NaN()
}

func (onlyValue) Recent(string, int, float64) float64 { return math.NaN() }

// misses finds the objectives that the good team loses on some seed.
func (t *trial) misses() {
	for i, o := range t.program.Objectives {
		lost := slices.DeleteFunc(slices.Clone(t.good), func(p *play) bool { return p.Failure() != nil || !costsMarks(p.Objectives[i]) })
		if len(lost) == 0 {
			continue
		}
		verdict, verb := lost[0].Objectives[i], "misses"
		if verdict.Status == engine.Late {
			verb = "is late for"
		}
		t.found(Unfair, lost[0], t.namesIn(o), "%s %s %s %s. On seed %d: %s",
			t.goodInWords(), verb, quoted(o.Title), t.onSeeds(len(lost)), lost[0].Seed, verdict.Detail)
	}
}

// deadObjectives finds an objective that comes up for no team on some seed. One that good care
// forestalls, as in "expect calcium after overdose", is alive if it comes up for another team.
func (t *trial) deadObjectives() {
	others := map[uint64][]*play{}
	comesUp := func(good *play, in func(*play) bool) bool {
		if in(good) || good.Failure() != nil {
			return true
		}
		for _, team := range append([]string{""}, t.scenario.Teams...) {
			if team != t.team && !slices.ContainsFunc(others[good.Seed], func(p *play) bool { return p.plan.team == team }) {
				others[good.Seed] = append(others[good.Seed], t.play(plan{seed: good.Seed, team: team}))
			}
			if slices.ContainsFunc(others[good.Seed], in) {
				return true
			}
		}
		return false
	}
	deadOn := func(in func(*play) bool) []*play {
		return slices.DeleteFunc(slices.Clone(t.good), func(good *play) bool { return comesUp(good, in) })
	}

	var told []int
	explained := map[int]bool{}
	for _, c := range t.clauses(program.Expect) {
		dead := deadOn(func(p *play) bool { _, came := c.from(t.program, p); return came })
		if len(dead) == 0 {
			continue
		}
		if explained[c.objective] = true; !slices.Contains(told, c.Mark) {
			told = append(told, c.Mark)
			mark := t.program.Occurrence(c.Mark)
			t.found(Unfair, dead[0], []string{mark}, "%s counts from %s, which never comes %s, whichever team acts.%s",
				quoted(c.title), quoted(mark), t.onSeeds(len(dead)), t.whereMade(c.Mark))
		}
	}
	for i, o := range t.program.Objectives {
		applies := func(p *play) bool { return i < len(p.Objectives) && p.Objectives[i].Status != engine.NotApplicable }
		if dead := deadOn(applies); len(dead) > 0 && !explained[i] {
			t.found(Unfair, dead[0], t.namesIn(o), "%s applies to no team %s. On seed %d: %s",
				quoted(o.Title), t.onSeeds(len(dead)), dead[0].Seed, dead[0].Objectives[i].Detail)
		}
	}
}

// whereMade points to the rule that should have made a mark.
func (a *audit) whereMade(mark int) string {
	var makes func([]program.Statement) bool
	makes = func(body []program.Statement) bool {
		return slices.ContainsFunc(body, func(s program.Statement) bool {
			return s.Verb == program.Mark && s.Index == mark || makes(s.Then) || makes(s.Else)
		})
	}
	for _, rule := range a.program.Rules {
		if makes(rule.Body) {
			return fmt.Sprintf(" It waits for %s, on line %d.", quoted(rule.Heading), rule.Line)
		}
	}
	return ""
}

// outOfReach finds what the good team does and a team in a live room could not.
func (t *trial) outOfReach() {
	var told []string
	for _, good := range t.good {
		for _, in := range good.actions() {
			i := t.program.Action(in.Name)
			if slices.Contains(told, in.Name) || len(t.naming(program.Expect, i)) == 0 {
				continue
			}
			does := fmt.Sprintf("%s does %s at %v", t.goodInWords(), quoted(t.program.Actions[i].Label), in.Tick)
			switch {
			case in.Tick < t.scenario.Handover:
				t.found(Unfair, good, []string{in.Name}, "%s, but a real team only takes over at %v.", does, t.scenario.Handover)
			case t.program.Actions[i].Instructor || !good.Offered(in.Name, in.Tick):
				t.found(Unfair, good, []string{in.Name}, "%s, when a real team has no such button.", does)
			default:
				continue
			}
			told = append(told, in.Name)
		}
	}
}

func (a *audit) goodInWords() string {
	if a.team == "" {
		return "A team that does nothing"
	}
	return "The team " + quoted(a.team)
}

func (a *audit) onSeeds(n int) string {
	switch {
	case len(a.good) == 1:
		return "on the one seed that was tried"
	case n == len(a.good):
		return fmt.Sprintf("on all %d seeds", n)
	}
	return fmt.Sprintf("on %d of %d seeds", n, len(a.good))
}

// namesIn lists the actions that an objective names.
func (a *audit) namesIn(o program.Objective) (names []string) {
	for _, c := range o.Clauses {
		if !c.Others {
			names = append(names, a.names(c.Actions)...)
		}
	}
	return names
}

func (a *audit) names(actions []int) (names []string) {
	for _, i := range actions {
		names = append(names, a.program.Actions[i].Name)
	}
	return names
}
