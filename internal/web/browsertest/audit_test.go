package browsertest

import (
	"net/http"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// knot gives credit for turning her before there is a reason to.
const knot = `scenario "A knot"
model labour revision 1
duration 10m
seed 1
set uterus.rate = 0
at 2m { mark knot; set cord.occlusion = 1; result "Blood count" "Platelets **61**" }
whenever done(left_lateral) and done(knot) { set cord.occlusion = 0 }
objective "Turns her" { expect left_lateral within 1m of knot }
objective "Does no harm" { avoid others; avoid supine }
team good { after 30s of knot { do left_lateral } }
`

func knotRun(s *site) string {
	r := s.openRoom(object{"case": "knot", "source": knot})
	r.skipTo(6 * engine.Minute)
	r.input(object{"kind": "action", "name": "left_lateral"})
	r.skipTo(10 * engine.Minute)
	r.close()
	return r.run
}

func TestADebriefHasItsResultsAndItsWindow(t *testing.T) {
	s := newSite(t)
	b := s.instructor("/runs/" + knotRun(s))
	b.press("Window")
	b.sees(".prediction", "The model’s prediction")
	b.sees("figure.window", "The team did this at 6:00.")
	b.press("Events", "Open Blood count")
	b.sees("dialog", "Platelets 61")
}

func TestTheEditorAuditsAndMendsACase(t *testing.T) {
	s := newSite(t)
	s.call(http.MethodPut, "/api/cases/knot", object{"source": knot})
	b := s.instructor("/cases/knot")
	b.press("Audit", "Audit the case")
	b.sees(".findings", "buttons at 0:01")
	b.press("Show the run", "Audit", "Mend it", "Audit the case")
	b.sees("[role=status]", "Nothing found")
}

func TestSweepAuditPages(t *testing.T) {
	s := tour(t)
	b := s.instructor("/runs/" + knotRun(s))
	b.press("Window")
	b.sees("figure.window", "The team")
	b.photograph("window")
	s.call(http.MethodPut, "/api/cases/knot", object{"source": knot})
	b.visit("/cases/knot", "knot")
	b.press("Audit", "Audit the case")
	b.sees(".findings", "buttons at 0:01")
	b.photograph("audit")
}
