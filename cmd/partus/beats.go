package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/signal/fetalecg"
	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/internal/text/timetext"
)

func init() { register(groupRead, newBeatsCommand()) }

func newBeatsCommand() *cobra.Command {
	var leads []string
	var output string
	cmd := &cobra.Command{
		Use:   "beats FILE",
		Short: "Find the fetal beats in an abdominal ECG",
		Long: "Beats finds the fetal beats in three or more leads of abdominal ECG, from a WFDB, EDF or CSV file.\n" +
			"'partus analyse' and 'partus new --like' read the series that -o or --json writes.\n" + strip.Notice,
		Example: "  partus beats abdomen.edf -o beats.csv\n  partus beats abdomen.hea --leads 1,2,4 -o rates.png",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().StringSliceVar(&leads, "leads", nil, "the `LEADS` to use, by name or number, such as 2,3,4 (default: those that seem abdominal)")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the beats to a .csv or .json `FILE`, or draw their rate as .svg, .png or .pdf")
	options, paper := addSamplingFlags(cmd), addPaperFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		write, err := beatsWriter(output, paper)
		if err != nil {
			return err
		}
		report, err := findBeats(args[0], *options, leads)
		if err != nil {
			return err
		}
		if output != "" && report.Usable {
			if err := writeOutput(output, func(w io.Writer) error { return write(w, report) }); err != nil || output == "-" {
				return err
			}
		}
		if output != "-" {
			err = printResult(report, func() { printBeats(report, args[0], output) })
		}
		if output != "" && !report.Usable {
			return errors.New("there is no usable fetal signal, so no beats were written")
		}
		return err
	}
	return cmd
}

// beatsWriter returns what writes the format that -o names.
func beatsWriter(output string, paper *paperFlags) (func(io.Writer, *fetalecg.Report) error, error) {
	scale, speed, err := paper.paper()
	if err != nil {
		return nil, err
	}
	switch format := endingOf(output); {
	case format == "json", output == "-" && asJSON:
		return func(w io.Writer, r *fetalecg.Report) error { return json.NewEncoder(w).Encode(r) }, nil
	case format == "csv", format == "txt", format == "":
		return func(w io.Writer, r *fetalecg.Report) error { return signalfile.WriteBeats(w, r.Beats) }, nil
	case canvas.Draws(format):
		return func(w io.Writer, r *fetalecg.Report) error {
			s := r.Strip(scale)
			s.Speed = speed
			return s.Write(w, format)
		}, nil
	}
	return nil, usagef("cannot tell what to write from the name %q: end it in .csv, .json, .svg, .png or .pdf", output)
}

func findBeats(path string, o signalfile.Options, leads []string) (*fetalecg.Report, error) {
	o.AllColumns = true
	record, err := readSignalFile(path, o)
	if err != nil {
		return nil, err
	}
	const steps = 1000
	bar := newBar(steps, "Finding beats", progressbar.OptionSetVisibility(term.IsTerminal(int(os.Stderr.Fd()))))
	// A bar that cannot be drawn is no reason to stop.
	report, err := fetalecg.Analyse(record, leads, func(part float64) { _ = bar.Add(int(part * steps)) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	_ = bar.Finish()
	return report, nil
}

func printBeats(r *fetalecg.Report, path, output string) {
	rows := [][]string{
		{"Leads", strings.Join(r.Leads, ", ")},
		{"Length", timetext.Span(math.Round(r.Duration))},
		{"Mother", "not found"},
		{"Fetus", "no usable fetal signal"},
	}
	if r.MaternalRate != nil {
		rows[2][1] = fmt.Sprintf("%.0f bpm", *r.MaternalRate)
	}
	if r.Usable {
		rows[3][1] = fmt.Sprintf("%.0f bpm, %d beats, found in %.0f %% of the recording", *r.FetalRate, len(r.Beats), 100*r.Coverage)
	}
	printColumns("", rows)
	for _, warning := range r.Warnings {
		fmt.Fprintln(stdout, plain(warning))
	}
	switch {
	case !r.Usable:
		fmt.Fprintln(stdout, "\nNo steady series of fetal complexes stands out of the noise. Other leads may show one: see --leads.")
	case output == "":
		fmt.Fprintf(stdout, "\n%s\nTo keep the beats: partus beats %s -o beats.csv\n",
			r.Strip(strip.European).Sketch(terminalWidth(os.Stdout)), typed(plain(path)))
	case !canvas.Draws(endingOf(output)):
		fmt.Fprintf(stdout, "\nWrote %s. To read it as a CTG: partus analyse %s\n", plain(output), typed(plain(output)))
	default:
		fmt.Fprintf(stdout, "\nWrote %s.\n", plain(output))
	}
}
