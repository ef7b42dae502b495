package timeline

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/partus-sim/partus/internal/program"
)

// Foretell says in words, for an instructor who did not write a rule, what it waits for and what it
// then does. It waits for nothing but the clock if the first is empty.
func Foretell(p *program.Program, rule *program.Rule) (waitsFor, then string) {
	t := teller{Program: p}
	switch {
	case rule.Trigger == program.On:
		waitsFor = "After “" + p.Actions[rule.Action].Label + "”"
	case rule.Trigger == program.After && rule.Mark != program.NoMark:
		waitsFor = t.words(rule.Time) + " after " + t.occurrence(p.Occurrence(rule.Mark))
	case rule.Condition != nil && rule.Time != nil:
		waitsFor = "When " + t.words(rule.Condition) + ", for " + t.words(rule.Time)
	case rule.Condition != nil:
		waitsFor = "When " + t.words(rule.Condition)
	}
	return waitsFor, t.all(rule.Body)
}

type teller struct {
	*program.Program
	// entered is set within a state that has been gone to, since states may lead round in a circle.
	entered bool
}

// goTo names a state, and tells what entering it does.
func (t teller) goTo(state int) string {
	sentence := "On to “" + spoken(t.States[state].Name) + "”."
	for _, rule := range t.Rules {
		if rule.Trigger == program.Enter && rule.State == state && !t.entered {
			sentence += " " + teller{t.Program, true}.all(rule.Body)
		}
	}
	return strings.TrimSpace(sentence)
}

// occurrence names an action or a mark.
func (t teller) occurrence(name string) string {
	if i := t.Action(name); i >= 0 {
		return "“" + t.Actions[i].Label + "”"
	}
	return "“" + spoken(name) + "”"
}

func (t teller) all(body []program.Statement) string {
	var sentences []string
	for _, s := range body {
		if sentence := t.one(s); sentence != "" {
			sentences = append(sentences, sentence)
		}
	}
	return strings.Join(sentences, " ")
}

func (t teller) one(s program.Statement) string {
	switch s.Verb {
	case program.Set, program.Ramp:
		return capital(spoken(t.Setting(s.Target).Name)) + " goes to " + t.words(s.Value) + "."
	case program.Drive, program.Shift:
		return capital(spoken(t.Setting(s.Target).Name)) + " changes."
	case program.Cause:
		return t.Model.Problems[s.Index].Label + "."
	case program.Relieve:
		return t.Model.Problems[s.Index].Label + ": relieved."
	case program.Goto:
		return t.goTo(s.Index)
	case program.Do:
		return t.Actions[s.Index].Label + "."
	case program.Hide, program.Offer:
		return "The team’s buttons change."
	case program.Cue:
		return "“" + prose(s.Text) + "”"
	case program.Result, program.Show:
		return "The team gets “" + cmp.Or(prose(s.Text), "a picture") + "”."
	case program.Mark, program.Note:
		if text := prose(s.Text); text != "" {
			return strings.TrimSuffix(text, ".") + "."
		}
	case program.If:
		sentence := "If " + t.words(s.Value) + ": " + t.all(s.Then)
		if len(s.Else) > 0 {
			sentence += " Otherwise: " + t.all(s.Else)
		}
		return sentence
	case program.Wait:
		return t.words(t.Rules[s.Index].Time) + " later: " + t.all(t.Rules[s.Index].Body)
	case program.Pause:
		return "The case pauses."
	case program.Finish:
		return "The case ends."
	}
	return ""
}

func (t teller) words(x *program.Expr) string {
	if value, fixed := x.Fixed(); fixed {
		return spoken(t.Show(x.Type, value))
	}
	return x.Words
}

var partings = regexp.MustCompile(`_|\.(\pL)`)

// spoken turns a name such as cord.compression into words.
func spoken(name string) string { return partings.ReplaceAllString(name, " $1") }

func capital(text string) string {
	for i := range text {
		if i > 0 {
			return strings.ToUpper(text[:i]) + text[i:]
		}
	}
	return strings.ToUpper(text)
}

// prose is a text whose values are not known yet.
func prose(text program.Text) string {
	var words strings.Builder
	for _, span := range text {
		if words.WriteString(span.Words); span.Value != nil {
			words.WriteString("…")
		}
	}
	return words.String()
}
