package browsertest

import (
	"testing"

	"github.com/partus-sim/partus/engine"
)

func TestScoringARunByACorrectedCase(t *testing.T) {
	const story = "model labour revision 1\nduration 2m\nat 1m { mark dip \"The rate dips\" }\n"
	s := newSite(t)
	r := s.openRoom(object{"source": story + `objective "Turns her" { expect left_lateral within 1m of dip }`})
	r.input(object{"kind": "action", "name": "left_lateral"})
	r.skipTo(2 * engine.Minute)
	r.close()
	s.call("PUT", "/api/cases/corrected", object{"source": story + `
		objective "Turns her" { expect left_lateral within 1m after dip }
		objective "Does no harm" { avoid others }`})

	b := s.instructor("/runs/" + r.run)
	b.press("More", "Score by another case")
	b.press("Score")
	b.sees("dialog tbody tr:first-child td:nth-child(2)", "Met")
	b.sees("dialog tbody tr:first-child td:nth-child(3)", "Missed")
	b.sees("dialog tbody tr:last-child", "Does no harm Not asked Met")
	b.audit()
}
