// Package beside finds what a case on the disk uses and shows. The server must never use it.
package beside

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
)

// Finder looks in the folder of a case's file, and then asks another finder, which may be nil.
func Finder(file string, then engine.Finder) engine.Finder {
	return func(name string) ([]byte, error) {
		names := []string{name}
		if stem, isText := strings.CutSuffix(name, ".scn"); isText {
			names = append(names, name+".txt", stem+".txt", stem) // Notepad adds .txt
		}
		for _, name := range names {
			path := filepath.Dir(file)
			for part := range strings.SplitSeq(name, "/") {
				path = within(path, part)
			}
			if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
				return read(path)
			}
		}
		if then == nil {
			return nil, fs.ErrNotExist
		}
		return then(name)
	}
}

// within finds a name in a folder as Windows and macOS would, so that a case written there works anywhere.
func within(folder, name string) string {
	exact := filepath.Join(folder, name)
	if _, err := os.Lstat(exact); err == nil {
		return exact
	}
	entries, _ := os.ReadDir(folder) // one that cannot be listed has no likeness to offer
	for _, entry := range entries {
		if strings.EqualFold(norm.NFC.String(entry.Name()), norm.NFC.String(name)) {
			return filepath.Join(folder, entry.Name())
		}
	}
	return exact
}

func read(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()                            // it was only read
	return io.ReadAll(io.LimitReader(f, dsl.MaxPictureBytes+1)) // one byte more lets the checker refuse it
}
