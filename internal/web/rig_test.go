package web

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/teach/live/livetest"
	"github.com/partus-sim/partus/store"
)

const testKey = "the-instructors-key"

// rig is a server on loopback with a new archive and a clock that stands still. It is also its
// instructor's client.
type rig struct {
	client
	server *Server
	clock  *livetest.Clock
}

func newRig(t testing.TB, adjust ...func(*Options)) *rig {
	archive, err := store.Open(filepath.Join(t.TempDir(), "partus.db"))
	must(t, err)
	g := &rig{clock: new(livetest.Clock)}
	options := Options{Archive: archive, Key: testKey, Clock: g.clock, Report: func(err error) { t.Errorf("reported: %v", err) }}
	for _, f := range adjust {
		f(&options)
	}
	g.server, err = New(options)
	must(t, err)
	front := httptest.NewServer(g.server)
	t.Cleanup(func() {
		_ = g.server.Close()
		front.Close()
		_ = archive.Close()
	})
	g.client = client{t, front.Client(), front.URL, http.Header{}}.as(testKey)
	return g
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type client struct {
	t      testing.TB
	http   *http.Client
	url    string
	header http.Header
}

// with returns a client that also sends a header, or leaves it out if the value is empty.
func (c client) with(name, value string) client {
	c.header = c.header.Clone()
	if c.header.Set(name, value); value == "" {
		c.header.Del(name)
	}
	return c
}

func (c client) as(credential string) client { return c.with("Authorization", "Bearer "+credential) }

func (c client) stranger() client { return c.with("Authorization", "") }

// files is the body of an upload: names and contents in turn.
type files []string

// begin sends a request such as "GET /api/cases". A body that is not a reader or files is sent as JSON.
func (c client) begin(line string, body any) (*http.Response, error) {
	var content io.Reader
	switch body := body.(type) {
	case nil:
	case io.Reader:
		content = body
	case files:
		var form bytes.Buffer
		parts := multipart.NewWriter(&form)
		for i := 0; i < len(body); i += 2 {
			part, _ := parts.CreateFormFile("file", body[i])
			_, _ = io.WriteString(part, body[i+1])
		}
		_ = parts.Close()
		content, c = &form, c.with("Content-Type", parts.FormDataContentType())
	default:
		encoded, _ := json.Marshal(body)
		content = bytes.NewReader(encoded)
	}
	method, path, _ := strings.Cut(line, " ")
	r, err := http.NewRequestWithContext(c.t.Context(), method, c.url+path, content)
	if err != nil {
		return nil, err
	}
	r.Header, r.Host = c.header.Clone(), c.header.Get("Host")
	return c.http.Do(r)
}

// reply is an answer that has been read whole.
type reply struct {
	status int
	header http.Header
	body   string
}

func (c client) try(line string, body any) (reply, error) {
	response, err := c.begin(line, body)
	if err != nil {
		return reply{}, err
	}
	defer func() { _ = response.Body.Close() }()
	content, err := io.ReadAll(response.Body)
	return reply{response.StatusCode, response.Header, string(content)}, err
}

func (c client) send(line string, body any) reply {
	c.t.Helper()
	r, err := c.try(line, body)
	must(c.t, err)
	return r
}

// ok sends a request that must succeed, and returns its JSON.
func (c client) ok(line string, body any) value {
	c.t.Helper()
	r := c.send(line, body)
	if r.status >= 300 {
		c.t.Fatalf("%s: %d %s", line, r.status, r.body)
	} else if r.status == http.StatusNoContent {
		return value{c.t, nil}
	}
	return parse(c.t, r.body)
}

// fails sends a request that must fail with a status, and with some words in its error.
func (c client) fails(status int, words, line string, body any) {
	c.t.Helper()
	if r := c.send(line, body); r.status != status || !strings.Contains(parse(c.t, r.body).text("error"), words) {
		c.t.Errorf("%s: %d %.300s; want %d with %q", line, r.status, r.body, status, words)
	}
}

// file fetches a download whose content begins in some way.
func (c client) file(path, begins string) reply {
	c.t.Helper()
	r := c.send("GET "+path, nil)
	if r.status != http.StatusOK || !strings.HasPrefix(strings.TrimPrefix(r.body, "\ufeff"), begins) {
		c.t.Fatalf("%s: %d %.200q; want it to begin with %q", path, r.status, r.body, begins)
	}
	return r
}

// value is some JSON.
type value struct {
	t    testing.TB
	data any
}

// mayBeNull are the keys whose values are documented as unknown at times.
const mayBeNull = " value ci_low ci_high lower_quartile_s upper_quartile_s delay_s concern baseline variability stv_ms ltv_ms contractions_per_10min "

// parse also holds every answer to the rule that a list is never null.
func parse(t testing.TB, text string) value {
	t.Helper()
	v := value{t: t}
	if err := json.Unmarshal([]byte(text), &v.data); err != nil {
		t.Fatalf("%v in %.200q", err, text)
	}
	var walk func(any)
	walk = func(data any) {
		items, _ := data.([]any)
		for _, item := range items {
			walk(item)
		}
		members, _ := data.(map[string]any)
		for key, member := range members {
			if key == "spectrum" { // any of its numbers may be unknown
				continue
			}
			if walk(member); member == nil && !strings.Contains(mayBeNull, " "+key+" ") {
				t.Errorf("%q is null in %.100s", key, text)
			}
		}
	}
	walk(v.data)
	return v
}

// at follows a path such as "rooms/0/tick". The step "#" counts, and "*" goes through a whole list.
func (v value) at(path string) any {
	step, rest, more := strings.Cut(path, "/")
	var next any
	switch data := v.data.(type) {
	case map[string]any:
		if next = data[step]; step == "#" {
			return len(data)
		}
	case []any:
		if i, err := strconv.Atoi(step); err == nil && i < len(data) {
			next = data[i]
		} else if step == "#" {
			return len(data)
		} else if step == "*" {
			all := []any{}
			for _, item := range data {
				all = append(all, value{v.t, item}.at(rest))
			}
			return all
		}
	}
	if !more {
		return next
	}
	return value{v.t, next}.at(rest)
}

func (v value) text(path string) string { return fmt.Sprint(v.at(path)) }

// has checks paths and what they should print as, in turn.
func (v value) has(pairs ...any) value {
	v.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got, want := v.text(pairs[i].(string)), fmt.Sprint(pairs[i+1]); got != want {
			v.t.Errorf("%s is %.300s, want %.300s", pairs[i], got, want)
		}
	}
	return v
}

// place is a room as a test knows it.
type place struct {
	value                   // its first status
	console, bedside string // paths
	team             client
}

// open starts a room, and has a team join it.
func (c client) open(body object) place {
	c.t.Helper()
	status := c.ok("POST /api/rooms", body)
	joined := c.stranger().ok("POST /api/join", object{"code": status.at("code")})
	return place{status, "/api/rooms/" + status.text("room"), "/api/bedside/" + joined.text("room"), c.as(joined.text("token"))}
}

// play runs a room to its end, with some actions at the start, and returns the path of its run.
func (c client) play(body object, actions ...string) string {
	c.t.Helper()
	room := c.open(body)
	for _, action := range actions {
		c.ok("POST "+room.console+"/inputs", object{"name": action})
	}
	c.ok("POST "+room.console+"/skip", object{"to": room.at("duration_ticks")}).has("ended", true)
	return "/api/runs/" + room.text("run")
}

// listener reads server-sent events.
type listener struct {
	t  testing.TB
	in *bufio.Reader
	io.Closer
	lastID string
}

func (c client) listen(path string) *listener {
	c.t.Helper()
	response, err := c.begin("GET "+path+"/stream", nil)
	must(c.t, err)
	c.t.Cleanup(func() { _ = response.Body.Close() })
	if response.Header.Get("Content-Type") != "text/event-stream" {
		c.t.Fatalf("%s: %s", path, response.Status)
	}
	return &listener{t: c.t, in: bufio.NewReader(response.Body), Closer: response.Body}
}

func (l *listener) read() (name, data string, err error) {
	for {
		line, err := l.in.ReadString('\n')
		switch field, content, _ := strings.Cut(strings.TrimSuffix(line, "\n"), ": "); {
		case err != nil || field == "" && name != "":
			return name, data, err
		case field == "event":
			name = content
		case field == "id":
			l.lastID = content
		case field == "data":
			data = content
		}
	}
}

// next returns the next event, which must have a name.
func (l *listener) next(want string) value {
	l.t.Helper()
	name, data, err := l.read()
	if err != nil || name != want {
		l.t.Fatalf("got the event %q, %v, with %.200s; want %s", name, err, data, want)
	}
	return parse(l.t, data)
}

// until reads updates up to the first in which a path prints as wanted.
func (l *listener) until(path string, want any) value {
	l.t.Helper()
	for {
		if update := l.next("update"); update.text(path) == fmt.Sprint(want) {
			return update
		}
	}
}
