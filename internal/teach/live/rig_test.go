package live

import (
	"path/filepath"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live/livetest"
	"github.com/partus-sim/partus/store"
)

// steered is a case whose course depends on the analyser, on the team and on a state.
const steered = `
duration 30m
seed 7
var level = 0
state calm { when ctg.baseline > 0 { goto squeezed } }
state squeezed {
  enter { ramp cord.compression to 0.7 over 1m }
  on left_lateral { goto relieved }
}
state relieved { enter { ramp cord.compression to 0 over 1m } }
`

// failing is what a test and a property have in common.
type failing interface {
	Helper()
	Fatal(...any)
}

type rig struct {
	t       failing
	archive *store.Store
	clock   *livetest.Clock
	centre  *Centre
}

func newRig(t *testing.T) *rig {
	archive, err := store.Open(filepath.Join(t.TempDir(), "partus.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = archive.Close() })
	g := &rig{t: t, archive: archive}
	g.crash()
	return g
}

func (g *rig) must(err error) {
	g.t.Helper()
	if err != nil {
		g.t.Fatal(err)
	}
}

// crash abandons the centre, whose clock never moves again, and starts another on the archive.
func (g *rig) crash() {
	var err error
	g.clock = new(livetest.Clock)
	g.centre, err = NewCentre(g.archive, g.clock, g.must)
	g.must(err)
}

func (g *rig) start(source string, inputs ...engine.Input) *engine.Run {
	scenario, err := engine.Load("case.scn", []byte(source))
	g.must(err)
	run, err := scenario.Start(engine.Options{Label: "Red", Inputs: inputs})
	g.must(err)
	return run
}

func (g *rig) open(source string) *Room {
	room, err := g.centre.Open(Opening{Run: g.start(source)})
	g.must(err)
	return room
}

func (g *rig) submit(room *Room, inputs ...engine.Input) {
	g.t.Helper()
	for _, in := range inputs {
		_, err := room.Submit("", in)
		g.must(err)
	}
}

func (g *rig) stored(id string) *store.Run {
	g.t.Helper()
	run, err := g.archive.Load(id)
	g.must(err)
	verdict, err := engine.Replay(run.Recording)
	g.must(err)
	if !verdict.Identical {
		g.t.Fatal("the run does not replay: ", verdict.Problem)
	}
	return run
}

var (
	pause  = engine.Input{Kind: engine.KindPause}
	resume = engine.Input{Kind: engine.KindResume}
	finish = engine.Input{Kind: engine.KindFinish}
	turn   = engine.Input{Kind: engine.KindAction, Name: "left_lateral"}
)

func speed(x float64) engine.Input { return engine.Input{Kind: engine.KindSpeed, Value: &x} }

func wantTick(t *testing.T, room *Room, want engine.Tick) {
	t.Helper()
	if got := room.View().Run.Ticks; got != want {
		t.Fatalf("the run stands at tick %d, want %d", got, want)
	}
}
