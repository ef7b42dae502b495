package engine

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/program"
)

// Test is one of a scenario's claims about itself, to be tried on each of a range of seeds.
type Test struct {
	Title               string
	FirstSeed, LastSeed uint64

	scenario *Scenario
	declared *program.Test
}

// TestFailure is a check that did not hold on some seed.
type TestFailure struct {
	Seed    uint64 `json:"seed"`
	Line    int    `json:"line"`
	Tick    Tick   `json:"tick"`
	Message string `json:"message"`
}

// Tests returns the scenario's tests.
func (s *Scenario) Tests() []Test {
	var tests []Test
	for i := range s.program.Tests {
		t := &s.program.Tests[i]
		tests = append(tests, Test{t.Title, t.FirstSeed, t.LastSeed, s, t})
	}
	return tests
}

// Options returns the options of the run that the test makes on a seed.
func (t Test) Options(seed uint64) Options {
	return Options{Seed: &seed, Overrides: t.declared.Overrides, Duration: ticksIn(t.declared.Seconds), Team: t.declared.Team}
}

// Try runs the test on one seed, and returns the first failure of each check. A rule that never
// fires has checked nothing, so that is a failure too.
func (t Test) Try(seed uint64) []TestFailure {
	r, err := t.scenario.Start(t.Options(seed))
	if err != nil {
		return []TestFailure{{Seed: seed, Message: err.Error()}}
	}
	c := &checks{seed: seed, failed: map[*program.Statement]bool{}}
	r.test = r.newCast(t.declared.Rules)
	r.test.checks = c
	r.reader.wanted = r.reader.wanted || t.declared.ReadsCTG
	if err := r.Finish().Failure(); err != nil {
		return append(c.failures, TestFailure{Seed: seed, Tick: r.now, Message: err.Error()})
	}
	for _, one := range r.test.rules {
		if one.repeats == 0 {
			c.failures = append(c.failures, TestFailure{seed, one.Line, r.now, fmt.Sprintf("%q never fired, so it checked nothing", one.Heading)})
		}
	}
	return c.failures
}

// checks collects the failures of one try.
type checks struct {
	seed     uint64
	failed   map[*program.Statement]bool
	failures []TestFailure
}

func (r *Run) check(st *program.Statement, c *checks, here *site) {
	holds := r.eval(st.Value, here)
	if holds == 1 || c.failed[st] || r.fault != "" {
		return
	}
	verdict := "does not hold"
	if holds != 0 {
		verdict = "cannot be told"
	}
	c.failed[st] = true
	c.failures = append(c.failures, TestFailure{c.seed, st.Line, r.now, fmt.Sprintf("%s %s%s", st.Value.Source, verdict, r.explain(st.Shown))})
}

// explain gives the present values behind a condition: " (fetus.ph was 7.149)".
func (r *Run) explain(shown []*program.Expr) string {
	var parts []string
	for _, x := range shown {
		value := r.observe(x)
		text := r.program.Show(x.Type, value)
		if x.Type == program.Number && !math.IsNaN(value) {
			text = telling(value)
		}
		parts = append(parts, x.Source+" was "+text)
	}
	if parts == nil {
		return ""
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

// telling writes x with as many figures as tell it from a rounder number, such as the limit that it just passed.
func telling(x float64) string {
	for figures := 5; ; figures++ {
		text := strconv.FormatFloat(x, 'g', figures, 64)
		if figures == 12 || text != strconv.FormatFloat(x, 'g', figures-1, 64) {
			return text
		}
	}
}
