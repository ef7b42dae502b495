package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/report/beatchart"
)

func init() { register(groupRun, newPulseCommand()) }

func newPulseCommand() *cobra.Command {
	var (
		at     engine.Tick
		output string
	)
	cmd := &cobra.Command{
		Use:   "pulse RUN --at T",
		Short: "Look at a few single heartbeats of a run",
		Long: "Pulse resolves a few heartbeats at one moment of a run: the arterial pressure, and the flows\n" +
			"that a Doppler probe would show, with their pulsatility indices.\n" + runHelp,
		Example: "  partus pulse last --at 12:30\n  partus pulse last --at 12m -o pulse.png",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			format, err := pulseFormat(output)
			if err != nil {
				return err
			}
			run, err := loadRun(args[0])
			if err != nil {
				return err
			}
			closeUp, err := beatchart.At(run.Recording, at)
			if err != nil {
				return err
			}
			title := fmt.Sprintf("%s, at %s", run.Title, at)
			if output != "" {
				err := writeOutput(output, func(w io.Writer) error { return beatchart.Write(w, format, title, closeUp) })
				if err != nil || output == "-" {
					return err
				}
			}
			result := struct {
				ID string  `json:"id"`
				At float64 `json:"at_s"`
				model.CloseUp
			}{run.ID, at.Seconds(), closeUp}
			return printResult(result, func() {
				var rows [][]string
				for _, w := range closeUp.Waves {
					rows = append(rows, []string{w.Label, beatchart.Summary(w)})
				}
				fmt.Fprintln(stdout, plain(title))
				printColumns("  ", rows)
			})
		},
	}
	cmd.Flags().Var((*timeFlag)(&at), "at", "the moment, such as 12m or 12:30")
	cmd.Flags().StringVarP(&output, "output", "o", "", "draw the waves in `FILE`, which ends in .svg, .png or .pdf")
	cobra.CheckErr(cmd.MarkFlagRequired("at"))
	return cmd
}

// pulseFormat is the picture format that -o asks for. Standard output takes SVG.
func pulseFormat(output string) (string, error) {
	switch {
	case output == "-" && asJSON:
		return "", usagef("--json and -o - both need standard output")
	case output == "" || output == "-":
		return "svg", nil
	}
	format, err := strip.FormatOf(output)
	if err != nil {
		return "", usageError{err}
	}
	return format, nil
}
