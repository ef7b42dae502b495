package web

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
)

func pngOfWidth(width int) string {
	var picture bytes.Buffer
	_ = png.Encode(&picture, image.NewGray(image.Rect(0, 0, width, 1))) // a buffer takes all
	return picture.String()
}

func TestUseAndPicturesComeFromTheArchiveAndNeverTheDisk(t *testing.T) {
	g, folder := newRig(t), t.TempDir()
	t.Chdir(folder)
	must(t, os.WriteFile("our ward.scn", []byte(`action on_disk "On the disk"`), 0o600))
	must(t, os.WriteFile("scan.png", []byte(pngOfWidth(1)), 0o600))
	for _, line := range []string{
		`use "our ward"`, `show "scan.png"`, fmt.Sprintf("use %q", filepath.Join(folder, "our ward")), `use "../x/our ward"`,
	} {
		g.ok("POST /api/editor/check", object{"source": line}).has("outline", nil, "diagnostics/0/line", 1)
		g.fails(http.StatusBadRequest, "", "POST /api/rooms", object{"source": line})
	}

	const source = "duration 1m\nuse \"Our Ward\"\nat 1s { show \"photos/Scan.png\"; show \"logo.png\" }\n"
	g.ok("PUT /api/cases/our%20ward", object{"source": `action bleep "Bleep the registrar"`})
	g.ok("POST /api/cases/our%20ward/pictures", files{"logo.png", pngOfWidth(2)})
	g.ok("PUT /api/cases/mine", object{"source": source}).has("outline", nil, "diagnostics/#", 1)
	g.ok("POST /api/cases/mine/pictures", files{"scan.png", pngOfWidth(9)})
	g.ok("POST /api/cases/mine/pictures", files{"SCAN.png", pngOfWidth(3)}).has("added", "[scan.png]")
	g.file("/api/cases/mine/pictures/scan.png", pngOfWidth(3))
	g.ok("POST /api/editor/preview", object{"source": source, "case": "mine"}).has("diagnostics/#", 0, "trace/to", 240)
	g.ok("POST /api/editor/check", object{"source": source}).has("outline", nil)
	g.ok("PUT /api/cases/copy?copy_of=mine", object{"source": source}).has("diagnostics/#", 0)
	g.ok("PUT /api/courses/spring", object{"source": "case,seed\nmine,1\n"}).has("cases/#", 1)

	// A run keeps what it used.
	run := g.open(object{"case": "mine"})
	g.ok("DELETE /api/cases/mine/pictures/scan.png", nil)
	g.ok("GET /api/cases/mine", nil).has("outline", nil)
	g.ok("GET /api/cases/copy/pictures", nil).has("pictures/*/name", "[scan.png]")
	g.ok("DELETE /api/cases/our%20ward", nil)
	g.ok("POST "+run.console+"/inputs", object{"kind": "action", "name": "bleep"})
	g.ok("POST "+run.console+"/skip", object{"to": engine.Minute})
	stored, err := g.server.archive.Load(run.text("run"))
	must(t, err)
	if verdict, err := engine.Replay(stored.Recording); err != nil || !verdict.Identical {
		t.Error(verdict, err)
	}
}

func TestAPictureThatCannotBeShownIsRefused(t *testing.T) {
	g := newRig(t)
	g.ok("PUT /api/cases/mine", object{"source": ""})
	const path = "/api/cases/mine/pictures"
	g.fails(http.StatusBadRequest, "b.png is not a PNG or JPEG", "POST "+path, files{"a.png", pngOfWidth(1), "b.png", "<svg/>"})
	g.fails(http.StatusBadRequest, "must end in .png", "POST "+path, files{"a.html", pngOfWidth(1)})
	g.fails(http.StatusBadRequest, "limit of 4 MiB", "POST "+path, files{"a.png", pngOfWidth(1) + strings.Repeat(" ", dsl.MaxPictureBytes)})
	g.fails(http.StatusConflict, "save a copy", "POST /api/cases/normal-labour/pictures", files{"a.png", pngOfWidth(1)})
	g.fails(http.StatusNotFound, "no picture", "GET "+path+"/a.png", nil)
	g.ok("GET "+path, nil).has("pictures/#", 0)
}

func TestANameTakesApostrophesAndIsNeverCut(t *testing.T) {
	g := newRig(t)
	g.ok("PUT /api/cases/one", object{"source": "duration 1m"})
	for kind, source := range map[string]string{"cases": "duration 1m", "courses": "case,seed\none,1\n"} {
		for _, name := range []string{"St Mary's", "O’Neill & Co (2)", strings.Repeat("é", 80)} {
			g.ok("PUT /api/"+kind+"/"+url.PathEscape(name), object{"source": source}).has("name", name)
		}
		long := strings.Repeat("x", 81)
		g.fails(http.StatusBadRequest, "this has 81", "PUT /api/"+kind+"/"+long, object{"source": source})
		g.fails(http.StatusBadRequest, "this has 81", "POST /api/"+kind, files{long + ".txt", source})
		g.ok("POST /api/"+kind, files{long[1:] + ".txt", source}).has("name", long[1:])
		g.ok("POST /api/"+kind, files{"Bob's.txt", source}).has("name", "Bob's")
	}
	g.ok("PUT /api/courses/spring", object{"source": "case,seed\nSt Mary's,1\n"}).has("cases/0/name", "St Mary's")
}

const twoWays = `duration 2m
at 30s { mark now }
objective "Acts" { expect oxygen after now }
team poor { at 1s { do oxygen } }
team good { at 1m { do oxygen } }
test "older" { seeds 1..1; at end { check mother.respiration > 0 } }
`

func TestThePreviewShowsBothWaysAnyInputsAndAnyRevision(t *testing.T) {
	g := newRig(t)
	both := g.ok("POST /api/editor/preview", object{"source": twoWays, "compare": true})
	both.has("trace/objectives/0/status", "met", "idle/objectives/0/status", "missed", "idle/seed", both.at("trace/seed"))
	g.ok("POST /api/editor/preview", object{"source": "duration 1m", "compare": true}).has("trace/to", 240, "idle", nil)
	inputs := []engine.Input{{Tick: engine.Minute, Kind: engine.KindAction, Name: "oxygen"}}
	g.ok("POST /api/editor/preview", object{"source": twoWays, "inputs": inputs}).has("trace/objectives/0/status", "met")

	// The first revision has no such signal.
	g.ok("POST /api/editor/test", object{"source": twoWays}).has("tests/0/failed", 0)
	for _, route := range []string{"preview", "test"} {
		g.ok("POST /api/editor/"+route, object{"source": twoWays, "revision": 1}).has("diagnostics/0/line", 6)
	}
	older := g.ok("POST /api/editor/preview", object{"source": "duration 1m", "seed": 1, "revision": 1})
	g.ok("POST /api/editor/preview", object{"source": "model labour revision 1\nduration 1m", "seed": 1}).
		has("trace/signals/fhr", older.text("trace/signals/fhr"))
}

func TestAStoryGoesThroughTheAPI(t *testing.T) {
	g := newRig(t)
	source := g.ok("GET /api/editor/starter?name=Bob's", nil).text("source")
	told := g.ok("POST /api/editor/story", object{"source": source}).has("story/head/0/text", "Bob's", "story/stages/#", 1)
	g.ok("POST /api/editor/story/text", object{"source": source, "story": told.at("story")}).has("source", source)
	g.ok("POST /api/editor/story", object{"source": "\nat {"}).has("story", nil, "diagnostics/0/line", 2)
	g.fails(http.StatusBadRequest, `no "story"`, "POST /api/editor/story/text", object{"source": source})
}

func TestTheLibraryKnowsACaseByItsClinicalWords(t *testing.T) {
	g := newRig(t)
	g.ok("PUT /api/cases/a", object{"source": `topic "Hypoxia"; level beginner; duration 2m
at 1m { cause tachysystole }
objective "Acts" { expect deliver or tocolysis; avoid opioid }`})
	words := g.ok("GET /api/cases", nil).has("cases/0/topics", "[Hypoxia]", "cases/0/level", "beginner").text("cases/0/words")
	for word, wanted := range map[string]bool{"hyperstimulation": true, "caesarean": true, "terbutaline": true, "pethidine": false} {
		if strings.Contains(strings.ToLower(words), word) != wanted {
			t.Errorf("%s in %s", word, words)
		}
	}
	g.file("/api/cases/a/thumbnail", "<svg")
	g.stranger().file("/help/", "<!doctype html>")
	if r := g.send("GET /help/nothing.md", nil); r.status != http.StatusNotFound {
		t.Error(r.status)
	}
}

func TestARecordingIsKeptAndLendsItsVariability(t *testing.T) {
	g, table := newRig(t), "time_s,fhr,toco\n0,0,10\n"
	random, noise := rand.New(rand.NewPCG(1, 1)), 0.0
	for tick := 1; tick < 2400; tick++ { // 152 bpm, with slow noise whose standard deviation is 3
		noise = 0.9*noise + 3*math.Sqrt(1-0.9*0.9)*random.NormFloat64()
		table += fmt.Sprintf("%g,%.2f,10\n", float64(tick)/4, 152+noise)
	}
	const path = "/api/recordings/Bed%204's"
	read := g.ok("POST /api/recordings", files{"Jane Doe.csv", table})
	g.ok("POST "+path, files{"Jane Doe.csv", table})
	g.fails(http.StatusConflict, "already", "POST "+path, files{"other.csv", table})
	g.fails(http.StatusBadRequest, "bad.csv", "POST /api/recordings/bad", files{"bad.csv", "nothing"})
	g.ok("GET /api/recordings", nil).has("recordings/*/name", "[Bed 4's]")
	g.ok("GET "+path, nil).has("name", "Bed 4's", "signals", read.text("signals"), "signals/fhr/0", nil, "analysis", read.text("analysis"))

	source := g.ok("GET /api/editor/starter?like=Bed%204's", nil).text("source")
	g.ok("POST /api/editor/check", object{"source": source}).has("diagnostics/#", 0)
	lines := g.ok("GET "+path+"/likeness", nil).has("lines/0/name", "fetus.baseline", "lines/0/value", 152, "lines/1/name", "likeness.size")
	if size, _ := strconv.ParseFloat(lines.text("lines/1/value"), 64); size < 2.5 || size > 3.5 || !strings.Contains(source, fmt.Sprint(size)) {
		t.Errorf("the size is %v in\n%s", size, source)
	}
	g.ok("DELETE "+path, nil)
	g.fails(http.StatusNotFound, "not found", "GET "+path, nil)
}

// BenchmarkStoryPreview is all that the server does for one change to a story: it writes the text, and runs an
// hour of it both ways.
func BenchmarkStoryPreview(b *testing.B) {
	const source = `duration 1h
state calm { after 5m { goto busy } }
state busy { enter { mark begins; cause tachysystole "moderate" over 1m } }
objective "Stops it" { expect stop_oxytocin within 5m after begins }
team good { after 90s of begins { do stop_oxytocin } }
`
	g := newRig(b)
	change := object{"source": source, "story": g.ok("POST /api/editor/story", object{"source": source}).at("story")}
	preview := object{"source": source, "seed": 1, "compare": true}
	g.ok("POST /api/editor/preview", preview).has("trace/to", int(engine.Hour), "idle/to", int(engine.Hour))
	var took timings
	for b.Loop() {
		began := time.Now()
		g.send("POST /api/editor/story/text", change)
		g.send("POST /api/editor/preview", preview)
		took.add(time.Since(began))
	}
	took.report(b, "preview")
}
