package signalfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/text/textfile"
)

// readAllColumns reads a table of evenly spaced samples, such as ECG leads. The time, and any column of
// text, stay as empty channels, so that channels have the numbers of their columns.
func readAllColumns(data []byte, o Options) (*Record, error) {
	t, err := textfile.ReadTableFunc(data, isWords)
	if errors.Is(err, textfile.ErrNoHeader) {
		t, err = textfile.ReadBare(data)
	}
	if err != nil {
		return nil, err
	}
	times, err := newTimeColumn(t, o)
	if err != nil {
		return nil, err
	}
	r := &Record{Channels: make([]Channel, len(t.Header)), Warnings: t.Warnings()}
	var columns []int
	text := textColumns(t)
	for i, name := range t.Header {
		if r.Channels[i].Name = strings.Trim(name, "'"); i != times.column && name != "" && !text[i] {
			columns = append(columns, i)
		}
	}
	if columns == nil {
		return nil, errors.New("it has no column of numbers but the time")
	}
	if err := r.readRows(t, columns, times); err != nil {
		return nil, err
	}
	hz := o.Rate
	if hz == 0 {
		if hz, err = times.evenRate(); err != nil {
			return nil, err
		}
	}
	for _, i := range columns {
		r.Channels[i].Hz = hz
	}
	return r, nil
}

// textColumns says which columns have words, such as remarks or a name, and never a number.
func textColumns(t *textfile.Table) []bool {
	text, numeric := make([]bool, len(t.Header)), make([]bool, len(t.Header))
	for row := range t.Rows() {
		for i := range text {
			if cell := row.Cells[i]; !numeric[i] && !isLoss(cell) {
				_, err := t.Number(cell)
				text[i], numeric[i] = err != nil, err == nil
			}
		}
		if !slices.Contains(numeric, false) {
			break
		}
	}
	return text
}

// evenRate returns the samples a second of rows that come without a break.
func (c *timeColumn) evenRate() (float64, error) {
	n := len(c.times)
	if n < 2 || c.times[n-1] == c.times[0] {
		return 0, errors.New("its times do not show a sampling rate; give it with --rate")
	}
	step, unit := (c.times[n-1]-c.times[0])/float64(n-1), c.unit
	if unit == 0 && step > 0.1 && !c.clock.started {
		return 0, fmt.Errorf("its times are %.4g apart, which is unlikely to be seconds; give their unit with --time-unit, or give --rate", step)
	}
	if unit == 0 || c.clock.started {
		unit = 1
	}
	for i, t := range c.times {
		if math.Abs(t-c.times[0]-float64(i)*step) > max(step, 0.02/unit) {
			return 0, errors.New("its rows are not evenly spaced in time; fill in those that are missing, or give --rate to take them as they come")
		}
	}
	return math.Round(1000/(step*unit)) / 1000, nil
}
