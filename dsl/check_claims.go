package dsl

import (
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// defaultTestSeeds is how many seeds, from 1, a test tries unless it says.
const defaultTestSeeds = 20

func (c *checker) team(n *node) {
	team := program.Team{Name: n.name.text}
	for _, inner := range n.body {
		switch word := inner.keyword.text; {
		case isTrigger(word) || word == "":
			c.rule(inner, scope{place: inTeam, state: program.NoState, rules: &team.Rules, family: "team " + team.Name})
		default:
			c.misplaced(inner, "directly in a team")
		}
	}
	c.Teams = append(c.Teams, team)
}

func (c *checker) test(n *node) {
	test := program.Test{Title: c.prose(n.text), FirstSeed: 1, LastSeed: defaultTestSeeds, Overrides: map[string]string{}}
	var rules []*node
	for _, inner := range n.body {
		if word := inner.keyword.text; isTrigger(word) || word == "" {
			rules = append(rules, inner)
		} else if !inner.broken {
			c.testSetting(inner, &test)
		}
	}
	for _, inner := range rules {
		c.rule(inner, scope{place: inTest, state: program.NoState, rules: &test.Rules, family: "test", test: &test})
	}
	checks := n.broken
	walk(n.body, func(inner *node) { checks = checks || inner.broken || inner.keyword.is("check") })
	if !checks {
		c.errorf(n.keyword.span, "this test checks nothing; add a rule such as: at end { check ... }")
	}
	c.Tests = append(c.Tests, test)
}

func (c *checker) testSetting(n *node, test *program.Test) {
	switch n.keyword.text {
	case "team":
		c.testTeam(n, test)
	case "seed":
		test.FirstSeed = c.seed(n.value)
		test.LastSeed = test.FirstSeed
	case "seeds":
		test.FirstSeed, test.LastSeed = c.seed(n.low), c.seed(n.high)
		if test.LastSeed < test.FirstSeed || test.LastSeed-test.FirstSeed >= maxTestSeeds {
			c.errorf(span{n.low.from, n.high.to}, "seeds go upwards, as in 1..20, and a test may try up to %d", maxTestSeeds)
		}
	case "duration":
		before := c.errors
		if _, test.Seconds = c.duration(n.time); math.IsInf(test.Seconds, 1) && c.errors == before {
			c.errorf(n.time.span, "a test's duration is a plain time, as in 30m")
		}
	case "set":
		c.testOverride(n, test)
	default:
		c.misplaced(n, "directly in a test")
	}
}

func (c *checker) testTeam(n *node, test *program.Test) {
	test.Team = n.name.text
	if _, known := c.declared["the team "+test.Team]; !known && !c.full() {
		var names []string
		for what := range c.declared {
			if name, isTeam := strings.CutPrefix(what, "the team "); isTeam {
				names = append(names, name)
			}
		}
		slices.Sort(names)
		c.errorf(n.name.span, "unknown team %q%s", test.Team, spelling.Among(test.Team, names))
	}
	if len(n.body) > 0 {
		c.errorf(n.keyword.span, "a test only names its team; write the team's rules at the top level")
	}
}

// testOverride is what --set would do.
func (c *checker) testOverride(n *node, test *program.Test) {
	if c.full() {
		return
	}
	ref, err := c.Settable(n.name.text, "param")
	if err != nil {
		c.errorf(n.name.span, "%v", err)
		return
	}
	if _, err := c.Parse(c.Setting(ref), n.value.written); err != nil {
		c.errorf(n.value.span, "%v", err)
	}
	test.Overrides[n.name.text] = n.value.written
}
