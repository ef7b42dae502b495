package web

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/report/export"
)

const brief = `scenario "Brief <b>"
duration 2m
objective "Turns her" { expect left_lateral }
team good { at 30s { do left_lateral } }
`

func TestARunCanBePlayedBack(t *testing.T) {
	g := newRig(t)
	run := g.play(object{"source": brief, "case": "brief", "seed": 1, "label": "Red"}, "oxygen")
	g.play(object{"source": brief, "label": "Blue"})
	g.ok("POST "+run+"/notes", object{"tick": 40, "text": "Good handover", "by": "Ann"})
	g.ok("GET /api/runs?search=handover", nil).has("total", 1, "runs/0/label", "Red")
	g.ok("GET /api/runs?limit=1&offset=1", nil).has("total", 2, "runs/*/label", "[Red]")
	g.ok("GET /api/runs?case=none", nil).has("runs/#", 0)

	whole := g.ok("GET "+run, nil).has("scenario", "brief", "notes/0/by", "Ann", "outline/teams", "[good]", "trace/to", 480,
		"trace/events/0/sentence", "Give oxygen by mask", "trace/objectives/0/status", "missed", "catalogue/display/upper", "fhr")
	g.ok("GET "+run+"/samples?signals=toco,mother.hr&from=100&to=110", nil).has("signals/#", 2, "signals/toco", whole.at("trace/signals/toco").([]any)[100:110])
	g.ok("GET "+run+"/analysis", nil).has("figo", "uninterpretable", "baseline_trace/#", 120)
	if g.ok("GET "+run+"/pulse?tick=480", nil).at("waves/#") == 0 {
		t.Error("there is no pulse")
	}
	g.ok("GET "+run+"/what-if?at=40&team=good", nil).has("events/*/name", "[oxygen left_lateral]", "objectives/0/status", "met")
	g.ok("GET "+run+"/what-if", nil).has("events/#", 0, "to", 480)

	g.fails(http.StatusBadRequest, "from 0 to 480", "GET "+run+"/samples?to=481", nil)
	g.fails(http.StatusBadRequest, "comes before", "GET "+run+"/samples?from=9&to=8", nil)
	g.fails(http.StatusBadRequest, "whole number", "GET "+run+"/pulse?tick=1:30", nil)
	g.fails(http.StatusBadRequest, "empty", "POST "+run+"/notes", object{"text": " "})
	g.fails(http.StatusConflict, "no CTG", "GET "+g.play(object{"source": "model preterm\nduration 5s"})+"/analysis", nil)

	g.ok("DELETE "+run, nil)
	g.fails(http.StatusNotFound, "", "GET "+run, nil)
	g.ok("GET /api/rooms", nil).has("rooms/#", 2)
}

func TestEveryExportAndReportCanBeDownloaded(t *testing.T) {
	g := newRig(t)
	run := g.play(object{"source": brief, "case": "brief", "seed": 1})
	id := strings.TrimPrefix(run, "/api/runs/")
	begins := map[string]string{"csv": "time_s,fhr,toco", "json": "{", "wfdb": "PK", "edf": "0       ", "svg": "<", "png": "\x89PNG", "pdf": "%PDF"}
	for _, format := range export.Formats {
		header := g.file(run+"/export?format="+format.Name, begins[format.Name]).header
		if header.Get("Content-Type") != format.MediaType || header.Get("Content-Disposition") != "attachment; filename=brief-"+id+format.Ending {
			t.Errorf("%s: %v", format.Name, header)
		}
	}
	if bare := g.file(run+"/export?format=svg&bare=1&scale=us&speed=fit", "<"); strings.Contains(strings.ToLower(fmt.Sprint(bare)), "brief") {
		t.Error("a bare strip names its case")
	}
	g.fails(http.StatusBadRequest, "csv", "GET "+run+"/export?format=doc", nil)
	g.fails(http.StatusBadRequest, "ph", "GET "+run+"/export?format=csv&signals=ph", nil)

	page := g.file(run+"/debrief", "<!")
	if !strings.Contains(page.body, "Brief &lt;b&gt;") || page.header.Get("Content-Disposition") != "" || page.header.Get("Content-Security-Policy") != documentPolicy {
		t.Errorf("the debrief has %v", page.header)
	}
	g.file(run+"/debrief?format=pdf&scale=us", "%PDF")
	g.play(object{"source": brief, "case": "brief", "seed": 1}, "left_lateral")
	g.file("/api/compare?download=1&runs=last,"+id, "<!")
	g.file("/api/compare?format=json&runs=last,"+id, "{")
	g.fails(http.StatusBadRequest, "from 2 to", "GET /api/compare?runs=last", nil)
}

func TestRunsMoveBetweenLaptops(t *testing.T) {
	first, second := newRig(t), newRig(t)
	replay := first.file(first.play(object{"source": brief})+"/export?format=replay", "").body
	first.play(object{"source": brief})
	first.ok("PUT /api/cases/mine", object{"source": brief})
	backup := first.file("/api/backup", "SQLite format 3").body
	if strings.Contains(backup, testKey) {
		t.Error("the backup holds the key")
	}
	second.ok("POST /api/import", files{"a.replay", replay, "notes.txt", "Remember to buy some milk.", "first.db", backup}).
		has("added/#", 2, "present/#", 1, "documents", 1, "problems", "[notes.txt is neither a .replay file nor a Partus archive]")
	second.ok("POST /api/runs/last/replay", nil).has("identical", true)
}

func TestARecordingIsReadLikeARun(t *testing.T) {
	g := newRig(t)
	// Twenty minutes at 140 bpm, with one gap, as a European spreadsheet saves them.
	table := "Zeit;Herz;Wehen\n"
	for tick := range 4800 {
		rate := fmt.Sprint(136+tick%40/5, ",5")
		if tick == 7 {
			rate = "0"
		}
		table += fmt.Sprintf("%d;%s;12\n", 250*tick, rate)
	}
	got := g.ok("POST /api/recordings?time=Zeit&time_unit=ms&fhr=Herz&toco=Wehen", files{"ward.csv", table})
	got.has("to", 4800, "signals/fhr/0", 136.5, "signals/fhr/7", nil, "signals/toco/9", 12, "catalogue/display/lower", "toco", "analysis/baseline_trace/#", 1200)
	if baseline, _ := got.at("analysis/baseline").(float64); baseline < 139 || baseline > 141 {
		t.Errorf("the baseline is %v", baseline)
	}
	g.ok("POST /api/recordings", files{"r.dat", "\x78\x00\x79\x00", "r.hea", "r 1 4 2\nr.dat 16 1/bpm 12 0 120 241 0 FHR\n"}).has("signals/fhr", "[120 121]")
	g.fails(http.StatusBadRequest, "ward.csv", "POST /api/recordings", files{"ward.csv", "nothing to see"})
}

func TestACourseFromItsFileToItsResults(t *testing.T) {
	g := newRig(t)
	for _, name := range []string{"one", "two"} {
		g.ok("PUT /api/cases/"+name, object{"source": brief})
	}
	g.fails(http.StatusBadRequest, "line 2", "POST /api/courses", files{"study.csv", "case,seed\nthree,1\n"})
	course := g.ok("POST /api/courses", files{"study.csv", "A study\r\n\r\ncase;seed\r\none;1\r\ntwo;2\r\n\r\nteams\r\nRed\r\nBlue\r\n"})
	course.has("title", "A study", "lock", "", "progress/*/team", "[Red Blue]")

	room := g.open(object{"course": "study", "label": "red"})
	room.has("case", course.at("progress/0/next"), "label", "Red", "course/position", 1)
	g.fails(http.StatusConflict, "has not finished", "POST /api/rooms", object{"course": "study", "label": "Red"})
	g.ok("DELETE "+room.console, nil)
	for range 2 {
		g.play(object{"course": "study", "label": "Red"}, "left_lateral")
	}
	g.play(object{"course": "study", "label": "Blue"})
	g.fails(http.StatusConflict, "every case", "POST /api/rooms", object{"course": "study", "label": "Red"})
	g.fails(http.StatusBadRequest, "Mauve", "POST /api/rooms", object{"course": "study", "label": "Mauve"})
	g.ok("GET /api/courses/study", nil).has("progress/*/next", []any{"", course.at("progress/1/cases/1/case")})
	g.ok("POST /api/courses/study/verify", nil).has("identical", true, "runs", 3)

	results := g.ok("GET /api/courses/study/results", nil).has("results/*/attempts", "[1 1 1]")
	results.has("results/*/status", strings.NewReplacer("Red", "met", "Blue", "missed").Replace(results.text("results/*/team")))
	if table := g.file("/api/courses/study/results?format=csv&pseudonymise=1", "course,").body; strings.Contains(table, "Blue") {
		t.Errorf("pseudonymised:\n%s", table)
	}
	g.ok("GET /api/courses/study/summary", nil).has("summary/*/case", "[one two]", "summary/*/met", "[1 1]")
	g.file("/api/courses/study/summary?format=svg", "<")

	g.ok("PUT /api/cases/two", object{"source": brief + "set uterus.rate = 5"})
	g.fails(http.StatusConflict, "two", "POST /api/rooms", object{"course": "study", "label": "Blue"})
	g.ok("POST /api/courses/study/lock", nil).has("changes/#", 0)
	g.ok("DELETE /api/cases/two", nil)
	if problem := g.ok("GET /api/courses/study", nil).text("problem"); !strings.Contains(problem, `no case "two"`) {
		t.Error(problem)
	}
	g.ok("DELETE /api/courses/study", nil)
	g.ok("GET /api/courses", nil).has("courses/*/built_in", "[true true]")
}
