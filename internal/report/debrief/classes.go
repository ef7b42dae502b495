package debrief

import (
	"math"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// classesOf reads the trace as it stood at each moment: ribbons for a strip, and FIGO's reasons in words.
func classesOf(r *engine.Recording) (bands []strip.Band, blocks []document.Block) {
	analysis := ctg.Analyse(recorded.CTG(r), ctg.Options{})
	for _, verdict := range analysis.Guidelines {
		// A debrief judges people, so it shows nothing unverified.
		if verdict.Caution == "" {
			bands = append(bands, readout.ClassBand(verdict))
		}
	}
	figo := analysis.Guidelines[0]
	table := &document.Table{Header: []string{"From", figo.Title, "Because"}}
	for _, p := range figo.Timeline {
		tone := document.Quiet
		if p.Concern.Known() {
			tone = []document.Tone{document.Good, document.Fair, document.Bad}[int(math.Round(2*float64(p.Concern)))]
		}
		table.Rows = append(table.Rows, []document.Cell{{Text: timetext.Format(p.Start)}, {Text: p.Class, Tone: tone}, {Text: strings.Join(p.Reasons, "; ")}})
	}
	return bands, []document.Block{{
		Heading: "What there was to see", Aside: "The program's reading of the trace up to each moment. Clinicians often differ from it, and from each other.",
		Table: table,
	}}
}
