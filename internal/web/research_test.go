package web

import (
	"archive/zip"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"strings"
	"testing"
)

// member adds somebody to the panel, and returns a client that has joined with their code.
func (g *rig) member(body object) client {
	code := g.ok("POST /api/research/members", body).text("code")
	return g.as(g.stranger().ok("POST /api/panel/join", object{"code": strings.ToLower(code[:5]) + " " + code[5:]}).text("token"))
}

func (g *rig) playQuickly() (id string) {
	return strings.TrimPrefix(g.play(object{"source": "duration 1m"}), "/api/runs/")
}

func (g *rig) newStudy() {
	recording := "time,fhr,toco\n"
	for second := range 700 {
		recording += fmt.Sprintf("%d,%.2f,%.1f\n", second, 140+5*math.Sin(float64(second)/3), 30+20*math.Sin(float64(second)/30))
	}
	g.ok("PUT /api/cases/plain", object{"source": "model labour revision 1\nduration 11m"})
	g.ok("POST /api/research/studies?name=spring&case=plain&minutes=10&seed=1", files{"a.csv", recording, "b.csv", recording}).has("traces", 4)
}

func TestAMembersCredentialReachesOnlyTheirTask(t *testing.T) {
	g := newRig(t)
	run, room := g.playQuickly(), g.open(object{"source": quietCase})
	g.newStudy()
	for own, member := range map[string]client{
		"/api/panel/rooms/":  g.member(object{"name": "O", "task": "observe"}),
		"/api/panel/runs/":   g.member(object{"name": "R", "task": "rate", "runs": []string{run}}),
		"/api/panel/traces/": g.member(object{"name": "J", "task": "judge", "study": "Spring"}),
	} {
		for _, r := range g.server.routes() {
			if isOpen(r) || r.pattern == "GET /api/panel" || strings.Contains(r.pattern, own) {
				continue
			}
			if status := member.send(lineOf(r, room), nil).status; status != http.StatusUnauthorized && status != http.StatusForbidden {
				t.Errorf("a member for %s gets %d from %s", own, status, r.pattern)
			}
		}
		member.ok("GET /api/panel", nil)
	}
	gone := g.member(object{"name": "Gone", "task": "observe"})
	g.ok("DELETE /api/research/members/"+g.ok("GET /api/research", nil).text("members/3/id"), nil)
	gone.fails(http.StatusUnauthorized, "", "GET /api/panel", nil)
	for range 10 {
		g.stranger().fails(http.StatusNotFound, "nobody has", "POST /api/panel/join", object{"code": ""})
	}
	g.stranger().fails(http.StatusTooManyRequests, "", "POST /api/panel/join", object{"code": "again"})
}

func TestTagsAndRatingsReachTheDebriefAndTheCoursesTables(t *testing.T) {
	g := newRig(t)
	g.ok("PUT /api/cases/quick", object{"source": "duration 1m\nat 5s { note \"The secret\" }"})
	g.ok("PUT /api/courses/spring", object{"source": "case,seed\nquick,1\n"})
	g.ok("PUT /api/research/tags", object{"tags": []string{"=Shouts", " ", "Calm"}, "roles": []string{"Midwife"}})
	room := g.open(object{"course": "spring", "label": "Scarlet"})
	g.ok("POST "+room.console+"/inputs", object{"kind": "action", "name": "left_lateral", "by": "Ana"})
	g.ok("POST "+room.console+"/skip", object{"to": 120})

	observer := g.member(object{"name": "Olga", "task": "observe"})
	tagging := "/api/panel/rooms/" + observer.ok("GET /api/panel", nil).text("rooms/0/handle") + "/tags"
	for range 2 { // sent again after a lost answer
		observer.with("Idempotency-Key", "1").ok("POST "+tagging, object{"tag": "=Shouts", "role": "Midwife"}).has("tick", 120)
	}
	observer.ok("DELETE "+tagging+"/"+observer.ok("POST "+tagging, object{"tag": "Calm"}).text("id"), nil)
	observer.fails(http.StatusBadRequest, "not one of the tags", "POST "+tagging, object{"tag": "Sings"})
	g.ok("POST "+room.console+"/skip", object{"to": 240})
	run := room.text("run")
	g.ok("POST /api/runs/"+run+"/replay", nil).has("identical", true)
	if page := g.send("GET /api/runs/"+run+"/debrief", nil).body; strings.Count(page, "Midwife: =Shouts (seen by Olga)") == 0 || strings.Contains(page, "Calm") {
		t.Error("the debrief does not show just the one tag")
	}

	for name, score := range map[string]int{"Rita": 4, "Rolf": 2} {
		rater := g.member(object{"name": name, "task": "rate", "course": "spring"})
		list := rater.send("GET /api/panel", nil).body
		path := "/api/panel/runs/" + parse(t, list).text("pieces/0/handle")
		seen := rater.send("GET "+path, nil).body
		for _, secret := range []string{run, "Scarlet", "Ana", "secret", "fetus.ph", "Shouts", `"overall":`, "created"} {
			if strings.Contains(list+seen, secret) {
				t.Errorf("a rater sees %q", secret)
			}
		}
		rater.fails(http.StatusBadRequest, "from 1 to 5", "PUT "+path, object{"scores": object{"help": 1, "overall": 6}})
		rater.ok("PUT "+path, object{"scores": object{"overall": score}})
		rater.ok("GET "+path, nil).has("scores/overall", score)
		rater.fails(http.StatusNotFound, "not on your list", "GET /api/panel/runs/"+run, nil)
	}

	table := func(query, name string) string {
		bundle := g.send("GET /api/courses/spring/results?format=zip"+query, nil).body
		files, err := zip.NewReader(strings.NewReader(bundle), int64(len(bundle)))
		must(t, err)
		file, err := files.Open(name + ".csv")
		must(t, err)
		text, err := io.ReadAll(file)
		must(t, err)
		return string(text)
	}
	for name, want := range map[string]string{
		"tags":    "spring,Scarlet,quick,Olga,30,'=Shouts,Midwife," + run + "\n",
		"ratings": "spring,Scarlet,quick,Rita,teamwork,overall,4," + run + "\nspring,Scarlet,quick,Rolf,teamwork,overall,2," + run + "\n",
	} {
		header, rows, _ := strings.Cut(table("", name), "\n")
		if hidden := table("&pseudonymise=1", name); rows != want || strings.Contains(hidden, run) || strings.ContainsAny(strings.ReplaceAll(hidden, "Shouts,M", ""), "SOR") {
			t.Errorf("the %s are\n%s\nor\n%s", name, rows, hidden)
		}
		for column := range strings.SplitSeq(header, ",") {
			if book := table("", "codebook"); !strings.Contains(book, "\n"+name+","+column+",") && !strings.Contains(book, "\nall,"+column+",") {
				t.Errorf("the codebook lacks %s", column)
			}
		}
	}
}

func TestARecordingArrivesInPartsAndIsOnlyForItsRaters(t *testing.T) {
	g := newRig(t)
	run, other := g.playQuickly(), g.playQuickly()
	clips := "/api/runs/" + run + "/media"
	g.fails(http.StatusBadRequest, "no video or sound", "POST "+clips, object{"name": "page.html"})
	g.fails(http.StatusRequestEntityTooLarge, "4 GiB", "POST "+clips, object{"name": "long.mp4", "size": 5 << 30})
	id := g.ok("POST "+clips, object{"name": "Scarlet on Monday.MP4"}).text("id")
	clip := clips + "/" + id
	g.ok("PUT "+clip+"?offset=0", strings.NewReader("one ")).has("size", 4)
	g.ok("PUT "+clip+"?offset=0", strings.NewReader("one ")).has("size", 4)
	g.fails(http.StatusConflict, "missing", "PUT "+clip+"?offset=9", strings.NewReader("three"))
	g.ok("PUT "+clip+"?offset=4", strings.NewReader("two")).has("size", 7)
	if part := g.with("Range", "bytes=4-").send("GET "+clip, nil); part.body != "two" || part.header.Get("Content-Type") != "video/mp4" {
		t.Errorf("got %+v", part)
	}

	for assigned, want := range map[string]int{run: http.StatusOK, other: http.StatusNotFound} {
		rater := g.member(object{"name": "R", "task": "rate", "runs": []string{assigned}})
		path := "/api/panel/runs/" + rater.ok("GET /api/panel", nil).text("pieces/0/handle")
		if got := rater.send("GET "+path+"/media/"+id, nil); got.status != want || strings.Contains(rater.send("GET "+path, nil).body, "Monday") {
			t.Errorf("a rater of %s gets %+v", assigned, got)
		}
	}

	g.ok("DELETE "+clip, nil)
	g.fails(http.StatusNotFound, "", "GET "+clip, nil)
	g.ok("POST "+clips, object{"name": "again.webm"})
	g.ok("DELETE /api/runs/"+run, nil)
	if _, err := os.Stat(g.server.archive.MediaFolder(run)); !os.IsNotExist(err) {
		t.Errorf("the video outlasts its run: %v", err)
	}
}

func TestAJudgeIsToldNothingOfATrace(t *testing.T) {
	g := newRig(t)
	g.newStudy()
	judge := g.member(object{"name": "Jo", "task": "judge", "study": "spring"})
	for i := range 4 {
		path := "/api/panel/traces/" + judge.ok("GET /api/panel", nil).text(fmt.Sprintf("pieces/%d/handle", i))
		if picture := judge.file(path, "<").body; strings.Contains(picture, "plain") || strings.Contains(picture, ".csv") {
			t.Errorf("trace %d names its source", i)
		}
		judge.fails(http.StatusBadRequest, "how sure", "PUT "+path, object{"verdict": "real"})
		judge.ok("PUT "+path, object{"verdict": "real", "sure": 2, "realism": object{"baseline": 3}})
	}
	g.ok("GET /api/research/studies/spring", nil).has("right", 2, "wrong", 2, "auc/value", 0.5)
	g.ok("GET /api/research", nil).has("members/0/done", 4)
	g.file("/api/research/studies/spring/file?part=booklet", "%PDF")
}
