package signalfile

import (
	"bytes"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func sampleRecord() *Record {
	return &Record{
		Channels: []Channel{
			{"FHR", "bpm", 4, []float64{140.25, 141, 0, 209.75, 60, 61, 62, 63}},
			{"placenta.function_left", "", 4, []float64{7.301, 7.3, 7.299, 7.2, 7.1, 7, 6.9, 6.8}},
			{"base excess", "mmol/l", 4, []float64{-12.5, -3, 0, 1, 2, 3, 4, 400.05}},
		},
		Comments:    []string{"For training"},
		Annotations: []Annotation{{1.25, "Позвать\nврача\x14"}},
	}
}

func writeBoth(t *testing.T, r *Record) (wfdb, edf string) {
	t.Helper()
	folder := t.TempDir()
	paths, err := WriteWFDB(filepath.Join(folder, "run.dat"), r)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := WriteEDF(&file, r); err != nil {
		t.Fatal(err)
	}
	edf = filepath.Join(folder, "run.edf")
	if err := os.WriteFile(edf, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return paths[0], edf
}

func TestWrittenFilesReadBackExactly(t *testing.T) {
	want := sampleRecord()
	wfdb, edf := writeBoth(t, want)
	for _, path := range []string{wfdb, strings.TrimSuffix(wfdb, ".hea"), edf} {
		got, err := Read(path, Options{})
		if err != nil || got.Warnings != nil {
			t.Fatal(got, err)
		}
		if !slices.EqualFunc(got.Channels, want.Channels, func(a, b Channel) bool { return a.Name == b.Name && a.Hz == b.Hz && same(a.Samples, b.Samples) }) {
			t.Errorf("%s: got %v", path, got.Channels)
		}
		if !slices.Contains(got.Comments, "0:01 Позвать врача") && !slices.Contains(got.Annotations, Annotation{1.25, "Позвать врача"}) {
			t.Errorf("%s: the annotation is not in %q or %v", path, got.Comments, got.Annotations)
		}
	}
}

func TestAnySignalSurvivesToSixteenBits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		peak := math.Pow10(rapid.IntRange(0, 6).Draw(t, "size"))
		want := rapid.SliceOfN(rapid.OneOf(rapid.Float64Range(-peak, peak), rapid.Just(gap)), 1, 20).Draw(t, "samples")
		r := &Record{Channels: []Channel{{"x", "", 4, want}}}
		header, samples, err := EncodeWFDB("r", r)
		var edf bytes.Buffer
		if err := errors.Join(err, WriteEDF(&edf, r)); err != nil {
			t.Fatal(err)
		}
		for _, files := range [][]File{{header, samples}, {{"r.edf", edf.Bytes()}}} {
			got, err := Decode(files, Options{})
			if err != nil {
				t.Fatal(err)
			}
			for i, x := range want {
				y := got.Channels[0].Samples[i]
				if lost := math.IsNaN(y) || y == 0 && len(files) == 1; math.IsNaN(x) && !lost || !math.IsNaN(x) && !(math.Abs(x-y) <= peak/30000) {
					t.Fatalf("%s: %v came back as %v", files[0].Name, x, y)
				}
			}
		}
	})
}

// BioSig (Debian's biosig-tools) is a reader that is not ours. It loses its place in a WFDB file
// of several signals, PhysioNet's own included, so it gets those one at a time.
func TestBioSigReadsWhatWeWrite(t *testing.T) {
	if _, err := exec.LookPath("save2gdf"); err != nil {
		t.Skip("save2gdf is not installed")
	}
	_, edf := writeBoth(t, sampleRecord())
	compareWithBioSig(t, edf, sampleRecord().Channels...)
	for _, c := range sampleRecord().Channels {
		wfdb, _ := writeBoth(t, &Record{Channels: []Channel{c}, Comments: []string{"For training"}})
		compareWithBioSig(t, wfdb, c)
	}
}

func compareWithBioSig(t *testing.T, path string, want ...Channel) {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), "save2gdf", "-CSV", path, path+".csv").CombinedOutput()
	text, missing := os.ReadFile(path + ".csv")
	if err != nil || missing != nil {
		t.Fatalf("%s: %v\n%s", path, err, output)
	}
	rows := strings.Split(strings.TrimSpace(string(text)), "\n")
	if len(rows) != 1+len(want[0].Samples) || !strings.Contains(rows[0], want[0].Name) {
		t.Fatalf("%s: BioSig read\n%s", path, text)
	}
	for k, row := range rows[1:] {
		for i, c := range want {
			if x, err := strconv.ParseFloat(strings.TrimSpace(strings.Split(row, ",")[i]), 64); err != nil || !(math.Abs(x-c.Samples[k]) <= 1e-6) {
				t.Errorf("%s: BioSig read sample %d of %s as %v, not %v", path, k, c.Name, x, c.Samples[k])
			}
		}
	}
}

// The bytes are worked out from header(5) and signal(5).
func TestWFDBInterleavesItsSignals(t *testing.T) {
	header, samples, err := EncodeWFDB("r", &Record{Channels: []Channel{{"FHR", "bpm", 4, []float64{140.25, gap}},
		{"base excess", "", 4, []float64{-1, 30000}}}})
	const want = "r 2 4 2\nr.dat 16 200(0)/bpm 16 0 28050 -4718 0 FHR\nr.dat 16 1(0)/nd 16 0 -1 29999 0 base excess\n"
	if err != nil || string(header.Data) != want {
		t.Errorf("the header is %q, %v", header.Data, err)
	}
	if string(samples.Data) != "\x92\x6d\xff\xff\x00\x80\x30\x75" {
		t.Errorf("the samples are % x", samples.Data)
	}
}

func TestASmallSignalIsNotRoundedAway(t *testing.T) {
	const x = 6.1e-5
	if gain, err := gainOf(Channel{Samples: []float64{x}}); err != nil || math.Round(x*gain) == 0 {
		t.Errorf("gain %v, %v", gain, err)
	}
}
