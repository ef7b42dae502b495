package signalfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// maxSize is the size of the largest file that is read, before and after decompression.
const maxSize = 512 << 20

var errTooLarge = errors.New("it holds more than 512 MiB, which is the limit; split the recording")

// File is a file in memory.
type File struct {
	Name string
	Data []byte
}

// folder gives the content of a file from its name, which has no path.
type folder func(name string) ([]byte, error)

func onDisk(directory string) folder {
	return func(name string) ([]byte, error) {
		data, err := readFile(filepath.Join(directory, name))
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err // the caller names the file
		}
		return data, err
	}
}

func readFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it is only read
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder, not a file")
	case info.Size() > maxSize:
		return nil, errTooLarge
	}
	return readAll(f, info.Size())
}

func inMemory(files []File) folder {
	return func(name string) ([]byte, error) {
		i := slices.IndexFunc(files, func(f File) bool { return strings.EqualFold(baseName(f.Name), name) })
		switch {
		case i < 0:
			return nil, fs.ErrNotExist
		case len(files[i].Data) > maxSize:
			return nil, errTooLarge
		}
		return files[i].Data, nil
	}
}

// baseName drops the path from a name that may come from any operating system.
func baseName(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

// readAll makes room for the expected size at once: growing to it would take twice the memory.
func readAll(r io.Reader, expected int64) ([]byte, error) {
	data := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	_, err := data.ReadFrom(io.LimitReader(r, maxSize+1))
	if data.Len() > maxSize {
		return nil, errTooLarge
	}
	return data.Bytes(), err
}

// open finds the file that a name stands for and unpacks it. It returns that file's own name and
// the folder that it is in, which is the archive if it was in one.
func open(name string, beside folder) (string, []byte, folder, error) {
	data, err := beside(name)
	header := ""
	if errors.Is(err, fs.ErrNotExist) {
		header = name + ".hea"
	} else if ending(name) == ".dat" {
		header = stem(name) + ".hea"
	}
	if header != "" {
		if text, missing := beside(header); missing == nil {
			return header, text, beside, nil
		}
		if err == nil && bytes.IndexByte(data, 0) >= 0 {
			err = fmt.Errorf("a WFDB signal file needs its header, %s, beside it", header)
		}
	}
	if err != nil {
		return "", nil, nil, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) && ending(name) == ".zip" {
		return openZip(data)
	}
	if kind := ending(name); kind == ".gz" || kind == ".zst" {
		name = stem(name)
	}
	data, err = decompress(data, maxSize)
	return name, data, beside, err
}

// decompress unpacks gzip and Zstandard. It measures the content first, so that a file which
// expands past the limit is refused without filling the memory.
func decompress(data []byte, limit int64) ([]byte, error) {
	var unpack func(to io.Writer) (int64, error)
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b\x08")):
		unpack = func(to io.Writer) (int64, error) {
			r, err := gzip.NewReader(bytes.NewReader(data))
			if err != nil {
				return 0, err
			}
			return io.Copy(to, io.LimitReader(r, limit+1))
		}
	case bytes.HasPrefix(data, []byte("\x28\xb5\x2f\xfd")):
		unpack = func(to io.Writer) (int64, error) {
			r, err := zstd.NewReader(bytes.NewReader(data), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxSize))
			if err != nil {
				return 0, err
			}
			defer r.Close()
			return io.Copy(to, io.LimitReader(r, limit+1))
		}
	default:
		return data, nil
	}
	size, err := unpack(io.Discard)
	if size > limit {
		err = errTooLarge
	}
	if err != nil {
		return nil, fmt.Errorf("cannot decompress it: %w", err)
	}
	plain := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpack(plain)
	return plain.Bytes(), err
}

var recordingEndings = []string{".hea", ".edf", ".bdf", ".fhr", ".fhrm", ".rcf", ".rcfm", ".csv", ".tsv", ".xlsx"}

// openZip opens the one recording in an archive.
func openZip(data []byte) (string, []byte, folder, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return "", nil, nil, fmt.Errorf("cannot unpack it: %w", err)
	}
	members := map[string]*zip.File{}
	var recordings []string
	var size uint64
	for _, f := range archive.File {
		name := baseName(f.Name)
		if name == "" || name[0] == '.' {
			continue // a folder, or what macOS adds
		}
		// archive/zip refuses a member that proves longer than it says.
		if size += min(f.UncompressedSize64, maxSize+1); size > maxSize {
			return "", nil, nil, fmt.Errorf("cannot unpack it: %w", errTooLarge)
		}
		if members[name] = f; slices.Contains(recordingEndings, ending(name)) {
			recordings = append(recordings, name)
		}
	}
	if recordings == nil && len(members) == 1 { // a table may have any name
		recordings = slices.Collect(maps.Keys(members))
	}
	if len(recordings) != 1 {
		return "", nil, nil, fmt.Errorf("the archive holds %d recordings, not one; unpack it and name the file to read", len(recordings))
	}
	inside := func(name string) ([]byte, error) {
		if members[name] == nil {
			return nil, fs.ErrNotExist
		}
		r, err := members[name].Open()
		if err != nil {
			return nil, err
		}
		return readAll(r, int64(members[name].UncompressedSize64))
	}
	data, err = inside(recordings[0])
	return recordings[0], data, inside, err
}
