package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/partus-sim/partus/internal/numeric/quantile"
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

// classed is one record's classes, as indices of classes: the obstetricians' majority, and the analyser's two.
type classed struct{ theirs, figo, nice int }

const (
	normal = iota
	_
	pathological
	uninterpretable
)

// classScore holds the records on which the obstetricians had a majority.
type classScore []classed

func (s classScore) confusion() (c confusion) {
	for _, r := range s {
		c[r.theirs][r.figo]++
	}
	return c
}

func (s classScore) kappa() estimate {
	return bootstrap(s, func(drawn []classed) float64 { return classScore(drawn).confusion().kappa() })
}

// share is how many of some records are of a sort.
type share struct{ count, of int }

func (s share) value() float64 { return float64(s.count) / float64(s.of) }

func (s share) String() string {
	low, high := quantile.Wilson(s.count, s.of)
	return fmt.Sprintf("%d of %d, %.0f %% (%.0f to %.0f)", s.count, s.of, 100*s.value(), 100*low, 100*high)
}

func (s classScore) among(theirs int, is func(classed) bool) (found share) {
	for _, r := range s {
		if r.theirs == theirs {
			if found.of++; is(r) {
				found.count++
			}
		}
	}
	return found
}

// caught is the obstetricians' pathological traces that FIGO calls so.
func (s classScore) caught() share {
	return s.among(pathological, func(r classed) bool { return r.figo == pathological })
}

// falseReds is their normal traces that NICE calls pathological.
func (s classScore) falseReds() share {
	return s.among(normal, func(r classed) bool { return r.nice == pathological })
}

func (s classScore) coverage() share {
	c := s.confusion()
	return share{len(s) - c[0][uninterpretable] - c[1][uninterpretable] - c[2][uninterpretable], len(s)}
}

// scoreClasses compares the classes of each CTU-UHB record with the obstetricians' majority.
func scoreClasses(dir string, p part) (classScore, error) {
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
	names, err := p.recordsIn(dir, ".hea")
	if err != nil {
		return score, err
	}
	for _, name := range names {
		c, err := signalfile.ReadCTG(filepath.Join(dir, name+".hea"), signalfile.Options{})
		if err != nil {
			return score, err
		}
		if theirs := slices.Index(classes[:uninterpretable], labels[name]); theirs >= 0 {
			a := ctg.Analyse(c, ctg.Options{To: firstStage})
			score = append(score, classed{theirs, slices.Index(classes, a.FIGO), slices.Index(classes, a.NICE)})
		}
	}
	return score, nil
}

func (s classScore) print() {
	fmt.Printf("\nCTU-UHB, %d records: the obstetricians' majority (rows) and the FIGO class (columns)\n", len(s))
	fmt.Printf("%-14s", "")
	for _, class := range classes {
		fmt.Printf("  %s", class)
	}
	for i, row := range s.confusion() {
		fmt.Printf("\n%-14s", classes[i])
		for j, n := range row {
			fmt.Printf("  %*d", len(classes[j]), n)
		}
	}
	fmt.Println("\nlinearly weighted kappa:", s.kappa())
	fmt.Println("given a class:", s.coverage())
	fmt.Println("pathological traces called so:", s.caught())
	fmt.Println("normal traces that NICE calls pathological:", s.falseReds())
}
