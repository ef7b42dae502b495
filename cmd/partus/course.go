package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/internal/text/timetext"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRun, newCourseCommand()) }

func newCourseCommand() *cobra.Command {
	cmd := parentCommand("course", "Take several teams through the same cases, and compare them",
		"  partus course new spring.csv\n  partus course status spring.csv\n  partus course results spring.csv -o results.csv")
	cmd.Long = "Take several teams through the same cases in a counterbalanced order, and compare them.\n" +
		"COURSE is a course file, or the name of a built-in course or of one saved in the archive."
	cmd.AddCommand(newCourseListCommand(), newCourseNewCommand(), newCourseCheckCommand(), newCourseLockCommand(),
		newCourseStatusCommand(), newCourseRunCommand(), newCourseVerifyCommand(), newCourseResultsCommand(), newCourseSummaryCommand())
	return cmd
}

// onCourse completes a command whose one argument is a COURSE.
func onCourse(cmd *cobra.Command, run func(*course.Course, *store.Store) error) *cobra.Command {
	return onArchive(cmd, cobra.ExactArgs(1), func(archive *store.Store, args []string) error {
		c, err := readCourse(args[0], archive)
		if err != nil {
			return err
		}
		return withLockHint(run(c, archive))
	})
}

// withLockHint adds the command that locks a course again to an error that calls for that.
func withLockHint(err error) error {
	if _, changed := errors.AsType[*course.ChangedError](err); changed || errors.Is(err, course.ErrDamagedLock) {
		return fmt.Errorf("%w\n'partus course lock COURSE --again' locks it as it is now", err)
	}
	return err
}

func readCourse(arg string, archive *store.Store) (*course.Course, error) {
	if path := coursePath(arg); path != "" {
		_, _ = readText(path, 1<<20) // only for its warning about the encoding; ReadFile reports any failure
		return course.ReadFile(path, archive)
	}
	return course.Named(arg, archive)
}

// coursePath returns the file that a COURSE argument means, with or without its ending, or "" if it is just a name.
func coursePath(arg string) string {
	switch {
	case isFile(arg), namesAFile(arg):
		return arg
	case isFile(arg+".csv") && !slices.Contains(course.BuiltInNames(), arg):
		return arg + ".csv"
	}
	return ""
}

func newCourseListCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "list",
		Short:   "List the built-in courses and those saved in the archive",
		Example: "  partus course list",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return withStore(func(archive *store.Store) error {
				names, err := course.Names(archive)
				if err != nil {
					return err
				}
				return printResult(names, func() {
					for _, name := range names {
						fmt.Fprintln(stdout, plain(name))
					}
				})
			})
		},
	}
}

func newCourseNewCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:     "new FILE",
		Short:   "Start a course file from a built-in one",
		Example: "  partus course new spring.csv",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			text, err := course.Source(from)
			if err != nil {
				return err
			}
			path := args[0]
			if filepath.Ext(path) == "" {
				path += ".csv"
			}
			if err := refuseToReplace(path); err != nil {
				return err
			}
			if err := writeText(path, text); err != nil {
				return err
			}
			return printResult(map[string]string{"file": path}, func() {
				fmt.Fprintf(stdout, "Wrote %s. Edit it in a spreadsheet or Notepad, then: partus course check %s\n", path, typed(path))
			})
		},
	}
	cmd.Flags().StringVar(&from, "from", course.Example, "the built-in `COURSE` to copy")
	return cmd
}

func newCourseCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "check COURSE",
		Short:   "Check a course and its lock, and list its cases",
		Example: "  partus course check " + course.Example,
	}
	return onCourse(cmd, func(c *course.Course, archive *store.Store) error {
		lock, err := c.Locked(archive)
		if err != nil {
			return err
		}
		changes := c.Changes(lock)
		result := struct {
			*course.Course
			Hash    string   `json:"hash"`
			Locked  bool     `json:"locked"`
			Changes []string `json:"changes"`
		}{c, c.Content().Hash(), lock != nil, orEmpty(changes)}
		err = printResult(result, func() {
			fmt.Fprintln(stdout, plain(c.Title))
			printCases(c)
			switch {
			case lock == nil:
				fmt.Fprintf(stdout, "Its content hash is %s. It is not locked yet; its first run will lock it.\n", result.Hash)
			case changes == nil:
				fmt.Fprintf(stdout, "Its content hash is %s, as when it was locked on %s.\n", result.Hash, lock.Made.Local().Format(time.DateOnly))
			}
		})
		if err == nil && changes != nil {
			err = &course.ChangedError{Course: c.Name, Changes: changes}
		}
		return err
	})
}

func printCases(c *course.Course) {
	rows := [][]string{{"CASE", "BLOCK", "SEED", "LASTS", "SETTINGS"}}
	for _, k := range c.Cases {
		rows = append(rows, []string{k.Name, k.Block, fmt.Sprint(k.Conditions.Seed), timetext.Span(k.Conditions.Duration.Seconds()), k.Conditions.Settings()})
	}
	printSection(counted(len(c.Cases), "case"), rows)
	if len(c.Teams) == 0 {
		fmt.Fprintln(stdout, "\nNo teams are listed, so any may take part, and their orders balance only on average.")
	} else {
		fmt.Fprintf(stdout, "\n%s. The order is fully balanced with any multiple of %d.\n", counted(len(c.Teams), "team"), c.BalancedEvery())
	}
}

func newCourseLockCommand() *cobra.Command {
	var again, upgrade bool
	cmd := &cobra.Command{
		Use:   "lock COURSE",
		Short: "Fix a course's content, so that any later edit is noticed",
		Long: "Note in the archive the hash of each case's text, seed, settings and model. From then on no run starts\n" +
			"if any of them has changed. Laptops that print the same hash have the same course.\n" +
			"A locked course keeps its built-in cases and its models when Partus is upgraded.",
		Example: "  partus course lock spring.csv",
	}
	cmd.Flags().BoolVar(&again, "again", false, "accept the changes to a course that was locked before")
	cmd.Flags().BoolVar(&upgrade, "upgrade", false, "lock it again with today's built-in cases and newest models")
	return onCourse(cmd, func(c *course.Course, archive *store.Store) (err error) {
		if upgrade {
			if c, err = c.Upgraded(); err != nil {
				return err
			}
		}
		lockIt := c.Hold
		if again || upgrade {
			lockIt = c.Lock
		}
		lock, err := lockIt(archive)
		if err != nil {
			return err
		}
		return printResult(map[string]any{"name": c.Name, "hash": lock.Hash(), "lock": lock}, func() {
			fmt.Fprintf(stdout, "The course %s is locked with the hash %s.\n", plain(c.Name), lock.Hash())
		})
	})
}
