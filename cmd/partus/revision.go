package main

import (
	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
)

func addRevisionFlag(cmd *cobra.Command, revision *int) {
	cmd.Flags().IntVar(revision, "revision", 0, "use revision `N` of the model (default: the case's own, or the newest)")
}

// loadRevision is loadScenario on the revision of --revision.
func loadRevision(arg string, revision int) (*engine.Scenario, error) {
	s, err := loadScenario(arg)
	if err != nil {
		return nil, err
	}
	return s.OnRevision(revision)
}
