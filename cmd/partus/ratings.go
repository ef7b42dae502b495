package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/teach/ratings"
	"github.com/partus-sim/partus/store"
)

func init() {
	cmd := parentCommand("ratings", "Keep raters' scores of runs, and measure how well they agree",
		"  partus ratings import scores.csv\n  partus ratings agreement")
	cmd.AddCommand(newRatingsImportCommand(), newRatingsExportCommand(), newRatingsAgreementCommand(), newRatingsFormCommand())
	register(groupArchive, cmd)
}

func printImported(n int, thing string) error {
	return printResult(map[string]int{"imported": n}, func() { fmt.Fprintf(stdout, "Imported %s.\n", counted(n, thing)) })
}

func newRatingsImportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "import FILE",
		Short:   "Read a table with the columns run, rater, item and score",
		Long:    "Read a table with the columns run, rater, item and score. If any row is bad, none is stored.\nA score replaces that rater's earlier one.",
		Example: "  partus ratings import scores.csv --form teamwork",
	}
	form := cmd.Flags().String("form", "", "check the items and scores against the form of this `NAME`")
	return onArchive(cmd, cobra.ExactArgs(1), func(archive *store.Store, args []string) error {
		data, err := readTableFile(args[0])
		if err != nil {
			return err
		}
		read, err := ratings.Read(archive, args[0], data, *form)
		if err != nil {
			return fmt.Errorf("%w\nNothing was imported", err)
		}
		if err := ratings.Save(archive, read); err != nil {
			return err
		}
		return printImported(len(read), "rating")
	})
}

// onRatings completes a command that reads the stored ratings.
func onRatings(cmd *cobra.Command, run func([]ratings.Rating) error) *cobra.Command {
	course := cmd.Flags().String("course", "", "only the runs of the course of this `NAME`")
	return onArchive(cmd, cobra.NoArgs, func(archive *store.Store, _ []string) error {
		all, err := ratings.Only(archive, strings.TrimSuffix(strings.TrimSuffix(*course, ".csv"), ".xlsx"))
		if err != nil {
			return err
		}
		return run(all)
	})
}

func newRatingsExportCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "export [-o FILE]", Short: "Write every rating as CSV", Example: "  partus ratings export -o scores.csv"}
	output := cmd.Flags().StringP("output", "o", "-", "the CSV `FILE` to write")
	return onRatings(cmd, func(all []ratings.Rating) error {
		if *output == "-" && asJSON {
			return printResult(all, nil)
		}
		return writeAndSay(*output, func(w io.Writer) error { return ratings.Write(w, all) })
	})
}

func newRatingsAgreementCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "agreement",
		Short:   "Give each item's intraclass correlations and weighted kappa",
		Long:    "Give each item's intraclass correlations (Shrout and Fleiss 1979) with 95 % intervals, and its weighted kappa.",
		Example: "  partus ratings agreement --course spring",
	}
	return onRatings(cmd, func(all []ratings.Rating) error {
		items := ratings.Agree(all)
		return printResult(items, func() {
			if len(items) == 0 {
				fmt.Fprintln(stdout, "There are no ratings yet.")
			}
			for _, a := range items {
				printAgreement(a)
			}
		})
	})
}

// withInterval writes 0.29 (0.02 to 0.76), or as much of that as is known.
func withInterval(value, low, high *float64) string {
	switch {
	case value == nil:
		return "-"
	case low == nil || high == nil:
		return fmt.Sprintf("%.2f", *value)
	}
	return fmt.Sprintf("%.2f (%.2f to %.2f)", *value, *low, *high)
}

func printAgreement(a ratings.Agreement) {
	of := func(value *float64, ends [2]*float64) string { return withInterval(value, ends[0], ends[1]) }
	heading := fmt.Sprintf("%s: %s by %s", plain(strings.TrimSpace(a.Form+" "+a.Item)), counted(a.Runs, "run"), counted(a.Raters, "rater"))
	printSection(heading, [][]string{
		{"", "ONE RATER", "THEIR MEAN"},
		{"ICC 1, any raters", of(a.ICC1, a.ICC1CI), of(a.ICC1k, a.ICC1kCI)},
		{"ICC 2, absolute agreement", of(a.ICC2, a.ICC2CI), of(a.ICC2k, a.ICC2kCI)},
		{"ICC 3, consistency", of(a.ICC3, a.ICC3CI), of(a.ICC3k, a.ICC3kCI)},
		{"Weighted kappa", withInterval(a.Kappa, nil, nil), ""},
	})
	if a.Note != "" {
		fmt.Fprintln(stdout, " ", plain(a.Note))
	}
}

func newRatingsFormCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "form [FILE]",
		Short:   "Keep a rating form under its file's name, or list the forms",
		Example: "  partus ratings form -o ours.csv   # the built-in form, to edit\n  partus ratings form ours.csv",
	}
	output := cmd.Flags().StringP("output", "o", "", "write the built-in form to a `FILE`, to start from")
	return onArchive(cmd, cobra.MaximumNArgs(1), func(archive *store.Store, args []string) error {
		if *output != "" {
			if err := refuseToReplace(*output); err != nil {
				return err
			}
			return writeText(*output, ratings.ExampleFile)
		}
		for _, path := range args {
			if err := saveForm(archive, path); err != nil {
				return err
			}
		}
		forms, err := ratings.Forms(archive)
		if err != nil {
			return err
		}
		return printResult(forms, func() {
			var rows [][]string
			for _, f := range forms {
				rows = append(rows, []string{f.Name, counted(len(f.Items), "item"), f.About})
			}
			printColumns("", rows)
		})
	})
}

func saveForm(archive *store.Store, path string) error {
	data, err := readTableFile(path)
	if err != nil {
		return err
	}
	form, err := ratings.ReadForm(path, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), data)
	if err != nil {
		return err
	}
	return ratings.SaveForm(archive, form)
}
