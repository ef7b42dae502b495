package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/audit"
	"github.com/partus-sim/partus/internal/teach/batch"
)

func init() { register(groupWrite, newAuditCommand()) }

// mostAuditSeeds bounds the good team's runs, whose logs an audit holds all at once.
const mostAuditSeeds = 1000

func newAuditCommand() *cobra.Command {
	var seedList, output string
	var revision int
	cmd := &cobra.Command{
		Use:   "audit SCENARIO...",
		Short: "Look for scores that a team could get without earning them",
		Long: "Play teams that the author did not write: one that presses buttons blindly, one that does nothing, and the\n" +
			"good team with each action left out, delayed, added or overdone. It fails if it finds anything. No run is stored.\n" +
			scenarioHelp,
		Example:           "  partus audit my-case.scn\n  partus audit my-case.scn --seeds 101..150 -o audit.html",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeScenario,
	}
	cmd.Flags().StringVar(&seedList, "seeds", "", "the `SEEDS` to try, such as 1..50 (default: the case's own, or 1..20)")
	cmd.Flags().StringVarP(&output, "output", "o", "", "also write a report to this `FILE`, ending in .html or .pdf")
	addRevisionFlag(cmd, &revision)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if output != "" && (output == "-" || !isReport(output)) {
			return usagef("an audit's report is a .html or .pdf file, and %s is neither", output)
		}
		seeds, err := auditSeeds(seedList)
		if err != nil {
			return usagef("--seeds: %w", err)
		}
		// A mistake in the last case should not wait for the audits of the others.
		cases := make([]*engine.Scenario, len(args))
		for i, arg := range args {
			if cases[i], err = loadOnRevision(arg, revision); err != nil {
				return err
			}
		}
		reports, clean := make([]*audit.Report, len(args)), true
		for i, arg := range args {
			if reports[i], err = auditScenario(cmd.Context(), cases[i], seeds); err != nil {
				return fmt.Errorf("%s: %w", arg, err)
			}
			run := "partus run " + typed(arg)
			if revision != 0 {
				run += fmt.Sprint(" --revision ", revision)
			}
			reports[i].AddCommands(run, cases[i])
			if clean = clean && len(reports[i].Findings) == 0; !asJSON {
				printAudit(arg, reports[i])
			}
		}
		if output != "" {
			if err := writeReport(output, audit.Document(reports)); err != nil {
				return err
			}
		}
		if err := printResult(reports, func() {}); err != nil || clean {
			return err
		}
		return errReported
	}
	return cmd
}

func auditSeeds(text string) (seeds []uint64, err error) {
	if text == "" {
		return nil, nil
	}
	ranges, err := batch.ParseSeeds(text)
	for _, r := range ranges {
		for seed := r[0]; seed <= r[1]; seed++ {
			if seeds = append(seeds, seed); len(seeds) > mostAuditSeeds {
				return nil, fmt.Errorf("an audit takes up to %d seeds", mostAuditSeeds)
			}
		}
	}
	return seeds, err
}

func auditScenario(ctx context.Context, s *engine.Scenario, seeds []uint64) (*audit.Report, error) {
	progress := newProgress(0, 1, false)
	defer progress.end()
	return audit.Run(ctx, s, audit.Options{Seeds: seeds, Progress: func(_, total int) {
		progress.expect(total, "trials")
		progress.advance()
	}})
}

func printAudit(arg string, r *audit.Report) {
	verdict := "ok  "
	if len(r.Findings) > 0 {
		verdict = "FAIL"
	}
	fmt.Fprintf(stdout, "%s  %s: %s (%s, %s)\n", verdict, arg, r.Verdict(), counted(r.Runs, "run"), counted(len(r.Seeds), "seed"))
	for _, note := range r.Notes {
		fmt.Fprintln(stdout, "      "+note)
	}
	for _, findings := range [][]audit.Finding{r.Findings, r.Accepted} {
		for _, f := range findings {
			fmt.Fprintf(stdout, "\n  %s: %s\n", f.Kind, plain(f.Message))
			var rows [][]string
			for _, step := range f.Steps() {
				rows = append(rows, []string{step[0] + ":", step[1]})
			}
			printColumns("      ", rows)
		}
	}
	if len(r.Findings)+len(r.Accepted) > 0 {
		fmt.Fprintln(stdout)
	}
}
