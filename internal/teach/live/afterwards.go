package live

import (
	"encoding/json"
	"errors"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

const (
	// lingering is how long a room stays once its run has ended and its last screen has gone.
	lingering = 4 * time.Hour
	// Homework that has had no screen for stepAway is paused, and after abandoned it is put away.
	stepAway  = 20 * time.Second
	abandoned = 24 * time.Hour
)

// endedKind is the kind of attachment, named after its room, that holds an endedRoom.
const endedKind = "room"

// endedRoom is what the archive keeps of a room whose run has ended, until the room is closed.
type endedRoom struct {
	Terms
	Run string `json:"run"`
}

func (r *Room) keep(terms Terms) error {
	data, _ := json.Marshal(endedRoom{terms, r.details.ID}) // it holds nothing that could fail
	return r.centre.archive.Attach(store.Attachment{Owner: store.Private, Kind: endedKind, Name: terms.Room, Data: data})
}

func (r *Room) forget() error { return r.centre.archive.Detach(store.Private, endedKind, r.terms.Room) }

// unwatchedFor returns how long the room may go without a screen before leaveAlone is due.
func (r *Room) unwatchedFor() (limit time.Duration, limited bool) {
	switch {
	case r.viewers > 0:
		return 0, false
	case r.stored:
		return lingering, true
	case r.paused:
		return abandoned, r.terms.Homework
	}
	return stepAway, r.terms.Homework
}

// leaveAlone deals with a room that nobody watches. A solo room only leaves the memory, since its
// learner may come back for the debrief.
func (r *Room) leaveAlone() error {
	r.watched = r.centre.clock.Now() // a failure is not tried again at once
	switch {
	case r.stored && r.terms.Solo:
		r.closed = true
		return nil
	case r.stored || r.paused:
		return r.shut(r.terms.Solo && !r.untouched())
	}
	_, err := r.submit("", engine.Input{Kind: engine.KindPause})
	return err
}

// Room returns the room with an id, or nil. One whose run ended before a restart is fetched from the
// archive, which takes a simulation, so only if whoever asks is admitted by its terms.
func (c *Centre) Room(id string, admitted func(Terms) bool) (*Room, error) {
	named := func(v *View) bool { return v.Room == id }
	if r := c.Find(named); r != nil {
		return r, nil
	}
	c.changing.Lock()
	defer c.changing.Unlock()
	if r := c.Find(named); r != nil || c.stopped.Load() {
		return r, nil
	}
	r, err := c.revive(id, admitted)
	if errors.Is(err, store.ErrNotFound) || errors.Is(err, store.ErrUnfinished) {
		return nil, nil
	}
	return r, err
}

func (c *Centre) revive(id string, admitted func(Terms) bool) (*Room, error) {
	var ended endedRoom
	kept, err := c.archive.Attachment(store.Private, endedKind, id)
	if err == nil {
		err = json.Unmarshal(kept.Data, &ended)
	}
	if err != nil || !admitted(ended.Terms) {
		return nil, err
	}
	stored, err := c.archive.Load(ended.Run)
	if err != nil {
		return nil, err
	}
	r := c.newRoom()
	r.terms, r.terms.Series50 = ended.Terms, false
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.takeUp(stored); err != nil {
		return nil, err
	}
	for r.run.Step() {
	}
	r.stored = true
	r.settle()
	c.add(r)
	return r, nil
}
