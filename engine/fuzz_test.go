package engine

import (
	"encoding/json"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/model"
)

// caseTexts returns each scenario of testdata/cases, with each of its last lines.
func caseTexts(t testing.TB) (texts []string) {
	paths, _ := filepath.Glob("testdata/cases/*.txt")
	for _, path := range paths {
		source := ""
		for _, line := range append(linesOf(t, path)[1:], "----") {
			switch sign, rest, _ := strings.Cut(line, " "); sign {
			case "----":
				texts, source = append(texts, source), ""
			case "+":
				texts = append(texts, source+rest)
			case ">", "=":
			default:
				source += line + "\n"
			}
		}
	}
	return slices.DeleteFunc(texts, func(text string) bool { return strings.Contains(text, "every 0.25s") })
}

// playAnything holds that whatever is valid runs, takes any of its actions and their corrections, gives
// a verdict for each objective, can be stored and replays. It reports whether the text was valid.
func playAnything(t *testing.T, source string) bool {
	s, err := Loader{Find: FindIn(toyFiles)}.load("toy.scn", []byte(source), []*model.Model{toy}, Language)
	if err != nil {
		return false
	}
	var inputs []Input
	for i, a := range s.Actions() {
		at := Tick(i) * Second
		if in := (Input{Tick: at, Name: a.Name, Word: append(a.Choices, "")[0]}); a.Name != "birth" {
			inputs = append(inputs, in, correction(2*at, a.Name, Correction{Tick: at, Struck: i%3 == 2, At: new(at / 2)}))
		}
	}
	r, err := s.Simulate(Options{Duration: 25 * Second, Inputs: inputs, Seed: new(uint64(1))})
	if err != nil {
		return true // a starting value has no finite value
	}
	if _, err := json.Marshal(r); err != nil || slices.ContainsFunc(r.Objectives, func(o Objective) bool { return o.Detail == "" }) {
		t.Errorf("%s\ngives %v, %+v", source, err, r.Objectives)
	}
	mustReplay(t, r)
	return true
}

func FuzzRun(f *testing.F) {
	for _, text := range caseTexts(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, source string) { playAnything(t, source) })
}

// A fuzzer's bytes seldom leave a text valid, so this changes whole words.
func TestCasesWithAWordChangedStillRunOrAreRefused(t *testing.T) {
	texts, word := caseTexts(t), regexp.MustCompile(`"[^"\n]*"|[\w.]+|[<>=!]+`)
	words := word.FindAllString(strings.Join(texts, "\n"), -1)
	random, valid := rand.New(rand.NewPCG(1, 2)), 0
	const tries = 2000
	for range tries {
		text := texts[random.IntN(len(texts))]
		if places := word.FindAllStringIndex(text, -1); places != nil {
			at := places[random.IntN(len(places))]
			text = text[:at[0]] + words[random.IntN(len(words))] + text[at[1]:]
		}
		if playAnything(t, text) {
			valid++
		}
	}
	if valid < tries/20 {
		t.Errorf("only %d of %d were valid, which tries too little", valid, tries)
	}
}
