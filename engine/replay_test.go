package engine

import (
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/model/registry"
)

func TestReplaySaysWhereTheDamageIs(t *testing.T) {
	for want, damage := range map[string]func(*Recording){
		"minute 2 differs: at 1:15 out is stored as 0.25, but the replay gives 0": func(r *Recording) { r.Channels[0].Samples[300]++ },
		"minute 4 differs: at 3:20 out is stored as nothing":                      func(r *Recording) { r.Channels[0].Samples = r.Channels[0].Samples[:800] },
		`minute 3 differs: the log has "action add 2" at 2:30, but the stored inputs lead to "action add 3" at 2:30`: func(r *Recording) {
			r.Inputs[0].Value = new(3.0)
		},
		`minute 1 differs: the log has "action add 2" at 2:30, but the stored inputs lead to "action add 2" at 0:10`: func(r *Recording) {
			r.Inputs[0].Tick = 40
		},
		`minute 3 differs: the log has "action add 2" at 2:30, but the stored inputs lead to "cue"`: func(r *Recording) { r.Inputs = nil },
		`the input at 2:30: unknown action "ad"`:                                                    func(r *Recording) { r.Inputs[0].Name = "ad" },
		"minute 2 differs: the digests differ":                                                      func(r *Recording) { r.Chain[1] = r.Chain[0] },
		"default for mode is none of its choices":                                                   func(r *Recording) { r.Constants["default:mode"] = 9 },
		"the stored digest is not":                                                                  func(r *Recording) { r.Digest = r.Chain[0] },
		"run's inputs has changed":                                                                  func(r *Recording) { r.Inputs[0].By = "someone else" },
		"run's log of events has changed":                                                           func(r *Recording) { r.Events[1].Text = "b" },
		"run's scenario or setup has changed":                                                       func(r *Recording) { r.Source += "# a comment" },
		"run's objectives has changed":                                                              func(r *Recording) { r.Objectives[0].Status = Met },
	} {
		r := runToy(t, `at 4m { cue "a" }; objective "o" { avoid add }`, Options{Duration: 5 * Minute, Inputs: []Input{action(600, "add")}})
		damage(r)
		if v, err := Replay(r); v.Identical || !strings.Contains(v.Problem, want) {
			t.Errorf("got %+v, %v\nwant %s", v, err, want)
		}
	}
}

func TestARunFromALaterReleaseIsRefusedByName(t *testing.T) {
	for what, change := range map[string]func(*Recording){
		"a later language": func(r *Recording) { r.Language++ },
		"no language":      func(r *Recording) { r.Language = 0 },
		"no revision":      func(r *Recording) { r.Revision = 0 },
		"another model":    func(r *Recording) { r.Model = "twins" },
	} {
		r := runToy(t, "seed 1", Options{})
		change(r)
		r.Checksum = r.checksum()
		if _, err := Replay(r); err == nil || !strings.Contains(err.Error(), "install a newer one") {
			t.Errorf("%s: %v", what, err)
		}
	}
}

func TestAnUnfinishedRunIsNotADamagedOne(t *testing.T) {
	run, _ := loadToy(t, "seed 1").Start(Options{})
	run.Step()
	if _, err := Replay(run.Recording()); err == nil || !strings.Contains(err.Error(), "has not finished") {
		t.Errorf("an unfinished run gave %v", err)
	}
	if _, err := Rescore(run.Recording(), loadToy(t, "seed 1")); err == nil || !strings.Contains(err.Error(), "has not finished") {
		t.Errorf("scoring it again gave %v", err)
	}
	for _, lose := range []func(*Recording){func(r *Recording) { r.Digest = "" }, func(r *Recording) { r.Checksum = "" }} {
		r := runToy(t, "seed 1", Options{})
		lose(r)
		if v, err := Replay(r); err != nil || v.Identical {
			t.Errorf("a damaged run gave %+v, %v", v, err)
		}
	}
}

func TestAResumedRunStandsAtItsLastSampleOrItsLastInput(t *testing.T) {
	for input, want := range map[Tick]Tick{4: 8, 8: 8, 20: 20} {
		saved := &Recording{Setup: runToy(t, "seed 1", Options{}).Setup, Ticks: 8, Inputs: []Input{action(input, "add")}}
		if run, err := Resume(saved); err != nil || run.Tick() != want {
			t.Errorf("with an input in tick %d, it stands at %d (%v), not %d", input, run.Tick(), err, want)
		}
	}
}

func TestPausesAndProseStayOutOfTheDigest(t *testing.T) {
	plain := runToy(t, `at 1s { cue "a" }`, Options{Inputs: []Input{action(8, "add")}})
	live, _ := loadToy(t, `scenario "Other"; at 1s { cue "b"; pause }`).Start(Options{Seed: new(uint64(1)), Duration: Minute})
	for live.Step() {
		inputs := []Input{{Kind: KindPause}, {Kind: KindSpeed, Value: new(60.0)}, {Kind: KindBookmark, Text: "x"}, {Kind: KindResume}}
		if live.Tick() == 8 {
			inputs = append(inputs, Input{Name: "add", By: "someone"})
		}
		for _, in := range inputs {
			if _, err := live.Submit(in); err != nil {
				t.Fatal(err)
			}
		}
	}
	if r := live.Recording(); r.Digest != plain.Digest || r.Checksum == plain.Checksum {
		t.Errorf("digests %s and %s; checksums %s and %s", r.Digest, plain.Digest, r.Checksum, plain.Checksum)
	}
}

// steered is a case whose course depends on the analyser.
func steered(t *testing.T) *Recording {
	t.Helper()
	s, err := Load("steered.scn", []byte("seed 1; duration 20m; when ctg.baseline > 200 { set fetus.baseline = 100 }"))
	if err != nil {
		t.Fatal(err)
	}
	r, err := s.Simulate(Options{})
	if err != nil || len(r.Readings) == 0 {
		t.Fatal(err, r.Readings)
	}
	return r
}

func TestOldReadingsAreUsedUntilAnInputDiffers(t *testing.T) {
	// Make the run that an analyser which always saw 220 bpm would have made.
	turn := action(2*Minute, "left_lateral")
	old, _ := steered(t).restart([]Input{turn})
	old.reader.logged, old.reader.until = []Reading{{Tick: 5 * Minute, Numbers: map[string]float64{"ctg.baseline": 220}}}, Hour
	old.reader.fixed = true
	parent := old.Finish()
	if v, err := Replay(parent); !v.Identical || told(parent, KindSet) == "" {
		t.Fatalf("%+v, %v, %s", v, err, told(parent, KindSet))
	}
	same, _ := Fork(parent, ForkOptions{At: Minute, Inputs: []Input{turn}})
	if same.Finish().Digest != parent.Digest {
		t.Error("a fork with the same inputs went another way")
	}
	other, _ := Fork(parent, ForkOptions{At: Minute, Inputs: []Input{turn, action(10*Minute, "oxygen")}})
	readings := other.Finish().Readings
	if readings[0].Numbers["ctg.baseline"] != 220 || readings[1].Tick != 10*Minute+15*Second || readings[1].Numbers["ctg.baseline"] > 200 {
		t.Errorf("got %+v", readings[:2])
	}
}

func TestTheAnalyserRunsOnlyWhenAScenarioReadsIt(t *testing.T) {
	s, _ := Load("quiet.scn", []byte("duration 5m"))
	r, _ := s.Start(Options{})
	if r.Finish(); r.reader.watcher != nil || len(r.recording.Readings) > 0 {
		t.Error("it ran")
	}
}

func TestRecalibrationLeavesOldRunsAlone(t *testing.T) {
	before := steered(t)
	m := registry.Find(before.Model, before.Revision)
	baseline := &m.Parameters[m.Parameter("fetus.baseline")].Default
	*baseline += 5
	defer func() { *baseline -= 5 }()
	if steered(t).Digest == before.Digest {
		t.Fatal("the new default changed nothing")
	}
	if v, err := Replay(before); !v.Identical {
		t.Errorf("%+v, %v", v, err)
	}
}

func TestRescoringUsesTheRunsOwnReadingsOrElseTodaysAnalyser(t *testing.T) {
	old, _ := steered(t).restart([]Input{action(4, "oxygen")})
	old.reader.logged, old.reader.fixed = []Reading{{Tick: 5 * Minute, Numbers: map[string]float64{"ctg.baseline": 220}}}, true
	old.reader.until = Hour
	s, _ := Load("plain.scn", []byte("seed 1; duration 12m"))
	unread, _ := s.Simulate(Options{})
	for r, want := range map[*Recording]Status{old.Finish(): Missed, unread: Met} {
		with, _ := Load("new.scn", []byte(r.Source+`; objective "o" { require ctg.baseline < 200 }`))
		if got, err := Rescore(r, with); err != nil || got[0].Status != want {
			t.Errorf("%s: got %+v, %v", r.Scenario, got, err)
		}
	}
}
