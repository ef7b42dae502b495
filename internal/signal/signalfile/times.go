package signalfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
	"github.com/partus-sim/partus/internal/text/timetext"
)

const timeUnits = `ms|msecs?|millis(?:econds?)?|s|secs?|seconds?|mins?|minutes?|h|hours?`

var timeRole = newRole("the time", "--time", timeUnits+`|(?:hh?_)?mm_ss(?:_\w+)?|hh_mm|utc|local`,
	`time|elapsed(?:_?time)?`,
	`t|time_?stamp|date_?time|clock(?:_time)?|time_of_day|tijd|zeit|uhrzeit|temps|heure|tiempo|hora|tempo|tid|čas`,
	`ms|s|secs?|seconds|minutes`)

// secondsIn returns the length of a unit of time, or 0.
func secondsIn(unit string) float64 {
	if unit = strings.ToLower(unit); strings.HasPrefix(unit, "ms") || strings.HasPrefix(unit, "milli") {
		return 0.001
	}
	return timetext.Unit(unit)
}

// unitOfTime returns the seconds in the unit that --time-unit or a column's name gives, or 0.
func unitOfTime(name string, o Options) float64 {
	if o.TimeUnit != "" {
		return secondsIn(o.TimeUnit)
	}
	key := textfile.Key(name)
	return secondsIn(key[strings.LastIndex(key, "_")+1:])
}

// timeColumn gathers the times of a table's rows.
type timeColumn struct {
	table  *textfile.Table
	column int     // -1 if the rows are timed by rate
	rate   float64 // from --rate
	unit   float64 // seconds in one of its numbers; 0 if nothing says
	told   bool    // the user gave that unit
	clock  wallClock
	times  []float64
}

func newTimeColumn(t *textfile.Table, o Options) (*timeColumn, error) {
	c := &timeColumn{table: t, column: -1, rate: o.Rate}
	found, err := timeRole.candidates(t.Header, o.Time)
	if found == nil && err == nil && leadsWithTimes(t) {
		found = []int{0}
	}
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0 && o.Rate == 0:
		return nil, errors.New("no column has a usual name for the time; name it with --time, or give the samples a second with --rate (monitors mostly use 4)")
	case len(found) > 1 && o.Rate == 0:
		return nil, timeRole.several(t.Header, found)
	case len(found) > 0:
		c.column, c.unit, c.told = found[0], unitOfTime(t.Header[found[0]], o), o.TimeUnit != ""
	default:
		t.KeepEmptyRows() // each is a lost sample, and nothing else would keep the time
	}
	return c, nil
}

// leadsWithTimes reports a first column of times that its name does not give away: those of a clock, or fractions
// in the unnamed index that pandas writes. An index of whole numbers only counts rows.
func leadsWithTimes(t *textfile.Table) bool {
	unnamed, rows := slices.Contains([]string{"", "unnamed_0", "index"}, textfile.Key(t.Header[0])), 0
	for row := range t.Rows() {
		if x, err := t.Number(row.Cells[0]); clockTime.MatchString(withoutDays(row.Cells[0])) || unnamed && err == nil && x != math.Trunc(x) {
			return true
		}
		if rows++; rows == 5 {
			break
		}
	}
	return false
}

// name is that of the column, if the times are read from one.
func (c *timeColumn) name() string {
	if c.column < 0 || c.rate > 0 {
		return ""
	}
	return cmp.Or(c.table.Header[c.column], fmt.Sprint(c.column+1))
}

func (c *timeColumn) indexOr(other int) int {
	if c.column < 0 {
		return other
	}
	return c.column
}

// unitRow takes the unit from a row under the header, unless it is known.
func (c *timeColumn) unitRow(cell string) {
	if c.unit == 0 {
		c.unit = secondsIn(strings.Trim(cell, wrappers))
	}
}

func (c *timeColumn) add(row textfile.Row) error {
	if c.rate > 0 {
		return nil
	}
	cell := strings.Trim(row.Cells[c.column], wrappers)
	var t float64
	var err error
	if onClock := strings.Contains(cell, ":"); len(c.times) > 0 && onClock != c.clock.started {
		return fmt.Errorf("the time %q is not written like those above it", cell)
	} else if onClock {
		t, err = c.clock.read(cell)
	} else {
		t, err = c.table.Number(cell)
	}
	if err != nil {
		return err
	}
	if n := len(c.times); n > 0 && t < c.times[n-1] {
		return fmt.Errorf("the time %q is before the one above it; sort the rows by time, or give --rate to take them as they come", cell)
	}
	c.times = append(c.times, t)
	return nil
}

// grid says when each row was sampled, in seconds from the first.
type grid struct {
	time         func(row int) float64
	step, bridge float64
}

func (c *timeColumn) grid(rows int, r *Record) (grid, error) {
	if c.rate > 0 || rows < 2 {
		step := 1 / cmp.Or(c.rate, trace.Hz)
		return grid{func(i int) float64 { return float64(i) * step }, step, 1.5 * step}, nil
	}
	times := c.times
	perStamp := spreadRepeats(times)
	step, unit := usualStep(times), c.unit
	switch {
	case step == 0:
		return grid{}, errors.New("every row has the same time; give the samples a second with --rate")
	case c.clock.started && c.clock.twoParts && (perStamp > 30 || unit == 3600):
		unit = 60 // 14:05 on so many rows is hours and minutes
	case c.clock.started:
		unit = 1
	case unit == 0 && step < 1e-4 && times[0] > 30000 && times[0] < 80000:
		unit = day // how a spreadsheet keeps a date and time
	case unit == 0 && (step < 0.04 || step > 5):
		return grid{}, fmt.Errorf("its times are %.4g apart, which is unlikely to be seconds; "+
			"give their unit with --time-unit (ms, s, min or h), or give --rate", step)
	case unit == 0:
		unit = 1
	}
	// Whatever its name says, a column that goes up by one may be numbering the rows.
	if step == 1 && perStamp == 1 && !c.clock.started && !c.told {
		r.warn("its times go up by 1, and are taken as %s, so that it lasts %s; if they count samples, "+
			"give the samples a second with --rate (at --rate 4 it lasts %s)", unitName(unit),
			timetext.Span(math.Round((times[rows-1]-times[0]+1)*unit)), timetext.Span(math.Round(float64(rows)/trace.Hz)))
	}
	for i, origin := 0, times[0]; i < len(times); i++ {
		times[i] = (times[i] - origin) * unit
	}
	if step *= unit; step > 60 {
		return grid{}, fmt.Errorf("its rows are %s apart, too far for a CTG; check --time-unit, or give --rate", timetext.Span(step))
	} else if step > 1.01 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("it has a sample only every %.3g s, so its variability will read too low", step))
	}
	g := grid{func(i int) float64 { return times[i] }, step, max(2.5*step, 1.5)}
	if even := snap(times, step); even > 0 {
		g.step, g.bridge = even, 1.5*even
	}
	return g, nil
}

func unitName(seconds float64) string {
	return map[float64]string{0.001: "milliseconds", 1: "seconds", 60: "minutes", 3600: "hours"}[seconds]
}

// usualStep returns the mean step between times, leaving out breaks in the recording.
func usualStep(times []float64) float64 {
	if len(times) < 2 {
		return 0
	}
	steps := make([]float64, len(times)-1)
	for i := range steps {
		steps[i] = times[i+1] - times[i]
	}
	usual, sum, n := quantile.Median(steps), 0.0, 0.0
	for _, step := range steps {
		if step <= 1.6*usual {
			sum, n = sum+step, n+1
		}
	}
	return sum / max(n, 1)
}

// spreadRepeats spaces out rows that share a time, as when a clock in whole seconds stamps four
// rows a second. It returns how many rows usually share one.
func spreadRepeats(times []float64) int {
	var stamps []float64
	var counts []float64
	for i, t := range times {
		if i == 0 || t != times[i-1] {
			stamps, counts = append(stamps, t), append(counts, 0)
		}
		counts[len(counts)-1]++
	}
	// The first and last stamps may have only part of their rows.
	whole := counts
	if len(counts) > 2 {
		whole = counts[1 : len(counts)-1]
	}
	usual := int(math.Ceil(quantile.Median(slices.Clone(whole))))
	if usual == 1 {
		return 1
	}
	step, row := usualStep(stamps), 0
	for k, count := range counts {
		n, skipped, span := int(count), 0, step
		if k == 0 {
			skipped = max(usual-n, 0)
		}
		if k+1 < len(stamps) {
			span = min(step, stamps[k+1]-stamps[k])
		}
		for i := range n {
			times[row+i] += float64(span*float64(skipped+i)) / float64(max(n, usual))
		}
		row += n
	}
	return usual
}

// snap puts times that were rounded, such as 0.3, 0.5, 0.8 and 1.0, back on an even rate, and
// returns its step. It returns 0 and leaves them alone if they are uneven, as beats are.
func snap(times []float64, step float64) float64 {
	even := 1 / math.Round(1/step)
	if step > 1 {
		even = math.Round(step*4) / 4
	}
	nearest := func(t float64) float64 { return math.Round(t/even) * even }
	if math.Abs(even/step-1) > 0.1 || slices.ContainsFunc(times, func(t float64) bool { return math.Abs(t-nearest(t)) > 0.42*even }) {
		return 0
	}
	for i := 1; i < len(times); i++ {
		if times[i] != times[i-1] && nearest(times[i]) == nearest(times[i-1]) {
			return 0 // two rows on one step would leave another empty, which reads as signal loss
		}
	}
	for i, t := range times {
		times[i] = nearest(t)
	}
	return even
}
