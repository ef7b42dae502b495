package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/teach/blind"
	"github.com/partus-sim/partus/store"
)

func init() {
	cmd := parentCommand("blind", "Let clinicians judge real and simulated traces without knowing which is which",
		"  partus blind new spring ours/*.csv --case population\n  partus blind booklet spring -o booklet.pdf\n"+
			"  partus blind import spring answers.csv\n  partus blind results spring")
	cmd.AddCommand(newBlindNewCommand(), newBlindListCommand(), newBlindBookletCommand(),
		newBlindTableCommand("key", "Write which trace is which, to keep from the raters", func(s *blind.Study, _ *store.Store, w io.Writer) error {
			return s.WriteKey(w)
		}),
		newBlindSheetCommand(),
		newBlindTableCommand("answers", "Write every answer", writeAnswers),
		newBlindImportCommand(), newBlindResultsCommand(), newBlindDeleteCommand())
	register(groupRead, cmd)
}

// onStudy completes a command whose first argument is a STUDY.
func onStudy(cmd *cobra.Command, arguments int, run func(*blind.Study, *store.Store, []string) error) *cobra.Command {
	return onArchive(cmd, cobra.ExactArgs(arguments), func(archive *store.Store, args []string) error {
		study, err := blind.Named(archive, args[0])
		if err != nil {
			return err
		}
		return run(study, archive, args[1:])
	})
}

func newBlindNewCommand() *cobra.Command {
	var plan blind.Plan
	cmd := &cobra.Command{
		Use:     "new STUDY RECORDING...",
		Short:   "Mix a stretch of each real recording with as many simulated ones",
		Example: "  partus blind new spring ours/*.csv --case cord-compression,second-stage --minutes 20",
	}
	cases := cmd.Flags().StringSlice("case", []string{"population"}, "the cases to simulate in turn, by `NAME` or file")
	cmd.Flags().IntVar(&plan.Minutes, "minutes", blind.UsualMinutes, "the length of every trace, in `N` minutes")
	cmd.Flags().Uint64Var(&plan.Seed, "seed", 0, "the seed `N` of the stretches, the runs and the order (default: a new one)")
	options := addSignalFlags(cmd)
	return onArchive(cmd, cobra.MinimumNArgs(2), func(archive *store.Store, args []string) error {
		plan.Name = args[0]
		for _, name := range *cases {
			s, err := loadScenario(name)
			if err != nil {
				return err
			}
			plan.Cases = append(plan.Cases, s)
		}
		for _, path := range args[1:] {
			if stem, isSamples := strings.CutSuffix(path, ".dat"); isSamples && slices.Contains(args, stem+".hea") {
				continue
			}
			ctg, _, err := readCTGFile(path, *options)
			if err != nil {
				return err
			}
			plan.Recordings = append(plan.Recordings, blind.Recording{Name: filepath.Base(path), CTG: ctg})
		}
		study, err := blind.New(plan)
		if err == nil {
			err = study.Save(archive)
		}
		if err != nil {
			return err
		}
		return printResult(study.Summary(), func() {
			fmt.Fprintf(stdout, "The study %s has %d traces of %d minutes, half of them real. Its seed is %d.\n",
				plain(study.Name), len(study.Traces), study.Minutes, study.Seed)
		})
	})
}

func newBlindListCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the studies", Example: "  partus blind list"}
	return onArchive(cmd, cobra.NoArgs, func(archive *store.Store, _ []string) error {
		studies, err := blind.List(archive)
		if err != nil {
			return err
		}
		return printResult(studies, func() {
			for _, s := range studies {
				fmt.Fprintf(stdout, "%s: %d traces of %d minutes\n", plain(s.Name), s.Traces, s.Minutes)
			}
		})
	})
}

func newBlindBookletCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "booklet STUDY -o FILE", Short: "Write the traces and their questions as a PDF to print",
		Example: "  partus blind booklet spring -o booklet.pdf",
	}
	output := cmd.Flags().StringP("output", "o", "", "the PDF `FILE` to write")
	paper := cmd.Flags().String("scale", "european", "the `PAPER`: european or us")
	cobra.CheckErr(cmd.MarkFlagRequired("output"))
	return onStudy(cmd, 1, func(study *blind.Study, _ *store.Store, _ []string) error {
		scale, err := strip.ParseScale(*paper)
		if err != nil {
			return usageError{err}
		}
		return writeAndSay(*output, func(w io.Writer) error { return study.WriteBooklet(w, scale) })
	})
}

func newBlindTableCommand(name, short string, write func(*blind.Study, *store.Store, io.Writer) error) *cobra.Command {
	cmd := &cobra.Command{Use: name + " STUDY [-o FILE]", Short: short, Example: fmt.Sprintf("  partus blind %s spring -o %[1]s.csv", name)}
	output := cmd.Flags().StringP("output", "o", "-", "the CSV `FILE` to write")
	return onStudy(cmd, 1, func(study *blind.Study, archive *store.Store, _ []string) error {
		return writeAndSay(*output, func(w io.Writer) error { return write(study, archive, w) })
	})
}

func newBlindSheetCommand() *cobra.Command {
	write := func(s *blind.Study, _ *store.Store, w io.Writer) error { return s.WriteSheet(w) }
	cmd := newBlindTableCommand("sheet", "Write an empty table to type a booklet into", write)
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error { return refuseToReplace(cmd.Flag("output").Value.String()) }
	return cmd
}

func writeAnswers(study *blind.Study, archive *store.Store, w io.Writer) error {
	answers, err := study.Answers(archive)
	if err != nil {
		return err
	}
	return blind.WriteAnswers(w, answers)
}

func newBlindImportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "import STUDY FILE", Short: "Read the answers from printed booklets; if any row is bad, none is stored",
		Example: "  partus blind import spring answers.csv",
	}
	return onStudy(cmd, 2, func(study *blind.Study, archive *store.Store, args []string) error {
		data, err := readTableFile(args[0])
		if err != nil {
			return err
		}
		answers, err := study.ReadAnswers(args[0], data)
		if err != nil {
			return fmt.Errorf("%w\nNothing was imported", err)
		}
		if err := study.Record(archive, answers...); err != nil {
			return err
		}
		return printImported(len(answers), "answer")
	})
}

func newBlindResultsCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "results STUDY", Short: "Say how well the raters told real from simulated", Example: "  partus blind results spring"}
	return onStudy(cmd, 1, func(study *blind.Study, archive *store.Store, _ []string) error {
		answers, err := study.Answers(archive)
		if err != nil {
			return err
		}
		r := study.Results(answers)
		of := func(e blind.Estimate) string { return withInterval(e.Value, e.Low, e.High) }
		return printResult(r, func() {
			fmt.Fprintf(stdout, "%s on %d traces: %d right, %d wrong, %d cannot tell, %d not answered.\n",
				counted(r.Raters, "rater"), r.Traces, r.Right, r.Wrong, r.CannotTell, r.Missing)
			printSection("With 95 % intervals, from two raters on; 0.5 is chance", [][]string{{"Accuracy", of(r.Accuracy)}, {"AUC", of(r.AUC)}})
			rows := [][]string{{"", "REAL", "SIMULATED"}}
			for _, f := range r.Realism {
				rows = append(rows, []string{f.Feature, of(f.Real), of(f.Simulated)})
			}
			printSection("Realism, from 1 to 3", rows)
		})
	})
}

func newBlindDeleteCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "delete STUDY", Short: "Delete a study, with its traces and answers", Example: "  partus blind delete spring"}
	return onStudy(cmd, 1, func(study *blind.Study, archive *store.Store, _ []string) error {
		if err := study.Delete(archive); err != nil {
			return err
		}
		return printResult(map[string]string{"deleted": study.Name}, func() { fmt.Fprintf(stdout, "Deleted the study %s.\n", plain(study.Name)) })
	})
}
