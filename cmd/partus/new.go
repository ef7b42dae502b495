package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/likeness"
	"github.com/partus-sim/partus/internal/author/starter"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

func init() { register(groupWrite, newNewCommand()) }

func newNewCommand() *cobra.Command {
	var from, like string
	cmd := &cobra.Command{
		Use:   "new NAME",
		Short: "Start a case of your own",
		Long: "Write NAME.scn: a small case whose comments explain each part, or a copy of another.\n" +
			"With --like, its baby has the baseline and variability of a recording of yours; NAME may then be left out.\n" + scenarioHelp,
		Example: "  partus new my-case\n  partus new our-prolapse --from cord-prolapse\n  partus new our-baby --like recording.csv",
		Args:    cobra.MaximumNArgs(1),
	}
	cmd.Flags().StringVar(&from, "from", "", "copy this `SCENARIO`")
	cmd.Flags().StringVar(&like, "like", "", "fit the variability to the CTG or beat series in this `FILE`")
	signals := addSignalFlags(cmd)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("from", completeScenario))
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if len(args) == 0 && like != "" {
			args = []string{"like-" + strings.TrimSuffix(filepath.Base(like), filepath.Ext(like))}
		}
		name := strings.TrimSuffix(strings.Join(args, ""), ".scn")
		if name == "" || os.IsPathSeparator(name[len(name)-1]) {
			return usagef("give the new case a name")
		}
		path, text := name+".scn", starter.Blank(filepath.Base(name))
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s is there already; choose another name", path)
		}
		var files map[string][]byte
		if from != "" {
			s, err := loadScenario(from)
			if err != nil {
				return err
			}
			text, files = s.Source(), s.Files()
		}
		if like != "" {
			if text, err = withLikeness(text, files, like, *signals); err != nil {
				return err
			}
		}
		return writeNewCase(path, text)
	}
	return cmd
}

// withLikeness adds its lines at the end, where they outweigh the case's own.
func withLikeness(text string, files map[string][]byte, path string, o signalfile.Options) (string, error) {
	recording, _, err := readCTGFile(path, o)
	if err != nil {
		return "", err
	}
	fitted, err := likeness.Fit(recording)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	text = strings.TrimRight(text, "\n") + "\n\n" + fitted.Lines()
	if _, err := (engine.Loader{Find: engine.FindIn(files)}).Load("", []byte(text)); err != nil {
		return "", usagef("--like needs a case of the labour model")
	}
	return text, nil
}

func writeNewCase(path, text string) error {
	if err := writeText(path, []byte(text)); err != nil {
		return err
	}
	return printResult(map[string]string{"file": path}, func() {
		fmt.Fprintf(stdout, "Wrote %s. Open it in any text editor.\n", path)
		printSection("Next", [][]string{{"partus check " + typed(path), "find any mistakes"}, {"partus run " + typed(path), "run it"}})
	})
}
