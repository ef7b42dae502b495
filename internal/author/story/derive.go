package story

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// namedStage is a stage with all the names that its text needs.
type namedStage struct {
	Stage
	given string // the name that it came with
}

func (s *Story) namedStages() []namedStage {
	used, stages := map[string]bool{}, make([]namedStage, len(s.Stages))
	var note func(lines []Line)
	note = func(lines []Line) {
		for _, l := range lines {
			used[l.Name] = used[l.Name] || l.Kind == "mark" || l.Kind == "action"
			note(l.Body)
		}
	}
	note(slices.Concat(s.Head, s.Rules))
	for _, stage := range s.Stages {
		used[stage.Name], used[stage.Mark] = true, true
		note(slices.Concat(stage.Events, stage.Rules))
	}
	fresh := func(stem string) string {
		name := stem
		for n := 2; used[name]; n++ {
			name = fmt.Sprintf("%s_%d", stem, n)
		}
		used[name] = true
		return name
	}
	for i, stage := range s.Stages {
		stages[i] = namedStage{stage, stage.Name}
		if stage.Name == "" || stage.Name[0] == '+' {
			stages[i].Name = fresh(nameFrom(stage.Title))
		}
		if stage.Mark == "" && (stage.Title != "" || len(stage.Tasks) > 0) {
			stages[i].Mark = fresh(stages[i].Name + "_begins")
		}
	}
	// A stage may lead to one that has only now been named.
	for i := range stages {
		for _, place := range []*string{&stages[i].Acted, &stages[i].Otherwise} {
			*place = finalName(stages, *place)
		}
	}
	return stages
}

func finalName(stages []namedStage, given string) string {
	if i := slices.IndexFunc(stages, func(s namedStage) bool { return s.given == given }); i >= 0 && given != "" {
		return stages[i].Name
	}
	return given
}

// nameFrom makes a name of the first words of a title.
func nameFrom(title string) string {
	words := strings.FieldsFunc(strings.ToLower(norm.NFC.String(title)), func(c rune) bool {
		return !unicode.IsLetter(c) && (c < '0' || c > '9')
	})
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = append([]string{"stage"}, words...)
	}
	return strings.Join(words[:min(len(words), 4)], "_")
}

func (s Stage) state() Line {
	events := s.Events
	if s.Mark != "" {
		events = append([]Line{{Kind: "mark", Name: s.Mark, Text: s.Title}}, events...)
	}
	var body []Line
	if len(events) > 0 {
		body = append(body, Line{Kind: "enter", Body: events})
	}
	if s.Acted != "" && len(s.Tasks) > 0 {
		body = append(body, s.actedRule())
	}
	if s.Otherwise != "" && s.After != "" {
		body = append(body, s.timer())
	}
	return Line{Kind: "state", Name: s.Name, Body: append(body, s.Rules...)}
}

func leadTo(place string) Line {
	if place == End {
		return Line{Kind: "finish"}
	}
	return Line{Kind: "goto", Name: place}
}

// actedRule fires once every task has been done within the stage.
func (s Stage) actedRule() Line {
	body := []Line{leadTo(s.Acted)}
	if len(s.Tasks) == 1 && len(s.Tasks[0].Actions) == 1 {
		return Line{Kind: "on", Name: s.Tasks[0].Actions[0], Body: body}
	}
	return Line{Kind: "when", Value: s.everyTask("since(%s) <= elapsed"), Body: body}
}

func (s Stage) timer() Line {
	rule := Line{Kind: "after", Time: s.After, Body: []Line{leadTo(s.Otherwise)}}
	if s.Earlier && s.Acted != "" && len(s.Tasks) > 0 {
		choice := fmt.Sprintf("if %s { %s } else { %s }", s.everyTask("done(%s)"), leadTo(s.Acted), leadTo(s.Otherwise))
		rule.Body = []Line{{Kind: Verbatim, Text: choice}}
	}
	return rule
}

// everyTask writes the condition that some test holds for one action of each task.
func (s Stage) everyTask(test string) string {
	var all []string
	for _, task := range s.Tasks {
		var either []string
		for _, action := range task.Actions {
			either = append(either, fmt.Sprintf(test, action))
		}
		condition := strings.Join(either, " or ")
		if len(either) > 1 && len(s.Tasks) > 1 {
			condition = "(" + condition + ")"
		}
		all = append(all, condition)
	}
	return strings.Join(all, " and ")
}

// objective counts only what is done once the stage has begun, so a team that acts blindly earns nothing.
func (t Task) objective(mark string) Line {
	clause := Line{Kind: "expect", Names: t.Actions, Time: t.Within, Mark: mark, Value: t.Where}
	return Line{Kind: "objective", Text: t.Title, Body: []Line{clause}}
}

// The good team takes a third of the time that it is given, in whole steps, within these bounds.
const (
	teamStep    = 15  // s
	teamUsual   = 60  // s, where there is no deadline
	teamSlowest = 180 // s
)

var oneChoice = regexp.MustCompile(`^value == ("[^"]*")$`)

// goodTeam takes the first action of each task, in good time.
func goodTeam(stages []namedStage) Line {
	team := Line{Kind: "team", Name: "good"}
	for _, stage := range stages {
		for _, task := range stage.Tasks {
			if len(task.Actions) == 0 {
				continue
			}
			delay := float64(teamUsual)
			if seconds, err := timetext.Parse(task.Within); err == nil {
				delay = seconds / 3
			}
			if seconds, err := timetext.Parse(stage.After); err == nil && stage.Otherwise != "" {
				delay = min(delay, seconds/3)
			}
			delay = min(cmp.Or(math.Floor(delay/teamStep)*teamStep, math.Ceil(delay)), teamSlowest)
			act := Line{Kind: "do", Name: task.Actions[0]}
			if choice := oneChoice.FindStringSubmatch(task.Where); choice != nil {
				act.Value = choice[1]
			}
			team.Body = append(team.Body, Line{Kind: "after", Time: timetext.Span(delay), Mark: stage.Mark, Body: []Line{act}})
		}
	}
	return team
}

// UsualLimit is the most of a drug that a story lets a team give, unless its author says otherwise: its
// ceiling, or else two usual doses. It is 0 for an action that has no dose.
func UsualLimit(a model.Action) float64 {
	if a.Harmless || a.Unit == "s" {
		return 0
	}
	return cmp.Or(a.Ceiling, 2*a.Default)
}

// UsualCondition is what a task asks of an action that takes time: a decision to deliver in an hour and a
// half is not the decision that was wanted. It allows twice the usual time.
func UsualCondition(a model.Action) string {
	if a.Harmless || a.Unit != "s" || a.Default == 0 {
		return ""
	}
	return "value <= " + timetext.Span(2*a.Default)
}

// permitted lists the actions that are asked for or allowed.
func (s *Story) permitted(h Harm) (names []string) {
	for _, stage := range s.Stages {
		for _, task := range stage.Tasks {
			names = append(names, task.Actions...)
		}
	}
	for _, objective := range s.Objectives {
		for _, clause := range objective.Body {
			if clause.Kind == "expect" {
				names = append(names, clause.Names...)
			}
		}
	}
	names = append(names, h.Allowed...)
	slices.Sort(names)
	return slices.Compact(names)
}

// overdose limits the sum of the doses. The settings of a pump do not add up, so there it limits each.
func overdose(c *model.Catalogue, action string, limit float64) Line {
	given := "total(" + action + ")"
	if i := c.Action(action); i >= 0 && strings.HasSuffix(c.Actions[i].Unit, "/min") {
		given = "value"
	}
	return Line{Kind: "avoid", Names: []string{action}, Value: given + " > " + strconv.FormatFloat(limit, 'f', -1, 64)}
}

// undoing forbids a team to stop what a stage asks for, as long as that stage lasts.
func (s *Story) undoing(c *model.Catalogue) (clauses []Line) {
	for _, stage := range s.namedStages() {
		for _, task := range stage.Tasks {
			for _, action := range task.Actions {
				if stop := "stop_" + action; c.Action(stop) >= 0 {
					clauses = append(clauses, Line{Kind: "avoid", Names: []string{stop}, Value: fmt.Sprintf(inStage, stage.Name)})
				}
			}
		}
	}
	return clauses
}

// The conditions under which a rescue, or anything at all, comes too soon.
const (
	needless = `ctg.figo == "normal"`
	inStage  = `state == "%s"`
)

func (s *Story) harm(h Harm) Line {
	catalogue, permitted := s.Catalogue(), s.permitted(h)
	rescue := slices.DeleteFunc(slices.Clone(h.Rescue), func(name string) bool { return slices.Contains(permitted, name) })
	clauses := []Line{{Kind: others, Names: slices.Concat(h.Allowed, rescue)}}
	if len(rescue) > 0 {
		clauses = append(clauses, Line{Kind: "avoid", Names: rescue, Value: needless})
	}
	treatments := slices.DeleteFunc(slices.Concat(permitted, rescue), func(name string) bool {
		i := catalogue.Action(name)
		return i < 0 || catalogue.Actions[i].Harmless
	})
	if h.Wait && len(treatments) > 0 && len(s.Stages) > 1 {
		clauses = append(clauses, Line{Kind: "avoid", Names: treatments, Value: fmt.Sprintf(inStage, s.namedStages()[0].Name)})
	}
	for _, name := range permitted {
		limit, given := h.Limits[name]
		if i := catalogue.Action(name); !given && i >= 0 {
			limit = UsualLimit(catalogue.Actions[i])
		}
		if limit > 0 {
			clauses = append(clauses, overdose(catalogue, name, limit))
		}
	}
	return Line{Kind: "objective", Text: h.Title, Body: append(clauses, s.undoing(catalogue)...)}
}
