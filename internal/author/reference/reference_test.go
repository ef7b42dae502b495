package reference

import (
	"flag"
	"os"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model/registry"
)

var update = flag.Bool("update", false, "write docs/names.md")

func TestThePageOfNamesIsUpToDate(t *testing.T) {
	const path = "../../../docs/names.md"
	want := Markdown(registry.Newest())
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Error("docs/names.md is out of date: run go test ./internal/author/reference -update")
	}
}

func TestEveryNameIsExplainedAndDeclaredOnce(t *testing.T) {
	for _, m := range registry.Newest() {
		seen := map[string]bool{}
		for _, section := range append(Of(&m.Catalogue), Readings(), Functions()) {
			for _, e := range section.Entries {
				if e.Help == "" || seen[e.Name] {
					t.Errorf("%s: %s has no help, or is declared twice", m.Name, e.Name)
				}
				seen[e.Name] = true
			}
		}
	}
}

func TestEveryFunctionsExampleIsValid(t *testing.T) {
	for _, e := range Functions().Entries {
		if s, err := engine.Load("example.scn", []byte(`at 1s { note "{`+e.Values+`}" }`)); err != nil || len(s.Warnings) > 0 {
			t.Errorf("%s: %v", e.Values, err)
		}
	}
}
