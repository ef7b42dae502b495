package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRead, newGuidelineCommand()) }

func newGuidelineCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "guideline [NAME]",
		Short: "Show or choose the CTG guideline that your centre teaches",
		Long: "Show or choose the guideline whose reasons debriefs and readings give: figo, nichd, nice or stan.\n" +
			"The choice is kept in the archive. A case's own 'guideline' line comes before it, and --guideline before both.",
		Example: "  partus guideline\n  partus guideline nice",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) (err error) {
			var g ctg.Guideline
			if len(args) == 0 {
				g, err = centresGuideline()
			} else if g, err = readout.GuidelineNamed(args[0]); err != nil {
				return usagef("%w", err)
			} else {
				err = withStore(func(archive *store.Store) error { return readout.SetCentresGuideline(archive, g) })
			}
			if err != nil {
				return err
			}
			return printResult(g, func() { fmt.Fprintf(stdout, "This centre teaches %s (%s).\n", g.Title, g.Name) })
		},
	}
}

// centresGuideline makes no archive where there is none.
func centresGuideline() (g ctg.Guideline, err error) {
	if path, err := archivePath(); err != nil || !isFile(path) {
		return ctg.Teachable()[0], nil //nolint:nilerr // without an archive, nobody has chosen
	}
	err = withStore(func(archive *store.Store) (err error) {
		g, err = readout.CentresGuideline(archive)
		return err
	})
	return g, err
}

// guidelineFlag is the value of --guideline.
type guidelineFlag string

func addGuidelineFlag(cmd *cobra.Command) *guidelineFlag {
	f := new(guidelineFlag)
	cmd.Flags().Var(f, "guideline", "give the reasons of this `GUIDELINE`: figo, nichd, nice or stan (default the case's, or the centre's)")
	return f
}

func (f *guidelineFlag) String() string { return string(*f) }
func (f *guidelineFlag) Type() string   { return "guideline" }

func (f *guidelineFlag) Set(name string) error {
	g, err := readout.GuidelineNamed(name)
	*f = guidelineFlag(g.Name)
	return err
}

// choice adds the centre's guideline to the flag's. A file can be read even if the archive cannot.
func (f *guidelineFlag) choice() readout.Choice {
	centres, _ := centresGuideline()
	return readout.Choice{Asked: string(*f), Centre: centres.Name}
}
