package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/partus-sim/partus/internal/text/textfile"
)

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// readFile opens a file for read. An error names the file once.
func readFile[T any](path string, read func(io.Reader) (T, error)) (content T, err error) {
	f, err := os.Open(path)
	if err == nil {
		defer func() { _ = f.Close() }() // it was only read
		content, err = read(f)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %s: %w", path, failure.Err)
	} else if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return content, err
}

// readText reads at most limit bytes of a file, and one more to show that there were more.
// It warns if the file's letters have to be guessed at.
func readText(path string, limit int64) ([]byte, error) {
	data, err := readFile(path, func(f io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(f, limit+1)) })
	if int64(len(data)) <= limit {
		warnOf(path, textfile.Doubts(data)...)
	}
	return data, err
}

// readTableFile reads a file that somebody has filled in.
func readTableFile(path string) ([]byte, error) {
	const limit = 32 << 20
	data, err := readText(path, limit)
	if err == nil && len(data) > limit {
		err = fmt.Errorf("%s is larger than the limit of %d MiB", path, limit>>20)
	}
	return data, err
}
