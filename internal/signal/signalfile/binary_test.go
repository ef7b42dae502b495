package signalfile

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The bytes are worked out from signal(5): 1, -2 and the mark of a missing sample.
func TestWFDBFormats(t *testing.T) {
	for format, data := range map[string]string{
		"16":    "\x01\x00\xfe\xff\x00\x80",
		"16+2":  "xx\x01\x00\xfe\xff\x00\x80",
		"16:1":  "\x09\x00\x01\x00\xfe\xff",
		"61":    "\x00\x01\xff\xfe\x80\x00",
		"160":   "\x01\x80\xfe\x7f\x00\x00",
		"80":    "\x81\x7e\x00",
		"212":   "\x01\xf0\xfe\x00\x08",
		"24":    "\x01\x00\x00\xfe\xff\xff\x00\x00\x80",
		"32":    "\x01\x00\x00\x00\xfe\xff\xff\xff\x00\x00\x00\x80",
		"212x1": "\x01\xf0\xfe\x00\x08\x00",
	} {
		r, err := Decode([]File{{"r.dat", []byte(data)},
			{"r.hea", []byte("# note\r\nr 1 100 3\r\nr.dat " + format + " 2(-1)/uV 12 0 0 0 0 left side\r\n")}}, Options{})
		if err != nil {
			t.Errorf("%s: %v", format, err)
		} else if c := r.Channels[0]; !same(c.Samples, []float64{1, -0.5, gap}) || c.Name != "left side" || c.Unit != "uV" ||
			c.Hz != 100 || r.Comments[0] != "note" {
			t.Errorf("%s: got %+v", format, r)
		}
	}
}

func TestWFDBSignalsAtDifferentRates(t *testing.T) {
	c, err := decodeCTG(Options{}, File{"r.hea", []byte("r 2 2\nr.dat 80x2 1(-128) 8 0 0 0 0 FHR\nr.dat 80 1(-128)/kPa 8 0 0 0 0 IUP\n")},
		File{"r.dat", []byte{140, 0, 2, 142, 143, 4}})
	if err != nil || !same(c.FHR, []float64{140, gap, 142, 143}) || !same(c.Toco, []float64{15.00124, 22.50186, 30.00248, 30.00248}) {
		t.Errorf("got %v, %v", c, err)
	}
}

func TestFHRFileTakesTheSensorInUse(t *testing.T) {
	file := File{"a.FHR", []byte("time\x31\x02\x00\x00\x15\x00" + "\x00\x00\x58\x02\x00\x00" + "\x00\x00\x00\x00\x02\x00")}
	if c, err := decodeCTG(Options{}, file); err != nil || !same(c.FHR, []float64{140.25, 150, gap}) || !same(c.Toco, []float64{10.5, 0, 1}) {
		t.Errorf("got %v, %v", c, err)
	}
	if c, err := decodeCTG(Options{FHR: "fhr2"}, file); err != nil || !same(c.FHR, []float64{gap, 150, gap}) {
		t.Errorf("second sensor: got %v, %v", c, err)
	}
}

// interruptedEDF has two records of a second, at 0 s and 2 s, laid out as the EDF+ paper has it.
func interruptedEDF() []byte {
	text := fmt.Sprintf("%-8s%-160s01.01.1100.00.00%-8d%-44s%-8d%-8d%-4d", "0", "X", 768, "EDF+D", 2, 1, 2) +
		fmt.Sprintf("%-16s%-16s%160s%-16s", "FHR", "EDF Annotations", "", "bpm") +
		"50      -1      250     1       -100    -32768  100     32767   " + fmt.Sprintf("%160s%-8d%-8d%64s", "", 4, 8, "")
	return []byte(text + "\x00\x00\x01\x00\xff\xff\x00\x00" + "+0\x14\x14\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00" +
		"\x0a\x00\x0a\x00\x0a\x00\x0a\x00" + "+2\x14\x14\x00+2.5\x14é\x14\x00\x00\x00")
}

func TestInterruptedEDF(t *testing.T) {
	r, err := Decode([]File{{"any name", interruptedEDF()}}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := slices.Concat([]float64{150, 151, 149, 150}, gaps(4), []float64{160, 160, 160, 160})
	if !same(r.Channels[0].Samples, want) || !slices.Equal(r.Annotations, []Annotation{{2.5, "é"}}) {
		t.Errorf("got %+v", r)
	}
}

// A beat at 100, a note that is no beat, a skip of 65536 + 1, and a beat 5 later.
var beatAnnotations = []byte("\x64\x04" + "\x0a\x58\x03\xfcabc\x00" + "\x00\xec\x01\x00\x01\x00" + "\x05\x04\x00\x00")

func TestBeatAnnotations(t *testing.T) {
	r, err := Decode([]File{{"r.fqrs", beatAnnotations}}, Options{Rate: 1000})
	if err != nil || !same(r.Beats, []float64{0.1, 65.652}) {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestDamageIsNamed(t *testing.T) {
	header := func(text string) File { return File{"r.hea", []byte(text)} }
	for want, files := range map[string][]File{
		"r.dat, which is not beside it": {header("r 1 4 2\nr.dat 16\n")},
		"1 of the 2 samples":            {header("r 1 4 2\nr.dat 16\n"), {"r.dat", []byte("ab")}},
		"own folder":                    {header("r 1 4 2\n../r.dat 16\n")},
		"line 2: format \"310\"":        {header("r 1 4 2\nr.dat 310\n")},
		"promises 2 signals":            {header("r 2 4 2\nr.dat 16\n")},
		"needs its header, r.hea":       {{"r.dat", []byte("a\x00")}},
		"1 of the 2 data records":       {{"r.edf", interruptedEDF()[:800]}},
		"does not start as an EDF":      {{"r.edf", []byte("time,fhr")}},
		"not an .fhr file":              {{"r.fhr", []byte("12345")}},
		"give it with --rate":           {{"r.qrs", beatAnnotations}},
		"cannot decompress":             {{"r.csv.gz", gzipped("time,fhr\n0,140\n")[:20]}},
		"Excel":                         {{"r.xlsx", zipped(t, File{"sheet.xml", nil})}},
	} {
		if _, err := Decode(files, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	r, err := Decode([]File{header("r 1 4 1\nr.dat 16 1 16 0 0 7 0 FHR\n"), {"r.dat", []byte("\x08\x00")}}, Options{})
	if err != nil || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "checksum") {
		t.Errorf("a wrong checksum gave %v, %v", r, err)
	}
}

func gzipped(text string) []byte {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return file.Bytes()
}

func zipped(t *testing.T, files ...File) []byte {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, f := range files {
		member, err := w.Create(f.Name)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = member.Write(f.Data)
	}
	_ = w.Close()
	return archive.Bytes()
}

func TestCompressedFiles(t *testing.T) {
	for _, f := range []File{
		{"a.csv.gz", gzipped("time,fhr\n0,140\n")},
		{"a.csv.zst", []byte("\x28\xb5\x2f\xfd\x20\x0f\x79\x00\x00time,fhr\n0,140\n")}, // one raw block, RFC 8878
		{"a.fhr.gz", gzipped("time\x30\x02\x00\x00\x00\x00")},
		{"text.zip", zipped(t, File{"x/ward.txt", []byte("time\tfhr\n0\t140\n")}, File{"__MACOSX/._ward.txt", nil})},
		{"a.zip", zipped(t, File{"x/r.dat", []byte("\x8c\x00")}, File{"__MACOSX/._r.hea", nil}, File{"x/r.hea", []byte("r 1 4\nr.dat 16 1 16 0 0 0 0 FHR")})},
	} {
		if c, err := decodeCTG(Options{}, f); err != nil || !same(c.FHR, []float64{140}) {
			t.Errorf("%s: got %v, %v", f.Name, c, err)
		}
	}
}

func TestSizeLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.csv")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, maxSize+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path, Options{}); !errors.Is(err, errTooLarge) {
		t.Errorf("on disk: %v", err)
	}
	if _, err := decompress(gzipped(strings.Repeat("0", 1001)), 1000); !errors.Is(err, errTooLarge) {
		t.Errorf("once decompressed: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	names := []string{"r.csv", "r.hea", "r.fhr", "r.qrs", "r.zip"}
	f.Add(uint8(0), []byte("time;fhr;toco\n9:00:00;140,5;10\n9:00:01;0;11\n"))
	f.Add(uint8(0), []byte("t,fhr\n0,140\n0.25,141\n0.25,142\n"))
	f.Add(uint8(0), []byte("rr_ms\n400\n410\n"))
	f.Add(uint8(0), interruptedEDF())
	f.Add(uint8(1), []byte("r 2 4 2\nr.dat 212x2:1+1 100(0)/bpm 12 0 0 0 0 FHR\nr.dat 212 1\n"))
	f.Add(uint8(2), []byte("time\x31\x02\x00\x00\x15\x00"))
	f.Add(uint8(3), beatAnnotations)
	f.Add(uint8(5), []byte("time,a,b\n0,1,2\n0.001,2,3\n"))
	f.Fuzz(func(t *testing.T, kind uint8, data []byte) {
		o := Options{AllColumns: kind/5%2 == 1, Rate: float64(kind / 10 % 2 * 4)}
		c, err := decodeCTG(o, File{names[kind%5], data}, File{"r.dat", []byte("twenty-four bytes of it.")})
		if err == nil && (len(c.FHR) != len(c.Toco) || slices.ContainsFunc(c.FHR, func(x float64) bool { return x <= 0 || x > 300.001 })) {
			t.Errorf("got %v", c)
		}
	})
}

// FuzzConvert holds that a CTG which is read and can be written as CSV reads back the same.
func FuzzConvert(f *testing.F) {
	names := []string{"r.fhrm", "r.rcf", "r.json", "r.csv"}
	f.Add(uint8(0), []byte("time\x31\x02\x00\x00\x40\x01\x15\x00\x00\x00\x35\x02\x44\x01\x16\x00"))
	f.Add(uint8(1), []byte("time\x31\x02\x00\x00\x15\x00\x00\x00\x35\x02\x16\x00"))
	f.Add(uint8(2), []byte(`{"sample_rate_hz":4,"samples":{"fhr":[140,null,141.5],"toco":[1,2,3],"mhr":[80]}}`))
	f.Add(uint8(3), []byte("time,fhr,toco\n0,140,3\n0.5,,4\n1,143,5\n"))
	f.Fuzz(func(t *testing.T, kind uint8, data []byte) {
		original, err := Decode([]File{{names[kind%4], data}}, Options{})
		if err != nil || original.Columns.FHR == "" {
			return
		}
		c, err := original.CTG()
		if err != nil || c.Seconds() > 3600 {
			return
		}
		r, err := original.Converted(nil)
		var table bytes.Buffer
		if err != nil || WriteCSV(&table, r) != nil {
			return
		}
		_, _, _ = EncodeWFDB("r", r) // these may refuse a signal that is too large
		_ = WriteEDF(io.Discard, r)
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 || math.IsNaN(a) && math.IsNaN(b) }
		if back, err := decodeCTG(Options{}, File{"r.csv", table.Bytes()}); err != nil || !slices.EqualFunc(back.FHR, c.FHR, near) {
			t.Errorf("%v reads back as %v, %v, from\n%s", c.FHR, back.FHR, err, &table)
		}
	})
}
