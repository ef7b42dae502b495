package debrief

import (
	"cmp"
	"fmt"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/store"
)

var kindWords = map[engine.Kind]string{
	engine.KindAction: "Action", engine.KindCorrection: "Correction", engine.KindState: "Stage", engine.KindFinish: "End",
	engine.KindSet: "Instructor's change", engine.KindCause: "Problem begins", engine.KindRelieve: "Problem eases",
	engine.KindHide: "Button taken away", engine.KindOffer: "Button offered",
	engine.KindBookmark: "Bookmark", engine.KindMark: "Key moment", engine.KindNote: "Instructor's note",
	engine.KindCue: "Told to the team", engine.KindResult: "Result", engine.KindPicture: "Picture", engine.KindFinding: "Hidden finding",
	engine.KindWarning: "Warning", engine.KindError: "Fault", timeline.KindAddedNote: "Note added later",
}

func timelineSection(run *store.Run) document.Section {
	table := &document.Table{Header: []string{"Time", "Kind", "What happened", "Who"}}
	corrections, seen := correctionsOf(run.Recording), map[logged]int{}
	for _, e := range timeline.Of(run) {
		who := e.By
		e.By = ""
		what := document.Cell{Text: timeline.Sentence(e.Input)}
		if e.Kind == engine.KindAction {
			what.Tone = document.Strong
			if same := (logged{name: e.Name, tick: e.Tick}); e.Line > 0 {
				who = "the scenario"
			} else {
				what, who = corrected(what, who, corrections[logged{e.Name, e.Tick, seen[same]}])
				seen[same]++
			}
		}
		table.Rows = append(table.Rows, []document.Cell{
			{Text: e.Tick.String()}, {Text: cmp.Or(kindWords[e.Kind], string(e.Kind)), Tone: document.Quiet}, what, {Text: who},
		})
	}
	block := document.Block{Table: table}
	if table.Rows == nil {
		block = document.Block{Text: "Nobody acted, and the case gave no cues."}
	}
	return document.Section{Title: "Timeline", Blocks: []document.Block{block}}
}

// logged is an action in the log, as a correction points to it.
type logged struct {
	name string
	tick engine.Tick
	nth  int
}

// correctionsOf gives the last correction of each action that has any.
func correctionsOf(r *engine.Recording) map[logged]engine.Correction {
	corrections := map[logged]engine.Correction{}
	for _, in := range r.Inputs {
		if c := in.Corrects; in.Kind == engine.KindCorrection && c != nil {
			corrections[logged{in.Name, c.Tick, c.Nth}] = *c
		}
	}
	return corrections
}

// corrected shows an action where it was logged, since the patient had it then, and says how it is scored.
func corrected(what document.Cell, who string, c engine.Correction) (document.Cell, string) {
	if c.Struck {
		what = document.Cell{Text: what.Text + " (struck out, and not scored)", Tone: document.Quiet}
	} else if c.At != nil {
		what.Text += fmt.Sprintf(" (scored as done at %v)", *c.At)
	}
	return what, cmp.Or(c.By, who)
}
