package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/report/debrief"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRun, newCompareCommand()) }

func newCompareCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:     "compare RUN RUN...",
		Short:   "Lay runs on one time axis, and find where they part",
		Long:    "Lay runs on one time axis, and find where each parts from the first.\n" + runHelp,
		Example: "  partus compare 3fk last\n  partus compare monday.replay tuesday.replay -o teams.html",
		Args:    cobra.MinimumNArgs(2),
		RunE: func(_ *cobra.Command, args []string) (err error) {
			if output != "" && !isReport(output) && !canvas.Draws(endingOf(output)) {
				return usagef("-o takes a .html, .pdf, .svg or .png file, and %s is none of these", output)
			}
			runs := make([]*store.Run, len(args))
			for i, arg := range args {
				if runs[i], err = loadRun(arg); err != nil {
					return err
				}
			}
			c, err := debrief.Compare(runs)
			switch {
			case err != nil, output == "":
			case isReport(output):
				err = writeReport(output, c.Document)
			default:
				err = writeAndSay(output, func(w io.Writer) error { return c.Strip.Write(w, endingOf(output)) })
			}
			if err != nil || output == "-" {
				return err
			}
			return printResult(c, func() { printComparison(c) })
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "also write a report (.html, .pdf) or just the picture (.svg, .png) to this `FILE`")
	return cmd
}

func printComparison(c *debrief.Comparison) {
	rows := [][]string{c.Outcomes.Header}
	for _, cells := range c.Outcomes.Rows {
		var row []string
		for _, cell := range cells {
			row = append(row, cell.Text)
		}
		rows = append(rows, row)
	}
	printColumns("", rows)
	for _, p := range c.Partings {
		fmt.Fprint(stdout, "\n", wrap(plain(p.Sentence), "", 100))
	}
}
