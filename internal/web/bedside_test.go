package web

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/partus-sim/partus/internal/model/registry"
)

// secretive is a case in which all that a team must not learn depends on SECRET and MINUTES.
const secretive = `scenario "SECRET title"
duration MINUTESm
seed 424242
about "First baby."
learn "SECRET lesson"
ask "SECRET question"
var SECRET_count = 0
action treat_SECRET "Call for help"
state SECRET_a { after 20s { goto SECRET_b } }
state SECRET_b { on treat_SECRET { cue "Help is coming." } }
at 10s { mark SECRET_mark "SECRET begins"; note "SECRET note"; do supine }
at 30s { cue "She feels faint." }
at MINUTESm - 1s { ramp placenta.abruption to 1 over 1s }
when SECRET_count > 5 { set SECRET_count = 1 / (SECRET_count - 9) }
objective "SECRET objective" { expect left_lateral within 1m of SECRET_mark }
team SECRET_team { at 1m { do left_lateral } }
`

// overheard plays the secretive case, and returns all that the team was sent, but for the random
// names of the room and its stream. The instructor does some hidden things a number of times.
func overheard(t *testing.T, secret, minutes string, meddling int) string {
	g := newRig(t)
	room := g.open(object{
		"case": secret, "label": "Red", "allow_actions": true, "source": strings.NewReplacer("SECRET", secret, "MINUTES", minutes).Replace(secretive),
	})
	var heard strings.Builder
	tablet := room.team.listen(room.bedside)
	hear := func(events int) {
		for range events {
			name, data, err := tablet.read()
			if err != nil {
				t.Fatalf("%v after\n%s", err, &heard)
			}
			_, position, _ := strings.Cut(tablet.lastID, "-")
			fmt.Fprintln(&heard, name, position, data)
		}
	}
	ask := func(method, path string, body any) {
		r := room.team.send(method+" "+room.bedside+path, body)
		r.header.Del("Date")
		fmt.Fprintln(&heard, r)
	}
	instruct := func(path string, body object) { g.ok("POST "+room.console+path, body) }

	hear(2)
	instruct("/skip", object{"to": 160})
	hear(1)
	for range meddling {
		instruct("/inputs", object{"kind": "bookmark", "text": secret})
		instruct("/inputs", object{"kind": "set", "name": secret + "_count", "value": 1, "by": secret})
		instruct("/inputs", object{"kind": "state", "name": secret + "_b"})
	}
	instruct("/inputs", object{"name": "movement"})
	instruct("/inputs", object{"name": "scalp_sample", "value": 120, "text": secret})
	hear(1)
	ask("POST", "/inputs", object{"name": "own_1", "by": "midwife"})
	hear(1)
	for _, wrong := range []object{
		{"name": "treat_"}, {"name": "treat_" + secret}, {"name": "own_1", "value": 3}, {"name": "contraction"}, {"name": "tocolysis", "value": 9},
		{"kind": "state", "name": "a"}, {"kind": "set", "name": "count", "value": 1}, {"kind": "finish"}, {"kind": "speed", "value": 60},
	} {
		ask("POST", "/inputs", wrong)
	}
	instruct("/skip", object{"to": 800})
	hear(1)
	instruct("/inputs", object{"kind": "set", "name": secret + "_count", "value": 9})
	instruct("/skip", object{"to": 900}) // which ends in a fault
	hear(1)
	for _, path := range []string{"", "/pulse", "/debrief"} {
		ask("GET", path, nil)
	}
	ask("POST", "/inputs", object{"name": "oxygen"})
	instruct("/rewind", object{"to": 200})
	hear(2)
	g.ok("DELETE "+room.console, nil)
	hear(1)
	fmt.Fprintln(&heard, "the run's id was sent:", strings.Contains(heard.String(), room.text("run")))
	return heard.String()
}

func TestNothingHiddenChangesAByteThatATeamIsSent(t *testing.T) {
	one, other := overheard(t, "abruption", "30", 0), overheard(t, "scar_rupture", "45", 3)
	otherLines := strings.Split(other, "\n")
	for i, line := range strings.Split(one, "\n") {
		if line != otherLines[i] {
			t.Fatalf("the two cases can be told apart:\n%.2000s\n%.2000s", line, otherLines[i])
		}
	}
	hidden := []string{"abruption", "424242", "was sent: true", "Lay her on her back\",\"story", "Make the baby move", "labour", "\"line\"", "finite"}
	for _, signal := range registry.Newest()[0].Signals {
		if !signal.Bedside {
			hidden = append(hidden, signal.Name)
		}
	}
	for _, words := range hidden {
		if strings.Contains(one, words) {
			t.Errorf("the team was sent %q", words)
		}
	}
	for _, words := range []string{"First baby.", "She feels faint.", "Call for help (midwife)", "Help is coming.", "Scalp sample: pH", `"mother.hr":[`, `"ended":true`} {
		if !strings.Contains(one, words) {
			t.Errorf("the team was not sent %q", words)
		}
	}
}

func TestEveryModelHasABedsideWithItsPaper(t *testing.T) {
	g := newRig(t)
	for _, m := range registry.Newest() {
		room := g.open(object{"source": "duration 1m\nmodel " + m.Name})
		g.ok("POST "+room.console+"/skip", object{"to": 40})
		tablet := room.team.listen(room.bedside)
		tablet.next("start").has("catalogue/display/inside/#", 0, "catalogue/display/outcome/#", 0)
		update := tablet.next("update")
		for _, name := range append([]string{m.Display.Upper, m.Display.Lower}, m.Display.Envelope...) {
			update.has("signals/"+name+"/#", 40)
		}
		for _, signal := range m.Signals {
			if sent := update.at("signals/"+signal.Name) != nil; sent != signal.Bedside {
				t.Errorf("%s: %s sent: %v", m.Name, signal.Name, sent)
			}
		}
		all, shown := g.ok("GET "+room.console+"/pulse", nil), room.team.ok("GET "+room.bedside+"/pulse", nil)
		shown.has("waves/#", strings.Count(all.text("waves/*/bedside"), "true"))
		if hasWaves := all.at("waves/#") != 0; hasWaves != (m.CloseUp != nil) {
			t.Errorf("%s has waves: %v", m.Name, hasWaves)
		}
	}
}

func TestATeamActsOnlyWhenAllowed(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"revision": 1, "source": quietCase + "\naction spring_the_trap \"Begin the abruption\""})
	g.ok("POST "+room.console+"/inputs", object{"name": "spring_the_trap"})
	room.team.ok("GET "+room.bedside, nil).has("actions/#", 0, "pending/#", 0)
	room.team.fails(http.StatusForbidden, "instructor", "POST "+room.bedside+"/inputs", object{"name": "oxygen"})

	g.ok("PATCH "+room.console, object{"allow_actions": true})
	room.team.ok("POST "+room.bedside+"/inputs", object{"name": "fluid_bolus", "value": 1000, "by": "Zoë"})
	g.ok("GET "+room.console, nil).has("pending/1/sentence", "Give a fluid bolus (1000 ml) (Zoë)")
	room.team.fails(http.StatusBadRequest, "100 to 2000 ml", "POST "+room.bedside+"/inputs", object{"name": "fluid_bolus", "value": 5})

	for range 120 { // a stuck button
		g.server.teamInputs.take(room.text("room"))
	}
	room.team.fails(http.StatusTooManyRequests, "wait", "POST "+room.bedside+"/inputs", object{"name": "oxygen"})
	g.ok("POST "+room.console+"/inputs", object{"name": "oxygen"})
}

func TestASoloLearnerRunsTheCaseAndThenGetsItsDebrief(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": "scenario \"The answer\"\nduration 5m", "solo": true})
	for _, in := range []object{{"kind": "speed", "value": 60}, {"kind": "resume"}, {"name": "left_lateral"}} {
		room.team.ok("POST "+room.bedside+"/inputs", in)
	}
	g.clock.Advance(time.Second)
	room.team.ok("GET "+room.bedside, nil).has("tick", 240, "solo", true)
	room.team.fails(http.StatusForbidden, "instructor", "POST "+room.bedside+"/inputs", object{"kind": "set", "name": "uterus.rate", "value": 0})
	room.team.fails(http.StatusConflict, "once the case is over", "GET "+room.bedside+"/debrief", nil)
	room.team.ok("POST "+room.bedside+"/inputs", object{"kind": "finish"})
	if page := room.team.file(room.bedside+"/debrief", "<!").body; !strings.Contains(page, "The answer") {
		t.Error("the debrief lacks the title")
	}
}
