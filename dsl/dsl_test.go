package dsl_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/program"
)

// toy has problems that no recalibration will rename.
var toy = &model.Catalogue{
	Name: "toy", Revision: 1,
	Parameters: []model.Parameter{{Name: "level", Max: 100}, {Name: "spare", Max: 100}},
	Actions:    []model.Action{{Name: "add", Label: "Add", Max: 10, Synonyms: []string{"Top up"}}},
	Problems: []model.Problem{
		{Name: "flood", Synonyms: []string{"high water"}, Causes: []model.Cause{{Parameter: "level"}}},
		{Name: "drought", Causes: []model.Cause{{Parameter: "spare"}}},
	},
}

func compile(source string) (*program.Program, dsl.Diagnostics) { return compileWith(source, shelf) }

func compileWith(source string, files map[string][]byte) (*program.Program, dsl.Diagnostics) {
	c := dsl.Compiler{Language: program.Language, Find: engine.FindIn(files)}
	for _, m := range registry.All() {
		c.Models = append(c.Models, &m.Catalogue)
	}
	c.Models = append(c.Models, toy)
	return c.Compile("case.scn", []byte(source))
}

func mistakes(t testing.TB) (chunks []string) {
	for _, name := range []string{"mistakes", "warnings"} {
		data, err := os.ReadFile("testdata/" + name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		chunks = append(chunks, strings.Split(string(data), "----\n")[1:]...)
	}
	return chunks
}

func TestEveryMistakeIsReportedOnItsLine(t *testing.T) {
	for _, chunk := range mistakes(t) {
		_, diagnostics := compile(chunk)
		for i, line := range strings.Split(chunk, "\n") {
			var got []string
			for _, d := range diagnostics {
				if d.Line == i+1 {
					got = append(got, map[bool]string{true: "warning: "}[d.Warning]+d.Message)
				}
			}
			want := strings.Split(line, "###")[1:]
			ok := len(got) == len(want)
			for j := 0; ok && j < len(want); j++ {
				ok = regexp.MustCompile(strings.TrimSpace(want[j])).MatchString(got[j])
			}
			if !ok {
				t.Errorf("%s\n\tgot %q", line, got)
			}
		}
	}
}

func TestADiagnosticPointsAtTheCharacter(t *testing.T) {
	_, diagnostics := compile("\ufeffduration 5m\r\nat 1m {\tcue “é”; set uterus.rat = 1 }")
	want := `case.scn:2:22: unknown name "uterus.rat"; did you mean "uterus.rate"?
    at 1m { cue “é”; set uterus.rat = 1 }
                         ^^^^^^^^^^`
	if got := diagnostics.Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTexts(t *testing.T) {
	for written, want := range map[string]string{
		`"She says “help”."`:             "She says “help”.",
		`“She says “help”.”`:             "She says “help”.",
		`"Half and half”`:                "Half and half",
		`„Deutsch“`:                      "Deutsch",
		`«Français»`:                     "Français",
		`"a \"b\" \{c} # d"`:             `a "b" {c} # d`,
		`“Baby’s fine”`:                  "Baby’s fine",
		"“””\n  One\n\n    \"two\"\n”””": "One\n\n  \"two\"",
	} {
		formatted, err := dsl.Format("case.scn", []byte("about "+written))
		if err != nil {
			t.Fatal(err)
		}
		for _, source := range []string{"about " + written, string(formatted)} {
			if p, diagnostics := compile(source); p == nil || p.About != want {
				t.Errorf("%s: want %q, got %v %v", source, want, p, diagnostics)
			}
		}
	}
}

func TestLimitsJustInsideAndJustOutside(t *testing.T) {
	for name, c := range map[string]struct {
		limit  int
		source func(n int) string
	}{
		"1 MiB":      {dsl.MaxBytes, func(n int) string { return "seed 1 #" + strings.Repeat("x", n-8) }},
		"2000 rules": {2000, func(n int) string { return strings.Repeat("when fhr < 100 { pause }\n", n) }},
		"32 deep": {32, func(n int) string {
			return strings.Repeat("after 1s {\n", n) + strings.Repeat("}\n", n)
		}},
		"more than 32 deep": {32, func(n int) string { return "let x = " + strings.Repeat("(", n) + "1" + strings.Repeat(")", n) }},
		"48h":               {48 * 3600, func(n int) string { return fmt.Sprintf("duration %ds", n) }},
	} {
		if p, diagnostics := compile(c.source(c.limit)); p == nil {
			t.Errorf("%s: refused inside the limit: %.300v", name, diagnostics)
		}
		if p, diagnostics := compile(c.source(c.limit + 1)); p != nil || !strings.Contains(diagnostics.Error(), name) {
			t.Errorf("%s: outside the limit, got %.300v", name, diagnostics)
		}
	}
}

func TestFloodsAreRefusedWithFewMessages(t *testing.T) {
	for _, unit := range []string{"(", "{", "}", "at 1m {", "x\n", "$", "-", "if true {} else ", "at 1m { do x }\n", "1 + "} {
		source := "let x = " + strings.Repeat(unit, 100_000/len(unit))
		t.Run(unit, func(t *testing.T) {
			if p, diagnostics := compile(source); p != nil || len(diagnostics) > 201 {
				t.Errorf("%d diagnostics", len(diagnostics))
			} else if last := diagnostics[len(diagnostics)-1]; len(diagnostics) > 100 && (last.Warning || !strings.Contains(last.Message, "more problems")) {
				t.Errorf("it ends with %v", last)
			}
		})
	}
}

func TestFormat(t *testing.T) {
	const untidy = "\n\nSCENARIO   “A Case”\r\nParam x=0.5 in 0 .. 1 # one\nlet  longer=MIN( -x ,2 )   # two\n\n\n\n" +
		"state a{\n\nwhen fhr≤100 &&\nx>0 for 2 Minutes{do oxygen;goto a}\n   # why\n\n}\n" +
		"ACTION pill“Pill”=5 IN 2.5 .. 20“mg”\nhide a ,b,\nc\nshift x BY - 3 over 1 min FOR 2 hours\nlet sum=1+\n2\nlet least=min(1,5)\nlet low=x<1 and\nx>0 or\nx==5"
	const tidy = `scenario "A Case"
param x = 0.5 in 0..1    # one
let longer = min(-x, 2)  # two

state a {
  when fhr <= 100 and
    x > 0 for 2m { do oxygen; goto a }
  # why
}
action pill "Pill" = 5 in 2.5..20 "mg"
hide a, b,
  c
shift x by -3 over 1m for 2h
let sum = 1 +
  2
let least = min(1,5)
let low = x < 1 and
  x > 0 or
  x == 5
`
	if got, err := dsl.Format("case.scn", []byte(untidy)); string(got) != tidy {
		t.Errorf("got %v\n%s", err, got)
	}
}

// FuzzCompile also holds that formatting settles at once, and never changes whether a case is valid.
func FuzzCompile(f *testing.F) {
	for _, chunk := range mistakes(f) {
		for line := range strings.Lines(chunk) {
			source, _, _ := strings.Cut(line, "###")
			f.Add(source)
		}
	}
	for seed := range uint64(5) {
		source, _ := enginetest.RandomCase(seed)
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		p, diagnostics := compile(source)
		if p == nil && len(diagnostics) == 0 {
			t.Fatal("refused without a reason")
		}
		if strings.Contains(diagnostics.Error(), "too involved to work out") {
			t.Fatalf("expr refused what the checker passed: %v", diagnostics)
		}
		formatted, err := dsl.Format("case.scn", []byte(source))
		if err != nil {
			if p != nil {
				t.Fatalf("valid, but cannot be formatted: %v", err)
			}
			return
		}
		if again, err := dsl.Format("case.scn", formatted); string(again) != string(formatted) {
			t.Fatalf("formatted as %q, then as %q (%v)", formatted, again, err)
		}
		if q, after := compile(string(formatted)); p != nil && q == nil {
			t.Fatalf("formatting broke it: %v", after)
		}
	})
}
