package timeline

import (
	"slices"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

func TestTheStoryLeavesOutTheScenariosWork(t *testing.T) {
	events := []engine.Event{
		{Input: engine.Input{Tick: 1, Kind: engine.KindRamp, Name: "placenta.function"}, Line: 4},
		{Input: engine.Input{Tick: 2, Kind: engine.KindSet, Name: "uterus.rate", Value: new(5.0), By: "Ana"}},
		{Input: engine.Input{Tick: 4, Kind: engine.KindPause}},
		{Input: engine.Input{Tick: 5, Kind: engine.KindResult, Name: "scalp.lactate", Value: new(4.0)}},
		{Input: engine.Input{Tick: 6, Kind: engine.KindCue, Text: "The midwife calls."}, Line: 9},
	}
	var got []string
	for _, e := range WithNotes(Story(events), []store.Note{{Tick: 3, Text: "Why?"}}) {
		got = append(got, Sentence(e.Input))
	}
	if want := []string{"uterus.rate 5 (Ana)", "Why?", "The midwife calls."}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
