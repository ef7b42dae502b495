// Package course runs a curriculum or a study: the same cases, under the same conditions, for
// several teams in a counterbalanced order. docs/courses.md describes the course file.
//
// A course holds no state. Its lock and its runs are in the archive, so that laptops merge by import.
package course

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/scenarios"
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
	options  engine.Options
}

// Case returns the case with a name, in any letter case, or nil.
func (c *Course) Case(name string) *Case {
	if i := slices.IndexFunc(c.Cases, func(k *Case) bool { return sameName(k.Name, name) }); i >= 0 {
		return c.Cases[i]
	}
	return nil
}

// tidy gives a name one spelling, however a keyboard or a file system composed its accents.
func tidy(name string) string { return norm.NFC.String(strings.Join(strings.Fields(name), " ")) }

// folded is the same for names that people would take to be the same.
func folded(name string) string { return strings.ToLower(norm.NFKC.String(tidy(name))) }

func sameName(a, b string) bool { return folded(a) == folded(b) }

// Shelf is where a course's scenarios are looked for: in a folder, then among the cases saved in an
// archive, then in the library. An uploaded course gets no folder, and so can read no file.
type Shelf struct {
	Folder  string
	Archive *store.Store
}

func (s Shelf) scenario(name string) (*engine.Scenario, error) {
	if s.Folder != "" {
		path := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
		if !filepath.IsAbs(path) {
			path = filepath.Join(s.Folder, path)
		}
		for _, path := range []string{path, path + ".scn", path + ".txt", path + ".scn.txt"} {
			if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
				source, err := readFile(path)
				if err != nil {
					return nil, err
				}
				return engine.Load(path, source)
			}
		}
	}
	bare := strings.TrimSuffix(name, ".scn")
	if s.Archive != nil {
		if versions, err := s.Archive.Versions(store.CaseDocument, bare); err == nil {
			return engine.Load(bare+".scn", []byte(versions[0].Text))
		} else if !errors.Is(err, store.ErrNotFound) {
			return nil, err
		}
	}
	builtIn := strings.ReplaceAll(folded(bare), " ", "-")
	if source, ok := scenarios.Source(builtIn); ok {
		return engine.Load(builtIn+".scn", source)
	}
	return nil, fmt.Errorf("there is no case %q beside the course file, in the archive or in the library%s", name, spelling.Hint(builtIn, scenarios.Names()))
}

// maxFileSize is the limit of a scenario, and ample for a course.
const maxFileSize = 1 << 20

func readFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()                    // it was only read
	return io.ReadAll(io.LimitReader(f, maxFileSize+1)) // one byte more lets the reader refuse it
}

//go:embed curricula/*.csv
var curricula embed.FS

// Example is the built-in course that a new one starts from.
const Example = "fetal-monitoring"

func builtInNames() (names []string) {
	paths, _ := fs.Glob(curricula, "curricula/*.csv") // the pattern is sound
	for _, path := range paths {
		names = append(names, stem(path))
	}
	return names
}

// Names returns the courses that Named can read.
func Names(archive *store.Store) ([]string, error) {
	saved, err := archive.Documents(store.CourseDocument)
	names := builtInNames()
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
		return nil, fmt.Errorf("there is no course called %q%s", name, spelling.Among(name, builtInNames()))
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
	return Read(path, data, Shelf{filepath.Dir(path), archive})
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
	return Read(name+".csv", data, Shelf{})
}
