package store

import (
	"database/sql"
	"embed"
	"fmt"
	"io/fs"
	"time"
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

// migrate applies every step that the archive lacks, or none.
func (s *Store) migrate(steps []string) error {
	version, err := s.version(s.writer, len(steps))
	if err == nil && version < len(steps) {
		err = s.write(func(tx *sql.Tx) error {
			version, err := s.version(tx, len(steps)) // another process may have come first
			if err != nil {
				return err
			}
			for _, step := range steps[version:] {
				if _, err := tx.Exec(step); err != nil {
					return err
				}
			}
			_, err = tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(steps)))
			return err
		})
	}
	if err != nil {
		return err
	}
	// SQLite does not wait for the lock that a change of journal needs.
	for start := time.Now(); ; time.Sleep(5 * time.Millisecond) {
		if _, err := s.writer.Exec("PRAGMA journal_mode = WAL"); resultCode(err)&0xff != sqliteBusy || time.Since(start) > patience {
			return err
		}
	}
}
