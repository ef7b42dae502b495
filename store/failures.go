package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Errors that a caller may want to tell apart, with [errors.Is].
var (
	// ErrNotFound means that there is no such run, document or attachment.
	ErrNotFound = errors.New("not found")
	// ErrUnfinished means that the run is still going, or was interrupted and not resumed.
	ErrUnfinished = errors.New("not finished")
	// ErrFinished means that the run has finished, and takes no more inputs.
	ErrFinished = errors.New("already finished")
	// ErrDamaged means that the file itself cannot be trusted. [Claim.Restore] replaces it.
	ErrDamaged = errors.New("damaged or cut short")
	// ErrServed means that a server is using the archive. See [Claim].
	ErrServed = errors.New("another 'partus serve'")
)

// SQLite's result codes, which both drivers pass on. Those above 255 refine the one in their low byte.
const (
	sqlitePerm     = 3
	sqliteBusy     = 5
	sqliteReadOnly = 8
	sqliteIOErr    = 10
	sqliteCorrupt  = 11
	sqliteFull     = 13
	sqliteCantOpen = 14
	sqliteNotADB   = 26

	sqliteHotJournal = sqliteReadOnly | 3<<8
	sqliteMoved      = sqliteReadOnly | 4<<8
)

// refusal says that a file is not one that this release may change.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

// unwritable says that the disk takes no more, although what is on it may be sound.
type unwritable struct{ error }

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}

// explain puts SQLite's failures in words that say what to do. Other errors pass unchanged.
func (s *Store) explain(err error) error {
	code := resultCode(err)
	switch code {
	case 0:
		return err
	case sqliteMoved:
		return fmt.Errorf("%s was moved or deleted while Partus was using it; put it back, or start Partus again", s.path)
	case sqliteHotJournal:
		return fmt.Errorf("%s was left in the middle of a change; 'partus runs --db' with its name mends that", s.path)
	}
	switch code & 0xff {
	case sqliteFull:
		return unwritable{fmt.Errorf("cannot write to %s: the disk is full; "+
			"nothing stored earlier is lost, so free some space and try again", s.path)}
	case sqliteIOErr:
		return unwritable{fmt.Errorf("cannot use %s: the disk is full, unplugged or failing; see to that and try again", s.path)}
	case sqliteReadOnly, sqliteCantOpen, sqlitePerm:
		return unwritable{fmt.Errorf("cannot use %s: the file or its folder is read-only, or not yours; "+
			"choose a folder that you can write to", s.path)}
	case sqliteNotADB:
		return s.foreign()
	case sqliteCorrupt:
		return s.damaged()
	case sqliteBusy:
		return fmt.Errorf("another program, such as a database viewer or an older Partus, is keeping %s locked; "+
			"close it and try again", s.path)
	}
	return fmt.Errorf("%s: %w", s.path, err)
}

func (s *Store) foreign() error {
	if len(backupsOf(s.path)) > 0 { // so it was one
		return refusal{s.damaged()}
	}
	return refusal{fmt.Errorf("%s is not a Partus archive, and was left as it is", s.path)}
}

func (s *Store) damaged() error {
	advice := "go back to a backup or another copy"
	if backups := backupsOf(s.path); len(backups) > 0 {
		advice = fmt.Sprintf("'partus restore' can go back to the backup of %s, and keeps this file too",
			backups[0].Made.Format("2 January 2006 at 15:04"))
	}
	return fmt.Errorf("%s is %w; %s", s.path, ErrDamaged, advice)
}

// causeOf drops the operation and the path from a file system error, for a message that has its own.
func causeOf(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return failure.Err
	}
	return err
}
