package engine

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/partus-sim/partus/internal/program"
)

// logged is how a correction names an action.
type logged struct {
	name string
	tick Tick
	nth  int
}

func (in Input) corrected() logged { return logged{in.Name, in.Corrects.Tick, in.Corrects.Nth} }

// among says why an action is not among some inputs, if it is not.
func (l logged) among(inputs []Input) error {
	alike := 0
	for _, in := range inputs {
		if in.Kind == KindAction && in.Name == l.name && in.Tick == l.tick {
			alike++
		}
	}
	if alike <= l.nth || l.nth < 0 {
		return fmt.Errorf("the record has no such %s at %v to correct", l.name, l.tick)
	}
	return nil
}

func checkCorrection(p *program.Program, in Input) (Input, error) {
	if _, err := actionNamed(p, in.Name); err != nil {
		return in, err
	}
	if in.Corrects == nil {
		return in, errors.New("a correction must say which action it corrects")
	}
	fix := *in.Corrects
	if in.Corrects, fix.By = &fix, validText(fix.By); fix.At != nil {
		fix.At = new(*fix.At)
	}
	switch at := *cmp.Or(fix.At, &fix.Tick); {
	case fix.Tick < 0 || fix.Tick > in.Tick || fix.Nth < 0:
		return in, in.corrected().among(nil)
	case at < 0 || at > in.Tick:
		return in, fmt.Errorf("an action can be moved to any time from 0:00 to %v, which is now", in.Tick)
	}
	return in, nil
}

// correct puts an action right for the judge. In a fork that lacks the action, it is only logged.
func (r *Run) correct(in Input) {
	fix, action := in.Corrects, r.program.Action(in.Name)
	nth := 0
	for _, d := range r.judge.deeds {
		if !d.team || d.what != action || d.tick != fix.Tick {
			continue
		}
		if nth++; nth == fix.Nth+1 {
			d.struck, d.at = fix.Struck, *cmp.Or(fix.At, &d.tick)
			r.judge.corrected = true
			break
		}
	}
	var said []string
	if fix.At != nil {
		said = append(said, "at "+fix.At.String())
	}
	if fix.By != "" {
		said = append(said, "by "+fix.By)
	}
	what := "was done " + strings.Join(said, " ")
	if fix.Struck {
		what = "is struck out"
	} else if said == nil {
		what = "stands as it was logged"
	}
	in.Text = joined(fmt.Sprintf("“%s”, logged at %v, %s", r.program.Actions[action].Label, fix.Tick, what), in.Text)
	r.log(0, in)
}
