package story

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// FuzzCards holds that any text whose syntax is right comes back from its cards unchanged, and that
// once the cards are changed it says just what they say.
func FuzzCards(f *testing.F) {
	f.Add(awkward, uint64(1))
	f.Add(commented, uint64(2))
	f.Add("hide oxygen, epidural\nobjective \"Harm\" { avoid others but opioid; avoid opioid where total(opioid) > 100 }", uint64(3))
	f.Fuzz(func(t *testing.T, source string, seed uint64) {
		s, err := Read(source)
		if err != nil {
			return
		}
		if back := write(t, source, s); back != source {
			t.Fatalf("it comes back as\n%s", back)
		}
		change(rand.New(rand.NewPCG(seed, 0)), s)
		if text := write(t, source, s); !slices.Equal(words(t, text), words(t, write(t, "", s))) {
			t.Fatalf("it says something else:\n%s", text)
		}
	})
}

// FuzzEdits holds that whatever a page sends is refused or written, and never loses a comment.
func FuzzEdits(f *testing.F) {
	for _, source := range []string{commented, awkward, `objective "Harm" { avoid others; avoid deliver where ctg.figo == "normal" }`} {
		sent, _ := json.Marshal(read(f, source)) // read has tried that
		f.Add(sent)
	}
	f.Fuzz(func(t *testing.T, sent []byte) {
		var s Story
		if json.Unmarshal(sent, &s) != nil {
			return
		}
		text, err := Write(commented, &s)
		if err != nil {
			return
		}
		for _, comment := range commentPattern.FindAllString(commented, -1) {
			if !strings.Contains(text, comment) {
				t.Fatalf("it has lost %q:\n%s", comment, text)
			}
		}
	})
}
