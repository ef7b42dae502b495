package web

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/scenarios"
)

func TestACaseIsSavedWithItsEarlierVersions(t *testing.T) {
	g := newRig(t)
	path := "/api/cases/" + url.PathEscape("Zoë 1")
	source := g.ok("GET /api/editor/starter?name=mine", nil).text("source")
	first := g.ok("PUT "+path, object{"source": source, "base": ""}).has("name", "Zoë 1", "outline/title", "Mine", "diagnostics/#", 0)
	g.ok("PUT "+path, object{"source": "at noon {", "base": first.at("saved")}).has("outline", nil, "diagnostics/0/line", 1)
	g.ok("PUT "+path, object{"source": "at noon {", "base": first.at("saved")}) // a retry
	g.fails(http.StatusConflict, "since you opened it", "PUT "+path, object{"source": staged, "base": first.at("saved")})
	g.fails(http.StatusConflict, "already", "PUT "+strings.ToLower(path), object{"source": staged, "base": ""})
	g.ok("GET "+path+"/versions", nil).has("versions/*/source", []string{"at noon {", source})

	listed := g.ok("GET /api/cases", nil).has("cases/#", len(scenarios.Names())+1)
	if broken := listed.at("cases/*/broken").([]any); slices.Index(broken, true) != len(broken)-1 {
		t.Errorf("broken: %v", broken)
	}
	if got := g.file(path+"/file", "at noon {").header.Get("Content-Disposition"); got != "attachment; filename*=utf-8''Zo%C3%AB%201.scn" {
		t.Error(got)
	}
	g.ok("DELETE "+path, nil)
	g.fails(http.StatusNotFound, "no case", "GET "+path, nil)
	g.fails(http.StatusBadRequest, "cannot be a name", "PUT /api/cases/a%2Fb", object{"source": ""})
	g.fails(http.StatusBadRequest, `no "source"`, "PUT /api/cases/a", nil)
}

func TestABuiltInCaseStaysAsItIs(t *testing.T) {
	g := newRig(t)
	name := scenarios.Names()[0]
	g.ok("GET /api/cases/"+name, nil).has("built_in", true, "outline/name", name)
	g.ok("GET /api/cases/"+name+"/versions", nil).has("versions/#", 0)
	g.fails(http.StatusConflict, "another name", "PUT /api/cases/"+strings.ToUpper(name), object{"source": ""})
	g.fails(http.StatusConflict, "built in", "DELETE /api/cases/"+name, nil)
	g.ok("POST /api/cases", files{name + ".scn", staged}).has("name", name+"-2")
}

func TestAnUploadedCaseIsDecodedAndNamed(t *testing.T) {
	g := newRig(t)
	fromNotepad := "scenario \"Zo\xeb\"\r\nduration 5m\r\n"
	for range 2 {
		g.ok("POST /api/cases", files{"night shift (1).scn.txt", fromNotepad}).has("name", "night shift 1", "outline/title", "Zoë")
	}
	g.fails(http.StatusBadRequest, "one case at a time", "POST /api/cases", files{"a.scn", staged, "b.scn", staged})
	g.fails(http.StatusBadRequest, "no file", "POST /api/cases", files{})
	g.fails(http.StatusBadRequest, "multipart", "POST /api/cases", object{})
	g.fails(http.StatusBadRequest, "a.docx", "POST /api/cases", files{"a.docx", "PK\x03\x04\x00\x00\x01\x00\x00"})
}

func TestThePreviewIsTheRun(t *testing.T) {
	g := newRig(t)
	got := g.ok("POST /api/editor/preview", object{"source": staged, "seed": 5, "team": "good", "overrides": object{"depth": "0.9"}})
	got.has("truncated", false, "trace/seed", 5, "trace/to", 4800, "trace/objectives/0/status", "met", "outline/transitions/0/to", "squeezed")

	scenario, err := engine.Load("case", []byte(staged))
	must(t, err)
	want, err := scenario.Simulate(engine.Options{Seed: new(uint64(5)), Team: "good", Overrides: map[string]string{"depth": "0.9"}})
	must(t, err)
	for _, name := range []string{"fhr", "toco", "fetus.ph"} {
		channel := want.Channel(name)
		for tick, sample := range got.at("trace/signals/" + name).([]any) {
			x, known := sample.(float64)
			if off := x/channel.Step - float64(channel.Samples[tick]); known == (channel.Samples[tick] == engine.Gap) || known && off*off > 1e-12 {
				t.Fatalf("%s at tick %d is %v, want %v", name, tick, sample, channel.At(engine.Tick(tick)))
			}
		}
	}
}

func TestTheEditorsOtherTools(t *testing.T) {
	g := newRig(t)
	g.ok("POST /api/editor/preview", object{"source": "\nset uterus.rat = 4"}).has("diagnostics/0/line", 2, "diagnostics/0/column", 5, "trace", nil)
	g.ok("POST /api/editor/preview", object{"source": "model welfare\nduration 45h", "signals": []string{"toco"}}).has("truncated", true, "trace/to", 57600)
	g.fails(http.StatusBadRequest, "unknown team", "POST /api/editor/preview", object{"source": staged, "team": "bad"})
	g.ok("POST /api/editor/format", object{"source": "at 5m{pause}"}).has("source", "at 5m { pause }\n")
	g.ok("POST /api/editor/format", object{"source": "at 5m{"}).has("source", "at 5m{", "diagnostics/#", 1)
	g.ok("POST /api/editor/test", object{"source": staged}).has("tests/0/seeds", 2, "tests/0/failed", 0)
	g.ok("POST /api/editor/test", object{"source": strings.Replace(staged, "== 0.5", "== 1", 1)}).has("tests/0/failures/*/seed", "[1 2]")
	g.ok("GET /api/editor/language", nil).has("models/0/sections/*/kind", "[parameter signal action problem reading function]", "keywords/0/name", "scenario")
}

func TestEveryBuiltInCaseOpensInTheEditorAndInARoom(t *testing.T) {
	g := newRig(t)
	for _, name := range scenarios.Names() {
		g.ok("GET /api/cases/"+name, nil).has("outline/name", name)
		room := g.open(object{"case": name, "solo": true})
		for _, viewer := range []*listener{g.listen(room.console), room.team.listen(room.bedside)} {
			viewer.next("start")
			viewer.next("update")
		}
	}
}
