package batch

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

// Summary is where a batch's rows go. Each is written at once and in one piece, so that whatever
// ends the process leaves the finished rows.
type Summary struct {
	// Rows counts the rows so far, and Failed those of runs that stopped with an error.
	Rows, Failed int

	out    io.Writer
	file   *os.File // nil unless the summary opened it
	asJSON bool
}

// Stream begins a summary as CSV, or as a JSON list.
func (b *Batch) Stream(w io.Writer, asJSON bool) (*Summary, error) {
	start := b.Header()
	if asJSON {
		start = []byte("[")
	}
	_, err := w.Write(start)
	return &Summary{out: w, asJSON: asJSON}, err
}

// Create begins a summary in a CSV file, in place of any that is there.
func (b *Batch) Create(path string) (*Summary, error) {
	f, err := os.Create(path)
	if err == nil {
		if _, err = f.Write(b.Header()); err == nil {
			return &Summary{out: f, file: f}, nil
		}
		_ = f.Close() // the first failure is the one to report
	}
	return nil, fmt.Errorf("cannot write the summary: %w", err)
}

// Resume goes on with the file that an interrupted batch left, or begins it if there is none.
func (b *Batch) Resume(path string) (*Summary, error) {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot write the summary: %w", err)
	}
	s := &Summary{out: f, file: f}
	whole, err := b.survey(f, s)
	if err == nil {
		_, err = f.Seek(whole, io.SeekStart)
		err = errors.Join(err, f.Truncate(whole))
	}
	if err == nil && whole == 0 {
		_, err = f.Write(b.Header())
	}
	if err != nil {
		_ = f.Close() // the first failure is the one to report
		return nil, fmt.Errorf("cannot resume %s: %w", path, err)
	}
	return s, nil
}

// survey counts a file's rows into s, and returns its length without any row that was cut short.
func (b *Batch) survey(file io.Reader, s *Summary) (whole int64, err error) {
	var last []byte
	for in := bufio.NewReader(file); ; {
		line, err := in.ReadBytes('\n') // no cell has a line break
		switch {
		case whole == 0 && !bytes.HasPrefix(b.Header(), line):
			return 0, errors.New("its columns are not this batch's")
		case errors.Is(err, io.EOF):
			return whole, b.checkLast(s.Rows, last)
		case err != nil:
			return 0, err
		case whole > 0:
			s.Rows, last = s.Rows+1, line
			if !bytes.HasSuffix(line, []byte(",\n")) { // the last column is the error
				s.Failed++
			}
		}
		whole += int64(len(line))
	}
}

// checkLast makes the last run again, to be sure that the rows are this batch's.
func (b *Batch) checkLast(rows int, last []byte) error {
	if rows == 0 {
		return nil
	}
	if rows > b.Runs {
		return fmt.Errorf("it has %d rows, and this batch only %d", rows, b.Runs)
	}
	n := b.first + rows - 1
	r, failure := b.simulate(n)
	if !bytes.Equal(b.summarise(n, r, failure).CSV(), last) {
		return fmt.Errorf("its row %d is not what this batch gives, so the scenario, the flags or Partus itself have changed", rows)
	}
	return nil
}

// Add writes the next row.
func (s *Summary) Add(row Row) (err error) {
	line := row.CSV()
	if s.asJSON {
		line, err = json.Marshal(row)
		line = fmt.Appendf(nil, "%s\n%s", ","[:min(s.Rows, 1)], line)
	}
	if err == nil {
		_, err = s.out.Write(line)
	}
	if err != nil {
		return fmt.Errorf("cannot write row %d of the summary: %w", s.Rows+1, err)
	}
	if s.Rows++; row.Failed {
		s.Failed++
	}
	return nil
}

// Close ends the summary, whether or not it has every row.
func (s *Summary) Close() (err error) {
	if s.asJSON {
		_, err = io.WriteString(s.out, "\n]\n")
	}
	if s.file != nil {
		err = s.file.Close()
	}
	return err
}
