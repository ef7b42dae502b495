package dsl

import (
	"slices"

	"github.com/partus-sim/partus/internal/program"
)

// defaultSeconds is the duration of a scenario that gives none.
const defaultSeconds = 3600

// checker turns the syntax tree into a program, and reports all that is wrong with it.
type checker struct {
	*files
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

	handover *node     // the line, if there is one
	moments  []*moment // of every rule and deadline
	expected []token   // each action that an "expect" names
	subject  string    // the one action of the clause that is being put into words
	offered  map[int]bool
}

func check(nodes []*node, compiler Compiler, f *files) *program.Program {
	c := &checker{
		files: f, Program: &program.Program{Language: compiler.Language, Pictures: map[string]bool{}},
		declared: map[string]token{}, values: map[string]*ownValue{}, states: map[string]int{}, marks: map[string]int{},
		made: map[string]bool{}, streams: map[string]int{}, ways: map[int][]int{}, offered: map[int]bool{},
	}
	if len(nodes) == 0 && len(f.list) == 0 && len(f.parts) == 0 {
		f.errorf(span{}, `the file is empty; a scenario starts with a line such as: scenario "My first case"`)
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
	c.Files = f.found
	c.markHandover()
	c.resolveOthers()
	c.warnOfUnreachableStates()
	c.warnOfWhatNeverComes()
	c.warnOfMissingButtons()
	c.warnOfMereNames(nodes)
	return c.Program
}

// once reports whether this is the first time that something is declared, and complains if not.
func (c *checker) once(what string, at token) bool {
	if first, again := c.declared[what]; again {
		c.errorf(at.span, "%s is already given on %s", what, c.where(first.span))
		return false
	}
	c.declared[what] = at
	return true
}

// behave checks the parts that say what happens.
func (c *checker) behave(n *node) {
	top := scope{place: inScenario, state: program.NoState, rules: &c.Rules}
	switch word := n.keyword.text; {
	case word == "set", word == "cause" && n.time == nil:
		top.place, top.rules = atStart, &c.Start
		c.begin(n, top)
	case slices.Contains([]string{"ramp", "drive", "shift", "cause", "result", "show"}, word):
		c.begin(n, top)
	case word == "hide", word == "offer":
		c.startingButtons(n)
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
