package engine

import (
	"testing"
)

func TestTheDigestCoversAllThatHappened(t *testing.T) {
	const source = `action pick in ["a", "b"]; action call; at 1s { mark m }`
	pick := func(word string) []Input { return []Input{{Name: "pick", Word: word}} }
	call := func(at Tick, dose float64) []Input { return []Input{{Tick: at, Name: "call", Value: &dose}} }
	// None of these differences shows in a sample.
	for what, pair := range map[string][2]Options{
		"the model's state": {{Seed: new(uint64(1))}, {Seed: new(uint64(2))}},
		"a parameter":       {{}, {Overrides: map[string]string{"spare": "51"}}},
		"a choice":          {{Inputs: pick("a")}, {Inputs: pick("b")}},
		"a dose":            {{Inputs: call(0, 1)}, {Inputs: call(0, 2)}},
		"an input's time":   {{Inputs: call(0, 1)}, {Inputs: call(1, 1)}},
		"an earlier minute": {{Inputs: call(0, 1), Duration: 2 * Minute}, {Duration: 2 * Minute}},
		"a hidden button":   {{}, {Inputs: []Input{{Kind: KindHide, Name: "cut"}}}},
	} {
		if runToy(t, source, pair[0]).Digest == runToy(t, source, pair[1]).Digest {
			t.Errorf("it overlooks %s", what)
		}
	}
	// This one shows in nothing else.
	run, _ := loadToy(t, source).Start(Options{Seed: new(uint64(1)), Duration: Minute})
	run.Step()
	run.recording.Channels[0].Samples[0]++
	if run.Finish().Digest == runToy(t, source, Options{}).Digest {
		t.Error("it overlooks a sample")
	}
}

func TestWordsCorrectionsAndFilesAreInTheChecksumAlone(t *testing.T) {
	const source = `use "ward"; at 1s { result "Bloods" "Normal"; show "Scan.png" "The scan" }`
	corrected := func() *Recording {
		return runToy(t, source, Options{Inputs: []Input{
			action(4, "add"), {Tick: 9, Kind: KindCorrection, Name: "add", Corrects: &Correction{Tick: 4, At: new(Tick(2))}},
		}})
	}
	reworded := runToy(t, `use "ward"; label add "Other"; at 1s { result "B" "N"; show "Scan.png" }`, Options{Inputs: []Input{action(4, "add")}})
	if corrected().Digest != reworded.Digest {
		t.Error("prose or a correction changed the digest")
	}
	for what, damage := range map[string]func(*Recording){
		"a picture":     func(r *Recording) { r.Files["Scan.png"] = append([]byte{0}, r.Files["Scan.png"]...) },
		"the used text": func(r *Recording) { delete(r.Files, "ward.scn") },
		"a result":      func(r *Recording) { r.Events[2].Body = "Abnormal" },
		"the time":      func(r *Recording) { *r.Inputs[1].Corrects.At++ },
		"which":         func(r *Recording) { r.Inputs[1].Corrects.Nth++ },
		"when logged":   func(r *Recording) { r.Inputs[1].Corrects.Tick++ },
		"struck":        func(r *Recording) { r.Inputs[1].Corrects.Struck = true },
		"who":           func(r *Recording) { r.Inputs[1].Corrects.By = "Ana" },
	} {
		r := corrected()
		if damage(r); r.Intact() == nil {
			t.Errorf("the checksum overlooks %s", what)
		}
	}
}
