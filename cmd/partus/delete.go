package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/store"
)

func init() { register(groupArchive, newDeleteCommand()) }

func newDeleteCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "delete RUN...",
		Short: "Delete stored runs",
		Long: "Delete stored runs, with their notes. Their forks stay, and still replay. A live run is refused.\n" +
			"Only a backup can bring a run back.",
		Example: "  partus delete last",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			return withStore(func(archive *store.Store) error {
				// All names are read first, so that a mistyped one deletes nothing and "last" keeps its meaning.
				var ids []string
				for _, arg := range args {
					id, err := resolveStored(archive, arg)
					if err != nil {
						return err
					}
					if !slices.Contains(ids, id) {
						ids = append(ids, id)
					}
				}
				if err := archive.DeleteAll(ids); err != nil {
					return err
				}
				return printResult(map[string][]string{"deleted": ids}, func() {
					for _, id := range ids {
						fmt.Fprintf(stdout, "Deleted run %s.\n", id)
					}
				})
			})
		},
	}
}
