package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/internal/teach/publish"
	"github.com/partus-sim/partus/internal/web"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRun, newPublishCommand()) }

func newPublishCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "publish CASE|COURSE -o FILE.zip",
		Short: "Make a package that a learner plays in a browser, on any learning platform",
		Long: "Make a SCORM 1.2 package, which also works as a plain web site. It needs no server of ours.\n" +
			"The case's text is then on the learner's machine, so it is for practice and not for examinations.",
		Example:           "  partus publish cord-prolapse -o monday.zip --title \"Monday's case\"\n  partus publish spring.csv -o spring.zip",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScenario,
	}
	output := cmd.Flags().StringP("output", "o", "", "the zip `FILE` to write")
	title := cmd.Flags().String("title", "", "the `TEXT` that learners see (default: a course's title; a case's would give it away)")
	cobra.CheckErr(cmd.MarkFlagRequired("output"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if endingOf(*output) != "zip" {
			return usagef("a package is a .zip file, and %s is not", *output)
		}
		bundle, err := bundleOf(args[0])
		if err != nil {
			return err
		}
		bundle.Retitle(*title)
		e, err := publish.FindEngine(cmd.Context())
		if err != nil {
			return err
		}
		if err := writeOutput(*output, func(w io.Writer) error { return bundle.Write(w, e, web.Pages()) }); err != nil {
			return err
		}
		return printResult(map[string]any{"file": *output, "cases": len(bundle.Cases)}, func() {
			fmt.Fprintf(stdout, "Wrote %s, with %s.\n", *output, counted(len(bundle.Cases), "case"))
			fmt.Fprintln(os.Stderr, "Learners can read a published case's text, so use it for practice and not for examinations.")
		})
	}
	return cmd
}

// bundleOf takes an argument for a course if it names a table or a course, and otherwise for a case.
func bundleOf(arg string) (bundle *publish.Bundle, err error) {
	err = withStore(func(archive *store.Store) error {
		names, err := course.Names(archive)
		isTable := slices.Contains([]string{"csv", "tsv", "xlsx"}, endingOf(coursePath(arg)))
		if err != nil || !isTable && !slices.Contains(names, arg) {
			return err
		}
		c, err := readCourse(arg, archive)
		if err == nil {
			bundle, err = publish.OfCourse(c, archive)
		}
		return withLockHint(err)
	})
	if bundle != nil || err != nil {
		return bundle, err
	}
	s, err := loadScenario(arg)
	if err != nil {
		return nil, err
	}
	return publish.OfCase(s)
}
