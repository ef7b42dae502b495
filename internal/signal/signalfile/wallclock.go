package signalfile

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const day = 24 * 3600

// A date, if any; two or three parts of a time; a fraction; AM or PM; a zone; or the date last.
var clockTime = regexp.MustCompile(`(?i)^(?:(\d[^:]*?[-./ ]\d+\.?),?[ T]+)?(\d{1,6}):([0-5]?\d)(?::([0-5]?\d))?([.,]\d+)?` +
	`[\s\x{a0}\x{202f}]*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|([+-]\d\d):?(\d\d)?)?(?: (\d+[-./]\d+[-./]\d+))?$`)

// Python writes a length of time as "0 days 00:14:59.75" or "1 day, 0:00:00".
var leadingDays = regexp.MustCompile(`^(\d{1,2}) days?,? +`)

func withoutDays(cell string) string {
	if !strings.Contains(cell, "day") {
		return cell
	}
	return leadingDays.ReplaceAllString(cell, "")
}

// wallClock turns a column of clock times into seconds that keep rising past midnight.
type wallClock struct {
	started  bool
	twoParts bool // like 14:05, without a date: read as minutes and seconds, until the rows show otherwise
	date     string
	offset   float64
	last     float64
}

func (c *wallClock) read(cell string) (float64, error) {
	m := clockTime.FindStringSubmatch(withoutDays(cell))
	if m == nil {
		return 0, fmt.Errorf("%q is not a time such as 14:05:30 or 2024-03-01 14:05:30.25; correct it, or give --rate to do without times", cell)
	}
	number := func(digits string) float64 {
		x, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64) // an absent part counts as 0
		return x
	}
	date, first, half := m[1]+m[9], number(m[2]), strings.ToLower(m[6])
	if half != "" {
		if first = float64(int(first) % 12); half == "p" {
			first += 12
		}
	}
	twoParts := m[4] == "" && (m[5] != "" || date == "" && half == "")
	t := 3600*first + 60*number(m[3]) + number(m[4]) + number(m[5])
	if twoParts {
		t = 60*first + number(m[3]) + number(m[5])
	}
	if t -= 3600 * number(m[7]); m[8] != "" {
		t -= 60 * number(m[7][:1]+m[8])
	}
	if days := leadingDays.FindStringSubmatch(cell); days != nil {
		t += day * number(days[1])
	}
	switch back := c.last - t; {
	case !c.started:
		c.twoParts = twoParts && m[5] == ""
	case date != c.date:
		c.offset += day * daysBetween(c.date, date)
	case date == "" && twoParts && back > 50*60 && back < 3600:
		c.offset += 3600 // a spreadsheet's mm:ss starts again every hour
	case date == "" && c.twoParts && back > 22*60 && back < 24*60:
		c.offset += 24 * 60 // midnight in hh:mm
	case date == "" && back > day/2 && back < day:
		c.offset += day
	}
	c.started, c.date, c.last = true, date, t
	return t + c.offset, nil
}

// daysBetween reads two dates in whichever order of day and month puts them closest.
func daysBetween(from, to string) float64 {
	dashes := strings.NewReplacer("/", "-", ". ", "-", ".", "-", " ", "-")
	from, to = strings.Trim(dashes.Replace(from), "-"), strings.Trim(dashes.Replace(to), "-")
	best, found := 1.0, false // a date that cannot be read has at least changed
	for _, layout := range []string{"2006-1-2", "2-1-2006", "1-2-2006", "2-1-06", "1-2-06", "2-Jan-2006", "2-Jan-06"} {
		a, errFrom := time.Parse(layout, from)
		b, errTo := time.Parse(layout, to)
		if days := b.Sub(a).Hours() / 24; errFrom == nil && errTo == nil && (!found || days*days < best*best) {
			best, found = days, true
		}
	}
	return best
}
