package validation

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

const introduction = `# Validation of the labour model

These experiments hold the [labour model](labour.md) to what is known of mothers and babies. It meets
**%d of the %d [targets that have a source](#targets-with-a-source)**, and
%d of the %d [that the project set itself](#the-projects-own-targets).

The model's constants were fitted with these same experiments, so they show that it does what it was built to do.
They are no independent evidence, and no clinician has reviewed the traces.

    go run ./internal/evidence/validation/report   # writes this page and its pictures
    go test ./internal/evidence/validation         # fails if a target is missed, or this page is out of date

A measured range runs from the lowest seed to the highest, and every seed must meet the target. Where a mean is given,
the mean must. Baseline, variability, events and classes are what the analyser behind ` + "`partus analyse`" + ` reads from
the monitor. Other rates and shapes are those of the true heart rate.
`

const sourcedHeading = `
## Targets with a source

Where a source gives one figure, a limit or only a direction, the table says so, and the margin is the project's own.
[The labour model](labour.md#sources) lists the sources in full.
`

const ownHeading = `
## The project's own targets

These say what the model is meant to teach. No publication stands behind their numbers.
`

// RunAll carries out every trial.
func RunAll() []*Result {
	trials := Trials()
	results := make([]*Result, len(trials))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, trial := range trials {
		group.Go(func() error {
			results[i] = trial.Run()
			return nil
		})
	}
	_ = group.Wait() // no trial returns an error
	return results
}

// Picture is where a trial's picture is kept, from the docs folder.
func (t Trial) Picture() string { return "images/labour-" + t.Name + ".png" }

// Page is the text of docs/validation.md.
func Page(results []*Result) string {
	var sourced, own part
	for _, r := range results {
		withSource := slices.DeleteFunc(slices.Clone(r.Rows), func(row *Row) bool { return row.Target.Source == "" })
		without := slices.DeleteFunc(slices.Clone(r.Rows), func(row *Row) bool { return row.Target.Source != "" })
		if len(withSource) == 0 {
			own.add(r.Title, r.description(), without)
			continue
		}
		sourced.add(r.Title, r.description(), withSource)
		own.add(r.Title+", continued", "The same experiment as above.", without)
	}
	return fmt.Sprintf(introduction, sourced.met, sourced.targets, own.met, own.targets) +
		sourcedHeading + sourced.String() + ownHeading + own.String()
}

func (r *Result) description() string {
	text := r.Method
	if r.seeds > 1 {
		text += fmt.Sprintf(" Seeds 1 to %d.", r.seeds)
	}
	if r.Caption != "" {
		text += fmt.Sprintf("\n\n![%s](%s)", r.Caption, r.Picture())
	}
	return text
}

// part is one half of the page, with a count of its targets.
type part struct {
	strings.Builder
	targets, met int
}

func (p *part) add(title, description string, rows []*Row) {
	if len(rows) == 0 {
		return
	}
	columns := []string{"Measure", "Target", "Measured", "Source"}
	if rows[0].Target.Source == "" {
		columns = columns[:3]
	}
	line := func(cells ...string) { fmt.Fprintf(p, "| %s |\n", strings.Join(cells[:len(columns)], " | ")) }
	fmt.Fprintf(p, "\n### %s\n\n%s\n\n", title, description)
	line(columns...)
	line("---", "---", "---", "---")
	for _, row := range rows {
		measured := row.Measured()
		if p.targets++; row.Met() {
			p.met++
		} else {
			measured += " **(missed)**"
		}
		line(row.What, row.Target.String(), measured, row.Target.Source)
	}
}
