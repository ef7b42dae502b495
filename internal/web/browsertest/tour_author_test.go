package browsertest

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestSweepStoryPages(t *testing.T) {
	b := tour(t).instructor("/cases")
	writeTheOxytocinCase(b)
	b.press("2. Too much oxytocin")
	b.until(`(document.activeElement.blur(), true)`)
	b.photograph("editor")
	b.press("1. All is well")
	b.until(`(document.querySelector(".story-cards").scrollTo(0, 0), true)`)
	b.photograph("story-patient")
	b.until(`(document.querySelector("[aria-label='In any stage']").scrollIntoView(), true)`)
	b.press("Audit", "Audit the case")
	b.sees(".badge", "Nothing found")
	b.photograph("story-score")
	b.press("Add a stage")
	b.photograph("story-problems")
	b.submit("Cancel")
	b.press("Add something to do, stage 2")
	b.photograph("story-actions")
	b.submit("Cancel")
	b.press("More", "Pictures")
	b.sees("dialog", "no pictures")
	b.photograph("editor-pictures")
	b.submit("Close")
	b.visit("/cases/cord-prolapse", "cord-prolapse")
	b.sees(".problems", "No problems")
	b.press("Story", "2. …")
	b.photograph("story-library")
}

func TestSweepTextPages(t *testing.T) {
	b := tour(t).instructor("/cases/oxytocin")
	b.press("Text")
	b.choose("Who acts", "Nobody acts")
	b.sees(".moment", "50:00")
	b.photograph("editor-text")
	for _, view := range []string{"Events", "States", "Names"} {
		b.press(view)
		b.photograph("editor-" + view)
	}
	b.press("Add a rule")
	b.photograph("editor-rules")
	b.submit("Close")
	b.press("Tests", "Run the tests")
	b.sees(".badge", "seeds")
	b.until(`((area, at = area.value.indexOf("\nstate")) => (area.focus(), area.setSelectionRange(at, at), true))(probe.control("Text of the case"))`)
	b.keys("set cord.")
	b.sees(".problems", "Error")
	b.photograph("editor-mistake")
}

func TestSweepLibraryPages(t *testing.T) {
	b := tour(t).instructor("/cases")
	b.sees("h2", "Your cases")
	b.until(`[...document.querySelectorAll(".thumbnail")].slice(0, 12).every((picture) => picture.naturalWidth)`)
	b.photograph("library")
	b.press("Start Too much oxytocin", "Seed, length and starting values")
	b.photograph("start")
	b.submit("Cancel")

	b.site.call(http.MethodPut, "/api/courses/Spring", object{"source": "case,seed\noxytocin,7\n"})
	b.visit("/courses/Spring", "Spring")
	b.press("Add teams")
	b.photograph("course-teams")
	b.submit("Cancel")
	if data := os.Getenv("PARTUS_DATA"); data != "" {
		b.visit("/recording", "recording")
		b.upload(filepath.Join(data, "ctu-uhb", "1002.hea"), filepath.Join(data, "ctu-uhb", "1002.dat"))
		b.press("Keep")
		b.submit("Keep")
		b.sees(".page-title", "Kept in the archive")
		b.photograph("recording-kept")
		b.press("Make a case like it")
		b.submit("Create")
		b.sees(".story", "fine settings")
		b.sees(".moment", "45:00")
		b.photograph("story-like")
		b.visit("/recording", "recording")
		b.photograph("recordings")
	}
	b.do(chromedp.Navigate(b.site.front.URL + await[string](b, `probe.control("Help")?.pathname`)))
	b.sees("h1", "Your first case")
	b.photograph("help")
}
