package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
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
				results = append(results, rescore(arg, s))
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

func rescore(arg string, with *engine.Scenario) rescored {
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

// printRescored pairs the objectives by title.
func printRescored(r rescored) {
	if r.Error != "" {
		return
	}
	rows, unpaired := [][]string{{"WAS", "NOW", "OBJECTIVE"}}, slices.Clone(r.Original)
	for _, now := range r.Objectives {
		var was engine.Objective
		if i := slices.IndexFunc(unpaired, func(o engine.Objective) bool { return o.Title == now.Title }); i >= 0 {
			was = unpaired[i]
			unpaired = slices.Delete(unpaired, i, i+1)
		}
		if rows = append(rows, []string{string(cmp.Or(was.Status, "-")), string(now.Status), now.Title}); was.Status != now.Status {
			rows = append(rows, []string{"", "", "  " + now.Detail})
		}
	}
	for _, was := range unpaired {
		rows = append(rows, []string{string(was.Status), "-", was.Title})
	}
	heading := "Run " + r.Run + ", " + r.Scenario
	if r.Label != "" {
		heading += ", " + r.Label
	}
	printSection(plain(heading), rows)
}
