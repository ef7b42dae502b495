package browsertest

import (
	"image"
	"image/png"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/audit"
)

// caseText is the text of the case, whether or not it is in view.
const caseText = `document.querySelector(".code textarea").value`

// author is a browser in which a story can be written.
type author interface {
	press(names ...string)
	fill(name, text string)
	choose(name, option string)
	sees(selector, words string)
}

// step is one press, one choice from a list, or the words of one field.
type step struct{ control, typed, chosen string }

// oxytocinSteps are the tutorial's: too much oxytocin, which ends in a bradycardia unless they stop it.
var oxytocinSteps = []step{
	{control: "New case"},
	{control: "Name", typed: "Sam's induction"},
	{control: "Create"},
	{control: "Briefing", typed: "First baby, 41 weeks, induced, 6 cm. Oxytocin is running."},
	{control: "Add a stage"},
	{control: "Search", typed: "tachysystole"},
	{control: "Too much oxytocin"},
	{control: "Severity of Too much oxytocin", chosen: "severe"},
	{control: "What the team is told, stage 2", typed: "A colleague turns the oxytocin up."},
	{control: "Add something to do, stage 2"},
	{control: "Stop the oxytocin"},
	{control: "Save"},
}

func writeTheOxytocinCase(b author) {
	for _, s := range oxytocinSteps {
		switch {
		case s.typed != "":
			b.fill(s.control, s.typed)
		case s.chosen != "":
			b.choose(s.control, s.chosen)
		default:
			b.press(s.control)
		}
	}
	b.sees(".toast", "Saved")
	b.sees(".comparison figure:first-child figcaption", "If they act 2 of 2 met")
	b.sees(".comparison figure:last-child figcaption", "If they don’t 1 of 2 met")
	b.sees(".problems", "No problems")
}

// longestUnder100 is the longest that the baby's heart rate stays under 100 bpm.
func longestUnder100(run *engine.Recording) (longest engine.Tick) {
	rate, began := run.Channel("fetus.hr"), engine.Tick(0)
	for tick := range run.Ticks {
		if rate.At(tick) >= 100 {
			began = tick
		}
		longest = max(longest, tick-began)
	}
	return longest
}

// checkTheOxytocinCase holds the saved case to its promise. A bradycardia is ten minutes under 100 bpm, and
// three minutes would be a prolonged deceleration (FIGO 2015).
func checkTheOxytocinCase(s *site, seeds ...uint64) {
	t := s.t
	source := s.call(http.MethodGet, "/api/cases/Sam's%20induction", nil)["source"].(string)
	scenario, err := engine.Load("story", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	if report, err := audit.Run(t.Context(), scenario, audit.Options{Seeds: seeds}); err != nil || len(report.Findings) > 0 {
		t.Errorf("the audit: %v, %+v, of\n%s", err, report.Findings, source)
	}
	for _, seed := range seeds {
		acted, _ := scenario.Simulate(engine.Options{Seed: &seed, Team: "good"})
		idle, _ := scenario.Simulate(engine.Options{Seed: &seed})
		if a, i := longestUnder100(acted), longestUnder100(idle); a >= 3*engine.Minute || i < 10*engine.Minute {
			t.Errorf("seed %d is under 100 bpm for %v if they act, and %v if they don't", seed, a, i)
		}
	}
}

func TestAMidwifeWritesTheOxytocinCase(t *testing.T) {
	if len(oxytocinSteps) > 15 {
		t.Errorf("it takes %d steps", len(oxytocinSteps))
	}
	s := newSite(t)
	b := s.instructor("/cases")
	writeTheOxytocinCase(b)
	b.until(`!probe.controls().some((control) => control.matches(".listing, .code *")) && !/[{}_]/.test(probe.text())`)
	b.accessible()
	checkTheOxytocinCase(s, 1)

	// What was previewed is what is started.
	b.fill("Seed", "77")
	b.press("Start")
	b.submit("Open the room")
	if seed := s.call(http.MethodGet, "/api/rooms/"+b.subject("live"), nil)["seed"]; seed != 77.0 {
		t.Errorf("the room has the seed %v", seed)
	}

	// The rest of the tutorial.
	b.press("Start", "Skip", "10 min ahead", "Skip", "10 min ahead", "Stop the oxytocin")
	b.sees(".objectives", "Stop the oxytocin Late")
	b.press("Finish")
	b.submit("Finish the run")
	b.press("Open the debrief", "Results")
	b.sees(".objectives", "Stop the oxytocin Late")
	b.until(`probe.control("Compare with")`)
}

func (w window) fill(name, text string) {
	w.t.Helper()
	w.await(new(bool), `((field) => field && (field.focus(), field.select(), document.execCommand("insertText", false, %s)))(probe.control(%s))`, text, name)
}

func (w window) choose(name, option string) {
	w.t.Helper()
	w.await(new(bool), `((list) => list && (list.value = %s) && list.dispatchEvent(new Event("change")))(probe.control(%s))`, option, name)
}

func TestSweepTheOxytocinCaseInFirefox(t *testing.T) {
	s := tour(t)
	w := startFirefox(t).open(s.front.URL + "/?key=" + instructorKey + "#/cases")
	writeTheOxytocinCase(w)
	w.audit()
	var seeds []uint64
	for seed := range uint64(20) {
		seeds = append(seeds, seed+1)
	}
	checkTheOxytocinCase(s, seeds...)
}

const handWritten = `# Keep this remark.
duration 6m

state calm {
  after 1m { goto low }  # and this one
}

state low {
  enter { mark drop "Her pressure drops"; cause hypotension }
}

every 5m { note "Still here." }
`

func TestTheStoryAndTheTextFollowEachOther(t *testing.T) {
	s := newSite(t)
	s.call(http.MethodPut, "/api/cases/mine", object{"source": handWritten})
	b := s.instructor("/cases/mine")
	holds := func(words string) { t.Helper(); b.until(caseText+".includes(%s)", words) }

	b.fill("Time in stage 1", "soon")
	b.sees(".fault-note", "Write a time")
	b.fill("Time in stage 1", "1 to 2 minutes")
	holds("after uniform(1m, 2m) { goto low }  # and this one")
	b.press("Undo")
	b.until(caseText+" === %s", handWritten)

	b.fill("Gestation", "36+5")
	holds("set fetus.gestation = 36 + 5 / 7")
	b.fill("Briefing", markup+` "{x}"`)
	b.press("Add something to do, stage 2")
	b.fill("Search", "cesarean")
	b.keys(kb.Enter)
	holds("expect deliver within 5m after drop where value <= 30m")
	b.press("Add something to do, stage 2")
	b.fill("Search", "tell the co-ordinator")
	b.press("A button of your own…")
	holds(`action tell_the_co_ordinator "Tell the co-ordinator"`)
	b.choose("If they do not, stage 2", "A new stage")
	b.press("Bradycardia")
	b.until(`document.activeElement === probe.control("Title of stage 3")`)
	b.fill("Time in stage 2", "3")
	holds("after 3m { goto bradycardia }")
	holds("{ goto recovery }")
	b.fill("Text card", `every 4m { note "Changed." }`)
	holds("every 4m")

	picture := filepath.Join(t.TempDir(), "scan {1}.png")
	file, err := os.Create(picture)
	b.must(err)
	b.must(png.Encode(file, image.NewGray(image.Rect(0, 0, 4, 4))))
	b.must(file.Close())
	b.press("Add a result, picture or note, stage 2", "A picture")
	b.sees("dialog", "no pictures yet")
	b.do(chromedp.SetUploadFiles(chromedp.CSS("dialog input[type=file]"), []string{picture}))
	b.press("Show scan {1}.png", "Remove stage 3")
	b.until(`!` + caseText + `.includes("bradycardia")`)
	b.sees(".problems", "No problems")
	b.audit()

	b.press("Text")
	text := await[string](b, caseText)
	if !regexp.MustCompile(`(?s)^# Keep this remark.*# and this one.*show "scan`).MatchString(text) {
		t.Error(text)
	}
	b.fill("Text of the case", strings.Replace(text, "Her pressure drops", "Renamed", 1))
	b.press("Story", "2. Renamed", "Text")
	b.fill("Text of the case", "state {")
	b.press("Story", "Show me")
	b.until(`document.activeElement === probe.control("Text of the case")`)
}

func TestThePreviewOfAHaemorrhageSpeaksOfTheMother(t *testing.T) {
	b := newSite(t).instructor("/cases")
	b.press("New case")
	b.fill("Name", "A bleed")
	b.press("Create", "Add a stage", "Postpartum haemorrhage", "Add something to do, stage 2", "Give a uterotonic")
	b.sees(".comparison figure:last-child figcaption", "Harm to the mother at the end")
}
