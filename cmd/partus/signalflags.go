package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

// addSignalFlags gives a command the flags that settle what a CTG file leaves open.
func addSignalFlags(cmd *cobra.Command) *signalfile.Options {
	o := addSamplingFlags(cmd)
	cmd.Flags().StringVar(&o.FHR, "fhr", "", "the `COLUMN` or channel of the fetal heart rate, by name or number")
	cmd.Flags().StringVar(&o.Toco, "toco", "", "the `COLUMN` or channel of the uterine activity")
	return o
}

// addSamplingFlags gives a command the flags that settle when a table's rows were sampled.
func addSamplingFlags(cmd *cobra.Command) *signalfile.Options {
	var o signalfile.Options
	flags := cmd.Flags()
	flags.StringVar(&o.Time, "time", "", "the `COLUMN` of the time")
	flags.StringVar(&o.TimeUnit, "time-unit", "", "the `UNIT` of the time column: ms, s, min or h")
	flags.Float64Var(&o.Rate, "rate", 0, "`HZ`, the samples a second, for a file without usable times")
	return &o
}

// readSignalFile reads a recording, and tells the user what the reader had to assume.
func readSignalFile(path string, o signalfile.Options) (*signalfile.Record, error) {
	record, err := signalfile.Read(path, o)
	if err != nil {
		return nil, err
	}
	warnOf(path, record.Warnings...)
	return record, nil
}

// warnOf tells the user what was assumed in reading a file.
func warnOf(path string, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintf(os.Stderr, "partus: %s: %s\n", path, plain(warning))
	}
}

// readCTGFile reads a recording as a cardiotocogram, and says which columns it took. For a beat series it returns the beats too.
func readCTGFile(path string, o signalfile.Options) (c trace.CTG, beats []float64, err error) {
	record, err := readSignalFile(path, o)
	if err != nil {
		return c, nil, err
	}
	if c, err = record.CTG(); err == nil && record.Beats == nil {
		warnOf(path, record.Columns.String())
	}
	return c, record.Beats, err
}
