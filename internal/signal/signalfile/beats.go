package signalfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/text/textfile"
)

var annotationEndings = []string{".qrs", ".fqrs", ".atr"}

// The codes of annot(5) in the WFDB Applications Guide that are not events. Each is in the top six
// bits of a word, above ten bits of data.
const (
	annotationSkip = 59 // a longer step follows, in two words
	annotationText = 63 // that many bytes follow, padded to an even number
)

// beatCodes are the annotations that mark a QRS complex, as WFDB's isqrs has them.
var beatCodes = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25, 30, 34, 35, 38, 41}

// readBeatAnnotations reads the beats in a WFDB annotation file.
func readBeatAnnotations(name string, data []byte, beside folder, o Options) (*Record, error) {
	var beats []float64
	now, hz := 0, o.Rate
	for len(data) >= 2 && (data[0] != 0 || data[1] != 0) {
		code, value := int(data[1]>>2), int(data[1]&3)<<8|int(data[0])
		data = data[2:]
		extra := map[int]int{annotationSkip: 4, annotationText: value + value%2}[code]
		switch {
		case len(data) < extra:
			return nil, errors.New("it is cut short, or not a WFDB annotation file")
		case code == annotationSkip:
			now += littleEndian([]byte{data[2], data[3], data[0], data[1]}, 4)
		case code == annotationText:
			if rate, ok := strings.CutPrefix(string(data[:value]), "## time resolution: "); ok && o.Rate == 0 {
				hz, _ = strconv.ParseFloat(strings.TrimRight(rate, "\x00"), 64) // if unreadable, the record is asked
			}
		case code < annotationSkip:
			if now += value; slices.Contains(beatCodes, code) {
				beats = append(beats, float64(now))
			}
		}
		data = data[extra:]
	}
	if !(hz > 0) {
		hz = rateOfRecord(stem(name), beside)
	}
	if hz == 0 {
		return nil, fmt.Errorf("its beats are counted in samples, and the record %s is not beside it to give their rate; give it with --rate", stem(name))
	}
	for i := range beats {
		beats[i] /= hz
	}
	return beatSeries(slices.Compact(beats), func(i int) string { return fmt.Sprint("beat ", i+1) })
}

// rateOfRecord returns the sampling rate of a WFDB or EDF record, or 0.
func rateOfRecord(name string, beside folder) float64 {
	if data, err := beside(name + ".hea"); err == nil {
		h, _ := parseWFDBHeader(data) // the first line is enough
		return h.hz
	}
	if data, err := beside(name); err == nil && isEDF(data) {
		if f, err := parseEDFHeader(data); err == nil {
			return float64(f.signals[0].perRecord) / f.seconds
		}
	}
	return 0
}

var (
	beatRole     = newRole("the beat times", "--time", timeUnits, `beats?(?:_times?)?|r_?(?:peaks?|times?)|f?qrs`)
	intervalRole = newRole("the R-R intervals", "--time", timeUnits, `r_?ri?(?:_intervals?)?|nn|ibi|intervals?`)
)

// readBeatColumn reads a column of beat times, or of the intervals between beats.
func readBeatColumn(t *textfile.Table, column int, intervals bool, o Options) (*Record, error) {
	var values []float64
	var lines []int
	if intervals {
		values, lines = []float64{0}, []int{t.HeaderLine}
	}
	unit, first := unitOfTime(t.Header[column], o), true
	for row := range t.Rows() {
		cell := row.Cells[column]
		// The first row may give the unit, or be the first beat, which ends no interval.
		if named := secondsIn(strings.Trim(cell, wrappers)); first && (named != 0 || isLoss(cell)) {
			unit = cmp.Or(unit, named)
			continue
		}
		first = false
		x, err := t.Number(cell)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		if intervals {
			x += values[len(values)-1]
		}
		values, lines = append(values, x), append(lines, row.Line)
	}
	if o.Rate > 0 && !intervals {
		unit = 1 / o.Rate
	}
	if usual := usualStep(values); unit == 0 {
		if n := len(values); n > 2 && !intervals && values[n-1]-values[0] == float64(n-1) && usual == 1 {
			return nil, errors.New("it counts the beats but does not time them; it needs a column beat_s or rr_ms")
		}
		// No heart beats every 200 s or every 3 ms, so an interval shows its own unit. A time
		// that is not in seconds may be in milliseconds or in samples.
		if unit = 1; usual > 3 && intervals {
			unit = 0.001
		} else if usual > 3 {
			return nil, fmt.Errorf("the beats are about %.4g apart, which cannot be seconds; give --time-unit ms, or --rate if they count samples", usual)
		}
	}
	for i := range values {
		values[i] *= unit
	}
	return beatSeries(values, func(i int) string { return fmt.Sprint("line ", lines[i]) })
}

func beatSeries(beats []float64, place func(int) string) (*Record, error) {
	if len(beats) < 2 {
		return nil, errors.New("it holds fewer than two beats")
	}
	if origin := beats[0]; origin < 0 || origin > 48*3600 { // times by a clock, not from the start
		for i := range beats {
			beats[i] -= origin
		}
	}
	for i := 1; i < len(beats); i++ {
		if !(beats[i] > beats[i-1]) {
			return nil, fmt.Errorf("%s: this beat is not after the one before it", place(i))
		}
	}
	if beats[len(beats)-1] > longestSeconds {
		return nil, errTooLong
	}
	return &Record{Beats: beats}, nil
}

// WriteBeats writes a beat series as CSV: each beat's time, and the interval that it ends.
func WriteBeats(w io.Writer, beats []float64) error {
	text := []byte("beat_s,rr_ms\n")
	for i, t := range beats {
		if text = fmt.Appendf(text, "%.4f,", t); i > 0 {
			text = fmt.Appendf(text, "%.1f", 1000*(t-beats[i-1]))
		}
		text = append(text, '\n')
	}
	_, err := w.Write(text)
	return err
}
