// Package debrief makes the report that a team talks through after a run, and lays runs side by side.
package debrief

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/audit"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/outcome"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/text/timetext"
	"github.com/partus-sim/partus/store"
)

// Report is a run's debrief. Its fields are what it found; its document shows them.
type Report struct {
	*document.Document `json:"-"`

	Summary
	// WhatIfs are the model's predictions: had nobody acted, and had each scripted team.
	WhatIfs []Summary `json:"what_ifs"`
	// Windows are its predictions too: had each key treatment come at another time.
	Windows []audit.Window  `json:"windows"`
	Prompts []engine.Prompt `json:"prompts"`
}

// Summary is how one run, real or predicted, turned out.
type Summary struct {
	ID   string `json:"id,omitempty"`
	Name string `json:"name"`
	outcome.Result
	Ending Ending `json:"ending"`

	recording *engine.Recording
}

func summarise(id, name string, r *engine.Recording) Summary {
	return Summary{id, name, outcome.Of(r), EndingOf(r), r}
}

// Paper is the paper on which a report shows the strip.
type Paper struct {
	Scale strip.Scale
	Speed float64 // cm/min
	// Guideline is the one whose reasons are given.
	Guideline readout.Choice
}

// New returns a finished run's debrief.
func New(run *store.Run, paper Paper) (*Report, error) {
	if err := run.Intact(); err != nil {
		return nil, fmt.Errorf("cannot debrief run %s: %w", run.ID, err)
	}
	r := &Report{Summary: summarise(run.ID, cmp.Or(teamName(run.Recording), "This run"), run.Recording)}
	closeUp := pulses(run.Recording)
	if run.Duration > audit.LongestWithWindows { // nothing else needs the other signals, and the caller may be done with them
		run = &store.Run{Details: run.Details, Recording: withOnly(run.Recording, drawnSignals(run.Recording, math.MaxInt))}
		r.recording = run.Recording
	}
	// What was recorded can be debriefed even if this release cannot simulate it.
	scenario, unavailable := run.Load()
	if unavailable == nil {
		r.WhatIfs, unavailable = whatIfs(run.Recording, scenario)
	} else {
		scenario = &engine.Scenario{}
	}
	if r.Windows = []audit.Window{}; unavailable == nil {
		r.Windows, unavailable = audit.Windows(context.Background(), run.Recording, scenario)
	}
	r.Prompts = prompts(scenario.Prompts, run.Objectives, r.Ending)
	r.Document = &document.Document{
		Kind: "Debrief", Title: run.Title, Facts: facts(run),
		Sections: slices.DeleteFunc([]document.Section{
			r.glance(scenario), traceSection(run, closeUp, paper.Guideline), timelineSection(run),
			handoutSection(run.Recording), r.windowSection(),
			r.whatIfSection(unavailable), discussionSection(r.Prompts, scenario.Learn), paperSection(run, paper),
		}, func(s document.Section) bool { return len(s.Blocks) == 0 }),
	}
	return r, nil
}

func teamName(r *engine.Recording) string {
	if r.Label == "" && r.Team != "" {
		return "Scripted team “" + r.Team + "”"
	}
	return r.Label
}

func facts(run *store.Run) []string {
	list := []string{teamName(run.Recording), run.Scenario, fmt.Sprint("seed ", run.Seed), "lasted " + run.Ticks.String()}
	for _, name := range slices.Sorted(maps.Keys(run.Overrides)) {
		list = append(list, name+" = "+run.Overrides[name])
	}
	if !run.Created.IsZero() {
		list = append(list, run.Created.Local().Format("2 January 2006, 15:04"))
	}
	if run.ID != "" {
		list = append(list, "run "+run.ID)
	}
	if run.Parent != "" {
		list = append(list, fmt.Sprintf("forked from %s at %v", run.Parent, run.ForkTick))
	}
	return slices.DeleteFunc(list, func(fact string) bool { return fact == "" })
}

func (r *Report) glance(scenario *engine.Scenario) document.Section {
	var blocks []document.Block
	if r.Ending.Death != "" {
		blocks = []document.Block{{Heading: "Before you begin", Text: r.Ending.Death + " " + r.Ending.Care}}
	}
	if scenario.About != "" {
		blocks = slices.Concat(blocks, []document.Block{{Heading: "The briefing"}}, briefingBlocks(scenario.About))
	}
	objectives := document.Block{Heading: "Objectives", Text: "This case sets no objectives."}
	if len(r.Objectives) > 0 {
		objectives.Text, objectives.Table = "", &document.Table{Header: []string{"Result", "Objective", "Delay", "Why"}}
	}
	for _, o := range r.Objectives {
		objectives.Table.Rows = append(objectives.Table.Rows, []document.Cell{
			status(o), {Text: o.Title, Tone: document.Strong}, {Text: delay(o)}, {Text: o.Detail},
		})
	}
	outcome := document.Block{
		Heading: "Outcome", Text: r.Ending.Death, Items: r.Ending.Sentences,
		Table: &document.Table{Header: []string{"", "At the end", "Lowest", "Highest"}},
	}
	for _, o := range telling([]Summary{r.Summary}) {
		outcome.Table.Rows = append(outcome.Table.Rows, []document.Cell{
			{Text: o.Label}, {Text: strings.TrimSpace(o.Text(o.Last) + " " + o.Unit), Tone: document.Strong},
			{Text: o.Text(o.Lowest)}, {Text: o.Text(o.Highest)},
		})
	}
	return document.Section{Title: "At a glance", Blocks: append(blocks, objectives, outcome)}
}

func status(o engine.Objective) document.Cell {
	tones := map[engine.Status]document.Tone{engine.Met: document.Good, engine.Late: document.Fair, engine.Missed: document.Bad}
	return document.Cell{Text: string(o.Status), Tone: cmp.Or(tones[o.Status], document.Quiet)}
}

func delay(o engine.Objective) string {
	switch {
	case o.Delay == nil:
		return ""
	case *o.Delay < 0:
		return timetext.Format(math.Ceil(-*o.Delay)) + " early"
	}
	return timetext.Format(math.Ceil(*o.Delay)) // up, as in its sentence: a late one never looks on time
}
