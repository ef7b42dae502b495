// Package allocations counts what a piece of work allocates, for tests.
package allocations

import "testing"

// Of returns how often work allocates on a fresh subject. It tries many that are alike, so that the
// runtime's own rare allocations round down to none, while a single one of the work's shows in each.
func Of[T any](fresh func() T, work func(T)) float64 {
	subjects := make([]T, 21) // one is for the warm-up
	for i := range subjects {
		subjects[i] = fresh()
	}
	return testing.AllocsPerRun(len(subjects)-1, func() {
		work(subjects[0])
		subjects = subjects[1:]
	})
}
