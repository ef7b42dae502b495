package export

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/store"
)

func invented() *store.Run {
	details := store.Details{ID: "bcdfghjk2345", Notes: []store.Note{{Tick: 200, Text: "Added later"}}}
	return &store.Run{Details: details, Recording: enginetest.Invented(1, 2*engine.Minute)}
}

func written(t *testing.T, name string, run *store.Run, o Options) []byte {
	t.Helper()
	var file bytes.Buffer
	format, err := Named(name)
	if err == nil {
		err = format.Write(&file, run, o)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestCSV(t *testing.T) {
	run := invented()
	run.Channel("fetus.sleep").Choices[1] = "=1+1"
	run.Channel("fhr").Samples[0], run.Channel("toco").Samples[120] = 561, -3
	lines := strings.Split(string(written(t, "csv", run, Options{})), "\n")
	for line, want := range map[int]string{0: "time_s,fhr,toco,fetus.ph,fetus.sleep", 1: "0,140.25,10,7.3,quiet", 121: "30,,-1.5,7.297,quiet", 481: ""} {
		if lines[line] != want {
			t.Errorf("line %d is %q, want %q", line, lines[line], want)
		}
	}
	if !strings.HasSuffix(lines[480], ",7.289,'=1+1") {
		t.Errorf("the last row is %q", lines[480])
	}
	if got := written(t, "csv", run, Options{Signals: []string{"Fetus.pH", "toco", "fhr"}}); !bytes.HasPrefix(got, []byte("time_s,fhr,toco,fetus.ph\n")) {
		t.Errorf("three signals give %.40q", got)
	}
	if _, err := Only(run.Recording, []string{"pulse"}); err == nil {
		t.Error("a signal that is not there was accepted")
	}
}

func TestJSON(t *testing.T) {
	var got struct {
		ID       string
		Duration float64 `json:"duration_s"`
		Events   []engine.Event
		Notes    []store.Note
		Samples  map[string][]*float64
	}
	if err := json.Unmarshal(written(t, "json", invented(), Options{}), &got); err != nil {
		t.Fatal(err)
	}
	if got.ID != "bcdfghjk2345" || got.Duration != 120 || len(got.Events) != 2 || len(got.Notes) != 1 ||
		len(got.Samples["fhr"]) != 480 || got.Samples["fhr"][120] != nil || *got.Samples["fetus.ph"][479] != 7.289 {
		t.Errorf("got %+v", got)
	}
}

func TestSignalFilesReadBackExactly(t *testing.T) {
	run := invented()
	zipped := written(t, "wfdb", run, Options{})
	archive, err := zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))
	if err != nil || len(archive.File) != 2 || archive.File[0].Name != run.ID+".hea" {
		t.Fatalf("the zip is wrong: %v", err)
	}
	for name, data := range map[string][]byte{"x.zip": zipped, "x.edf": written(t, "edf", run, Options{}), "x.csv": written(t, "csv", run, Options{})} {
		record, err := signalfile.Decode([]signalfile.File{{Name: name, Data: data}}, signalfile.Options{})
		if err != nil {
			t.Fatal(name, err)
		}
		same := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }
		c, err := record.CTG()
		if err != nil || !slices.EqualFunc(c.FHR, run.Channel("fhr").Values(), same) || !slices.EqualFunc(c.Toco, run.Channel("toco").Values(), same) {
			t.Errorf("%s reads back differently: %v", name, err)
		}
		if name == "x.edf" && !slices.Contains(record.Annotations, signalfile.Annotation{Seconds: 40, Text: "tocolysis 0.25 (Zoë)"}) {
			t.Errorf("the annotations are %v", record.Annotations)
		}
	}
}

// textOf returns the words of an SVG picture, and fails if it is not well formed or has a script.
func textOf(t *testing.T, svg []byte) (text string) {
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text
		}
		if element, ok := token.(xml.StartElement); err != nil || ok && element.Name.Local == "script" {
			t.Fatalf("%v, %v", token, err)
		}
		if words, ok := token.(xml.CharData); ok {
			text += string(words)
		}
	}
}

func TestAStripShowsTheStoryUnlessBare(t *testing.T) {
	full := textOf(t, written(t, "svg", invented(), Options{Paper: Paper{Speed: 3}}))
	bare := textOf(t, written(t, "svg", invented(), Options{Paper: Paper{Speed: 3, Bare: true}}))
	for _, words := range []string{"An invented case", "invented, seed 1", "<script>=1+1</script>", "tocolysis 0.25", "Added later"} {
		if !strings.Contains(full, words) || strings.Contains(bare, words) {
			t.Errorf("%q: full %v, bare %v", words, strings.Contains(full, words), strings.Contains(bare, words))
		}
	}
}

func TestPaperFollowsTheCatalogue(t *testing.T) {
	r, err := enginetest.Load("scenario \"An infant\"\nmodel preterm\nduration 10s\n").Simulate(engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := Strip(r, strip.European)
	if pressure := s.Panels[1]; pressure.Unit != "mmHg" || len(pressure.Lines[0].High) != 40 ||
		s.Panels[0].Lines[0].Samples[0] != r.Channel("infant.hr").At(0) {
		t.Errorf("the panels are %+v", s.Panels)
	}
}

// A .replay file may come from a newer release, or from a run that a fault stopped at once.
func TestOddRunsGiveAFileOrAnError(t *testing.T) {
	empty, bare := invented(), invented()
	empty.Recording = enginetest.Invented(1, 0)
	bare.Model, bare.Channels = "labour", nil
	for _, format := range Formats {
		for _, run := range []*store.Run{empty, bare} {
			var file bytes.Buffer
			if err := format.Write(&file, run, Options{}); err == nil && file.Len() == 0 {
				t.Errorf("%s gave nothing", format.Name)
			}
		}
	}
}
