package main

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/casetest"
	"github.com/partus-sim/partus/internal/text/timetext"
)

func init() { register(groupWrite, newTestCommand()) }

// tested is one test of one scenario.
type tested struct {
	Scenario string `json:"scenario"`
	casetest.Result
}

func newTestCommand() *cobra.Command {
	var revision int
	cmd := &cobra.Command{
		Use:               "test SCENARIO...",
		Short:             "Try a case's own tests, on each of their seeds",
		Long:              "Try a case's own tests on each of their seeds, and name any seed and value that fails. No run is stored.\n" + scenarioHelp,
		Example:           "  partus test my-case.scn",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeScenario,
		RunE: func(cmd *cobra.Command, args []string) error {
			result := struct {
				OK    bool     `json:"ok"`
				Tests []tested `json:"tests"`
			}{true, []tested{}}
			for _, arg := range args {
				results, err := testScenario(cmd.Context(), arg, revision)
				if err != nil {
					return err
				}
				for _, r := range results {
					result.OK, result.Tests = result.OK && r.Failed == 0, append(result.Tests, r)
				}
			}
			if err := printResult(result, func() {}); err != nil || result.OK {
				return err
			}
			return errReported
		},
	}
	addRevisionFlag(cmd, &revision)
	return cmd
}

func testScenario(ctx context.Context, arg string, revision int) (results []tested, err error) {
	s, err := loadOnRevision(arg, revision)
	if err != nil {
		return nil, err
	}
	if len(s.Tests()) == 0 {
		return nil, fmt.Errorf(`%s has no tests; add one such as: test "stays well" { at end { check fetus.ph > 7.2 } }`, arg)
	}
	for _, test := range s.Tests() {
		progress := newProgress(0, casetest.Seeds(test), false)
		result, err := casetest.Run(ctx, test, progress.advance)
		progress.end()
		if err != nil {
			return nil, err
		}
		if results = append(results, tested{s.Name, result}); !asJSON {
			printTest(arg, revision, test, result)
		}
	}
	return results, nil
}

func printTest(arg string, revision int, test engine.Test, r casetest.Result) {
	if r.Failed == 0 {
		fmt.Fprintf(stdout, "ok    %s: %s (%s)\n", arg, plain(r.Title), counted(r.Seeds, "seed"))
		return
	}
	fmt.Fprintf(stdout, "FAIL  %s: %s (%d of %s)\n", arg, plain(r.Title), r.Failed, counted(r.Seeds, "seed"))
	const most = 10
	for _, f := range r.Failures[:min(len(r.Failures), most)] {
		fmt.Fprintf(stdout, "      seed %d, line %d, at %v: %s\n", f.Seed, f.Line, f.Tick, plain(f.Message))
	}
	if more := len(r.Failures) - most; more > 0 {
		fmt.Fprintf(stdout, "      and %d more, which --json lists\n", more)
	}
	o := test.Options(r.Failures[0].Seed)
	again := fmt.Sprintf("partus run %s --seed %d", typed(arg), *o.Seed)
	if revision != 0 {
		again += fmt.Sprint(" --revision ", revision)
	}
	if o.Team != "" {
		again += " --team " + o.Team
	}
	if o.Duration != 0 {
		again += " --duration " + timetext.Span(o.Duration.Seconds())
	}
	for _, name := range slices.Sorted(maps.Keys(o.Overrides)) {
		again += " --set " + typed(name+"="+o.Overrides[name])
	}
	fmt.Fprintln(stdout, "      To see the first:", again)
}
