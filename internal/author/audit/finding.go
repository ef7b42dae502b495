package audit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// Kind is a kind of fault in a case.
type Kind string

// The kinds, as an "accept" line names them.
const (
	Unearned      Kind = "unearned"      // poor care has full marks
	Contradiction Kind = "contradiction" // the score and the outcome disagree about an action
	Unfair        Kind = "unfair"        // good care cannot be sure of full marks
	Flat          Kind = "flat"          // the treatment changes nothing
)

// Finding is a fault in a case, and a run that shows it.
type Finding struct {
	Kind    Kind   `json:"kind"`
	Message string `json:"message"`
	// Seed and Inputs give the run, with no scripted team.
	Seed   uint64         `json:"seed"`
	Inputs []engine.Input `json:"inputs"`
	// Command runs it, once [Report.AddCommands] has been told what the case is called.
	Command string `json:"command,omitempty"`
	// Mend holds the lines that put it right, where that needs no judgement.
	Mend []Line `json:"mend"`
	// About holds the names by which an "accept" line can single it out. The first is the narrowest.
	About []string `json:"about"`
	// Reason is that of the line that accepts it.
	Reason string `json:"reason,omitempty"`

	plan     plan
	overdose *overdose
}

// Line is a line for the case's text.
type Line struct {
	// Number is that of the line that it replaces, or 0 if it is to be added.
	Number int    `json:"line"`
	Text   string `json:"text"`
}

// Advice says in words what to do with a line.
func (l Line) Advice() string {
	if l.Number == 0 {
		return "Add"
	}
	return fmt.Sprintf("Make line %d", l.Number)
}

// Acceptance is the line with which an author would accept a finding.
func (f Finding) Acceptance() string {
	return strings.Join(slices.Concat([]string{"accept", string(f.Kind)}, f.About[:min(1, len(f.About))], []string{`"the reason"`}), " ")
}

// found notes a finding, and returns it so that it can be given its mend.
func (t *trial) found(kind Kind, shown *play, about []string, format string, args ...any) *Finding {
	t.findings = append(t.findings, Finding{
		Kind: kind, Message: fmt.Sprintf(format, args...), Seed: shown.Seed,
		Inputs: append([]engine.Input{}, shown.actions()...), Mend: []Line{}, About: append([]string{}, about...), plan: shown.plan,
	})
	return &t.findings[len(t.findings)-1]
}

// sortOut parts the findings that the case accepts from the others, and tells each only once.
func (a *audit) sortOut(report *Report, found []Finding) {
	used := make([]bool, len(a.program.Accepted))
	faulted := false
	for _, f := range found {
		if slices.Equal(f.About, []string{"fault"}) {
			if faulted {
				continue
			}
			faulted = true
		}
		for i, line := range a.program.Accepted {
			named := slices.ContainsFunc(f.About, func(name string) bool { return slices.Contains(line.Names, name) })
			if line.Kind == string(f.Kind) && (named || len(line.Names) == 0) {
				f.Reason, used[i] = line.Reason, true
			}
		}
		if f.Reason != "" {
			report.Accepted = append(report.Accepted, f)
		} else {
			report.Findings = append(report.Findings, f)
		}
	}
	report.Findings = a.withOverdosesAsOne(report.Findings)
	for i, line := range a.program.Accepted {
		if !used[i] {
			report.Notes = append(report.Notes, fmt.Sprintf("Line %d accepts a finding that did not come up on these seeds.", line.Line))
		}
	}
}

// AddCommands gives each finding the command that shows it. The words of run are those that run the case.
func (r *Report) AddCommands(run string, s *engine.Scenario) {
	for _, findings := range [][]Finding{r.Findings, r.Accepted} {
		for i, f := range findings {
			command := fmt.Sprintf("%s --seed %d", run, f.Seed)
			if f.plan.team != "" {
				command += " --team " + f.plan.team
			}
			for _, in := range f.plan.inputs {
				command += " --do " + rowOf(in, s)
			}
			findings[i].Command = command
		}
	}
}

// rowOf writes an action as a row of an actions file, as a shell needs it.
func rowOf(in engine.Input, s *engine.Scenario) string {
	row := timetext.Span(in.Tick.Seconds()) + "," + in.Name
	switch p := s.Program(); {
	case strings.Contains(in.Word, ","): // the row needs quotes of its own
		return `"` + row + `,\"` + in.Word + `\""`
	case strings.ContainsAny(in.Word, " '&();#<>|*?"):
		return `"` + row + "," + in.Word + `"`
	case in.Word != "":
		return row + "," + in.Word
	case in.Value == nil:
		return row
	case isWait(p.Actions[p.Action(in.Name)]):
		return row + "," + timetext.Span(*in.Value)
	}
	return row + "," + strconv.FormatFloat(*in.Value, 'f', -1, 64)
}
