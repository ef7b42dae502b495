package engine

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// judge follows what the objectives need to know. It never affects the run.
type judge struct {
	// acted counts the actions that came from outside: what the scenario does is not the team's doing.
	acted        []occurrence
	requirements []*requirement
}

// requirement is a "require" clause, and what has been seen of it.
type requirement struct {
	*program.Clause
	held   bool // it has been seen to be true
	broken *Tick
	values string
}

func newJudge(p *program.Program) judge {
	j := judge{acted: make([]occurrence, len(p.Actions))}
	for _, o := range p.Objectives {
		for i := range o.Clauses {
			if o.Clauses[i].Condition != nil {
				j.requirements = append(j.requirements, &requirement{Clause: &o.Clauses[i]})
			}
		}
	}
	return j
}

func (r *Run) judgeRequirements(demand program.Demand) {
	for _, q := range r.judge.requirements {
		if q.Demand != demand || q.broken != nil {
			continue
		}
		holds := r.observe(q.Condition)
		if q.held = q.held || holds == 1; holds == 0 {
			q.broken = new(r.now)
		}
		if holds == 0 || demand == program.RequireAtEnd {
			q.values = r.explain(q.Shown)
		}
	}
}

// explain gives the present values behind a condition: " (fetus.ph was 7.149)".
func (r *Run) explain(shown []*program.Expr) string {
	var parts []string
	for _, x := range shown {
		value := r.observe(x)
		text := r.program.Show(x.Type, value)
		if x.Type == program.Number && !math.IsNaN(value) {
			text = telling(value)
		}
		parts = append(parts, x.Source+" was "+text)
	}
	if parts == nil {
		return ""
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

// telling writes x with as many figures as tell it from a rounder number, such as the limit that it just passed.
func telling(x float64) string {
	for figures := 5; ; figures++ {
		text := strconv.FormatFloat(x, 'g', figures, 64)
		if figures == 12 || text != strconv.FormatFloat(x, 'g', figures-1, 64) {
			return text
		}
	}
}

// worstFirst orders the statuses: an objective stands as its worst clause does.
var worstFirst = []Status{Missed, Pending, Late, Met, NotApplicable}

func (r *Run) objectives() (judged []Objective) {
	requirements := r.judge.requirements
	for _, declared := range r.program.Objectives {
		worst, details := Objective{Status: NotApplicable}, []string{}
		for i := range declared.Clauses {
			var o Objective
			switch clause := &declared.Clauses[i]; clause.Demand {
			case program.Expect:
				o = r.judgeExpect(clause)
			case program.Avoid:
				o = r.judgeAvoid(clause)
			default:
				o, requirements = r.judgeRequire(requirements[0]), requirements[1:]
			}
			if details = append(details, o.Detail); slices.Index(worstFirst, o.Status) < slices.Index(worstFirst, worst.Status) {
				worst = o
			}
		}
		worst.Title, worst.Detail = declared.Title, strings.Join(details, " ")
		judged = append(judged, worst)
	}
	return judged
}

// atEnd is how something stands that only the end of the run settles. Until then it is pending.
func (r *Run) atEnd(status Status, settled, meanwhile string) Objective {
	if r.done {
		return Objective{Status: status, Detail: settled}
	}
	return Objective{Status: Pending, Detail: meanwhile}
}

// firstOf returns the label of the first of some actions that the team took, and when. If they
// took none, it returns all the labels and no time.
func (r *Run) firstOf(actions []int) (label string, at *Tick) {
	var labels []string
	for _, i := range actions {
		labels = append(labels, "“"+r.program.Actions[i].Label+"”")
		if acted := r.judge.acted[i]; acted.count > 0 && (at == nil || acted.first < *at) {
			label, at = labels[len(labels)-1], &acted.first
		}
	}
	if at == nil {
		return spelling.Either(labels), nil
	}
	return label, at
}

func (r *Run) judgeAvoid(clause *program.Clause) Objective {
	label, at := r.firstOf(clause.Actions)
	if at != nil {
		return Objective{Status: Missed, At: at, Detail: fmt.Sprintf("%s was done at %v.", label, *at)}
	}
	return r.atEnd(Met, label+" was not done.", label+" has not been done.")
}

func (r *Run) judgeExpect(clause *program.Clause) Objective {
	label, at := r.firstOf(clause.Actions)
	from, origin := occurrence{count: 1}, "the start"
	if clause.Mark != program.NoMark {
		from, origin = r.occurrences[clause.Mark], r.markText(clause.Mark)
	}
	allowed, allowance := MaxDuration, ""
	if clause.Within != nil {
		if seconds := r.observe(clause.Within); !math.IsNaN(seconds) {
			allowed, allowance = ticksIn(seconds), " within "+timetext.Span(seconds)+" of "+origin
		}
	}
	switch {
	case at != nil && from.count == 0:
		return Objective{Status: Met, At: at, Detail: fmt.Sprintf("%s was done at %v, before it was called for.", label, *at)}
	case at != nil:
		delay := *at - from.first
		o := Objective{Status: Met, At: at, Delay: new(delay.Seconds()), Detail: fmt.Sprintf("%s was done at %v", label, *at)}
		if span := timetext.Span(math.Ceil(math.Abs(delay.Seconds()))); delay < 0 {
			o.Detail += fmt.Sprintf(", %s before %s", span, origin)
		} else if clause.Mark != program.NoMark {
			o.Detail += fmt.Sprintf(", %s after %s", span, origin)
		}
		if delay > allowed {
			o.Status, o.Detail = Late, o.Detail+"; it was due within "+timetext.Span(allowed.Seconds())
		}
		o.Detail += "."
		return o
	case from.count == 0:
		return r.atEnd(NotApplicable, fmt.Sprintf("Nothing called for %s: %s was not reached.", label, origin),
			fmt.Sprintf("%s will be due%s.", label, allowance))
	case r.done && allowance != "" && r.now < from.first+allowed:
		return Objective{Status: NotApplicable, Detail: fmt.Sprintf("%s was due%s, but the run ended before that time was up.", label, allowance)}
	case allowance != "":
		due := fmt.Sprintf("due%s, by %v", allowance, from.first+allowed)
		return r.atEnd(Missed, label+" was "+due+", and was not done.", label+" is "+due+".")
	}
	return r.atEnd(Missed, label+" was not done.", label+" has not been done yet.")
}

// markText calls a mark by its text, if it has been made with one, and otherwise by its name.
func (r *Run) markText(mark int) string {
	name := r.program.Occurrence(mark)
	for _, e := range r.recording.Events {
		if e.Kind == KindMark && e.Name == name && e.Text != "" {
			return "“" + strings.TrimSuffix(e.Text, ".") + "”"
		}
	}
	return "“" + strings.ReplaceAll(name, "_", " ") + "”"
}

func (r *Run) judgeRequire(q *requirement) Objective {
	when := "throughout"
	if q.Demand == program.RequireAtEnd {
		when = "at the end"
	}
	switch condition := q.Condition.Source; {
	case q.broken != nil:
		return Objective{Status: Missed, At: q.broken, Detail: fmt.Sprintf("%s did not hold at %v%s.", condition, *q.broken, q.values)}
	case !r.done:
		return Objective{Status: Pending, Detail: fmt.Sprintf("%s must hold %s.", condition, when)}
	case q.held:
		return Objective{Status: Met, Detail: fmt.Sprintf("%s held %s%s.", condition, when, q.values)}
	default:
		return Objective{Status: NotApplicable, Detail: fmt.Sprintf("Whether %s was unknown %s.", condition, when)}
	}
}
