package browsertest

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/internal/report/export"
)

// The test notes the wall clock at some moments of a recorded run, by itself. The video must then be as far
// from its own start as those moments were from the start of the recording.
func TestSweepVideoStaysInStepThroughAPauseASkipAndAChangeOfSpeed(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("it runs against the wall clock; set PARTUS_SWEEP=1")
	}
	s := newSite(t)
	r := s.openRoom(object{"case": "quick", "source": "model labour revision 1\nduration 10m", "label": "Red"})
	status := func() object { return s.call("GET", "/api/rooms/"+r.id, nil) }
	b := s.instructor("/live/" + r.id)
	b.until(`(() => {
		const start = MediaRecorder.prototype.start;
		MediaRecorder.prototype.start = function (...all) { window.recordingBegan = Date.now(); start.apply(this, all); };
		return true;
	})()`)
	b.press("Record", "Start recording")
	b.sees(".recording-sign", "Recording")
	began := time.UnixMilli(int64(await[float64](b, "window.recordingBegan")))

	type moment struct{ run, earliest, latest float64 }
	var moments []moment
	note := func() {
		time.Sleep(1200 * time.Millisecond)
		before := time.Since(began).Seconds()
		tick := engine.Tick(status()["tick"].(float64))
		moments = append(moments, moment{tick.Seconds(), before, time.Since(began).Seconds()})
		time.Sleep(500 * time.Millisecond)
	}
	r.input(object{"kind": "resume"})
	note()
	r.input(object{"kind": "pause"})
	time.Sleep(1500 * time.Millisecond)
	r.input(object{"kind": "resume"})
	note()
	r.input(object{"kind": "speed", "value": 5})
	note()
	r.skipTo(2 * engine.Minute)
	r.input(object{"kind": "resume"})
	note()
	if status()["recording"] != true {
		t.Error("the room does not say that it is being recorded")
	}
	run := status()["run"].(string)
	r.input(object{"kind": "finish"})
	b.until("!document.querySelector('.recording-sign')")

	b.visit("/runs/"+run, "quick")
	b.press("Video")
	b.until("document.querySelector('video').readyState >= 2")
	const slider = `document.querySelector(".transport input[type=range]")`
	seek := func(seconds float64) {
		b.until("("+slider+".value = %s, "+slider+".dispatchEvent(new Event('input')))", seconds)
	}
	for _, m := range moments {
		seek(m.run)
		b.until("!document.querySelector('video').seeking")
		at := await[float64](b, "document.querySelector('video').currentTime")
		off := max(0, m.earliest-at, at-m.latest)
		if t.Logf("%v s into the run, the video is %.2f s off", m.run, off); off > 0.5 || math.IsNaN(at) {
			t.Errorf("the video is at %v s, for %+v", at, m)
		}
	}
	// Played at the speed of life, through the pause and into the faster stretch.
	seek(moments[0].run)
	b.press("Play")
	b.until("((video, since) => !video.paused && Math.abs(since) < 2 && Math.abs(video.currentTime - %s - since / 5) < 0.5)"+
		"(document.querySelector('video'), "+slider+".value - %s)", moments[2].earliest, moments[2].run)
}

// member opens the link of the person who was just added.
func (s *site) member(b *tab) *tab {
	b.sees("dialog", "The code for")
	code := await[string](b, "document.querySelector('.member-code').textContent.replace(' ', '')")
	b.press("Close")
	return s.visitor("/panel#code=" + code)
}

func TestSweepResearchPages(t *testing.T) {
	tour(t)
	s := newSite(t)
	r := s.openRoom(object{"case": "quick", "source": "scenario \"A quiet hour\"\nmodel labour revision 1\nduration 30m", "label": "Red"})
	r.skipTo(5 * engine.Minute)
	b := s.instructor("/research")
	add := func(button, name string, more ...string) *tab {
		b.press(button)
		b.fill("Name or initials", name)
		b.press(append(more, "Add")...)
		return s.member(b)
	}

	observer := add("Add an observer", "O. B.")
	observer.press("Midwife", "Calls for help")
	observer.sees(".given-tags", "5:00 Midwife: Calls for help")
	observer.until("!document.querySelector('[aria-busy]')")
	observer.photograph("observer")
	r.skipTo(30 * engine.Minute)
	observer.sees("main", "No case is running")

	b.press("Add a rater")
	b.fill("Name or initials", "R. A.")
	b.until("(document.querySelector('.tick-list input').click(), true)")
	b.press("Add")
	rater := s.member(b)
	rater.sees("h1", "Run 1 of 1: A quiet hour")
	rater.photograph("rater")
	answer := func(member *tab, nth int) {
		member.until("([...document.querySelectorAll('.question')].forEach((q) => q.querySelectorAll('input')[%s].click()), true)", nth)
		member.press("Save and go on")
	}
	answer(rater, 3)
	rater.sees("h1", "That was all")

	var paths []string
	for _, seed := range []uint64{1, 2} {
		run, err := enginetest.Load("duration 25m").Simulate(engine.Options{Seed: &seed})
		b.must(err)
		var table bytes.Buffer
		b.must(export.WriteCSV(&table, run))
		paths = append(paths, filepath.Join(t.TempDir(), fmt.Sprint(seed, ".csv")))
		b.must(os.WriteFile(paths[seed-1], table.Bytes(), 0o666))
	}
	b.press("New study")
	b.fill("Name", "Spring")
	b.do(chromedp.SetUploadFiles("dialog input[type=file]", paths))
	b.press("Make the study")
	judge := add("Add a judge", "J. U.")
	judge.until("document.querySelector('.piece img')?.naturalWidth > 0")
	judge.photograph("judge")
	answer(judge, 0)
	judge.sees("h1", "Trace 2 of 4")

	b.visit("/runs/"+s.call("GET", "/api/runs/last", nil)["id"].(string), "A quiet hour")
	b.sees(".events", "Midwife: Calls for help (seen by O. B.)")
	b.press("Video")
	b.photograph("video")
	b.visit("/research", "Research")
	b.sees("main", "1 of 4")
	b.photograph("research")
	b.press("Results")
	b.sees("dialog", "1 judge")
	b.photograph("study-results")
}
