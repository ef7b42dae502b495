package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/internal/text/timetext"
	"github.com/partus-sim/partus/store"
)

func newCourseResultsCommand() *cobra.Command {
	var output, key, table string
	var pseudonymise bool
	cmd := &cobra.Command{
		Use:     "results COURSE -o FILE",
		Short:   "Write a CSV row for each team, case and objective",
		Example: "  partus course results spring.csv -o results.csv\n  partus course results spring.csv --pseudonymise --key key.csv -o shared.csv",
	}
	cmd.Flags().StringVarP(&output, "output", "o", "-", "the CSV `FILE` to write, or a .zip of every table")
	cmd.Flags().StringVar(&table, "table", "results", "the `TABLE` to write: results, ratings, tags or codebook")
	cmd.Flags().BoolVar(&pseudonymise, "pseudonymise", false, "give codes in place of the teams' names, and no run ids or dates")
	cmd.Flags().BoolVar(&pseudonymise, "pseudonymize", false, "")
	cobra.CheckErr(cmd.Flags().MarkHidden("pseudonymize"))
	cmd.Flags().StringVar(&key, "key", "", "pseudonymise, and write which team has which code to this `FILE`")
	return onCourse(cmd, func(c *course.Course, archive *store.Store) error {
		if key != "" && filepath.Clean(key) == filepath.Clean(output) {
			return usagef("the key needs a file of its own")
		}
		results, err := resultsOf(cmd.Context(), c, archive)
		if err != nil {
			return err
		}
		tables, err := course.TablesOf(archive, results)
		if err == nil && (pseudonymise || key != "") {
			err = disguise(archive, tables, key)
		}
		if err != nil {
			return err
		}
		return writeTables(tables, table, output)
	})
}

func writeTables(tables *course.Tables, table, output string) error {
	if rows, has := map[string]any{"results": tables.Results, "ratings": tables.Ratings, "tags": tables.Tags}[table]; has && output == "-" && asJSON {
		return printResult(rows, nil)
	}
	write := func(w io.Writer) error { return tables.Write(w, table) }
	if endingOf(output) == "zip" {
		return writeAndSay(output, tables.WriteZip)
	} else if table != "results" {
		return writeAndSay(output, write)
	}
	if len(tables.Ratings)+len(tables.Tags) > 0 {
		fmt.Fprintln(os.Stderr, "The course has ratings or tags too; -o FILE.zip writes every table, with a codebook.")
	}
	if err := writeOutput(output, write); err != nil || output == "-" {
		return err
	}
	return printResult(map[string]any{"file": output, "rows": len(tables.Results)}, func() {
		fmt.Fprintf(stdout, "Wrote %s to %s.\n", counted(len(tables.Results), "row"), output)
	})
}

// resultsOf warns of whatever makes the results less comparable than they look.
func resultsOf(ctx context.Context, c *course.Course, archive *store.Store) ([]course.Result, error) {
	results, err := c.Results(ctx, archive)
	if err != nil {
		return nil, err
	}
	if len(results) == 0 {
		return nil, fmt.Errorf("no team has finished a case of the course %s; 'partus import' brings in runs from other laptops", c.Name)
	}
	if slices.ContainsFunc(results, func(r course.Result) bool { return r.Differences > 0 }) {
		fmt.Fprintln(os.Stderr, "Warning: the conditions were not the same in every run; 'partus course verify' lists the differences.")
	}
	return results, warnOfChanges(c, archive)
}

func disguise(archive *store.Store, tables *course.Tables, keyFile string) error {
	teams, err := tables.Pseudonymise(archive)
	if err != nil || keyFile == "" {
		return err
	}
	key := bytes.NewBuffer(export.CSVLine("code", "team"))
	for _, code := range slices.Sorted(maps.Keys(teams)) {
		key.Write(export.CSVLine(code, teams[code]))
	}
	return writeText(keyFile, key.Bytes())
}

func newCourseSummaryCommand() *cobra.Command {
	var outputs []string
	cmd := &cobra.Command{
		Use:     "summary COURSE [-o FILE]",
		Short:   "Sum up each objective over the teams, as a table or a plot",
		Long:    "For each objective, give the share of teams that met it and the median and quartiles of their delays,\nwith 95 % confidence intervals.",
		Example: "  partus course summary spring.csv\n  partus course summary spring.csv -o summary.csv -o plot.pdf",
	}
	cmd.Flags().StringArrayVarP(&outputs, "output", "o", nil, "also write a `FILE`: the table as .csv, or the plot as .svg, .png or .pdf")
	return onCourse(cmd, func(c *course.Course, archive *store.Store) error {
		results, err := resultsOf(cmd.Context(), c, archive)
		if err != nil {
			return err
		}
		summaries := course.Summarise(results)
		for _, path := range outputs {
			format := endingOf(path)
			write := func(w io.Writer) error { return course.WritePlot(w, format, c.Title, summaries) }
			if format == "csv" || path == "-" {
				write = func(w io.Writer) error { return course.WriteSummary(w, summaries) }
			} else if !canvas.Draws(format) {
				return usagef("%s must end in .csv, .svg, .png or .pdf", path)
			}
			if err := writeOutput(path, write); err != nil {
				return err
			}
		}
		if slices.Contains(outputs, "-") {
			return nil
		}
		return printResult(summaries, func() { printColumns("", summaryRows(summaries)) })
	})
}

func summaryRows(summaries []course.Summary) [][]string {
	between := func(from, to *float64, write func(float64) string) string {
		if from == nil {
			return ""
		}
		return write(*from) + " to " + write(*to)
	}
	percent := func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }
	rows := [][]string{{"CASE", "OBJECTIVE", "MET", "95% CI", "ACTED", "EARLY", "MEDIAN DELAY", "QUARTILES", "95% CI"}}
	for _, s := range summaries {
		row := []string{s.Case, s.Objective, fmt.Sprintf("%d/%d", s.Met, s.Teams), between(s.Share.Low, s.Share.High, percent), "", "", "", "", ""}
		if s.Acted() > 0 {
			row[4], row[5] = fmt.Sprint(s.Acted()), fmt.Sprint(s.Early)
		}
		if s.Median.Value != nil {
			row = append(row[:6], timetext.Format(*s.Median.Value),
				between(s.LowerQuartile, s.UpperQuartile, timetext.Format), between(s.Median.Low, s.Median.High, timetext.Format))
		}
		rows = append(rows, row)
	}
	return rows
}
