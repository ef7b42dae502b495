package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRun, newRunCommand()) }

func newRunCommand() *cobra.Command {
	var (
		o       engine.Options
		seed    uint64
		sets    []string
		rows    []string
		actions string
	)
	cmd := &cobra.Command{
		Use:   "run SCENARIO",
		Short: "Run a case and store it",
		Long:  "Run a case, store it in the archive, and show what happened.\n" + scenarioHelp,
		Example: "  partus run placental-insufficiency\n" +
			"  partus run my-case.scn --seed 7 --set reserve=0.4 --team good\n" +
			"  partus run cord-prolapse --actions monday.csv --label \"Night team\"",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScenario,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("seed") {
				o.Seed = &seed
			}
			if err := checkDuration(cmd, o.Duration); err != nil {
				return err
			}
			o.Overrides = map[string]string{}
			for _, set := range sets {
				name, value, found := strings.Cut(set, "=")
				if !found {
					return usagef("--set takes name=value, as in --set uterus.rate=5; got %q", set)
				}
				o.Overrides[name] = value
			}
			s, err := loadOnRevision(args[0], o.Revision)
			if err != nil {
				return err
			}
			if o.Inputs, err = readActions(s, actions, o.Duration); err != nil {
				return err
			}
			done, err := readDone(s, rows, o.Duration)
			if err != nil {
				return err
			}
			o.Inputs = append(o.Inputs, done...)
			recording, err := s.Simulate(o)
			if err != nil {
				return err
			}
			return saveAndPrint(&store.Run{Recording: recording})
		},
	}
	flags := cmd.Flags()
	flags.Uint64Var(&seed, "seed", 0, "the seed `N` of all chance (default: the case's own, or a new one)")
	flags.StringArrayVar(&sets, "set", nil, "give a param or a starting parameter another value: `name=value` (may be repeated)")
	flags.Var((*timeFlag)(&o.Duration), "duration", "how long to run, such as 20m or 1h30m (default: the case's own)")
	flags.StringArrayVar(&rows, "do", nil, doHelp)
	addRevisionFlag(cmd, &o.Revision)
	addTeamFlags(cmd, &o.Team, &actions, &o.Label)
	return cmd
}

// addTeamFlags gives a command the flags that say who acts.
func addTeamFlags(cmd *cobra.Command, team, actions, label *string) {
	cmd.Flags().StringVar(team, "team", "", "let the case's scripted team of this `NAME` act")
	cmd.Flags().StringVar(actions, "actions", "", "take the actions in a CSV `FILE` with the columns time,action and perhaps value,by")
	cmd.Flags().StringVar(label, "label", "", "the real team's name, or any other `TEXT` to find the run by")
}

func readActions(s *engine.Scenario, path string, duration engine.Tick) ([]engine.Input, error) {
	if path == "" {
		return nil, nil
	}
	data, err := readTableFile(path)
	if err != nil {
		return nil, err
	}
	return s.ReadActions(path, data, duration)
}

// saveAndPrint keeps even a run that a fault stopped, and then reports that fault.
func saveAndPrint(run *store.Run) error {
	if err := withStore(func(archive *store.Store) error { return archive.Save(run) }); err != nil {
		return err
	}
	if err := printRun(run); err != nil {
		return err
	}
	return run.Failure()
}
