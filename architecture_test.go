package partus_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/model/registry"
)

const module = "github.com/partus-sim/partus/"

// layers is the table of docs/architecture.md, from the top. A name covers the packages within it.
var layers = []string{
	"replays", "evidence", "cmd", "web", "teach", "report", "author", "docs", "store", "scenarios", "codec",
	"engine", "dsl", "program", "signal", "model", "draw", "text", "numeric",
}

func layerOf(dir string) int {
	name, _, _ := strings.Cut(strings.TrimPrefix(dir, "internal/"), "/")
	return slices.Index(layers, name)
}

// importsByFolder leaves out what only tests import.
func importsByFolder(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if slices.Contains([]string{".git", "node_modules", "testdata"}, entry.Name()) {
			return filepath.SkipDir
		}
		if p, _ := build.ImportDir(path, 0); len(p.GoFiles) > 0 {
			imports[filepath.ToSlash(path)] = p.Imports
		}
		return nil
	})
	if err != nil || len(imports["engine"]) == 0 {
		t.Fatal("cannot read the tree:", err)
	}
	return imports
}

func TestImportsPointOneWay(t *testing.T) {
	for dir, imports := range importsByFolder(t) {
		if layerOf(dir) < 0 {
			t.Errorf("%s is in no layer", dir)
		}
		for _, path := range imports {
			if ours, is := strings.CutPrefix(path, module); is && layerOf(ours) < layerOf(dir) {
				t.Errorf("%s imports %s, which is above it", dir, ours)
			}
		}
	}
}

var knowModelsByName = []string{"internal/model/registry", "internal/author/likeness", "internal/evidence/validation"}

func TestTheCoreKeepsToItself(t *testing.T) {
	outside := []string{"C", "os", "net", "time", "sync", "database/sql"}
	for dir, imports := range importsByFolder(t) {
		var forbidden []string
		switch {
		case dir == "engine":
			forbidden = outside
		case dir == "dsl":
			forbidden = slices.Concat(outside, []string{module + "internal/model/registry"})
		case strings.HasPrefix(dir, "internal/model/"):
			forbidden = slices.Concat(outside, []string{module + "dsl", module + "internal/program", module + "internal/signal/ctg"})
		}
		for _, path := range imports {
			if slices.Contains(forbidden, path) {
				t.Errorf("%s imports %s", dir, path)
			}
			name, inModel := strings.CutPrefix(path, module+"internal/model/")
			if inModel && (registry.Find(name, 0) != nil || path == module+"internal/model/frozen/labour1") && !slices.Contains(knowModelsByName, dir) {
				t.Errorf("%s imports %s; it should know a model only by its catalogue", dir, path)
			}
		}
	}
}
