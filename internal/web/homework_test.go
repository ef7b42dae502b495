package web

import (
	"net/http"
	"strings"
	"testing"
)

// attempt begins a homework as a learner, and returns the room's status and the learner's client.
func (g *rig) attempt(homework value, name string) (value, client) {
	g.t.Helper()
	joined := g.stranger().ok("POST /api/join", object{"homework": homework.at("id"), "name": name})
	return g.ok("GET /api/rooms/"+joined.text("room"), nil), g.as(joined.text("token"))
}

func TestHomeworkGivesEachLearnerARunOfTheirOwn(t *testing.T) {
	g := newRig(t)
	g.ok("PUT /api/cases/one", object{"source": "duration 1m\nseed 7"})
	g.ok("PUT /api/cases/two", object{"source": "duration 1m"})
	// By chance alone, 24 draws give one case or one seed once in eight million times.
	for _, c := range []struct {
		cases        []string
		own          bool
		kinds, seeds int
	}{{[]string{"one", "two"}, false, 2, 2}, {[]string{"one"}, true, 1, 20}} {
		homework := g.ok("POST /api/homework", object{"name": "Week 3", "cases": c.cases, "own_seeds": c.own})
		cases, seeds := map[string]bool{}, map[string]bool{}
		for range 24 {
			room, _ := g.attempt(homework, " Siobhán O'Neill ")
			room.has("label", "Siobhán O'Neill", "solo", true, "homework", true, "allow_actions", true)
			cases[room.text("case")], seeds[room.text("seed")] = true, true
		}
		if len(cases) != c.kinds || len(seeds) < c.seeds || !c.own && (len(seeds) != c.seeds || !seeds["7"]) {
			t.Errorf("%v, own seeds %v: the cases %v with the seeds %v", c.cases, c.own, cases, seeds)
		}
	}
	g.ok("GET /api/homework", nil).has("homework/#", 2, "homework/0/runs/#", 24, "homework/1/runs/#", 24)
}

func TestHomeworkThatCannotBeDone(t *testing.T) {
	g := newRig(t)
	g.ok("PUT /api/cases/abruption", object{"source": "duration 1m"})
	g.fails(http.StatusBadRequest, "at least one case", "POST /api/homework", object{})
	g.fails(http.StatusNotFound, `"abruption"`, "POST /api/homework", object{"cases": []string{"abrupton"}})
	homework := g.ok("POST /api/homework", object{"cases": []string{"abruption"}})
	begin := func(name string) object { return object{"homework": homework.at("id"), "name": name} }
	g.stranger().fails(http.StatusBadRequest, "your name", "POST /api/join", begin(" "))
	g.stranger().fails(http.StatusBadRequest, "80 characters", "POST /api/join", begin(strings.Repeat("é", 81)))

	retried := g.stranger().with("Idempotency-Key", "1")
	retried.ok("POST /api/join", begin("Ana")).has("room", retried.ok("POST /api/join", begin("Ana")).at("room"))
	ana, _ := g.attempt(homework, "Ana")
	bo, bos := g.attempt(homework, "Bo")
	bos.fails(http.StatusForbidden, "its own bedside", "GET /api/bedside/"+ana.text("room"), nil)

	g.ok("DELETE /api/cases/abruption", nil)
	if r := g.stranger().send("POST /api/join", begin("Cy")); r.status != http.StatusConflict || strings.Contains(r.body, "abruption") {
		t.Errorf("a deleted case gives %d %s", r.status, r.body)
	}
	g.ok("DELETE /api/homework/"+homework.text("id"), nil)
	g.stranger().fails(http.StatusNotFound, "withdrawn", "POST /api/join", begin("Cy"))
	bos.ok("GET /api/bedside/"+bo.text("room"), nil)
}

func TestASoloDebriefOutlastsARestart(t *testing.T) {
	first := newRig(t)
	room := first.open(object{"source": "scenario \"The answer\"\nduration 5m", "solo": true, "revision": 1})
	room.team.ok("POST "+room.bedside+"/inputs", object{"kind": "finish"})
	room.has("revision", 1)
	must(t, first.server.Close())

	second := newRig(t, func(o *Options) { o.Archive = first.server.archive })
	second.as("a guess").fails(http.StatusUnauthorized, "", "GET "+room.bedside+"/debrief", nil)
	second.ok("GET /api/rooms", nil).has("rooms/#", 0)
	room.team.url = second.url
	if page := room.team.file(room.bedside+"/debrief", "<!").body; !strings.Contains(page, "The answer") {
		t.Error("the debrief lacks the title")
	}
}

func TestFinishingHomeworkEarlyEarnsNothing(t *testing.T) {
	g := newRig(t)
	g.ok("PUT /api/cases/turn", object{"source": `duration 3m; at 1m { mark flat; pause }
		objective "Turns" { expect left_lateral within 1m after flat }; objective "No harm" { avoid others }`})
	homework := g.ok("POST /api/homework", object{"cases": []string{"turn"}})
	joined := g.stranger().ok("POST /api/join", object{"homework": homework.text("id"), "name": "Ana"})
	learner, bedside := g.as(joined.text("token")), "/api/bedside/"+joined.text("room")
	learner.ok("POST "+bedside+"/inputs", object{"kind": "finish"})
	learner.ok("GET "+bedside, nil).has("ended", true, "tick", 3*60*4)
	g.ok("GET /api/runs/last", nil).has("trace/objectives/*/status", "[missed met]", "trace/events/0/kind", "bookmark")
	g.ok("POST /api/runs/last/replay", nil).has("identical", true)
}
