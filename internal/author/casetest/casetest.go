// Package casetest runs a scenario's own tests, on all cores.
package casetest

import (
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/engine"
)

// Result is how one test fared over all its seeds.
type Result struct {
	Title  string `json:"title"`
	Seeds  int    `json:"seeds"`
	Failed int    `json:"failed"` // seeds
	// Failures is in order of seed.
	Failures []engine.TestFailure `json:"failures"`
}

// Seeds is the number of runs that a test makes.
func Seeds(test engine.Test) int { return int(test.LastSeed-test.FirstSeed) + 1 }

// Run tries a test on each of its seeds. It calls tried, from any goroutine, after each one.
func Run(ctx context.Context, test engine.Test, tried func()) (Result, error) {
	bySeed := make([][]engine.TestFailure, Seeds(test))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range bySeed {
		group.Go(func() error {
			if ctx.Err() == nil {
				bySeed[i] = test.Try(test.FirstSeed + uint64(i))
				tried()
			}
			return ctx.Err()
		})
	}
	err := group.Wait()
	bySeed = slices.DeleteFunc(bySeed, func(failures []engine.TestFailure) bool { return failures == nil })
	return Result{test.Title, Seeds(test), len(bySeed), append([]engine.TestFailure{}, slices.Concat(bySeed...)...)}, err
}
