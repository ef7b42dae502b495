package web

import (
	"image/png"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/partus-sim/partus/engine"
)

const staged = `scenario "Squeezed"
duration 20m
param depth = 0.5 in 0..1
state calm { after 5m { goto squeezed } }
state squeezed { enter { set cord.compression = depth } }
objective "Turns her" { expect left_lateral within 10m }
team good { at 6m { do left_lateral } }
test "it is squeezed" { seeds 1..2; duration 6m; at end { check cord.compression == 0.5 } }
`

func TestALiveRunReplaysWithoutAServer(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": staged, "seed": 3, "overrides": object{"depth": "0.8"}, "duration_ticks": 2400, "label": " Red "})
	room.has("paused", true, "tick", 0, "label", "Red", "join_url", g.url+"/join#code="+room.text("code"), "situation/armed/0/due_tick", 1200)
	for _, step := range []struct {
		input object
		wait  time.Duration
		tick  int
	}{
		{object{"kind": "resume"}, 2 * time.Second, 0},
		{object{"kind": "speed", "value": 30}, 2 * time.Second, 8},
		{object{"kind": "state", "name": "squeezed", "value": 1}, time.Second, 248},
		{object{"kind": "pause"}, time.Minute, 368},
		{object{"name": "left_lateral", "by": "midwife"}, 0, 368},
		{object{"kind": "set", "name": "fetus.sleep", "word": "quiet"}, 0, 368},
		{object{"kind": "bookmark", "text": "handover"}, 0, 368},
		{object{"kind": "resume"}, time.Minute, 368},
	} {
		g.ok("POST "+room.console+"/inputs", step.input).has("tick", step.tick)
		g.clock.Advance(step.wait)
	}
	g.ok("GET "+room.console, nil).has("ended", true, "objectives/0/status", "met", "situation/numbers/cord.compression", 0.8)

	scenario, err := engine.Load("other.scn", []byte(staged))
	must(t, err)
	unattended, err := scenario.Simulate(engine.Options{Seed: new(uint64(3)), Overrides: map[string]string{"depth": "0.8"}, Duration: 2400, Inputs: []engine.Input{
		{Tick: 248, Kind: engine.KindState, Name: "squeezed"}, {Tick: 368, Name: "left_lateral"}, {Tick: 368, Kind: engine.KindSet, Name: "fetus.sleep", Word: "quiet"},
	}})
	must(t, err)
	g.ok("POST /api/runs/last/replay", nil).has("identical", true, "digest", unattended.Digest)
}

func TestRewindForecastAndTakeOver(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": staged, "seed": 3, "label": "Red"})
	g.ok("POST "+room.console+"/skip", object{"to": 480})
	g.ok("GET "+room.console+"/forecast?signals=fetus.ph", nil).has("from", 480, "to", 2880, "signals/#", 1, "signals/fetus.ph/#", 2400, "events/0/name", "squeezed")

	console := g.listen(room.console)
	console.next("start").has("outline/states/*/name", "[calm squeezed]", "source", staged)
	console.next("update").has("signals/fetus.ph/#", 480)
	g.ok("POST "+room.console+"/rewind", object{"to": 100}).has("tick", 100, "parent", room.at("run"), "label", "Red", "code", room.at("code"))
	console.next("start")
	console.next("update").has("from", 0, "to", 100)
	g.ok("DELETE "+room.console, nil)
	console.next("closed")

	taken := g.open(object{"run": "last", "at": 300})
	taken.has("tick", 300, "parent", room.at("run"), "label", "Red", "seed", 3, "paused", true)
	g.fails(http.StatusBadRequest, "had ended by 2:00", "POST /api/rooms", object{"run": g.play(object{"source": "duration 2m"})[len("/api/runs/"):], "at": 480})
}

func TestTheQRCodeLeadsToTheRoomsAddress(t *testing.T) {
	g := newRig(t, func(o *Options) { o.RoomURL = "http://sim.test:8250" })
	room := g.open(object{"source": quietCase})
	room.has("join_url", "http://sim.test:8250/join#code="+room.text("code"))
	g.ok("GET /api/server", nil).has("open", true, "url", "http://sim.test:8250")
	picture, err := png.Decode(strings.NewReader(g.file(room.console+"/qr", "\x89PNG").body))
	if must(t, err); picture.Bounds().Dx() < 300 {
		t.Errorf("it measures %v", picture.Bounds())
	}
}

func TestWrongRequestsSayWhatIsWrong(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": staged})
	infant := g.open(object{"source": "model preterm"})
	for _, c := range []struct {
		status      int
		words, line string
		body        any
	}{
		{400, "say what to start", "POST /api/rooms", nil},
		{400, `unknown field "sead"`, "POST /api/rooms", object{"sead": 1}},
		{400, `"seed" must be a whole number`, "POST /api/rooms", object{"seed": -1}},
		{400, "must be a JSON object", "POST /api/rooms", []int{1}},
		{400, "cannot read the body", "POST /api/rooms", strings.NewReader(`{"case": `)},
		{400, "something follows", "POST /api/rooms", strings.NewReader(`{} {}`)},
		{400, "untitled.scn:1:", "POST /api/rooms", object{"source": "at noon {"}},
		{400, "goes from 0 to 1", "POST /api/rooms", object{"source": staged, "overrides": object{"depth": "2"}}},
		{400, "up to 80 characters", "POST /api/rooms", object{"source": staged, "label": strings.Repeat("x", 81)}},
		{400, "a course fixes", "POST /api/rooms", object{"course": "any", "seed": 1}},
		{404, `did you mean "placental-insufficiency"`, "POST /api/rooms", object{"case": "placental-insuficiency"}},
		{404, "no such room", "GET /api/rooms/none", nil},
		{404, "no route PUT", "PUT /api/rooms", nil},
		{400, `did you mean "oxygen"`, "POST " + room.console + "/inputs", object{"name": "oxygn"}},
		{400, "from 1 to 60", "POST " + room.console + "/inputs", object{"kind": "speed", "value": 100}},
		{400, "must be a tick", "POST " + room.console + "/skip", nil},
		{400, "cannot fork at 1:00", "POST " + room.console + "/rewind", object{"to": 240}},
		{400, "unknown signal", "GET " + room.console + "/forecast?signals=ph", nil},
		{409, "--series50", "PATCH " + infant.console, object{"series50": true}},
		{409, "not finished", "GET /api/runs/" + room.text("run"), nil},
		{409, "is live", "DELETE /api/runs/" + room.text("run"), nil},
	} {
		g.fails(c.status, c.words, c.line, c.body)
	}
}

func TestOnlyACTGCanBeTheFetalMonitor(t *testing.T) {
	g := newRig(t, func(o *Options) { o.Series50 = "COM3" })
	g.fails(http.StatusConflict, "only a CTG", "PATCH "+g.open(object{"source": "model preterm"}).console, object{"series50": true})
	if run, _ := g.server.onMonitor(); run != nil {
		t.Fatal("it is on the monitor")
	}
}
