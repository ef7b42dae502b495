// Package outcome sums up how a run turned out: how the patient fared, and the team's score.
package outcome

import (
	"math"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/recorded"
)

// Result is how a run turned out, as every JSON account of one gives it.
type Result struct {
	Digest     string             `json:"digest"`
	Duration   float64            `json:"duration_s"`
	Outcome    []Signal           `json:"outcome"`
	Objectives []engine.Objective `json:"objectives"`
}

// Of sums up a finished run. Its lists are never nil, which JSON would give as null.
func Of(r *engine.Recording) Result {
	return Result{r.Digest, r.Ticks.Seconds(), Signals(r), append([]engine.Objective{}, r.Objectives...)}
}

// Signal is the last known value of a signal, and its extremes.
type Signal struct {
	Name    string  `json:"name"`
	Label   string  `json:"label"`
	Unit    string  `json:"unit,omitempty"`
	Last    float64 `json:"last"`
	Lowest  float64 `json:"lowest"`
	Highest float64 `json:"highest"`
	// Choices, if any, are the words that the values stand for.
	Choices []string `json:"choices,omitempty"`
}

// Signals returns the signals that sum up a run, but for any that was never known.
func Signals(r *engine.Recording) []Signal {
	c, outcomes := recorded.Catalogue(r), []Signal{}
	for _, name := range c.Display.Outcome {
		if channel := r.Channel(name); channel != nil {
			if o, known := outcomeOf(channel); known {
				o.Label = c.Signals[c.Signal(name)].Label
				outcomes = append(outcomes, o)
			}
		}
	}
	return outcomes
}

func outcomeOf(c *engine.Channel) (o Signal, known bool) {
	o = Signal{Name: c.Name, Unit: c.Unit, Choices: c.Choices, Lowest: math.Inf(1), Highest: math.Inf(-1)}
	for t := range engine.Tick(len(c.Samples)) {
		if x := c.At(t); !math.IsNaN(x) {
			o.Last, o.Lowest, o.Highest, known = x, min(o.Lowest, x), max(o.Highest, x), true
		}
	}
	return o, known
}

// Text writes one of the outcome's values, as a word if it stands for one.
func (o Signal) Text(x float64) string { return string(recorded.AppendValue(nil, x, o.Choices)) }

// Value returns one of the outcome's values for a table: the number, or the word that it stands for.
func (o Signal) Value(x float64) any {
	if len(o.Choices) > 0 {
		return o.Text(x)
	}
	return x
}

// Score counts the objectives that were met, and those that applied.
func Score(objectives []engine.Objective) (met, applicable int) {
	for _, o := range objectives {
		if o.Status == engine.Met {
			met++
		}
		if o.Status != engine.NotApplicable {
			applicable++
		}
	}
	return met, applicable
}
