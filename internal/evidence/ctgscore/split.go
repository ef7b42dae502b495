package main

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/quantile"
)

// part is one side of the split. Whoever changes the analyser looks at the tuning part alone, and scores the
// untouched part only to report on it.
type part string

const (
	tuning    part = "tuning"
	untouched part = "untouched"
)

// partOf goes by a hash of the record's name, so that a record keeps its side whatever else is in the folder.
func partOf(name string) part {
	if sha256.Sum256([]byte(name))[0]%2 == 0 {
		return tuning
	}
	return untouched
}

// recordsIn names the files of a folder that have an ending and belong to a part, without the ending.
func (p part) recordsIn(dir, ending string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var names []string
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ending); ok && partOf(name) == p {
			names = append(names, name)
		}
	}
	if err == nil && len(names) == 0 {
		err = fmt.Errorf("%s holds no %s files of the %s part", dir, ending, p)
	}
	return names, err
}

// estimate is a figure with its 95 % interval.
type estimate struct{ value, low, high float64 }

func (e estimate) String() string { return fmt.Sprintf("%.3f (%.2f to %.2f)", e.value, e.low, e.high) }

// bootstrap draws whole records with replacement, since the events of one record are not independent.
func bootstrap[R any](records []R, figure func([]R) float64) estimate {
	random := rand.New(rand.NewPCG(1, 2))
	figures, drawn := make([]float64, 2000), make([]R, len(records))
	for i := range figures {
		for k := range drawn {
			drawn[k] = records[random.IntN(len(records))]
		}
		figures[i] = figure(drawn)
	}
	return estimate{figure(records), quantile.Of(figures, 0.025), quantile.Of(figures, 0.975)}
}
