package browsertest

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/web"
	"github.com/partus-sim/partus/store"
)

const instructorKey = "the-key-of-a-test"

// site is a server on loopback with an empty archive, behind a network that a test can break.
type site struct {
	network
	t       *testing.T
	archive *store.Store
	server  *web.Server
	front   *httptest.Server
	// closed holds, as keys, the ids of the rooms that have been closed.
	closed sync.Map
}

func newSite(t *testing.T) *site {
	t.Helper()
	chromium(t)
	archive, err := store.Open(filepath.Join(t.TempDir(), "partus.db"))
	if err != nil {
		t.Fatal(err)
	}
	s := &site{t: t, archive: archive}
	s.server, err = web.New(web.Options{Archive: archive, Key: instructorKey, Series50: "a port", Report: func(err error) { t.Errorf("server: %v", err) }})
	if err != nil {
		t.Fatal(err)
	}
	s.front = httptest.NewUnstartedServer(s)
	s.Listener, s.front.Listener = s.front.Listener, &s.network
	s.front.Config.ConnState = noteSocket
	s.front.Start()
	t.Cleanup(func() {
		if err := s.server.Close(); err != nil {
			t.Error(err)
		}
		s.front.Close()
		if err := archive.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	dawdle()
	switch {
	case s.down.Load():
		panic(http.ErrAbortHandler)
	case s.deaf.Load() && r.Method == http.MethodPost:
		s.serve(httptest.NewRecorder(), r)
		s.unanswered.Add(1)
		panic(http.ErrAbortHandler)
	}
	s.serve(w, r)
}

func (s *site) serve(w http.ResponseWriter, r *http.Request) {
	if id, found := strings.CutPrefix(r.URL.Path, "/api/rooms/"); found && r.Method == http.MethodDelete {
		s.closed.Store(id, nil)
	}
	s.server.ServeHTTP(w, r)
}

// namesClosedRoom reports whether a text holds the address of a room that has been closed by now.
func (s *site) namesClosedRoom(text string) bool {
	for id := range s.closed.Range {
		if strings.Contains(text, "/"+id.(string)) {
			return true
		}
	}
	return false
}

type object = map[string]any

// call sets a scene through the API, as the instructor, and past any break in the network.
func (s *site) call(method, path string, body object) object {
	s.t.Helper()
	var content io.Reader
	if body != nil {
		encoded, err := json.Marshal(body)
		if err != nil {
			s.t.Fatal(err)
		}
		content = bytes.NewReader(encoded)
	}
	request := httptest.NewRequest(method, s.front.URL+path, content)
	request.Header.Set("Authorization", "Bearer "+instructorKey)
	request.Header.Set("Content-Type", "application/json")
	response := httptest.NewRecorder()
	s.serve(response, request)
	if response.Code >= http.StatusBadRequest {
		s.t.Fatalf("%s %s: %d %s", method, path, response.Code, response.Body)
	}
	answer := object{}
	if response.Body.Len() > 0 {
		if err := json.Unmarshal(response.Body.Bytes(), &answer); err != nil {
			s.t.Fatal(err)
		}
	}
	return answer
}

// room is a live run that a test drives from behind the pages.
type room struct {
	*site
	id, code, run string
}

func (s *site) openRoom(request object) room {
	s.t.Helper()
	status := s.call(http.MethodPost, "/api/rooms", request)
	return room{s, status["room"].(string), status["code"].(string), status["run"].(string)}
}

func (r room) skipTo(tick engine.Tick) {
	r.t.Helper()
	r.call(http.MethodPost, "/api/rooms/"+r.id+"/skip", object{"to": tick})
}

func (r room) input(input object) {
	r.t.Helper()
	r.call(http.MethodPost, "/api/rooms/"+r.id+"/inputs", input)
}

func (r room) close() {
	r.t.Helper()
	r.call(http.MethodDelete, "/api/rooms/"+r.id, nil)
}

// stored returns a finished run, having checked that it replays.
func (s *site) stored(id string) *store.Run {
	s.t.Helper()
	run, err := s.archive.Load(id)
	if err != nil {
		s.t.Fatal(err)
	}
	if verdict, err := engine.Replay(run.Recording); err != nil || !verdict.Identical {
		s.t.Fatalf("run %s does not replay: %+v, %v", id, verdict, err)
	}
	return run
}

// actionsOf returns the names of the actions that were taken in a run.
func actionsOf(run *store.Run) (names []string) {
	for _, in := range run.Inputs {
		if in.Kind == engine.KindAction {
			names = append(names, in.Name)
		}
	}
	return names
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
