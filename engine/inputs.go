package engine

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/model"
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
	in, err := checkInput(r.program, in)
	if err == nil && in.Kind == KindCorrection {
		err = in.corrected().among(slices.Concat(r.recording.Inputs, r.queue[:r.due()]))
	}
	return in, err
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
	if in.Kind != KindPicture {
		in.Name = strings.ToLower(in.Name)
	}
	in.Text, in.By, in.Word, in.Body = validText(in.Text), validText(in.By), validText(in.Word), validText(in.Body)
	switch {
	case in.Tick < 0:
		return in, errors.New("a time cannot be negative")
	case in.Corrects != nil && in.Kind != KindCorrection:
		return in, errors.New("only a correction can correct an action")
	case in.Value != nil && finite(*in.Value) == nil:
		return in, errors.New("its value is not a finite number")
	case in.Value != nil:
		in.Value = finite(*in.Value + 0) // a copy, and never minus zero
	}
	switch in.Kind {
	case KindAction:
		return checkAction(p, in)
	case KindCause, KindRelieve:
		return in, checkProblem(p, in)
	case KindCorrection:
		return checkCorrection(p, in)
	case KindHide, KindOffer:
		_, err := actionNamed(p, in.Name)
		return in, err
	case KindCue, KindResult, KindPicture:
		return in, checkMessage(p, in)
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

func actionNamed(p *program.Program, name string) (*model.Action, error) {
	i := p.Action(name)
	if i < 0 {
		return nil, fmt.Errorf("unknown action %q%s", name, cmp.Or(p.ActionHint(name), spelling.Among(name, p.ActionNames())))
	}
	return &p.Actions[i], nil
}

func checkAction(p *program.Program, in Input) (Input, error) {
	a, err := actionNamed(p, in.Name)
	switch {
	case err != nil:
	case a.Choices != nil:
		word := strings.Trim(in.Word, ` "“”`)
		i := program.IndexOfWord(a.Choices, word)
		if word == "" || in.Value != nil {
			return in, fmt.Errorf("%s needs one of its words%s", in.Name, spelling.Among("", a.Choices))
		} else if i < 0 {
			return in, fmt.Errorf("%s cannot be %q%s", in.Name, word, spelling.Among(word, a.Choices))
		}
		in.Word = a.Choices[i]
	case in.Value == nil:
	case a.Max == 0:
		err = fmt.Errorf("%s has no dose or setting, so it takes no value", in.Name)
	default:
		err = program.DoseOf(*a).Allows(*in.Value)
	}
	return in, err
}

func checkProblem(p *program.Program, in Input) error {
	_, err := p.Problem(in.Name)
	switch severities := model.Severities[:]; {
	case err != nil:
	case in.Word != "" && in.Kind == KindRelieve:
		err = errors.New("a problem is relieved without a severity; to make it milder, cause it again")
	case in.Word != "" && program.IndexOfWord(severities, in.Word) < 0:
		err = fmt.Errorf("%s cannot be %q%s", in.Name, in.Word, spelling.Among(in.Word, severities))
	case in.Value != nil:
		err = program.Setting{Name: "the time that it takes", Type: program.Time, Max: program.MaxSeconds}.Allows(*in.Value)
	}
	return err
}

// maxMessage is the most bytes that an instructor can send the team at once.
const maxMessage = 64 << 10

func checkMessage(p *program.Program, in Input) error {
	switch {
	case len(in.Text)+len(in.Body) > maxMessage:
		return fmt.Errorf("this is longer than the limit of %d KiB", maxMessage>>10)
	case in.Kind == KindPicture:
		if !p.Pictures[in.Name] {
			return fmt.Errorf("the case shows no picture %q%s", in.Name, spelling.Among(in.Name, slices.Sorted(maps.Keys(p.Pictures))))
		}
	case in.Name != "" || in.Value != nil:
		return errors.New("a message or a result has words alone, and no name or value") // or it could pass for the model's
	case strings.TrimSpace(in.Text) == "" && in.Kind == KindResult:
		return errors.New("the result needs a title")
	case strings.TrimSpace(in.Text) == "":
		return errors.New("the message is empty")
	}
	return nil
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
		r.taken = append(r.taken, r.act(in, 0))
	case KindCause, KindRelieve:
		r.changeProblem(in, 0)
	case KindCorrection:
		r.correct(in)
	case KindHide, KindOffer:
		in.Text = joined(r.button(in.Kind, r.program.Action(in.Name)).Text, in.Text)
		r.log(0, in)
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
