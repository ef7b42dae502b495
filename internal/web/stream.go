package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
)

const (
	// longestUpdate keeps the updates that bring a client up to date from being one huge line.
	longestUpdate = 10 * engine.Minute
	// heartbeat is how often an update is sent though nothing has changed. Each end can then tell
	// that the other has gone.
	heartbeat = 5 * time.Second
)

// face is what one kind of viewer is shown of a room.
type face interface {
	start(*live.View) any
	signals(*live.View) []string
	events(*live.View, []engine.Event) []event
	status(*live.View) any
}

// outlet carries a stream's events to one client.
type outlet interface {
	send(name, id string, data []byte) error
}

// feed sends a room to one client. It keeps no queue: it only knows how far the client has come,
// and reads the rest from the newest view. A slow client therefore gets fewer and larger updates,
// and a dropped one goes on from the id of its last event.
type feed struct {
	face
	to    outlet
	clock live.Clock
	epoch string
	// next is the first tick that the client lacks. What happens at a run's very end has the tick
	// after its last sample, so next goes one further than the samples do.
	next       engine.Tick
	lastStatus []byte
}

// follow returns the stream of a room. It ends if the request's token is withdrawn.
func (s *Server) follow(r *request, room *live.Room, f face) stream {
	return func(ctx context.Context, w http.ResponseWriter) {
		feed := &feed{face: f, clock: s.options.Clock}
		epoch, next, _ := strings.Cut(cmp.Or(r.Header.Get("Last-Event-ID"), r.query("after")), "-")
		if n, err := strconv.Atoi(next); err == nil && n >= 0 && engine.Tick(n) <= horizon(room.View()) {
			feed.epoch, feed.next = epoch, engine.Tick(n)
		}
		err := withOutlet(ctx, w, r.Request, func(ctx context.Context, to outlet) error {
			feed.to = to
			return feed.run(ctx, room, r.token)
		})
		if is[*json.UnsupportedValueError](err) { // any other is a client that has gone
			s.options.Report(err)
		}
	}
}

func (f *feed) run(ctx context.Context, room *live.Room, token string) error {
	beat := make(chan struct{}, 1)
	awaitBeat := func() { f.clock.AfterFunc(heartbeat, func() { beat <- struct{}{} }) }
	awaitBeat()
	for {
		view := room.View()
		if token != "" && token != view.Token {
			return f.send("closed", object{})
		}
		if err := f.catchUp(view); err != nil {
			return err
		}
		if view.Closed {
			return f.send("closed", object{})
		}
		select {
		case <-view.Outdated:
		case <-beat:
			f.lastStatus = nil
			awaitBeat()
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// horizon is the first tick whose events are not all known yet.
func horizon(v *live.View) engine.Tick {
	if v.Run.Digest != "" {
		return v.Run.Ticks + 1
	}
	return v.Run.Ticks
}

func (f *feed) catchUp(v *live.View) error {
	if f.epoch != v.Epoch {
		f.epoch, f.next, f.lastStatus = v.Epoch, 0, nil
		if err := f.send("start", f.start(v)); err != nil {
			return err
		}
	}
	status, err := json.Marshal(f.status(v))
	// A change that this viewer may not see sends nothing, since even an empty update would tell.
	for err == nil && (f.next < horizon(v) || !bytes.Equal(status, f.lastStatus)) {
		run, from := v.Run.Recording, f.next
		f.next, f.lastStatus = min(from+longestUpdate, horizon(v)), status
		err = f.send("update", struct {
			samples
			Events []event         `json:"events"`
			Status json.RawMessage `json:"status"`
		}{samplesOf(run, f.signals(v), min(from, run.Ticks), min(f.next, run.Ticks)), f.events(v, eventsBetween(run, from, f.next)), status})
	}
	return err
}

func (f *feed) send(name string, data any) error {
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	return f.to.send(name, fmt.Sprintf("%s-%d", f.epoch, int(f.next)), encoded)
}
