package textfile

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func TestDecodeGivesTheCleanText(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":            "sé\nb",
		"mark and CRLF":    "\xef\xbb\xbfsé\r\nb",
		"old Mac":          "sé\rb",
		"Windows-1252":     "s\xe9\r\nb",
		"UTF-16LE":         "\xff\xfes\x00\xe9\x00\n\x00b\x00",
		"UTF-16BE":         "\xfe\xff\x00s\x00\xe9\x00\n\x00b",
		"UTF-16LE no mark": "s\x00\xe9\x00\n\x00b\x00",
	} {
		if got, err := Decode([]byte(data)); got != "sé\nb" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeNamesWhatIsNotText(t *testing.T) {
	for data, want := range map[string]string{"PK\x03\x04...": "Word", `{\rtf1`: "rich text", "\x7fELF\x00\x00\x00\x01": "not a text"} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestALargeFileKeepsItsLinesAndIsNotCopiedOverAndOver(t *testing.T) {
	const lines = 1 << 19
	data := bytes.Repeat([]byte("140,5\r\n"), lines) // its seven bytes fall every way across a boundary
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	text, err := Decode(data)
	runtime.ReadMemStats(&after)
	if err != nil || text != strings.Repeat("140,5\n", lines) {
		t.Errorf("got %d lines, %v; want %d", strings.Count(text, "\n"), err, lines)
	}
	if used := after.TotalAlloc - before.TotalAlloc; used > uint64(len(data))*5/2 {
		t.Errorf("%d bytes were allocated for %d", used, len(data))
	}
}

func TestAGuessAtTheLettersIsNeverSilent(t *testing.T) {
	for data, want := range map[string]string{
		"by\r\nAna\r\n2m,\xce\xeb\xff\r\n": `line 3 has "Îëÿ"`, // a name in Windows-1251
		"by\nDvo\xf8\xe1k":                 `line 2 has "Dvoøák"`,
		"by\nОля":                          "[]",
		"\xff\xfeb\x00\xe9\x00":            "[]",
	} {
		if got := fmt.Sprint(Doubts([]byte(data))); !strings.Contains(got, want) {
			t.Errorf("%q: %s", data, got)
		}
	}
}
