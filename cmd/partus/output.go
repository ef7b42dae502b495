package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/partus-sim/partus/internal/text/atomicfile"
)

// The flags that every command takes.
var (
	asJSON       bool
	databasePath string
)

// stdout takes every result. It keeps its first failure, so no single print needs checking.
var stdout = &resultWriter{}

type resultWriter struct{ failure error }

func (w *resultWriter) Write(text []byte) (n int, err error) {
	if w.failure == nil {
		n, w.failure = os.Stdout.Write(text)
	}
	return n, w.failure
}

// printResult prints a command's result: as JSON if that was asked for, and otherwise by inWords.
func printResult(result any, inWords func()) error {
	if !asJSON {
		inWords()
		return stdout.failure
	}
	encoder := json.NewEncoder(stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// outputSparesInputs refuses to write a result over the archive, or over a file that the command
// is about to read. Only fmt is meant to do that.
func outputSparesInputs(cmd *cobra.Command, args []string) error {
	var inputs, outputs []string
	for _, arg := range args {
		if cmd.Name() != "fmt" {
			inputs = append(inputs, scenarioPath(arg))
		}
		if strings.Contains(cmd.Use, "COURSE") {
			inputs = append(inputs, coursePath(arg))
		}
	}
	if archive, err := archivePath(); err == nil {
		inputs = append(inputs, archive)
	}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		switch list, isList := f.Value.(pflag.SliceValue); {
		case f.Name == "actions":
			inputs = append(inputs, f.Value.String())
		case f.Name == "output" && isList:
			outputs = append(outputs, list.GetSlice()...)
		case f.Name == "output", f.Name == "key":
			outputs = append(outputs, f.Value.String())
		}
	})
	for _, output := range outputs {
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, output) }) {
			return fmt.Errorf("writing %s would overwrite what this command reads; choose another name", output)
		}
	}
	return nil
}

// refuseToReplace is for a file that the user goes on to fill in, and may have by now.
func refuseToReplace(path string) error {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && path != "-" {
		return fmt.Errorf("%s already exists; choose another name", path)
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}

// writeOutput writes the file that -o names, whole or not at all. The name "-" is standard output.
func writeOutput(path string, fill func(io.Writer) error) error {
	if path == "-" {
		return fill(stdout)
	}
	return atomicfile.Write(path, fill)
}

func writeText(path string, text []byte) error {
	return writeOutput(path, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}

func writeAndSay(path string, fill func(io.Writer) error) error {
	err := writeOutput(path, fill)
	if err == nil && path != "-" {
		fmt.Fprintf(os.Stderr, "Wrote %s.\n", path)
	}
	return err
}

// endingOf gives "pdf" for Strip.PDF.
func endingOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}
