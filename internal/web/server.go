// Package web is the simulation room in a browser: the pages, and the JSON API that they use.
// docs/api.md describes the routes, the streams and who may reach what.
//
// routes.go lists every route. All that a team is ever sent is put together in bedside.go.
package web

import (
	"context"
	"errors"
	"net/http"
	"sync"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/store"
)

// Options say what a server serves, and to whom.
type Options struct {
	Archive *store.Store
	// Key is the instructor's credential.
	Key string
	// RoomURL is how other devices reach the server, if they can. [Serve] has no need of it.
	RoomURL string
	// Hosts are the names that the server answers to, besides localhost and any IP address.
	Hosts []string
	// Series50 names the port or device on which a run can appear as a fetal monitor, if any.
	Series50 string
	// Clock, unless nil, replaces the real time.
	Clock live.Clock
	// Report, unless nil, is told of each failure that is not a client's mistake.
	Report func(error)

	// host is set by [Serve]. trouble, unless nil, says why there is no Archive.
	host    *host
	trouble error
}

// Server answers the pages and the API.
type Server struct {
	options Options
	archive *store.Store
	centre  *live.Centre
	mux     *http.ServeMux

	running context.Context
	stop    context.CancelFunc

	timekeepers sync.WaitGroup

	repeats repeats
	// Wrong join codes are limited for each address and for all together, and a team's inputs for
	// each room, so that a stuck button cannot fill the run's log.
	guessesByAddress, guesses, teamInputs *limiter
	// editing is held between looking at a document and saving it, and opening between looking at
	// a team's progress and starting its case.
	editing, opening sync.Mutex
}

// New returns a server, which has resumed the archive's unfinished runs.
func New(o Options) (*Server, error) {
	if o.Key == "" {
		return nil, errors.New("a server needs an instructor's key")
	}
	if o.Clock == nil {
		o.Clock = live.WallClock{}
	}
	if o.Report == nil {
		o.Report = func(error) {}
	}
	s := &Server{
		options: o, archive: o.Archive, centre: new(live.Centre), mux: http.NewServeMux(),
		guessesByAddress: newLimiter(o.Clock, 10), guesses: newLimiter(o.Clock, 100),
		teamInputs: newLimiter(o.Clock, 120),
	}
	routes, otherwise := s.hostRoutes(), s.refuseInTrouble
	if o.trouble == nil {
		var err error
		if s.centre, err = live.NewCentre(o.Archive, o.Clock, o.Report); err != nil {
			return nil, err
		}
		routes, otherwise = s.routes(), noSuchRoute
	}
	s.running, s.stop = context.WithCancel(context.Background())
	s.centre.Follow(func(room *live.Room) { s.timekeepers.Go(func() { s.keepTime(room) }) })
	s.mux.HandleFunc("/", s.page)
	s.mux.Handle("/api/", s.serve(route{audience: instructor, handle: otherwise}))
	for _, route := range routes {
		s.mux.Handle(route.pattern, s.serve(route))
	}
	return s, nil
}

// pagePolicy lets a page use this server's own files and API, and nothing else.
const pagePolicy = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

// ServeHTTP implements [http.Handler].
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", pagePolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Cache-Control", "no-store")
	if err := s.checkProvenance(r); err != nil {
		s.fail(w, err)
		return
	}
	s.mux.ServeHTTP(w, r)
}

// roomURL is how other devices reach the server just now. It is empty if only this computer can.
func (s *Server) roomURL() string {
	if h := s.options.host; h != nil {
		return h.front.roomURL()
	}
	return s.options.RoomURL
}

// onMonitor returns the run that is to appear as the fetal monitor, or nil, and whether it is going.
func (s *Server) onMonitor() (run *engine.Recording, going bool) {
	room := s.centre.Find(func(v *live.View) bool { return v.Series50 })
	if room == nil {
		return nil, false
	}
	view := room.View()
	return view.Run.Recording, !view.Paused && !view.Ended
}

// liveRuns returns the number of runs that have not ended.
func (s *Server) liveRuns() (n int) {
	for _, room := range s.centre.Rooms() {
		if !room.View().Ended {
			n++
		}
	}
	return n
}

// Close ends the streams and halts every live run, for the next server to resume.
func (s *Server) Close() error {
	s.stop()
	defer s.timekeepers.Wait()
	return s.centre.Stop()
}
