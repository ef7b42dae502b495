package live

import (
	"maps"
	"math"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// Terms are what belongs to a room rather than to its run. They are stored beside the run.
type Terms struct {
	Room   string    `json:"room"`
	Opened time.Time `json:"opened"`
	// Code is what a team types to get the Token, which is its credential.
	Code  string `json:"code"`
	Token string `json:"token"`

	AllowActions bool `json:"allow_actions"`
	Series50     bool `json:"series50"`
	// Solo is run by its learner, so finishing it early plays out the rest.
	Solo bool `json:"solo"`
	// Homework has no instructor, so it pauses when its learner leaves.
	Homework bool `json:"homework,omitempty"`
	// Recording tells the team that they are being filmed.
	Recording bool `json:"recording,omitempty"`

	// OpenedBy and RewoundBy are the keys of those requests, so that neither acts twice.
	OpenedBy  string `json:"opened_by,omitempty"`
	RewoundBy string `json:"rewound_by,omitempty"`
}

// View is a room at one moment. Nothing in it ever changes, and nothing in it may be changed.
type View struct {
	Terms
	Run       store.Run
	Scenario  *engine.Scenario
	Situation engine.Situation
	// Hidden names the actions whose buttons the team does not have at present.
	Hidden []string
	// Epoch is the same in two views if the later one's samples and events carry on from the
	// earlier one's. It changes with a rewind, and with a restart, which may lose a few ticks.
	Epoch string

	Paused bool
	Speed  float64
	// Ended means that the run has finished and is in the archive. Closed means that no view follows.
	Ended, Closed bool
	// Problem says why the run cannot be stored, or why a fault stopped it.
	Problem string
	Viewers int

	// Outdated is closed once there is a newer view.
	Outdated <-chan struct{}
}

// Pending returns the inputs that the next tick will take.
func (v *View) Pending() []engine.Input { return pending(v.Run.Recording) }

func pending(run *engine.Recording) []engine.Input {
	inputs := run.Inputs
	first := len(inputs)
	for run.Digest == "" && first > 0 && inputs[first-1].Tick >= run.Ticks {
		first--
	}
	return inputs[first:]
}

// Forecast returns the run as it will be a while from now, if nobody acts. It simulates a copy
// from the start, in the caller's goroutine.
func (v *View) Forecast(ahead engine.Tick) (*engine.Recording, error) {
	now := v.Run.Ticks
	if v.Run.Digest != "" {
		return v.Run.Recording, nil
	}
	run, err := engine.Fork(v.Run.Recording, engine.ForkOptions{At: now, Keep: true})
	if err != nil {
		return nil, err
	}
	for !run.Done() && run.Tick() < now+ahead {
		run.Step()
	}
	return run.Recording(), nil
}

// View returns the room as it stands. It never waits.
func (r *Room) View() *View { return r.view.Load() }

// Watch counts one more viewer, until leave is called.
func (r *Room) Watch() (leave func()) {
	count := func(change int) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.viewers, r.watched = r.viewers+change, r.centre.clock.Now()
		if !r.closed && !r.halted {
			r.settle()
		}
	}
	count(1)
	return func() { count(-1) }
}

func (r *Room) situation() engine.Situation {
	s := r.run.Situation()
	maps.DeleteFunc(s.Numbers, func(_ string, x float64) bool { return math.IsNaN(x) })
	if r.run.Tick() == 0 {
		outset := r.outset.Situation()
		s.State, s.Armed, s.Problems = outset.State, outset.Armed, outset.Problems
	}
	return s
}

// outsetOf looks one tick into a copy of a run that has not begun, and so has armed no rule and
// hidden no button of its first state yet.
func outsetOf(run *engine.Run) *engine.Run {
	if run.Tick() == 0 {
		if scout, err := engine.Fork(run.Recording(), engine.ForkOptions{}); err == nil {
			scout.Step()
			return scout
		}
	}
	return run
}

func (r *Room) publish() {
	previous := r.outdated
	r.outdated = make(chan struct{})
	r.view.Store(&View{
		Terms: r.terms, Run: store.Run{Details: r.details, Recording: r.run.Recording()}, Scenario: r.scenario,
		Situation: r.situation(), Hidden: r.hidden(), Epoch: r.epoch, Paused: r.paused, Speed: r.speed,
		Ended: r.stored, Closed: r.closed, Problem: r.problem, Viewers: r.viewers, Outdated: r.outdated,
	})
	if previous != nil {
		close(previous)
	}
}
