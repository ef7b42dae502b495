package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/store"
)

func init() { register(groupArchive, newBackupCommand()) }

func newBackupCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the whole archive to a new file",
		Long: "Copy the whole archive to a new file, also while a run is live.\n" +
			"'partus restore' goes back to the copy, and 'partus import' adds its runs to an archive.",
		Example: "  partus backup march.db",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if args[0] == "-" {
				return usagef("a backup is a database, and needs a file's name")
			}
			return withStore(func(archive *store.Store) error {
				_, runs, err := archive.List(store.Query{Limit: 1})
				if err != nil {
					return err
				}
				if err := archive.Backup(args[0]); err != nil {
					return err
				}
				return printResult(map[string]any{"file": args[0], "runs": runs}, func() {
					fmt.Fprintf(stdout, "Copied %s to %s.\n", counted(runs, "run"), args[0])
				})
			})
		},
	}
}
