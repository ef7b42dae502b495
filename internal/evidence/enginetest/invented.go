// Package enginetest gives tests recordings to store, export and damage.
package enginetest

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/engine"
)

// Invented returns a recording with every field filled in, which no scenario made and which does
// not replay. Its fhr is 140 bpm with noise and a gap in each minute; its fetus.ph falls from 7.30
// by 0.001 every 10 s; its fetus.sleep turns from quiet to active after a minute.
func Invented(seed uint64, ticks engine.Tick) *engine.Recording {
	dose, delay, decided := 0.25, -12.5, 40*engine.Second
	action := engine.Input{Tick: decided, Kind: engine.KindAction, Name: "tocolysis", Value: &dose, By: "Zoë"}
	r := &engine.Recording{
		Setup: engine.Setup{
			Scenario: "invented", Source: "scenario \"Invented\"\n", Language: 1, Model: "invented", Revision: 1, Seed: seed,
			Overrides: map[string]string{"reserve": "0.4"}, Constants: map[string]float64{"third": 1.0 / 3},
			Duration: ticks, Label: "Équipe A",
		},
		Title: "An invented case", Ticks: ticks,
		Inputs:   []engine.Input{action},
		Readings: []engine.Reading{{Tick: 60, Numbers: map[string]float64{"ctg.baseline": 140}, Words: map[string]string{"ctg.figo": "normal"}}},
		Events:   []engine.Event{{Input: engine.Input{Tick: 8, Kind: engine.KindCue, Text: "<script>=1+1</script>"}, Line: 3}, {Input: action}},
		Objectives: []engine.Objective{
			{Title: "Relaxes the uterus", Status: engine.Met, Delay: &delay, At: &decided, Detail: "In time."},
			{Title: "Calls for help", Status: engine.Missed}, {Title: "Delivers", Status: engine.NotApplicable},
		},
		Channels: []engine.Channel{
			{Name: "fetus.ph", Step: 0.001}, {Name: "fhr", Unit: "bpm", Step: 0.25}, {Name: "toco", Unit: "mmHg", Step: 0.5},
			{Name: "fetus.sleep", Step: 1, Choices: []string{"quiet", "active"}},
		},
		Chain: []string{fmt.Sprintf("%064x", seed)}, Digest: fmt.Sprintf("%064x", seed), Checksum: "c0ffee",
	}
	noise := rand.New(rand.NewPCG(seed, 0))
	for t := range ticks {
		fhr := int32(550 + noise.IntN(21))
		if t%engine.Minute/engine.Second == 30 {
			fhr = engine.Gap
		}
		toco := int32(20 + 100*math.Pow(math.Sin(t.Seconds()*math.Pi/180), 8))
		for i, sample := range []int32{7300 - int32(t/40), fhr, toco, int32(min(t/engine.Minute, 1))} {
			r.Channels[i].Samples = append(r.Channels[i].Samples, sample)
		}
	}
	return r
}

// Arbitrary draws a recording whose texts, numbers and samples are as awkward as they can be.
func Arbitrary(t *rapid.T) *engine.Recording {
	r := Invented(rapid.Uint64Range(0, engine.MaxSeed).Draw(t, "seed"), rapid.SampledFrom([]engine.Tick{1, 7, 2399, 2400, 2401}).Draw(t, "ticks"))
	number := rapid.OneOf(rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64), rapid.Just(math.Copysign(0, -1)))
	text := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"", "007", "1e3", "a\x00b", "'; DROP TABLE runs; --", "\r\n"}))
	r.Title, r.Label, r.Source = text.Draw(t, "title"), text.Draw(t, "label"), text.Draw(t, "source")
	r.Constants["drawn"] = number.Draw(t, "constant")
	r.Readings[0].Numbers["ctg.variability"] = number.Draw(t, "reading")
	for range rapid.IntRange(0, 3).Draw(t, "inputs") {
		in := engine.Input{
			Tick: engine.Tick(rapid.IntRange(0, 9).Draw(t, "tick")), Kind: engine.KindSet, Name: text.Draw(t, "name"),
			Value: rapid.Ptr(number, true).Draw(t, "value"), Word: text.Draw(t, "word"), Text: text.Draw(t, "text"), By: text.Draw(t, "by"),
		}
		r.Inputs, r.Events = append(r.Inputs, in), append(r.Events, engine.Event{Input: in})
	}
	copy(r.Channels[1].Samples, rapid.SliceOf(rapid.Int32()).Draw(t, "samples"))
	return r
}

// Describe prints all of a recording, so that two are the same to the bit if their texts are.
func Describe(r *engine.Recording) string {
	text, err := json.MarshalIndent(r, "", " ")
	if err != nil {
		panic(err)
	}
	for _, c := range r.Channels {
		text = fmt.Appendln(text, c.Samples)
	}
	return string(text)
}
