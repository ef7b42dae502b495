package browsertest

import "testing"

func TestSweepEditorPages(t *testing.T) {
	b := tour(t).instructor("/cases")
	b.sees("h2", "Your cases")
	b.photograph("library")
	b.press("Start Too much oxytocin", "Seed, length and starting values")
	b.photograph("start")
	b.submit("Cancel")
	b.press("Open Too much oxytocin")
	b.sees(".moment", "50:00")
	b.photograph("editor")
	for _, view := range []string{"Story", "States", "Names"} {
		b.press(view)
		b.photograph("editor-" + view)
	}
	b.press("Add a rule")
	b.photograph("editor-rules")
	b.submit("Close")
	b.press("Tests", "Run the tests")
	b.sees(".badge", "seeds")
	b.until(`((area) => (area.focus(), area.setSelectionRange(area.value.indexOf("\nstate"), area.value.indexOf("\nstate")), true))(probe.control("Text of the case"))`)
	b.keys("set cord.")
	b.sees(".problems", "Error")
	b.photograph("editor-mistake")
}
