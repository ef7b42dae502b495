package browsertest

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// The baseline climbs from 165 to 185 bpm, which is suspicious to FIGO throughout and pathological to NICE.
func TestTheReadingFollowsTheCursorAndTheCentresGuideline(t *testing.T) {
	var rows strings.Builder
	rows.WriteString("time_s,HR,FHR1 (US)\n")
	const ticks = 40 * 240
	for tick := range ticks {
		x := float64(tick)
		fmt.Fprintf(&rows, "%g,80,%.2f\n", x/4, 165+20*x/ticks+3*math.Sin(x/5)+3*math.Sin(x/23))
	}
	path := filepath.Join(t.TempDir(), "climb.csv")
	b := newSite(t).instructor("/recording")
	b.must(os.WriteFile(path, []byte(rows.String()), 0o600))
	b.upload(path)
	b.sees(".padded", `read from "FHR1 (US)"`)
	b.choose("Our centre teaches", "NICE NG229")
	b.sees(".objectives li:first-child", "NICE NG229")
	b.do(chromedp.Evaluate[chromedp.Void](`document.querySelector("input[type=range]").focus()`))
	b.keys(kb.End)
	b.sees(".objectives li:first-child", "Now: red: baseline 18")
	b.sees(".padded", "The guidelines disagree here")
}
