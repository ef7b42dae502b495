package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/store"
)

func init() { register(groupArchive, newRestoreCommand()) }

func newRestoreCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "restore [FILE]",
		Short: "Go back to a backup, and keep what was there",
		Long: "Put a copy of a backup in the archive's place. The file that was there is kept beside it.\n" +
			"Without FILE, list the backups that Partus has made by itself.",
		Example: "  partus restore\n  partus restore march.db",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			path, err := archivePath()
			switch {
			case err != nil:
				return err
			case len(args) == 0:
				return listBackups(path)
			case args[0] == "":
				return usagef("FILE is empty")
			}
			return restore(path, args[0])
		},
	}
}

var occasions = map[store.Occasion]string{
	store.Routine: "automatic", store.BeforeUpgrade: "before an upgrade", store.BeforeRestore: "before a restore",
}

func listBackups(archive string) error {
	kept := store.KeptCopies(archive)
	return printResult(orEmpty(kept), func() {
		if len(kept) == 0 {
			fmt.Fprintln(os.Stderr, "Partus has made no backup of this archive yet. Name one of your own: partus restore FILE")
			return
		}
		var rows [][]string
		for _, c := range kept {
			rows = append(rows, []string{c.Made.Format("2006-01-02 15:04"), occasions[c.Occasion], typed(c.Path)})
		}
		printColumns("", rows)
		fmt.Fprintln(os.Stderr, "Nothing was restored. To go back to one of these: partus restore FILE")
	})
}

func restore(archive, backup string) error {
	claim, err := store.NewClaim(archive)
	if errors.Is(err, store.ErrServed) {
		return fmt.Errorf("%w; quit it first, or use Restore on its Archive page", err)
	} else if err != nil {
		return err
	}
	done, err := claim.Restore(backup, nil)
	if err := errors.Join(err, claim.Release()); err != nil {
		return err
	}
	return printResult(done, func() {
		fmt.Fprintf(stdout, "Restored %s from %s.\n", counted(done.Runs, "run"), backup)
		if done.Kept != "" {
			fmt.Fprintf(stdout, "What was there is kept. To add what the backup lacks:\n  partus import %s\n", typed(done.Kept))
		}
	})
}
