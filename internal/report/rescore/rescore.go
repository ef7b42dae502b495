// Package rescore sets the verdicts of another text beside a run's own.
package rescore

import (
	"slices"

	"github.com/partus-sim/partus/engine"
)

// Pair is one objective as it was judged and as it is now. A text that lacks it has no verdict.
type Pair struct {
	Title string            `json:"title"`
	Was   *engine.Objective `json:"was,omitempty"`
	Now   *engine.Objective `json:"now,omitempty"`
}

// Pairs matches objectives by title, in the new text's order. Those that it dropped come last.
func Pairs(was, now []engine.Objective) []Pair {
	pairs, unpaired := []Pair{}, slices.Clone(was)
	for _, o := range now {
		pair := Pair{Title: o.Title, Now: &o}
		if i := slices.IndexFunc(unpaired, func(old engine.Objective) bool { return old.Title == o.Title }); i >= 0 {
			pair.Was = new(unpaired[i])
			unpaired = slices.Delete(unpaired, i, i+1)
		}
		pairs = append(pairs, pair)
	}
	for _, o := range unpaired {
		pairs = append(pairs, Pair{Title: o.Title, Was: &o})
	}
	return pairs
}
