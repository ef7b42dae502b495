package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.txt")
	write := func(text string, failure error) error {
		return Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		})
	}
	if err := write("old", nil); err != nil {
		t.Fatal(err)
	}
	if err := write("new", io.ErrShortWrite); !errors.Is(err, io.ErrShortWrite) {
		t.Fatalf("got %v", err)
	}
	data, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(data) != "old" || len(entries) != 1 {
		t.Errorf("left %q among %v", data, entries)
	}
}

func TestAMissingFolderIsReportedWithTheUsersPath(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "a.txt")
	if err := Write(path, nil); err == nil || !strings.Contains(err.Error(), "cannot write "+path) {
		t.Errorf("got %v", err)
	}
}

func TestAReplacedFileKeepsItsModeAndItsLink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no such modes")
	}
	for _, mode := range []os.FileMode{0o600, 0o755, 0o666} { // the usual umask would narrow the last
		dir := t.TempDir()
		path, link := filepath.Join(dir, "case.scn"), filepath.Join(dir, "link.scn")
		err := errors.Join(os.WriteFile(path, nil, mode), os.Chmod(path, mode), os.Symlink(path, link), Write(link, func(w io.Writer) error {
			// What is private must not be readable even while it is being written.
			temporary, _ := filepath.Glob(filepath.Join(dir, ".partus-*"))
			if info, err := os.Stat(temporary[0]); err != nil || info.Mode().Perm()&^mode != 0 {
				t.Errorf("a file of mode %o is written as %v, %v", mode, info.Mode(), err)
			}
			_, err := io.WriteString(w, "new")
			return err
		}))
		if info, failed := os.Stat(path); err != nil || failed != nil || info.Mode().Perm() != mode || info.Size() != 3 {
			t.Errorf("a file of mode %o became %+v: %v, %v", mode, info, err, failed)
		}
	}
}
