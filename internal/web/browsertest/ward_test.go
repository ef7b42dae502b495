package browsertest

import (
	"net/http"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/partus-sim/partus/engine"
)

func TestAnAlarmIsSeenAndHeard(t *testing.T) {
	s := newSite(t)
	r := s.openRoom(object{"source": steady + "set uterus.rate = 0\nat 2m { set cord.occlusion = 1 }"})
	r.skipTo(2 * engine.Minute)
	b := s.visitor("/join#code=" + r.code)
	const colour = `getComputedStyle(document.querySelector(".rate b")).color`
	b.until(`Number(probe.text(".rate b")) > 110 && probe.text(".alarm [role=alert]") === ""`)
	calm := await[string](b, colour)
	b.until(`(globalThis.tones = 0, ((start) => (OscillatorNode.prototype.start = function (...args) {
		globalThis.tones++;
		return start.apply(this, args);
	}))(OscillatorNode.prototype.start))`)

	r.skipTo(3 * engine.Minute)
	b.sees(".alarm", "Fetal heart rate low")
	b.until(colour+" !== %s && tones === 0", calm) // the case is paused
	b.accessible()
	b.press("Bookmark") // a page must be touched before it may sound
	r.input(object{"kind": "resume"})
	b.until("tones > 0")
	b.press("Silence")
	b.sees(".alarm", "Fetal heart rate low Silenced")

	r.input(object{"kind": "set", "name": "cord.occlusion", "value": 0})
	r.skipTo(12 * engine.Minute)
	b.until(`probe.text(".alarm [role=alert]") === ""`)
}

func TestATabletStaysWithItsRoom(t *testing.T) {
	s := newSite(t)
	s.call(http.MethodPut, "/api/cases/infant", object{"source": "scenario \"Infant\"\nmodel preterm\nabout \"Born at 26 weeks.\""})
	r := s.openRoom(object{"source": steady + `at 1s { cue "The first case." }`, "label": "Red"})
	team := s.visitor("/join#code=" + r.code)
	r.skipTo(30 * engine.Minute)
	team.sees(".closing", "next case")
	b := s.instructor("/live/" + r.id)
	b.press("Next case", "Start Infant")
	b.sees("dialog select option:checked", "Red: same code, 1 screen")
	b.submit("Open the room")
	b.sees(".join", r.code)
	team.sees(".opening", "Born at 26 weeks.")
	team.until(`probe.text("[role=log]") === ""`)
	b.press("Skip", "1 min ahead")
	team.sees(".sweep", "mmHg")
}

func TestLearnersOnTheirOwn(t *testing.T) {
	s := newSite(t)
	s.call(http.MethodPut, "/api/cases/answer", object{"source": "scenario \"The answer\"\n" + steady})
	b := s.instructor("/cases")
	b.press("Start The answer", "Set it as homework instead")
	b.fill("Name of the homework", "Week 3")
	b.press("Make the link")
	link := await[string](b, `probe.control("Link")?.value.replace(location.origin, "")`)
	b.submit("Close")

	learner := s.visitor(link)
	learner.fill("Your name", "Siobhán O'Neill")
	learner.press("Begin", "Start", "Finish")
	learner.submit("Finish the case")
	learner.press("Have another go", "Go back to Siobhán O'Neill’s last run", "Read your debrief")
	learner.sees("body", "The answer")
	b.visit("/live", "Live rooms")
	b.sees(".assignments table", "Siobhán O'Neill The answer")

	// On the instructor's own computer, Back must not lead a learner to the list of answers.
	b.visit("/cases", "Cases")
	b.press("Start The answer")
	b.choose("Who takes it", "One learner, alone at this screen")
	b.press("Open the room", "Start")
	for range 2 {
		b.until(`(globalThis.leaving = true)`)
		b.do(chromedp.Evaluate[chromedp.Void]("history.back()"))
		b.until(`!globalThis.leaving && probe.control("Pause")`)
	}
	b.press("Finish")
	b.submit("Finish the case")
	b.press("Hand back to the instructor")
	b.sees("h1", "Cases")
}
