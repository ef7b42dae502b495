// Package batch runs a scenario many times, on all cores, and sums up each run in a row.
//
// The runs of a plan are numbered, and each follows from its number alone. So the rows are the same
// whatever the workers, a shard is a range of numbers, and no list of runs is ever held in memory.
package batch

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
)

// maxRuns is far beyond any cluster, and keeps the arithmetic on run numbers from overflowing.
const maxRuns = 1_000_000_000

var errTooMany = errors.New("that is more than a thousand million runs")

// Plan is every seed with every team and every combination of the swept values.
type Plan struct {
	Scenario *engine.Scenario
	Seeds    Seeds
	Teams    []string // scripted teams; "" is nobody, as is an empty list
	Sweeps   []Sweep
	Duration engine.Tick // 0 for the scenario's own
	Shard    Shard
	// Traces, if set, is a folder for a CSV file of each run, with the Signals named or else all.
	Traces  string
	Signals []string
}

// Seeds is a list of ranges, each from its first seed to its last.
type Seeds [][2]uint64

// ParseSeeds reads a list such as "1..200" or "3,7,10..19".
func ParseSeeds(text string) (seeds Seeds, err error) {
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(part, "..")
		if !isRange {
			to = from
		}
		first, err1 := strconv.ParseUint(strings.TrimSpace(from), 10, 64)
		last, err2 := strconv.ParseUint(strings.TrimSpace(to), 10, 64)
		switch {
		case err1 != nil || err2 != nil:
			return nil, fmt.Errorf("%q is not a seed or a range of seeds: write it like 1..200 or 3,7,10..19", part)
		case first > last:
			return nil, fmt.Errorf("%s runs backwards: write %d..%d", part, last, first)
		case last > engine.MaxSeed:
			return nil, fmt.Errorf("%d is past the largest seed, %d", last, uint64(engine.MaxSeed))
		case last-first >= uint64(maxRuns-seeds.count()):
			return nil, errTooMany
		case slices.ContainsFunc(seeds, func(r [2]uint64) bool { return first <= r[1] && r[0] <= last }):
			return nil, fmt.Errorf("%s repeats a seed, which would only repeat a run", part)
		}
		seeds = append(seeds, [2]uint64{first, last})
	}
	return seeds, nil
}

func (s Seeds) count() (n int) {
	for _, r := range s {
		n += int(r[1]-r[0]) + 1
	}
	return n
}

func (s Seeds) at(i int) uint64 {
	for ; i >= s[:1].count(); s = s[1:] {
		i -= s[:1].count()
	}
	return s[0][0] + uint64(i)
}

// Sweep is a name that a run may override, and each value to give it.
type Sweep struct {
	Name   string
	Values []string
}

// ParseSweep reads "name=a,b,c".
func ParseSweep(text string) (Sweep, error) {
	name, list, _ := strings.Cut(text, "=")
	sweep := Sweep{Name: strings.TrimSpace(name)}
	for value := range strings.SplitSeq(list, ",") {
		value = strings.TrimSpace(value)
		if sweep.Name == "" || value == "" {
			return Sweep{}, fmt.Errorf("%q is not a name and its values: write it like reserve=0.4,0.6,0.8", text)
		}
		if slices.Contains(sweep.Values, value) {
			return Sweep{}, fmt.Errorf("%q has the value %s twice; commas separate the values, so write decimals with a point", text, value)
		}
		sweep.Values = append(sweep.Values, value)
	}
	return sweep, nil
}

// Shard is one of Count nearly equal parts of a plan, from 1. The zero Shard is the whole plan.
type Shard struct{ Index, Count int }

// ParseShard reads "3/16".
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, err1 := strconv.Atoi(index)
	n, err2 := strconv.Atoi(count)
	if err1 != nil || err2 != nil || i < 1 || i > n || n > maxRuns {
		return Shard{}, fmt.Errorf("%q is not a shard: of 16 parts, the first is 1/16 and the last 16/16", text)
	}
	return Shard{i, n}, nil
}

// variants is the number of runs for each seed.
func (p *Plan) variants() int {
	n := max(len(p.Teams), 1)
	for _, sweep := range p.Sweeps {
		n = int(min(int64(n)*int64(len(sweep.Values)), maxRuns+1))
	}
	return n
}

// span returns the number of the shard's first run, and how many it has. The shards follow each
// other, so that their rows, joined in order, are those of the whole plan.
func (p *Plan) span() (first, runs int) {
	total, shard := int64(p.Seeds.count())*int64(p.variants()), p.Shard
	if shard == (Shard{}) {
		shard = Shard{1, 1}
	}
	edge := func(i int) int { return int(total * int64(i) / int64(shard.Count)) }
	return edge(shard.Index - 1), edge(shard.Index) - edge(shard.Index-1)
}

// options returns run n. The seed changes slowest, so that a batch cut short still compares its
// variants on the same seeds.
func (p *Plan) options(n int) engine.Options {
	seed, variant := p.Seeds.at(n/p.variants()), n%p.variants()
	o := engine.Options{Seed: &seed, Duration: p.Duration, Overrides: map[string]string{}}
	for _, sweep := range slices.Backward(p.Sweeps) {
		o.Overrides[sweep.Name] = sweep.Values[variant%len(sweep.Values)]
		variant /= len(sweep.Values)
	}
	if len(p.Teams) > 0 {
		o.Team = p.Teams[variant]
	}
	return o
}
