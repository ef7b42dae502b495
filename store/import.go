package store

import (
	"bufio"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/codec/replayfile"
)

// Imported is what an import did.
type Imported struct {
	// Added and Present are the ids of the runs that were new, and of those that were here already.
	Added   []string `json:"added"`
	Present []string `json:"present"`
	// Unfinished are the ids of runs that were left out because they had not finished.
	Unfinished []string `json:"unfinished"`
	// Notes counts the notes that runs already here gained, and Documents the new versions.
	Notes     int `json:"notes"`
	Documents int `json:"documents"`
}

// Import merges a .replay file or another archive into this one, and does not change that file.
// A run that is already here only gains the notes that it lacks, so importing twice is harmless.
//
// Each run comes in whole or not at all. A damaged run is left out and named in the error, and the
// others still come in.
func (s *Store) Import(path string) (Imported, error) {
	done := Imported{Added: []string{}, Present: []string{}, Unfinished: []string{}}
	if s.isAt(path) { // checked first: closing a second handle on the file would drop SQLite's locks
		return done, fmt.Errorf("%s is the archive itself", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return done, fmt.Errorf("cannot read %s: %w", path, causeOf(err))
	}
	defer func() { _ = f.Close() }() // it was only read
	in := bufio.NewReader(f)
	start, _ := in.Peek(16) // a failure shows again when the rest is read
	switch {
	case string(start) == "SQLite format 3\x00":
		err = s.importArchive(path, migrations(), &done)
	case len(start) == 16 && !strings.HasPrefix(string(start), replayfile.Signature):
		err = fmt.Errorf("%s is neither a .replay file nor a Partus archive", path)
	default:
		var r *Run
		if r, err = ReadReplay(in); err == nil {
			err = s.merge(r, &done)
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", path, causeOf(err))
		}
	}
	return done, err
}

func (s *Store) isAt(path string) bool {
	here, err1 := os.Stat(s.path)
	there, err2 := os.Stat(path)
	return err1 == nil && err2 == nil && os.SameFile(here, there)
}

// rejection says that one run cannot come in, as opposed to a failure that would stop the next too.
type rejection struct{ error }

func (s *Store) merge(r *Run, done *Imported) error {
	if err := r.fillIn(); err != nil {
		return rejection{err}
	}
	if err := r.Intact(); err != nil { // or it would later keep out a sound copy
		return rejection{fmt.Errorf("run %s is damaged: %w; 'partus replay' says where", r.ID, err)}
	}
	pieces, err := pack(r.Recording)
	if err != nil {
		return rejection{err}
	}
	list, notes := &done.Present, 0
	err = s.write(func(tx *sql.Tx) error {
		here, err := progressOf(tx, r.ID)
		switch {
		case errors.Is(err, ErrNotFound):
			list = &done.Added
			return insertRun(tx, r, pieces)
		case err != nil:
			return err
		case here.digest == "":
			return rejection{fmt.Errorf("run %s is unfinished in this archive; delete it here to import the finished one", r.ID)}
		case here.digest != r.Digest || here.checksum != r.Checksum:
			return rejection{fmt.Errorf("run %s differs from the run with that id in this archive, which was kept", r.ID)}
		}
		notes, err = insertNotes(tx, r.ID, r.Notes)
		return err
	})
	if err == nil {
		*list = append(*list, r.ID)
		done.Notes += notes
	}
	return err
}

func (s *Store) importArchive(path string, steps []string, done *Imported) error {
	other := openUntouched(path)
	defer func() { _ = other.Close() }() // it was only read
	version, err := other.version(other.reader, len(steps))
	if err != nil {
		return err
	} else if version == 0 {
		return other.foreign()
	}
	var verdict string
	if err := other.reader.QueryRow("PRAGMA quick_check(1)").Scan(&verdict); err != nil {
		return other.explain(err)
	} else if verdict != "ok" {
		return other.damaged()
	}
	if version == len(steps) {
		return s.mergeAll(other, path, done)
	}

	// The other laptop may still run the older release, so it is a copy that is brought up to date.
	folder, err := os.MkdirTemp("", "partus-import-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // at worst, litter among temporary files
	copyPath := filepath.Join(folder, "copy.db")
	if err := copyDatabase(other.reader, copyPath); err != nil {
		return err
	}
	current, err := open(copyPath, steps)
	if err != nil {
		return err
	}
	return errors.Join(s.mergeAll(current, path, done), current.Close())
}

func (s *Store) mergeAll(other *Store, path string, done *Imported) error {
	runs, _, err := other.List(Query{})
	if err != nil {
		return err
	}
	var rejected []error
	for _, summary := range slices.Backward(runs) {
		if summary.Digest == "" {
			done.Unfinished = append(done.Unfinished, summary.ID)
			continue
		}
		r, err := other.Load(summary.ID)
		if err == nil {
			err = s.merge(r, done)
			if _, alone := errors.AsType[rejection](err); err != nil && !alone {
				return errors.Join(append(rejected, err)...)
			}
		}
		if err != nil {
			rejected = append(rejected, fmt.Errorf("%s: %w", path, err))
		}
	}
	return errors.Join(append(rejected, s.mergeDocuments(other, done))...)
}

func (s *Store) mergeDocuments(other *Store, done *Imported) error {
	documents, err := other.documents("SELECT " + documentRow.columns + " FROM documents")
	if err != nil {
		return err
	}
	added := 0
	err = s.write(func(tx *sql.Tx) error {
		for i := range documents {
			n, err := changed(tx.Exec(documentRow.insert()+" ON CONFLICT DO NOTHING", documentRow.fields(&documents[i])...))
			if err != nil {
				return err
			}
			added += n
		}
		return nil
	})
	if err == nil {
		done.Documents += added
	}
	return err
}
