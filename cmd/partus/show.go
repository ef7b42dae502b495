package main

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/report/outcome"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupArchive, newShowCommand()) }

func newShowCommand() *cobra.Command {
	var all bool
	cmd := &cobra.Command{
		Use:     "show RUN",
		Short:   "Show a run's trace, timeline, objectives and outcome",
		Long:    "Show a run's trace, timeline, objectives and outcome.\n" + runHelp,
		Example: "  partus show last\n  partus show monday.replay --all",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			run, err := loadRun(args[0])
			if err != nil {
				return err
			}
			warnIfAltered(run)
			events := run.Events
			if !all {
				events = timeline.Story(events)
			}
			return printResult(accountOf(run), func() { printOverview(run, eventRows(events, run.Notes)) })
		},
	}
	cmd.Flags().BoolVar(&all, "all", false, "list every event, also the scenario's changes to the patient")
	return cmd
}

// account is the JSON that run, fork and show print.
type account struct {
	store.Details
	Scenario  string            `json:"scenario"`
	Title     string            `json:"title"`
	Model     string            `json:"model"`
	Revision  int               `json:"revision"`
	Seed      uint64            `json:"seed"`
	Overrides map[string]string `json:"overrides,omitempty"`
	Team      string            `json:"team,omitempty"`
	Label     string            `json:"label,omitempty"`
	outcome.Result
	Events []timedEvent `json:"events"`
}

type timedEvent struct {
	Seconds float64 `json:"time_s"`
	engine.Event
}

func accountOf(r *store.Run) account {
	a := account{
		r.Details, r.Scenario, r.Title, r.Model, r.Revision, r.Seed, r.Overrides, r.Team, r.Label,
		outcome.Of(r.Recording), []timedEvent{},
	}
	for _, e := range r.Events {
		a.Events = append(a.Events, timedEvent{e.Tick.Seconds(), e})
	}
	return a
}

// printRun prints a run that has just been stored, in short, and says what to do with it.
func printRun(run *store.Run) error {
	return printResult(accountOf(run), func() {
		const head, tail = 10, 5
		rows := eventRows(timeline.Story(run.Events), run.Notes)
		if more := len(rows) - head - tail; more > 1 {
			rows = slices.Replace(rows, head, head+more, []string{"", "...", fmt.Sprintf("%d more: partus show %s", more, run.ID)})
		}
		printOverview(run, rows)
		printSection("Next", [][]string{
			{"partus export " + run.ID + " -o strip.pdf", "see the strip"},
			{"partus debrief " + run.ID + " -o debrief.html", "debrief it"},
			{"partus replay " + run.ID, "replay it exactly"},
		})
	})
}

func printOverview(run *store.Run, rows [][]string) {
	fmt.Fprintln(stdout, plain(cmp.Or(run.Title, run.Scenario)))
	fmt.Fprintln(stdout, plain(strings.Join(factsOf(run), ", ")))
	fmt.Fprintln(stdout)
	if run.Ticks > 0 {
		for line := range strings.Lines(export.Strip(run.Recording, strip.European).Sketch(terminalWidth(os.Stdout))) {
			fmt.Fprintln(stdout, plain(strings.TrimSuffix(line, "\n")))
		}
	}
	printSection("Timeline", rows)

	var objectives, outcomes [][]string
	for _, o := range run.Objectives {
		objectives = append(objectives, []string{string(o.Status), o.Title}, []string{"", "  " + o.Detail})
	}
	printSection("Objectives", objectives)
	for _, o := range outcome.Signals(run.Recording) {
		outcomes = append(outcomes, []string{o.Label, o.Text(o.Last) + " " + o.Unit, "(" + o.Text(o.Lowest) + " to " + o.Text(o.Highest) + ")"})
	}
	printSection("At the end (and over the run)", outcomes)
}

func factsOf(run *store.Run) []string {
	facts := []string{"Run " + run.ID + ": " + run.Scenario, fmt.Sprint("seed ", run.Seed), "lasted " + run.Ticks.String()}
	for _, name := range slices.Sorted(maps.Keys(run.Overrides)) {
		facts = append(facts, name+"="+run.Overrides[name])
	}
	if team := teamOf(run.Label, run.Team); team != "" {
		facts = append(facts, "team "+team)
	}
	if run.Parent != "" {
		facts = append(facts, fmt.Sprintf("forked from %s at %v", run.Parent, run.ForkTick))
	}
	if run.Course.Name != "" {
		facts = append(facts, fmt.Sprintf("case %d of the course %s", run.Course.Position, run.Course.Name))
	}
	return facts
}

// teamOf names who played: a real team, a scripted one, or both.
func teamOf(label, scripted string) string {
	if scripted == "" {
		return label
	}
	return strings.TrimSpace(label + " " + scripted + " (scripted)")
}

// eventRows gives the time, kind and words of each event, with the notes added later among them.
func eventRows(events []engine.Event, notes []store.Note) (rows [][]string) {
	for _, e := range timeline.WithNotes(events, notes) {
		rows = append(rows, []string{fmt.Sprintf("%7v", e.Tick), string(e.Kind), timeline.Sentence(e.Input)})
	}
	return rows
}
