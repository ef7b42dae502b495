package debrief

import (
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// classesOf reads the trace as it stood at each moment: ribbons for a strip, and one guideline's reasons in words.
func classesOf(r *engine.Recording, choice readout.Choice) (bands []strip.Band, blocks []document.Block) {
	analysis := ctg.Analyse(recorded.CTG(r), ctg.Options{})
	choice.Case = readout.CasesGuideline(r)
	taught := choice.Verdict(analysis)
	// A debrief judges people, so it shows nothing unverified.
	others := slices.DeleteFunc(analysis.Guidelines, func(v ctg.Verdict) bool { return v.Caution != "" || v.Name == taught.Name })
	for _, verdict := range slices.Concat([]ctg.Verdict{taught}, others) {
		bands = append(bands, readout.ClassBand(verdict))
	}
	table := &document.Table{Header: []string{"From", taught.Title, "Because"}}
	for _, p := range taught.Timeline {
		table.Rows = append(table.Rows, []document.Cell{
			{Text: timetext.Format(p.Start)}, {Text: p.Class, Tone: toneOf(p)}, {Text: strings.Join(p.Reasons, "; ")},
		})
	}
	aside := "The program's reading of the trace up to each moment. Clinicians often differ from it, and from each other."
	if slices.ContainsFunc(others, func(other ctg.Verdict) bool { return disagree(taught, other) }) {
		aside += " The guidelines disagree about parts of this trace, which is expected: each draws its lines in other places."
	}
	return bands, []document.Block{{Heading: "What there was to see", Aside: aside, Table: table}}
}

// toneOf puts the classes of every guideline on one scale of three.
func toneOf(p ctg.Period) document.Tone {
	switch {
	case !p.Concern.Known():
		return document.Quiet
	case p.Concern < 0.3:
		return document.Good
	case p.Concern < 0.6:
		return document.Fair
	}
	return document.Bad
}

// disagree reports whether two guidelines were ever at different places on that scale.
func disagree(a, b ctg.Verdict) bool {
	return slices.ContainsFunc(a.Timeline, func(p ctg.Period) bool {
		return slices.ContainsFunc(b.Timeline, func(q ctg.Period) bool {
			return min(p.End, q.End) > max(p.Start, q.Start) && toneOf(p) != toneOf(q)
		})
	})
}
