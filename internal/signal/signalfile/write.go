package signalfile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/atomicfile"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// fullScale is the largest sample that is written. It leaves EDF's physical limits round numbers.
const fullScale = 32000

// gainOf returns how many digits to give one unit of a channel: the most that store every sample
// exactly in 16 bits, or failing that the most that fit.
func gainOf(c Channel) (float64, error) {
	peak := 0.0
	for _, x := range c.Samples {
		if !trace.IsGap(x) {
			peak = max(peak, math.Abs(x))
		}
	}
	finest := 0.0
	for exponent := 4; exponent >= -2; exponent-- {
		for _, factor := range []float64{5, 4, 2, 1} {
			gain := factor * math.Pow10(exponent)
			if peak*gain > fullScale {
				continue
			}
			if finest = max(finest, gain); isExact(c.Samples, gain) {
				return gain, nil
			}
		}
	}
	if finest == 0 {
		return 0, fmt.Errorf("%s reaches %g, too much for a 16-bit signal file", c.Name, peak)
	}
	return finest, nil
}

func isExact(samples []float64, gain float64) bool {
	for _, x := range samples {
		if math.Abs(x*gain-math.Round(x*gain)) > 1e-6*min(gain, 1) { // or at a low gain, any small sample would pass for 0
			return false
		}
	}
	return true
}

// gains checks that a record can be written, and returns each channel's gain.
func (r *Record) gains() (gains []float64, err error) {
	if err := r.checkEven(); err != nil {
		return nil, err
	}
	for _, c := range r.Channels {
		if c.Hz < 1 || c.Hz != math.Round(c.Hz) {
			return nil, fmt.Errorf("%s must have a whole number of samples a second", c.Name)
		}
		gain, err := gainOf(c)
		if err != nil {
			return nil, err
		}
		gains = append(gains, gain)
	}
	return gains, nil
}

var (
	wfdbName = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)
	// With any of these in a unit, wfdb-python takes the rest of the line for the signal's name.
	notInUnit = regexp.MustCompile(`[^\w^?%/-]`)
)

// EncodeWFDB returns a record's .hea and .dat files, in format 16. Its annotations become comments.
func EncodeWFDB(name string, r *Record) (header, samples File, err error) {
	if !wfdbName.MatchString(name) {
		return header, samples, fmt.Errorf("%q cannot name a WFDB record: use only letters a to z, digits, _ and -", name)
	}
	gains, err := r.gains()
	if err != nil {
		return header, samples, err
	}
	width, frames := len(r.Channels), len(r.Channels[0].Samples)
	data := make([]byte, 2*width*frames)
	text := fmt.Appendf(nil, "%s %d %g %d\n", name, width, r.Channels[0].Hz, frames)
	for i, c := range r.Channels {
		var sum int16
		for k, x := range c.Samples {
			digits := int16(math.MinInt16)
			if !trace.IsGap(x) {
				digits = int16(math.Round(x * gains[i]))
			}
			sum += digits
			binary.LittleEndian.PutUint16(data[2*(k*width+i):], uint16(digits))
		}
		unit := cmp.Or(notInUnit.ReplaceAllString(ascii(c.Unit), "_"), "nd") // no unit would mean mV
		text = fmt.Appendf(text, "%s.dat 16 %s(0)/%s 16 0 %d %d 0 %s\n", name, decimal(gains[i]), unit, littleEndian(data[2*i:], 2), sum, ascii(c.Name))
	}
	for _, comment := range r.Comments {
		text = fmt.Appendf(text, "# %s\n", oneLine(comment))
	}
	for _, a := range r.Annotations {
		text = fmt.Appendf(text, "# %s %s\n", timetext.Format(a.Seconds), oneLine(a.Text))
	}
	return File{name + ".hea", text}, File{name + ".dat", data}, nil
}

// WriteWFDB writes a record's two files, and returns their paths. The path may end in .hea or .dat.
func WriteWFDB(path string, r *Record) ([]string, error) {
	if kind := ending(path); kind == ".hea" || kind == ".dat" || kind == ".wfdb" {
		path = stem(path)
	}
	header, samples, err := EncodeWFDB(filepath.Base(path), r)
	if err != nil {
		return nil, err
	}
	// The header goes last, so that it never describes samples that are not there.
	for _, f := range []File{samples, header} {
		if err := atomicfile.Write(filepath.Join(filepath.Dir(path), f.Name), func(w io.Writer) error {
			_, err := w.Write(f.Data)
			return err
		}); err != nil {
			return nil, err
		}
	}
	return []string{path + ".hea", path + ".dat"}, nil
}

// WriteEDF writes a record as EDF+ with one data record a second; the last sample fills the last
// second. EDF cannot mark a gap, so a gap is 0, as on a monitor. Comments are annotations at time 0.
func WriteEDF(w io.Writer, r *Record) error {
	gains, err := r.gains()
	if err != nil {
		return err
	}
	perRecord, n := int(r.Channels[0].Hz), len(r.Channels[0].Samples)
	records := (n + perRecord - 1) / perRecord
	notes, noteSize := edfNotes(r, records)
	if _, err := w.Write(edfHeader(r, gains, records, noteSize)); err != nil {
		return err
	}
	var data []byte
	for record := range records {
		data = data[:0]
		for i, c := range r.Channels {
			for k := range perRecord {
				x := c.Samples[min(record*perRecord+k, n-1)]
				if trace.IsGap(x) {
					x = 0
				}
				data = binary.LittleEndian.AppendUint16(data, uint16(int16(math.Round(x*gains[i]))))
			}
		}
		data = append(append(data, notes[record]...), make([]byte, noteSize-len(notes[record]))...)
		if _, err := w.Write(data); err != nil {
			return err
		}
	}
	return nil
}

// edfNotes returns each data record's annotations and the even number of bytes that holds them.
// An annotation has its own time, so they are dealt out evenly, which keeps the file small.
func edfNotes(r *Record, records int) (notes [][]byte, size int) {
	var all []Annotation
	for _, comment := range r.Comments {
		all = append(all, Annotation{0, comment})
	}
	all = append(all, r.Annotations...)
	each := (len(all) + records - 1) / records
	for record := range records {
		note := fmt.Appendf(nil, "+%d\x14\x14\x00", record)
		for _, a := range all[min(record*each, len(all)):min((record+1)*each, len(all))] {
			note = fmt.Appendf(note, "+%s\x14%s\x14\x00", decimal(max(a.Seconds, 0)), oneLine(a.Text))
		}
		notes, size = append(notes, note), max(size, len(note)+len(note)%2)
	}
	return notes, size
}

func edfHeader(r *Record, gains []float64, records, noteSize int) []byte {
	var signals [][len(edfWidths)]string
	for i, c := range r.Channels {
		low := 0.0
		for _, x := range c.Samples {
			if x < 0 {
				low = -fullScale
			}
		}
		signals = append(signals, [...]string{c.Name, c.Name, c.Unit, decimal(low / gains[i]), decimal(fullScale / gains[i]),
			decimal(low), decimal(fullScale), "", decimal(c.Hz), ""})
	}
	signals = append(signals, [...]string{edfAnnotations, "", "", "-1", "1", "-32768", "32767", "", strconv.Itoa(noteSize / 2), ""})
	var header bytes.Buffer
	// The X and the date are what EDF+ prescribes where there is no patient and no calendar.
	fmt.Fprintf(&header, "%s%-80s%-80s01.01.8500.00.00%-8d%-44s%-8d%-8d%-4d", edfVersion, "X X X X", "Startdate X X X Partus",
		edfBlock*(1+len(signals)), "EDF+C", records, 1, len(signals))
	for field, width := range edfWidths {
		for _, s := range signals {
			fmt.Fprintf(&header, "%-*.*s", width, width, ascii(s[field]))
		}
	}
	return header.Bytes()
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

var asciiUnits = strings.NewReplacer("µ", "u", "μ", "u", "°", "deg", "·", ".", "²", "2", "₂", "2", "³", "3")

// ascii spells a name or unit for a header, which may hold nothing else.
func ascii(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '_'
		}
		return r
	}, asciiUnits.Replace(text))
}

// oneLine keeps users' text from ending a comment or an annotation. WFDB's own reader takes lines
// of 255 bytes at most.
func oneLine(text string) string {
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || r == '\u0085' || r == '\u2028' || r == '\u2029' }), " ")
	if len(text) > 240 {
		text = strings.ToValidUTF8(text[:237], "") + "..."
	}
	return text
}
