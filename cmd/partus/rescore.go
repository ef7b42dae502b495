package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/rescore"
)

func init() { register(groupRun, newRescoreCommand()) }

// rescored is a run's own verdicts beside those of another text, or why there are none.
type rescored struct {
	Run        string             `json:"run"`
	Scenario   string             `json:"scenario"`
	Label      string             `json:"label,omitempty"`
	Original   []engine.Objective `json:"original"`
	Objectives []engine.Objective `json:"objectives"`
	Error      string             `json:"error,omitempty"`
}

func newRescoreCommand() *cobra.Command {
	var with string
	cmd := &cobra.Command{
		Use:   "rescore RUN... --with SCENARIO",
		Short: "Judge stored runs by corrected objectives, beside their own",
		Long: "Judge stored runs by the objectives of another text, and leave the runs as they are. The text may differ in\n" +
			"its objectives, marks, notes and wording; one that would have changed what happened is refused.\n" +
			runHelp + "\n" + scenarioHelp,
		Example: "  partus rescore last --with corrected.scn\n" +
			"  partus rescore monday.replay tuesday.replay --with corrected.scn --json",
		Args: cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			s, err := loadScenario(with)
			if err != nil {
				return err
			}
			var results []rescored
			for _, arg := range args {
				results = append(results, rescoreRun(arg, s))
			}
			err = printResult(results, func() {
				for _, result := range results {
					printRescored(result)
				}
			})
			for _, result := range results {
				if result.Error != "" {
					fmt.Fprintf(os.Stderr, "partus: %s: %s\n", plain(result.Run), plain(result.Error))
					err = cmp.Or(err, errReported)
				}
			}
			return err
		},
	}
	cmd.Flags().StringVar(&with, "with", "", "the `SCENARIO` whose objectives judge the runs")
	cobra.CheckErr(cmd.MarkFlagRequired("with"))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("with", completeScenario))
	return cmd
}

func rescoreRun(arg string, with *engine.Scenario) rescored {
	result := rescored{Run: arg}
	run, err := loadRun(arg)
	if err == nil {
		result = rescored{Run: cmp.Or(run.ID, arg), Scenario: run.Scenario, Label: cmp.Or(run.Label, run.Team)}
		result.Original = run.Objectives
		result.Objectives, err = engine.Rescore(run.Recording, with)
	}
	if err != nil {
		result.Error = err.Error()
	}
	result.Original, result.Objectives = orEmpty(result.Original), orEmpty(result.Objectives)
	return result
}

func printRescored(r rescored) {
	if r.Error != "" {
		return
	}
	status := func(o *engine.Objective) string { return string(cmp.Or(o, &engine.Objective{Status: "-"}).Status) }
	rows := [][]string{{"WAS", "NOW", "OBJECTIVE"}}
	for _, p := range rescore.Pairs(r.Original, r.Objectives) {
		if rows = append(rows, []string{status(p.Was), status(p.Now), p.Title}); p.Now != nil && status(p.Was) != status(p.Now) {
			rows = append(rows, []string{"", "", "  " + p.Now.Detail})
		}
	}
	heading := "Run " + r.Run + ", " + r.Scenario
	if r.Label != "" {
		heading += ", " + r.Label
	}
	printSection(plain(heading), rows)
}
