package audit

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// failing is a placenta that fails at 2:00, for which birth is the only cure.
const failing = `model labour revision 1
duration 30m
seed 7
at 2m { mark fails; set placenta.function = 0.2 }
objective "Delivers" { expect deliver within 5m after fails }
objective "Looks" { expect scalp_stimulation after fails }
objective "Gives paracetamol" { expect antipyretic after fails }
`

func TestAWindowIsWhatTheRunsWouldHaveBeen(t *testing.T) {
	s := load(failing)
	// The instructor makes matters worse, which stays so in every prediction.
	decidedAt := func(at engine.Tick) *engine.Recording {
		return must(s.Simulate(engine.Options{Inputs: []engine.Input{
			{Tick: 3 * engine.Minute, Kind: engine.KindSet, Name: "uterus.rate", Value: new(5.0)}, {Tick: at, Name: "deliver", Value: new(120.0)},
		}}))
	}
	ph := func(seconds float64) float64 { return decidedAt(engine.Tick(seconds * 4)).Channel("fetus.ph").Last() }

	windows := must(Windows(t.Context(), decidedAt(20*engine.Minute+2), s))
	if len(windows) != 2 {
		t.Fatalf("%+v", windows)
	}
	birth, drug := windows[0], windows[1]
	for _, p := range birth.Points {
		if want := ph(p.At); p.Value != want || p.Delay != p.At-120 || p.At+120 >= 1800 {
			t.Errorf("%+v, but a run gives %v", p, want)
		}
	}
	if *birth.Acted != 1200.5 || !slices.ContainsFunc(birth.Points, func(p Point) bool { return p.At == 1200.5 }) || birth.Never != ph(3600) {
		t.Errorf("%+v", birth)
	}
	until := *birth.Until
	if ph(until) < 7.2 || ph(until+60) >= 7.2 {
		t.Errorf("the window closes at %v s, but the pH is %v then and %v a minute later", until, ph(until), ph(until+60))
	}
	if want := fmt.Sprintf("Until %.0f:00, the baby would have been born with a pH above 7.20.", until/60); birth.Sentence != want {
		t.Error(birth.Sentence)
	}
	if drug.Acted != nil || drug.Until != nil || !strings.Contains(drug.Sentence, "no clear difference") {
		t.Errorf("%+v", drug)
	}
}

func TestThereIsNoWindowWhereNothingWasDue(t *testing.T) {
	s := load(failing)
	for _, duration := range []engine.Tick{1, engine.Minute, 2*engine.Minute + 2} {
		if windows := must(Windows(t.Context(), must(s.Simulate(engine.Options{Duration: duration})), s)); windows == nil || len(windows) > 0 {
			t.Errorf("after %v: %+v", duration, windows)
		}
	}
}

func TestAWindowInWords(t *testing.T) {
	ph := measuresOf(load(failing).Program().Model)[0]
	for _, c := range []struct {
		values [4]float64 // at 1:00, 2:00, 3:00 and never
		want   string
	}{
		{[4]float64{7.3, 7.2, 7.1, 7}, "Until 2:00, the fetal pH would have ended above 7.20."},
		{[4]float64{7.3, 7.25, 7.21, 7.2}, "With this done at 1:00, the fetal pH would have ended at 7.30, against 7.21 at 3:00."},
		{[4]float64{7.1, 7.3, 7.25, 7.2}, "With this done at 2:00, the fetal pH would have ended at 7.30, against 7.10 at 1:00."},
		{[4]float64{7.3, 7.3, 7.29, 7}, "Whenever this was done, the fetal pH would have ended at about 7.30, against 7.00 without it."},
		{[4]float64{7.21, 7.2, 7.19, 7.19}, "With all else as it was, the model shows no clear difference from this. " +
			"It cannot show every reason for a treatment."},
	} {
		var runs []*play
		for i, value := range c.values {
			in := engine.Input{Tick: engine.Tick(i+1) * engine.Minute, Kind: engine.KindAction}
			runs = append(runs, &play{Recording: engine.Recording{Inputs: []engine.Input{in}}, outcome: []float64{value}})
		}
		if got := (due{}).describe(ph, 0, runs[0], runs[3], runs[:3]).Sentence; got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
