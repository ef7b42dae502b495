package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/gofrs/flock"
)

// Claim is the sole right to play an archive's unfinished runs, or to replace its file. A server
// holds it, since two would both resume the same runs. Others may still read and add to the archive.
type Claim struct {
	path, file string
	lock       *flock.Flock
}

const lockEnding = ".lock"

// servedAs is the setting with the path under which a server last opened the archive. It tells
// where the lock is to somebody who comes by a hard link.
const servedAs = "served as"

// NewClaim claims the archive at path, which may be damaged or missing. It fails with [ErrServed]
// if somebody else has, by whatever name.
func NewClaim(path string) (*Claim, error) {
	if err := makePlace(path); err != nil {
		return nil, err
	}
	c := &Claim{path: path, file: realPath(path)}
	c.lock = flock.New(c.file + lockEnding)
	// Somebody who only asks whether it is claimed holds the lock for a moment.
	briefly, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
	defer cancel()
	switch _, err := c.lock.TryLockContext(briefly, 10*time.Millisecond); {
	case errors.Is(err, context.DeadlineExceeded):
		return nil, c.taken()
	case err != nil:
		return nil, fmt.Errorf("cannot use %s: %w; choose a folder that you can write to", path, causeOf(err))
	}
	return c, nil
}

func (c *Claim) taken() error { return fmt.Errorf("%w is using %s", ErrServed, c.path) }

// Open opens the claimed archive.
func (c *Claim) Open() (*Store, error) {
	s, err := Open(c.path)
	if err != nil {
		return nil, err
	}
	s.claimed = true
	if last, _ := s.Setting(servedAs); last != c.file { // any failure shows again at the first real use
		if s.servedUnder(last) {
			return unlessFailed(s, c.taken())
		}
		_ = s.SetSetting(servedAs, c.file) // a full disk must not stop a server from starting
	}
	return s, nil
}

// Release gives up the claim.
func (c *Claim) Release() error { return c.lock.Close() }

// served reports whether anybody has claimed the archive.
func (s *Store) served() bool {
	last, _ := s.Setting(servedAs) // without it, the archive's own name is all that is known
	return s.claimed || s.servedUnder(s.file) || s.servedUnder(last)
}

func (s *Store) servedUnder(file string) bool {
	if _, err := os.Stat(file + lockEnding); err != nil || !sameFile(file, s.file) {
		return false
	}
	lock := flock.New(file + lockEnding)
	defer func() { _ = lock.Close() }() // nothing was written
	free, _ := lock.TryRLock()          // a lock that cannot be read is another user's
	return !free
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// File is the archive's absolute path, with symbolic links followed.
func File(path string) string { return realPath(path) }
