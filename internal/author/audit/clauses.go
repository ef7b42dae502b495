package audit

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
)

// clause is a demand, and the objective that makes it.
type clause struct {
	*program.Clause
	objective int
	title     string
}

func clausesOf(p *program.Program, demand program.Demand) (clauses []clause) {
	for i, o := range p.Objectives {
		for j := range o.Clauses {
			if o.Clauses[j].Demand == demand {
				clauses = append(clauses, clause{&o.Clauses[j], i, o.Title})
			}
		}
	}
	return clauses
}

func (a *audit) clauses(demand program.Demand) []clause { return clausesOf(a.program, demand) }

// naming returns the clauses that expect, or avoid, an action.
func (a *audit) naming(demand program.Demand, action int) []clause {
	return slices.DeleteFunc(a.clauses(demand), func(c clause) bool { return !slices.Contains(c.Actions, action) })
}

// from returns the moment that a clause counts from in a run, if that came.
func (c clause) from(p *program.Program, run *play) (at engine.Tick, came bool) {
	if c.Mark == program.NoMark {
		return 0, true
	}
	return run.came(p.Occurrence(c.Mark))
}

// taken returns the first of a clause's actions that the team took, or -1.
func (c clause) taken(p *program.Program, run *play) int {
	for _, in := range run.actions() {
		if i := p.Action(in.Name); slices.Contains(c.Actions, i) {
			return i
		}
	}
	return -1
}

// isTreatment tells what is meant to change the outcome from looking, calling and answering.
// An author's own action is a treatment if it has a dose, hides the model's, or moves a parameter.
func isTreatment(p *program.Program, i int) bool {
	action := p.Actions[i]
	if own := i >= len(p.Model.Actions); !own {
		return action.Group != "Assess"
	}
	if hidden := p.Model.Action(action.Name); hidden >= 0 && isTreatment(p, hidden) || hasDose(action) {
		return true
	}
	return slices.ContainsFunc(p.Rules, func(r *program.Rule) bool {
		return r.Trigger == program.On && r.Action == i && touchesPatient(p, r.Body, true)
	})
}

// touchesPatient follows timers, and with mayMove one change of state.
func touchesPatient(p *program.Program, body []program.Statement, mayMove bool) bool {
	return slices.ContainsFunc(body, func(s program.Statement) bool {
		switch s.Verb {
		case program.Set, program.Ramp, program.Drive, program.Shift:
			return s.Target.Source == program.Parameter || s.Verb != program.Set
		case program.Do, program.Cause, program.Relieve:
			return true
		case program.If:
			return touchesPatient(p, s.Then, mayMove) || touchesPatient(p, s.Else, mayMove)
		case program.Wait:
			return touchesPatient(p, p.Rules[s.Index].Body, mayMove)
		case program.Goto:
			return mayMove && slices.ContainsFunc(p.Rules, func(r *program.Rule) bool {
				return r.State == s.Index && r.Trigger == program.Enter && touchesPatient(p, r.Body, false)
			})
		}
		return false
	})
}

// hasDose is false for an author's plain action, which takes any value and asks for none.
func hasDose(action model.Action) bool { return action.Max > 0 && !math.IsInf(action.Max, 0) }

// isWait reports whether an action's value is the time until it takes effect, as that of a birth is.
func isWait(action model.Action) bool { return action.Unit == "s" }

// doseOf returns the dose with which an action was taken.
func doseOf(action model.Action, in engine.Input) float64 {
	if in.Value != nil {
		return *in.Value
	}
	return action.Default
}

// usual returns an action as it is taken when nothing more is said.
func usual(action model.Action, at engine.Tick) engine.Input {
	in := engine.Input{Tick: at, Kind: engine.KindAction, Name: action.Name}
	if len(action.Choices) > 0 {
		in.Word = action.Choices[0]
	}
	return in
}

func quoted(text string) string { return "“" + text + "”" }
