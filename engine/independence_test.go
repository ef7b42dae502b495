package engine

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"
)

// A replay has a run's setup and inputs, and nothing else. These tests hold that nothing else
// reaches the digest or the checksum.

func mustReplay(t *testing.T, r *Recording) {
	t.Helper()
	if v, err := Replay(r); !v.Identical {
		t.Errorf("%s%v", v.Problem, err)
	}
}

func TestARunThatItsScriptedTeamStoppedReplays(t *testing.T) {
	for source, want := range map[string]string{
		"team a {\n at 5s { do add; do add 1 / level } }":                                "at 0:05: line 2: 1 / level has no finite value",
		"team a { at 1s / level { do add } }":                                            "at 0:00: line 1: 1s / level has no finite value",
		"team a { every 0.25s {" + strings.Repeat(" after 1h { do add };", 500) + " } }": "at 0:50: line 1: more than 100000 timers",
	} {
		r := runToy(t, source, Options{Team: "a"})
		if err := r.Failure(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		mustReplay(t, r)
	}
}

func TestATeamThatFailedWhileWatchingStopsAForkWhereItTakesOver(t *testing.T) {
	parent := runToy(t, "team a { at 5s { do add 1 / level } }", Options{})
	fork, err := Fork(parent, ForkOptions{At: 30 * Second, Team: "a"})
	if err != nil {
		t.Fatal(err)
	}
	r := fork.Finish()
	if r.Ticks != 30*Second || r.Failure() == nil {
		t.Errorf("it lasted %v: %v", r.Ticks, r.Failure())
	}
	mustReplay(t, r)
}

func TestWarningsDoNotMoveTheLimitOnEvents(t *testing.T) {
	// With one event in each tick, one more or less moves the tick in which the run stops.
	const source = `every 0.25s { mark m }; team a { at 1s { do add level + 50 } }`
	r := runToy(t, source, Options{Team: "a", Duration: 8 * Hour})
	if told(r, KindWarning) == "" || r.Failure() == nil {
		t.Fatal("it needs a warning and a full log:", r.Failure())
	}
	mustReplay(t, r)
}

func TestAnEmptyWordInProseLeavesAnUnknownClassUnknown(t *testing.T) {
	digest := func(text string) string {
		s, err := Load("a.scn", []byte(`seed 1; duration 1m; when ctg.figo != "normal" { mark m }; at 1s { cue "`+text+`" }`))
		if err != nil {
			t.Fatal(err)
		}
		r, _ := s.Start(Options{})
		r.reader.logged, r.reader.until = []Reading{{Tick: readEvery}}, Hour
		return r.Finish().Digest
	}
	if digest("calls") != digest(`call{t > 0 ? "s" : ""}`) {
		t.Error("the words of a cue changed the run")
	}
}

func TestNamesThatAreNotUTF8SurviveJSON(t *testing.T) {
	s, _ := Load("c\xe9sarienne.scn", []byte("seed 1; duration 1s"))
	run, _ := s.Simulate(Options{Label: "\xe9quipe"})
	fork, _ := Fork(run, ForkOptions{Label: "\xe9quipe"})
	for _, r := range []*Recording{run, fork.Finish()} {
		var back Recording
		text, _ := json.Marshal(r)
		if err := json.Unmarshal(text, &back); err != nil {
			t.Fatal(err)
		}
		if err := back.Intact(); err != nil {
			t.Error(err)
		}
	}
}

func TestTheCheckerAndTheRunFoldLetterCaseAlike(t *testing.T) {
	// In lower case İ is i, though Unicode's case folding keeps them apart.
	const source = `param p = "b" in ["b", "İlk"]; state ilk { at 1s { cue "{p == state}" } }`
	if got := told(runToy(t, source, Options{Overrides: map[string]string{"p": "İlk"}}), KindCue); got != "1 true" {
		t.Error(got)
	}
}

func TestAFloodOfProseIsCutShortAndChangesNothingElse(t *testing.T) {
	long := runToy(t, `every 0.25s { cue "`+strings.Repeat("é", 400_000)+`" }`, Options{}) // 190 MB, if all were kept
	size := 0
	for _, e := range long.Events {
		if size += len(e.Text); !utf8.ValidString(e.Text) {
			t.Fatalf("the text at %v is cut within a letter", e.Tick)
		}
	}
	if size > 17<<20 || strings.Count(told(long, KindWarning), "cut short") != 1 {
		t.Errorf("the log has %d bytes, and the warnings %q", size, told(long, KindWarning))
	}
	if last := long.Events[len(long.Events)-1].Text; last != strings.Repeat("é", 50)+"…" {
		t.Errorf("the last text is %.200q, not its first 100 bytes", last)
	}
	if short := runToy(t, `every 0.25s { cue "x" }`, Options{}); long.Digest != short.Digest {
		t.Error("the length of a text changed the digest")
	}
}
