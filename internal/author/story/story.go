// Package story shows a case as a row of stages, and writes changes to that back into its text.
//
// A text is read as a tree of [Line] values, which are then gathered into a [Story]. To write one, the
// story is spread into lines again, and those are merged with the text's own. So all that a change does
// not touch keeps its layout, and every comment stays.
package story

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/text/syntax"
)

// Story is all that a case says.
type Story struct {
	// Head is the title, the briefing, the starting patient, and whatever else stands outside any block.
	Head   []Line  `json:"head"`
	Stages []Stage `json:"stages"`
	// Rules hold in every stage, and Objectives belong to none.
	Rules      []Line `json:"rules"`
	Objectives []Line `json:"objectives"`
	Harm       *Harm  `json:"harm,omitempty"`
	// DerivesTeam means that the team "good" is written from the stages' tasks.
	DerivesTeam bool `json:"derives_team"`
	// Texts are what the story cannot express.
	Texts []Line `json:"texts"`
}

// Stage is a state, with the objectives that count from its beginning.
type Stage struct {
	// Name is the state's. That of a new stage starts with "+", and is replaced by one made from its title.
	Name string `json:"name"`
	// Mark is made as it begins, with Title as its text.
	Mark   string `json:"mark,omitempty"`
	Title  string `json:"title"`
	Events []Line `json:"events"`
	Tasks  []Task `json:"tasks"`
	// Acted is where the case goes once every task is done: a stage, End, or nowhere.
	Acted string `json:"acted,omitempty"`
	// Otherwise is where it goes once the time After has passed.
	After     string `json:"after,omitempty"`
	Otherwise string `json:"otherwise,omitempty"`
	// Earlier means that a team that had done it all before the stage began then goes to Acted, since a
	// pump that is off stays off. Its score is no better for that.
	Earlier bool   `json:"earlier,omitempty"`
	Rules   []Line `json:"rules"`
}

// End is where a stage leads if it finishes the case.
const End = "(end)"

// Task is something that the team should do in a stage. Any one of its actions will do.
type Task struct {
	Title   string   `json:"title"`
	Actions []string `json:"actions"`
	Within  string   `json:"within,omitempty"`
	// Where is what must hold for an action to count, such as its [UsualCondition].
	Where string `json:"where,omitempty"`
}

// Harm is the objective that is missed by a drug or a procedure that nobody asked for, or by an overdose.
type Harm struct {
	Title string `json:"title"`
	// Allowed may be done without being asked for.
	Allowed []string `json:"allowed"`
	// Rescue may be done too, once the trace is not normal: a team that has let things go wrong should not lose
	// a second mark for delivering the baby.
	Rescue []string `json:"rescue,omitempty"`
	// Wait means that nothing of this is right during the first stage. A birth then would end the case before
	// any task could be missed.
	Wait bool `json:"wait,omitempty"`
	// Limits holds the most that may be given of a drug, or 0 for no limit. One that is asked for or
	// allowed, and is not listed, gets its [UsualLimit].
	Limits map[string]float64 `json:"limits"`
}

// Read returns the story of a text, whose syntax must be right. An error is of type [dsl.Diagnostics].
func Read(source string) (*Story, error) {
	text, statements, err := dsl.Statements("", []byte(source))
	if err != nil {
		return nil, err
	}
	return gather(text, statements), nil
}

// Write returns the text that a story was read from, changed to say what the story now says.
func Write(source string, s *Story) (string, error) {
	text, statements, err := dsl.Statements("", []byte(source))
	if err != nil {
		return "", err
	}
	lines := s.lines()
	if err := checkKinds(lines); err != nil {
		return "", err
	}
	written, changed := merger{text}.block(syntax.Span{To: len(text)}, statements, lines, "")
	if !changed {
		return source, nil
	}
	return written, nil
}

func checkKinds(lines []Line) error {
	for _, line := range lines {
		if _, known := forms[line.Kind]; !known && line.Kind != Verbatim {
			return fmt.Errorf("a story has no line of the kind %q", line.Kind)
		}
		if err := checkKinds(line.Body); err != nil {
			return err
		}
	}
	return nil
}

// Catalogue returns the names that the story's model has. An unknown model gives the usual one's.
func (s *Story) Catalogue() *model.Catalogue {
	m := registry.Newest()[0]
	if i := slices.IndexFunc(s.Head, func(l Line) bool { return l.Kind == "model" }); i >= 0 {
		revision := 0
		_, _ = fmt.Sscan(s.Head[i].Value, &revision) // without a number it is the newest
		m = cmp.Or(registry.Find(s.Head[i].Name, revision), m)
	}
	return &m.Catalogue
}

// lines spreads a story out, in the order of a case that is written from nothing.
func (s *Story) lines() []Line {
	head := slices.Clone(s.Head)
	slices.SortStableFunc(head, func(a, b Line) int { return forms[a.Kind].rank - forms[b.Kind].rank })
	stages := s.namedStages()
	var states, objectives, team []Line
	for _, stage := range stages {
		states = append(states, stage.state())
		for _, task := range stage.Tasks {
			objectives = append(objectives, task.objective(stage.Mark))
		}
	}
	objectives = append(objectives, s.Objectives...)
	if s.Harm != nil {
		objectives = append(objectives, s.harm(*s.Harm))
	}
	if good := goodTeam(stages); s.DerivesTeam && len(good.Body) > 0 {
		team = append(team, good)
	}
	return tidy(slices.Concat(head, states, s.Rules, objectives, team, s.Texts), stages)
}

// tidy leaves out the text cards that are blank, and gives each goto its stage's final name.
func tidy(lines []Line, stages []namedStage) (kept []Line) {
	for _, l := range lines {
		switch {
		case l.Kind == Verbatim && strings.TrimSpace(l.Text) == "":
			continue
		case l.Kind == "goto":
			l.Name = finalName(stages, l.Name)
		}
		l.Body = tidy(l.Body, stages)
		kept = append(kept, l)
	}
	return kept
}
