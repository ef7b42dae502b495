package debrief

import (
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/readout"
)

const steadyCase = "scenario \"Steady\"\nmodel labour revision 1\nduration 14m\nseed 1\nset fetus.sleep = \"active\"\n" +
	"set fetus.dips = 0\nset fetus.variability = 0.7\n"

func TestTheGuidelineIsTheOneAskedForOrTheCasesOrTheCentres(t *testing.T) {
	plain, own := run(steadyCase, engine.Options{}), run(steadyCase+"guideline stan\n", engine.Options{})
	for want, c := range map[string]struct {
		run    *engine.Recording
		choice readout.Choice
	}{
		"FIGO 2015":  {plain.Recording, readout.Choice{}},
		"NICE NG229": {plain.Recording, readout.Choice{Centre: "nice"}},
		"STAN":       {own.Recording, readout.Choice{Centre: "nice"}},
		"NICHD 2008": {own.Recording, readout.Choice{Asked: "nichd", Centre: "nice"}},
	} {
		bands, blocks := classesOf(c.run, c.choice)
		if got := blocks[0].Table.Header[1]; got != want || bands[0].Name != want || len(bands) != 4 {
			t.Errorf("got %s and %d ribbons, want %s and 4", got, len(bands), want)
		}
	}
}

// A baseline of 175 is suspicious to FIGO, and pathological to NICE.
func TestADisagreementIsSaidToBeExpected(t *testing.T) {
	for baseline, want := range map[string]bool{"135": false, "175": true} {
		_, blocks := classesOf(run(steadyCase+"set fetus.baseline = "+baseline, engine.Options{}).Recording, readout.Choice{})
		if got := strings.Contains(blocks[0].Aside, "disagree"); got != want {
			t.Errorf("at %s bpm: %s", baseline, blocks[0].Aside)
		}
	}
}
