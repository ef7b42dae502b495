package engine

import (
	"fmt"
	"strings"

	"github.com/partus-sim/partus/internal/signal/ctg"
)

// ForkOptions say how a fork differs from its parent.
type ForkOptions struct {
	// At is the first tick that may differ.
	At Tick
	// Keep retains the parent's inputs from At on, as well as those before.
	Keep bool
	// Inputs are further inputs, none before At. Their ticks count from the start of the run.
	Inputs []Input
	// Team names a scripted team that takes over. At once it does whatever it would have done
	// before At, unless that has been done.
	Team string
	// Label names the real team, if any.
	Label string
}

// Fork returns a run with its parent's scenario, revision, constants and seed, that has come the
// same way up to a tick and stands there. The parent need not have finished.
func Fork(parent *Recording, o ForkOptions) (*Run, error) {
	if o.At < 0 || o.At > parent.Ticks {
		return nil, fmt.Errorf("cannot fork at %v: the run goes from 0:00 to %v", o.At, parent.Ticks)
	}
	if parent.Checksum != "" {
		if err := parent.Intact(); err != nil {
			return nil, err
		}
	}
	var inputs []Input
	for _, in := range parent.Inputs {
		if in.Tick < o.At || o.Keep {
			inputs = append(inputs, in)
		} else if fix := in.Corrects; fix != nil && fix.Tick < o.At && (fix.At == nil || *fix.At <= o.At) {
			in.Tick = o.At // it is about the past that the two share
			inputs = append(inputs, in)
		}
	}
	for _, in := range o.Inputs {
		if in.Tick < o.At {
			return nil, fmt.Errorf("%s at %v comes before the fork at %v; times count from the start of the run", in.Name, in.Tick, o.At)
		}
	}
	r, err := parent.restart(append(inputs, o.Inputs...))
	if err != nil {
		return nil, err
	}
	r.reader.follow(parent)
	r.recording.Analyser = ctg.Version
	r.recording.Team, r.recording.Label = strings.ToLower(o.Team), validText(o.Label)
	if err := r.castTeam(o.At); err != nil {
		return nil, err
	}
	if o.Keep && o.Team == "" {
		r.recording.Team = parent.Team
	}
	for r.now < o.At && !r.done {
		r.Step()
	}
	return r, nil
}

// Resume returns an unfinished run as it stood, from its setup, inputs and readings alone.
// It stands at Ticks or at its last input, whichever is later.
func Resume(unfinished *Recording) (*Run, error) {
	r, err := Fork(unfinished, ForkOptions{At: unfinished.Ticks, Keep: true, Label: unfinished.Label})
	if err != nil {
		return nil, err
	}
	r.recording.Analyser = unfinished.Analyser // its setup is already stored
	for len(r.queue) > r.due() && !r.done {
		r.Step()
	}
	return r, nil
}
