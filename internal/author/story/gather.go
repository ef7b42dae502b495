package story

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/text/syntax"
)

// gather sorts a text's statements into a story. It takes something for a part of a stage, or for what is
// derived from the stages, only if writing that part would give the same line again.
func gather(text string, statements []*syntax.Statement) *Story {
	s := &Story{Head: []Line{}, Stages: []Stage{}, Rules: []Line{}, Objectives: []Line{}, Texts: []Line{}}
	lines := make([]Line, len(statements))
	for i, statement := range statements {
		lines[i] = lineOf(text, statement)
		switch line := lines[i]; {
		case line.Kind == "state":
			s.Stages = append(s.Stages, stageOf(line))
		case line.Kind == "objective":
			s.Objectives = append(s.Objectives, line)
		case line.Kind == "team" || line.Kind == Verbatim:
		case forms[line.Kind].block:
			s.Rules = append(s.Rules, line)
		default:
			s.Head = append(s.Head, line)
		}
	}
	s.Objectives = slices.DeleteFunc(s.Objectives, s.takeTask)
	for i := range s.Stages {
		s.Stages[i].takeExits()
	}
	takeFirst(&s.Objectives, s.takeHarm)

	good := goodTeam(s.namedStages())
	s.DerivesTeam = len(good.Body) == 0
	for i, line := range lines {
		switch {
		case len(good.Body) > 0 && same(line, good):
			s.DerivesTeam = true
		case line.Kind == "team" || line.Kind == Verbatim:
			s.DerivesTeam = s.DerivesTeam && (line.Kind != "team" || line.Name != good.Name)
			s.Texts = append(s.Texts, verbatim(text, statements[i]))
		}
	}
	return s
}

// takeFirst removes the first line that take accepts.
func takeFirst(lines *[]Line, take func(Line) bool) {
	if i := slices.IndexFunc(*lines, take); i >= 0 {
		*lines = slices.Delete(slices.Clone(*lines), i, i+1)
	}
}

func stageOf(state Line) Stage {
	stage := Stage{Name: state.Name, Events: []Line{}, Tasks: []Task{}, Rules: append([]Line{}, state.Body...)}
	takeFirst(&stage.Rules, func(rule Line) bool {
		if rule.Kind == "enter" {
			stage.Events = append(stage.Events, rule.Body...)
		}
		return len(stage.Events) > 0
	})
	takeFirst(&stage.Events, func(event Line) bool {
		if event.Kind == "mark" {
			stage.Mark, stage.Title = event.Name, event.Text
		}
		return event.Kind == "mark"
	})
	return stage
}

func (s *Story) takeTask(objective Line) bool {
	if len(objective.Body) != 1 {
		return false
	}
	task := Task{objective.Text, objective.Body[0].Names, objective.Body[0].Time, objective.Body[0].Value}
	for i, stage := range s.Stages {
		if stage.Mark != "" && same(objective, task.objective(stage.Mark)) {
			s.Stages[i].Tasks = append(s.Stages[i].Tasks, task)
			return true
		}
	}
	return false
}

// lastPlace finds where the last goto or finish of a rule leads.
var lastPlace = regexp.MustCompile(`(?:goto (\S+)|finish)[\s}]*$`)

func (s *Stage) takeExits() {
	// Each guess is kept if it gives the rule as it stands.
	try := func(write func(Stage) Line, guess func(stage *Stage, rule Line, place string)) {
		takeFirst(&s.Rules, func(rule Line) bool {
			found := lastPlace.FindStringSubmatch(rule.String())
			if found == nil {
				return false
			}
			place, stage := found[1], *s
			if place == "" {
				place = End
			}
			if guess(&stage, rule, place); !same(rule, write(stage)) {
				return false
			}
			*s = stage
			return true
		})
	}
	if len(s.Tasks) > 0 {
		try(Stage.actedRule, func(stage *Stage, _ Line, place string) { stage.Acted = place })
	}
	try(Stage.timer, func(stage *Stage, rule Line, place string) {
		stage.After, stage.Otherwise = rule.Time, place
		stage.Earlier = len(rule.Body) == 1 && rule.Body[0].Kind == Verbatim
	})
}

func (s *Story) takeHarm(objective Line) bool {
	if len(objective.Body) == 0 || objective.Body[0].Kind != others {
		return false
	}
	h := Harm{Title: objective.Text, Allowed: append([]string{}, objective.Body[0].Names...), Limits: map[string]float64{}}
	for _, clause := range objective.Body[1:] {
		switch {
		case clause.Value == needless:
			h.Rescue = clause.Names
			h.Allowed = slices.DeleteFunc(h.Allowed, func(name string) bool { return slices.Contains(h.Rescue, name) })
		case len(s.Stages) > 0 && clause.Value == fmt.Sprintf(inStage, s.Stages[0].Name):
			h.Wait = true
		case len(clause.Names) == 1:
			_, most, _ := strings.Cut(clause.Value, " > ")
			h.Limits[clause.Names[0]], _ = strconv.ParseFloat(most, 64) // what only looks like a limit fails below
		}
	}
	for _, name := range s.permitted(h) {
		if _, limited := h.Limits[name]; !limited {
			h.Limits[name] = 0
		}
	}
	// The clauses may stand in any order.
	written := s.harm(h).Body
	if len(written) != len(objective.Body) || slices.ContainsFunc(written, func(clause Line) bool {
		return !slices.ContainsFunc(objective.Body, func(l Line) bool { return same(l, clause) })
	}) {
		return false
	}
	s.Harm = &h
	return true
}
