// Package course runs a curriculum or a study: the same cases, under the same conditions, for
// several teams in a counterbalanced order. docs/courses.md describes the course file.
//
// A course holds no state. Its lock and its runs are in the archive, so that laptops merge by import.
package course

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/store"
)

// Course is a course file that has been read and checked.
type Course struct {
	// Name is the file's name without folder or ending. The archive knows the course by it.
	Name  string  `json:"name"`
	Title string  `json:"title"`
	Cases []*Case `json:"cases"`
	// Teams lists who takes part. If it is empty, any team may.
	Teams     []string `json:"teams"`
	OrderSeed uint64   `json:"order_seed"`

	library *library
	reread  func(*library) (*Course, error)
}

// Case is a scenario with all that is fixed for every team.
type Case struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Block groups the cases whose order is counterbalanced. Blocks are played in the file's order.
	Block      string     `json:"block,omitempty"`
	Notes      string     `json:"notes,omitempty"`
	Conditions Conditions `json:"conditions"`

	Scenario *engine.Scenario `json:"-"`
	// Setup is that of every team's run.
	Setup   engine.Setup `json:"-"`
	options engine.Options
}

// Case returns the case with a name, in any letter case, or nil.
func (c *Course) Case(name string) *Case {
	if i := slices.IndexFunc(c.Cases, func(k *Case) bool { return sameName(k.Name, name) }); i >= 0 {
		return c.Cases[i]
	}
	return nil
}

func sameName(a, b string) bool { return ledger.Key(a) == ledger.Key(b) }

//go:embed curricula/*.csv
var curricula embed.FS

// Example is the built-in course that a new one starts from.
const Example = "fetal-monitoring"

// BuiltInNames returns the names of the courses that come with Partus.
func BuiltInNames() (names []string) {
	paths, _ := fs.Glob(curricula, "curricula/*.csv") // the pattern is sound
	for _, path := range paths {
		names = append(names, stem(path))
	}
	return names
}

// Names returns the courses that Named can read.
func Names(archive *store.Store) ([]string, error) {
	saved, err := archive.Documents(store.CourseDocument)
	names := BuiltInNames()
	for _, document := range saved {
		names = append(names, document.Name)
	}
	slices.Sort(names)
	return slices.Compact(names), err
}

// Source returns the file of a built-in course.
func Source(name string) ([]byte, error) {
	data, err := curricula.ReadFile("curricula/" + name + ".csv")
	if err != nil {
		return nil, fmt.Errorf("there is no course called %q%s", name, spelling.Among(name, BuiltInNames()))
	}
	return data, nil
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// ReadFile reads a course file, whose scenarios may lie beside it.
func ReadFile(path string, archive *store.Store) (*Course, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the course: %w", err)
	}
	return Read(path, data, Shelf{Folder: filepath.Dir(path), Archive: archive})
}

// Named reads a course that was saved in the archive, or else a built-in one.
func Named(name string, archive *store.Store) (*Course, error) {
	versions, err := archive.Versions(store.CourseDocument, name)
	if err == nil {
		return Read(name+".csv", []byte(versions[0].Text), Shelf{Archive: archive})
	} else if !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	data, err := Source(name)
	if err != nil {
		return nil, err
	}
	return Read(name+".csv", data, Shelf{Archive: archive, builtIn: true})
}
