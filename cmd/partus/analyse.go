package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRead, newAnalyseCommand()) }

type analyseFlags struct {
	from, to       engine.Tick
	gestation      float64
	output, format string
	file           *signalfile.Options
	paper          *paperFlags
	guideline      *guidelineFlag
}

// analysed is a readout, and the strip that it was read from.
type analysed struct {
	readout interface{ Annotate(*strip.Strip) }
	strip   *strip.Strip
	print   func()
}

func newAnalyseCommand() *cobra.Command {
	var f analyseFlags
	cmd := &cobra.Command{
		Use:     "analyse FILE|RUN",
		Aliases: []string{"analyze"},
		Short:   "Read a real or simulated CTG: features, classes and spectrum",
		Long: "Read a real or simulated CTG: its features, its class under five guidelines, and its spectrum.\n" +
			"The numbers sum up the span from --from to --to, and the classes are those at its end.\n" +
			"FILE is WFDB, EDF, .fhr, .fhrm, .rcf, CSV, .xlsx, JSON or a series of beats. " + runHelp + "\n" + strip.Notice,
		Example: "  partus analyse last\n  partus analyse 1002.hea --from 30m --to 1h -o strip.pdf\n" +
			"  partus analyse ward.csv --fhr HR2 --rate 2 --json",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.check(cmd); err != nil {
				return err
			}
			scale, speed, err := f.paper.paper()
			if err != nil {
				return err
			}
			result, err := f.analyse(args[0], scale)
			if err != nil {
				return err
			}
			if f.output != "" {
				result.strip.Speed = speed
				result.readout.Annotate(result.strip)
				if err := writeOutput(f.output, func(w io.Writer) error { return result.strip.Write(w, f.format) }); err != nil || f.output == "-" {
					return err
				}
				defer fmt.Fprintf(os.Stderr, "Wrote %s.\n", f.output)
			}
			return printResult(result.readout, result.print)
		},
	}
	flags := cmd.Flags()
	flags.Var((*timeFlag)(&f.from), "from", "read from this time; what came before still counts as history")
	flags.Var((*timeFlag)(&f.to), "to", "read up to this time")
	flags.Float64Var(&f.gestation, "gestation", 0, "`WEEKS`; before 32, smaller accelerations count (default: a run's own, or term)")
	flags.StringVarP(&f.output, "output", "o", "", "draw the marked strip in this `FILE`: .svg, .png or .pdf")
	flags.StringVar(&f.format, "format", "", "the strip's `FORMAT`: svg, png or pdf (default from the file's ending, or svg)")
	f.paper, f.file, f.guideline = addPaperFlags(cmd), addSignalFlags(cmd), addGuidelineFlag(cmd)
	return cmd
}

// check finds the mistakes that need no file to show, and settles the strip's format.
func (f *analyseFlags) check(cmd *cobra.Command) (err error) {
	given := cmd.Flags().Changed
	switch {
	case given("to") && f.to <= f.from:
		return usagef("--to must be later than --from")
	case given("gestation") && !(f.gestation >= 20 && f.gestation <= 45):
		return usagef("--gestation is in weeks, from 20 to 45")
	case f.output == "-" && asJSON:
		return usagef("--json and -o - both need standard output")
	case f.output == "" && (given("format") || given("scale") || given("speed")):
		return usagef("--format, --scale and --speed are for the strip; name its file with -o")
	case f.format != "":
		if f.format = strings.ToLower(f.format); !canvas.Draws(f.format) {
			return usagef("--format is svg, png or pdf, not %q", f.format)
		}
	case f.output == "-":
		f.format = "svg"
	case f.output != "":
		if f.format, err = strip.FormatOf(f.output); err != nil {
			return usagef("-o: %w", err)
		}
	}
	return nil
}

func (f *analyseFlags) analyse(arg string, scale strip.Scale) (*analysed, error) {
	if namesASignalFile(arg) {
		c, beats, err := readCTGFile(arg, *f.file)
		if err != nil {
			return nil, err
		}
		paper := strip.CTG(c, scale)
		paper.Title = filepath.Base(arg)
		return f.analyseCTG(c, beats, paper, "")
	}
	run, err := loadRunOrNoFile(arg, *f.file)
	if err != nil {
		return nil, err
	}
	return f.analyseRun(run.Recording, export.Strip(run.Recording, scale))
}

// loadRunOrNoFile loads a RUN|FILE argument that has proved to be no file.
func loadRunOrNoFile(arg string, forFiles signalfile.Options) (*store.Run, error) {
	if forFiles != (signalfile.Options{}) {
		return nil, usagef("--fhr, --toco, --time, --time-unit and --rate are for a signal file, and %s is not one", arg)
	}
	run, err := loadRun(arg)
	if errors.Is(err, store.ErrNotFound) && arg != "last" {
		return nil, fmt.Errorf("there is no file %s, and %w", arg, err)
	} else if err != nil {
		return nil, err
	}
	warnIfAltered(run)
	return run, nil
}

// namesASignalFile tells a FILE from a RUN. A WFDB record may be named without an ending.
func namesASignalFile(arg string) bool {
	return endingOf(arg) != "replay" && (namesAFile(arg) || isFile(arg) || isFile(arg+".hea")) && !isReplayFile(arg)
}

// isReplayFile knows a .replay file that has been given another name.
func isReplayFile(path string) bool {
	_, err := readFile(path, store.ReadReplay)
	return err == nil
}

func (f *analyseFlags) analyseRun(r *engine.Recording, paper *strip.Strip) (*analysed, error) {
	display := recorded.Catalogue(r).Display
	if display.IsCTG() {
		return f.analyseCTG(recorded.CTG(r), nil, paper, readout.CasesGuideline(r))
	}
	if display.Beats == nil {
		return nil, fmt.Errorf("a run of the %s model holds neither a CTG nor heartbeats to read", r.Model)
	}
	if err := readout.CheckStart(f.from.Seconds(), r.Ticks.Seconds()); err != nil {
		return nil, err
	}
	interval, pressure := recorded.Signal(r, display.Beats.Interval), recorded.Signal(r, display.Beats.Pressure)
	beats := readout.OfBeats(*display.Beats, interval, pressure, f.from.Seconds(), f.to.Seconds())
	return &analysed{beats, paper, func() { printBeatsReadout(paper.Title, beats) }}, nil
}

func (f *analyseFlags) analyseCTG(c trace.CTG, beats []float64, paper *strip.Strip, casesGuideline string) (*analysed, error) {
	if err := readout.CheckStart(f.from.Seconds(), c.Seconds()); err != nil {
		return nil, err
	}
	c.Gestation = cmp.Or(f.gestation, c.Gestation)
	r := readout.OfCTG(c, beats, ctg.Options{From: f.from.Seconds(), To: f.to.Seconds()})
	return &analysed{r, paper, func() {
		choice := f.guideline.choice()
		choice.Case = casesGuideline
		printCTGReadout(paper.Title, r, choice.Verdict(r.Analysis))
	}}, nil
}
