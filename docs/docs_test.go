// Package docs_test keeps the manual true: its examples run, and its links lead somewhere.
package docs_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/casetest"
	"github.com/partus-sim/partus/internal/author/starter"
)

func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob("*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "../README.md") {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(data)
	}
	return texts
}

func TestEveryExampleScenarioIsTidyRunsAndPassesItsTests(t *testing.T) {
	examples := [][2]string{{"the starter", starter.Blank("my-case")}}
	for path, text := range pages(t) {
		for _, block := range regexp.MustCompile("(?s)```scn(\\+?)\n(.*?)```").FindAllStringSubmatch(text, -1) {
			if block[1] == "+" { // it adds to the one before
				block[2] = examples[len(examples)-1][1] + "\n" + block[2]
			}
			examples = append(examples, [2]string{path, block[2]})
		}
	}
	if len(examples) < 4 {
		t.Fatalf("found only %d examples", len(examples))
	}
	for _, example := range examples {
		path, source := example[0], example[1]
		s, err := engine.Load(path, []byte(source))
		if err != nil {
			t.Error(err)
			continue
		}
		if tidy, _ := dsl.Format(path, []byte(source)); string(tidy) != source || len(s.Warnings) > 0 {
			t.Errorf("%s: untidy, or has warnings: %v\n%s", path, s.Warnings, tidy)
		}
		if r, err := s.Simulate(engine.Options{Seed: new(uint64(1))}); err != nil || r.Failure() != nil {
			t.Errorf("%s does not run: %v\n%s", path, err, source)
		}
		for _, test := range s.Tests() {
			if result, err := casetest.Run(t.Context(), test, func() {}); err != nil || result.Failed > 0 {
				t.Errorf("%s: %+v, %v", path, result, err)
			}
		}
	}
}

func TestEveryLinkLeadsToAFileAndTheReadmeListsEveryPage(t *testing.T) {
	texts := pages(t)
	for path, text := range texts {
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`).FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
		if !strings.Contains(texts["../README.md"], "docs/"+path) && path != "../README.md" {
			t.Errorf("the README does not list %s", path)
		}
	}
}
