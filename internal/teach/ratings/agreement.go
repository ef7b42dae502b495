package ratings

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/agreement"
	"github.com/partus-sim/partus/internal/teach/ledger"
)

// Agreement is how well the raters agree on one item. Whatever the ratings leave undefined is nil.
type Agreement struct {
	Item string `json:"item"`
	Form string `json:"form,omitempty"`
	// Runs and Raters are the size of the complete table that the correlations come from.
	Runs   int `json:"runs"`
	Raters int `json:"raters"`
	// Missing counts the scores that a table of all runs by all raters would lack.
	Missing       int      `json:"missing"`
	RunsLeftOut   []string `json:"runs_left_out"`
	RatersLeftOut []string `json:"raters_left_out"`
	// Note says in words what was left out.
	Note string `json:"note,omitempty"`

	ICC1    *float64 `json:"icc1"`
	ICC1CI  interval `json:"icc1_ci"`
	ICC2    *float64 `json:"icc2"`
	ICC2CI  interval `json:"icc2_ci"`
	ICC3    *float64 `json:"icc3"`
	ICC3CI  interval `json:"icc3_ci"`
	ICC1k   *float64 `json:"icc1k"`
	ICC1kCI interval `json:"icc1k_ci"`
	ICC2k   *float64 `json:"icc2k"`
	ICC2kCI interval `json:"icc2k_ci"`
	ICC3k   *float64 `json:"icc3k"`
	ICC3kCI interval `json:"icc3k_ci"`

	// Kappa is the mean over the Pairs, each of which uses every run that both have scored.
	Kappa *float64 `json:"weighted_kappa"`
	Pairs []Pair   `json:"pairs"`
}

type interval = [2]*float64

// Pair is how well two raters agree.
type Pair struct {
	Raters [2]string `json:"raters"`
	Runs   int       `json:"runs"`
	Kappa  float64   `json:"weighted_kappa"`
}

// sheet holds one item's scores, by rater and then by run.
type sheet struct {
	item, form string
	names      map[string]string // how each rater is spelt
	runs       map[string]bool
	scores     map[string]map[string]float64
}

// Agree measures the agreement on each item.
func Agree(all []Rating) []Agreement {
	sheets := map[string]*sheet{}
	for _, r := range all {
		key, rater := ledger.Key(r.Form)+"\n"+ledger.Key(r.Item), ledger.Key(r.Rater)
		if sheets[key] == nil {
			sheets[key] = &sheet{r.Item, r.Form, map[string]string{}, map[string]bool{}, map[string]map[string]float64{}}
		}
		s := sheets[key]
		if s.runs[r.Run] = true; s.scores[rater] == nil {
			s.scores[rater], s.names[rater] = map[string]float64{}, r.Rater
		}
		if r.Score != nil {
			s.scores[rater][r.Run] = *r.Score
		}
	}
	agreements := []Agreement{}
	for _, key := range slices.Sorted(maps.Keys(sheets)) {
		agreements = append(agreements, sheets[key].agreement())
	}
	return agreements
}

// scoredByAll returns the runs that every one of some raters has scored.
func (s *sheet) scoredByAll(raters ...string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.runs)), func(run string) bool {
		return slices.ContainsFunc(raters, func(rater string) bool { _, has := s.scores[rater][run]; return !has })
	})
}

// complete chooses a table without holes. It keeps every rater, unless those who scored the least
// would cost more scores than they bring.
func (s *sheet) complete() (raters, runs []string) {
	busiest := slices.Sorted(maps.Keys(s.scores))
	slices.SortStableFunc(busiest, func(a, b string) int { return cmp.Compare(len(s.scores[b]), len(s.scores[a])) })
	for k := len(busiest); k >= 2; k-- {
		if shared := s.scoredByAll(busiest[:k]...); len(shared) >= 2 && k*len(shared) > len(raters)*len(runs) {
			raters, runs = busiest[:k], shared
		}
	}
	return raters, runs
}

func (s *sheet) agreement() Agreement {
	raters, runs := s.complete()
	a := Agreement{Item: s.item, Form: s.form, Runs: len(runs), Raters: len(raters), RatersLeftOut: []string{}}
	a.RunsLeftOut = slices.DeleteFunc(slices.Sorted(maps.Keys(s.runs)), func(run string) bool { return slices.Contains(runs, run) })
	for _, rater := range slices.Sorted(maps.Keys(s.scores)) {
		if a.Missing += len(s.runs) - len(s.scores[rater]); !slices.Contains(raters, rater) {
			a.RatersLeftOut = append(a.RatersLeftOut, s.names[rater])
		}
	}
	a.Pairs, a.Kappa = s.pairs()
	if len(runs) == 0 {
		a.Note = "Agreement needs two raters who have scored the same two runs."
		return a
	}
	table := make([][]float64, len(runs))
	for i, run := range runs {
		for _, rater := range raters {
			table[i] = append(table[i], s.scores[rater][run])
		}
	}
	c := agreement.Correlate(table)
	parts := func(e agreement.Estimate) (*float64, interval) {
		return defined(e.Value), interval{defined(e.Low), defined(e.High)}
	}
	a.ICC1, a.ICC1CI = parts(c.Single[0])
	a.ICC2, a.ICC2CI = parts(c.Single[1])
	a.ICC3, a.ICC3CI = parts(c.Single[2])
	a.ICC1k, a.ICC1kCI = parts(c.Average[0])
	a.ICC2k, a.ICC2kCI = parts(c.Average[1])
	a.ICC3k, a.ICC3kCI = parts(c.Average[2])
	if a.Missing > 0 {
		a.Note = fmt.Sprintf("Scores missing: %d. The correlations use %d of %d runs", a.Missing, a.Runs, len(s.runs))
		if len(a.RatersLeftOut) > 0 {
			a.Note += ", and leave out " + strings.Join(a.RatersLeftOut, ", ")
		}
		a.Note += "."
	} else if a.ICC1 == nil {
		a.Note = "Every score is the same, so there is nothing to agree on."
	}
	return a
}

func (s *sheet) pairs() (pairs []Pair, mean *float64) {
	raters, pairs, sum := slices.Sorted(maps.Keys(s.scores)), []Pair{}, 0.0
	for i, first := range raters {
		for _, second := range raters[i+1:] {
			var a, b []float64
			for _, run := range s.scoredByAll(first, second) {
				a, b = append(a, s.scores[first][run]), append(b, s.scores[second][run])
			}
			if len(a) < 2 {
				continue
			}
			if kappa := defined(agreement.WeightedKappa(a, b)); kappa != nil {
				pairs, sum = append(pairs, Pair{[2]string{s.names[first], s.names[second]}, len(a), *kappa}), sum+*kappa
			}
		}
	}
	return pairs, defined(sum / float64(len(pairs)))
}

func defined(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return new(math.Round(x*1e6)/1e6 + 0)
}
