// Package model is what the engine knows of a physiological model: a catalogue of names, and a
// patient that moves on one tick at a time. A model knows nothing of rules, storage or time of day.
package model

import "github.com/partus-sim/partus/internal/numeric/trace"

// TickSeconds is how far one Step moves a patient on.
const TickSeconds = 1.0 / trace.Hz

// Model is one revision of a model. Once released, its equations, its constants and the names,
// order, ranges and defaults in its catalogue never change: a change is a new revision.
type Model struct {
	Catalogue

	// New returns a patient who is settled at the starting parameters.
	New func(Start) Patient

	// CloseUp, if the model has one, resolves a few heartbeats of one moment of a run, from the
	// value that each recorded signal had then. It feeds no digest, so it may improve freely.
	CloseUp func(signal func(name string) float64) (CloseUp, error)
}

// Start is all that a patient is made from.
type Start struct {
	Seed       uint64
	Revision   int       // under an earlier one, AppendState leaves out the state of later additions
	Parameters []float64 // in the catalogue's order, each within its range
	Constants  []float64 // in the catalogue's order
}

// Patient is a model while it runs. Each slice is in the catalogue's order, and belongs to the caller.
type Patient interface {
	// Act takes an action just before the next Step. The value is within the action's range.
	Act(action int, value float64)

	// Step moves on one tick under the present parameters, and returns whatever there is to tell.
	// It allocates only when there is.
	Step(parameters []float64) []Report

	// Read fills in every signal as it stands, also before the first Step. Only a signal that is
	// declared with Gaps may be NaN.
	Read(signals []float64)

	// AppendState appends the state at full precision, for the digest. All of it must be finite.
	AppendState(state []float64) []float64
}

// Report is something that a patient tells the room, such as the result of a scalp sample.
type Report struct {
	Name  string  // enters the digest: "scalp.ph"
	Value float64 // enters the digest
	Text  string  // a whole sentence; a report without one is only logged
	// Hidden keeps it from the team; Ends finishes the run, as birth does.
	Hidden, Ends bool
	// Refuses, unless it is 0, says which action since the last Step could not be done, counting from 1.
	Refuses int
}

// CloseUp is a few heartbeats at a fine time step.
type CloseUp struct {
	Hz    float64 `json:"hz"`
	Waves []Wave  `json:"waves"`
}

// Wave is one pressure or flow in a close-up, over whole beats.
type Wave struct {
	Name    string    `json:"name"` // the signal that is its mean, where there is one
	Label   string    `json:"label"`
	Unit    string    `json:"unit"`
	Samples []float64 `json:"samples"`
	Mean    float64   `json:"mean"`
	// Pulsatility is (highest - lowest) / mean.
	Pulsatility float64 `json:"pulsatility"`
	// Bedside marks a wave that the team's monitor shows.
	Bedside bool `json:"bedside"`
}
