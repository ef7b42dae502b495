package program

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// Setting describes the values that a parameter, one of the author's names or a dose may take.
// Scenarios, overrides, actions files and live inputs are all held to it.
type Setting struct {
	Name, Unit string
	Type       Type
	Min, Max   float64
	Choices    []string
}

// TypeOf is the type of a model's parameter, signal or dose.
func TypeOf(unit string, choices []string) Type {
	switch {
	case len(choices) > 0:
		return Word
	case unit == "s":
		return Time
	}
	return Number
}

// Setting describes a model's parameter or one of the author's names.
func (p *Program) Setting(ref Ref) Setting {
	if ref.Source == Parameter {
		m := p.Model.Parameters[ref.Index]
		return Setting{m.Name, m.Unit, TypeOf(m.Unit, m.Choices), m.Min, m.Max, m.Choices}
	}
	v := p.Values[ref.Index]
	return Setting{v.Name, "", v.Initial.Type, v.Min, v.Max, v.Choices}
}

// DoseOf describes the value that goes with an action.
func DoseOf(a model.Action) Setting {
	return Setting{Name: a.Name, Unit: a.Unit, Type: TypeOf(a.Unit, a.Choices), Min: a.Min, Max: a.Max, Choices: a.Choices}
}

// Shift describes what may be added to a parameter.
func (s Setting) Shift() Setting {
	s.Name, s.Min, s.Max = "a shift of "+s.Name, s.Min-s.Max, s.Max-s.Min
	return s
}

// Severity describes the word that goes with a problem.
func Severity(problem string) Setting {
	return Setting{Name: problem, Type: Word, Choices: model.Severities[:]}
}

// Settable finds a name that can be set from outside: a model's parameter, or one of the
// author's names that was declared with the given keyword.
func (p *Program) Settable(name, keyword string) (Ref, error) {
	var names []string
	for i, v := range p.Values {
		switch {
		case v.Name == name && v.Keyword == keyword:
			return Ref{Own, i}, nil
		case v.Name == name:
			return Ref{}, fmt.Errorf("%s is declared with %q on line %d, and only a %q can be set this way", name, v.Keyword, v.Line, keyword)
		case v.Keyword == keyword:
			names = append(names, v.Name)
		}
	}
	if i := p.Model.Parameter(name); i >= 0 {
		return Ref{Parameter, i}, nil
	}
	for _, m := range p.Model.Parameters {
		names = append(names, m.Name)
	}
	return Ref{}, fmt.Errorf("unknown parameter %q%s", name, spelling.Hint(name, names))
}

// Parse reads a value as typed on a command line or in a table, and holds it to the setting.
func (p *Program) Parse(s Setting, text string) (float64, error) {
	text = strings.TrimSpace(text)
	switch s.Type {
	case Word:
		word, choices := strings.Trim(text, `"'“”`), s.Choices
		if choices == nil {
			choices = p.Words
		}
		if IndexOfWord(choices, word) < 0 {
			return 0, fmt.Errorf("%s cannot be %q%s", s.Name, word, spelling.Among(word, choices))
		}
		return float64(p.Word(word)), nil
	case Condition:
		if i := IndexOfWord([]string{"false", "true", "no", "yes", "0", "1"}, text); i >= 0 {
			return float64(i % 2), nil
		}
		return 0, fmt.Errorf("%s must be true or false, not %q", s.Name, text)
	case Time:
		x, err := timetext.Parse(text)
		if err != nil {
			return 0, fmt.Errorf("%s: %w", s.Name, err)
		}
		return x, s.Allows(x)
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
	if err == nil {
		return x, s.Allows(x)
	}
	pointed := strings.Replace(text, ",", ".", 1)
	if _, err := strconv.ParseFloat(pointed, 64); err == nil {
		return 0, fmt.Errorf("%s: %s has a decimal comma; write %s", s.Name, text, pointed)
	}
	return 0, fmt.Errorf("%s must be a number, not %q", s.Name, text)
}

// Allows says why a number or time is outside the setting's range, if it is.
func (s Setting) Allows(x float64) error {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return fmt.Errorf("%s must be a number, not %v", s.Name, x)
	case x < s.Min || x > s.Max:
		return fmt.Errorf("%s cannot be %s; it goes from %s", s.Name, s.Exactly(x), s.Range())
	}
	return nil
}

// Range is "0 to 40 mU/min".
func (s Setting) Range() string { return s.Exactly(s.Min) + " to " + s.Exactly(s.Max) + s.Suffix() }

// Suffix is what follows a value: " mU/min", or nothing.
func (s Setting) Suffix() string {
	if s.Unit == "" || s.Type != Number {
		return ""
	}
	return " " + s.Unit
}

// Exactly writes a number or time as an author would.
func (s Setting) Exactly(x float64) string {
	if s.Type == Time {
		return timetext.Span(x)
	}
	return strconv.FormatFloat(x, 'g', 10, 64)
}
