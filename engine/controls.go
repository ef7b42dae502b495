package engine

import (
	"fmt"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// control is a ramp or a drive that is under way. A name has at most one.
type control struct {
	*program.Statement
	site
	state int // it ends when this state does

	from, to      float64
	start, length Tick
}

func (r *Run) assign(st *program.Statement, one *rule, here site) {
	setting := r.program.Setting(st.Target)
	c := control{Statement: st, site: here, state: one.State}
	if one.Trigger == program.Exit {
		c.state = program.NoState
	}
	if st.Verb == program.Drive {
		r.logChange(st.Target, st.Line, Input{Kind: KindDrive}, fmt.Sprintf("%s follows %s", setting.Name, st.Value.Source))
		r.controls = append(r.controls, c)
		return
	}
	x, seconds := r.eval(st.Value, &here), 0.0
	if st.Verb == program.Ramp {
		seconds = r.eval(st.Time, &here)
	}
	switch {
	case math.IsNaN(x) || math.IsNaN(seconds):
	case st.Verb == program.Set:
		r.set(st.Target, x, st.Line, Input{})
	default:
		c.from, c.to = r.read(st.Target), r.clamp(setting, x, warning{line: st.Line, target: st.Target})
		c.start, c.length = r.now, max(ticksIn(seconds), 1)
		r.logChange(st.Target, st.Line, Input{Kind: KindRamp, Value: finite(c.to)}, fmt.Sprintf("%s goes from %s to %s over %s",
			setting.Name, r.program.Show(setting.Type, c.from), r.describe(setting, c.to), timetext.Span(c.length.Seconds())))
		r.controls = append(r.controls, c)
	}
}

// set gives a name a value at once, for a rule on some line or for an input.
func (r *Run) set(target program.Ref, x float64, line int, in Input) {
	if !r.write(target, x, line) {
		return
	}
	// A rule's counting and bookkeeping would crowd the log.
	if target.Source == program.Own && line > 0 && r.controlOf(target) < 0 {
		return
	}
	setting, x := r.program.Setting(target), r.read(target)
	in.Kind, in.Value, in.Word = KindSet, finite(x), ""
	if setting.Type == program.Word {
		in.Value, in.Word = nil, r.program.Words[int(x)]
	}
	r.logChange(target, line, in, fmt.Sprintf("%s is set to %s", setting.Name, r.describe(setting, x)))
}

func (r *Run) controlOf(target program.Ref) int {
	return slices.IndexFunc(r.controls, func(c control) bool { return c.Target == target })
}

// logChange logs a set, ramp or drive, and ends the ramp or drive that it replaces.
func (r *Run) logChange(target program.Ref, line int, in Input, sentence string) {
	if i := r.controlOf(target); i >= 0 {
		what := KindRamp
		if r.controls[i].Verb == program.Drive {
			what = KindDrive
		}
		sentence += fmt.Sprintf(", replacing the %s from line %d", what, r.controls[i].Line)
		r.controls = slices.Delete(r.controls, i, i+1)
	}
	in.Name, in.Text = r.program.Setting(target).Name, sentence
	r.log(line, in)
}

// write stores a known value, held to its range, and reports whether it could.
func (r *Run) write(target program.Ref, x float64, line int) bool {
	if math.IsNaN(x) {
		return false
	}
	setting, about := r.program.Setting(target), warning{line: line, target: target}
	switch {
	case setting.Choices != nil:
		word := r.program.Words[int(x)]
		choice := program.IndexOfWord(setting.Choices, word)
		if choice < 0 {
			r.warn(about, "Line %d gives %s the word %q, which it cannot be; it stays as it was.", line, setting.Name, word)
			return false
		}
		if target.Source == program.Parameter {
			x = float64(choice)
		}
	case setting.Type != program.Word:
		x = r.clamp(setting, x, about)
	}
	if target.Source == program.Parameter {
		r.parameters[target.Index] = x
	} else {
		r.values[target.Index] = x
	}
	return true
}

// applyControls follows each ramp and drive, in the order in which they began.
func (r *Run) applyControls() {
	going := r.controls[:0]
	for i := range r.controls {
		c := &r.controls[i]
		switch passed := r.now + 1 - c.start; {
		case c.Verb == program.Drive:
			r.write(c.Target, r.eval(c.Value, &c.site), c.Line)
		case passed < c.length:
			r.write(c.Target, portable.Lerp(c.from, c.to, float64(passed)/float64(c.length)), c.Line)
		default:
			r.write(c.Target, c.to, c.Line)
			continue
		}
		going = append(going, *c)
	}
	r.controls = going
}
