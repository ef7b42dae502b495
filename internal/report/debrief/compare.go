package debrief

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/store"
)

// Comparison is several runs side by side.
type Comparison struct {
	*document.Document `json:"-"`
	// Strip has them all on one time axis.
	Strip *strip.Strip `json:"-"`
	// Outcomes has a row for each.
	Outcomes *document.Table `json:"-"`

	Runs []Summary `json:"runs"`
	// Partings compares each later run with the first.
	Partings []Parting `json:"partings"`
}

// Parting is where a run parts from the first.
type Parting struct {
	ID        string `json:"id"`
	Identical bool   `json:"identical"`
	// Setup lists what was different from the start.
	Setup []string `json:"setup"`
	// At is the first moment at which an input or a sample differs.
	At *float64 `json:"at_s"`
	// Signal is the first that differs, at SignalAt.
	Signal   string   `json:"signal,omitempty"`
	SignalAt *float64 `json:"signal_at_s,omitempty"`
	Sentence string   `json:"sentence"`
}

// Compare lays two or more finished runs on one time axis, and finds where they part.
func Compare(runs []*store.Run) (*Comparison, error) {
	if len(runs) < 2 {
		return nil, errors.New("a comparison needs at least two runs")
	}
	c := &Comparison{}
	var titles, ids []string
	for i, run := range runs {
		if err := run.Intact(); err != nil {
			return nil, fmt.Errorf("cannot compare run %s: %w", run.ID, err)
		}
		name := fmt.Sprintf("%d. %s", i+1, cmp.Or(teamName(run.Recording), "Run "+run.ID))
		c.Runs, ids = append(c.Runs, summarise(run.ID, name, run.Recording)), append(ids, fmt.Sprintf("%d is run %s", i+1, run.ID))
		if !slices.Contains(titles, run.Title) {
			titles = append(titles, run.Title)
		}
	}
	parts := document.Block{Aside: "Each is compared with the first."}
	c.Strip, c.Outcomes = sideBySide(c.Runs, 3), outcomeTable(c.Runs)
	c.Strip.Title = strings.Join(titles, " / ")
	for i, run := range c.Runs[1:] {
		p := parting(c.Runs[0], run)
		c.Partings, parts.Items = append(c.Partings, p), append(parts.Items, p.Sentence)
		if p.At != nil {
			c.Strip.Marks = append(c.Strip.Marks, strip.Mark{At: *p.At, Label: fmt.Sprintf("%d parts from 1", i+2), Colour: strip.Purple})
		}
	}
	c.Document = &document.Document{Kind: "Comparison", Title: c.Strip.Title, Facts: ids, Sections: []document.Section{
		{Title: "Where they part", Blocks: []document.Block{parts}},
		{Title: "Outcome", Blocks: []document.Block{{Table: c.Outcomes}, {Table: objectiveTable(c.Runs)}}},
		{Title: "On one time axis", Blocks: []document.Block{
			{Figure: document.FigureOf(c.Strip, "The runs on one time axis")}, {Heading: "What each did", Table: actionTable(c.Runs)},
		}},
	}}
	return c, nil
}

// objectiveTable has a row for each objective of any run, and is nil if there are none.
func objectiveTable(runs []Summary) *document.Table {
	table := &document.Table{Header: []string{"Objective"}}
	for column, run := range runs {
		table.Header = append(table.Header, run.Name)
		for _, o := range run.Objectives {
			i := slices.IndexFunc(table.Rows, func(row []document.Cell) bool { return row[0].Text == o.Title && row[column+1].Text == "" })
			if i < 0 {
				i, table.Rows = len(table.Rows), append(table.Rows, make([]document.Cell, len(runs)+1))
			}
			cell := status(o)
			cell.Text = strings.TrimSuffix(cell.Text+", "+delay(o), ", ")
			table.Rows[i][0].Text, table.Rows[i][column+1] = o.Title, cell
		}
	}
	if table.Rows == nil {
		return nil
	}
	return table
}

func parting(first, other Summary) Parting {
	a, b := first.recording, other.recording
	p := Parting{ID: other.ID, Identical: a.Digest == b.Digest, Setup: setupDifferences(a, b)}
	if p.Identical {
		p.Sentence = other.Name + " is identical to the first: the same things happened."
		return p
	}
	var sentences []string
	if len(p.Setup) > 0 {
		sentences = append(sentences, fmt.Sprintf("%s had another %s.", other.Name, strings.Join(p.Setup, ", ")))
	}
	if at, what := firstInput(first, other); what != "" {
		p.At, sentences = new(at.Seconds()), append(sentences, fmt.Sprintf("The actions part at %v: %s.", at, what))
	}
	if at, signal := firstSample(a, b); signal != "" {
		p.Signal, p.SignalAt = signal, new(at.Seconds())
		if p.At == nil || *p.SignalAt < *p.At {
			p.At = p.SignalAt
		}
		sentences = append(sentences, fmt.Sprintf("The signals part at %v, first in %s.", at, signal))
	} else {
		sentences = append(sentences, fmt.Sprintf("Every signal is the same for the %v that both lasted.", min(a.Ticks, b.Ticks)))
	}
	if p.Sentence = strings.Join(sentences, " "); len(p.Setup) == 0 {
		p.Sentence = other.Name + " had the same start. " + p.Sentence
	}
	return p
}

func setupDifferences(a, b *engine.Recording) []string {
	differences := []string{}
	for _, d := range []struct {
		what   string
		differ bool
	}{
		{"scenario text", a.Source != b.Source},
		{"used text or picture", a.Source == b.Source && !maps.EqualFunc(a.Files, b.Files, bytes.Equal)},
		{"seed", a.Seed != b.Seed},
		{"set of overrides", !maps.Equal(a.Overrides, b.Overrides)},
		{"duration", a.Duration != b.Duration},
		{"model", a.Model != b.Model || a.Revision != b.Revision || a.Language != b.Language || !maps.Equal(a.Constants, b.Constants)},
	} {
		if d.differ {
			differences = append(differences, d.what)
		}
	}
	return differences
}

var changesARun = []engine.Kind{
	engine.KindAction, engine.KindSet, engine.KindCause, engine.KindRelieve, engine.KindState, engine.KindFinish,
}

// firstInput finds the first thing done to one run and not, at that moment, to the other.
func firstInput(first, other Summary) (at engine.Tick, what string) {
	done := func(s Summary) []engine.Event {
		return slices.DeleteFunc(slices.Clone(s.recording.Events), func(e engine.Event) bool {
			return e.Line > 0 || !slices.Contains(changesARun, e.Kind)
		})
	}
	a, b := done(first), done(other)
	for len(a) > 0 && len(b) > 0 && a[0].Same(b[0].Input) {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) > 0 && b[0].Tick <= a[0].Tick {
		a, first = b, other
	}
	if len(a) == 0 {
		return 0, ""
	}
	return a[0].Tick, fmt.Sprintf("“%s” in %s", cmp.Or(a[0].Text, strings.TrimSpace(string(a[0].Kind)+" "+a[0].Name)), first.Name)
}

func firstSample(a, b *engine.Recording) (at engine.Tick, signal string) {
	at = min(a.Ticks, b.Ticks)
	for _, channel := range a.Channels {
		other := b.Channel(channel.Name)
		if other == nil {
			return 0, channel.Name
		}
		for t := range min(at, engine.Tick(min(len(channel.Samples), len(other.Samples)))) {
			if channel.Samples[t] != other.Samples[t] {
				at, signal = t, channel.Name
				break
			}
		}
	}
	return at, signal
}
