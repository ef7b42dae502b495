package main

import "github.com/spf13/cobra"

func addRevisionFlag(cmd *cobra.Command, revision *int) {
	cmd.Flags().IntVar(revision, "revision", 0, "use revision `N` of the model (default: the case's own, or the newest)")
}
