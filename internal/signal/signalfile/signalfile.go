// Package signalfile reads recorded signals from WFDB, EDF, FHRMA, JSON, CSV and Excel files, and beat series
// from several more, and writes WFDB, EDF+, JSON and CSV. docs/files.md describes the formats.
package signalfile

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
	_ "github.com/partus-sim/partus/internal/text/workbook" // a table may be a workbook
)

// Record is the content of a signal file: channels, or else a beat series.
type Record struct {
	Name        string
	Channels    []Channel
	Beats       []float64    // seconds from the start, rising; nil unless the file is a beat series
	Comments    []string     // of a WFDB header, without their #
	Annotations []Annotation // of an EDF+ file
	Warnings    []string     // what the reader assumed or left out, for the user to see
	Columns     Columns      // empty unless the record is a cardiotocogram

	options Options
	// usualFHR is the channel that the format itself means for the heart rate, if it has several.
	usualFHR  string
	fhr, toco *Channel
	notCTG    error // why the channels make no cardiotocogram
}

// Channel is one signal, sampled evenly from time 0. A missing sample is NaN.
type Channel struct {
	Name, Unit string
	Hz         float64
	Samples    []float64
}

// Annotation is a remark about one moment.
type Annotation struct {
	Seconds float64
	Text    string
}

// Options settle what a file leaves open. Errors name each by its flag.
type Options struct {
	FHR, Toco string  // --fhr, --toco: a column or channel, by name or by number from 1
	Time      string  // --time: a column, likewise
	TimeUnit  string  // --time-unit: ms, s, min or h
	Rate      float64 // --rate: samples a second, which overrides a time column

	// AllColumns reads a table as it is, with a channel for each column, and not as a CTG.
	AllColumns bool
}

// Read reads a file. A WFDB record may be named by its .hea file, its .dat file or neither ending.
func Read(path string, o Options) (*Record, error) {
	r, err := read(filepath.Base(path), onDisk(filepath.Dir(path)), o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

// Decode is Read for a file in memory, together with any others that it needs.
func Decode(files []File, o Options) (*Record, error) {
	if len(files) == 0 {
		return nil, errors.New("there is no file to read")
	}
	name := files[max(0, slices.IndexFunc(files, func(f File) bool { return ending(f.Name) == ".hea" }))].Name
	r, err := read(baseName(name), inMemory(files), o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return r, nil
}

// ReadCTG reads a file as a cardiotocogram.
func ReadCTG(path string, o Options) (trace.CTG, error) {
	r, err := Read(path, o)
	if err != nil {
		return trace.CTG{}, err
	}
	return r.CTG()
}

func read(name string, beside folder, o Options) (*Record, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	name, data, beside, err := open(name, beside)
	if err != nil {
		return nil, err
	}
	var r *Record
	switch kind := ending(name); {
	case len(data) == 0:
		err = textfile.ErrEmpty
	case kind == ".hea":
		r, err = readWFDB(data, beside)
	case isEDF(data):
		r, err = readEDF(data)
	case kind == ".edf" || kind == ".bdf":
		err = errors.New("this does not start as an EDF file does")
	case fhrmaFrames[kind] > 0:
		r, err = readFHR(data, kind)
	case slices.Contains(annotationEndings, kind):
		r, err = readBeatAnnotations(name, data, beside, o)
	case isJSON(data):
		r, err = readJSON(data)
	case o.AllColumns:
		r, err = readAllColumns(data, o)
	default:
		r, err = readCSV(data, o)
	}
	if err != nil {
		return nil, err
	}
	if r.Name, r.options = name, o; r.Beats == nil && !o.AllColumns {
		r.notCTG = r.chooseChannels()
	}
	return r, nil
}

func (o Options) check() error {
	if o.Rate != 0 && !(o.Rate >= slowestHz && o.Rate <= fastestHz) {
		return fmt.Errorf("--rate %v is not a sampling rate: give samples a second, such as 4", o.Rate)
	}
	if o.TimeUnit != "" && secondsIn(o.TimeUnit) == 0 {
		return fmt.Errorf("--time-unit %s is not one of ms, s, min and h", o.TimeUnit)
	}
	return nil
}

// Index returns the index of the channel with a name, in any case, or with a number counted from 1.
func (r *Record) Index(name string) (int, error) { return find(r.names(), name) }

func (r *Record) names() (names []string) {
	for _, c := range r.Channels {
		names = append(names, c.Name)
	}
	return names
}

func find(names []string, name string) (int, error) {
	if i := slices.IndexFunc(names, func(have string) bool { return textfile.Key(have) == textfile.Key(name) }); i >= 0 {
		return i, nil
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(names) {
		return n - 1, nil
	}
	return -1, fmt.Errorf("there is no %q; the file has %s", name, list(names))
}

func list(names []string) string {
	if len(names) > 20 {
		return strings.Join(names[:20], ", ") + " and more"
	}
	return strings.Join(names, ", ")
}

func ending(name string) string { return strings.ToLower(filepath.Ext(name)) }

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
