package browsertest

import (
	"net/http"
	"testing"
)

// A course of a case for each model is made and run to its end, which also opens each model's console and debrief.
func TestCourse(t *testing.T) {
	s := newSite(t)
	for name, source := range map[string]string{
		"infant": "scenario \"Infant\"\nmodel preterm\nduration 1m\nobjective \"Gives atropine\" { expect atropine }",
		"drill":  "scenario \"Drill\"\nmodel welfare\nduration 1m",
	} {
		s.call(http.MethodPut, "/api/cases/"+name, object{"source": source})
	}
	b := s.instructor("/courses")
	b.press("New course")
	b.fill("Name", "Spring")
	b.press("Infant (infant)", "Drill (drill)")
	b.fill("Teams", "Smith, Jones\n"+markup)
	b.submit("Create")
	b.sees("table", markup)
	b.press("Add teams")
	b.fill("Teams", "smith, jones")
	b.press("Add")
	b.sees("dialog .problem", "already")
	b.fill("Teams", "St Mary's \"A\"\n\nTeam\n#3\n")
	b.submit("Add")
	b.until(`probe.text("td > strong").endsWith(%s)`, `St Mary's "A" Team #3`)
	b.press("More", "Check the conditions")
	b.sees("dialog h2", "No team has finished a case yet")
	b.submit("Close")

	b.press("Start next for Smith, Jones")
	b.submit("Open the room")
	b.sees(".insides", "Blood volume")
	b.sees(".page-title", "Course: Spring")
	b.press("Give atropine", "Skip", "1 min ahead", "Open the debrief", "Pulse")
	b.sees(".wave", "mmHg")
	b.audit()

	b.visit("/courses/Spring", "Spring")
	b.sees("table", "infant 1 of 1 met drill Next")
	b.press("Start next for Smith, Jones")
	b.submit("Open the room")
	b.sees(".insides", "Welfare")
	b.press("Skip", "1 min ahead", "Open the debrief", "Pulse")
	b.sees(".empty", "no heartbeats")
	b.audit()

	b.visit("/courses/Spring", "Spring")
	b.sees("table", "Finished")
	b.sees("table", "Gives atropine infant 1 0 0 0 100 %")
	b.press("More", "Check the conditions")
	b.sees("dialog", "Every team had the same conditions Checked: 2 runs")
	b.audit()
	b.submit("Close")
	b.visit("/runs", "Archive")
	b.sees("table", "course Spring")
}
