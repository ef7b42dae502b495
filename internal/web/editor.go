package web

import (
	"cmp"
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/casetest"
	"github.com/partus-sim/partus/internal/author/phrasebook"
)

// longestPreview keeps the editor quick while someone types "duration 45h" on the way to "45m".
const longestPreview = 4 * engine.Hour

func language(*request) (any, error) { return phrasebook.Open(), nil }

// edited is the part of a body that says which text is being edited.
type edited struct {
	Source string `json:"source"`
	// Case is the saved case whose pictures the text can show.
	Case     string `json:"case"`
	Revision int    `json:"revision"`
}

func (e edited) document() document {
	return document{Name: cmp.Or(e.Case, unsaved), Source: e.Source, revision: e.Revision}
}

func readSource(r *request) (document, error) {
	var body edited
	err := r.decode(&body)
	return body.document(), err
}

func (s *Server) checkSource(r *request) (any, error) {
	d, err := readSource(r)
	if err != nil {
		return nil, err
	}
	return s.check(d), nil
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

func (s *Server) preview(r *request) (any, error) {
	var body struct {
		edited
		Seed      *uint64           `json:"seed"`
		Team      string            `json:"team"`
		Inputs    []engine.Input    `json:"inputs"`
		Compare   bool              `json:"compare"`
		Overrides map[string]string `json:"overrides"`
		Signals   []string          `json:"signals"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	answer := struct {
		checked
		Trace     *trace `json:"trace,omitempty"`
		Idle      *trace `json:"idle,omitempty"`
		Truncated bool   `json:"truncated"`
	}{checked: s.check(body.document())}
	scenario := answer.scenario
	if scenario == nil {
		return answer, nil
	}
	options := engine.Options{Seed: body.Seed, Team: body.Team, Inputs: body.Inputs, Overrides: body.Overrides}
	if body.Compare && options.Team == "" && len(options.Inputs) == 0 && len(scenario.Teams) > 0 {
		options.Team = scenario.Teams[max(0, slices.Index(scenario.Teams, "good"))]
	}
	run, err := scenario.Start(options)
	if err != nil {
		return nil, bad(err)
	}
	runs, traces := []*engine.Run{run}, []**trace{&answer.Trace, &answer.Idle}
	if body.Compare && (options.Team != "" || len(options.Inputs) > 0) {
		idle, err := scenario.Start(engine.Options{Seed: new(run.Recording().Seed), Overrides: body.Overrides})
		if err != nil {
			return nil, bad(err)
		}
		if runs = append(runs, idle); len(body.Signals) == 0 {
			paper := answer.Outline.Catalogue.Display
			body.Signals = append([]string{paper.Upper, paper.Lower}, paper.Envelope...)
		}
	}
	var group errgroup.Group
	for i, run := range runs {
		group.Go(func() (err error) {
			if err = simulate(r.Context(), run, longestPreview); err == nil {
				*traces[i], err = traceOf(run.Recording(), body.Signals, 0)
			}
			return err
		})
	}
	err = group.Wait()
	answer.Truncated = slices.ContainsFunc(runs, func(run *engine.Run) bool { return !run.Done() })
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

func (s *Server) testSource(r *request) (any, error) {
	d, err := readSource(r)
	if err != nil {
		return nil, err
	}
	c, results := s.check(d), []casetest.Result{}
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
