package engine

import (
	"fmt"
	"strings"
	"testing"
)

func correction(at Tick, name string, fix Correction) Input {
	return Input{Tick: at, Kind: KindCorrection, Name: name, Corrects: &fix}
}

func TestALiveCorrectionMustNameAnActionThatWasLogged(t *testing.T) {
	run, _ := loadToy(t, "at 0s { do cut }").Start(Options{})
	run.Step()
	if _, err := run.Submit(action(0, "add")); err != nil { // the room is paused, so it is not yet taken
		t.Fatal(err)
	}
	for _, c := range []struct {
		in    Input
		taken bool
	}{
		{correction(0, "add", Correction{Tick: 1}), true},
		{correction(0, "add", Correction{Tick: 1, Nth: 1}), false},
		{correction(0, "add", Correction{Tick: 1, Nth: -1}), false},
		{correction(0, "add", Correction{Tick: 0}), false},
		{correction(0, "cut", Correction{Tick: 0}), false}, // the case did that itself
	} {
		if _, err := run.Submit(c.in); (err == nil) != c.taken {
			t.Errorf("%s %+v: got %v", c.in.Name, *c.in.Corrects, err)
		}
	}
}

func TestAForkKeepsALaterCorrectionOfThePastThatItShares(t *testing.T) {
	parent := runToy(t, `objective "o" { avoid add }`, Options{Inputs: []Input{
		action(4, "add"), correction(200, "add", Correction{Tick: 4, Struck: true}),
	}})
	for at, inputs := range map[Tick]int{4: 0, 5: 2} {
		fork, err := Fork(parent, ForkOptions{At: at})
		if err != nil {
			t.Fatal(err)
		}
		r := fork.Finish()
		if mustReplay(t, r); r.Objectives[0].Status != Met || len(r.Inputs) != inputs {
			t.Errorf("from tick %d: %+v after %+v", at, r.Objectives[0], r.Inputs)
		}
	}
}

func TestRescoring(t *testing.T) {
	const story = `action call; at 10s { set level = uniform(1, 9); cue "Look" }` + "\n"
	run := runToy(t, story+`objective "Old" { expect call within 15s }`, Options{Inputs: []Input{action(4, "call")}})
	for text, want := range map[string]string{
		story + `when level > 0 { mark rise; note "Now" }; label call "Ring"; objective "New" { expect call after rise }`: "New missed",
		strings.Replace(story, "Look", "Regarde", 1) + `objective "New" { expect call }`:                                  "New met",
		story + `at 30s { set spare = 1 }`: `would have changed what happened, so it cannot score this run: the log has nothing more, but`,
		story + `at 30s { cue "A hint" }`:  `"cue" at 0:30`,
		story + `set level = 1`:            "at 0:00 out is stored as 0, but the replay gives 1",
		`at 10s { pause }`:                 `the run cannot be played in toy: the input at 0:01: unknown action "call"`,
	} {
		objectives, err := Rescore(run, loadToy(t, text))
		got := fmt.Sprint(err)
		if err == nil {
			got = objectives[0].Title + " " + string(objectives[0].Status)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
	if mustReplay(t, run); run.Objectives[0].Title != "Old" {
		t.Error("the run was changed")
	}
	run.Inputs[0].Tick++
	if _, err := Rescore(run, loadToy(t, story)); err == nil || !strings.Contains(err.Error(), "inputs has changed") {
		t.Errorf("a damaged run gave %v", err)
	}
}

func TestRescoringReadsAClassThatTheRunNeverAskedFor(t *testing.T) {
	const story = "seed 1; duration 15m; when ctg.baseline > 190 { mark fast }\n"
	played, _ := Load("a.scn", []byte(story))
	corrected, _ := Load("b.scn", []byte(story+`objective "Well" { require ctg.nice != "pathological" at end }`))
	run, _ := played.Simulate(Options{})
	if objectives, err := Rescore(run, corrected); err != nil || objectives[0].Status != Met {
		t.Errorf("got %+v, %v", objectives, err)
	}
}
