package outcome

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
)

func labour(channels ...engine.Channel) *engine.Recording {
	return &engine.Recording{Setup: engine.Setup{Model: "labour", Revision: 1}, Channels: channels}
}

func TestASignalIsSummedUpByItsLastValueAndItsExtremes(t *testing.T) {
	const gap = engine.Gap
	for name, c := range map[string]struct {
		samples               []int32
		last, lowest, highest float64
	}{
		"gaps are skipped":       {[]int32{730, gap, 705, 721, gap}, 7.21, 7.05, 7.3},
		"the first sample":       {[]int32{690, 740, 720}, 7.2, 6.9, 7.4},
		"the last sample":        {[]int32{720, 740, 690}, 6.9, 6.9, 7.4},
		"one sample":             {[]int32{gap, 715}, 7.15, 7.15, 7.15},
		"nothing above zero":     {[]int32{-300, -100, -200}, -2, -3, -1},
		"zero is a known value":  {[]int32{100, 0}, 0, 0, 1},
		"the last is the better": {[]int32{700, 710, 725}, 7.25, 7, 7.25},
	} {
		got := Signals(labour(engine.Channel{Name: "fetus.base_deficit", Unit: "mmol/l", Step: 0.01, Samples: c.samples}))
		want := []Signal{{Name: "fetus.base_deficit", Label: "Base deficit", Unit: "mmol/l", Last: c.last, Lowest: c.lowest, Highest: c.highest}}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestTheOutcomeIsTheCataloguesKnownSignalsInItsOrder(t *testing.T) {
	var names []string
	for _, s := range Signals(labour(
		engine.Channel{Name: "fhr", Step: 1, Samples: []int32{140}},
		engine.Channel{Name: "fetus.saturation", Step: 1, Samples: []int32{40}},
		engine.Channel{Name: "fetus.lactate", Step: 1, Samples: []int32{engine.Gap}},
		engine.Channel{Name: "fetus.ph", Step: 1, Samples: []int32{7}},
	)) {
		names = append(names, s.Name)
	}
	if got := strings.Join(names, " "); got != "fetus.ph fetus.saturation" {
		t.Error(got)
	}
}

func TestAValueIsAWordWhereItStandsForOne(t *testing.T) {
	tier := Signals(labour(engine.Channel{Name: "fetus.ph", Step: 1, Choices: []string{"green", "red"}, Samples: []int32{0, 1}}))[0]
	if tier.Text(tier.Last) != "red" || tier.Value(tier.Lowest) != "green" {
		t.Errorf("%+v", tier)
	}
	if number := (Signal{}); number.Text(7.25) != "7.25" || number.Value(7.25) != 7.25 {
		t.Error("a number is not given as one")
	}
}

func TestOnlyWhatIsMetScoresAndOnlyWhatDoesNotApplyIsLeftOut(t *testing.T) {
	var all []engine.Objective
	for status, want := range map[engine.Status][2]int{
		engine.Met: {1, 1}, engine.Late: {0, 1}, engine.Missed: {0, 1}, engine.Pending: {0, 1}, engine.NotApplicable: {0, 0},
	} {
		one := []engine.Objective{{Status: status}}
		if met, applicable := Score(one); [2]int{met, applicable} != want {
			t.Errorf("%s scores %d of %d", status, met, applicable)
		}
		all = append(all, one[0], one[0])
	}
	if met, applicable := Score(all); met != 2 || applicable != 8 {
		t.Errorf("two of each score %d of %d", met, applicable)
	}
	if met, applicable := Score(nil); met != 0 || applicable != 0 {
		t.Errorf("no objectives score %d of %d", met, applicable)
	}
}

func TestAResultInJSON(t *testing.T) {
	r := labour()
	r.Digest, r.Ticks = "abc", 90*engine.Second+1
	if text, _ := json.Marshal(Of(r)); string(text) != `{"digest":"abc","duration_s":90.25,"outcome":[],"objectives":[]}` {
		t.Error(string(text))
	}
	r.Objectives = []engine.Objective{{Title: "Turns her", Status: engine.Late}}
	r.Channels = []engine.Channel{{Name: "fetus.ph", Step: 0.01, Samples: []int32{712}}}
	if got := Of(r); !reflect.DeepEqual(got.Objectives, r.Objectives) || len(got.Outcome) != 1 || got.Outcome[0].Last != 7.12 {
		t.Errorf("%+v", got)
	}
}
