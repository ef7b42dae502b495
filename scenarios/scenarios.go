// Package scenarios is the built-in library of cases. No clinician has reviewed them yet.
package scenarios

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/stock"
)

//go:embed *.scn
var files embed.FS

const ending = ".scn"

// Names returns the name of every built-in case, in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir(".") // an embedded folder is always there
	var names []string
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ending))
	}
	slices.Sort(names)
	return names
}

// american turns the spellings of the United States into those of the files.
var american = strings.NewReplacer("-labor", "-labour", "hemorrhage", "haemorrhage", "anemia", "anaemia", "volemia", "volaemia")

// Source returns the text of a built-in case, and whether there is one of that name.
// It also finds "standard-ward", the text that the labour cases use.
func Source(name string) ([]byte, bool) {
	file := american.Replace(strings.ToLower(name)) + ending
	source, err := files.ReadFile(file)
	if err != nil {
		source, err = stock.Find(file)
	}
	return source, err == nil
}

// Load returns a built-in case, ready to run.
func Load(name string) (*engine.Scenario, error) {
	source, found := Source(name)
	if !found {
		return nil, fmt.Errorf("there is no built-in case %q%s", name, spelling.Hint(name, Names()))
	}
	return engine.Load(name+ending, source)
}
