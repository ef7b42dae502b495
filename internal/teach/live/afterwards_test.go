package live

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

func anyone(Terms) bool { return true }

// find looks for a room as a request would, in the archive too.
func (g *rig) find(id string, admitted func(Terms) bool) *Room {
	g.t.Helper()
	room, err := g.centre.Room(id, admitted)
	g.must(err)
	return room
}

func (g *rig) openWith(source string, o Opening) *Room {
	g.t.Helper()
	o.Run = g.start(source)
	room, err := g.centre.Open(o)
	g.must(err)
	return room
}

func TestAnEndedRoomComesBackAfterARestartUntilItIsClosed(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.must(room.Skip(12 * engine.Minute))
	g.submit(room, turn, finish)
	g.must(room.NewCode())
	before := room.View()
	g.crash()
	if g.find(before.Room, func(Terms) bool { return false }) != nil || len(g.centre.Rooms()) > 0 {
		t.Fatal("it came back for a stranger")
	}
	room = g.find(before.Room, anyone)
	after := room.View()
	if !after.Ended || after.Token != before.Token || after.Run.ID != before.Run.ID || after.Run.Checksum != before.Run.Checksum {
		t.Fatalf("it came back as %+v, with the run %s", after.Terms, after.Run.ID)
	}
	g.must(room.Close())
	g.crash()
	if g.find(before.Room, anyone) != nil {
		t.Fatal("a closed room came back")
	}
}

func TestWhoIsKeptAfterLingering(t *testing.T) {
	g := newRig(t)
	team, watched, solo := g.open(steered), g.open(steered), g.openWith(steered, Opening{Solo: true})
	leave := watched.Watch()
	for _, room := range []*Room{team, watched, solo} {
		g.submit(room, finish)
	}
	g.clock.Advance(lingering)
	if rooms := g.centre.Rooms(); !slices.Equal(rooms, []*Room{watched}) {
		t.Fatalf("%d rooms are left, want only the one with a screen", len(rooms))
	}
	leave()
	g.clock.Advance(lingering)
	for room, want := range map[*Room]bool{team: false, watched: false, solo: true} {
		if kept := g.find(room.View().Room, anyone) != nil; kept != want {
			t.Errorf("solo %v: kept %v", room.View().Solo, kept)
		}
	}
}

func TestARoomGoesOnToItsNextCase(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.submit(room, turn)
	first := room.View()
	next := g.openWith("model preterm\nduration 1m", Opening{Room: room, AllowActions: true}).View()
	if next.Token != first.Token || next.Code != first.Code || next.Epoch == first.Epoch || next.Scenario.Model != "preterm" {
		t.Fatalf("the room went from %+v to %+v", first.Terms, next.Terms)
	}
	if inputs := g.stored(first.Run.ID).Inputs; len(inputs) != 2 || inputs[1].Kind != engine.KindFinish {
		t.Errorf("the first run has %v", inputs)
	}
	g.crash()
	if got := g.find(first.Room, anyone).View(); got.Run.ID != next.Run.ID || !got.AllowActions {
		t.Errorf("after a restart it has the run %s, want %s", got.Run.ID, next.Run.ID)
	}
}

func TestHomeworkWaitsForItsLearnerButNotForEver(t *testing.T) {
	g := newRig(t)
	homework := Opening{Solo: true, Homework: true}
	begun, unopened := g.openWith(steered, homework), g.openWith(steered, homework)
	leave := begun.Watch()
	g.submit(begun, resume)
	g.clock.Advance(time.Minute)
	leave()
	g.clock.Advance(time.Hour)
	if view := begun.View(); !view.Paused || view.Run.Ticks < engine.Minute || view.Run.Ticks > 81*engine.Second {
		t.Fatalf("paused %v at %v", view.Paused, view.Run.Ticks)
	}
	g.clock.Advance(abandoned)
	if len(g.centre.Rooms()) > 0 || !g.find(begun.View().Room, anyone).View().Ended {
		t.Error("the run was not put away, with its debrief kept")
	}
	if _, err := g.archive.Load(unopened.View().Run.ID); !errors.Is(err, store.ErrNotFound) {
		t.Errorf("a run that was never begun: %v", err)
	}
}

func TestOnlyALearnersFinishPlaysOutTheRest(t *testing.T) {
	g := newRig(t)
	for solo, want := range map[bool]engine.Status{true: engine.Missed, false: engine.NotApplicable} {
		room := g.openWith("duration 5m\nobjective \"Turns her\" { expect left_lateral within 2m }", Opening{Solo: solo})
		g.submit(room, engine.Input{Kind: engine.KindFinish})
		if view := room.View(); !view.Ended || view.Run.Objectives[0].Status != want {
			t.Errorf("solo %v: ended %v with %+v, want %s", solo, view.Ended, view.Run.Objectives[0], want)
		}
	}
}

func TestClosingARoomPlaysOutOnlyHomework(t *testing.T) {
	g := newRig(t)
	for _, homework := range []bool{true, false} {
		room := g.openWith("duration 5m", Opening{Solo: true, Homework: homework})
		g.submit(room, engine.Input{Name: "oxygen"})
		if err := room.Close(); err != nil {
			t.Fatal(err)
		}
		if run, err := g.archive.Load(room.View().Run.ID); err != nil || (run.Ticks == 5*engine.Minute) != homework {
			t.Errorf("homework %v: %v, after %v", homework, err, room.View().Run.Ticks)
		}
	}
}
