package enginetest

import "github.com/partus-sim/partus/engine"

// Case is a short scenario on the quickest model, with something of everything that gets stored.
// The mark comes at 1:00. The team "prompt" calls 30 s later, and "slow" after 90 s, which is late.
const Case = `scenario "A quick case"
model welfare
duration 3m
param alarm = 1m in 0s..10m
action call "Call for help"
at alarm { mark trouble "The trace changes" }
when ctg.baseline > 300 { note "Never." }
objective "Calls for help" { expect call within 1m of trouble }
team prompt { after 30s of trouble { do call } }
team slow { after 90s of trouble { do call } }
`

// Load returns a scenario called "quick". It panics if the text has a mistake.
func Load(source string) *engine.Scenario {
	s, err := engine.Load("quick.scn", []byte(source))
	if err != nil {
		panic(err)
	}
	return s
}

// Simulated returns a true run of Case by the prompt team, long enough for two chunks of samples.
func Simulated(seed uint64) *engine.Recording {
	r, err := Load(Case).Simulate(engine.Options{Seed: &seed, Team: "prompt", Duration: 12 * engine.Minute})
	if err != nil {
		panic(err)
	}
	return r
}
