package engine

import (
	"cmp"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/program"
)

// judge follows what the objectives need to know. It never affects the run.
type judge struct {
	deeds     []*deed      // as they happened
	scored    int          // how many of them; the rest wait for the patient's answer
	corrected bool         // since they were scored
	tally     []occurrence // of the deeds, as corrected

	watches      []*watch // of each "expect" and "avoid", in source order
	watching     [][]*watch
	requirements []*requirement
}

// deed is an action that was taken or a mark that was made.
type deed struct {
	what int // see program.Program.Occurrence
	dose float64
	// team is set for an action that came from outside: what the scenario does is not the team's doing.
	team bool
	// It was logged at tick. A correction may give it another time, or strike it out.
	tick, at Tick
	struck   bool
	// refusal is the patient's answer to an action that could not be done. Trying it breaks an "avoid", and earns nothing.
	refusal string
	// seen holds what a "where" needs to know of the moment at which it was logged.
	seen map[program.Ref]float64
}

// watch is an "expect" or an "avoid", and the team's actions that it names, in order of time.
type watch struct {
	*program.Clause
	counted []*deed
	// passed is the latest that was refused, or for which its "where" did not hold, and why says why not.
	passed *deed
	why    string
}

func newJudge(p *program.Program) judge {
	j := judge{tally: make([]occurrence, len(p.Actions)+len(p.Marks)), watching: make([][]*watch, len(p.Actions))}
	for _, o := range p.Objectives {
		for i := range o.Clauses {
			clause := &o.Clauses[i]
			if clause.Condition != nil {
				j.requirements = append(j.requirements, newRequirement(clause))
				continue
			}
			w := &watch{Clause: clause}
			j.watches = append(j.watches, w)
			for _, action := range clause.Actions {
				j.watching[action] = append(j.watching[action], w)
			}
		}
	}
	return j
}

// occur notes an action or a mark, for the rules and for the judge.
func (r *Run) occur(d deed) {
	d.tick, d.at = r.now, r.now
	r.occurrences[d.what].add(r.now, d.dose)
	if d.team {
		for _, w := range r.judge.watching[d.what] {
			for _, ref := range w.Reads {
				if d.seen == nil {
					d.seen = map[program.Ref]float64{}
				}
				d.seen[ref] = r.read(ref)
			}
		}
	}
	r.judge.deeds = append(r.judge.deeds, &d)
}

// refuse notes that the patient could not be given the nth of this tick's actions, counting from 1.
func (r *Run) refuse(nth int, why string) {
	for _, d := range r.judge.deeds[r.judge.scored:] {
		if d.what >= len(r.model.Actions) {
			continue
		}
		if nth--; nth == 0 {
			d.refusal = why
		}
	}
}

// score counts this tick's deeds, or after a correction every deed afresh.
func (r *Run) score() {
	j := &r.judge
	deeds := j.deeds[j.scored:]
	if j.corrected {
		clear(j.tally)
		for _, w := range j.watches {
			*w = watch{Clause: w.Clause}
		}
		deeds = slices.DeleteFunc(slices.Clone(j.deeds), func(d *deed) bool { return d.struck })
		slices.SortStableFunc(deeds, func(a, b *deed) int { return cmp.Compare(a.at, b.at) })
	}
	for _, d := range deeds {
		r.count(d)
	}
	j.scored, j.corrected = len(j.deeds), false
}

// count scores a deed that is no earlier than any that has been counted.
func (r *Run) count(d *deed) {
	if d.refusal == "" {
		r.judge.tally[d.what].add(d.at, d.dose)
	}
	if !d.team {
		return
	}
	for _, w := range r.judge.watching[d.what] {
		if d.refusal != "" && w.Demand == program.Expect {
			w.passed = d
			continue
		}
		if w.Where == nil {
			w.counted = append(w.counted, d)
			continue
		}
		evaluator := program.NewEvaluator(hindsight{r, d})
		value := func(x *program.Expr) float64 {
			value, _ := evaluator.Eval(x, nil) // a fault is just unknown
			return value
		}
		if value(w.Where) == 1 {
			w.counted = append(w.counted, d)
		} else if w.Demand == program.Expect {
			w.passed, w.why = d, r.unmet(w.Parts, value)
		}
	}
}

// hindsight is the run as a "where" sees it: the patient as she was when an action was logged, and
// what had been done by then according to the corrected record.
type hindsight struct {
	run *Run
	*deed
}

func (h hindsight) Read(ref program.Ref) float64 {
	switch ref.Source {
	case program.Count, program.Since, program.Total:
		return h.run.judge.tally[ref.Index].read(ref.Source, h.at)
	case program.Clock:
		return h.at.Seconds()
	case program.Dose:
		if math.IsNaN(h.dose) {
			return 0
		}
		return h.dose
	}
	return h.seen[ref]
}

func (h hindsight) Recent(how string, signal int, seconds float64) float64 {
	if h.tick == h.run.now {
		return (*world)(h.run).Recent(how, signal, seconds)
	}
	return new(history).recent(how, &h.run.recording.Channels[signal], h.tick, seconds)
}
