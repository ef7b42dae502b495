package store

import (
	"database/sql"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// Open opens the archive at path. It makes the file and its folder if need be, and brings an older
// archive up to date, after making a backup of it. If the disk does not allow that, the archive can
// still be read. A newer archive, or a file that is none, is refused untouched.
func Open(path string) (*Store, error) { return open(path, migrations()) }

var errNoSQLite = errors.New("this build has no SQLite, and so can only read and write .replay files")

func open(path string, steps []string) (*Store, error) {
	if Driver == "" {
		return nil, errNoSQLite
	}
	if err := makePlace(path); err != nil {
		return nil, err
	}
	s := &Store{path: path, file: realPath(path)}
	if err := s.peek(len(steps)); err != nil {
		return nil, err
	}
	if err := s.enter(); err != nil {
		return nil, err
	}
	if hazard := hazardOf(filepath.Dir(s.file)); hazard != "" {
		s.warn("The archive %s is %s, which can damage it. Keep it on this computer's own disk, and put backups there instead.",
			path, hazard)
	}
	// "extra" also syncs the removal of the journal, which is what commits a change.
	s.writer = connect(s.file, "_txlock=immediate&_foreign_keys=on&_synchronous=extra&"+wipeDeleted)
	s.reader = connect(s.file, "_query_only=on")
	s.writer.SetMaxOpenConns(1)

	err := s.leaveWriteAheadLog()
	if err == nil {
		err = s.migrate(steps, s.beforeMigration)
	}
	if is[unwritable](err) || errors.Is(err, ErrDamaged) {
		if standIn, failed := upToDate(path, steps); failed == nil {
			_ = s.Close() // it wrote nothing
			standIn.frozen, standIn.warnings = err, s.warnings
			standIn.warn("The archive can only be read for now: %v.", err)
			return standIn, nil
		}
	}
	return unlessFailed(s, err)
}

func unlessFailed(s *Store, err error) (*Store, error) {
	if err != nil {
		_ = s.Close() // the first failure is the one to report
		return nil, s.explain(err)
	}
	return s, nil
}

func (s *Store) warn(format string, args ...any) {
	s.warnings = new(append(s.Warnings(), fmt.Sprintf(format, args...)))
}

func makePlace(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a file; name one, such as partus.db", path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder of the archive %s: %w", path, causeOf(err))
	}
	return nil
}

// realPath follows symbolic links, even to a file that is yet to be made.
func realPath(path string) string {
	const mostLinks = 40
	for range mostLinks {
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(folder, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// sizeOf is 0 for a file that is not there.
func sizeOf(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}

// peek refuses a file before it is opened to write, since that alone can change it. Any other
// failure may come from a writer at work, and is left for migrate, which takes the locks.
func (s *Store) peek(newest int) error {
	if sizeOf(s.file) == 1 { // which SQLite would take for an empty database
		return s.foreign()
	}
	options := withoutLog
	if sizeOf(s.file+walEnding) > 0 {
		options = withLog
	}
	look := reading(s.path, options)
	defer func() { _ = look.Close() }() // it was only read
	if _, err := look.version(look.reader, newest); is[refusal](err) {
		return err
	}
	return nil
}

// leaveWriteAheadLog folds in the log that the first release kept beside an archive. With SQLite's
// plain journal instead, the one file holds everything whenever no change is under way.
func (s *Store) leaveWriteAheadLog() error {
	const tries = 300 // about three seconds; counted, so that a slow disk does not use them up
	start := time.Now()
	for try := 1; ; try++ {
		// SQLite does not wait for the lock that this needs, and any open connection withholds it.
		db := connect(s.file, "_synchronous=full")
		_, err := db.Exec("PRAGMA journal_mode = DELETE")
		err = errors.Join(err, db.Close())
		if resultCode(err)&0xff != sqliteBusy || try == tries || time.Since(start) > patience {
			return s.explain(err)
		}
		time.Sleep(rand.N(20 * time.Millisecond))
	}
}

// The two ways to read a database. The second takes no locks, and heeds no file beside it.
const (
	withLog    = "mode=ro"
	withoutLog = "mode=ro&immutable=1"
)

func reading(path, options string) *Store {
	db := connect(path, options)
	return &Store{path: path, file: realPath(path), writer: db, reader: db}
}

// openUntouched opens a database for reading in a way that leaves no file beside it, and that
// works in a read-only folder.
func openUntouched(path string) *Store {
	file := realPath(path)
	if staleLog(file) != "" || usesWAL(headerOf(file)) && sizeOf(file+walEnding) == 0 {
		return reading(path, withoutLog)
	}
	return reading(path, withLog)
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
