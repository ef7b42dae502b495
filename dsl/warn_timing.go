package dsl

import (
	"cmp"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// moment is what can be told of when a rule fires, or a deadline falls, without running the case.
type moment struct {
	at       span
	deadline bool
	test     *program.Test
	// It comes no sooner than notBefore, than its enclosing rule, or than wait after its mark or that rule.
	within          *moment
	mark            int
	notBefore, wait float64
	mayEnd          bool  // it can fire at the very end
	makes           []int // marks

	earliest float64
}

func (c *checker) newMoment(at span, s *scope) *moment {
	m := &moment{at: at, test: s.test, within: s.moment, mark: program.NoMark}
	c.moments = append(c.moments, m)
	return m
}

// waits takes in the time of a rule, which is NaN if it is not a constant.
func (m *moment) waits(at span, seconds float64, rule *program.Rule) {
	if m.mark = rule.Mark; !(seconds > 0) {
		return
	}
	m.at, m.mayEnd = at, rule.Trigger == program.At
	if rule.Condition != nil {
		m.notBefore += seconds
	} else {
		m.wait = seconds
	}
}

// firstHolds is a time before which a condition cannot be true, going by what it says of the clock.
func (c *checker) firstHolds(e *expression) float64 {
	switch op := e.head.text; {
	case len(e.args) != 2 || e.call:
	case op == "and":
		return max(c.firstHolds(e.args[0]), c.firstHolds(e.args[1]))
	case op == "or":
		return min(c.firstHolds(e.args[0]), c.firstHolds(e.args[1]))
	case op != ">" && op != ">=" && op != "==", e.args[1].head.kind != tokenTime:
	case (e.args[0].head.is("t") || e.args[0].head.is("elapsed")) && c.values[e.args[0].head.text] == nil:
		return e.args[1].head.number
	}
	return 0
}

// outOfRange reports whether a comparison asks of a parameter what its range rules out.
func (c *checker) outOfRange(d *program.Direct) bool {
	if d == nil || d.Gives == nil || d.Ref.Source != program.Parameter || c.Setting(d.Ref).Choices != nil {
		return false
	}
	s := c.Setting(d.Ref)
	return !slices.Contains(d.Gives[cmp.Compare(s.Min, d.Number)+1:cmp.Compare(s.Max, d.Number)+2], 1)
}

// settleMoments finds how early each moment can be. Every round gives a true bound, so marks that
// wait for each other in a long chain or a circle only make it a less telling one.
func (c *checker) settleMoments() (marks map[int]float64) {
	const rounds = 16
	for range rounds {
		next := map[int]float64{}
		for _, m := range c.moments {
			from := 0.0
			if m.within != nil {
				from = m.within.earliest
			}
			if m.earliest = max(m.notBefore, from+m.wait); m.mark != program.NoMark {
				m.earliest = max(from, marks[m.mark]+m.wait)
			}
			for _, mark := range m.makes {
				if soonest, made := next[mark]; !made || m.earliest < soonest {
					next[mark] = m.earliest
				}
			}
		}
		marks = next
	}
	return marks
}

// ending is when the run is over at the latest: its duration, or a "finish" that nothing can stop.
func (c *checker) ending() (seconds float64, finishes bool) {
	seconds = c.seconds
	for _, rule := range c.Rules {
		if rule.Trigger != program.At || rule.State != program.NoState || rule.Time == nil {
			continue
		}
		for _, st := range rule.Body {
			if at, fixed := rule.Time.Fixed(); fixed && st.Verb == program.Finish && at < seconds {
				seconds, finishes = at, true
			}
		}
	}
	return seconds, finishes
}

func (c *checker) warnOfWhatNeverComes() {
	marks := c.settleMoments()
	end, finishes := c.ending()
	for _, m := range c.moments {
		end := end
		if m.test != nil && m.test.Seconds != 0 && (!finishes || m.test.Seconds < end) {
			end = m.test.Seconds
		}
		never := func(m *moment) bool {
			return m.earliest > end || m.earliest == end && !m.mayEnd && !finishes && m.earliest > 0 && !math.IsInf(end, 1)
		}
		soonest, ends := timetext.Span(m.earliest), timetext.Span(end)
		switch {
		case m.at == span{}, m.within != nil && m.within.earliest >= end, marks[m.mark] > end:
			// What it waits for has its own warning.
		case m.deadline && m.earliest > end:
			c.warnf(m.at, "this deadline can never come, so nobody can miss it: it is at %s at the soonest, and the run ends at %s",
				soonest, ends)
		case m.deadline && m.mark == program.NoMark && m.wait > 0 && m.wait <= c.Handover:
			c.warnf(m.at, `this time is up before the team takes over at %s; count from then, with "after handover"`,
				timetext.Span(c.Handover))
		case m.deadline:
		case math.IsInf(m.notBefore, 1):
			c.warnf(m.at, "this rule can never fire: its condition is never true")
		case never(m) && m.earliest == m.wait:
			c.warnf(m.at, "this rule can never fire: the run ends at %s", ends)
		case never(m):
			c.warnf(m.at, "this rule can never fire: it is due at %s at the soonest, and the run ends at %s", soonest, ends)
		}
	}
}
