package store

import (
	"errors"
	"fmt"
	"slices"

	"github.com/partus-sim/partus/engine"
)

// verify simulates a run that came from outside, such as a learner's homework. Its checksum alone
// would not do, since whoever edits a run can work that out again.
func verify(r *Run) error {
	scenario, err := r.Load()
	if err != nil {
		if r.Course.Name == "" {
			return nil // a later release's run can be looked at, though it cannot be checked
		}
		return fmt.Errorf("it belongs to a course, and cannot be checked: %w", err)
	}
	verdict, err := engine.Replay(r.Recording)
	if err != nil {
		return err
	} else if !verdict.Identical {
		return errors.New("it is damaged, or has been changed since it was played: " + verdict.Problem)
	}
	scored, err := engine.Rescore(r.Recording, scenario)
	if err != nil {
		return err
	}
	alike := func(a, b engine.Objective) bool {
		return a.Title == b.Title && a.Status == b.Status && (a.Delay == nil) == (b.Delay == nil) && (a.Delay == nil || *a.Delay == *b.Delay)
	}
	if !slices.EqualFunc(scored, r.Objectives, alike) {
		return errors.New("it has been changed since it was played: its score is not what its actions earn")
	}
	return verifyReadings(r, scenario)
}

// verifyReadings checks what a replay takes on trust, if the analyser that read the trace is at hand.
// A fork begins with its parent's readings, which may be an older analyser's.
func verifyReadings(r *Run, scenario *engine.Scenario) error {
	if !scenario.Program().SteersByCTG || r.Parent != "" || r.Team != "" {
		return nil
	}
	again, err := scenario.Start(engine.Options{Seed: &r.Seed, Overrides: r.Overrides, Duration: r.Duration, Inputs: r.Inputs})
	if err == nil && again.Recording().Analyser == r.Analyser && again.Finish().Digest != r.Digest {
		err = errors.New("it has been changed since it was played: the trace does not read as the run says")
	}
	return err
}
