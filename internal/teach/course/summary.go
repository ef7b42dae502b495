package course

import (
	"bufio"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/report/export"
)

// Summary is how the teams did on one objective of one case.
type Summary struct {
	Case      string `json:"case"`
	Objective string `json:"objective"`
	// Teams counts those to whom the objective applied: Met, Late and Missed together.
	Teams  int `json:"teams"`
	Met    int `json:"met"`
	Late   int `json:"late"`
	Missed int `json:"missed"`
	// Early counts those of them who acted before the mark.
	Early int `json:"early"`
	// Share is Met over Teams, with Wilson's 95 % interval.
	Share Estimate `json:"share_met"`
	// Delays are those of the teams that acted at or after the mark, shortest first. The others have none.
	Delays []float64 `json:"delays_s"`
	// Median has an interval of at least 95 % that assumes no distribution. It needs six delays.
	Median        Estimate `json:"median_delay_s"`
	LowerQuartile *float64 `json:"lower_quartile_s"`
	UpperQuartile *float64 `json:"upper_quartile_s"`
}

// Acted counts the teams that took the expected action at all.
func (s Summary) Acted() int { return s.Early + len(s.Delays) }

// Estimate is a value with its confidence interval. What there are too few teams for is nil.
type Estimate struct {
	Value *float64 `json:"value"`
	Low   *float64 `json:"ci_low"`
	High  *float64 `json:"ci_high"`
}

// Summarise sums up results by case and objective.
func Summarise(results []Result) []Summary {
	summaries, index := []Summary{}, map[[2]string]int{}
	for _, r := range results {
		if r.Status == "" {
			continue
		}
		key := [2]string{r.Case, r.Objective}
		if _, seen := index[key]; !seen {
			index[key] = len(summaries)
			summaries = append(summaries, Summary{Case: r.Case, Objective: r.Objective, Delays: []float64{}})
		}
		s := &summaries[index[key]]
		if count := map[engine.Status]*int{engine.Met: &s.Met, engine.Late: &s.Late, engine.Missed: &s.Missed}[r.Status]; count != nil {
			*count++
			s.Teams++
			if r.Delay != nil && *r.Delay < 0 {
				s.Early++
			} else if r.Delay != nil {
				s.Delays = append(s.Delays, *r.Delay)
			}
		}
	}
	for i := range summaries {
		s := &summaries[i]
		slices.Sort(s.Delays)
		s.Share = wilson(s.Met, s.Teams)
		s.Median, s.LowerQuartile, s.UpperQuartile = medianInterval(s.Delays), delayAt(s.Delays, 0.25), delayAt(s.Delays, 0.75)
	}
	return summaries
}

// wilson is the score interval of a proportion, which holds up with few teams and near 0 or 1.
func wilson(successes, trials int) Estimate {
	if trials == 0 {
		return Estimate{}
	}
	low, high := quantile.Wilson(successes, trials)
	rounded := func(share float64) *float64 { return new(math.Abs(math.Round(share*1e4) / 1e4)) }
	return Estimate{rounded(float64(successes) / float64(trials)), rounded(low), rounded(high)}
}

// delayAt is a quantile of the delays, or nil if there are none.
func delayAt(delays []float64, p float64) *float64 {
	if len(delays) == 0 {
		return nil
	}
	return new(quantile.Of(delays, p))
}

// medianInterval inverts the sign test: the interval runs from the k-th value to the k-th from the end,
// for the largest k such that fewer than k heads in n tosses has a chance of 2.5 % at most.
func medianInterval(sorted []float64) Estimate {
	e, n := Estimate{Value: delayAt(sorted, 0.5)}, len(sorted)
	heads := distuv.Binomial{N: float64(n), P: 0.5}
	for k := 1; k <= n && heads.CDF(float64(k-1)) <= 0.025; k++ {
		e.Low, e.High = &sorted[k-1], &sorted[n-k]
	}
	return e
}

// WriteSummary writes a row for each case and objective.
func WriteSummary(w io.Writer, summaries []Summary) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.Write(export.CSVLine("case", "objective", "teams", "met", "late", "missed", "share_met", "share_ci_low", "share_ci_high",
		"acted", "median_delay_s", "lower_quartile_s", "upper_quartile_s", "median_ci_low_s", "median_ci_high_s", "early"))
	for _, s := range summaries {
		_, _ = out.Write(export.CSVLine[any](s.Case, s.Objective, s.Teams, s.Met, s.Late, s.Missed, s.Share.Value, s.Share.Low, s.Share.High,
			s.Acted(), s.Median.Value, s.LowerQuartile, s.UpperQuartile, s.Median.Low, s.Median.High, s.Early))
	}
	return out.Flush()
}
