package course

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/beside"
	"github.com/partus-sim/partus/internal/author/saved"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/scenarios"
	"github.com/partus-sim/partus/store"
)

// Shelf is where a course's scenarios are looked for: in a folder, then among the cases saved in an
// archive, then in the library. An uploaded course gets no folder, and so can read no file.
type Shelf struct {
	Folder  string
	Archive *store.Store

	builtIn bool // a built-in course takes its cases from the library alone
}

func (s Shelf) scenario(name string, library *library) (*engine.Scenario, error) {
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
				return s.loader(path, stem(path), library).Load(path, source)
			}
		}
	}
	bare := strings.TrimSuffix(name, ".scn")
	if s.Archive != nil && !s.builtIn {
		if versions, err := s.Archive.Versions(store.CaseDocument, bare); err == nil {
			return s.loader("", bare, library).Load(bare+".scn", []byte(versions[0].Text))
		} else if !errors.Is(err, store.ErrNotFound) {
			return nil, err
		}
	}
	builtIn := strings.ReplaceAll(ledger.Key(bare), " ", "-")
	if source, ok := library.source(builtIn); ok {
		return engine.Loader{Find: library.behind(nil)}.Load(builtIn+".scn", source)
	}
	return nil, fmt.Errorf("there is no case %q beside the course file, in the archive or in the library%s", name, spelling.Hint(builtIn, scenarios.Names()))
}

// loader finds what a case uses beside its file, if it has one, then in the archive, then in the library.
func (s Shelf) loader(path, name string, library *library) engine.Loader {
	var own engine.Finder
	if s.Archive != nil {
		own = saved.Finder(s.Archive, name)
	}
	if path != "" {
		own = beside.Finder(path, own)
	}
	return engine.Loader{Find: library.behind(own)}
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
