package blind

import (
	"math"
	"math/rand/v2"

	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/teach/ledger"
)

// Results says how well the raters told real from simulated. For both figures 0.5 is chance.
type Results struct {
	Raters  int `json:"raters"`
	Traces  int `json:"traces"`
	Answers int `json:"answers"`
	Missing int `json:"missing"`
	// Right, Wrong and CannotTell count the answers.
	Right      int `json:"right"`
	Wrong      int `json:"wrong"`
	CannotTell int `json:"cannot_tell"`
	// Accuracy is the share of right answers, with "cannot tell" as half right.
	Accuracy Estimate `json:"accuracy"`
	// AUC is the chance that a rater thinks a real trace more likely to be real than a simulated one.
	AUC     Estimate         `json:"auc"`
	Realism []FeatureRealism `json:"realism"`
}

// Estimate is a value with its 95 % interval. Whatever there are too few answers for is nil.
type Estimate struct {
	Value *float64 `json:"value"`
	Low   *float64 `json:"ci_low"`
	High  *float64 `json:"ci_high"`
}

// FeatureRealism is a feature's mean score, from 1 to 3, in each kind of trace.
type FeatureRealism struct {
	Feature   string   `json:"feature"`
	Real      Estimate `json:"real"`
	Simulated Estimate `json:"simulated"`
}

// grid holds the answers by rater and trace, with nil where there is none.
type grid [][]*Answer

// sample lists raters, real traces and simulated traces, each as often as it was drawn.
type sample struct{ raters, real, simulated []int }

// Results sums up the study's answers.
func (s *Study) Results(answers []Answer) Results {
	r := Results{Traces: len(s.Traces), Answers: len(answers)}
	var g grid
	var all sample
	rows := map[string]int{}
	for _, a := range answers {
		row, known := rows[ledger.Key(a.Rater)]
		if !known {
			row, rows[ledger.Key(a.Rater)] = len(g), len(g)
			g, all.raters = append(g, make([]*Answer, len(s.Traces))), append(all.raters, row)
		}
		switch g[row][a.Trace-1] = &a; {
		case a.Verdict == CannotTell:
			r.CannotTell++
		case a.Verdict == Real == s.Traces[a.Trace-1].Real:
			r.Right++
		default:
			r.Wrong++
		}
	}
	for i, t := range s.Traces {
		if t.Real {
			all.real = append(all.real, i)
		} else {
			all.simulated = append(all.simulated, i)
		}
	}
	r.Raters, r.Missing = len(g), len(g)*len(s.Traces)-len(answers)

	draws := all.resamples()
	r.Accuracy, r.AUC = estimate(g.accuracy, all, draws), estimate(g.auc, all, draws)
	for _, feature := range Features {
		r.Realism = append(r.Realism, FeatureRealism{
			feature,
			estimate(func(s sample) float64 { return g.realism(feature, s.raters, s.real) }, all, draws),
			estimate(func(s sample) float64 { return g.realism(feature, s.raters, s.simulated) }, all, draws),
		})
	}
	return r
}

// resamples draws raters and traces anew, both with replacement, so that an interval allows for other
// raters as well as other traces. One rater says nothing of how raters differ, and gets no interval.
func (s sample) resamples() []sample {
	if len(s.raters) < 2 {
		return nil
	}
	chance := rand.New(rand.NewPCG(1, 2))
	draw := func(from []int) []int {
		drawn := make([]int, len(from))
		for i := range drawn {
			drawn[i] = from[chance.IntN(len(from))]
		}
		return drawn
	}
	draws := make([]sample, 2000)
	for i := range draws {
		draws[i] = sample{draw(s.raters), draw(s.real), draw(s.simulated)}
	}
	return draws
}

func estimate(figure func(sample) float64, all sample, draws []sample) (e Estimate) {
	rounded := func(x float64) *float64 { return new(math.Round(x*1e4) / 1e4) }
	if math.IsNaN(figure(all)) {
		return e
	}
	var values []float64
	for _, draw := range draws {
		if x := figure(draw); !math.IsNaN(x) {
			values = append(values, x)
		}
	}
	if e.Value = rounded(figure(all)); len(values) > 0 {
		e.Low, e.High = rounded(quantile.Of(values, 0.025)), rounded(quantile.Of(values, 0.975))
	}
	return e
}

// levels is the number of leanings, from "simulated, sure" at 0 to "real, sure" at 6.
const levels, undecided = 7, 3

// leanings counts a rater's answers on some traces by how far they lean towards real.
func (g grid) leanings(rater int, traces []int) (counts [levels]float64, total float64) {
	for _, trace := range traces {
		if a := g[rater][trace]; a != nil && a.Verdict == Simulated {
			counts[undecided-a.Sure]++
			total++
		} else if a != nil {
			counts[undecided+a.Sure]++
			total++
		}
	}
	return counts, total
}

func (g grid) accuracy(s sample) float64 {
	right, answers := 0.0, 0.0
	for _, rater := range s.raters {
		ofReal, n := g.leanings(rater, s.real)
		ofSimulated, m := g.leanings(rater, s.simulated)
		right, answers = right+(ofReal[undecided]+ofSimulated[undecided])/2, answers+n+m
		for level := range undecided {
			right += ofSimulated[level] + ofReal[levels-1-level]
		}
	}
	return right / answers
}

// auc compares traces within each rater, since one rater's "sure" is another's "fairly sure".
func (g grid) auc(s sample) float64 {
	sum, raters := 0.0, 0.0
	for _, rater := range s.raters {
		ofReal, n := g.leanings(rater, s.real)
		ofSimulated, m := g.leanings(rater, s.simulated)
		if n*m == 0 {
			continue
		}
		below := 0.0
		for level := range levels {
			sum += ofReal[level] * (below + ofSimulated[level]/2) / (n * m)
			below += ofSimulated[level]
		}
		raters++
	}
	return sum / raters
}

func (g grid) realism(feature string, raters, traces []int) float64 {
	sum, n := 0.0, 0.0
	for _, rater := range raters {
		for _, trace := range traces {
			if a := g[rater][trace]; a != nil && a.Realism[feature] > 0 {
				sum, n = sum+float64(a.Realism[feature]), n+1
			}
		}
	}
	return sum / n
}
