package live

import "time"

// Clock is the time of day. Tests bring one that they move by hand.
type Clock interface {
	Now() time.Time
	// AfterFunc calls f once, after d, unless stop is called first.
	AfterFunc(d time.Duration, f func()) (stop func() bool)
}

// WallClock is the real time.
type WallClock struct{}

// Now implements [Clock].
func (WallClock) Now() time.Time { return time.Now() }

// AfterFunc implements [Clock].
func (WallClock) AfterFunc(d time.Duration, f func()) func() bool { return time.AfterFunc(d, f).Stop }
