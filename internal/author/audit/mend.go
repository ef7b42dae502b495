package audit

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/syntax"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// add mends a finding with a new line.
func (f *Finding) add(format string, args ...any) {
	f.Mend = append(f.Mend, Line{Text: fmt.Sprintf(format, args...)})
}

// rewrite mends a finding by changing the part of a line that a pattern's first group matches.
// It reports whether the line has one: a clause may stand in a text that the case only uses.
func (a *audit) rewrite(f *Finding, number int, pattern, replacement string) bool {
	lines := strings.Split(a.scenario.Source(), "\n")
	if number < 1 || number > len(lines) {
		return false
	}
	text := strings.TrimRight(lines[number-1], "\r")
	earlier := slices.IndexFunc(f.Mend, func(l Line) bool { return l.Number == number })
	if earlier >= 0 {
		text = f.Mend[earlier].Text
	}
	// Whole texts in quotes are stepped over, so that a title is never taken for a clause.
	match := regexp.MustCompile(`(?i)^(?:[^"#]|"[^"]*")*?` + pattern).FindStringSubmatchIndex(text)
	if match == nil {
		return false
	}
	line := Line{number, text[:match[2]] + replacement + text[match[3]:]}
	if earlier >= 0 {
		f.Mend[earlier] = line
	} else {
		f.Mend = append(f.Mend, line)
	}
	return true
}

// mendBlindness makes the objectives wait for their marks. Where haste keeps a mark from coming, or
// there is none, it is the haste itself that must cost something.
func (a *audit) mendBlindness(f *Finding, good, blind *play) {
	var hasty []string
	start, soonest := blind.Inputs[0].Tick, good.Ticks
	for _, c := range a.clauses(program.Expect) {
		taken := c.taken(a.program, good)
		if taken < 0 {
			continue
		}
		hasty = append(hasty, a.program.Actions[taken].Name)
		at := good.first(a.program.Actions[taken].Name).Tick
		soonest = min(soonest, at)
		if from, came := c.from(a.program, blind); came && start < from && from <= at && !c.After && c.Where == nil {
			a.rewrite(f, c.Line, `\b(of)\s+`+regexp.QuoteMeta(a.program.Occurrence(c.Mark))+`\b`, "after")
		}
	}
	if len(f.Mend) > 0 || len(hasty) == 0 {
		return
	}
	// The first mark asks the least of a team with a quick eye.
	until := "t < " + timetext.Span(((start + soonest) / 2 / engine.Second * engine.Second).Seconds())
	isReason := func(e engine.Event) bool { return e.Kind == engine.KindMark && start < e.Tick && e.Tick <= soonest }
	if i := slices.IndexFunc(good.Events, isReason); i >= 0 {
		until = "not done(" + good.Events[i].Name + ")"
	}
	isHarmless := func(name string) bool { return a.program.Actions[a.program.Action(name)].Harmless }
	if weighty := slices.DeleteFunc(slices.Clone(hasty), isHarmless); len(weighty) > 0 {
		hasty = weighty // there is never harm in having turned or examined her
	}
	slices.Sort(hasty)
	f.add("objective \"Waits for a reason to act\" { avoid %s where %s }", strings.Join(slices.Compact(hasty), " or "), until)
}

// mendByExpecting asks for an action by a time that the good team keeps on every seed, with a little to spare.
func (a *audit) mendByExpecting(f *Finding, action string) {
	shown := a.compared[0]
	own := shown.first(action)
	if own == nil {
		return
	}
	mark := ""
	for _, e := range shown.Events {
		everywhere := !slices.ContainsFunc(a.good, func(p *play) bool { _, came := p.came(e.Name); return !came })
		if e.Kind == engine.KindMark && e.Tick <= own.Tick && everywhere {
			mark = e.Name
		}
	}
	var slowest engine.Tick
	for _, good := range a.good {
		if in := good.first(action); in != nil {
			from, _ := good.came(mark)
			slowest = max(slowest, in.Tick-from)
		}
	}
	deadline := timetext.Span((slowest/engine.Minute*engine.Minute + 2*engine.Minute).Seconds())
	if mark != "" {
		deadline += " after " + mark
	}
	f.add("objective %s { expect %s within %s }", titled("In good time", a.program.Actions[a.program.Action(action)]), action, deadline)
}

// titled writes the title of an objective about an action.
func titled(demand string, action model.Action) string {
	return syntax.Quote(demand + ": " + action.Label)
}

// mendByAllowing spares an action from "avoid others". To strike one that the author named is her decision.
func (a *audit) mendByAllowing(f *Finding, forbids clause, action string) {
	if forbids.Others && !a.rewrite(f, forbids.Line, `\bothers\s+(but)\b`, "but "+action+" or") {
		a.rewrite(f, forbids.Line, `\bavoid\s+(others)\b`, "others but "+action)
	}
}

// mendOverdoses forbids the drugs that good care does not need, and limits the rest.
func (a *audit) mendOverdoses(f *Finding, overdone []int) {
	needed := func(i int) bool {
		return slices.ContainsFunc(a.good, func(p *play) bool { return p.first(a.program.Actions[i].Name) != nil })
	}
	forbidsOthers := slices.ContainsFunc(a.clauses(program.Avoid), func(c clause) bool { return c.Others })
	var limits []string
	for _, i := range overdone {
		if forbidsOthers || needed(i) || a.program.Actions[i].Harmless || len(a.naming(program.Expect, i)) > 0 {
			limits = append(limits, a.limitOf(i))
		}
	}
	if len(limits) < len(overdone) {
		var spared []string
		for i, action := range a.program.Actions {
			if !action.Harmless && needed(i) && len(a.naming(program.Expect, i)) == 0 {
				spared = append(spared, action.Name)
			}
		}
		f.add("objective \"Gives nothing needless\" { %s }", strings.TrimSuffix("avoid others but "+strings.Join(spared, " or "), " but "))
	}
	if len(limits) > 0 {
		f.add("objective \"Gives no overdose\" { %s }", strings.Join(limits, "; "))
	}
}

// limitOf allows twice the usual dose, or as much as the good team gives.
func (a *audit) limitOf(i int) string {
	action := a.program.Actions[i]
	most := 2 * action.Default
	for _, good := range a.good {
		total := 0.0
		for _, in := range good.actions() {
			if in.Name == action.Name && isRate(action) {
				total = max(total, doseOf(action, in))
			} else if in.Name == action.Name {
				total += doseOf(action, in)
			}
		}
		most = max(most, total)
	}
	if isRate(action) {
		return fmt.Sprintf("avoid %s where value > %s", action.Name, number(most))
	}
	return fmt.Sprintf("avoid %s where total(%[1]s) > %s", action.Name, number(most))
}
