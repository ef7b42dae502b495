package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/dsl"
)

func init() { register(groupWrite, newCheckCommand()) }

func newCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "check FILE...",
		Short:             "Find the mistakes in a case, without running it",
		Example:           "  partus check my-case.scn",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeScenario,
		RunE: func(_ *cobra.Command, args []string) error {
			result := struct {
				OK          bool            `json:"ok"`
				Diagnostics dsl.Diagnostics `json:"diagnostics"`
			}{true, dsl.Diagnostics{}}
			var sound []string
			for _, arg := range args {
				problems, ok := checkScenario(arg)
				if result.OK, result.Diagnostics = result.OK && ok, append(result.Diagnostics, problems...); ok {
					sound = append(sound, arg)
				}
			}
			if len(result.Diagnostics) > 0 && !asJSON {
				fmt.Fprintln(os.Stderr, result.Diagnostics)
			}
			err := printResult(result, func() {
				for _, arg := range sound {
					fmt.Fprintf(stdout, "%s: ok\n", arg)
				}
			})
			if err == nil && !result.OK {
				return errReported
			}
			return err
		},
	}
}

func checkScenario(arg string) (problems dsl.Diagnostics, ok bool) {
	file, source, err := readScenario(arg)
	if err != nil {
		return dsl.Diagnostics{{File: arg, Line: 1, Column: 1, Message: err.Error()}}, false
	}
	s, err := compile(file, source, 0)
	if err != nil {
		problems, _ = errors.AsType[dsl.Diagnostics](err)
		return problems, false
	}
	return s.Warnings, true
}
