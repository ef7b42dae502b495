package audit

import (
	"fmt"
	"strings"

	"github.com/partus-sim/partus/internal/draw/document"
)

// Verdict sums a report up in a few words.
func (r *Report) Verdict() string {
	verdict := "nothing found"
	if n := len(r.Findings); n == 1 {
		verdict = "1 finding"
	} else if n > 1 {
		verdict = fmt.Sprint(n, " findings")
	}
	if len(r.Accepted) > 0 {
		verdict += fmt.Sprintf(", %d accepted", len(r.Accepted))
	}
	return verdict
}

// Document lays out the audits of one case or several.
func Document(reports []*Report) *document.Document {
	d := &document.Document{Kind: "Audit", Title: fmt.Sprint(len(reports), " cases")}
	if len(reports) == 1 {
		d.Title = reports[0].Title
	}
	for _, r := range reports {
		section := document.Section{Title: r.Scenario + ": " + r.Verdict(), Blocks: []document.Block{{
			Aside: fmt.Sprintf("%s. Runs: %d. Seeds: %d, from %d.", r.Title, r.Runs, len(r.Seeds), r.Seeds[0]), Items: r.Notes,
		}}}
		for _, f := range r.Findings {
			section.Blocks = append(section.Blocks, f.block())
		}
		for _, f := range r.Accepted {
			section.Blocks = append(section.Blocks, f.block())
		}
		if len(r.Windows) > 0 {
			section.Blocks = append(section.Blocks, document.Block{
				Heading: "How long there is to act",
				Aside: fmt.Sprintf("The model's prediction on seed %d, had the good team moved one treatment and done all else as it does. "+
					"A poor outcome is shaded.", r.Windows[0].Seed),
			})
		}
		for _, w := range r.Windows {
			section.Blocks = append(section.Blocks, w.Block("The good team"))
		}
		d.Sections = append(d.Sections, section)
	}
	return d
}

// Steps lists what an author can do about a finding: a few words, and what to type.
func (f Finding) Steps() (steps [][2]string) {
	steps = append(steps, [2]string{"See it", f.Command})
	if f.Reason != "" {
		return append(steps, [2]string{"Accepted", f.Reason})
	}
	for _, line := range f.Mend {
		steps = append(steps, [2]string{line.Advice(), strings.TrimSpace(line.Text)})
	}
	if len(f.Mend) == 0 {
		steps = append(steps, [2]string{"If it is meant", f.Acceptance()})
	}
	return steps
}

func (f Finding) block() document.Block {
	heading := strings.ToUpper(string(f.Kind[:1])) + string(f.Kind[1:])
	if f.Reason != "" {
		heading += ", accepted"
	}
	table := &document.Table{Header: []string{"Step", "What to type"}}
	for _, step := range f.Steps() {
		how := document.Cell{Text: step[1], Tone: document.Code}
		if step[1] == f.Reason {
			how.Tone = ""
		}
		table.Rows = append(table.Rows, []document.Cell{{Text: step[0], Tone: document.Quiet}, how})
	}
	return document.Block{Heading: heading, Text: f.Message, Table: table}
}
