package browsertest

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestEditor(t *testing.T) {
	s := newSite(t)
	// As Notepad saves it.
	file := filepath.Join(t.TempDir(), "short.scn")
	if err := os.WriteFile(file, []byte("\ufeffduration 5m\r\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	b := s.instructor("/cases")
	b.sees("main", "No clinician has reviewed")
	b.fill("Search the cases", "Cesarean")
	b.until(`probe.control("Open Cord prolapse") && !probe.control("Open Normal labour") && document.querySelector(".thumbnail").naturalWidth`)
	b.audit()
	b.upload(file)
	b.sees(".problems", "No problems")
	b.sees(".page-title", "short Saved")

	showsMistakesAndCompletes(b)
	keepsDraftsAndVersions(b)
	drawsStatesAndRunsTests(b)
}

func showsMistakesAndCompletes(b *tab) {
	// The emoji is two units to JavaScript and one character to the checker.
	b.fill("Text of the case", "duration 5m\nat 1m { cue \"🙂\"; set cord.compresion = 1 }\n")
	b.sees(".problems", "Error, line 2")
	b.until(`probe.text(".fault") === "cord.compresion"`)
	b.sees(".preview-note", "The text has errors")
	b.press("Error, line 2…")
	b.keys("cord.co")
	b.sees("[role=option][aria-selected=true]", "cord.compression")
	b.keys(kb.Tab)
	b.sees(".problems", "No problems")
	b.sees(".caret-help", "cord.compression")
	b.keys("z", chromedp.ModifierCtrl)
	b.until(caseText + `.includes("set cord.co") && !` + caseText + `.includes("cord.compression")`)
	b.keys("Z", chromedp.ModifierCtrl, chromedp.ModifierShift)
	b.until(caseText + `.includes("set cord.compression = 1")`)

	b.keys(kb.End, chromedp.ModifierCtrl)
	b.keys("hyperstim")
	b.sees("[role=option][aria-selected=true]", "cause tachysystole")
	b.keys(kb.Tab + " ")
	b.keys(" ", chromedp.ModifierCtrl)
	b.sees("[role=listbox]", `"mild" "moderate" "severe"`)
	b.fill("Text of the case", "duration 5m\nat 1m { cue \"🙂\"; set cord.compression = 1 }\n")

	b.press("Add a rule")
	b.press(await[string](b, `probe.nameOf(document.querySelector(".snippets button"))`))
	b.until(caseText + `.split("\n").length > 4`)
	b.keys("z", chromedp.ModifierCtrl)
	b.until(caseText + `.endsWith("= 1 }\n")`)
	b.until(`[...document.querySelectorAll(".code-copy > div")].map((line) => line.textContent).join("\n") === ` + caseText)
}

func keepsDraftsAndVersions(b *tab) {
	b.do(chromedp.Reload())
	b.sees(".page-title", "Unsaved changes")
	b.until(caseText + `.includes("🙂")`)

	b.site.call(http.MethodPut, "/api/cases/short", object{"source": "duration 6m\n"})
	b.excuse("409")
	b.press("Save")
	b.sees("dialog", "changed somewhere else")
	b.submit("Save mine")
	b.sees(".page-title", "short Saved")
	b.press("More", "Earlier versions")
	b.choose("Version", "Version 2")
	b.submit("Put it in the editor")
	b.sees(".moment", "6:00")
}

func drawsStatesAndRunsTests(b *tab) {
	b.fill("Text of the case", `duration 4m
state first { on oxygen { goto second } }
state second { enter { finish } }
team keen { at 2m { do oxygen } }
test "holds" { seeds 1..2; at end { check state == "first" } }
test "fails" { seeds 3..3; at end { check fetus.ph > 8 } }
`)
	b.sees(".moment", "4:00")
	b.choose("Who acts", "Team: Keen")
	b.sees(".moment", "2:00")
	b.press("States")
	b.until(`document.querySelector(".diagram .exit")?.textContent === "on oxygen → second" && document.querySelectorAll(".diagram .arrow").length === 1`)
	b.press("Tests", "Run the tests")
	b.sees(".objectives", "holds Passed on 2 seeds")
	b.sees(".objectives", "fails Failed on 1 of 1 seed")
	b.press("Preview seed 3")
	b.until(`probe.control("Seed")?.value === "3"`)

	// The chosen team is gone from this text, which must not leave the preview stuck.
	b.excuse("400")
	b.fill("Text of the case", "duration 3m\n")
	b.sees(".moment", "3:00")
	b.audit()
}
