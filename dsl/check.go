package dsl

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// defaultSeconds is the duration of a scenario that gives none.
const defaultSeconds = 3600

// checker turns the syntax tree into a program, and reports all that is wrong with it.
type checker struct {
	*reporter
	*program.Program

	declared map[string]token // "state coping" to where that was said
	values   map[string]*ownValue
	states   map[string]int
	marks    map[string]int
	made     map[string]bool // the marks that some statement makes
	streams  map[string]int  // how many rules have had each stream name
	ways     map[int][]int   // from each state, or NoState, to those its rules go to
	seconds  float64         // the duration, or infinity if it is not a constant
	rules    int
}

func check(nodes []*node, compiler Compiler, r *reporter) *program.Program {
	c := &checker{
		reporter: r, Program: &program.Program{Language: compiler.Language},
		declared: map[string]token{}, values: map[string]*ownValue{}, states: map[string]int{}, marks: map[string]int{},
		made: map[string]bool{}, streams: map[string]int{}, ways: map[int][]int{},
	}
	if len(nodes) == 0 && len(r.list) == 0 {
		r.errorf(span{}, `the file is empty; a scenario starts with a line such as: scenario "My first case"`)
	}
	if !c.chooseModel(nodes, compiler) {
		return nil // every name would be unknown
	}
	// Names may be used above where they are declared, so each pass goes over the whole file.
	for _, pass := range []func(*node){c.declare, c.initialise, c.describe, c.behave} {
		for _, n := range nodes {
			pass(n)
		}
	}
	c.warnOfUnreachableStates()
	return c.Program
}

// once reports whether this is the first time that something is declared, and complains if not.
func (c *checker) once(what string, at token) bool {
	if first, again := c.declared[what]; again {
		c.errorf(at.span, "%s is already given on line %d", what, c.line(first.span))
		return false
	}
	c.declared[what] = at
	return true
}

// describe takes in what the scenario says about itself.
func (c *checker) describe(n *node) {
	word := n.keyword.text
	if n.broken || slices.Contains([]string{"scenario", "model", "duration", "seed", "about"}, word) && !c.once(`"`+word+`"`, n.keyword) {
		return
	}
	switch word {
	case "scenario":
		c.Title = c.prose(n.text)
	case "about":
		c.About = c.prose(n.text)
	case "learn":
		c.Learn = append(c.Learn, c.prose(n.text))
	case "ask":
		c.ask(n)
	case "seed":
		seed := c.seed(n.value)
		c.Seed = &seed
	case "duration":
		c.Duration, c.seconds = c.duration(n.time)
	}
}

func (c *checker) ask(n *node) {
	phase := "analysis"
	if n.name.present() {
		phase = n.name.text
	}
	if !slices.Contains(program.Phases, phase) {
		c.errorf(n.name.span, "a debriefing has no phase %q%s", phase, spelling.Among(phase, program.Phases))
	}
	c.Prompts = append(c.Prompts, program.Prompt{Phase: phase, Text: c.prose(n.text)})
}

func (c *checker) seed(e *expression) uint64 {
	x := e.head.number
	if e.head.kind != tokenNumber || x != math.Floor(x) || x > program.MaxSeed {
		c.errorf(e.span, "a seed is a whole number from 0 to %d", uint64(program.MaxSeed))
		return 0
	}
	return uint64(x)
}

func (c *checker) duration(e *expression) (*program.Expr, float64) {
	x, seconds := c.time(e, &scope{place: inDeclaration})
	if math.IsNaN(seconds) {
		return x, math.Inf(1)
	}
	if seconds < 1 || seconds > program.MaxSeconds {
		c.errorf(e.span, "a run can last from 1s to %s, not %s", timetext.Span(program.MaxSeconds), e.written)
		return x, math.Inf(1)
	}
	return x, seconds
}

// behave checks the parts that say what happens.
func (c *checker) behave(n *node) {
	top := scope{place: inScenario, state: program.NoState, rules: &c.Rules}
	switch word := n.keyword.text; {
	case word == "set":
		top.place, top.rules = atStart, &c.Start
		c.begin(n, top)
	case word == "ramp", word == "drive":
		c.begin(n, top)
	case word == "state":
		c.state(n, top)
	case word == "objective":
		c.objective(n)
	case word == "team":
		c.team(n)
	case word == "test":
		c.test(n)
	case isTrigger(word) || word == "":
		c.rule(n, top)
	case !isDeclaration(word):
		c.misplaced(n, "here")
	}
}

func isTrigger(word string) bool { _, is := triggers[word]; return is }

func isDeclaration(word string) bool {
	return slices.Contains(keywords[:slices.Index(keywords, "at")], word)
}

// misplaced says where a node belongs.
func (c *checker) misplaced(n *node, where string) {
	var home string
	switch word := n.keyword.text; {
	case word == "":
		return
	case isDeclaration(word):
		home = `it belongs at the top level, outside all braces; is a "}" missing above?`
	case word == "enter", word == "exit":
		home = "it belongs directly inside a state"
	case isTrigger(word):
		home = `only "after" can be inside another rule; move it out, or into a state that this rule goes to`
	case word == "expect", word == "avoid", word == "require":
		home = `it belongs inside an objective: objective "..." { ` + word + " ... }"
	case word == "seeds":
		home = "it belongs directly inside a test"
	case word == "check":
		home = "it belongs in a rule inside a test: at end { check ... }"
	default:
		home = "it needs a rule that says when: at 5m { " + word + " ... }"
	}
	c.errorf(n.keyword.span, "%q cannot stand %s; %s", n.keyword.text, where, home)
}

func (c *checker) warnOfUnreachableStates() {
	if len(c.States) == 0 || c.list.failed() {
		return
	}
	reached := make([]bool, len(c.States))
	for queue := append([]int{0}, c.ways[program.NoState]...); len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = append(queue, c.ways[queue[0]]...)
		}
	}
	for i, state := range c.States {
		if !reached[i] {
			c.warnf(c.declared["the state "+state.Name].span, `the state %q cannot be reached; add "goto %s" to a rule`, state.Name, state.Name)
		}
	}
}
