package replayfile

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func written(t testing.TB, r *engine.Recording, details any) string {
	t.Helper()
	var file strings.Builder
	if err := Write(&file, r, details); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestARunAndItsDetailsComeBack(t *testing.T) {
	want := enginetest.Invented(1, 25*engine.Minute)
	var details map[string]string
	file := written(t, want, map[string]string{"id": "x"})
	for _, into := range []any{nil, &details} {
		got, err := Read(strings.NewReader(file), into)
		if err != nil || enginetest.Describe(got) != enginetest.Describe(want) {
			t.Fatalf("it came back changed: %v", err)
		}
	}
	if details["id"] != "x" {
		t.Errorf("the details are %v", details)
	}
}

func TestOnlyARunThatNeedsFormat2IsWrittenInIt(t *testing.T) {
	for name, add := range map[string]func(*engine.Recording){
		"1 nothing":   func(*engine.Recording) {},
		"2 a picture": func(r *engine.Recording) { r.Files = map[string][]byte{"scan.png": {0x89, 0, '\n', 0xff}} },
		"2 a result":  func(r *engine.Recording) { r.Events[0].Body = "| a |" },
		"2 a wrong tap": func(r *engine.Recording) {
			r.Events[0].Corrects = &engine.Correction{Tick: 3, Nth: 1, At: new(engine.Tick(0))}
		},
	} {
		want := enginetest.Invented(1, 9)
		add(want)
		file := written(t, want, nil)
		got, err := Read(strings.NewReader(file), nil)
		if !strings.HasPrefix(file, Signature+name[:1]+"\n") || err != nil || enginetest.Describe(got) != enginetest.Describe(want) {
			t.Errorf("%s: it begins %.16q, and reading gives %v", name, file, err)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	file := written(t, enginetest.Invented(1, 9), nil)
	for size := len(Signature) + 1; size < len(file); size++ {
		if _, err := Read(strings.NewReader(file[:size]), nil); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("the first %d bytes give %v", size, err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	good := written(t, enginetest.Invented(1, 25*engine.Minute), nil)
	replace := func(old, with string) string { return strings.Replace(good, old, with, 1) }
	for words, file := range map[string]string{
		"empty":                           "",
		"not a Partus .replay file":       "time,action\n1m,push\n",
		"format 3":                        replace("replay 1", "replay 3"),
		"line ends":                       strings.ReplaceAll(good, "\n", "\r\n"),
		"48 hours":                        replace(`"ticks":6000`, `"ticks":6000000000`),
		"signals, and a run has at most":  replace(`"channels":[`, `"channels":[`+strings.Repeat("{},", 200)),
		"more entries":                    replace(`"events":[`, `"events":[`+strings.Repeat("0,", maxHeaderValues)),
		"resolution of 0":                 replace(`"step":0.25`, `"step":0`),
		"wrong kind of value":             replace(`"seed":1`, `"seed":"one"`),
		"fetus.sleep from 20:00 to 25:00": good[:len(good)-1] + string([]byte{^good[len(good)-1]}),
		"goes on after":                   good + "\n",
	} {
		if _, err := Read(strings.NewReader(file), nil); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}

func TestWhatCouldNotBeReadIsNotWritten(t *testing.T) {
	unfinished, ragged := enginetest.Invented(1, 9), enginetest.Invented(1, 9)
	unfinished.Digest, ragged.Ticks = "", 10
	if Write(io.Discard, unfinished, nil) == nil || Write(io.Discard, ragged, nil) == nil {
		t.Error("it was written")
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(written(f, enginetest.Invented(1, 9), nil)))
	f.Add([]byte(Signature + "1\n{\"recording\":null}\n"))
	f.Fuzz(func(t *testing.T, file []byte) {
		r, err := Read(bytes.NewReader(file), nil)
		if err != nil {
			return
		}
		if again, err := Read(strings.NewReader(written(t, r, nil)), nil); err != nil || again.Ticks != r.Ticks {
			t.Errorf("what was read does not survive a second trip: %v", err)
		}
	})
}
