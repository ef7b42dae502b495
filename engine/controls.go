package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// control is a ramp or a drive that is under way. A name has at most one.
type control struct {
	*program.Statement
	site
	state int // it ends when this state does
	glide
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
		c.from, c.to = r.unshifted(st.Target), r.clamp(setting, x, warning{line: st.Line, target: st.Target})
		c.start, c.length = r.now, max(ticksIn(seconds), 1)
		r.logChange(st.Target, st.Line, Input{Kind: KindRamp, Value: finite(c.to)}, fmt.Sprintf("%s goes from %s to %s over %s",
			setting.Name, r.program.Show(setting.Type, c.from), r.describe(setting, c.to), timetext.Span(c.length.Seconds())))
		r.controls = append(r.controls, c)
	}
}

// unshifted is the value of a number, without what shifts add to it.
func (r *Run) unshifted(target program.Ref) float64 {
	if target.Source == program.Parameter {
		return r.layers[target.Index].held(r.moment)
	}
	return r.read(target)
}

// set gives a name a value at once, for a rule on some line or for an input.
func (r *Run) set(target program.Ref, x float64, line int, in Input) {
	x, ok := r.admit(target, x, line)
	if !ok {
		return
	}
	// A rule's counting and bookkeeping would crowd the log.
	if target.Source == program.Own && line > 0 && r.controlOf(target) < 0 {
		r.store(target, x)
		return
	}
	setting := r.program.Setting(target)
	in.Kind, in.Value, in.Word = KindSet, finite(x), ""
	if setting.Type == program.Word {
		in.Value, in.Word = nil, r.program.Words[int(x)]
	}
	r.logChange(target, line, in, fmt.Sprintf("%s is set to %s", setting.Name, r.describe(setting, x)))
	r.store(target, x)
}

func (r *Run) controlOf(target program.Ref) int {
	return slices.IndexFunc(r.controls, func(c control) bool { return c.Target == target })
}

// logChange logs a set, ramp or drive, and ends the ramp, the drive or the problem's hold that it replaces.
func (r *Run) logChange(target program.Ref, line int, in Input, sentence string) {
	if i := r.controlOf(target); i >= 0 {
		what := KindRamp
		if r.controls[i].Verb == program.Drive {
			what = KindDrive
		}
		sentence += fmt.Sprintf(", replacing the %s from line %d", what, r.controls[i].Line)
		r.controls = slices.Delete(r.controls, i, i+1)
	}
	if problems := r.release(target); problems != nil {
		sentence += ", in place of what " + strings.Join(problems, " and ") + " had made it"
	}
	in.Name, in.Text = r.program.Setting(target).Name, sentence
	r.log(line, in)
}

// write stores a value, if it is known and can be held to its range.
func (r *Run) write(target program.Ref, x float64, line int) {
	if x, ok := r.admit(target, x, line); ok {
		r.store(target, x)
	}
}

// admit holds a value to its range, and reports whether it is one that its target can have.
func (r *Run) admit(target program.Ref, x float64, line int) (float64, bool) {
	setting, about := r.program.Setting(target), warning{line: line, target: target}
	switch {
	case math.IsNaN(x):
		return x, false
	case setting.Choices != nil:
		if word := r.program.Words[int(x)]; program.IndexOfWord(setting.Choices, word) < 0 {
			r.warn(about, "Line %d gives %s the word %q, which it cannot be; it stays as it was.", line, setting.Name, word)
			return x, false
		}
	case setting.Type != program.Word:
		x = r.clamp(setting, x, about)
	}
	return x, true
}

func (r *Run) store(target program.Ref, x float64) {
	if target.Source != program.Parameter {
		r.values[target.Index] = x
		return
	}
	if choices := r.model.Parameters[target.Index].Choices; choices != nil {
		x = float64(program.IndexOfWord(choices, r.program.Words[int(x)]))
	}
	r.layers[target.Index].base = x
	r.settle(target.Index)
}

// applyControls follows each problem and shift, then each ramp and drive in the order in which they began.
func (r *Run) applyControls() {
	r.advanceLayers()
	going := r.controls[:0]
	for i := range r.controls {
		c := &r.controls[i]
		if c.Verb == program.Drive {
			r.write(c.Target, r.eval(c.Value, &c.site), c.Line)
		} else if r.write(c.Target, c.at(r.moment), c.Line); r.moment >= c.start+c.length {
			continue
		}
		going = append(going, *c)
	}
	r.controls = going
}
