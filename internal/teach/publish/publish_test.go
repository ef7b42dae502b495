package publish

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/store"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func bundleOf(t testing.TB, source string) *Bundle {
	b, err := OfCase(enginetest.Load(source))
	check(t, err)
	return b
}

const turning = "model labour revision 1\nduration 3m\nobjective \"Turns\" { expect left_lateral }\nobjective \"Sits\" { expect sit_up }"

func TestAResumedAttemptEndsAsAnUnbrokenOne(t *testing.T) {
	b := bundleOf(t, turning)
	run, _, err := b.Start("Ana", 0, Attempt{Inputs: []engine.Input{{Tick: 9, Kind: engine.KindPause}, {Tick: 99, Name: "left_lateral"}}})
	check(t, err)
	for range 200 {
		run.Step()
	}
	p := b.Resume("", "Ana")
	p.Note(0, &store.Run{Details: store.Details{ID: "attempt001"}, Recording: run.Recording()})
	saved, whole := p.Save(0)

	p = bundleOf(t, turning).Resume(saved, "") // published again, which draws another seed
	resumed, details, err := b.Start(p.Learner, 0, p.Attempts[0])
	check(t, err)
	if _, complete := p.Score(); !whole || complete || resumed.Tick() != 200 || details.ID != "attempt001" || resumed.Finish().Digest != run.Finish().Digest {
		t.Fatalf("resumed %+v", p)
	}
	p.Note(0, &store.Run{Details: details, Recording: resumed.Recording()})
	if score, complete := p.Score(); score != 50 || !complete {
		t.Errorf("the score is %d", score)
	}
	if changed := bundleOf(t, turning+"\nset uterus.rate = 2").Resume(saved, "Bo"); changed.Learner != "Bo" || changed.Attempts[0].ID != "" {
		t.Errorf("another case resumes %+v", changed)
	}
}

func TestWhatIsSavedFitsThePlatform(t *testing.T) {
	chance := rand.New(rand.NewPCG(1, 1))
	busy := func(inputs int) (a Attempt) {
		a = Attempt{ID: "attempt001", Done: true, Met: 1, Of: 3}
		for i := range inputs {
			a.Inputs = append(a.Inputs, engine.Input{Tick: engine.Tick(60*i + chance.IntN(60)), Kind: engine.KindAction,
				Name: fmt.Sprint("action_", chance.IntN(30))})
		}
		return a
	}
	b := bundleOf(t, turning)
	b.Cases = slices.Repeat(b.Cases, 3)
	for inputs, kept := range map[int]string{100: "111", 400: "010", 2000: "000"} {
		p := b.Resume("", "Ana")
		p.Attempts = []Attempt{busy(inputs), busy(inputs), busy(inputs)}
		saved, whole := p.Save(1)
		got, back := "", b.Resume(saved, "")
		for _, a := range back.Attempts {
			got += fmt.Sprint(len(a.Inputs) / inputs)
		}
		if score, _ := back.Score(); len(saved) > 4096 || got != kept || whole != (kept[1] == '1') || score != 33 {
			t.Errorf("%d inputs each take %d characters, and keep %s with a score of %d", inputs, len(saved), got, score)
		}
	}
}

func TestAPackageHoldsWhatItsPageNeedsAndListsIt(t *testing.T) {
	pages := fstest.MapFS{}
	for name, text := range map[string]string{
		"solo.html": `<link href="a.css"><script src="solo.js">`, "a.css": "a {}", "console.js": "",
		"solo.js":    "/** @import { T } from \"./types.js\" */\nimport {\n  b,\n} from \"./ui/b.js\";",
		"ui/b.js":    `import { solo } from "../solo.js"; new URL("work.js", import.meta.url)`,
		"ui/work.js": "0",
	} {
		pages[name] = &fstest.MapFile{Data: []byte(text)}
	}
	b := bundleOf(t, turning)
	b.Retitle("R&D <1>")
	var file bytes.Buffer
	check(t, b.Write(&file, Engine{[]byte("program"), []byte("glue")}, pages))
	unzipped, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	check(t, err)
	text, err := fs.ReadFile(unzipped, "imsmanifest.xml")
	check(t, err)
	var manifest struct {
		Title string `xml:"organizations>organization>title"`
		Files []struct {
			Name string `xml:"href,attr"`
		} `xml:"resources>resource>file"`
	}
	check(t, xml.Unmarshal(text, &manifest))
	const want = "[{a.css} {cases.json} {engine.bin} {index.html} {solo.js} {ui/b.js} {ui/work.js} {wasm_exec.js}]"
	if got := fmt.Sprint(manifest.Files); got != want || len(unzipped.File) != strings.Count(want, "{")+1 || manifest.Title != "R&D <1>" {
		t.Errorf("%q lists %s", manifest.Title, got)
	}
}

// FuzzResume changes what a platform keeps, and also what that unpacks to.
func FuzzResume(f *testing.F) {
	b := bundleOf(f, "model labour revision 1\nduration 5s\nobjective \"Turns\" { expect left_lateral }")
	f.Add(`{"b":"` + b.fingerprint() + `","l":"Ana","a":[{"id":"attempt001","seed":4,"ticks":9,"end":true,"done":true,"met":1,"of":2,` +
		`"in":[{"tick":2,"kind":"action","name":"fluid_bolus","value":500},{"tick":8,"kind":"finish"}]}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		var packed bytes.Buffer
		w, _ := flate.NewWriter(&packed, flate.NoCompression) // a buffer takes everything
		_, _ = w.Write([]byte(text))
		_ = w.Close()
		for _, saved := range []string{text, base64.RawURLEncoding.EncodeToString(packed.Bytes())} {
			p := b.Resume(saved, "Bo")
			if score, _ := p.Score(); len(p.Attempts) != 1 || score < 0 || score > 100 {
				t.Fatalf("%+v scores %d", p, score)
			}
			if p.Attempts[0].ID == "" {
				continue
			}
			// An attempt that cannot be taken up is an error, and the learner can begin anew.
			if run, details, err := b.Start(p.Learner, 0, p.Attempts[0]); err == nil {
				p.Note(0, &store.Run{Details: details, Recording: run.Finish()})
			}
			if again, _ := p.Save(0); len(again) > MaxSaved {
				t.Fatalf("it saves %d characters", len(again))
			}
		}
	})
}
