package debrief

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/report/outcome"
	"github.com/partus-sim/partus/internal/report/timeline"
)

// WhatIf returns a run of a scenario in which a scripted team, or else nobody, takes the real
// team's place from a tick on. What the instructor did to the case is part of the case, so it stays.
func WhatIf(r *engine.Recording, scenario *engine.Scenario, from engine.Tick, team string) (*engine.Run, error) {
	instructors := slices.DeleteFunc(timeline.Steering(r, scenario), func(in engine.Input) bool {
		return in.Tick < from || in.Kind == engine.KindCorrection // which is of the real team's record
	})
	return engine.Fork(r, engine.ForkOptions{At: from, Team: team, Inputs: instructors})
}

// whatIfs runs the case again with nobody, and with each scripted team.
func whatIfs(r *engine.Recording, scenario *engine.Scenario) ([]Summary, error) {
	teams := append([]string{""}, scenario.Teams...)
	summaries := make([]Summary, len(teams))
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), int(engine.MaxDuration/max(r.Duration, 1)))) // long ones take turns for memory
	for i, team := range teams {
		group.Go(func() error {
			fork, err := WhatIf(r, scenario, 0, team)
			if err != nil {
				return err
			}
			name := "Had nobody acted"
			if team != "" {
				name = "Reference team “" + team + "”"
			}
			summaries[i] = predicted(name, fork)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return summaries, nil
}

func (r *Report) whatIfSection(unavailable error) document.Section {
	section := document.Section{Title: "What if"}
	if unavailable != nil {
		section.Blocks = []document.Block{{Text: fmt.Sprintf("No prediction can be made: %v.", unavailable)}}
		return section
	}
	runs := append([]Summary{r.Summary}, r.WhatIfs...)
	section.Blocks = []document.Block{
		{
			Aside: "All but the first are the model's prediction, not a record of what happened: the same patient on the same seed, " +
				"with other actions. A real patient might have answered differently.",
			Table: outcomeTable(runs),
		},
		{Figure: document.FigureOf(sideBySide(runs, whatIfCharts), "This run and the model's predictions, on one time axis")},
		{Heading: "What each did", Table: actionTable(runs)},
	}
	return section
}

// telling returns the first run's outcomes, but for those that stay at 0 in every run, as a blood loss mostly does.
func telling(runs []Summary) []outcome.Signal {
	return slices.DeleteFunc(slices.Clone(runs[0].Outcome), func(first outcome.Signal) bool {
		return !slices.ContainsFunc(runs, func(run Summary) bool {
			return slices.ContainsFunc(run.Outcome, func(o outcome.Signal) bool {
				return o.Name == first.Name && (o.Lowest != 0 || o.Highest != 0 || o.Choices != nil)
			})
		})
	})
}

// outcomeTable has a row for each run. It judges them by the first one's outcomes.
func outcomeTable(runs []Summary) *document.Table {
	table := &document.Table{Header: []string{"At the end", "Lasted", "Objectives met"}}
	columns := telling(runs)
	for _, o := range columns {
		table.Header = append(table.Header, strings.TrimSuffix(o.Label+", "+o.Unit, ", "))
	}
	for _, run := range runs {
		met, applicable := outcome.Score(run.Objectives)
		row := document.Cells(run.Name, run.recording.Ticks.String(), fmt.Sprintf("%d of %d", met, applicable))
		row[0].Tone = document.Strong
		for _, wanted := range columns {
			text := ""
			if i := slices.IndexFunc(run.Outcome, func(o outcome.Signal) bool { return o.Name == wanted.Name }); i >= 0 {
				text = run.Outcome[i].Text(run.Outcome[i].Last)
			}
			row = append(row, document.Cell{Text: text})
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func actionTable(runs []Summary) *document.Table {
	table := &document.Table{Header: []string{"Who", "Actions", "How it ended"}}
	for _, run := range runs {
		var actions []string
		for _, e := range run.recording.Events {
			if e.Kind == engine.KindAction && e.Line == 0 {
				actions = append(actions, fmt.Sprintf("%v %s", e.Tick, e.Text))
			}
		}
		if actions == nil {
			actions = []string{"None"}
		}
		row := document.Cells(run.Name, strings.Join(actions, "; "), run.Ending.String())
		row[0].Tone = document.Strong
		table.Rows = append(table.Rows, row)
	}
	if !slices.ContainsFunc(table.Rows, func(row []document.Cell) bool { return row[2].Text != "" }) {
		table.Header = table.Header[:2]
		for i := range table.Rows {
			table.Rows[i] = table.Rows[i][:2]
		}
	}
	return table
}
