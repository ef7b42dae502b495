// Package livetest gives tests a clock that they move by hand.
package livetest

import (
	"slices"
	"sync"
	"time"
)

// Clock stands still until it is moved. Its zero value is ready to use.
type Clock struct {
	mu      sync.Mutex
	elapsed time.Duration
	timers  []*timer
}

type timer struct {
	due time.Duration
	f   func()
}

// Now returns the time, which begins at noon on 1 January 2026.
func (c *Clock) Now() time.Time {
	c.mu.Lock()
	defer c.mu.Unlock()
	return time.Date(2026, time.January, 1, 12, 0, 0, 0, time.UTC).Add(c.elapsed)
}

// AfterFunc has [Clock.Advance] call f once d has passed.
func (c *Clock) AfterFunc(d time.Duration, f func()) (stop func() bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	t := &timer{c.elapsed + d, f}
	c.timers = append(c.timers, t)
	return func() bool {
		c.mu.Lock()
		defer c.mu.Unlock()
		i := slices.Index(c.timers, t)
		if i >= 0 {
			c.timers = slices.Delete(c.timers, i, i+1)
		}
		return i >= 0
	}
}

// Advance lets time pass, and calls each timer at its own moment before it returns.
func (c *Clock) Advance(d time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	end := c.elapsed + d
	for len(c.timers) > 0 {
		slices.SortStableFunc(c.timers, func(a, b *timer) int { return int(min(max(a.due-b.due, -1), 1)) })
		next := c.timers[0]
		if next.due > end {
			break
		}
		c.timers, c.elapsed = c.timers[1:], max(c.elapsed, next.due)
		c.mu.Unlock()
		next.f()
		c.mu.Lock()
	}
	c.elapsed = end
}

// Stall lets time pass unnoticed, as on a computer that is busy or asleep. The timers are then late.
func (c *Clock) Stall(d time.Duration) {
	c.mu.Lock()
	c.elapsed += d
	c.mu.Unlock()
	c.Advance(0)
}
