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
	for want, values := range map[string][3]float64{
		"Until 2:00, the pH would have ended above 7.20.":                                                {7.3, 7.2, 7.1},
		"At any time tried, the pH would have ended above 7.20: 7.30 if done at 1:00, and 7.21 at 3:00.": {7.3, 7.25, 7.21},
		"the pH would have ended below 7.20 at any time tried: 7.15 if done at 1:00, and 7.00 at 3:00.":  {7.15, 7.1, 7},
		"Done too soon, the pH would have ended below 7.20: 7.30 if done at 2:00, and 7.10 at 1:00.":     {7.1, 7.3, 7.25},
		"no clear difference": {7.21, 7.2, 7.19},
	} {
		w := Window{HigherIsBetter: true, Limit: 7.2, Never: values[2]}
		for i, value := range values {
			w.Points = append(w.Points, Point{At: 60 * float64(i+1), Value: value})
		}
		if got := w.inWords(ph, "the pH would have ended", slices.IndexFunc(values[:], ph.poor)); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
