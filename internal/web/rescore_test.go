package web

import (
	"net/http"
	"testing"
)

func TestARunIsScoredByAnotherCaseAndStaysAsItWas(t *testing.T) {
	const story = "model labour revision 1\nduration 20s\n"
	g := newRig(t)
	run := g.play(object{"source": story + `objective "Turns her" { expect left_lateral }; objective "Dropped" { avoid oxygen }`}, "left_lateral")
	for name, source := range map[string]string{
		"stricter": `at 10s { mark dip }; objective "New" { avoid opioid }; objective "Turns her" { expect left_lateral after dip }`,
		"harder":   `at 10s { set cord.occlusion = 1 }`,
		"broken":   `at 10s {`,
	} {
		g.ok("PUT /api/cases/"+name, object{"source": story + source})
	}
	g.ok("POST "+run+"/rescore", object{"case": "stricter"}).has("objectives/*/title", "[New Turns her Dropped]",
		"objectives/0/now/status", "met", "objectives/1/was/status", "met", "objectives/1/now/status", "missed", "objectives/2/was/status", "met")
	g.fails(http.StatusConflict, "would have changed what happened", "POST "+run+"/rescore", object{"case": "harder"})
	g.fails(http.StatusBadRequest, "has mistakes", "POST "+run+"/rescore", object{"case": "broken"})
	g.fails(http.StatusBadRequest, "name the case", "POST "+run+"/rescore", object{})
	g.fails(http.StatusNotFound, "", "POST "+run+"/rescore", object{"case": "../stricter"})
	g.ok("GET "+run, nil).has("trace/objectives/*/status", "[met met]")
}
