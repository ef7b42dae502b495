// Package replayfile reads and writes a .replay file: one whole run, for e-mail or a paper's
// supplement. It needs no cgo. docs/formats.md describes the format.
//
// The file has no checksum of its own, on purpose. An altered input or sample still loads, so that
// the run's digest can say in which minute it lies.
package replayfile

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/chunk"
)

// Version is the newest format that Read reads.
const Version = 2

// versionOf is the oldest format that holds all of a run. A release that knew only format 1 would
// drop what format 2 adds, and then take the run for a damaged one.
func versionOf(r *engine.Recording) int {
	later := func(e engine.Event) bool { return e.Body != "" || e.Corrects != nil }
	if len(r.Files) > 0 || slices.ContainsFunc(r.Events, later) {
		return 2
	}
	return 1
}

// Signature is how every .replay file begins. The version and a line feed follow.
const Signature = "partus replay "

// A run at the engine's limits, 100,000 events and as many inputs, has about 1.3 million values.
const (
	maxHeaderBytes  = 64 << 20
	maxHeaderValues = 2_000_000
	maxFrameBytes   = 32 << 20
)

// header is the file's second line.
type header struct {
	Details   any               `json:"details,omitempty"`
	Recording *engine.Recording `json:"recording"`
}

// Write writes a finished run. The details, which may be nil, are what the archive knows about the
// run besides its recording, and travel as JSON.
func Write(w io.Writer, r *engine.Recording, details any) error {
	if r.Digest == "" {
		return errors.New("the run has not finished")
	}
	if err := chunk.Check(r); err != nil {
		return fmt.Errorf("the run cannot be saved: %w", err)
	}
	readings, err := chunk.EncodeReadings(r.Readings)
	if err != nil {
		return err
	}
	plain := *r
	plain.Readings = nil
	line, err := json.Marshal(header{details, &plain})
	if err != nil {
		return err
	}
	if len(line) >= maxHeaderBytes {
		return errors.New("the run's log is over 64 MiB, which is too long for a .replay file")
	}

	out := bufio.NewWriter(w) // keeps its first error for Flush
	fmt.Fprintf(out, "%s%d\n%s\n", Signature, versionOf(r), line)
	writeFrame := func(data []byte) {
		_, _ = out.Write(binary.BigEndian.AppendUint32(nil, uint32(len(data))))
		_, _ = out.Write(data)
	}
	writeFrame(readings)
	for i := range r.Channels {
		for _, data := range chunk.Split(&r.Channels[i]) {
			writeFrame(data)
		}
	}
	return out.Flush()
}

// Read reads a run. If details is not nil, it is a pointer that receives the details given to Write.
func Read(from io.Reader, details any) (*engine.Recording, error) {
	in := bufio.NewReader(from)
	if err := readSignature(in); err != nil {
		return nil, err
	}
	r, err := readBody(in, details)
	if errors.Is(err, errCutShort) {
		return nil, fmt.Errorf("this .replay file is cut short, so ask for it again: %w", err)
	} else if err != nil {
		return nil, fmt.Errorf("this .replay file is damaged: %w", err)
	}
	return r, nil
}

var errCutShort = errors.New("the file ends early")

func readSignature(in *bufio.Reader) error {
	line, err := readLine(in, len(Signature)+10)
	number, signed := strings.CutPrefix(string(line), Signature)
	version, _ := strconv.Atoi(strings.TrimSpace(number)) // 0 if it is no number
	switch {
	case len(line) == 0 && errors.Is(err, errCutShort):
		return errors.New("this file is empty")
	case len(line) == 0:
		return err
	case !signed || version < 1:
		return errors.New("this is not a Partus .replay file")
	case version > Version:
		return fmt.Errorf("this .replay file has format %d and this Partus reads up to %d; use a newer Partus", version, Version)
	case strings.Contains(number, "\r"):
		return errors.New("this .replay file is damaged: its line ends were changed, as if it were text; ask for it again")
	}
	return nil
}

func readBody(in *bufio.Reader, details any) (*engine.Recording, error) {
	r := new(engine.Recording)
	line, err := readLine(in, maxHeaderBytes)
	if err == nil {
		err = chunk.Unmarshal(line, maxHeaderValues, &header{details, r})
	}
	if err != nil {
		return nil, fmt.Errorf("the setup and log cannot be read: %w", err)
	}
	if r.Digest == "" {
		return nil, errors.New("it has no digest")
	}
	if err := chunk.CheckSize(r); err != nil {
		return nil, err
	}
	data, err := readFrame(in)
	if err != nil {
		return nil, fmt.Errorf("the CTG analyser's readings cannot be read: %w", err)
	}
	if r.Readings, err = chunk.DecodeReadings(data); err != nil {
		return nil, err
	}
	for i := range r.Channels {
		if err := chunk.Join(&r.Channels[i], r.Ticks, func(engine.Tick) ([]byte, error) { return readFrame(in) }); err != nil {
			return nil, err
		}
	}
	if _, err := in.ReadByte(); err == nil {
		return nil, errors.New("it goes on after the last sample")
	}
	return r, nil
}

// readLine returns what it has read even with an error.
func readLine(in *bufio.Reader, limit int) (line []byte, err error) {
	for len(line) <= limit {
		part, err := in.ReadSlice('\n')
		line = append(line, part...)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return line, cutShort(err)
		}
	}
	return line, errors.New("it is longer than any run's")
}

func readFrame(in io.Reader) ([]byte, error) {
	var size uint32
	if err := binary.Read(in, binary.BigEndian, &size); err != nil {
		return nil, cutShort(err)
	}
	if size > maxFrameBytes {
		return nil, errors.New("their length is garbled")
	}
	data := make([]byte, size)
	_, err := io.ReadFull(in, data)
	return data, cutShort(err)
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort
	}
	return err
}
