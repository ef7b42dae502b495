// Package live runs scenarios against the wall clock.
//
// The clock only decides when the next tick is computed, so pauses, speed and lag change nothing
// in a run. An input is on the disk before it takes effect, and a [Centre] resumes whatever the
// one before it left unfinished. Those who watch a [Room] read its immutable [View], and so can
// never hold it up.
package live

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// The most runs that may be live at once, and the most that homework can bring them up to.
const (
	maxRooms    = 200
	maxHomework = 180
)

// Errors that a caller may want to tell apart, with errors.Is.
var (
	ErrClosed = errors.New("the room has closed")
	ErrFull   = fmt.Errorf("%d runs are live already; close a room first", maxRooms)
)

// Refusal is the error of a request that is wrong in itself, as opposed to one that failed.
type Refusal struct{ error }

func (r Refusal) Unwrap() error { return r.error }

// Centre holds the rooms of one archive. An archive must have only one centre at a time.
type Centre struct {
	archive Archive
	clock   Clock
	stopped atomic.Bool

	// changing is held while rooms are opened or given the fetal monitor. It comes before any
	// room's lock, and mu comes after.
	changing  sync.Mutex
	mu        sync.Mutex
	rooms     []*Room // oldest first
	followers []func(*Room)
}

// NewCentre resumes the archive's unfinished runs, each paused in its room. One that cannot be
// resumed is passed to report and left in the archive.
func NewCentre(archive Archive, clock Clock, report func(error)) (*Centre, error) {
	unfinished, err := archive.Unfinished()
	if err != nil {
		return nil, err
	}
	c := &Centre{archive: archive, clock: clock}
	for _, u := range unfinished {
		if err := c.resume(u); err != nil {
			report(fmt.Errorf("run %s cannot be resumed: %w", u.ID, err))
		}
	}
	clock.AfterFunc(saveEvery, c.saveProgress)
	return c, nil
}

func (c *Centre) resume(u store.Unfinished) error {
	if u.Err != nil {
		return u.Err
	}
	r := c.newRoom()
	if len(u.State) > 0 {
		if err := json.Unmarshal(u.State, &r.terms); err != nil {
			return err
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.takeUp(&u.Run); err != nil {
		return err
	}
	for i, in := range u.Inputs {
		if u.Keys[i] != "" {
			r.answered[u.Keys[i]] = in
		}
		if in.Tick == r.run.Tick() && in.Kind == engine.KindFinish {
			r.run.Step()
		}
	}
	r.settle()
	c.add(r)
	return nil
}

func (c *Centre) newRoom() *Room {
	r := &Room{centre: c, answered: map[string]engine.Input{}, watched: c.clock.Now()}
	r.terms = Terms{Room: strings.ToLower(rand.Text()[:12]), Opened: c.clock.Now().UTC()}
	c.issueCode(&r.terms)
	return r
}

// Opening is what a new room starts with.
type Opening struct {
	// Run stands wherever the team is to take it up. A new one is brought on to its handover.
	Run     *engine.Run
	Details store.Details

	AllowActions, Solo, Homework bool
	// Key, unless empty, names the request, so that [Centre.OpenedBy] finds its room.
	Key string
	// Room, unless nil, puts its own run away and takes this one, so that its screens follow.
	Room *Room
}

// Open stores a run, and gives it a room in which it is paused.
func (c *Centre) Open(o Opening) (*Room, error) {
	scenario, err := o.Run.Recording().Load()
	if err != nil {
		return nil, err
	}
	for o.Details.Parent == "" && o.Run.Tick() < scenario.Handover && !o.Run.Done() {
		o.Run.Step()
	}
	if o.Run.Done() && o.Details.Parent == "" {
		ended := fmt.Errorf("the case ends at %v, before the team takes over at %v", o.Run.Tick(), scenario.Handover)
		return nil, Refusal{cmp.Or(o.Run.Recording().Failure(), ended)}
	}
	c.changing.Lock()
	defer c.changing.Unlock()
	going := len(slices.DeleteFunc(c.Rooms(), func(r *Room) bool { return r.View().Ended || r == o.Room }))
	if going >= maxRooms || o.Homework && going >= maxHomework {
		return nil, ErrFull
	}
	if r := o.Room; r != nil {
		return r, r.do(func() error { return r.open(o, scenario) })
	}
	r := c.newRoom()
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.open(o, scenario); err != nil {
		return nil, err
	}
	r.settle()
	c.add(r)
	return r, nil
}

func (c *Centre) add(r *Room) {
	c.mu.Lock()
	c.rooms = append(c.rooms, r)
	followers := c.followers
	c.mu.Unlock()
	for _, follow := range followers {
		follow(r)
	}
}

// Follow calls a function once for every room, present and future. The room may be locked meanwhile,
// so it must do no more than read its view or start a goroutine.
func (c *Centre) Follow(follow func(*Room)) {
	c.mu.Lock()
	c.followers = append(c.followers, follow)
	present := slices.Clone(c.rooms)
	c.mu.Unlock()
	for _, r := range present {
		follow(r)
	}
}

func (c *Centre) remove(r *Room) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.rooms = slices.DeleteFunc(c.rooms, func(other *Room) bool { return other == r })
}

// Rooms returns every room, oldest first.
func (c *Centre) Rooms() []*Room {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.rooms)
}

// Find returns the oldest room that matches, or nil.
func (c *Centre) Find(matches func(*View) bool) *Room {
	for _, r := range c.Rooms() {
		if matches(r.View()) {
			return r
		}
	}
	return nil
}

// OpenedBy returns the room that the request with a key has opened, or nil.
func (c *Centre) OpenedBy(key string) *Room {
	return c.Find(func(v *View) bool { return key != "" && v.OpenedBy == key })
}

// WithCode returns the room with a join code, however it was spaced and capitalised, or nil.
func (c *Centre) WithCode(typed string) *Room {
	code := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '-' {
			return -1
		}
		return unicode.ToUpper(r)
	}, typed)
	return c.Find(func(v *View) bool { return v.Code == code })
}

// codeLetters leaves out 0, 1, I, L and O, which are mistaken for each other across a room.
const (
	codeLetters = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
	codeLength  = 6
)

// issueCode gives a room a new join code and a new token.
func (c *Centre) issueCode(t *Terms) {
	t.Code, t.Token = "", rand.Text()
	for t.Code == "" || c.WithCode(t.Code) != nil {
		var code []byte
		for b := [1]byte{}; len(code) < codeLength; {
			_, _ = rand.Read(b[:]) // it never fails
			if i := int(b[0] % 32); i < len(codeLetters) {
				code = append(code, codeLetters[i])
			}
		}
		t.Code = string(code)
	}
}

// SetSeries50 gives the centre's one fetal monitor to a room, or takes it from that room.
func (c *Centre) SetSeries50(room *Room, on bool) error {
	c.changing.Lock()
	defer c.changing.Unlock()
	if other := c.Find(func(v *View) bool { return v.Series50 }); on && other != nil && other != room {
		if err := other.change(func(t *Terms) { t.Series50 = false }); err != nil {
			return err
		}
	}
	return room.change(func(t *Terms) { t.Series50 = on })
}

// Stop halts every room and notes how far it has come, for the next centre to resume.
func (c *Centre) Stop() (err error) {
	c.stopped.Store(true)
	for _, r := range c.Rooms() {
		err = errors.Join(err, r.halt())
	}
	return err
}
