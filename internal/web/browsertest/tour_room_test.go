package browsertest

import (
	"net/http"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// act takes some actions from behind the pages.
func (r room) act(names ...string) {
	r.t.Helper()
	for _, name := range names {
		r.input(object{"name": name})
	}
}

// openWard opens a room for the case that the manual's pictures show.
func openWard(t *testing.T) room {
	s := tour(t)
	s.call(http.MethodPut, "/api/cases/ward", object{"source": readFile(t, "testdata/ward.scn")})
	return s.openRoom(object{"case": "ward", "label": "Night shift", "allow_actions": true})
}

// playWard brings the ward case to where the team has begun to act.
func (r room) playWard() {
	r.skipTo(30 * engine.Minute)
	r.act("bloods")
	r.skipTo(36 * engine.Minute)
	r.input(object{"name": "left_lateral", "by": "Midwife"})
	r.skipTo(38 * engine.Minute)
	r.act("examine")
	r.skipTo(42 * engine.Minute)
}

func TestSweepBedsidePages(t *testing.T) {
	r := openWard(t)
	team := r.visitor("/join")
	team.sees("h1", "Join")
	team.photograph("join")
	team.fill("Join code", r.code)
	team.press("Join")
	team.sees(".opening", "41 weeks")
	team.photograph("bedside-handover")
	r.playWard()
	r.input(object{"kind": "cause", "name": "bradycardia", "word": "severe"})
	r.skipTo(45 * engine.Minute)
	team.sees(".alarm", "low")
	team.photograph("bedside")
	team.press("Notes", "Results…")
	team.photograph("bedside-results")
	team.press("Partogram")
	team.photograph("bedside-partogram")
	team.submit("Close")
	team.press("More", "Classify the trace…")
	team.photograph("bedside-choice")
	team.submit("Cancel")

	for _, scene := range []struct{ name, source, says string }{
		{"born", "set birth.ends_case = 0\nset uterus.atony = 1\nat 5m { do vaginal_birth }", "Born"},
		{"arrest", "at 12m { do cardiac_arrest }", "Maternal pulse absent"},
		{"death", "duration 2h\nat 5m { do cardiac_arrest }", "The case has ended"},
		{"preterm", "model preterm", "mmHg"},
	} {
		next := r.openRoom(object{"source": "seed 1\n" + scene.source, "room": r.id, "solo": true})
		next.skipTo(14 * engine.Minute)
		if scene.name == "death" && !next.call(http.MethodGet, "/api/rooms/"+r.id, nil)["ended"].(bool) {
			next.skipTo(2 * engine.Hour)
		}
		team.sees("main", scene.says)
		team.photograph("bedside-" + scene.name)
	}
}

func TestSweepConsolePages(t *testing.T) {
	r := openWard(t)
	r.playWard()
	b := r.instructor("/live/" + r.id)
	b.sees(".prediction", "if nobody acts")
	b.photograph("console-actions")
	b.press("Steer")
	b.photograph("console")
	for _, view := range [][]string{
		{"tell", "Tell"}, {"case", "Case"}, {"correct", "Correct Send bloods"}, {"join", "Cancel", "Join code…"},
		{"value", "Close", "Steer", "Placenta function…"}, {"buttons", "Cancel", "Actions", "Choose the team’s buttons"},
		{"ended", "Close", "Finish", "Finish the run"}, {"start", "Next case", "Start Late decelerations on oxytocin"},
		{"homework", "Set it as homework instead"},
	} {
		b.press(view[1:]...)
		b.until(`!document.querySelector("[aria-busy]")`)
		b.photograph("console-" + view[0])
	}
	b.fill("Name of the homework", "Week 3")
	b.press("Make the link")
	learner := r.visitor(await[string](b, `probe.control("Link")?.value.replace(location.origin, "")`))
	b.photograph("homework-link")
	learner.fill("Your name", "A learner")
	learner.photograph("homework")
	learner.press("Begin", "Start")
	b.visit("/live", "Live rooms")
	b.photograph("rooms")
}

func TestSweepDebriefPages(t *testing.T) {
	r := openWard(t)
	r.playWard()
	r.act("stop_oxytocin")
	r.skipTo(70 * engine.Minute)
	b := r.instructor("/runs/" + r.run)
	b.press("Reveal the physiology", "Stop the oxytocin…")
	b.photograph("debrief-events")
	b.press("Pulse")
	b.sees("h3", "Heartbeats at")
	b.photograph("debrief-pulse")
	b.press("Results")
	b.choose("Compare with", "Scripted team")
	b.sees(".legend", "prediction")
	b.photograph("debrief")
	b.choose("Compare with", "Nothing")
	b.choose("Reading on the paper", "Five tiers")
	b.choose("Paper scale", "US")
	b.press("Reading", "Reveal the physiology", "Download")
	b.photograph("debrief-reading")
}
