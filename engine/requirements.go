package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/partus-sim/partus/internal/program"
)

// requirement is a "require" clause, and what has been seen of it.
type requirement struct {
	*program.Clause
	held   bool // it has been seen to be true
	broken *Tick
	parts  []part
}

// part is what has been seen of one part of a requirement.
type part struct {
	*program.Part
	// worst is the value that came nearest to its limit or went furthest past it, or NaN.
	// If the limit is exact, it is the latest, up to when the requirement was broken.
	worst   float64
	worstAt Tick
	failed  bool   // when the requirement was broken
	values  string // of its gauges then, if it has no limit
}

func newRequirement(clause *program.Clause) *requirement {
	q := &requirement{Clause: clause}
	for i := range clause.Parts {
		q.parts = append(q.parts, part{Part: &clause.Parts[i], worst: math.NaN()})
	}
	return q
}

func (r *Run) judgeRequirements(demand program.Demand) {
	for _, q := range r.judge.requirements {
		if q.Demand != demand {
			continue
		}
		holds := math.NaN()
		if q.broken == nil {
			holds = r.observe(q.Condition)
		}
		if q.held = q.held || holds == 1; holds == 0 {
			q.broken = new(r.now)
		}
		for i := range q.parts {
			p := &q.parts[i]
			if p.Relation != "" && (!p.exact() || q.broken == nil || holds == 0) {
				p.note(r.observe(p.Gauges[0].Value), r.now)
			}
			if holds == 0 && r.observe(p.Condition) == 0 {
				p.failed, p.values = true, r.gauged(p.Part, r.observe)
			}
		}
	}
}

func (p *part) exact() bool { return p.Relation == "==" || p.Relation == "!=" }

func (p *part) note(x float64, now Tick) {
	if floor := p.Relation[0] == '>'; p.exact() || math.IsNaN(p.worst) || floor && x < p.worst || !floor && x > p.worst {
		p.worst, p.worstAt = x, now
	}
}

// relations gives the words for a limit: what is asked, for keeping to it and for passing it.
var relations = map[string]struct{ asked, kept, passed, worst string }{
	"<":  {"below ", "stay below", "reached", "highest"},
	"<=": {"at most ", "stay at or below", "went above", "highest"},
	">":  {"above ", "stay above", "fell to", "lowest"},
	">=": {"at least ", "stay at or above", "went below", "lowest"},
	"==": {asked: "", kept: "stay"},
	"!=": {asked: "other than ", kept: "never be"},
}

func (r *Run) judgeRequire(q *requirement) Objective {
	o := Objective{Status: NotApplicable, At: q.broken}
	switch {
	case q.broken != nil:
		o.Status = Missed
	case !r.done:
		o.Status = Pending
	case q.held:
		o.Status = Met
	}
	var sentences []string
	for i := range q.parts {
		switch p := &q.parts[i]; {
		case o.Status == Missed && !p.failed:
		case o.Status == NotApplicable:
			o.Detail = "It could not be told whether " + r.demanded(q.Parts) + "."
			return o
		case p.Relation != "":
			sentences = append(sentences, sentence(r.limitVerdict(q, p, o.Status)))
		default:
			sentences = append(sentences, sentence(plainVerdict(q, p, o.Status)))
		}
	}
	o.Detail = strings.Join(sentences, " ")
	return o
}

func (r *Run) limitVerdict(q *requirement, p *part, status Status) string {
	gauge, words, limit := p.Gauges[0], relations[p.Relation], r.observe(p.Limit)
	bound, worst := r.amount(gauge, limit), r.beside(gauge, p.worst, limit)
	switch atEnd := q.Demand == program.RequireAtEnd; {
	case status == Pending && atEnd:
		return fmt.Sprintf("%s must be %s%s at the end", gauge.Words, words.asked, bound)
	case status == Pending:
		return fmt.Sprintf("%s must %s %s", gauge.Words, words.kept, bound)
	case atEnd:
		return fmt.Sprintf("%s was %s at the end; it had to be %s%s", gauge.Words, worst, words.asked, bound)
	case status == Met && p.Relation == "!=":
		return fmt.Sprintf("%s was never %s", gauge.Words, bound)
	case status == Met && p.Relation == "==":
		return fmt.Sprintf("%s stayed %s", gauge.Words, bound)
	case status == Met:
		kept := strings.Replace(words.kept, "stay", "stayed", 1)
		return fmt.Sprintf("%s %s %s; its %s was %s", gauge.Words, kept, bound, words.worst, worst)
	case p.Relation == "!=":
		return fmt.Sprintf("%s was %s at %v", gauge.Words, bound, *q.broken)
	case p.Relation == "==":
		return fmt.Sprintf("%s was %s at %v; it had to stay %s", gauge.Words, worst, *q.broken, bound)
	}
	return fmt.Sprintf("%s %s %s at %v; its %s was %s, at %v",
		gauge.Words, words.passed, bound, *q.broken, words.worst, worst, p.worstAt)
}

func plainVerdict(q *requirement, p *part, status Status) string {
	when, demand, kept, broken := "throughout", "asks that "+p.Words, "so", "not so"
	if q.Demand == program.RequireAtEnd {
		when = "at the end"
	}
	if p.RuledOut != "" {
		demand, kept, broken = "rules out that "+p.RuledOut, "kept to", "so"
	}
	switch {
	case status == Pending:
		return fmt.Sprintf("%s, the case %s", when, demand)
	case status == Met:
		return fmt.Sprintf("the case %s, and that was %s %s", demand, kept, when)
	case q.Demand == program.Require:
		when = "at " + q.broken.String()
	}
	return fmt.Sprintf("the case %s, but that was %s %s%s", demand, broken, when, p.values)
}

// demanded puts a condition into words.
func (r *Run) demanded(parts []program.Part) string {
	var all []string
	for _, p := range parts {
		if p.Relation != "" {
			limit := r.amount(p.Gauges[0], r.observe(p.Limit))
			p.Words = fmt.Sprintf("%s is %s%s", p.Gauges[0].Words, relations[p.Relation].asked, limit)
		}
		all = append(all, p.Words)
	}
	return strings.Join(all, " and ")
}

// when puts a "where" into words, to follow a verb: " before “X” and when the total given is above 5".
func (r *Run) when(parts []program.Part) string {
	var all []string
	for i, p := range parts {
		if p.Order != "" {
			all = append(all, p.Order+" "+r.markText(p.Mark))
		} else {
			all = append(all, "when "+r.demanded(parts[i:i+1]))
		}
	}
	return " " + strings.Join(all, " and ")
}

// unmet says why a "where" did not hold.
func (r *Run) unmet(parts []program.Part, value func(*program.Expr) float64) string {
	i := max(slices.IndexFunc(parts, func(p program.Part) bool { return value(p.Condition) != 1 }), 0)
	return "it counts only" + r.when(parts[i:i+1]) + r.gauged(&parts[i], value)
}

// gauged gives the values behind a part of a condition: " (fetal pH was 7.15)".
func (r *Run) gauged(p *program.Part, value func(*program.Expr) float64) string {
	var said []string
	for _, gauge := range p.Gauges {
		limit := math.NaN()
		if p.Limit != nil {
			limit = value(p.Limit)
		}
		if gauge.Value.Source != "value" { // the dose stands beside its action
			said = append(said, gauge.Words+" was "+r.beside(gauge, value(gauge.Value), limit))
		}
	}
	if said == nil {
		return ""
	}
	return " (" + strings.Join(said, ", ") + ")"
}

func (r *Run) amount(gauge program.Gauge, x float64) string {
	switch {
	case math.IsNaN(x):
		return "unknown"
	case gauge.Value.Type == program.Word:
		return "“" + strings.ReplaceAll(r.program.Show(program.Word, x), "_", " ") + "”"
	case gauge.Value.Type == program.Time && x > 10:
		x = math.Ceil(x)
	}
	return r.describe(program.Setting{Unit: gauge.Unit, Type: gauge.Value.Type}, x)
}

// beside writes a value to three figures, unless that would lose which side of its limit it was on.
func (r *Run) beside(gauge program.Gauge, x, limit float64) string {
	text := r.amount(gauge, x)
	bound := r.amount(gauge, limit)
	switch {
	case math.IsNaN(x) || math.IsNaN(limit) || x == limit || text != bound:
		return text
	case x < limit:
		return "just under " + bound
	}
	return "just over " + bound
}

// sentence gives words a capital, unless they begin like "pH", and a full stop.
func sentence(words string) string {
	letters := []rune(words)
	if len(letters) < 2 || !unicode.IsUpper(letters[1]) {
		letters[0] = unicode.ToUpper(letters[0])
	}
	return string(letters) + "."
}
