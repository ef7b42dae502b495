package dsl_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
)

var shelf = map[string][]byte{
	"ward.scn":        []byte("scenario \"Our ward\"\r\nguideline nice\r\naction ring\r\ntest \"t\" { at end { check false } }"),
	"faulty.scn":      []byte("\nhide oxygne\nat 1m {"),
	"hen.scn":         []byte(`use "egg"`),
	"egg.scn":         []byte(`use "hen.scn"`),
	"shared/a.scn":    []byte(`use "b"; use "ward"; level advanced`),
	"shared/b.scn":    []byte("\n\n\n" + `use "ward"; level beginner; topic "B"; at 1m { show "photos/scan.JPG" }`),
	"scan.png":        pngOf(1, 1, 0),
	"photos/scan.JPG": jpegOf(),
}

// pngOf claims a size, and is padded to a length.
func pngOf(width, height uint32, length int) []byte {
	var b bytes.Buffer
	_ = png.Encode(&b, image.NewGray(image.Rect(0, 0, 1, 1))) // a buffer takes anything
	data := append(b.Bytes(), make([]byte, max(length-b.Len(), 0))...)
	binary.BigEndian.PutUint32(data[16:], width)
	binary.BigEndian.PutUint32(data[20:], height)
	binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
	return data
}

func jpegOf() []byte {
	var b bytes.Buffer
	_ = jpeg.Encode(&b, image.NewGray(image.Rect(0, 0, 1, 1)), nil) // a buffer takes anything
	return b.Bytes()
}

func TestUsedTextsComeInOnceAndYieldToTheirUser(t *testing.T) {
	p, diagnostics := compile("scenario \"Mine\"\nuse \"./shared/a\"\nuse \"ward.scn\"")
	if p == nil {
		t.Fatal(diagnostics)
	}
	got := fmt.Sprint([]any{p.Title, p.Guideline, p.Level, p.Topics, len(p.Tests), p.Rules[0].Line, slices.Sorted(maps.Keys(p.Files))})
	if want := "[Mine nice advanced [B] 0 2 [photos/scan.JPG shared/a.scn shared/b.scn ward.scn]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAMistakeInAUsedTextNamesBothPlaces(t *testing.T) {
	_, diagnostics := compile("seed 1\nuse \"faulty\"")
	want := `faulty.scn:2:6: unknown action "oxygne"; did you mean "oxygen"? (used on line 2 of case.scn)
    hide oxygne
         ^^^^^^`
	if d := diagnostics[0]; d.String() != want || d.File != "case.scn" || d.Line != 2 || d.Column != 5 || d.Length != 8 {
		t.Errorf("got %#v\n%v", d, d)
	}
}

func TestTheStockTextsNeedNoFinderAndYieldToOne(t *testing.T) {
	const source = `use "standard-ward"`
	if s, err := engine.Load("a.scn", []byte(source)); err != nil || len(s.Files()) != 1 {
		t.Errorf("got %v", err)
	}
	if p, _ := compileWith(source, map[string][]byte{"standard-ward.scn": []byte("seed 3")}); p == nil || p.Seed == nil {
		t.Error("the user's own text was passed over")
	}
}

func TestAFinderIsAskedOnlyForPlainNamesAndItsFailureIsTold(t *testing.T) {
	var asked []string
	_, err := engine.Loader{Find: func(name string) ([]byte, error) {
		asked = append(asked, name)
		return nil, errors.New("the drive is gone")
	}}.Load("a.scn", []byte(`use "a/../../b"; use "\\host\c"; use "d:e"; use "f\..\g\h"`))
	if !slices.Equal(asked, []string{"g/h.scn"}) || err == nil || !strings.Contains(err.Error(), "g/h.scn cannot be read: the drive is gone") {
		t.Errorf("it asked for %q, and said %v", asked, err)
	}
}

func TestLimitsOnFilesJustInsideAndJustOutside(t *testing.T) {
	pictures := func(all ...[]byte) (source string, files map[string][]byte) {
		files = map[string][]byte{}
		for i, data := range all {
			files[fmt.Sprint(i, ".png")] = data
			source += fmt.Sprintf("show \"%d.png\"; show \"%[1]d.png\"\n", i)
		}
		return source, files
	}
	largest := pngOf(1, 1, dsl.MaxPictureBytes)
	for words, build := range map[string]func(over int) (string, map[string][]byte){
		"limit of 4 MiB":    func(over int) (string, map[string][]byte) { return pictures(pngOf(1, 1, 4<<20+over)) },
		"40 million pixels": func(over int) (string, map[string][]byte) { return pictures(pngOf(8000, uint32(5000+over), 0)) },
		"up to 32 files": func(over int) (string, map[string][]byte) {
			return pictures(slices.Repeat([][]byte{pngOf(1, 1, 0)}, 32+over)...)
		},
		"limit of 16 MiB": func(over int) (string, map[string][]byte) {
			return pictures(largest, largest, largest, pngOf(1, 1, 2<<20), pngOf(1, 1, 2<<20+over))
		},
		"limit of 1 MiB": func(over int) (string, map[string][]byte) {
			return `use "a"`, map[string][]byte{"a.scn": bytes.Repeat([]byte{'#'}, 1<<20-len(`use "a"`)+over)}
		},
	} {
		if p, diagnostics := compileWith(build(0)); p == nil {
			t.Errorf("%s: refused inside the limit: %.300v", words, diagnostics)
		}
		if p, diagnostics := compileWith(build(1)); p != nil || !strings.Contains(diagnostics.Error(), words) {
			t.Errorf("%s: outside the limit, got %.300v", words, diagnostics)
		}
	}
}

// FuzzUse holds that a text means the same whether it is used or pasted in, and that any mistake is placed.
func FuzzUse(f *testing.F) {
	for _, chunk := range mistakes(f) {
		f.Add(chunk)
	}
	f.Fuzz(func(t *testing.T, text string) {
		files := maps.Clone(shelf)
		files["part.scn"] = []byte(text)
		used, diagnostics := compileWith(`use "part"`, files)
		for _, d := range diagnostics {
			if d.Line != 1 {
				t.Fatalf("it is not at the use: %#v", d)
			}
		}
		pasted, _ := compile(text)
		if pasted != nil && len(text) < dsl.MaxBytes/2 && (used == nil || len(used.Rules) != len(pasted.Rules)) {
			t.Fatalf("it is valid alone, but not when it is used: %v", diagnostics)
		}
	})
}
