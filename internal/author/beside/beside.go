// Package beside finds what a case on the disk uses and shows. The server must never use it.
package beside

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
)

// Finder looks in the folder of a case's file, and then asks another finder, which may be nil.
func Finder(file string, then engine.Finder) engine.Finder {
	return func(name string) ([]byte, error) {
		path := filepath.Join(filepath.Dir(file), filepath.FromSlash(name))
		places := []string{path}
		if stem, isText := strings.CutSuffix(path, ".scn"); isText {
			places = append(places, path+".txt", stem+".txt", stem) // Notepad adds .txt
		}
		for _, place := range places {
			if info, err := os.Stat(place); err == nil && info.Mode().IsRegular() {
				return read(place)
			}
		}
		if then == nil {
			return nil, fs.ErrNotExist
		}
		return then(name)
	}
}

func read(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()                            // it was only read
	return io.ReadAll(io.LimitReader(f, dsl.MaxPictureBytes+1)) // one byte more lets the checker refuse it
}
