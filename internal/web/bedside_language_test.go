package web

import (
	"bytes"
	"image"
	"image/png"
	"net/http"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
)

const wardCase = `model labour revision 1
duration 30m
seed 1
action hydralazine "Give hydralazine" = 5 in 2.5..20 "mg"
action classify "Classify the trace" in ["normal", "suspicious"]
action bloods "Send bloods"
action smear "Ask for a film"
label stop_oxytocin "Oxytocin stoppen"
hide atropine
state first { enter { hide smear } }
on bloods {
  hide bloods
  after 1m {
    offer smear
    result "Full blood count" "Platelets **61**"
    show "hellp.png" "The film"
  }
}
objective "Bloods in time" { expect bloods within 30s }
objective "No oxygen" { avoid oxygen }
`

// openWard opens the ward case, with its picture, and returns that too.
func openWard(g *rig, more string) (place, string) {
	var film bytes.Buffer
	must(g.t, png.Encode(&film, image.NewGray(image.Rect(0, 0, 4, 4))))
	loader := engine.Loader{Find: engine.FindIn(map[string][]byte{"hellp.png": film.Bytes()})}
	scenario, err := loader.Load("ward.scn", []byte(wardCase+more))
	must(g.t, err)
	run, err := scenario.Start(engine.Options{})
	must(g.t, err)
	room, err := g.server.centre.Open(live.Opening{Run: run, AllowActions: true})
	must(g.t, err)
	v := room.View()
	return place{g.ok("GET /api/rooms/"+v.Room, nil), "/api/rooms/" + v.Room, "/api/bedside/" + v.Room, g.as(v.Token)}, film.String()
}

// everything returns all that a screen is sent when it joins a room.
func (p place) everything(t *testing.T) string {
	tablet := p.team.listen(p.bedside)
	var heard strings.Builder
	for range 2 {
		_, data, err := tablet.read()
		must(t, err)
		heard.WriteString(data)
	}
	return heard.String()
}

func wantSent(t *testing.T, heard string, sent bool, all ...string) {
	t.Helper()
	for _, words := range all {
		if strings.Contains(heard, words) != sent {
			t.Errorf("%q was sent: %v", words, !sent)
		}
	}
}

func TestWhatIsHiddenStaysOffTheTeamsDevicesUntilItIsShown(t *testing.T) {
	g := newRig(t)
	room, film := openWard(g, "")
	act := "POST " + room.bedside + "/inputs"
	g.ok("POST "+room.console+"/inputs", object{"name": "atropine"})
	wantSent(t, room.everything(t), false, "atropine", "film", "Platelets", "hellp")
	for _, hidden := range []string{"atropine", "own_4", "smear"} {
		room.team.fails(http.StatusBadRequest, "no such action", act, object{"name": hidden})
	}
	room.team.fails(http.StatusForbidden, "instructor", act, object{"kind": "offer", "name": "atropine"})

	impatient := room.team.with("Idempotency-Key", "1")
	impatient.ok(act, object{"name": "own_3"})
	g.ok("POST "+room.console+"/skip", object{"to": 200})
	impatient.ok(act, object{"name": "own_3"}) // its button has gone, but this is the same request
	room.team.fails(http.StatusBadRequest, "no such action", act, object{"name": "own_3"})
	heard := room.everything(t)
	wantSent(t, heard, false, "atropine", "film", "Platelets", "hellp")
	wantSent(t, heard, true, "Send bloods")
	for _, name := range []string{"0", "1", "hellp.png"} {
		room.team.fails(http.StatusNotFound, "no such picture", "GET "+room.bedside+"/pictures/"+name, nil)
	}
	g.file(room.console+"/pictures/hellp.png", film)

	g.ok("POST "+room.console+"/skip", object{"to": 400})
	heard = room.everything(t)
	wantSent(t, heard, true, "Ask for a film", "The film", "Full blood count", `{"tag":"strong","children":[{"text":"61"}]}`)
	wantSent(t, heard, false, "atropine", "hellp")
	room.team.file(room.bedside+"/pictures/1", film)

	g.ok("POST "+room.console+"/inputs", object{"kind": "offer", "name": "atropine"})
	room.team.ok(act, object{"name": "atropine"})
	g.ok("POST "+room.console+"/rewind", object{"to": 200}).has("hidden", "[atropine smear bloods]")
	room.team.fails(http.StatusNotFound, "no such picture", "GET "+room.bedside+"/pictures/1", nil)
}

func TestDosesChoicesAndLabelsAtTheBedside(t *testing.T) {
	g := newRig(t)
	room, _ := openWard(g, "")
	act := "POST " + room.bedside + "/inputs"
	room.team.fails(http.StatusBadRequest, "2.5 to 20 mg", act, object{"name": "own_1", "value": 50})
	room.team.fails(http.StatusBadRequest, "normal, suspicious", act, object{"name": "own_2"})
	room.team.fails(http.StatusBadRequest, "normal, suspicious", act, object{"name": "own_2", "word": "fine"})
	for _, in := range []object{{"name": "own_1", "value": 10}, {"name": "own_2", "word": "suspicious"}, {"name": "stop_oxytocin", "word": "stray"}} {
		room.team.ok(act, in)
	}
	const sentences = "[Give hydralazine (10 mg) Classify the trace (suspicious) Oxytocin stoppen]"
	room.team.ok("GET "+room.bedside, nil).has("pending/*/sentence", sentences)
	g.ok("POST "+room.console+"/skip", object{"to": 1})
	tablet := room.team.listen(room.bedside)
	tablet.next("start")
	tablet.next("update").has("events/*/sentence", sentences)
}

func TestARoomOpensAtTheHandover(t *testing.T) {
	g := newRig(t)
	const handed = "model labour revision 1\nduration 30m\nhandover 5m\n"
	room := g.open(object{"source": handed})
	room.has("tick", 1200, "handover_tick", 1200, "paused", true)
	tablet := room.team.listen(room.bedside)
	tablet.next("start")
	tablet.next("update").has("signals/fhr/#", 1200)
	g.fails(http.StatusBadRequest, "took over at 5:00", "POST "+room.console+"/rewind", object{"to": 1199})
	g.ok("DELETE "+room.console, nil)
	g.ok("GET /api/runs", nil).has("total", 0) // nothing had happened
	g.fails(http.StatusBadRequest, "5:00", "POST /api/rooms", object{"source": handed, "duration_ticks": 240})
}

func TestTheInstructorTellsAndCorrects(t *testing.T) {
	g := newRig(t)
	room, _ := openWard(g, "")
	instruct := func(in object) { g.ok("POST "+room.console+"/inputs", in) }
	g.ok("POST "+room.console+"/skip", object{"to": 240}).has("objectives/0/status", "pending", "objectives/0/overdue", true)
	instruct(object{"name": "bloods"})
	instruct(object{"name": "oxygen"})
	instruct(object{"kind": "cue", "text": "She feels faint."})
	instruct(object{"kind": "result", "text": "Urine", "body": "Protein +++"})
	wantSent(t, room.everything(t), true, "She feels faint.", "Protein +++")
	g.ok("POST "+room.console+"/skip", object{"to": 280}).has("objectives/*/status", "[late missed]")

	correct := func(name string, how object) object {
		return object{"kind": "correction", "name": name, "corrects": how, "text": "my slip"}
	}
	g.fails(http.StatusBadRequest, "", "POST "+room.console+"/inputs", correct("oxygen", object{"tick": 7, "struck": true}))
	room.team.fails(http.StatusForbidden, "instructor", "POST "+room.bedside+"/inputs", correct("oxygen", object{"tick": 240, "struck": true}))
	instruct(correct("oxygen", object{"tick": 240, "struck": true}))
	instruct(correct("bloods", object{"tick": 240, "at_tick": 80, "by": "Ana"}))
	instruct(object{"kind": "finish"})
	wantSent(t, room.everything(t), false, "my slip")
	g.ok("GET "+room.console, nil).has("objectives/*/status", "[met met]")
	g.ok("POST /api/runs/"+room.text("run")+"/replay", nil).has("identical", true)

	g.ok("POST "+room.console+"/rewind", object{"to": 260})
	g.ok("POST "+room.console+"/skip", object{"to": 261}).has("objectives/*/status", "[met pending]")
}
