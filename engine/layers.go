package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// maxShifts is how many shifts of one parameter may be under way at once.
const maxShifts = 10_000

// layers make up a parameter: what set, ramp and drive give it, then the problems that have been
// caused, and on top of those the sum of its shifts.
type layers struct {
	base    float64
	holds   []hold
	shifts  []shift
	shifted float64 // by those that have come and will stay
	line    int     // of the latest shift
}

// glide is a steady change from one value to another.
type glide struct {
	from, to      float64
	start, length Tick
}

// at is the value once so many ticks of the run have passed.
func (g glide) at(moment Tick) float64 {
	if moment >= g.start+g.length {
		return g.to
	}
	return portable.Lerp(g.from, g.to, float64(moment-g.start)/float64(g.length))
}

// hold is a problem's grip on one parameter.
type hold struct {
	problem int
	// worse is the sign of the way in which it pushes. It never pulls a value back from further that way.
	worse          int
	abrupt         bool // the parameter is a word, with nothing between its values
	target, weight glide
}

func (h *hold) over(x float64, moment Tick) float64 {
	target, weight := h.target.at(moment), h.weight.at(moment)
	switch {
	case h.abrupt:
		return h.target.to
	case h.worse != 0 && cmp.Compare(x, target) == h.worse:
		return x
	case weight == 1:
		return target
	}
	return portable.Lerp(x, target, weight)
}

type shift struct {
	rise  glide
	fades Tick // when it starts to, or 0 if it stays
}

// held is the value beneath the shifts.
func (l *layers) held(moment Tick) float64 {
	l.holds = slices.DeleteFunc(l.holds, func(h hold) bool { return h.weight.to == 0 && h.weight.at(moment) == 0 })
	x := l.base
	for i := range l.holds {
		x = l.holds[i].over(x, moment)
	}
	return x
}

func (l *layers) added(moment Tick) float64 {
	sum, going := 0.0, l.shifts[:0]
	for _, s := range l.shifts {
		switch {
		case s.fades == 0 && moment >= s.rise.start+s.rise.length:
			l.shifted += s.rise.to
			continue
		case s.fades == 0 || moment <= s.fades:
			sum += s.rise.at(moment)
		case moment < s.fades+s.rise.length:
			sum += glide{s.rise.to, 0, s.fades, s.rise.length}.at(moment)
		default:
			continue
		}
		going = append(going, s)
	}
	l.shifts = going
	return l.shifted + sum
}

// settle works out the value of a parameter that rules and the model see.
func (r *Run) settle(parameter int) {
	l := &r.layers[parameter]
	x := l.held(r.moment)
	if l.line != 0 {
		ref := program.Ref{Source: program.Parameter, Index: parameter}
		x = r.clamp(r.program.Setting(ref), x+l.added(r.moment), warning{line: l.line, target: ref})
	}
	r.parameters[parameter] = x
}

// advanceLayers moves every problem and shift on to the end of this tick.
func (r *Run) advanceLayers() {
	r.moment = r.now + 1
	for i := range r.layers {
		if l := &r.layers[i]; len(l.holds)+len(l.shifts) > 0 {
			r.settle(i)
		}
	}
}

// release ends the problems' hold on a parameter, which stays as they left it, and returns their labels.
func (r *Run) release(target program.Ref) (labels []string) {
	if target.Source != program.Parameter {
		return nil
	}
	l := &r.layers[target.Index]
	l.base = l.held(r.moment)
	for _, h := range l.holds {
		labels = append(labels, program.InSentence(r.model.Problems[h.problem].Label))
	}
	l.holds = nil
	return labels
}

func (r *Run) shift(st *program.Statement, here *site) {
	amount, over, lasts := r.eval(st.Value, here), r.seconds(st.Time, here), r.seconds(st.Lasts, here)
	if math.IsNaN(amount) || math.IsNaN(over) || math.IsNaN(lasts) {
		return
	}
	l, setting := &r.layers[st.Target.Index], r.program.Setting(st.Target)
	if len(l.shifts) == maxShifts {
		r.stop(st.Line, "more than %d shifts of %s are under way, which is the limit", maxShifts, setting.Name)
		return
	}
	amount = r.clamp(setting.Shift(), amount, warning{line: st.Line, target: st.Target})
	s := shift{rise: glide{0, amount, r.now, ticksIn(over)}}
	text := fmt.Sprintf("%s is shifted by %s%s", setting.Name, r.describe(setting, amount), overText(s.rise.length))
	if st.Lasts != nil {
		s.fades = r.now + max(s.rise.length+ticksIn(lasts), 1)
		text += " for " + timetext.Span(ticksIn(lasts).Seconds())
	}
	l.shifts, l.line = append(l.shifts, s), st.Line
	r.log(st.Line, Input{Kind: KindShift, Name: setting.Name, Value: finite(amount), Text: text})
	r.settle(st.Target.Index)
}

// seconds works out a time that may have been left out, and is then none.
func (r *Run) seconds(x *program.Expr, here *site) float64 {
	if x == nil {
		return 0
	}
	return r.eval(x, here)
}

func overText(length Tick) string {
	if length == 0 {
		return ""
	}
	return " over " + timetext.Span(length.Seconds())
}

// usualSeverity is that of a problem that is caused without one.
const usualSeverity = "moderate"

// problem carries out a "cause" or a "relieve".
func (r *Run) problem(st *program.Statement, here *site) {
	in := Input{Kind: KindCause, Name: r.model.Problems[st.Index].Name}
	if st.Verb == program.Relieve {
		in.Kind = KindRelieve
	}
	if st.Value != nil {
		word := r.eval(st.Value, here)
		if math.IsNaN(word) {
			return
		}
		if in.Word = r.program.Words[int(word)]; program.IndexOfWord(model.Severities[:], in.Word) < 0 {
			r.warn(warning{line: st.Line}, "Line %d gives %s the word %q, which is no severity; nothing changes.",
				st.Line, in.Name, in.Word)
			return
		}
	}
	if in.Value = finite(r.seconds(st.Time, here)); in.Value != nil {
		r.changeProblem(in, st.Line)
	}
}

// changeProblem causes or relieves a problem, for a rule on some line or for an input.
func (r *Run) changeProblem(in Input, line int) {
	index, length := r.model.Problem(in.Name), ticksIn(*cmp.Or(in.Value, new(0.0)))
	problem := &r.model.Problems[index]
	r.problems = slices.DeleteFunc(r.problems, func(p Problem) bool { return p.Name == in.Name })
	severity, what := -1, ": relieved"
	if in.Kind == KindCause {
		in.Word = strings.ToLower(cmp.Or(in.Word, usualSeverity))
		severity, what = slices.Index(model.Severities[:], in.Word), ": "+in.Word
		r.problems = append(r.problems, Problem{in.Name, in.Word})
	}
	for _, cause := range problem.Causes {
		r.grip(index, cause, severity, length)
	}
	if in.Value = nil; length > 0 {
		in.Value = new(length.Seconds())
	}
	in.Text = joined(problem.Label+what+overText(length), in.Text)
	r.log(line, in)
}

// grip moves a problem's hold on one parameter towards a severity, or loosens it if that is -1.
func (r *Run) grip(problem int, cause model.Cause, severity int, length Tick) {
	i := r.model.Parameter(cause.Parameter)
	l, parameter := &r.layers[i], &r.model.Parameters[i]
	if parameter.AtStart && r.patient != nil {
		return
	}
	at := slices.IndexFunc(l.holds, func(h hold) bool { return h.problem == problem })
	switch {
	case severity >= 0:
		target, severe := cause.Values[severity], cause.Values[len(cause.Values)-1]
		h := hold{
			problem: problem, worse: cmp.Or(cmp.Compare(severe, cause.Values[0]), cmp.Compare(severe, parameter.Default)),
			abrupt: parameter.Choices != nil, target: glide{target, target, r.now, length}, weight: glide{0, 1, r.now, length},
		}
		if at >= 0 {
			h.target.from, h.weight.from = l.holds[at].target.at(r.moment), l.holds[at].weight.at(r.moment)
			l.holds = slices.Delete(l.holds, at, at+1)
		}
		l.holds = append(l.holds, h)
	case at >= 0:
		h := &l.holds[at]
		if h.weight = (glide{h.weight.at(r.moment), 0, r.now, length}); !h.abrupt {
			h.target = glide{to: h.target.at(r.moment)} // it gets no worse while it goes
		}
	}
	r.settle(i)
}
