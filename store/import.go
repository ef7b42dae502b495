package store

import (
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"os"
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
	// Attachments counts the new ones.
	Attachments int `json:"attachments"`
	// Remarks has a sentence for each thing that was brought up to date, or kept under a second name.
	Remarks []string `json:"remarks"`
}

// NothingImported returns an Imported whose lists are empty rather than nil, as JSON should show them.
func NothingImported() Imported {
	return Imported{Added: []string{}, Present: []string{}, Unfinished: []string{}, Remarks: []string{}}
}

// Add counts in what a further import did.
func (done *Imported) Add(more Imported) {
	done.Added = append(done.Added, more.Added...)
	done.Present = append(done.Present, more.Present...)
	done.Unfinished = append(done.Unfinished, more.Unfinished...)
	done.Remarks = append(done.Remarks, more.Remarks...)
	done.Notes += more.Notes
	done.Documents += more.Documents
	done.Attachments += more.Attachments
}

func (done *Imported) remark(format string, args ...any) {
	done.Remarks = append(done.Remarks, fmt.Sprintf(format, args...))
}

// Import merges a .replay file or another archive into this one, and does not change that file.
// A run that is already here only gains the notes that it lacks, so importing twice is harmless.
// Where two different things have one name, both are kept. A .replay file is simulated again, and
// refused if its trace or its score has been edited.
//
// Each run comes in whole or not at all. A damaged run is left out and named in the error, and the
// others still come in.
func (s *Store) Import(path string) (Imported, error) {
	done := NothingImported()
	if sameFile(s.file, path) { // checked first: closing a second handle on the file would drop SQLite's locks
		return done, fmt.Errorf("%s is the archive itself", path)
	}
	kind, err := kindOfFile(path)
	switch {
	case err != nil:
	case kind == archiveFile:
		err = s.importArchive(path, migrations(), &done)
	case kind == replayFile:
		if err = s.importReplay(path, &done); err != nil {
			err = fmt.Errorf("%s: %w", path, causeOf(err))
		}
	default:
		err = fmt.Errorf("%s is neither a .replay file nor a Partus archive", path)
	}
	return done, err
}

type fileKind int

const (
	otherFile fileKind = iota
	archiveFile
	replayFile // or too short to tell, which ReadReplay explains
)

func kindOfFile(path string) (fileKind, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return replayFile, nil // a pipe can be read only once, and never by SQLite
	}
	var start []byte
	f, err := os.Open(path)
	if err == nil {
		defer func() { _ = f.Close() }() // it was only read
		start, err = io.ReadAll(io.LimitReader(f, int64(len(databaseMagic))))
	}
	switch {
	case err != nil:
		return otherFile, fmt.Errorf("cannot read %s: %w", path, causeOf(err))
	case string(start) == databaseMagic:
		return archiveFile, nil
	case len(start) < len(databaseMagic) || strings.HasPrefix(string(start), replayfile.Signature):
		return replayFile, nil
	}
	return otherFile, nil
}

// importer is one import under way.
type importer struct {
	*Store
	done *Imported
	// Whose are the other side's runs and documents here? Each that has come in has an entry.
	ids    map[string]string
	owners map[Owner]Owner
}

func (s *Store) newImporter(done *Imported) *importer {
	return &importer{s, done, map[string]string{}, map[Owner]Owner{Shared: Shared}}
}

// step makes one change, and counts what it did only if it was stored.
func (m *importer) step(change func(*sql.Tx, *Imported) error) error {
	var did Imported
	err := m.write(func(tx *sql.Tx) error { return change(tx, &did) })
	if err == nil {
		m.done.Add(did)
	}
	return err
}

func (s *Store) importReplay(path string, done *Imported) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // it was only read
	r, err := ReadReplay(f)
	if err == nil {
		err = verify(r)
	}
	if err != nil {
		return err
	}
	return s.newImporter(done).run(r)
}

func (s *Store) importArchive(path string, steps []string, done *Imported) error {
	other, err := upToDate(path, steps) // the other laptop may still run an older release
	if err != nil {
		return err
	}
	defer func() { _ = other.Close() }() // it was only read
	var failures []error
	if err := other.Check(); errors.Is(err, ErrDamaged) {
		failures = append(failures, fmt.Errorf("%s is %w, so only what could still be read came in", path, ErrDamaged))
	} else if err != nil {
		return err
	}
	runs, _, err := other.List(Query{})
	if err != nil {
		return err
	}
	m := s.newImporter(done)
	for _, summary := range slices.Backward(runs) {
		if summary.Digest == "" {
			done.Unfinished = append(done.Unfinished, summary.ID)
			continue
		}
		r, err := other.Load(summary.ID)
		if errors.Is(err, ErrDamaged) {
			err = fmt.Errorf("run %s cannot be read", summary.ID)
		} else if err == nil {
			if err = m.run(r); err != nil && !is[rejection](err) {
				return errors.Join(append(failures, err)...)
			}
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", path, err))
		}
	}
	return errors.Join(append(failures, m.documentsOf(other), m.attachmentsOf(other))...)
}

// rejection says that one run cannot come in, as opposed to a failure that would stop the next too.
type rejection struct{ error }

func (m *importer) run(r *Run) error {
	if err := r.fillIn(); err != nil {
		return rejection{err}
	}
	if err := r.Intact(); err != nil { // or it would later pass for a sound copy
		return rejection{fmt.Errorf("run %s is damaged: %w; 'partus replay' says where", r.ID, err)}
	}
	pieces, err := pack(r.Recording)
	if err != nil {
		return rejection{err}
	}
	if parent, here := m.ids[r.Parent]; here {
		r.Parent = parent
	}
	given, served := r.ID, m.served()
	err = m.step(func(tx *sql.Tx, did *Imported) error {
		present, err := findPlace(tx, r, served, did)
		if err != nil {
			return err
		}
		if !present {
			did.Added = []string{r.ID}
			return insertRun(tx, r, pieces)
		}
		did.Present = []string{r.ID}
		did.Notes, err = insertNotes(tx, r.ID, r.Notes)
		return err
	})
	if err == nil {
		m.ids[given], m.owners[OfRun(given)] = r.ID, OfRun(r.ID)
	}
	return err
}

// findPlace settles the id of a run that is coming in, and reports whether it is here already.
// Two runs have one id when a backup caught a run in the middle, and was later restored.
func findPlace(tx *sql.Tx, r *Run, served bool, did *Imported) (present bool, err error) {
	here, err := progressOf(tx, r.ID)
	if errors.Is(err, ErrNotFound) {
		return false, nil
	} else if err != nil || here.digest == r.Digest && here.checksum == r.Checksum {
		return true, err
	}
	given := r.ID
	r.ID = idFrom(given + r.Digest + r.Checksum) // the same each time, so a second import finds it
	if _, err := progressOf(tx, r.ID); !errors.Is(err, ErrNotFound) {
		return true, err
	}
	if here.digest == "" && !served { // nobody is playing it, so it can yield
		yielded := idFrom(rand.Text())
		r.ID = given
		did.remark("Run %s was here already, but cut short at %v. Both are kept: the short one is now %s.",
			given, here.ticks, yielded)
		return false, renameRun(tx, given, yielded)
	}
	did.remark("Run %s was here already, but differs: it reaches %v here, and %v in the import. "+
		"Both are kept: the imported one is %s.", given, here.ticks, r.Ticks, r.ID)
	return false, nil
}

func renameRun(tx *sql.Tx, from, to string) error {
	children, err := selectAll(tx, only[string], `SELECT name FROM sqlite_schema, pragma_foreign_key_list(name) AS key
		WHERE type = 'table' AND key."table" = 'runs'`)
	if err != nil {
		return err
	}
	if _, err := tx.Exec("PRAGMA defer_foreign_keys = ON"); err != nil { // until the transaction ends
		return err
	}
	if _, err := tx.Exec("UPDATE runs SET id = ? WHERE id = ?", to, from); err != nil {
		return err
	}
	for _, child := range children {
		if _, err := tx.Exec(fmt.Sprintf("UPDATE %q SET run = ? WHERE run = ?", child), to, from); err != nil {
			return err
		}
	}
	_, err = tx.Exec("UPDATE attachments SET owner = ? WHERE owner = ?", OfRun(to), OfRun(from))
	return err
}
