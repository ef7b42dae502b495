package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/store"
)

func newCourseStatusCommand() *cobra.Command {
	var label string
	cmd := &cobra.Command{
		Use:     "status COURSE",
		Aliases: []string{"order"},
		Short:   "Show each team's order of cases, and what it has done",
		Example: "  partus course status spring.csv\n  partus course status spring.csv --label Red",
	}
	cmd.Flags().StringVar(&label, "label", "", "only the team with this `NAME`")
	return onCourse(cmd, func(c *course.Course, archive *store.Store) error {
		teams, err := c.Progress(archive)
		if err == nil && label != "" {
			teams = make([]course.Progress, 1)
			teams[0], err = c.TeamProgress(archive, label)
		}
		if err == nil {
			err = warnOfChanges(c, archive)
		}
		if err != nil {
			return err
		}
		return printResult(teams, func() {
			fmt.Fprintln(stdout, plain(c.Title))
			if len(teams) == 0 {
				fmt.Fprintln(stdout, "\nNo team is listed or has begun; --label shows the order that a team would get.")
			}
			for _, team := range teams {
				printTeamProgress(team)
			}
		})
	})
}

func printTeamProgress(p course.Progress) {
	var rows [][]string
	done := 0
	for i, slot := range p.Slots {
		row := []string{fmt.Sprint(slot.Position), slot.Case, "", "", ""}
		switch {
		case len(slot.Runs) > 0:
			done++
			first := slot.Runs[0]
			row[2], row[3] = first.ID, first.Created.Local().Format(minuteOfDay)
			row[4] = fmt.Sprintf("met %d of %d", first.Met, first.Objectives)
			if len(slot.Runs) > 1 {
				row[4] += ", then " + counted(len(slot.Runs)-1, "repeat")
			}
		case slot.Unfinished != "":
			row[2], row[3] = slot.Unfinished, "unfinished"
		case &p.Slots[i] == p.Next():
			row[2] = "next"
		}
		rows = append(rows, row)
	}
	printSection(fmt.Sprintf("%s: %d of %d done", plain(p.Team), done, len(p.Slots)), rows)
}

func warnOfChanges(c *course.Course, archive *store.Store) error {
	lock, err := c.Locked(archive)
	if changes := c.Changes(lock); changes != nil {
		fmt.Fprintln(os.Stderr, "Warning:", withLockHint(&course.ChangedError{Course: c.Name, Changes: changes}))
	}
	return err
}

func newCourseRunCommand() *cobra.Command {
	var label, caseName, actions, scripted string
	cmd := &cobra.Command{
		Use:   "run COURSE --label TEAM",
		Short: "Run a team's next case unattended, and store it in the course",
		Long: "Run a team's next case with the actions in a file, as after a table-top exercise, or with a scripted team,\n" +
			"to try the course out. To play a case live, start it from 'partus serve'.",
		Example: "  partus course run spring.csv --label Red --actions red.csv",
	}
	cmd.Flags().StringVar(&caseName, "case", "", "run the case with this `NAME` instead of the next")
	addTeamFlags(cmd, &scripted, &actions, &label)
	cobra.CheckErr(cmd.MarkFlagRequired("label"))
	return onCourse(cmd, func(c *course.Course, archive *store.Store) error {
		a, err := c.Assign(archive, label, caseName)
		if err != nil {
			return err
		}
		if a.Unfinished != "" {
			return fmt.Errorf("%s has begun %s in run %s; finish that in 'partus serve', or delete it", a.Options.Label, a.Name, a.Unfinished)
		}
		a.Options.Team = scripted
		if a.Options.Inputs, err = readActions(a.Scenario, actions, a.Options.Duration); err != nil {
			return err
		}
		run := &store.Run{Details: a.Details}
		if run.Recording, err = a.Scenario.Simulate(a.Options); err != nil {
			return err
		}
		return saveAndPrint(run)
	})
}

func newCourseVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify COURSE",
		Short: "Prove that the teams had identical conditions, or list the differences",
		Long: "Replay each team's first run of each case, and compare its scenario, seed, settings, model, place in the order\n" +
			"and the instructor's interventions with the course and with the other teams'. Any difference gives exit status 1.",
		Example: "  partus course verify spring.csv",
	}
	return onCourse(cmd, func(c *course.Course, archive *store.Store) error {
		v, err := c.Verify(cmd.Context(), archive)
		if err != nil {
			return err
		}
		if err := printResult(v, func() { printVerification(v) }); err != nil || v.Identical {
			return err
		}
		return errReported
	})
}

func printVerification(v *course.Verification) {
	checked := counted(v.Runs, "run") + " of " + counted(v.Teams, "team")
	switch {
	case v.Runs == 0:
		fmt.Fprintln(stdout, "No team has finished a case yet, so there is nothing to verify.")
	case v.Identical:
		fmt.Fprintf(stdout, "Identical conditions in %s: the same text, seed, settings and model, each in its turn, and all replay exactly.\n", checked)
	default:
		fmt.Fprintf(stdout, "The conditions were not identical in the %s.\n", checked)
	}
	var changes [][]string
	for _, change := range v.Changes {
		changes = append(changes, []string{change})
	}
	printSection("Changes to the course since it was locked", changes)
	rows := func(differences []course.Difference) (rows [][]string) {
		for _, d := range differences {
			rows = append(rows, []string{d.Team, d.Case, d.Run, d.What})
		}
		return rows
	}
	printSection("Differences", rows(v.Differences))
	printSection("Runs that are not counted", rows(v.Uncounted))
}
