package browsertest

import (
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// steady is a case in which nothing happens, on a revision whose buttons and numbers never change.
const steady = "model labour revision 1\nduration 30m\nseed 1\n"

func TestTwelveTabs(t *testing.T) {
	s := newSite(t)
	r := s.openRoom(object{"source": steady, "allow_actions": true})
	b := s.instructor("/live/" + r.id)
	b.sees(".vitals", "Fetal heart rate")
	last := b
	for range 11 {
		last = b.another("/join#room=" + r.id)
	}
	b.sees(".join", "11 screens")
	b.press("Give oxygen by mask")
	last.sees("[role=log]", "oxygen")
}

func TestACarelessInstructor(t *testing.T) {
	s := newSite(t)
	s.call("PUT", "/api/cases/steady", object{"source": "scenario \"Steady\"\n" + steady})
	b := s.instructor("/cases")
	b.press("Start Steady")
	b.fill("Team name", strings.Repeat("é", 81))
	b.until(`probe.control("Team name").validationMessage.includes("this has 81")`)
	const team = "St Mary’s & O'Neill"
	b.fill("Team name", team)
	b.submit("Open the room")
	b.sees(".page-title", team)

	b.doubleClick("Give terbutaline", `probe.text("[role=log]").includes("terbutaline")`)
	b.until(`((twice) => (twice.click(), twice.click(), true))(probe.control("Give oxygen by mask") ?? 0)`)
	b.doubleClick("Start", `probe.text(".toggle") === "Pause"`)
	b.press("Finish")
	b.submit("Finish the run")
	b.until(`document.activeElement === probe.control("Open the debrief")`)
	b.press("Open the debrief")
	run := s.stored(b.subject("runs"))
	paused := slices.ContainsFunc(run.Inputs, func(in engine.Input) bool { return in.Kind == engine.KindPause })
	if got := actionsOf(run); !slices.Equal(got, []string{"tocolysis", "oxygen"}) || paused || run.Label != team {
		t.Errorf("%q took %v and paused: %v", run.Label, got, paused)
	}
}

func TestSkipsAddUpBeforeTheConsoleHearsOfThem(t *testing.T) {
	s := newSite(t)
	r := s.openRoom(object{"source": steady})
	b := s.instructor("/live/" + r.id)
	b.sees(".vitals", "Fetal heart rate")
	s.withoutNews(func() {
		b.press("Skip", "10 min ahead", "Skip", "10 min ahead", "Skip", "1 min ahead", "Bookmark")
		b.sees(".toast", "Bookmarked at 21:00")
	})
	b.sees(".big-clock", "21:00")
}

func TestTheConsoleAsksOfARoomBeforeItHearsThatItClosed(t *testing.T) {
	s := newSite(t)
	r := s.openRoom(object{"source": steady})
	b := s.instructor("/live/" + r.id)
	b.sees(".prediction", "if nobody acts")
	s.withoutNews(func() {
		r.close()
		b.press("Forecast", "Forecast")
		b.until(`performance.getEntriesByType("resource").some((r) => r.name.endsWith("/forecast") && r.responseStatus === 404)`)
	})
	b.sees("h1", "This room is closed")
	b.until(`!document.querySelector(".toast.failed")`)
}
