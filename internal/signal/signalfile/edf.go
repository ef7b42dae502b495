package signalfile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/text/textfile"
)

// EDF is defined by Kemp et al. 1992 and EDF+ by Kemp and Olivan 2003. BDF is EDF with 24 bits.
const (
	edfVersion     = "0       "
	bdfVersion     = "\xffBIOSEMI"
	edfBlock       = 256 // bytes of header for the file, and again for each signal
	edfAnnotations = "EDF Annotations"
)

// The fields that describe a signal, in their order, and their widths.
const (
	edfLabel = iota
	edfTransducer
	edfUnit
	edfPhysicalMin
	edfPhysicalMax
	edfDigitalMin
	edfDigitalMax
	edfFilters
	edfPerRecord
	edfReserved
)

var edfWidths = [...]int{16, 80, 8, 8, 8, 8, 8, 80, 8, 32}

type edfSignal struct {
	fields        [len(edfWidths)]string
	at, perRecord int // at is in bytes from the start of a data record
}

type edfFile struct {
	signals                         []edfSignal
	body                            []byte
	records, recordSize, sampleSize int
	seconds                         float64 // of one data record
	interrupted                     bool    // EDF+D
}

func isEDF(data []byte) bool {
	return bytes.HasPrefix(data, []byte(bdfVersion)) ||
		bytes.HasPrefix(data, []byte(edfVersion)) && !bytes.ContainsAny(data[:min(len(data), edfBlock)], "\r\n")
}

func readEDF(data []byte) (*Record, error) {
	f, err := parseEDFHeader(data)
	if err != nil {
		return nil, err
	}
	r := &Record{}
	starts, err := f.readAnnotations(r)
	if err != nil {
		return nil, err
	}
	for _, s := range f.signals {
		if s.isAnnotations() || s.perRecord == 0 {
			continue
		}
		c, err := f.channel(s, starts)
		if err != nil {
			return nil, fmt.Errorf("signal %s: %w", s.fields[edfLabel], err)
		}
		r.Channels = append(r.Channels, c)
	}
	if len(r.Channels) == 0 {
		return nil, errors.New("it holds annotations but no signals")
	}
	return r, nil
}

func parseEDFHeader(data []byte) (*edfFile, error) {
	cutShort := errors.New("it is cut short within its header")
	if len(data) < edfBlock {
		return nil, cutShort
	}
	f := &edfFile{sampleSize: 2, interrupted: string(data[193:197]) == "DF+D"}
	if data[0] == bdfVersion[0] {
		f.sampleSize = 3
	}
	count, err := strconv.Atoi(edfText(data[252:256]))
	if err != nil || count < 1 {
		return nil, fmt.Errorf("its header gives %q as the number of signals", edfText(data[252:256]))
	}
	if len(data) < edfBlock*(1+count) {
		return nil, cutShort
	}
	f.signals, f.body = make([]edfSignal, count), data[edfBlock:]
	for field, width := range edfWidths {
		for i := range f.signals {
			f.signals[i].fields[field], f.body = edfText(f.body[:width]), f.body[width:]
		}
	}
	for i := range f.signals {
		s := &f.signals[i]
		if s.perRecord, err = strconv.Atoi(s.fields[edfPerRecord]); err != nil || s.perRecord < 0 {
			return nil, fmt.Errorf("signal %s: %q is not a number of samples", s.fields[edfLabel], s.fields[edfPerRecord])
		}
		s.at, f.recordSize = f.recordSize, f.recordSize+s.perRecord*f.sampleSize
	}
	if f.seconds, err = edfNumber(edfText(data[244:252])); err != nil || f.seconds <= 0 || f.recordSize == 0 {
		return nil, errors.New("its header gives its data records no length")
	}
	present := len(f.body) / f.recordSize
	switch f.records, err = strconv.Atoi(edfText(data[236:244])); {
	case err != nil || f.records < -1:
		return nil, fmt.Errorf("its header gives %q as the number of data records", edfText(data[236:244]))
	case f.records == -1: // the recorder did not close the file
		f.records = present
	case f.records > present:
		return nil, fmt.Errorf("it is cut short: it has %d of the %d data records that its header gives", present, f.records)
	}
	return f, nil
}

// edfText reads a field. It should be ASCII, but units such as µV are common.
func edfText(field []byte) string {
	text, _ := textfile.Decode(bytes.ReplaceAll(field, []byte{0}, []byte{' '})) // an unreadable field counts as empty
	return strings.TrimSpace(text)
}

func edfNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !(math.Abs(x) < 1e30) {
		return 0, fmt.Errorf("%q in its header is not a number", text)
	}
	return x, nil
}

func (s edfSignal) isAnnotations() bool {
	return s.fields[edfLabel] == edfAnnotations || s.fields[edfLabel] == "BDF Annotations"
}

func (f *edfFile) bytesOf(s edfSignal, record int) []byte {
	return f.body[record*f.recordSize+s.at:][:s.perRecord*f.sampleSize]
}

// readAnnotations adds the annotations to r, and returns when each data record starts if there
// may be breaks between them. A record's first annotation is empty and gives that time.
func (f *edfFile) readAnnotations(r *Record) (starts []float64, err error) {
	origin := 0.0
	for record := range f.records {
		timed := false
		for _, s := range f.signals {
			if !s.isAnnotations() {
				continue
			}
			for entry := range strings.FieldsFuncSeq(string(f.bytesOf(s, record)), func(r rune) bool { return r == 0 }) {
				parts := strings.Split(entry, "\x14")
				onset, _, _ := strings.Cut(parts[0], "\x15")
				t, err := edfNumber(onset)
				if err != nil {
					continue
				}
				if !timed && record == 0 {
					origin = t
				}
				if !timed && f.interrupted {
					starts = append(starts, t-origin)
				}
				timed = true
				for _, text := range parts[1:] {
					if text != "" {
						r.Annotations = append(r.Annotations, Annotation{t - origin, strings.ToValidUTF8(text, "\ufffd")})
					}
				}
			}
		}
		if f.interrupted && (!timed || record > 0 && starts[record] < starts[record-1]+f.seconds/2) {
			return nil, fmt.Errorf("data record %d has no start time, or one before the end of the last", record+1)
		}
	}
	if n := len(starts); n > 0 && (starts[n-1]/f.seconds+1)*float64(f.recordSize) > maxSize {
		return nil, fmt.Errorf("with its breaks filled in, %w", errTooLarge)
	}
	return starts, nil
}

func (f *edfFile) channel(s edfSignal, starts []float64) (Channel, error) {
	c := Channel{Name: s.fields[edfLabel], Unit: s.fields[edfUnit], Hz: float64(s.perRecord) / f.seconds}
	if len(c.Name) == edfWidths[edfLabel] && strings.HasPrefix(s.fields[edfTransducer], c.Name) {
		c.Name = s.fields[edfTransducer] // where WriteEDF puts a name that is too long for a label
	}
	var limits [4]float64
	for i := range limits {
		var err error
		if limits[i], err = edfNumber(s.fields[edfPhysicalMin+i]); err != nil {
			return c, err
		}
	}
	low, high, digitalLow, digitalHigh := limits[0], limits[1], limits[2], limits[3]
	if digitalHigh-digitalLow < 1 || low == high {
		return c, errors.New("its header gives it no range")
	}
	if c.Hz > fastestHz {
		return c, fmt.Errorf("%g Hz is not a sampling rate", c.Hz)
	}
	first := func(record int) int {
		if starts == nil {
			return record * s.perRecord
		}
		return int(math.Round(starts[record] * c.Hz))
	}
	c.Samples = gaps(first(f.records-1) + s.perRecord)
	for record := range f.records {
		from, to := f.bytesOf(s, record), c.Samples[first(record):]
		for i := range s.perRecord {
			x := float64(littleEndian(from[i*f.sampleSize:], f.sampleSize))
			// One division at the end keeps 0, which means signal loss, exactly 0.
			to[i] = (float64(low*(digitalHigh-x)) + float64(high*(x-digitalLow))) / (digitalHigh - digitalLow)
		}
	}
	return c, nil
}
