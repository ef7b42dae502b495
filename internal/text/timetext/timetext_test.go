package timetext

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{
		"90s": 90, "12m": 720, "1h30m": 5400, "12:30": 750, "1:12:30": 4350, "75:00": 4500, "0": 0,
		" 10 MIN ": 600, "1 h 5 minutes": 3900, "1.5m": 90, "0:00.25": 0.25,
	} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("Parse(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"12": "write 12m", "12.30": "write 12m30s", "1,5m": "decimal comma", "": "not a time", "-3m": "not a time",
		"5 days": "not a time", "1:75": "not a time",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q): got %v, want %q", text, err, want)
		}
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := float64(rapid.IntRange(0, 200_000).Draw(t, "seconds"))
		for text, want := range map[string]float64{Format(whole + 0.75): whole, Span(whole + 0.25): whole + 0.25} {
			if got, err := Parse(text); got != want {
				t.Fatalf("%s reads back as %v, %v; want %v", text, got, err, want)
			}
		}
	})
}
