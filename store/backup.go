package store

import (
	"bytes"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Backup writes a compact copy of the archive as it stands. Writers wait for it. The copy is an
// archive itself. It appears whole or not at all, and never replaces a file.
func (s *Store) Backup(path string) error {
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s already exists, and may hold runs that this archive does not; choose another name", path)
	}
	temporary, err := s.copyInto(filepath.Dir(path), path, s.mode())
	if err == nil {
		if err = os.Rename(temporary, path); err != nil {
			_ = os.Remove(temporary) // the first failure is the one to report
		}
	}
	if err != nil {
		return fmt.Errorf("no backup was made: %w", err)
	}
	return nil
}

// mode keeps a copy as private as the archive is.
func (s *Store) mode() fs.FileMode {
	if info, err := os.Stat(s.file); err == nil {
		return info.Mode().Perm() | 0o600
	}
	return 0o666
}

// copyInto makes a temporary copy in a folder. A failure to write it calls it name.
func (s *Store) copyInto(folder, name string, mode fs.FileMode) (temporary string, err error) {
	// A connection of its own, since the readers may not write even to a copy.
	var source *Store
	if s.reader == s.writer { // it was opened only to be read
		source = openUntouched(s.path)
	} else {
		source = reading(s.file, "mode=rw") // it may have to undo a change that a killed program left
	}
	defer func() { _ = source.Close() }() // it was only read
	if temporary, err = newTemporary(folder, mode); err != nil {
		return "", unwritable{fmt.Errorf("cannot write %s: %w", name, causeOf(err))}
	}
	s.turn.RLock()
	err = vacuumInto(source.reader, temporary)
	s.turn.RUnlock()
	if err == nil {
		err = syncFile(temporary)
	}
	if err == nil {
		return temporary, nil
	}
	_ = os.Remove(temporary) // the first failure is the one to report
	if explained := (&Store{path: name}).explain(err); is[unwritable](explained) {
		return "", explained
	}
	return "", s.explain(err)
}

func vacuumInto(source *sql.DB, target string) error {
	_, err := source.Exec("VACUUM INTO ?", target)
	return err
}

const temporaryPrefix = ".partus-"

// newTemporary makes an empty file, and returns its absolute path.
func newTemporary(folder string, mode fs.FileMode) (string, error) {
	path, err := filepath.Abs(filepath.Join(folder, temporaryPrefix+rand.Text()[:10]))
	if err != nil {
		return "", err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return "", err
	}
	return path, f.Close()
}

func syncFile(path string) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(f.Sync(), f.Close())
}

func copyBytes(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // it was only read
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// SendBackup passes a backup and its size to send, such as for a download. It works on a full disk too.
func (s *Store) SendBackup(send func(content io.Reader, size int64) error) error {
	temporary, err := s.copyInto(os.TempDir(), "a temporary file", 0o600)
	if is[unwritable](err) && sizeOf(s.file+walEnding) == 0 {
		content, err := s.bytes()
		if err != nil {
			return err
		}
		return send(bytes.NewReader(content), int64(len(content)))
	} else if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temporary) }() // at worst, litter among temporary files
	f, err := os.Open(temporary)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // it was only read
	return send(f, sizeOf(temporary))
}

// bytes reads the file itself, while a transaction keeps other processes from changing it.
func (s *Store) bytes() (content []byte, err error) {
	s.turn.Lock() // closing the file drops the locks of every transaction in this process
	defer s.turn.Unlock()
	err = s.transact(s.reader, func(tx *sql.Tx) error {
		if _, err = s.version(tx, SchemaVersion); err == nil {
			content, err = os.ReadFile(s.file)
		}
		return err
	})
	return content, err
}
