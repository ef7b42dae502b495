package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// Restored is what a restore did.
type Restored struct {
	// Runs counts the runs that the archive now holds.
	Runs int `json:"runs"`
	// Kept is the path of the file that was replaced, or "" if there was none.
	Kept string `json:"kept"`
}

// Restore puts a copy of a backup in the archive's place, and keeps what was there beside it. An
// empty name for the backup stands for an empty archive. It calls vacate, unless that is nil, once
// the copy has proved sound, to have the caller close its own [Store]. After a failure, the archive
// is as it was.
func (c *Claim) Restore(backup string, vacate func() error) (done Restored, err error) {
	if Driver == "" {
		return done, errNoSQLite
	}
	ready, err := c.copyOf(backup)
	if err == nil {
		defer func() { _ = os.Remove(ready) }() // gone already if all went well
		done.Runs, err = c.prepare(ready)
	}
	if err == nil && vacate != nil {
		err = vacate()
	}
	if err == nil {
		done.Kept, err = c.swapIn(ready)
	}
	if err != nil {
		return Restored{}, fmt.Errorf("nothing was restored: %w", err)
	}
	return done, nil
}

// copyOf checks a backup, and copies it to a temporary file beside the archive.
func (c *Claim) copyOf(backup string) (string, error) {
	folder, mode := filepath.Dir(c.file), (&Store{file: c.file}).mode()
	if backup == "" {
		return newTemporary(folder, mode)
	}
	if sameFile(backup, c.file) {
		return "", fmt.Errorf("%s is the archive itself", backup)
	}
	kind, err := kindOfFile(backup)
	if err != nil {
		return "", err
	} else if kind != archiveFile {
		return "", fmt.Errorf("%s is not a backup of a Partus archive; a .replay file is for importing", backup)
	}
	source := openUntouched(backup)
	defer func() { _ = source.Close() }() // it was only read
	if version, err := source.version(source.reader, SchemaVersion); err != nil {
		return "", err
	} else if version == 0 {
		return "", source.foreign()
	}
	if err := source.Check(); err != nil {
		return "", err
	}
	return source.copyInto(folder, c.path, mode)
}

// prepare brings a copy up to date, and counts its runs.
func (c *Claim) prepare(file string) (runs int, err error) {
	db := connect(file, "_synchronous=full")
	s := &Store{path: c.path, writer: db, reader: db}
	if err = s.migrate(migrations(), nil); err == nil {
		_, runs, err = s.List(Query{Limit: 1})
	}
	return runs, errors.Join(err, s.Close())
}

// swapIn moves the archive aside together with its logs, which keeps it whole and keeps them from
// the new file.
func (c *Claim) swapIn(ready string) (kept string, err error) {
	aside := freeName(replacedPrefix(c.file)+time.Now().Format(stampLayout), ".db")
	var moved []string
	for _, ending := range []string{"", journalEnding, walEnding, indexEnding} {
		if err = os.Rename(c.file+ending, aside+ending); errors.Is(err, fs.ErrNotExist) {
			err = nil
		} else if err != nil {
			break
		} else {
			moved = append(moved, ending)
		}
	}
	if err == nil {
		err = os.Rename(ready, c.file)
	}
	if err != nil {
		err = fmt.Errorf("cannot replace %s: %w; close any program that is using it", c.path, causeOf(err))
		for _, ending := range slices.Backward(moved) {
			err = errors.Join(err, os.Rename(aside+ending, c.file+ending))
		}
		return "", err
	}
	if slices.Contains(moved, "") {
		kept = aside
	}
	return kept, nil
}
