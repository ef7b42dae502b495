// Package store keeps runs in one SQLite file, the archive.
//
// Whatever a method has written is on the disk, and in that one file, when it returns. Any number
// of goroutines and processes may use one archive at once. A build for WebAssembly has no SQLite,
// and can only read and write .replay files.
package store

import (
	"database/sql"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Store is an open archive.
type Store struct {
	// path is as the user gave it. Whatever lies beside the archive lies beside file, its real path.
	path, file string

	writer, reader *sql.DB
	// turn queues this process's transactions, which is fairer than SQLite's polling for its lock.
	turn sync.RWMutex

	// frozen, unless nil, says why this is only a copy of the archive, for reading.
	frozen   error
	claimed  bool
	modified atomic.Bool
	// These two are pointers because the first release's Store could be compared.
	warnings *[]string
	closed   *func()
}

// patience is how long to wait for another process to finish.
const patience = 30 * time.Second

// Close closes the archive.
func (s *Store) Close() error {
	err := errors.Join(s.reader.Close(), s.writer.Close())
	if s.closed != nil {
		(*s.closed)()
	}
	return s.explain(err)
}

// Warnings returns, in sentences, what the user should know about the archive and its place.
func (s *Store) Warnings() []string {
	if s.warnings == nil {
		return nil
	}
	return slices.Clone(*s.warnings)
}

// Modified reports whether anything has been written since the archive was opened.
func (s *Store) Modified() bool { return s.modified.Load() }

// Check reads the whole file, and returns [ErrDamaged] if its structure is not sound.
func (s *Store) Check() error {
	return s.read(func(tx *sql.Tx) error {
		var sound bool
		err := tx.QueryRow(`SELECT (SELECT * FROM pragma_integrity_check LIMIT 1) = 'ok'
			AND NOT EXISTS (SELECT * FROM pragma_foreign_key_check)`).Scan(&sound)
		if err == nil && !sound {
			return s.damaged()
		}
		return err
	})
}

// write makes a change whole or not at all.
func (s *Store) write(change func(*sql.Tx) error) error {
	if s.frozen != nil {
		return s.frozen
	}
	s.turn.Lock()
	defer s.turn.Unlock()
	err := s.transact(s.writer, change)
	if err == nil {
		s.modified.Store(true)
	}
	return err
}

// read sees the archive as it stands. Writers wait meanwhile, so look should be brief.
func (s *Store) read(look func(*sql.Tx) error) error {
	s.turn.RLock()
	defer s.turn.RUnlock()
	return s.transact(s.reader, look)
}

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
