// Package timeline tells what happened in a run, when, and who did it.
package timeline

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// Sentence says what an event was, and who did it. Most events have their own words.
func Sentence(e engine.Input) string {
	text := e.Text
	if text == "" && e.Kind == engine.KindState {
		text = spoken(e.Name)
	} else if text == "" {
		setting := e.Word
		if e.Value != nil {
			setting = strconv.FormatFloat(*e.Value, 'g', 6, 64)
		}
		text = cmp.Or(strings.TrimSpace(e.Name+" "+setting), string(e.Kind))
	}
	if e.By != "" {
		text += " (" + e.By + ")"
	}
	return text
}

// Story returns the events that tell what happened, without the scenario's work behind the scenes.
func Story(events []engine.Event) []engine.Event {
	return slices.DeleteFunc(slices.Clone(events), func(e engine.Event) bool {
		switch e.Kind {
		case engine.KindSet, engine.KindRamp, engine.KindDrive, engine.KindShift:
			return e.Line != 0
		case engine.KindHide, engine.KindOffer:
			return e.Line != 0 || e.Tick == 0
		case engine.KindResult, engine.KindFinding:
			return e.Text == ""
		}
		return e.Kind == engine.KindPause || e.Kind == engine.KindResume || e.Kind == engine.KindSpeed
	})
}

// Of returns a run's story, with its later notes.
func Of(run *store.Run) []engine.Event { return WithNotes(Story(run.Events), run.Notes) }

// KindAddedNote is the kind that WithNotes gives a note that was added after the run.
const KindAddedNote engine.Kind = "added note"

// WithNotes returns events with a run's later notes among them, in order of time.
func WithNotes(events []engine.Event, notes []store.Note) []engine.Event {
	events = slices.Clone(events)
	for _, n := range notes {
		events = append(events, engine.Event{Input: engine.Input{Tick: n.Tick, Kind: KindAddedNote, Text: n.Text, By: n.By}})
	}
	slices.SortStableFunc(events, func(a, b engine.Event) int { return cmp.Compare(a.Tick, b.Tick) })
	return events
}
