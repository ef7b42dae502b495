package live

import (
	"math"
	"slices"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/program"
)

// MaxSpeed is the most simulated seconds that a second may hold.
const MaxSpeed = 60

const (
	// shortestWait gathers the ticks of a fast run, so that viewers get ten updates a second at most.
	shortestWait = 100 * time.Millisecond
	// longestLag is the most that a run makes up for. Past it the computer has been asleep, and
	// the team should not come back to a case that went on without them.
	longestLag = 5 * time.Second
)

// pace ties a run to the wall clock. Every tick is timed from one anchor, so delays do not add up.
type pace struct {
	paused     bool
	speed      float64
	anchorTime time.Time
	anchorTick engine.Tick
	cancel     func() bool // the next wake
}

func (p *pace) tickLength() float64 { return float64(time.Second) / float64(engine.Second) / p.speed }

// dueAt is when the run should have reached a tick.
func (p *pace) dueAt(tick engine.Tick) time.Time {
	return p.anchorTime.Add(time.Duration(math.Ceil(float64(tick-p.anchorTick) * p.tickLength())))
}

// tickAt is the inverse of dueAt. The added nanosecond keeps rounding from making it one short.
func (p *pace) tickAt(now time.Time) engine.Tick {
	return p.anchorTick + engine.Tick(float64(now.Sub(p.anchorTime)+1)/p.tickLength())
}

func (r *Room) anchor() { r.anchorTime, r.anchorTick = r.centre.clock.Now(), r.run.Tick() }

func (r *Room) setPace(paused bool, speed float64) {
	if paused != r.paused || speed != r.speed {
		r.paused, r.speed = paused, speed
		r.anchor()
	}
}

// advance computes up to a tick, unless the run ends or the scenario pauses it first.
func (r *Room) advance(to engine.Tick) {
	// Looking at the log costs as much as a step, and few scenarios call for it.
	watching := slices.ContainsFunc(r.scenario.Program().Rules, func(rule *program.Rule) bool { return pauses(rule.Body) })
	seen := len(r.run.Recording().Events)
	for r.run.Tick() < to && r.run.Step() {
		if !watching {
			continue
		}
		events := r.run.Recording().Events
		if slices.ContainsFunc(events[seen:], func(e engine.Event) bool { return e.Kind == engine.KindPause && e.Line != 0 }) {
			r.paused = true
			return
		}
		seen = len(events)
	}
}

func pauses(body []program.Statement) bool {
	return slices.ContainsFunc(body, func(s program.Statement) bool { return s.Verb == program.Pause || pauses(s.Then) || pauses(s.Else) })
}

// wake does whatever the time of day calls for. An early or a second call does no harm.
func (r *Room) wake() {
	_ = r.do(func() error { // a closed room has nothing to do
		now := r.centre.clock.Now()
		switch limit, limited := r.unwatchedFor(); {
		case limited && now.Sub(r.watched) >= limit:
			r.note(r.leaveAlone())
		case r.paused || r.stored:
		case now.Sub(r.dueAt(r.run.Tick())) > longestLag:
			r.anchor()
		default:
			r.advance(r.tickAt(now))
		}
		return nil
	})
}

// settle follows every change: it stores a run that has ended, publishes, and sets the next wake.
func (r *Room) settle() {
	if r.run.Done() && !r.stored && !r.closed {
		r.note(r.complete())
	}
	if r.closed {
		r.centre.remove(r)
	}
	r.publish()
	if r.cancel != nil {
		r.cancel()
	}
	var wait time.Duration
	switch now := r.centre.clock.Now(); {
	case r.closed || r.halted:
		return
	case r.run.Done() && !r.stored:
		wait = saveEvery // the disk may have room by then
	case r.paused || r.stored:
		limit, limited := r.unwatchedFor()
		if !limited {
			return
		}
		wait = r.watched.Add(limit).Sub(now)
	default:
		stride := engine.Tick(math.Ceil(float64(shortestWait) / r.tickLength()))
		wait = r.dueAt(r.run.Tick() + stride).Sub(now)
	}
	r.cancel = r.centre.clock.AfterFunc(wait, r.wake)
}
