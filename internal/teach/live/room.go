package live

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// Room is a live run and those who take part in it. A rewind replaces the run and keeps the room.
type Room struct {
	centre *Centre
	view   atomic.Pointer[View]

	mu       sync.Mutex
	terms    Terms
	scenario *engine.Scenario
	run      *engine.Run
	details  store.Details
	epoch    string
	outset   *engine.Run
	answered map[string]engine.Input // by the request's key
	pace

	stored, closed, halted bool
	watched                time.Time // when a screen last left, or the run began or ended
	savedTicks             engine.Tick
	savedReadings          int
	problem                string
	viewers                int
	outdated               chan struct{}
}

// open makes an opening's run the room's.
func (r *Room) open(o Opening, scenario *engine.Scenario) error {
	terms := r.terms
	terms.AllowActions, terms.Solo, terms.Homework, terms.OpenedBy = o.AllowActions, o.Solo, o.Homework, o.Key
	terms.Series50 = terms.Series50 && scenario.Program().Model.Display.IsCTG()
	err := r.begin(o.Run, o.Details, terms)
	if err == nil {
		r.scenario = scenario
	}
	return err
}

// begin puts away the room's run, if it has one, and stores another in its place.
func (r *Room) begin(run *engine.Run, details store.Details, terms Terms) error {
	if run.Done() {
		return errEndedBy(run.Tick())
	}
	if r.run != nil {
		if err := r.putAway(); err != nil {
			return err
		}
	}
	begun := &store.Run{Details: details, Recording: run.Recording()}
	if err := r.centre.archive.Begin(begun, terms.encoded()); err != nil {
		return err
	}
	r.terms = terms
	r.install(run, begun.Details)
	return nil
}

// takeUp makes a run from the archive the room's.
func (r *Room) takeUp(stored *store.Run) error {
	run, err := engine.Resume(stored.Recording)
	if err == nil {
		r.scenario, err = stored.Load()
	}
	if err == nil {
		r.install(run, stored.Details)
	}
	return err
}

func errEndedBy(tick engine.Tick) error {
	return Refusal{fmt.Errorf("the run had ended by %v; choose an earlier moment", tick)}
}

func (r *Room) install(run *engine.Run, details store.Details) {
	r.run, r.details, r.epoch, r.outset = run, details, rand.Text()[:8], outsetOf(run)
	r.paused, r.speed, r.stored, r.problem, r.watched = true, 1, false, "", r.centre.clock.Now()
	r.savedTicks, r.savedReadings = run.Tick(), len(run.Recording().Readings)
}

func (t Terms) encoded() []byte {
	state, _ := json.Marshal(t) // it holds nothing that could fail
	return state
}

// do makes a change under the room's lock, and then lets the viewers and the clock know.
func (r *Room) do(change func() error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed || r.halted {
		return ErrClosed
	}
	defer r.settle()
	return change()
}

// Submit takes an input at the next tick, and returns it as logged once it is on the disk. A
// second request with the same key, unless that is empty, only gets the first one's answer.
func (r *Room) Submit(key string, in engine.Input) (logged engine.Input, err error) {
	err = r.do(func() error {
		var repeated bool
		switch logged, repeated = r.answered[key]; {
		case repeated:
		case r.terms.Solo && in.Kind == engine.KindFinish:
			logged, err = r.playOut(key)
		default:
			logged, err = r.submit(key, in)
		}
		return err
	})
	return logged, err
}

// Answered reports whether the room has taken the input of the request with a key.
func (r *Room) Answered(key string) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	_, known := r.answered[key]
	return known
}

func (r *Room) submit(key string, in engine.Input) (engine.Input, error) {
	p := r.scenario.Program()
	if i := p.Action(strings.ToLower(in.Name)); in.Kind == engine.KindAction && i >= 0 && len(p.Actions[i].Choices) == 0 {
		in.Word = "" // it would enter the digest
	}
	in, err := r.run.Check(in)
	if err == nil && in.Kind == engine.KindSpeed && (in.Value == nil || *in.Value < 1 || *in.Value > MaxSpeed) {
		err = fmt.Errorf("a speed goes from 1 to %d", MaxSpeed)
	}
	if err != nil {
		return in, Refusal{err}
	}
	// A resumed run must meet this input with the readings that it had the first time.
	if err = r.saveReadings(); err == nil {
		_, _, err = r.centre.archive.AppendInput(r.details.ID, key, in)
	}
	if r.note(err); err != nil {
		return in, err
	}
	if in, err = r.run.Submit(in); err != nil {
		return in, err
	}
	if key != "" {
		r.answered[key] = in
	}
	switch in.Kind {
	case engine.KindPause:
		r.paused = true
	case engine.KindResume:
		r.setPace(false, r.speed)
	case engine.KindSpeed:
		r.setPace(r.paused, *in.Value)
	case engine.KindFinish:
		r.run.Step()
	}
	return in, nil
}

// playOut ends a learner's run with nothing more done. Otherwise one who left before anything was due would miss nothing.
func (r *Room) playOut(key string) (engine.Input, error) {
	const remark = "Finished here. What follows is the rest of the case, with nothing more done."
	in, err := r.submit(key, engine.Input{Kind: engine.KindBookmark, Text: remark})
	if err == nil {
		r.run.Finish()
	}
	return in, err
}

// Skip computes at once up to a tick, or up to a pause that the scenario asks for.
func (r *Room) Skip(to engine.Tick) error {
	return r.do(func() error {
		switch {
		case r.run.Done():
			return engine.ErrEnded
		case to < 0:
			return Refusal{errors.New("a time cannot be negative")}
		}
		r.advance(to)
		r.anchor()
		err := r.save(nil)
		r.note(err)
		return err
	})
}

// Rewind finishes and stores the run, and goes on with a fork of it that is paused at an earlier
// tick. A repeat of the latest rewind's key, unless that is empty, does nothing.
func (r *Room) Rewind(key string, to engine.Tick) error {
	return r.do(func() error {
		if key != "" && key == r.terms.RewoundBy {
			return nil
		}
		if earliest := min(r.scenario.Handover, r.start()); to < earliest {
			return Refusal{fmt.Errorf("the team took over at %v; choose that moment or a later one", earliest)}
		}
		parent := r.run.Recording()
		fork, err := engine.Fork(parent, engine.ForkOptions{At: to, Label: parent.Label})
		if err != nil {
			return Refusal{err}
		}
		details := store.Details{Parent: r.details.ID, ForkTick: to}
		if r.untouched() { // it will not be kept, so the fork takes its place
			details.Parent, details.Course = r.details.Parent, r.details.Course
		}
		terms := r.terms
		terms.RewoundBy = key
		return r.begin(fork, details, terms)
	})
}

// Close finishes and stores the run, and shuts the room.
func (r *Room) Close() error { return r.do(func() error { return r.shut(false) }) }

// shut closes the room, for good unless it is kept in the archive.
func (r *Room) shut(kept bool) error {
	// Someone may have deleted the run from the command line.
	if err := r.putAway(); err != nil && !errors.Is(err, store.ErrNotFound) {
		return err
	}
	if !kept {
		if err := r.forget(); err != nil {
			return err
		}
	}
	r.closed = true
	return nil
}

// start is the tick at which the run came into the room.
func (r *Room) start() engine.Tick {
	if r.details.Parent == "" {
		return r.scenario.Handover
	}
	return r.details.ForkTick
}

// untouched reports whether nothing has happened in the run since it came into the room.
func (r *Room) untouched() bool {
	start := r.start()
	return !r.run.Done() && r.run.Tick() == start && !slices.ContainsFunc(r.run.Recording().Inputs, func(in engine.Input) bool {
		return in.Tick >= start && in.Kind != engine.KindPause && in.Kind != engine.KindResume && in.Kind != engine.KindSpeed
	})
}

// putAway ends the room's run. One that was opened by mistake is not kept, since a course would
// count it as the team's attempt.
func (r *Room) putAway() error {
	if r.untouched() {
		return r.centre.archive.Delete(r.details.ID)
	}
	var err error
	switch {
	case r.run.Done():
	case r.terms.Homework:
		_, err = r.playOut("")
	default:
		_, err = r.submit("", engine.Input{Kind: engine.KindFinish})
	}
	if err != nil {
		return err
	}
	return r.complete()
}

// AllowActions gives the team its action buttons, or takes them away.
func (r *Room) AllowActions(allowed bool) error {
	return r.change(func(t *Terms) { t.AllowActions = allowed })
}

// SetRecording tells the team that they are being filmed, or no longer.
func (r *Room) SetRecording(on bool) error { return r.change(func(t *Terms) { t.Recording = on }) }

// NewCode replaces the join code and the token, which shuts out all who have joined.
func (r *Room) NewCode() error { return r.change(r.centre.issueCode) }

func (r *Room) change(edit func(*Terms)) error {
	return r.do(func() error {
		terms := r.terms
		edit(&terms)
		if err := r.save(&terms); err != nil {
			return err
		}
		r.terms = terms
		return nil
	})
}

func (r *Room) halt() error {
	err := r.do(func() error {
		r.halted = true
		return r.save(nil)
	})
	if errors.Is(err, ErrClosed) {
		return nil
	}
	return err
}
