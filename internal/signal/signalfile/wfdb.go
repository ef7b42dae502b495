package signalfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// wfdbHeader is a .hea file, as header(5) in the WFDB Applications Guide defines it.
type wfdbHeader struct {
	hz       float64 // frames a second
	frames   int     // 0 if not given
	signals  []wfdbSignal
	comments []string
}

type wfdbSignal struct {
	file, name, unit       string
	format                 wfdbFormat
	perFrame, skew, offset int
	gain, baseline         float64
	checksum               string // "" if not given
}

// wfdbFormat is a way to store samples, from signal(5). The lowest value marks a missing sample.
type wfdbFormat struct {
	bits   int
	sample func(data []byte, i int) int
}

var wfdbFormats = map[string]wfdbFormat{
	"16":  {16, func(b []byte, i int) int { return littleEndian(b[2*i:], 2) }},
	"24":  {24, func(b []byte, i int) int { return littleEndian(b[3*i:], 3) }},
	"32":  {32, func(b []byte, i int) int { return littleEndian(b[4*i:], 4) }},
	"61":  {16, func(b []byte, i int) int { return int(int8(b[2*i]))<<8 | int(b[2*i+1]) }},
	"80":  {8, func(b []byte, i int) int { return int(b[i]) - 1<<7 }},
	"160": {16, func(b []byte, i int) int { return int(b[2*i+1])<<8 + int(b[2*i]) - 1<<15 }},
	"212": {12, func(b []byte, i int) int {
		pair := b[i/2*3:]
		if i%2 == 0 {
			return int(int8(pair[1]<<4))<<4 | int(pair[0])
		}
		return int(int8(pair[1]&0xf0))<<4 | int(pair[2])
	}},
}

// littleEndian reads a signed integer of some bytes.
func littleEndian(b []byte, size int) int {
	x := int(int8(b[size-1]))
	for i := size - 2; i >= 0; i-- {
		x = x<<8 | int(b[i])
	}
	return x
}

func readWFDB(data []byte, beside folder) (*Record, error) {
	h, err := parseWFDBHeader(data)
	if err != nil {
		return nil, err
	}
	r := &Record{Comments: h.comments}
	size := 0
	for rest := h.signals; len(rest) > 0; {
		file := rest[0].file
		n := slices.IndexFunc(rest, func(s wfdbSignal) bool { return s.file != file })
		if n < 0 {
			n = len(rest)
		}
		data, err := beside(file)
		if size += len(data); size > maxSize {
			err = errTooLarge
		}
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("its samples are in %s, which is not beside it", file)
		}
		if err == nil {
			err = r.addWFDBFile(h, rest[:n], data)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		rest = rest[n:]
	}
	return r, nil
}

// addWFDBFile adds the signals that take turns in one file.
func (r *Record) addWFDBFile(h wfdbHeader, signals []wfdbSignal, data []byte) error {
	format, width := signals[0].format, 0
	for _, s := range signals {
		if width += s.perFrame; s.format.bits != format.bits {
			return errors.New("the header gives this one file several formats")
		}
	}
	data = data[min(signals[0].offset, len(data)):]
	frames := int(int64(len(data)) * 8 / int64(format.bits) / int64(width))
	if frames < h.frames {
		return fmt.Errorf("it is cut short: it has %d of the %d samples that the header gives", frames, h.frames)
	}
	if h.frames > 0 {
		frames = h.frames
	}
	at, missing := 0, -1<<(format.bits-1)
	for _, s := range signals {
		samples, sum := make([]float64, frames*s.perFrame), 0
		for i := range samples {
			x := format.sample(data, i/s.perFrame*width+at+i%s.perFrame)
			if sum, samples[i] = sum+x, (float64(x)-s.baseline)/s.gain; x == missing {
				samples[i] = trace.Gap()
			}
		}
		if want, err := strconv.Atoi(s.checksum); err == nil && want != 0 && h.frames > 0 && int16(want) != int16(sum) {
			r.Warnings = append(r.Warnings, fmt.Sprintf("%s does not match the checksum in its header, so %s may be damaged", s.name, s.file))
		}
		late := min(s.skew, frames) * s.perFrame
		r.Channels = append(r.Channels, Channel{s.name, s.unit, h.hz * float64(s.perFrame), append(samples[late:], gaps(late)...)})
		at += s.perFrame
	}
	return nil
}

func parseWFDBHeader(data []byte) (h wfdbHeader, err error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return h, err
	}
	count := -1
	for i, line := range strings.Split(text, "\n") {
		switch fields := strings.Fields(line); {
		case len(fields) == 0:
		case fields[0][0] == '#':
			h.comments = append(h.comments, strings.TrimSpace(strings.TrimSpace(line)[1:]))
		case count < 0:
			count, err = h.parseRecordLine(fields)
		default:
			err = h.parseSignalLine(fields)
		}
		if err != nil {
			return h, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	if count < 1 {
		return h, errors.New("the header describes no signals")
	}
	if len(h.signals) != count {
		return h, fmt.Errorf("the header promises %d signals and describes %d", count, len(h.signals))
	}
	return h, nil
}

// parseRecordLine reads: name signals [frequency[/counter] [frames ...]].
func (h *wfdbHeader) parseRecordLine(fields []string) (signals int, err error) {
	if strings.Contains(fields[0], "/") {
		return 0, errors.New("this record is in several segments; name the .hea file of one of them")
	}
	fields = append(fields, []string{"", "250", "0"}[min(len(fields), 4)-1:]...)
	if signals, err = strconv.Atoi(fields[1]); err != nil || signals < 0 {
		return 0, errors.New("this is not a WFDB header, which starts with a name and the number of signals")
	}
	frequency, _, _ := strings.Cut(fields[2], "/")
	if h.hz, err = strconv.ParseFloat(frequency, 64); err != nil || !(h.hz >= slowestHz && h.hz <= fastestHz) {
		return 0, fmt.Errorf("%q is not a sampling rate", fields[2])
	}
	if h.frames, err = strconv.Atoi(fields[3]); err != nil || h.frames < 0 {
		return 0, fmt.Errorf("%q is not a number of samples", fields[3])
	}
	return signals, nil
}

var (
	wfdbLayout = regexp.MustCompile(`^(\d+)(?:x(\d{1,5}))?(?::(\d{1,9}))?(?:\+(\d{1,9}))?$`)
	wfdbScale  = regexp.MustCompile(`^([-+\d.eE]+)(?:\((-?\d{1,10})\))?(?:/(\S*))?$`)
)

// parseSignalLine reads: file format [gain[(baseline)][/unit] [bits [zero [first [checksum [block [name]]]]]]].
func (h *wfdbHeader) parseSignalLine(fields []string) error {
	fields = append(fields, []string{"", "0", "0", "0", "0", "", "0", fmt.Sprint("signal ", len(h.signals)+1)}[min(len(fields), 9)-1:]...)
	s := wfdbSignal{file: fields[0], checksum: fields[6], name: strings.Join(fields[8:], " ")}
	if s.file != baseName(s.file) {
		return fmt.Errorf("the signal file %s must be in the header's own folder", s.file)
	}
	layout, scale := wfdbLayout.FindStringSubmatch(fields[1]), wfdbScale.FindStringSubmatch(fields[2])
	if layout == nil || wfdbFormats[layout[1]].bits == 0 {
		return fmt.Errorf("format %q is not one of 16, 24, 32, 61, 80, 160 and 212; WFDB's xform converts it", fields[1])
	}
	whole := func(digits string) int {
		n, _ := strconv.Atoi(digits) // an absent part counts as 0
		return n
	}
	s.format, s.perFrame, s.skew, s.offset = wfdbFormats[layout[1]], max(1, whole(layout[2])), whole(layout[3]), whole(layout[4])
	var err error
	if scale != nil {
		s.gain, err = strconv.ParseFloat(scale[1], 64)
	}
	if scale == nil || err != nil || s.gain != 0 && math.Abs(s.gain) < 1e-30 {
		return fmt.Errorf("%q is not a gain such as 100/bpm", fields[2])
	}
	if s.gain == 0 {
		s.gain = 200 // the default of header(5)
	}
	if s.baseline, s.unit = float64(whole(scale[2])), scale[3]; scale[2] == "" {
		s.baseline = float64(whole(fields[4]))
	}
	h.signals = append(h.signals, s)
	return nil
}
