package chunk

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"github.com/klauspost/compress/zlib"
)

// A compressor holds about a megabyte of tables, and an hour has some 200 chunks.
var (
	forRepeats = sync.Pool{New: func() any { return newWriter(zlib.DefaultCompression) }}
	forNoise   = sync.Pool{New: func() any { return newWriter(zlib.HuffmanOnly) }}
	readers    sync.Pool
)

func newWriter(level int) *zlib.Writer {
	w, _ := zlib.NewWriterLevel(nil, level) // fails only for an unknown level
	return w
}

// deflate returns the shorter of two zlib streams. A search for repeats suits a steady signal, but
// in a noisy one it finds chance matches that cost more than they save.
func deflate(plain []byte) []byte {
	var shortest []byte
	for _, pool := range []*sync.Pool{&forRepeats, &forNoise} {
		var packed bytes.Buffer
		w := pool.Get().(*zlib.Writer)
		w.Reset(&packed)
		_, _ = w.Write(plain) // a bytes.Buffer accepts every write
		_ = w.Close()
		pool.Put(w)
		if shortest == nil || packed.Len() < len(shortest) {
			shortest = packed.Bytes()
		}
	}
	return shortest
}

var errGarbled = errors.New("the compressed bytes are garbled")

// inflate unpacks at most limit bytes.
func inflate(packed []byte, limit int) ([]byte, error) {
	var err error
	r, reused := readers.Get().(io.Reader)
	if reused {
		err = r.(zlib.Resetter).Reset(bytes.NewReader(packed), nil)
	} else {
		r, err = zlib.NewReader(bytes.NewReader(packed))
	}
	if err != nil {
		return nil, errGarbled
	}
	defer readers.Put(r)
	plain, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	switch {
	case err != nil:
		return nil, errGarbled
	case len(plain) > limit:
		return nil, errors.New("they unpack to more than any run holds")
	}
	return plain, nil
}
