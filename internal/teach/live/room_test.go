package live

import (
	"errors"
	"flag"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// However a run is paced, and however often the server dies, it is the run that its actions alone
// would have given unattended.
func TestPacingAndCrashesChangeNothing(t *testing.T) {
	g := newRig(t)
	if checks := flag.Lookup("rapid.checks"); checks.Value.String() == checks.DefValue {
		g.must(checks.Value.Set("15"))
	}
	rapid.Check(t, func(t *rapid.T) {
		g.t = t
		room := g.open(steered)
		g.must(room.Skip(engine.Tick(rapid.IntRange(0, 12).Draw(t, "minutes")) * engine.Minute))
		var acts []engine.Input
		act := func(in engine.Input) {
			logged, err := room.Submit("", in)
			g.must(err)
			acts = append(acts, logged)
		}
		for range 15 {
			switch rapid.IntRange(0, 9).Draw(t, "move") {
			case 0:
				g.submit(room, pause)
			case 1, 2:
				g.submit(room, speed(rapid.Float64Range(1, MaxSpeed).Draw(t, "speed")), resume)
			case 3:
				g.submit(room, engine.Input{Kind: engine.KindBookmark, Text: "here"})
			case 4:
				act(turn)
			case 5:
				act(engine.Input{Kind: engine.KindSet, Name: "uterus.rate", Value: new(rapid.Float64Range(0, 8).Draw(t, "rate"))})
			case 6:
				g.crash()
				room = g.centre.Rooms()[0]
			case 7:
				g.clock.Stall(time.Duration(rapid.IntRange(0, 900).Draw(t, "lag")) * time.Millisecond)
			}
			g.clock.Advance(time.Duration(rapid.IntRange(0, 400).Draw(t, "ms")) * time.Millisecond)
		}
		act(finish)
		g.must(room.Close())
		if got, want := g.stored(room.View().Run.ID).Digest, g.start(steered, acts...).Finish().Digest; got != want {
			t.Fatalf("live %s, unattended %s", got, want)
		}
	})
}

func TestARoomComesBackPausedWithItsTermsAndKeys(t *testing.T) {
	g := newRig(t)
	room, err := g.centre.Open(Opening{Run: g.start(steered), Solo: true, Key: "open"})
	g.must(err)
	g.must(room.AllowActions(true))
	g.submit(room, resume)
	g.clock.Advance(3 * time.Second)
	first, err := room.Submit("tap", turn)
	g.must(err)
	g.clock.Advance(time.Minute)
	before := room.View()

	g.crash()
	room = g.centre.OpenedBy("open")
	after := room.View()
	if lost := before.Run.Ticks - after.Run.Ticks; lost < 0 || lost.Seconds() > saveEvery.Seconds() {
		t.Errorf("%d ticks were lost", lost)
	}
	if after.Terms != before.Terms || !after.Paused || after.Run.ID != before.Run.ID || after.Epoch == before.Epoch {
		t.Errorf("before: %+v\nafter: %+v", before, after)
	}
	again, err := room.Submit("tap", turn)
	if err != nil || again != first || !reflect.DeepEqual(room.View().Run.Inputs, before.Run.Inputs) {
		t.Errorf("the retry gave %+v, %v, and the inputs are %+v", again, err, room.View().Run.Inputs)
	}
}

func TestAStopLosesNoTick(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.submit(room, resume)
	g.clock.Advance(1500 * time.Millisecond)
	g.must(g.centre.Stop())
	g.clock.Advance(time.Minute)
	wantTick(t, room, 6)
	g.crash()
	wantTick(t, g.centre.Rooms()[0], 6)
}

func TestARunThatDiedWhileFinishingIsFinished(t *testing.T) {
	g := newRig(t)
	id := g.open(steered).View().Run.ID
	_, _, err := g.archive.AppendInput(id, "", engine.Input{Tick: 40, Kind: engine.KindFinish})
	g.must(err)
	g.crash()
	if ticks := g.stored(id).Ticks; ticks != 41 {
		t.Fatalf("it has %d ticks", ticks)
	}
}

func TestARunThatCannotBeResumedHidesNoOther(t *testing.T) {
	g := newRig(t)
	future := &store.Run{Recording: g.start(steered).Recording()}
	future.Revision = 999
	g.must(g.archive.Begin(future, nil))
	g.open(steered)
	var reported error
	centre, err := NewCentre(g.archive, g.clock, func(err error) { reported = err })
	g.must(err)
	if len(centre.Rooms()) != 1 || reported == nil || !strings.Contains(reported.Error(), future.ID) {
		t.Fatalf("%d rooms; reported %v", len(centre.Rooms()), reported)
	}
}

func TestARewindForksAndLosesNothing(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.must(room.Skip(engine.Minute))
	g.submit(room, turn)
	g.must(room.Skip(2 * engine.Minute))
	before := room.View()
	for range 2 {
		g.must(room.Rewind("back", 30*engine.Second))
	}
	fork, parent := room.View(), g.stored(before.Run.ID)
	if len(parent.Inputs) != 2 || parent.Ticks <= 2*engine.Minute {
		t.Errorf("the parent has %d ticks and the inputs %v", parent.Ticks, parent.Inputs)
	}
	if fork.Run.Parent != parent.ID || fork.Run.ForkTick != 120 || len(fork.Run.Inputs) != 0 || !fork.Paused || fork.Token != before.Token {
		t.Errorf("the fork is %+v", fork)
	}
	if !slices.Equal(fork.Run.Channel("fhr").Samples, parent.Channel("fhr").Samples[:120]) {
		t.Error("the fork has another past")
	}
	if err := room.Rewind("", engine.Minute); !errors.As(err, new(Refusal)) || room.View().Run.ID != fork.Run.ID {
		t.Errorf("a rewind into the future: %v", err)
	}

	// A second rewind at once leaves no empty fork behind.
	g.must(room.Rewind("", 10*engine.Second))
	g.crash()
	room = g.centre.Rooms()[0]
	wantTick(t, room, 10*engine.Second)
	if _, total, _ := g.archive.List(store.Query{}); total != 2 || room.View().Run.Parent != parent.ID {
		t.Errorf("%d runs; the fork's parent is %s", total, room.View().Run.Parent)
	}
	g.submit(room, finish)
	g.must(room.Rewind("", 0))
	if view := room.View(); view.Ended || g.stored(view.Run.Parent).ForkTick != 10*engine.Second {
		t.Errorf("after a rewind from the end: %+v", view)
	}
}

func TestARewindKeepsALaterCorrectionOnce(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.submit(room, turn)
	g.must(room.Skip(engine.Minute))
	g.submit(room, engine.Input{Kind: engine.KindCorrection, Name: turn.Name, Corrects: &engine.Correction{Struck: true}})
	g.must(room.Rewind("", 30*engine.Second))
	if inputs := room.View().Run.Inputs; len(inputs) != 2 || !inputs[1].Corrects.Struck {
		t.Errorf("the fork has %+v", inputs)
	}
}

func TestARoomOpenedByMistakeLeavesNoRun(t *testing.T) {
	g := newRig(t)
	mistake, used := g.open(steered), g.open(steered)
	g.submit(mistake, speed(4))
	g.submit(used, turn)
	g.must(errors.Join(mistake.Close(), used.Close()))
	if runs, _, _ := g.archive.List(store.Query{}); len(runs) != 1 || runs[0].ID != used.View().Run.ID || runs[0].Digest == "" {
		t.Fatalf("the archive has %+v", runs)
	}
	if _, err := used.Submit("", turn); !errors.Is(err, ErrClosed) {
		t.Fatal(err)
	}
}

func TestTheForecastIsWhatHappensIfNobodyActs(t *testing.T) {
	g := newRig(t)
	room := g.open(steered)
	g.must(room.Skip(8 * engine.Minute))
	g.submit(room, engine.Input{Name: "tocolysis"})
	forecast, err := room.View().Forecast(10 * engine.Minute)
	g.must(err)
	wantTick(t, room, 8*engine.Minute)
	g.must(room.Skip(18 * engine.Minute))
	if happened := room.View().Run; !reflect.DeepEqual(forecast.Channels, happened.Channels) || !reflect.DeepEqual(forecast.Events, happened.Events) {
		t.Fatal("the forecast was wrong")
	}
}

func TestOneRoomAtATimeIsTheFetalMonitor(t *testing.T) {
	g := newRig(t)
	first, second := g.open(steered), g.open(steered)
	g.must(g.centre.SetSeries50(first, true))
	g.must(g.centre.SetSeries50(second, true))
	g.must(g.centre.SetSeries50(first, false))
	if first.View().Series50 || !second.View().Series50 {
		t.Fatal("the wrong room has it")
	}
}
