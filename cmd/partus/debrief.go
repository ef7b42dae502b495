package main

import (
	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/report/debrief"
	"github.com/partus-sim/partus/internal/teach/tags"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRun, newDebriefCommand()) }

func newDebriefCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "debrief RUN -o FILE",
		Short: "Write the report that a team talks through after a run",
		Long: "Write one self-contained web page, or a PDF: the trace and what was happening inside, the objectives,\n" +
			"what the model predicts had others acted, and prompts for discussion.\n" + runHelp,
		Example: "  partus debrief last -o debrief.html\n  partus debrief last -o debrief.pdf --scale us",
		Args:    cobra.ExactArgs(1),
	}
	paper, guideline := addPaperFlags(cmd), addGuidelineFlag(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `FILE` to write, ending in .html or .pdf; - is HTML on standard output")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		scale, speed, err := paper.paper()
		switch {
		case err != nil:
			return err
		case output == "" && !asJSON:
			return usagef("name the report with -o, as in -o debrief.html")
		case output != "" && !isReport(output):
			return usagef("a debrief is a .html or .pdf file, and %s is neither", output)
		}
		run, err := loadRun(args[0])
		if err == nil && !namesAFile(args[0]) {
			err = withStore(func(archive *store.Store) error { return tags.AmongNotes(archive, run) })
		}
		if err != nil {
			return err
		}
		report, err := debrief.New(run, debrief.Paper{Scale: scale, Speed: speed, Guideline: guideline.choice()})
		if err == nil && output != "" {
			err = writeReport(output, report.Document)
		}
		if err != nil || output == "-" {
			return err
		}
		return printResult(report, func() {})
	}
	return cmd
}

func isReport(path string) bool {
	return path == "-" || endingOf(path) == "html" || endingOf(path) == "htm" || endingOf(path) == "pdf"
}

func writeReport(path string, d *document.Document) error {
	if endingOf(path) == "pdf" {
		return writeAndSay(path, d.WritePDF)
	}
	return writeAndSay(path, d.WriteHTML)
}
