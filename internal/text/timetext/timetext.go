// Package timetext reads and writes times within a run, as people type them.
package timetext

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Unit returns the number of seconds in a unit of time such as "m" or "minutes", or 0.
func Unit(word string) float64 {
	switch strings.ToLower(word) {
	case "s", "sec", "secs", "second", "seconds":
		return 1
	case "m", "min", "mins", "minute", "minutes":
		return 60
	case "h", "hr", "hrs", "hour", "hours":
		return 3600
	}
	return 0
}

var (
	onTheClock = regexp.MustCompile(`^(?:(\d+):([0-5]\d)|(\d+)):([0-5]\d(?:\.\d+)?)$`)
	withUnit   = regexp.MustCompile(`^(\d+(?:\.\d+)?|\.\d+)\s*([a-zA-Z]+)\s*`)
	bareNumber = regexp.MustCompile(`^\d+(\.\d+)?$`)
	withPoint  = regexp.MustCompile(`^\d+\.[0-5]\d$`) // 12.30 is how much of Europe writes 12:30
	withComma  = regexp.MustCompile(`\d,\d`)
)

// Parse reads 90s, 12m, 10 min, 1h30m, 12:30 (minutes and seconds) or 1:12:30, as seconds.
func Parse(text string) (float64, error) {
	text = strings.TrimSpace(text)
	number := func(digits string) float64 {
		x, _ := strconv.ParseFloat(digits, 64) // an absent part counts as 0
		return x
	}
	switch m := onTheClock.FindStringSubmatch(text); {
	case m != nil:
		return float64(3600*number(m[1])) + float64(60*number(m[2]+m[3])) + number(m[4]), nil
	case text == "0":
		return 0, nil
	case withPoint.MatchString(text):
		return 0, fmt.Errorf("the time %q needs a unit or a colon: for minutes and seconds, write %ss", text, strings.Replace(text, ".", "m", 1))
	case bareNumber.MatchString(text):
		return 0, fmt.Errorf("the time %q needs a unit: write %sm for minutes or %ss for seconds", text, text, text)
	case withComma.MatchString(text):
		return 0, fmt.Errorf("the time %q has a decimal comma: write %s", text, strings.ReplaceAll(text, ",", "."))
	}
	for total, rest := 0.0, text; ; {
		m := withUnit.FindStringSubmatch(rest)
		if m == nil || Unit(m[2]) == 0 {
			return 0, fmt.Errorf("%q is not a time: write it like 90s, 12m, 1h30m, 12:30 or 1:12:30", text)
		}
		total += float64(number(m[1]) * Unit(m[2]))
		if rest = rest[len(m[0]):]; rest == "" {
			return total, nil
		}
	}
}

// Format writes a moment as 12:30 or 1:12:30, dropping any fraction of a second.
func Format(seconds float64) string {
	if seconds < 0 {
		return "-" + Format(-seconds)
	}
	s := int64(min(seconds, 1e15))
	if s >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	}
	return fmt.Sprintf("%d:%02d", s/60, s%60)
}

// Span writes a length of time as the language does: 45s, 12m or 1h30m.
func Span(seconds float64) string {
	if seconds < 0 {
		return "-" + Span(-seconds)
	}
	text := ""
	if hours := math.Floor(seconds / 3600); hours > 0 {
		text = fmt.Sprintf("%.0fh", hours)
	}
	if minutes := math.Floor(math.Mod(seconds, 3600) / 60); minutes > 0 {
		text += fmt.Sprintf("%.0fm", minutes)
	}
	if rest := math.Round(math.Mod(seconds, 60)*100) / 100; rest > 0 || text == "" {
		text += strconv.FormatFloat(rest, 'f', -1, 64) + "s"
	}
	return text
}
