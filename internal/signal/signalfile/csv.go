package signalfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// readCSV reads a table as a cardiotocogram or as a beat series. It keeps only the columns that
// could be part of one, so the others may hold anything.
func readCSV(data []byte, o Options) (*Record, error) {
	t, err := textfile.ReadTableFunc(data, func(name string) bool {
		chosen := func(choice string) bool {
			return !isNumeral(choice) && textfile.Key(choice) == textfile.Key(name)
		}
		return slices.ContainsFunc([]string{o.FHR, o.Toco, o.Time}, chosen) ||
			slices.ContainsFunc([]role{fhrRole, tocoRole, timeRole, beatRole, intervalRole}, func(r role) bool { return r.fits(name) })
	})
	if errors.Is(err, textfile.ErrNoHeader) {
		return readBareCSV(data, o)
	}
	if err != nil {
		return nil, err
	}
	if !isCTG(t.Header, o) {
		// A column of beat numbers beside the intervals is common, so a bare "beat" gives way to them.
		beats, intervals := slices.IndexFunc(t.Header, beatRole.fits), slices.IndexFunc(t.Header, intervalRole.fits)
		if beats >= 0 && (intervals < 0 || unitOfTime(t.Header[beats], Options{}) != 0) {
			return readBeatColumn(t, beats, false, o)
		}
		if intervals >= 0 {
			return readBeatColumn(t, intervals, true, o)
		}
	}
	return readCTGTable(t, o)
}

// isCTG reports whether a table cannot be a beat series. One may have a rate beside each beat, so a
// rate settles it only together with contractions or the times of its samples.
func isCTG(header []string, o Options) bool {
	has := func(r role) bool { return slices.ContainsFunc(header, r.fits) }
	sampled := has(timeRole) || has(tocoRole) || o.Time != "" || o.Toco != "" || o.Rate != 0
	return o.FHR != "" || has(fhrRole) && sampled
}

// readBareCSV reads a table in which no row has a known name.
func readBareCSV(data []byte, o Options) (*Record, error) {
	t, err := textfile.ReadBare(data)
	if err != nil {
		return nil, err
	}
	if o.FHR != "" {
		return readCTGTable(t, o)
	}
	if len(t.Header) == 1 {
		var values []float64
		for row := range t.Rows() {
			if x, err := t.Number(row.Cells[0]); err == nil {
				values = append(values, x)
			}
		}
		if len(values) > 2 && slices.IsSorted(values) && len(slices.Compact(slices.Clone(values))) == len(values) {
			return readBeatColumn(t, 0, false, o)
		}
		return nil, errors.New("its one column has no usual name; put rr_ms above it if it holds R-R intervals, " +
			"or give --fhr 1 and --rate if it holds the heart rate")
	}
	return nil, errors.New("no row has a usual name for the fetal heart rate, such as fhr; give the columns by name or number, as in --time 1 --fhr 2 --toco 3")
}

func readCTGTable(t *textfile.Table, o Options) (*Record, error) {
	rates, err := fetalCandidates(t.Header, o.FHR)
	if err != nil {
		return nil, err
	}
	if rates == nil {
		return nil, fhrRole.missing(t.Header)
	}
	tocos, err := tocoRole.candidates(t.Header, o.Toco)
	if err != nil {
		return nil, err
	}
	times, err := newTimeColumn(t, o)
	if err != nil {
		return nil, err
	}
	// Unread columns stay as empty channels, so that --fhr 3 means the same here and in CTG.
	r := &Record{Channels: make([]Channel, len(t.Header)), Warnings: t.Warnings()}
	r.Columns.Time = times.name()
	for i, name := range t.Header {
		r.Channels[i] = Channel{Name: name, Hz: trace.Hz}
	}
	columns := slices.Compact(slices.Sorted(slices.Values(slices.Concat(rates, tocos))))
	if err := r.readRows(t, columns, times); err != nil {
		return nil, err
	}
	grid, err := times.grid(len(r.Channels[rates[0]].Samples), r)
	if err != nil {
		return nil, err
	}
	for _, i := range columns {
		c := &r.Channels[i]
		if slices.Contains(rates, i) {
			if err := markLoss(*c); err != nil {
				return nil, err
			}
		}
		if c.Samples, err = resample(c.Samples, grid.time, grid.step, grid.bridge); err != nil {
			return nil, err
		}
	}
	if tocos == nil {
		r.Warnings = append(r.Warnings, "no column has a usual name for the uterine activity; if there is one, name it with --toco")
	}
	return r, nil
}

const mostFooterRows = 12

// readRows fills the channels. A row of words may come before the samples, to give units, and
// after them, as a footer; in between it is an error.
func (r *Record) readRows(t *textfile.Table, columns []int, times *timeColumn) error {
	var footer error
	started, skipped := false, 0
	for row := range t.Rows() {
		if lead := row.Cells[times.indexOr(columns[0])]; isWords(lead) || times.column >= 0 && isLoss(lead) {
			switch skipped++; {
			case !started && slices.ContainsFunc(columns, func(i int) bool { return row.Cells[i] != "" && isNumeral(row.Cells[i]) }):
				return notData(row, lead, times)
			case !started:
				times.unitRow(lead)
				for _, i := range columns {
					r.Channels[i].Unit = strings.Trim(row.Cells[i], wrappers)
				}
			case footer == nil:
				footer = notData(row, lead, times)
			}
			continue
		}
		if started = true; footer != nil {
			return footer
		}
		if times.rate > 0 && float64(len(r.Channels[columns[0]].Samples)) > longestSeconds*times.rate {
			return errTooLong // now, before the rest has filled the memory
		}
		if err := times.add(row); err != nil {
			return fmt.Errorf("line %d: %w", row.Line, err)
		}
		for _, i := range columns {
			x, err := readSample(t, row.Cells[i])
			if err != nil {
				return fmt.Errorf("line %d, column %s: %w; leave the cell empty for signal loss", row.Line, t.Header[i], err)
			}
			r.Channels[i].Samples = append(r.Channels[i].Samples, x)
		}
	}
	if footer != nil && skipped > mostFooterRows {
		return footer
	}
	if footer != nil {
		r.Warnings = append(r.Warnings, footer.Error()+", so the table is taken to end there")
	}
	return nil
}

func notData(row textfile.Row, cell string, times *timeColumn) error {
	if times.column < 0 {
		return fmt.Errorf("line %d: %q is not a number", row.Line, cell)
	}
	return fmt.Errorf("line %d: %q is not a time", row.Line, cell)
}

// wrappers are what WFDB's rdsamp and others put around units and times.
const wrappers = "'[]() "

var lossWords = []string{"", "nan", "na", "n/a", "#n/a", "#nv", "null", "none", "-", "--", "---", "\u2013", "\u2014", "?", "."}

func isLoss(cell string) bool { return slices.Contains(lossWords, strings.ToLower(cell)) }

func readSample(t *textfile.Table, cell string) (float64, error) {
	if !isNumeral(cell) && isLoss(cell) || cell == "" {
		return trace.Gap(), nil
	}
	return t.Number(cell)
}

func isNumeral(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return text == "" || unicode.IsDigit(first)
}

// isWords reports whether a cell starts with something other than a number or a sign of loss.
func isWords(cell string) bool {
	return !isNumeral(strings.TrimLeft(cell, wrappers+"+-\u2212.,")) && !isLoss(cell)
}
