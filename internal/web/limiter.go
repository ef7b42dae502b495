package web

import (
	"sync"
	"time"

	"github.com/partus-sim/partus/internal/teach/live"
)

// limiter allows each name so many tries in a minute. It forgets them all when the minute is over,
// which bounds its memory.
type limiter struct {
	clock live.Clock
	most  int

	mu    sync.Mutex
	since time.Time
	tries map[string]int
}

func newLimiter(clock live.Clock, most int) *limiter {
	return &limiter{clock: clock, most: most, since: clock.Now(), tries: map[string]int{}}
}

// take counts a try, unless the name has had all of its own.
func (l *limiter) take(name string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if now := l.clock.Now(); now.Sub(l.since) >= time.Minute {
		l.since, l.tries = now, map[string]int{}
	}
	if l.tries[name] >= l.most {
		return false
	}
	l.tries[name]++
	return true
}

// giveBack takes a try off the count.
func (l *limiter) giveBack(name string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.tries[name]--; l.tries[name] <= 0 {
		delete(l.tries, name)
	}
}
