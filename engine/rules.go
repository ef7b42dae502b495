package engine

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/program"
)

// site is where an expression is worked out.
type site struct {
	line   int
	chance *portable.Stream
	dose   float64
}

// rule is a program's rule within one run.
type rule struct {
	*program.Rule
	site
	cast *cast

	armed bool
	from  Tick // the first tick in which it may fire
	// timers is sorted by due, which for a rule with a mark counts from that mark.
	timers []timer
	length Tick // of "every", or of "for"
	held   Tick // for how many ticks the condition has been true

	lastFired Tick
	repeats   int // how often it fired in that tick; 0 if it never has
}

type timer struct {
	due  Tick
	dose float64
}

// cast is the rules of the scenario, of a team or of a test, in source order.
type cast struct {
	rules   []*rule
	byState map[int][]*rule
	timers  int           // waiting, in all its rules
	team    *scriptedTeam // if they are a team's
	checks  *checks       // if they are a test's
}

func (r *Run) newCast(rules []*program.Rule) *cast {
	c := &cast{byState: map[int][]*rule{}}
	for _, declared := range rules {
		one := &rule{Rule: declared, site: site{line: declared.Line, dose: math.NaN()}, cast: c}
		if declared.Stream != "" {
			one.chance = portable.NewStream(r.recording.Seed, declared.Stream)
		}
		c.rules, c.byState[declared.State] = append(c.rules, one), append(c.byState[declared.State], one)
	}
	return c
}

// begin starts what runs from time 0: the rules outside any state, and then the first state.
func (r *Run) begin() {
	r.arm(r.scenario, program.NoState, 0)
	r.asTeam(func(c *cast) { r.arm(c, program.NoState, 0) })
	if r.test != nil {
		r.arm(r.test, program.NoState, 0)
	}
	r.fireAll(r.scenario, program.NoState, program.Begin)
	if len(r.program.States) > 0 {
		r.log(r.program.States[0].Line, Input{Kind: KindState, Name: r.program.States[0].Name})
		r.enter(0, 0)
	}
}

func (r *Run) arm(c *cast, state int, from Tick) {
	for _, one := range c.byState[state] {
		one.armed, one.from, one.held, one.length = true, from, 0, 0
		if one.Nested || one.Time == nil {
			continue
		}
		seconds := r.eval(one.Time, &one.site)
		if one.length = ticksIn(seconds); math.IsNaN(seconds) {
			one.armed = false
			continue
		}
		switch one.Trigger {
		case program.At:
			if one.length >= r.now {
				r.startTimer(one, one.length, one.dose)
			}
		case program.Every:
			one.length = max(one.length, 1)
			fallthrough
		case program.After:
			r.startWait(one, one.length, one.dose)
		}
	}
}

func (r *Run) startWait(one *rule, wait Tick, dose float64) {
	if one.Mark == program.NoMark {
		wait += r.now
	}
	r.startTimer(one, wait, dose)
}

func (r *Run) startTimer(one *rule, due Tick, dose float64) {
	if one.cast.timers++; one.cast.timers > maxTimers {
		r.stop(one.Line, "more than %d timers are waiting, which is the limit", maxTimers)
		return
	}
	at := sort.Search(len(one.timers), func(i int) bool { return one.timers[i].due > due })
	one.timers = slices.Insert(one.timers, at, timer{due, dose})
}

// changeState leaves the present state for another, whose rules start at a given tick.
func (r *Run) changeState(to int, from Tick) {
	left := r.state
	r.fireAll(r.scenario, left, program.Exit)
	for _, one := range r.scenario.byState[left] {
		one.cast.timers -= len(one.timers)
		one.armed, one.timers = false, nil
	}
	r.controls = slices.DeleteFunc(r.controls, func(c control) bool { return c.state == left })
	r.enter(to, from)
}

func (r *Run) enter(state int, from Tick) {
	r.state, r.entered = state, r.now
	r.arm(r.scenario, state, from)
	r.fireAll(r.scenario, state, program.Enter)
}

// fireAll fires a state's rules of one trigger, unless one of them moves on to another state.
func (r *Run) fireAll(c *cast, state int, trigger program.Trigger) {
	for _, one := range c.byState[state] {
		if one.Trigger == trigger && one.armed {
			r.fire(one, math.NaN())
		}
	}
}

// pass fires the rules that are due, in source order.
func (r *Run) pass(c *cast) {
	if c == nil {
		return
	}
	for _, one := range c.rules {
		switch {
		case !one.armed || one.from > r.now:
		case len(one.timers) > 0:
			r.fireTimers(one)
		case one.Condition != nil:
			r.watch(one)
		case one.Trigger == program.On:
			for _, action := range r.taken {
				if action.index == one.Action && one.listening(r.now) {
					r.fire(one, action.dose)
				}
			}
		}
	}
}

func (one *rule) listening(now Tick) bool { return one.armed && one.from <= now }

// nextDue returns when a rule's first timer runs out, if that is known yet.
func (r *Run) nextDue(one *rule) (due Tick, known bool) {
	if len(one.timers) == 0 {
		return 0, false
	}
	if one.Mark == program.NoMark {
		return one.timers[0].due, true
	}
	mark := r.occurrences[one.Mark]
	return mark.first + one.timers[0].due, mark.count > 0
}

func (r *Run) fireTimers(one *rule) {
	for one.listening(r.now) && r.fault == "" {
		if due, known := r.nextDue(one); !known || due > r.now {
			return
		}
		first := one.timers[0]
		one.timers = one.timers[1:]
		if one.cast.timers--; one.Trigger == program.Every {
			r.startTimer(one, first.due+one.length, first.dose)
		}
		r.fire(one, first.dose)
	}
}

// watch follows a condition. While it is unknown, as in signal loss, its count stands still.
func (r *Run) watch(one *rule) {
	switch r.eval(one.Condition, &one.site) {
	case 0:
		one.held = 0
	case 1:
		if one.held++; one.held == one.length+1 {
			one.armed = one.Trigger == program.Whenever
			r.fire(one, math.NaN())
		}
	}
}

// passAtEnd fires "at end", and any "at" that names the very end.
func (r *Run) passAtEnd(c *cast) {
	if c == nil {
		return
	}
	for _, one := range c.rules {
		if one.Trigger == program.At {
			r.fireTimers(one)
		} else if one.Trigger == program.AtEnd && one.armed {
			r.fire(one, math.NaN())
		}
	}
}

// Past either of these, rules are taken to set each other off without end.
const (
	maxChain   = 2500   // of rules, each set off by the one before
	maxFirings = 50_000 // in one tick, of rules set off by others
)

func (r *Run) fire(one *rule, dose float64) {
	if r.fault != "" {
		return
	}
	if r.chain > 0 {
		r.firings++
	}
	if r.chain >= maxChain || r.firings > maxFirings {
		r.stop(0, "these rules set each other off without end: %s", r.culprits())
		return
	}
	if one.lastFired != r.now {
		one.lastFired, one.repeats = r.now, 0
	}
	r.chain++
	one.repeats++
	one.dose = dose
	var then afterwards
	r.execute(one.Body, one, &then)
	for _, action := range then.actions {
		r.respond(action)
	}
	if then.goes != nil && r.fault == "" {
		r.log(then.goes.Line, Input{Kind: KindState, Name: r.program.States[then.goes.Index].Name})
		r.changeState(then.goes.Index, r.now+1)
	}
	r.chain--
}

// respond fires the "on" rules of an action that the scenario took itself.
func (r *Run) respond(action taken) {
	for _, one := range r.scenario.rules {
		if one.Trigger == program.On && one.Action == action.index && one.listening(r.now) {
			r.fire(one, action.dose)
		}
	}
}

// culprits names the rules that have fired again and again in this tick.
func (r *Run) culprits() string {
	const most = 10
	var names []string
	for _, one := range r.scenario.rules {
		if one.lastFired == r.now && one.repeats > 1 && len(names) < most {
			names = append(names, fmt.Sprintf("%q on line %d", one.Heading, one.Line))
		}
	}
	return strings.Join(names, ", ")
}
