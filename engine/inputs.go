package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// ErrEnded is the error of an input that comes after the end of its run.
var ErrEnded = errors.New("the run has ended")

// Check returns an input as [Run.Submit] would log it, or says what is wrong with it.
// It changes nothing, so a caller can store the input before it takes effect.
func (r *Run) Check(in Input) (Input, error) {
	if r.done {
		return in, ErrEnded
	}
	in.Tick = r.now
	return checkInput(r.program, in)
}

// Submit takes an input at the start of the next tick, and returns it as it is logged.
func (r *Run) Submit(in Input) (Input, error) {
	in, err := r.Check(in)
	if err == nil {
		r.queue = slices.Insert(r.queue, r.due(), in)
	}
	return in, err
}

// due is the number of queued inputs that the next tick will take.
func (r *Run) due() int {
	n := 0
	for n < len(r.queue) && r.queue[n].Tick <= r.now {
		n++
	}
	return n
}

// validText is text as JSON and SQLite give it back, which the checksum needs.
func validText(text string) string { return strings.ToValidUTF8(text, "\ufffd") }

func checkInput(p *program.Program, in Input) (Input, error) {
	if in.Kind == "" {
		in.Kind = KindAction
	}
	in.Name = strings.ToLower(in.Name)
	in.Text, in.By, in.Word = validText(in.Text), validText(in.By), validText(in.Word)
	switch {
	case in.Tick < 0:
		return in, errors.New("a time cannot be negative")
	case in.Value != nil && finite(*in.Value) == nil:
		return in, errors.New("its value is not a finite number")
	case in.Value != nil:
		in.Value = finite(*in.Value + 0) // a copy, and never minus zero
	}
	switch in.Kind {
	case KindAction:
		return in, checkAction(p, in)
	case KindSet:
		_, _, err := settingOf(p, in)
		return in, err
	case KindState:
		var names []string
		for _, state := range p.States {
			names = append(names, state.Name)
		}
		if !slices.Contains(names, in.Name) {
			return in, fmt.Errorf("unknown state %q%s", in.Name, spelling.Among(in.Name, names))
		}
	case KindFinish, KindBookmark, KindPause, KindResume, KindSpeed:
	default:
		return in, fmt.Errorf("%q is not a kind of input", in.Kind)
	}
	return in, nil
}

func checkAction(p *program.Program, in Input) error {
	i := p.Action(in.Name)
	switch {
	case i < 0:
		return fmt.Errorf("unknown action %q%s", in.Name, spelling.Among(in.Name, p.ActionNames()))
	case in.Value == nil:
		return nil
	case p.Actions[i].Max == 0:
		return fmt.Errorf("%s has no dose or setting, so it takes no value", in.Name)
	}
	return program.DoseOf(p.Actions[i]).Allows(*in.Value)
}

// settingOf resolves what an input sets, and to what.
func settingOf(p *program.Program, in Input) (target program.Ref, x float64, err error) {
	if target, err = p.Settable(in.Name, "var"); err != nil {
		return target, 0, err
	}
	switch setting := p.Setting(target); {
	case target.Source == program.Parameter && p.Model.Parameters[target.Index].AtStart:
		err = fmt.Errorf("%s describes the starting patient, and cannot change during a run", in.Name)
	case in.Value == nil || setting.Type == program.Word:
		x, err = p.Parse(setting, in.Word)
	case setting.Type == program.Condition:
		x = math.Ceil(min(math.Abs(*in.Value), 1))
	default:
		x, err = *in.Value, setting.Allows(*in.Value)
	}
	return target, x, err
}

// takeInputs applies this tick's inputs in order. The "on" rules answer them in the pass that follows.
func (r *Run) takeInputs() {
	r.taken = r.taken[:0]
	first := len(r.recording.Inputs)
	for ; len(r.queue) > 0 && r.queue[0].Tick <= r.now; r.queue = r.queue[1:] {
		in := r.queue[0]
		r.recording.Inputs = append(r.recording.Inputs, in)
		r.apply(in)
	}
	r.reader.compare(r.now, r.recording.Inputs[first:])
}

func (r *Run) apply(in Input) {
	switch in.Kind {
	case KindAction:
		action := r.act(in, 0)
		r.taken = append(r.taken, action)
		r.judge.acted[action.index].add(r.now)
	case KindSet:
		target, x, _ := settingOf(r.program, in) // it was checked when it was queued
		r.set(target, x, 0, in)
	case KindState:
		r.log(0, in)
		r.changeState(slices.IndexFunc(r.program.States, func(s program.State) bool { return s.Name == in.Name }), r.now)
	case KindError:
		r.stop(0, "%s", in.Text)
	default:
		r.log(0, in)
		r.ending = r.ending || in.Kind == KindFinish
	}
}
