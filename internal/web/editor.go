package web

import (
	"cmp"
	"context"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/casetest"
	"github.com/partus-sim/partus/internal/author/phrasebook"
	"github.com/partus-sim/partus/internal/author/starter"
)

// longestPreview keeps the editor quick while someone types "duration 45h" on the way to "45m".
const longestPreview = 4 * engine.Hour

func starterSource(r *request) (any, error) {
	name := cmp.Or(r.query("name"), "a new case")
	if err := checkName(name); err != nil {
		return nil, err
	}
	return object{"source": starter.Blank(name)}, nil
}

func language(*request) (any, error) { return phrasebook.Open(), nil }

func readSource(r *request) (document, error) {
	var body struct {
		Source string `json:"source"`
	}
	err := r.decode(&body)
	return document{Name: unsaved, Source: body.Source}, err
}

func checkSource(r *request) (any, error) {
	d, err := readSource(r)
	if err != nil {
		return nil, err
	}
	return check(d), nil
}

func formatSource(r *request) (any, error) {
	d, err := readSource(r)
	if err != nil {
		return nil, err
	}
	tidy, err := dsl.Format(d.Name+".scn", []byte(d.Source))
	if err == nil {
		d.Source = string(tidy)
	}
	return object{"source": d.Source, "diagnostics": diagnosticsOf(err)}, nil
}

func preview(r *request) (any, error) {
	var body struct {
		Source    string            `json:"source"`
		Seed      *uint64           `json:"seed"`
		Team      string            `json:"team"`
		Overrides map[string]string `json:"overrides"`
		Signals   []string          `json:"signals"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	answer := struct {
		checked
		Trace     *trace `json:"trace,omitempty"`
		Truncated bool   `json:"truncated"`
	}{checked: check(document{Name: unsaved, Source: body.Source})}
	if answer.scenario == nil {
		return answer, nil
	}
	run, err := answer.scenario.Start(engine.Options{Seed: body.Seed, Team: body.Team, Overrides: body.Overrides})
	if err != nil {
		return nil, bad(err)
	}
	if err := simulate(r.Context(), run, longestPreview); err != nil {
		return nil, err
	}
	answer.Truncated = !run.Done()
	answer.Trace, err = traceOf(run.Recording(), body.Signals, 0)
	return answer, err
}

// simulate computes up to a tick, and gives up if the client has: the editor drops a preview as
// soon as the author types again.
func simulate(ctx context.Context, run *engine.Run, to engine.Tick) error {
	for run.Tick() < to && run.Step() {
		if run.Tick()%engine.Minute == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

func testSource(r *request) (any, error) {
	d, err := readSource(r)
	if err != nil {
		return nil, err
	}
	c, results := check(d), []casetest.Result{}
	if c.scenario != nil {
		for _, test := range c.scenario.Tests() {
			result, err := casetest.Run(r.Context(), test, func() {})
			if err != nil {
				return nil, err
			}
			results = append(results, result)
		}
	}
	return object{"diagnostics": c.Diagnostics, "tests": results}, nil
}
