package engine_test

import (
	"fmt"
	"log"

	"github.com/partus-sim/partus/engine"
)

const tooMuchOxytocin = `
duration 10m
seed 7
set oxytocin.rate = 12
at 2m { set oxytocin.rate = 32; mark raised "The pump is turned up" }
objective "Stops the oxytocin" { expect stop_oxytocin within 3m of raised }
team prompt { after 1m of raised { do stop_oxytocin } }
`

func orExit[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// Run a case with one action, and verify that it replays.
func Example() {
	scenario := orExit(engine.Load("oxytocin.scn", []byte(tooMuchOxytocin)))
	recording := orExit(scenario.Simulate(engine.Options{
		Inputs: []engine.Input{{Tick: 8 * engine.Minute, Kind: engine.KindAction, Name: "stop_oxytocin"}},
	}))
	objective := recording.Objectives[0]
	fmt.Printf("%s: %s, at %v\n", objective.Title, objective.Status, *objective.At)
	fmt.Println("samples of the heart rate:", len(recording.Channel("fhr").Values()))
	fmt.Println("identical:", orExit(engine.Replay(recording)).Identical)
	// Output:
	// Stops the oxytocin: late, at 8:00
	// samples of the heart rate: 2400
	// identical: true
}

// Step a run, as a live exercise does, and act when the moment comes.
func ExampleRun() {
	scenario := orExit(engine.Load("oxytocin.scn", []byte(tooMuchOxytocin)))
	run := orExit(scenario.Start(engine.Options{Label: "Night team"}))
	for run.Step() {
		if run.Tick() == 4*engine.Minute {
			orExit(run.Submit(engine.Input{Kind: engine.KindAction, Name: "stop_oxytocin", By: "midwife"}))
		}
	}
	objective := run.Recording().Objectives[0]
	fmt.Println(objective.Status, "after", *objective.Delay, "s")
	// Output: met after 120 s
}

// Ask what would have happened had the scripted team taken over.
func ExampleFork() {
	scenario := orExit(engine.Load("oxytocin.scn", []byte(tooMuchOxytocin)))
	parent := orExit(scenario.Simulate(engine.Options{}))
	fork := orExit(engine.Fork(parent, engine.ForkOptions{At: 2 * engine.Minute, Team: "prompt"})).Finish()
	fmt.Println(parent.Objectives[0].Status, "then", fork.Objectives[0].Status)
	fmt.Println("the same first two minutes:", fork.Chain[1] == parent.Chain[1])
	// Output:
	// missed then met
	// the same first two minutes: true
}

// Load a case that uses another text, on the model as the first release had it.
func ExampleLoader() {
	loader := engine.Loader{Revision: 1, Find: engine.FindIn(map[string][]byte{
		"our-ward.scn": []byte(`action classify "Classify the trace" in ["normal", "suspicious"]`),
	})}
	scenario := orExit(loader.Load("ours.scn", []byte(`use "our-ward"`+tooMuchOxytocin)))
	for _, action := range scenario.Actions() {
		if action.Own {
			fmt.Println(action.Label, action.Choices)
		}
	}
	recording := orExit(scenario.Simulate(engine.Options{}))
	fmt.Println("revision", recording.Revision, "ends at", orExit(recording.Signal("oxytocin.infusion")).Last(), "mU/min")
	_, err := recording.Signal("fetus.lactat")
	fmt.Println(err)
	// Output:
	// Classify the trace [normal suspicious]
	// revision 1 ends at 32 mU/min
	// the run has no signal "fetus.lactat"; did you mean "fetus.lactate"?
}
