package store

import (
	"crypto/rand"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// SchemaVersion is the version of the archive's tables that this release writes.
const SchemaVersion = 2

// applicationID marks a database as an archive. It spells "PRTS".
const applicationID = 0x50525453

// File N takes an archive from version N-1 to N. A released file never changes.
//
//go:embed migrations/*.sql
var migrationFiles embed.FS

func migrations() (steps []string) {
	names, _ := fs.Glob(migrationFiles, "migrations/*.sql") // embedded files cannot fail to be read
	for _, name := range names {
		text, _ := migrationFiles.ReadFile(name)
		steps = append(steps, string(text))
	}
	return steps
}

// querier is a database or a transaction.
type querier interface {
	QueryRow(query string, args ...any) *sql.Row
}

// version returns the archive's schema version, which is 0 for an empty database.
func (s *Store) version(q querier, newest int) (int, error) {
	var application, version, tables int
	err := q.QueryRow(`SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_application_id, pragma_user_version`).Scan(&application, &version, &tables)
	switch {
	case err != nil:
		return 0, s.explain(err)
	case application == 0 && version == 0 && tables == 0:
		return 0, nil
	case application != applicationID || version < 1:
		return 0, s.foreign()
	case version > newest:
		return 0, refusal{fmt.Errorf("%s was written by a newer Partus (schema %d; this one reads up to %d), and was left as it is",
			s.path, version, newest)}
	}
	return version, nil
}

// migrate applies every step that the archive lacks, or none. It first passes before the old version.
func (s *Store) migrate(steps []string, before func(version int) error) error {
	version, err := s.version(s.writer, len(steps))
	if err != nil || version == len(steps) {
		return err
	}
	return s.transact(s.writer, func(tx *sql.Tx) error {
		version, err := s.version(tx, len(steps)) // another process may have come first
		if err == nil && version < len(steps) && before != nil {
			err = before(version)
		}
		for i := version; i < len(steps) && err == nil; i++ {
			_, err = tx.Exec(steps[i])
		}
		if err == nil {
			_, err = tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(steps)))
		}
		return err
	})
}

// upToDate returns, for reading, an archive that is not to be changed, or else a migrated copy.
func upToDate(path string, steps []string) (*Store, error) {
	original := openUntouched(path)
	version, err := original.version(original.reader, len(steps))
	if err == nil && version == len(steps) {
		return original, nil
	}
	defer func() { _ = original.Close() }() // it was only read
	if err != nil {
		return nil, err
	} else if version == 0 {
		return nil, original.foreign()
	}
	copied, err := original.migratedOnDisk(steps)
	if err != nil && !errors.Is(err, ErrDamaged) { // temporary files may be on the very disk that is full
		return original.migratedInMemory(steps)
	}
	return copied, err
}

func (s *Store) migratedOnDisk(steps []string) (*Store, error) {
	name, err := newTemporary(os.TempDir(), 0o600)
	if err != nil {
		return nil, err
	}
	db := connect(name, "_synchronous=off")
	copied := &Store{path: s.path, file: s.file, writer: db, reader: db}
	copied.closed = new(func() { _ = os.Remove(name) }) // at worst, litter among temporary files
	if err = s.explain(vacuumInto(s.reader, name)); errors.Is(err, ErrDamaged) {
		err = copyBytes(s.file, name) // some of its runs may still be read
	}
	if err == nil {
		err = copied.migrate(steps, nil)
	}
	return unlessFailed(copied, err)
}

func (s *Store) migratedInMemory(steps []string) (*Store, error) {
	address := "file:/" + rand.Text() + "?vfs=memdb"
	db, _ := sql.Open(driverName, address) // see connect
	copied := &Store{path: s.path, file: s.file, writer: db, reader: db}
	err := db.Ping() // the copy lasts as long as a connection to it
	if err == nil {
		err = vacuumInto(s.reader, address)
	}
	if err == nil {
		err = copied.migrate(steps, nil)
	}
	return unlessFailed(copied, err)
}
