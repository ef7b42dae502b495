// Package program is a scenario after it has been checked: what dsl makes and engine runs.
package program

import "github.com/partus-sim/partus/internal/model"

// Language is the newest revision of what rules mean.
const Language = 1

// Program is a checked scenario. It is never changed, so many runs may share one.
type Program struct {
	// Language is the revision of what rules mean that it was checked under, and runs under.
	Language int

	Title, About string
	Model        *model.Catalogue
	Seed         *uint64
	Duration     *Expr
	Learn        []string
	Prompts      []Prompt
	// Handover is the time in seconds at which the team takes over.
	Handover         float64
	Guideline, Level string
	Topics           []string
	Accepted         []Acceptance
	// Files holds every text and picture that it uses, by name. Pictures tells those apart.
	Files    map[string][]byte
	Pictures map[string]bool

	Values  []Value        // param, let and var, in source order
	Start   []*Rule        // what describes the starting patient, in source order
	Actions []model.Action // the model's, then the author's
	Hidden  []int          // the actions that the team lacks at the start
	Marks   []string
	States  []State
	// Rules holds the scenario's rules in source order, those within others included.
	Rules      []*Rule
	Objectives []Objective
	Teams      []Team
	Tests      []Test

	// Words holds every word that a value can be. Such a value is an index into it.
	Words      []string
	wordValues map[string]int
	// ReadsCTG is set if anything but a test reads ctg.*, and SteersByCTG if that can change the
	// course of a run, which prose, teams and objectives cannot.
	ReadsCTG, SteersByCTG bool
	// Requested lists the CTGNames that anything in it reads.
	Requested []string
	// LookedBack lists the model's signals whose past anything in it reads.
	LookedBack []int
}

// MaxSeconds is the longest that a run may last.
const MaxSeconds = 48 * 3600

// MaxSeed is the largest whole number that every JSON reader holds exactly.
const MaxSeed = 1<<53 - 1

// Phases are the parts of a PEARLS debriefing, in order.
var Phases = []string{"scene", "reactions", "description", "analysis", "application"}

// Levels say whom a case is for, the least experienced first.
var Levels = []string{"beginner", "intermediate", "advanced"}

// Findings are the kinds of fault that an audit finds in a case.
var Findings = []string{"unearned", "contradiction", "unfair", "flat"}

// Acceptance is an author's reason to let one of the audit's Findings stand.
type Acceptance struct {
	Kind   string
	Names  []string // of what the finding is about; none for every finding of its kind
	Reason string
	Line   int
}

// Prompt is a question for one of the Phases.
type Prompt struct{ Phase, Text string }

// Value is one of the author's own names.
type Value struct {
	Keyword string // "param", "let" or "var"
	Name    string
	Line    int
	Initial *Expr
	// A param may be held between Min and Max, or to some Choices.
	Min, Max float64
	Choices  []string
}

// State is a stage of the case.
type State struct {
	Name string
	Line int
}

// NoState is the state of a rule that is always armed.
const NoState = -1

// NoMark is the Mark of a rule or clause that counts from something else.
const NoMark = -1

// Trigger is what makes a rule fire.
type Trigger int

// The triggers. Begin is that of a top-level set, ramp or drive.
const (
	Begin Trigger = iota
	At
	AtEnd
	Every
	After
	When
	Whenever
	On
	Enter
	Exit
)

// Rule is a trigger and what then happens.
type Rule struct {
	Trigger Trigger
	Line    int
	Heading string // as written: "when fetus.ph < 7.2 for 2m"
	Index   int    // its place in its list of rules
	State   int
	// Nested is set for an "after" within another rule, which waits until that one fires.
	Nested    bool
	Time      *Expr // nil for a condition without "for"
	Condition *Expr
	Action    int
	Mark      int // counted among the occurrences; see Program.Occurrence
	Body      []Statement
	// Stream names its random stream, and is empty if it never draws.
	Stream string
}

// Verb is what a statement does.
type Verb int

// The statements. Wait starts the timer of a nested "after".
const (
	Set Verb = iota
	Ramp
	Drive
	Goto
	Do
	Mark
	Cue
	Note
	If
	Pause
	Finish
	Wait
	Check
	Shift
	Cause
	Relieve
	Hide
	Offer
	Result
	Show
)

// Statement is one step of a rule.
type Statement struct {
	Verb        Verb
	Line        int
	Target      Ref // of set, ramp, drive and shift
	Index       int // the state, action, mark, problem or nested rule
	Value, Time *Expr
	Lasts       *Expr  // a shift's "for"
	Actions     []int  // of hide and offer
	File        string // a picture, among Program.Files
	Text, Body  Text   // Body is that of a result
	Then, Else  []Statement
	// Shown holds the parts of a check's condition whose values explain a failure.
	Shown []*Expr
}

// Text is prose with values in it.
type Text []Span

// Span is some words, then a value unless that is nil.
type Span struct {
	Words string
	Value *Expr
}

// Objective is something that the team should achieve.
type Objective struct {
	Title   string
	Line    int
	Clauses []Clause
}

// Demand is what a clause of an objective asks.
type Demand int

// The demands.
const (
	Expect Demand = iota
	Avoid
	Require
	RequireAtEnd
)

// Clause is one demand of an objective.
type Clause struct {
	Demand  Demand
	Line    int
	Actions []int // any one of them
	Others  bool  // Actions is what "avoid others" comes to
	Within  *Expr
	Mark    int
	After   bool // only an action at or after Mark counts
	// Where holds for an action that counts. Reads lists the names in it.
	Where *Expr
	Reads []Ref

	Condition *Expr
	// Parts tells Condition or Where in words.
	Parts []Part
}

// Part is one of the things, joined by "and", that a condition asks.
type Part struct {
	Condition *Expr
	// Most hold their one gauge to a Limit, by a Relation such as "<=" or "!=". Any other has Words.
	Relation string
	Limit    *Expr
	Words    string
	Gauges   []Gauge
	// RuledOut is the words for what follows "not", in a part that begins so.
	RuledOut string
	// Order is "after" for a part that is done(Mark), and "before" for its opposite.
	Order string
	Mark  int
}

// Gauge is a value within a condition, and what people call it within a sentence.
type Gauge struct {
	Words, Unit string
	Value       *Expr
}

// Team is a scripted team.
type Team struct {
	Name  string
	Rules []*Rule
}

// Test is a claim about the scenario, to be tried on each of several seeds.
type Test struct {
	Title, Team         string
	FirstSeed, LastSeed uint64
	Seconds             float64 // 0 for the scenario's own duration
	Overrides           map[string]string
	Rules               []*Rule
	ReadsCTG            bool
}

// Action returns the index of the named action, or -1. An author's own hides the model's.
func (p *Program) Action(name string) int {
	for i := len(p.Actions) - 1; i >= 0; i-- {
		if p.Actions[i].Name == name {
			return i
		}
	}
	return -1
}

// ActionNames lists every action's name, for suggesting one.
func (p *Program) ActionNames() (names []string) {
	for _, a := range p.Actions {
		names = append(names, a.Name)
	}
	return names
}

// Occurrence names something that can be counted and timed. Actions come first, then marks.
func (p *Program) Occurrence(i int) string {
	if i < len(p.Actions) {
		return p.Actions[i].Name
	}
	return p.Marks[i-len(p.Actions)]
}
