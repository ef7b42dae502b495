// Package store keeps runs in one SQLite file, the archive.
//
// Whatever a method has written is on the disk when it returns. Any number of goroutines and
// processes may use one archive at once. The package compiles without cgo, but can then only read
// and write .replay files.
package store

import (
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Store is an open archive.
type Store struct {
	path string
	// Writers queue for one connection, which is fairer than SQLite's polling for its lock.
	// Readers never wait for them.
	writer, reader *sql.DB
}

// patience is how long to wait for another process to finish writing.
const patience = 30 * time.Second

// Open opens the archive at path. It makes the file and its folder if need be, and brings an older
// archive up to date. A newer archive, or a file that is none, is refused untouched.
func Open(path string) (*Store, error) { return open(path, migrations()) }

func open(path string, steps []string) (*Store, error) {
	if Driver == "" {
		return nil, errors.New("this build has no SQLite, and so can only read and write .replay files")
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a file; name one, such as partus.db", path)
	} else if err == nil && info.Size() == 1 { // which SQLite would take for an empty database
		return nil, (&Store{path: path}).foreign()
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder of the archive %s: %w", path, causeOf(err))
	}
	// Merely opening a database to write can change it, so look first. Any other failure here may
	// come from a writer at work, and is left for migrate, which takes the locks.
	peek := openUntouched(path)
	_, err := peek.version(peek.reader, len(steps))
	_ = peek.Close() // it wrote nothing
	if _, refused := errors.AsType[refusal](err); refused {
		return nil, err
	}

	s := &Store{
		path:   path,
		writer: connect(path, "_txlock=immediate&_foreign_keys=on&_synchronous=full&"+wipeDeleted),
		reader: connect(path, "_query_only=on"),
	}
	s.writer.SetMaxOpenConns(1)
	if err := s.migrate(steps); err != nil {
		_ = s.Close() // the first failure is the one to report
		return nil, s.explain(err)
	}
	return s, nil
}

// openUntouched opens a database for reading in a way that leaves no file beside it, and that
// works in a read-only folder.
func openUntouched(path string) *Store {
	options := "mode=ro&immutable=1"
	if target, err := filepath.EvalSymlinks(path); err == nil {
		if _, err := os.Stat(target + "-wal"); err == nil {
			options = "mode=ro" // its newest pages are in that log
		}
	}
	db := connect(path, options)
	return &Store{path: path, writer: db, reader: db}
}

func connect(path, options string) *sql.DB {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	address := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: fmt.Sprintf("%s&_busy_timeout=%d", options, patience.Milliseconds()),
	}
	db, _ := sql.Open(driverName, address.String()) // fails only for an unknown driver; it connects on first use
	return db
}

// Close closes the archive.
func (s *Store) Close() error { return s.explain(errors.Join(s.reader.Close(), s.writer.Close())) }

// write makes a change whole or not at all.
func (s *Store) write(change func(*sql.Tx) error) error { return s.transact(s.writer, change) }

// read sees the archive as it stood at one moment.
func (s *Store) read(look func(*sql.Tx) error) error { return s.transact(s.reader, look) }

func (s *Store) transact(db *sql.DB, body func(*sql.Tx) error) error {
	tx, err := db.Begin()
	if err != nil {
		return s.explain(err)
	}
	defer func() { _ = tx.Rollback() }() // does nothing after Commit
	if err := body(tx); err != nil {
		return s.explain(err)
	}
	return s.explain(tx.Commit())
}

// selectAll returns a T for each row. The function fields says where in it each column goes.
func selectAll[T any](tx *sql.Tx, fields func(*T) []any, query string, args ...any) ([]T, error) {
	rows, err := tx.Query(query, args...)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }() // rows.Err has the same error
	var all []T
	for rows.Next() {
		if len(all) == cap(all) {
			all = slices.Grow(all, len(all)) // append alone grows a long list by only a quarter
		}
		all = append(all, *new(T))
		if err := rows.Scan(fields(&all[len(all)-1])...); err != nil {
			return nil, err
		}
	}
	return all, rows.Err()
}

// only is the fields function of a query with one column.
func only[T any](value *T) []any { return []any{value} }
