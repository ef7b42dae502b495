package web

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coder/websocket"
)

func TestADroppedTabletCatchesUpWithNoGap(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": "duration 25m\nevery 1m { cue \"{t}\" }\nat end { cue \"Over.\" }"})
	var fhr, cues []any
	take := func(update value) value {
		update.has("from", len(fhr))
		fhr, cues = append(fhr, update.at("signals/fhr").([]any)...), append(cues, update.at("events/*/text").([]any)...)
		return update
	}
	tablet := room.team.listen(room.bedside)
	tablet.next("start")
	// It drops between any two updates, also in the middle of catching up and after the end.
	for _, to := range []int{0, 240, 241, 5500, 6000} {
		g.ok("POST "+room.console+"/skip", object{"to": to})
		for caughtUp := false; !caughtUp; {
			caughtUp = take(tablet.next("update")).text("to") == fmt.Sprint(to)
			must(t, tablet.Close())
			tablet = room.team.with("Last-Event-ID", tablet.lastID).listen(room.bedside)
		}
	}
	take(tablet.next("update")).has("status/ended", true)

	stored := g.ok("GET /api/runs/"+room.text("run"), nil)
	stored.has("trace/signals/fhr", fhr, "trace/events/*/text", cues, "trace/events/#", 25)

	for _, id := range []string{"another-240", strings.Split(tablet.lastID, "-")[0] + "-999999", "nonsense"} {
		room.team.with("Last-Event-ID", id).listen(room.bedside).next("start")
	}
}

func TestASocketGoesOnFromItsLastEventAndClosesWithTheCode(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": quietCase})
	dial := func(c client, after string) (next func() value, err error) {
		socket, _, err := websocket.Dial(t.Context(), g.url+room.bedside+"/stream?after="+after, //nolint:bodyclose // Dial owns it
			&websocket.DialOptions{HTTPHeader: c.header})
		if err == nil {
			t.Cleanup(func() { _ = socket.CloseNow() })
		}
		return func() value {
			_, message, err := socket.Read(t.Context())
			must(t, err)
			return parse(t, string(message))
		}, err
	}
	for _, c := range []client{g.stranger(), room.team.with("Origin", "http://other.test")} {
		if _, err := dial(c, ""); err == nil {
			t.Errorf("%v was let in", c.header)
		}
	}
	g.ok("POST "+room.console+"/skip", object{"to": 40})
	next, err := dial(room.team, "")
	must(t, err)
	next().has("event", "start")
	last := next().has("event", "update", "data/to", 40).text("id")
	g.ok("POST "+room.console+"/skip", object{"to": 60})
	next, err = dial(room.team, last)
	must(t, err)
	next().has("event", "update", "data/from", 40, "data/to", 60)
	g.ok("PATCH "+room.console, object{"new_code": true})
	next().has("event", "closed")
}

// stalledClient takes its first event and then no more.
type stalledClient struct {
	*httptest.ResponseRecorder
	stalled  func()
	released chan struct{}
	deadline time.Time
}

func (c *stalledClient) Write(data []byte) (int, error) {
	if strings.Contains(string(data), "event: update") {
		c.stalled()
		<-c.released
		return 0, http.ErrHandlerTimeout
	}
	return len(data), nil
}

func (c *stalledClient) SetWriteDeadline(t time.Time) error {
	c.deadline = t
	return nil
}

func TestAStalledClientSlowsNobody(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": quietCase})
	stalled, left := make(chan struct{}), make(chan struct{})
	slow := &stalledClient{ResponseRecorder: httptest.NewRecorder(), stalled: sync.OnceFunc(func() { close(stalled) }), released: make(chan struct{})}
	go func() {
		r := httptest.NewRequest(http.MethodGet, "http://localhost"+room.bedside+"/stream", nil)
		r.Header = room.team.header
		g.server.ServeHTTP(slow, r)
		close(left)
	}()
	<-stalled
	if slow.deadline.IsZero() {
		t.Error("it would never be dropped")
	}

	console := g.listen(room.console)
	console.next("start")
	for _, in := range []object{{"kind": "speed", "value": 60}, {"kind": "resume"}, {"name": "oxygen"}} {
		g.ok("POST "+room.console+"/inputs", in)
	}
	g.clock.Advance(3 * time.Second)
	console.until("to", 720).has("status/viewers", 1)

	close(slow.released)
	<-left
	console.until("status/viewers", 0)
}

func TestAQuietStreamStillBeats(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": quietCase})
	tablet := room.team.listen(room.bedside)
	tablet.next("start")
	for range 3 {
		tablet.next("update").has("from", 0, "to", 0)
		g.clock.Advance(heartbeat)
	}
}

func TestARetriedRequestActsOnce(t *testing.T) {
	g := newRig(t)
	// Each is sent three times at once, as by a page that has grown impatient.
	thrice := func(c client, line string, body any) value {
		t.Helper()
		var replies [3]reply
		var sending sync.WaitGroup
		for i := range replies {
			sending.Go(func() { replies[i], _ = c.with("Idempotency-Key", "1").try(line, body) })
		}
		sending.Wait()
		if replies[0].status/100 != 2 || replies[0].body != replies[1].body || replies[0].body != replies[2].body {
			t.Fatalf("%s: %v", line, replies)
		}
		return parse(t, "["+replies[0].body+"]")
	}
	opened := thrice(g.client, "POST /api/rooms", object{"source": quietCase, "allow_actions": true})
	room := opened.text("0/room")
	team := g.as(g.ok("POST /api/join", object{"code": opened.at("0/code")}).text("token"))
	thrice(g.client, "POST /api/rooms/"+room+"/inputs", object{"name": "oxygen"})
	thrice(team, "POST /api/bedside/"+room+"/inputs", object{"name": "tocolysis"})
	thrice(g.client, "POST /api/rooms/"+room+"/skip", object{"to": 40})
	thrice(g.client, "POST /api/rooms/"+room+"/rewind", object{"to": 20})
	thrice(team, "POST /api/bedside/"+room+"/inputs", object{"name": "tocolysis"})
	thrice(g.client, "POST /api/runs/last/notes", object{"tick": 4, "text": "Calm."})

	g.ok("GET /api/rooms", nil).has("rooms/#", 1, "rooms/0/pending/#", 0)
	g.ok("GET /api/runs", nil).has("total", 2)
	g.ok("GET /api/runs/last", nil).has("trace/events/*/kind", "[action action finish]", "notes/#", 1)
}
