package program

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// Problem returns the index of one of the model's problems.
func (p *Program) Problem(name string) (int, error) {
	if i := p.Model.Problem(name); i >= 0 {
		return i, nil
	}
	if len(p.Model.Problems) == 0 {
		return 0, fmt.Errorf(`revision %d of the model %s has no problems to cause or relieve; `+
			`change its parameters with "set" or "ramp"`,
			p.Model.Revision, p.Model.Name)
	}
	if i := p.ProblemCalled(name); i >= 0 {
		return 0, fmt.Errorf("unknown problem %q; did you mean %q?", name, p.Model.Problems[i].Name)
	}
	var names []string
	for _, problem := range p.Model.Problems {
		names = append(names, problem.Name)
	}
	return 0, fmt.Errorf("unknown problem %q%s", name, spelling.Among(name, names))
}

// ProblemCalled returns the index of the problem with some name or synonym, or -1.
func (p *Program) ProblemCalled(name string) int {
	return slices.IndexFunc(p.Model.Problems, func(problem model.Problem) bool {
		return problem.Name == name || hasSynonym(problem.Synonyms, name)
	})
}

// ActionHint ends a message about an unknown action with the one that was meant, if one is close.
func (p *Program) ActionHint(name string) string {
	for _, a := range p.Actions {
		if hasSynonym(a.Synonyms, name) {
			return fmt.Sprintf("; did you mean %q?", a.Name)
		}
	}
	if i := p.ProblemCalled(name); i >= 0 {
		return "; that is a problem, which a rule brings about with: cause " + p.Model.Problems[i].Name
	}
	return spelling.Hint(name, p.ActionNames())
}

var joined = strings.NewReplacer(" ", "_", "-", "_")

func hasSynonym(synonyms []string, name string) bool {
	return slices.ContainsFunc(synonyms, func(word string) bool { return joined.Replace(strings.ToLower(word)) == name })
}

// InSentence writes a label as it stands within a sentence: "fetal pH", but "SpO2" and "Apgar score".
func InSentence(label string) string {
	first, _, _ := strings.Cut(label, " ")
	letters := []rune(first)
	if first == "" || first == "Apgar" || slices.ContainsFunc(letters[1:], unicode.IsUpper) {
		return label
	}
	return strings.ToLower(first) + label[len(first):]
}
