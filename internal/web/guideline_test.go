package web

import (
	"net/http"
	"strings"
	"testing"
)

func TestTheCentresGuidelineLeadsADebrief(t *testing.T) {
	g := newRig(t)
	run := g.play(object{"source": "scenario \"Short\"\nmodel labour revision 1\nduration 1m\n"})
	g.ok("GET /api/guideline", nil).has("name", "figo", "choices/#", 4)
	g.fails(http.StatusBadRequest, "choose figo", "PUT /api/guideline", object{"name": "five_tier"})
	g.ok("PUT /api/guideline", object{"name": "nice"}).has("title", "NICE NG229")
	for query, want := range map[string]string{"": "NICE NG229", "?guideline=stan": "STAN"} {
		if page := g.send("GET "+run+"/debrief"+query, nil); !strings.Contains(string(page.body), ">"+want+"</th>") {
			t.Errorf("the debrief%s has no table for %s", query, want)
		}
	}
}
