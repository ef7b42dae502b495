package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// worstFirst orders the statuses: an objective stands as its worst clause does.
var worstFirst = []Status{Missed, Pending, Late, Met, NotApplicable}

func (r *Run) objectives() (judged []Objective) {
	watches, requirements := r.judge.watches, r.judge.requirements
	for _, declared := range r.program.Objectives {
		var clauses []Objective
		for _, clause := range declared.Clauses {
			var o Objective
			switch clause.Demand {
			case program.Expect:
				o, watches = r.judgeExpect(watches[0]), watches[1:]
			case program.Avoid:
				o, watches = r.judgeAvoid(watches[0]), watches[1:]
			default:
				o, requirements = r.judgeRequire(requirements[0]), requirements[1:]
			}
			clauses = append(clauses, o)
		}
		judged = append(judged, r.sumUp(&declared, clauses))
	}
	return judged
}

// sumUp gives an objective the standing of its worst clause. If anything went wrong, it tells only that.
func (r *Run) sumUp(declared *program.Objective, clauses []Objective) Objective {
	worst := slices.MinFunc(clauses, func(a, b Objective) int {
		return slices.Index(worstFirst, a.Status) - slices.Index(worstFirst, b.Status)
	})
	wrong := func(o Objective) bool { return o.Status == Missed || o.Status == Late || o.Overdue }
	anyWrong := slices.ContainsFunc(clauses, wrong)
	var details, avoided []string
	for i, o := range clauses {
		switch worst.Overdue = worst.Overdue || o.Overdue && worst.Status == Pending; {
		case !wrong(o) && anyWrong:
		case !wrong(o) && declared.Clauses[i].Demand == program.Avoid:
			avoided = append(avoided, o.Detail)
		default:
			details = append(details, o.Detail)
		}
	}
	if len(avoided) > 2 {
		all := r.atEnd(Met, "Nothing was done that had to be avoided.", "Nothing has been done that must be avoided.")
		avoided = []string{all.Detail}
	}
	worst.Title, worst.Detail = declared.Title, strings.Join(append(details, avoided...), " ")
	return worst
}

// atEnd is how something stands that only the end of the run settles. Until then it is pending.
func (r *Run) atEnd(status Status, settled, meanwhile string) Objective {
	if r.done {
		return Objective{Status: status, Detail: settled}
	}
	return Objective{Status: Pending, Detail: meanwhile}
}

// origin returns what a clause counts from, which may not have happened, and what to call it.
func (r *Run) origin(w *watch) (occurrence, string) {
	if w.Mark == program.NoMark {
		return occurrence{count: 1}, "the start"
	}
	return r.judge.tally[w.Mark], r.markText(w.Mark)
}

// first returns the first action that counts, and the last that came too early to. Either may be nil.
func (w *watch) first(origin occurrence) (counts, early *deed) {
	i := 0
	if w.After {
		i = sort.Search(len(w.counted), func(i int) bool { return origin.count > 0 && w.counted[i].at >= origin.first })
	}
	if i < len(w.counted) {
		counts = w.counted[i]
	}
	if i > 0 {
		early = w.counted[i-1]
	}
	return counts, early
}

// labels is “A”, “B” or “C”.
func (r *Run) labels(actions ...int) string {
	var labels []string
	for _, i := range actions {
		labels = append(labels, "“"+r.program.Actions[i].Label+"”")
	}
	return spelling.Either(labels)
}

// wasDone is “Give a fluid bolus” was done at 12:30. It has the dose if the clause may turn on that.
func (r *Run) wasDone(w *watch, d *deed) string {
	label := r.labels(d.what)
	if w.Where != nil && !math.IsNaN(d.dose) {
		label += " (" + r.describe(program.DoseOf(r.program.Actions[d.what]), d.dose) + ")"
	}
	if d.refusal != "" {
		return fmt.Sprintf("%s was tried at %v", label, d.at)
	}
	return fmt.Sprintf("%s was done at %v", label, d.at)
}

func (r *Run) judgeAvoid(w *watch) Objective {
	from, origin := r.origin(w)
	when := ""
	if w.After {
		when = " after " + origin
	}
	if w.Where != nil {
		when += r.when(w.Parts)
	}
	d, _ := w.first(from)
	switch {
	case d != nil && w.Others:
		return Objective{Status: Missed, At: new(d.at), Detail: r.wasDone(w, d) + ", and nothing in this case called for it." + r.alsoDone(w, d)}
	case d != nil && when != "":
		return Objective{Status: Missed, At: new(d.at), Detail: r.wasDone(w, d) + "; it was to be avoided" + when + "." + r.alsoDone(w, d)}
	case d != nil:
		return Objective{Status: Missed, At: new(d.at), Detail: r.wasDone(w, d) + "." + r.alsoDone(w, d)}
	case w.Others:
		const none = "No needless drug or procedure "
		return r.atEnd(Met, none+"was given"+when+".", none+"has been given"+when+".")
	}
	label := r.labels(w.Actions...)
	if slices.ContainsFunc(w.Parts, func(p program.Part) bool { return p.Order == "" }) {
		return r.atEnd(Met, label+" was to be avoided"+when+", and that was kept to.", label+" is to be avoided"+when+".")
	}
	return r.atEnd(Met, label+" was not done"+when+".", label+" has not been done"+when+".")
}

// alsoDone names the other actions that broke an "avoid" after its first, since a later one may be the graver.
func (r *Run) alsoDone(w *watch, first *deed) string {
	named := []int{first.what}
	var others []string
	for _, d := range w.counted[slices.Index(w.counted, first):] {
		if !slices.Contains(named, d.what) {
			named, others = append(named, d.what), append(others, fmt.Sprintf("%s at %v", r.labels(d.what), d.at))
		}
	}
	if others == nil {
		return ""
	}
	return " The same goes for " + strings.Join(others, ", ") + "."
}

func (r *Run) judgeExpect(w *watch) Objective {
	from, origin := r.origin(w)
	allowed, allowance := MaxDuration, ""
	if w.Within != nil {
		if seconds := r.observe(w.Within); !math.IsNaN(seconds) {
			allowed, allowance = ticksIn(seconds), " within "+timetext.Span(seconds)+" of "+origin
		}
	}
	d, early := w.first(from)
	var o Objective
	switch {
	case d == nil:
		o = r.notDone(w, allowed, allowance)
	case from.count == 0:
		return Objective{Status: Met, At: new(d.at), Detail: r.wasDone(w, d) + ", before it was called for."}
	default:
		delay := d.at - from.first
		o = Objective{Status: Met, At: new(d.at), Delay: new(delay.Seconds()), Detail: r.wasDone(w, d)}
		if span := timetext.Span(math.Ceil(math.Abs(delay.Seconds()))); delay < 0 {
			o.Detail += fmt.Sprintf(", %s before %s", span, origin)
		} else if w.Mark != program.NoMark {
			o.Detail += fmt.Sprintf(", %s after %s", span, origin)
		}
		if delay <= allowed {
			o.Detail += "."
			return o
		}
		o.Status, o.Detail = Late, o.Detail+"; it was due within "+timetext.Span(allowed.Seconds())+"."
	}
	if early != nil {
		o.Detail += fmt.Sprintf(" %s, which was before %s and does not count.", r.wasDone(w, early), origin)
	}
	switch passed := w.passed; {
	case passed == nil || d != nil && passed.at > d.at:
	case passed.refusal != "":
		o.Detail += fmt.Sprintf(" %s, in vain: “%s”", r.wasDone(w, passed), passed.refusal)
	default:
		o.Detail += fmt.Sprintf(" %s, which does not count: %s.", r.wasDone(w, passed), w.why)
	}
	return o
}

// notDone judges an "expect" for which nothing that the team has done counts.
func (r *Run) notDone(w *watch, allowed Tick, allowance string) Objective {
	from, origin := r.origin(w)
	label, deadline, undone := r.labels(w.Actions...), from.first+allowed, "not done"
	if w.passed != nil && w.passed.refusal == "" {
		undone = "not done as asked"
	} else if len(w.counted) > 0 {
		undone = "not done then"
	}
	switch {
	case from.count == 0:
		return r.atEnd(NotApplicable, fmt.Sprintf("Nothing called for %s: %s was not reached.", label, origin),
			fmt.Sprintf("%s will be due%s.", label, cmp.Or(allowance, " after "+origin)))
	case allowance == "" && w.After:
		return r.atEnd(Missed, fmt.Sprintf("%s was due after %s, and was %s.", label, origin, undone), label+" is due now.")
	case allowance == "":
		return r.atEnd(Missed, label+" was "+undone+".", label+" has not been done yet.")
	case r.done && r.now < deadline:
		return Objective{Status: NotApplicable, Detail: fmt.Sprintf("%s was due%s, but the run ended before that time was up.", label, allowance)}
	}
	due := fmt.Sprintf("due%s, by %v", allowance, deadline)
	if !r.done && r.now > deadline {
		return Objective{Status: Pending, Overdue: true, Detail: label + " is overdue: it was " + due + "."}
	}
	return r.atEnd(Missed, label+" was "+due+", and was "+undone+".", label+" is "+due+".")
}

// markText calls a mark by its text, if it has been made with one, and otherwise by its name.
func (r *Run) markText(mark int) string {
	if mark < len(r.program.Actions) {
		return r.labels(mark)
	}
	name := r.program.Occurrence(mark)
	for _, e := range r.recording.Events {
		if e.Kind == KindMark && e.Name == name && e.Text != "" {
			return "“" + strings.TrimSuffix(e.Text, ".") + "”"
		}
	}
	if name == "handover" {
		return "the handover"
	}
	return "“" + strings.ReplaceAll(name, "_", " ") + "”"
}
