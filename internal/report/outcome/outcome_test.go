package outcome

import (
	"testing"

	"github.com/partus-sim/partus/engine"
)

func TestOutcomesSkipGaps(t *testing.T) {
	r := &engine.Recording{Setup: engine.Setup{Model: "labour", Revision: 1}, Channels: []engine.Channel{
		{Name: "fetus.ph", Step: 0.01, Samples: []int32{730, engine.Gap, 705, 721, engine.Gap}},
		{Name: "fetus.lactate", Step: 1, Samples: []int32{engine.Gap}},
	}}
	if got := Signals(r); len(got) != 1 || got[0].Last != 7.21 || got[0].Lowest != 7.05 || got[0].Highest != 7.3 || got[0].Label == "" {
		t.Errorf("got %+v", got)
	}
}
