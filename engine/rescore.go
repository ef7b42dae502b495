package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/program"
)

// Rescore judges a finished run by the objectives of another text, and leaves the run as it is.
//
// It plays the run's inputs in that text, on the run's own seed, revision and constants. The text
// may differ in its objectives, marks, notes, teams, tests and prose. If it would have changed the
// patient, or what the team was told and when, the error says where.
func Rescore(stored *Recording, with *Scenario) ([]Objective, error) {
	if stored.Digest == "" {
		return nil, errors.New("the run has not finished, so it cannot be scored again yet")
	}
	if err := stored.Intact(); err != nil {
		return nil, err
	}
	if with.Model != stored.Model {
		return nil, fmt.Errorf("the run is of the model %s, and %s is a case for the model %s", stored.Model, with.Name, with.Model)
	}
	other := *stored
	other.Scenario, other.Source, other.Files = with.Name, with.source, with.program.Files
	r, err := other.restart(stored.Inputs)
	if err != nil {
		return nil, fmt.Errorf("the run cannot be played in %s: %w", with.Name, err)
	}
	// A run that did not log all that the text reads leaves the readings to today's analyser.
	if hasReadingsFor(stored, with.program) {
		r.reader.logged, r.reader.until, r.reader.fixed = stored.Readings, math.MaxInt32, true
	}
	again := r.Finish()
	if d := firstDifference(asLived(stored), asLived(again)); d != nil {
		return nil, fmt.Errorf("%s would have changed what happened, so it cannot score this run: %s", with.Name, d.what)
	}
	return again.Objectives, nil
}

// asLived is what the patient and the team went through in a run.
func asLived(r *Recording) *Recording {
	unseen := func(e Event) bool { return e.Kind == KindMark || e.Kind == KindNote }
	return &Recording{Channels: r.Channels, Events: slices.DeleteFunc(slices.Clone(r.Events), unseen)}
}

// hasReadingsFor reports whether a run logged all that a program reads of the trace.
func hasReadingsFor(r *Recording, p *program.Program) bool {
	own, err := r.Load()
	lacks := func(name program.CTGName) bool {
		return name.OnRequest && slices.Contains(p.Requested, name.Name) && !slices.Contains(own.program.Requested, name.Name)
	}
	return len(r.Readings) > 0 && (err != nil || !slices.ContainsFunc(program.CTGNames, lacks))
}
