// Command partus writes, runs, replays and debriefs obstetric training scenarios.
//
// Each command has a file, which holds its flags and its printing and registers it.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

func main() {
	spareMemory()
	os.Exit(execute(context.Background()))
}

// The headings under which the help lists commands.
const (
	groupWrite   = "write"
	groupRun     = "run"
	groupArchive = "archive"
	groupRead    = "read"
)

var commands []*cobra.Command

// register adds a command under one of the help's headings.
func register(group string, cmd *cobra.Command) {
	cmd.GroupID = group
	commands = append(commands, cmd)
}

// parentCommand returns a command that only holds others.
func parentCommand(name, short, example string) *cobra.Command {
	return &cobra.Command{
		Use: name + " COMMAND", Short: short, Example: example, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
}

// usageError is a mistake in the command line itself, as opposed to bad input or a failed check.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported makes a command fail after it has printed its own account of why.
var errReported = errors.New("already reported")

// execute runs the command line, and returns 0 for success, 1 for a failed check or bad input,
// and 2 for bad usage.
func execute(ctx context.Context) int {
	started := false
	root := &cobra.Command{
		Use:   "partus",
		Short: "Write, run, replay and debrief obstetric training scenarios",
		Long: "Partus writes, runs, replays and debriefs obstetric training scenarios.\n" +
			"It is for training and research, never for patient care.",
		Example:       "  partus run placental-insufficiency",
		SilenceErrors: true,
		SilenceUsage:  true,
		Version:       release,
		PersistentPreRunE: func(cmd *cobra.Command, args []string) error {
			err := errors.Join(missingFlags(cmd), cmd.ValidateFlagGroups(), outputSparesInputs(cmd, args))
			started = err == nil
			return err
		},
	}
	root.AddGroup(
		&cobra.Group{ID: groupWrite, Title: "Write a case:"},
		&cobra.Group{ID: groupRun, Title: "Run and debrief:"},
		&cobra.Group{ID: groupArchive, Title: "The archive:"},
		&cobra.Group{ID: groupRead, Title: "Read a recording:"},
	)
	root.PersistentFlags().BoolVar(&asJSON, "json", false, "print the result as JSON")
	root.PersistentFlags().StringVar(&databasePath, "db", "", "the archive `FILE` (default $PARTUS_DB, else one in your data folder)")
	root.AddCommand(commands...)
	root.SetOut(stdout)
	explainUsage(root)
	root.SetArgs(commandLine(root, os.Args[1:]))

	cmd, err := root.ExecuteContextC(ctx)
	if failure := stdout.failure; failure != nil {
		started = true // help that cannot be printed is not bad usage
		if err == nil || errors.Is(err, errReported) {
			err = failure
		}
	}
	if err == nil {
		return 0
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintln(os.Stderr, "partus:", err)
	}
	if _, misused := errors.AsType[usageError](err); misused || !started {
		fmt.Fprintf(os.Stderr, "\nUsage:\n  %s\nFor example:\n%s\nSee '%s --help'.\n", cmd.UseLine(), cmd.Example, cmd.CommandPath())
		return 2
	}
	return 1
}
