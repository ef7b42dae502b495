package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

func init() { register(groupArchive, newExportCommand()) }

type exportFlags struct {
	format, output string
	paper          *paperFlags
	file           *signalfile.Options
	options        export.Options
}

func newExportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export RUN|FILE -o FILE",
		Short: "Write a run as a paper strip, as data, or as a .replay file, or convert a recording",
		Long: "Write a run as a paper strip (pdf, svg, png), as data (csv, json, wfdb, edf), or as a .replay file that holds all of it.\n" +
			"WFDB is a .hea and a .dat file, which are zipped if FILE ends in .zip or is -.\n" +
			"In place of a run, give any recording that 'partus analyse' reads, to convert it.\n" + runHelp,
		Example: "  partus export last -o strip.pdf\n  partus export last -o strip.png --scale us --from 20m --to 40m\n" +
			"  partus export last --format csv --signals fhr,toco,fetus.ph -o -\n  partus export ward.fhr -o ward.csv",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			format, err := f.check(cmd)
			if err != nil {
				return err
			}
			result := map[string]any{"format": format.Name}
			write := f.writeRun
			if namesASignalFile(args[0]) {
				write = f.writeRecording
			}
			files, err := write(args[0], format, result)
			if err != nil || f.output == "-" {
				return err
			}
			result["files"] = files
			return printResult(result, func() {
				fmt.Fprintf(os.Stderr, "Wrote %s.\n", strings.Join(files, " and "))
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "-", "the `FILE` to write")
	flags.StringVar(&f.format, "format", "", "the `FORMAT`: csv, json, wfdb, edf, svg, png, pdf or replay (default from the file's ending)")
	flags.StringSliceVar(&f.options.Signals, "signals", nil, "the signals to write as data, by `NAME` (default all)")
	flags.Var((*timeFlag)(&f.options.Paper.From), "from", "draw the strip from this time")
	flags.Var((*timeFlag)(&f.options.Paper.To), "to", "draw the strip up to this time")
	flags.BoolVar(&f.options.Paper.Bare, "bare", false, "draw the strip without title or marks, for a quiz")
	f.paper, f.file = addPaperFlags(cmd), addSignalFlags(cmd)
	return cmd
}

// twoFiles reports a WFDB record that is not to be zipped.
func (f *exportFlags) twoFiles(format export.Format) bool {
	return format.Name == "wfdb" && f.output != "-" && !strings.EqualFold(filepath.Ext(f.output), format.Ending)
}

func (f *exportFlags) writeRun(arg string, format export.Format, result map[string]any) ([]string, error) {
	run, err := loadRunOrNoFile(arg, *f.file)
	if err != nil {
		return nil, err
	}
	if result["id"] = run.ID; f.twoFiles(format) {
		return export.WriteWFDB(f.output, run, f.options)
	}
	return []string{f.output}, writeOutput(f.output, func(w io.Writer) error { return format.Write(w, run, f.options) })
}

func (f *exportFlags) writeRecording(path string, format export.Format, result map[string]any) ([]string, error) {
	stem := func(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
	replacesItsRecord := f.twoFiles(format) && slices.Contains([]string{"hea", "dat", ""}, endingOf(path)) &&
		sameFile(stem(path)+".hea", stem(f.output)+".hea")
	if replacesItsRecord {
		return nil, usagef("-o %s would overwrite the recording itself; choose another name", f.output)
	}
	original, err := readSignalFile(path, *f.file)
	if err != nil {
		return nil, err
	}
	record, err := original.Converted(f.options.Signals)
	if err != nil {
		return nil, err
	}
	if original.Columns.FHR != "" {
		result["columns"] = original.Columns
		warnOf(path, original.Columns.String())
	}
	if warnOf(path, record.Warnings...); f.twoFiles(format) {
		return signalfile.WriteWFDB(f.output, record)
	}
	return []string{f.output}, writeOutput(f.output, func(w io.Writer) error { return format.WriteRecording(w, record, f.options.Paper) })
}

// check settles the format and its options.
func (f *exportFlags) check(cmd *cobra.Command) (format export.Format, err error) {
	format, known := export.FormatOf(f.output)
	if f.format == "" && f.output == "-" && asJSON {
		f.format = "json"
	}
	if f.format != "" {
		if format, err = export.Named(f.format); err != nil {
			return format, usagef("--format: %w", err)
		}
	} else if !known {
		return format, usagef("say what to write: give -o a file with an ending such as .pdf, .csv or .replay, or give --format")
	}
	for _, flag := range []string{"scale", "speed", "from", "to", "bare"} {
		if cmd.Flags().Changed(flag) && !format.Drawn {
			return format, usagef("--%s is for a strip (svg, png or pdf), not for %s", flag, format.Name)
		}
	}
	if len(f.options.Signals) > 0 && !format.Sampled {
		return format, usagef("--signals is for data (csv, json, wfdb or edf), not for %s", format.Name)
	}
	paper := &f.options.Paper
	if paper.To != 0 && paper.To <= paper.From {
		return format, usagef("--to must be later than --from")
	}
	paper.Scale, paper.Speed, err = f.paper.paper()
	return format, err
}
