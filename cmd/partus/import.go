package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/store"
)

func init() { register(groupArchive, newImportCommand()) }

// importResult is what came in from one file.
type importResult struct {
	File string `json:"file"`
	store.Imported
	Error string `json:"error,omitempty"`
}

func newImportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "import FILE...",
		Short: "Bring in runs from .replay files and other archives",
		Long: "Bring in runs from .replay files, backups and other laptops' archives. A run that is already here\n" +
			"only gains its new notes, so importing a file twice is harmless. Where two different runs or cases\n" +
			"have one name, both are kept.",
		Example: "  partus import monday.replay\n  partus import laptop-1.db laptop-2.db",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			return withStore(func(archive *store.Store) error {
				var results []importResult
				var failures []error
				for _, path := range paths {
					done, err := archive.Import(path)
					result := importResult{File: path, Imported: done}
					if err != nil {
						result.Error, failures = err.Error(), append(failures, err)
					}
					results = append(results, result)
				}
				return errors.Join(append(failures, printResult(results, func() {
					for _, result := range results {
						result.print()
					}
				}))...)
			})
		},
	}
}

func (r importResult) print() {
	if r.Error != "" && len(r.Added)+len(r.Present)+r.Documents+r.Attachments == 0 {
		return
	}
	line := fmt.Sprintf("%s: added %s", r.File, counted(len(r.Added), "run"))
	if len(r.Added) == 1 {
		line += " (" + r.Added[0] + ")"
	}
	if r.Notes > 0 {
		line += ", " + counted(r.Notes, "note")
	}
	if r.Documents > 0 {
		line += ", " + counted(r.Documents, "version") + " of saved cases and courses"
	}
	if r.Attachments > 0 {
		line += ", " + counted(r.Attachments, "attachment")
	}
	if len(r.Present) > 0 {
		line += fmt.Sprintf("; %d already here", len(r.Present))
	}
	if len(r.Unfinished) > 0 {
		line += "; left out " + counted(len(r.Unfinished), "unfinished run")
	}
	fmt.Fprintln(stdout, line+".")
	for _, remark := range r.Remarks {
		fmt.Fprintln(stdout, " ", plain(remark))
	}
}
