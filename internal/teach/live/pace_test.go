package live

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/partus-sim/partus/engine"
)

func TestARunKeepsTimeAtEachSpeed(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.clock.Advance(time.Minute)
	wantTick(t, room, 0)

	g.submit(room, resume)
	g.clock.Advance(249 * time.Millisecond)
	wantTick(t, room, 0)
	g.clock.Advance(time.Millisecond)
	wantTick(t, room, 1)
	g.clock.Advance(9750 * time.Millisecond)
	wantTick(t, room, 10*engine.Second)

	g.submit(room, speed(60))
	g.clock.Advance(5 * time.Second)
	wantTick(t, room, 10*engine.Second+5*engine.Minute)

	g.submit(room, pause)
	g.clock.Advance(time.Hour)
	g.submit(room, speed(2.5), resume)
	g.clock.Advance(4 * time.Second)
	wantTick(t, room, 20*engine.Second+5*engine.Minute)
}

func TestLagIsMadeUpButSleepIsNot(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.submit(room, resume)
	g.clock.Stall(3100 * time.Millisecond)
	g.clock.Advance(900 * time.Millisecond)
	wantTick(t, room, 4*engine.Second)

	g.clock.Stall(20 * time.Minute)
	g.clock.Advance(time.Second)
	wantTick(t, room, 5*engine.Second)
}

func TestAScenarioPausesItsRunEvenInASkip(t *testing.T) {
	g := newRig(t)
	room := g.open("duration 5m\nat 30s { if t > 0s { pause } }\nat 1m { after 1m { if t < 0s { finish } else { pause } } }")
	g.submit(room, speed(60), resume)
	g.clock.Advance(3 * time.Second)
	wantTick(t, room, 30*engine.Second+1)

	g.submit(room, resume)
	g.must(room.Skip(4 * engine.Minute))
	wantTick(t, room, 2*engine.Minute+1)
	if !room.View().Paused {
		t.Fatal("the run goes on")
	}

	// The instructor's own pause is no reason to stop a skip.
	g.submit(room, pause)
	g.must(room.Skip(4 * engine.Minute))
	wantTick(t, room, 4*engine.Minute)
}

func TestARunIsStoredAtItsEndAndItsRoomLingers(t *testing.T) {
	g := newRig(t)
	room := g.open("duration 2s")
	g.submit(room, resume)
	g.clock.Advance(time.Hour)
	view := room.View()
	if !view.Ended || view.Closed || g.stored(view.Run.ID).Ticks != 2*engine.Second {
		t.Fatalf("ended %v, closed %v", view.Ended, view.Closed)
	}
	if _, err := room.Submit("", turn); !errors.Is(err, engine.ErrEnded) {
		t.Fatalf("an input after the end: %v", err)
	}
	g.clock.Advance(lingering)
	if !room.View().Closed || len(g.centre.Rooms()) != 0 {
		t.Fatal("the room is still there")
	}
}

func TestAFaultEndsTheRunAndIsShown(t *testing.T) {
	g := newRig(t)
	room := g.open("var x = 0\nat 1s { set x = 1 / x }")
	g.must(room.Skip(engine.Minute))
	if view := room.View(); !view.Ended || !strings.Contains(view.Problem, "line 2") {
		t.Fatalf("ended %v, with the problem %q", view.Ended, view.Problem)
	}
}

func TestWhatCannotBeStoredDoesNotHappen(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.submit(room, resume)
	g.must(g.archive.Delete(room.View().Run.ID))
	if _, err := room.Submit("", turn); err == nil || len(room.View().Run.Inputs) != 1 {
		t.Fatalf("the input gave %v, and the run has %v", err, room.View().Run.Inputs)
	}
	g.clock.Advance(saveEvery)
	if !strings.Contains(room.View().Problem, "cannot be stored") {
		t.Fatalf("the instructor is told %q", room.View().Problem)
	}
	g.must(room.Close())
}

func TestWrongInputsAreRefused(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	for _, in := range []engine.Input{speed(0.5), speed(61), {Kind: engine.KindSpeed}, {Name: "levitate"}, {Kind: engine.KindCue}} {
		if _, err := room.Submit("", in); !errors.As(err, new(Refusal)) {
			t.Errorf("%+v: %v", in, err)
		}
	}
	g.crash()
	if inputs := g.centre.Rooms()[0].View().Run.Inputs; len(inputs) != 0 {
		t.Fatalf("stored %v", inputs)
	}
}
