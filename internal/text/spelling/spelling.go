// Package spelling suggests what someone may have meant to type.
package spelling

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// negations turn a word into its opposite: "abnormal" is no slip for "normal".
var negations = []string{"ab", "un", "in", "no", "non", "not"}

// Nearest returns the candidate that word is most likely a slip for, or "" if none is close.
func Nearest(word string, candidates []string) string {
	if len(word) > 64 {
		return ""
	}
	word = strings.ToLower(word)
	best, least := "", min(1+(len(word)+1)/3, 5)
	for _, candidate := range candidates {
		lower := strings.ToLower(candidate)
		if prefix, ends := strings.CutSuffix(word, lower); ends && slices.Contains(negations, strings.TrimRight(prefix, "-_ ")) {
			continue
		}
		d := distance(word, lower, least)
		// "ph" for "fetus.ph", or "fluid" for "fluid_bolus"
		if d >= least && best == "" && (strings.HasSuffix(lower, "."+word) || len(word) > 3 && strings.Contains(lower, word)) {
			best = candidate
		}
		if d < least && d < len(word) {
			best, least = candidate, d
		}
	}
	return best
}

// Hint returns `; did you mean "x"?`, to end a message with, or "" if no candidate is close.
func Hint(word string, candidates []string) string {
	if nearest := Nearest(word, candidates); nearest != "" {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

// Among is like Hint, but lists the candidates when none is close.
func Among(word string, candidates []string) string {
	if hint := Hint(word, candidates); hint != "" || len(candidates) == 0 {
		return hint
	}
	const most = 30
	var quoted []string
	for _, candidate := range candidates[:min(len(candidates), most)] {
		quoted = append(quoted, strconv.Quote(candidate))
	}
	if len(candidates) > most {
		quoted = append(quoted, "another")
	}
	return "; choose " + Either(quoted)
}

// Either joins words as "a, b or c".
func Either(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// distance counts the letters to add, drop, change or swap to turn a into b. It may stop at limit.
func distance(a, b string, limit int) int {
	if len(a)-len(b) >= limit || len(b)-len(a) >= limit {
		return limit
	}
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range len(b) {
			change := 1
			if a[i] == b[j] {
				change = 0
			}
			row[j+1] = min(row[j]+1, previous[j+1]+1, previous[j]+change)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
