package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

// firstStage is how much of the first stage of labour a CTU-UHB record holds, in seconds. The
// obstetricians classed its end.
const firstStage = 3600

var classes = []string{"normal", "suspicious", "pathological", ctg.Uninterpretable}

// confusion counts records by the obstetricians' class and then the analyser's.
type confusion [3][4]int

// kappa is Cohen's, with linear weights, over the records that were given a class.
func (c confusion) kappa() float64 {
	var theirs, ours [3]float64
	var total, observed, expected float64
	for i := range 3 {
		for j := range 3 {
			n := float64(c[i][j])
			theirs[i], ours[j], total = theirs[i]+n, ours[j]+n, total+n
			observed += n * math.Abs(float64(i-j))
		}
	}
	for i := range 3 {
		for j := range 3 {
			expected += theirs[i] * ours[j] / total * math.Abs(float64(i-j))
		}
	}
	return 1 - observed/expected
}

type classScore struct {
	records, classed int
	confusion
}

func (s classScore) coverage() float64 { return float64(s.classed) / float64(s.records) }

// scoreClasses compares the FIGO class of each CTU-UHB record with the obstetricians' majority.
func scoreClasses(dir string) (classScore, error) {
	dir = filepath.Join(dir, "ctu-uhb")
	var score classScore
	rows, err := readLabels(filepath.Join(dir, "expert-class.csv"), 2)
	if err != nil {
		return score, err
	}
	labels := map[string]string{}
	for _, row := range rows {
		labels[row[0]] = row[1]
	}
	names, err := recordsIn(dir, ".hea")
	if err != nil {
		return score, err
	}
	for _, name := range names {
		c, err := signalfile.ReadCTG(filepath.Join(dir, name+".hea"), signalfile.Options{})
		if err != nil {
			return score, err
		}
		ours := ctg.Analyse(c, ctg.Options{To: firstStage}).FIGO
		score.records++
		if ours != ctg.Uninterpretable {
			score.classed++
		}
		if theirs := slices.Index(classes[:3], labels[name]); theirs >= 0 {
			score.confusion[theirs][slices.Index(classes, ours)]++
		}
	}
	return score, nil
}

func (s classScore) print() {
	fmt.Printf("\nCTU-UHB, %d records: the obstetricians' majority (rows) and the FIGO class (columns)\n%-14s", s.records, "")
	for _, class := range classes {
		fmt.Printf("  %s", class)
	}
	for i, row := range s.confusion {
		fmt.Printf("\n%-14s", classes[i])
		for j, n := range row {
			fmt.Printf("  %*d", len(classes[j]), n)
		}
	}
	fmt.Printf("\nlinearly weighted kappa %.3f; a class for %.1f %% of the records\n", s.kappa(), 100*s.coverage())
}
