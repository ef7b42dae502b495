package web

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/internal/teach/publish"
	"github.com/partus-sim/partus/store"
)

// Solo is a server for one learner, with no archive and only the bedside's routes. It runs inside
// the browser of a published package. Its one room is /api/bedside/solo.
type Solo struct {
	http.Handler
	bundle   *publish.Bundle
	progress publish.Progress

	server *Server
	room   *live.Room
	place  int
}

// NewSolo takes a learner up where what was saved left off.
func NewSolo(bundle *publish.Bundle, saved, learner string, clock live.Clock) (*Solo, error) {
	centre, err := live.NewCentre(nowhere{}, clock, func(error) {})
	s := &Server{
		options: Options{Clock: clock, Report: func(error) {}}, centre: centre,
		teamInputs: newLimiter(clock, 120), running: context.Background(),
	}
	mux := http.NewServeMux()
	solo := &Solo{Handler: mux, bundle: bundle, progress: bundle.Resume(saved, learner), server: s}
	for pattern, handle := range map[string]func(*request, *live.Room) (any, error){
		"GET ": bedsideStatus, "POST /inputs": s.teamInput, "GET /pulse": bedsidePulse,
		"GET /pictures/{name}": bedsidePicture, "GET /debrief": soloDebrief, "GET /replay": soloReplay,
	} {
		mux.HandleFunc(strings.Replace(pattern, " ", " /api/bedside/solo", 1), func(w http.ResponseWriter, plain *http.Request) {
			r := &request{Request: plain, w: w}
			answer, err := handle(r, solo.room)
			if err == nil {
				err = s.send(r, answer)
			}
			if err != nil {
				s.fail(w, err)
			}
		})
	}
	return solo, err
}

func soloReplay(_ *request, room *live.Room) (any, error) {
	run := room.View().Run
	name := fmt.Sprintf("%s-%s.replay", run.Label, run.ID)
	return download{name, "application/octet-stream", func(w io.Writer) error { return bad(run.WriteReplay(w)) }}, nil
}

// Open puts a case in the room, counted from 0 in the learner's order: where they left it, or else anew.
func (s *Solo) Open(place int, anew bool) error {
	s.note()
	var attempt publish.Attempt
	if !anew && place >= 0 && place < len(s.progress.Attempts) {
		attempt = s.progress.Attempts[place]
	}
	run, details, err := s.bundle.Start(s.progress.Learner, place, attempt)
	if err != nil {
		return err
	}
	room, err := s.server.centre.Open(live.Opening{Run: run, Details: details, Solo: true, AllowActions: true})
	if err != nil {
		return err
	}
	if s.room != nil {
		_ = s.room.Close() // it may have closed by itself
	}
	s.room, s.place = room, place
	for err == nil && attempt.Ended && !room.View().Ended { // a skip stops at each pause in the case
		err = room.Skip(engine.MaxDuration)
	}
	return err
}

// Follow sends the room's stream, until ctx is done or another case is opened.
func (s *Solo) Follow(ctx context.Context, send func(message []byte)) {
	defer s.room.Watch()()
	f := &feed{face: bedside{}, clock: s.server.options.Clock, to: messages(send)}
	_ = f.run(ctx, s.room, "") // the page has left
}

type messages func([]byte)

func (send messages) send(name, id string, data []byte) error {
	send(socketMessage(name, id, data))
	return nil
}

func socketMessage(name, id string, data []byte) []byte {
	return fmt.Appendf(nil, `{"event":%q,"id":%q,"data":%s}`, name, id, data)
}

func (s *Solo) note() {
	if s.room != nil {
		s.progress.Note(s.place, &s.room.View().Run)
	}
}

// Standing returns what the page shows and tells the learning platform.
func (s *Solo) Standing() any {
	s.note()
	saved, resumable := s.progress.Save(s.place)
	score, complete := s.progress.Score()
	cases := []object{}
	for _, a := range s.progress.Attempts {
		cases = append(cases, object{"kept": a.ID != "", "ended": a.Ended, "done": a.Done, "met": a.Met, "of": a.Of})
	}
	return object{
		"title": s.bundle.Title, "learner": s.progress.Learner, "cases": cases,
		"saved": saved, "resumable": resumable, "score": score, "complete": complete,
	}
}

// nowhere is an archive that keeps nothing.
type nowhere struct{}

func (nowhere) Begin(r *store.Run, _ []byte) error {
	if r.ID == "" {
		r.ID, r.Created = strings.ToLower(rand.Text()[:12]), time.Now().UTC().Truncate(time.Second)
	}
	return nil
}

func (nowhere) AppendInput(_, _ string, in engine.Input) (engine.Input, bool, error) {
	return in, true, nil
}
func (nowhere) SaveProgress(string, engine.Tick, []engine.Reading, []byte) error { return nil }
func (nowhere) Complete(string, *engine.Recording) error                         { return nil }
func (nowhere) Delete(string) error                                              { return nil }
func (nowhere) Unfinished() ([]store.Unfinished, error)                          { return nil, nil }
func (nowhere) Load(string) (*store.Run, error)                                  { return nil, store.ErrNotFound }
func (nowhere) Attach(...store.Attachment) error                                 { return nil }
func (nowhere) Detach(store.Owner, string, string) error                         { return nil }

func (nowhere) Attachment(store.Owner, string, string) (store.Attachment, error) {
	return store.Attachment{}, store.ErrNotFound
}
