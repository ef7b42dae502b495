// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write fills a temporary file beside path and renames it, so that a failure leaves whatever was
// at path untouched. A device or pipe, which cannot be replaced, is written directly.
func Write(path string, fill func(io.Writer) error) error {
	err := write(path, fill)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	return err
}

func write(path string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode, replacing := fs.FileMode(0o666), false
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return writeTo(path, os.O_WRONLY, mode, fill)
		}
		mode, replacing = info.Mode().Perm(), true
	}
	temporary := filepath.Join(filepath.Dir(path), ".partus-"+rand.Text()[:10])
	err := writeTo(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, fill)
	if err == nil && replacing {
		_ = os.Chmod(temporary, mode) // to give back what the umask took; a memory stick has no modes to lose
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first failure is the one to report
	}
	return err
}

func writeTo(path string, flags int, mode fs.FileMode, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, flags, mode)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(f)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	if err == nil && flags&os.O_CREATE != 0 {
		err = f.Sync()
	}
	return errors.Join(err, f.Close())
}
