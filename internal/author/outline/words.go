package outline

import (
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/program"
)

// Words lists what a case is about, for a search: its briefing and objectives, and every name for the problems
// that it causes and the actions that it expects.
func Words(s *engine.Scenario) []string {
	p, words := s.Program(), []string{s.About}
	var visit func(statements []program.Statement)
	visit = func(statements []program.Statement) {
		for _, statement := range statements {
			if statement.Verb == program.Cause {
				problem := p.Model.Problems[statement.Index]
				words = append(append(words, problem.Name, problem.Label), problem.Synonyms...)
			}
			visit(statement.Then)
			visit(statement.Else)
		}
	}
	for _, rule := range slices.Concat(p.Start, p.Rules) {
		visit(rule.Body)
	}
	for _, objective := range p.Objectives {
		words = append(words, objective.Title)
		for _, clause := range objective.Clauses {
			for _, i := range clause.Actions {
				if clause.Demand == program.Expect {
					words = append(append(words, p.Actions[i].Name, p.Actions[i].Label), p.Actions[i].Synonyms...)
				}
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}
