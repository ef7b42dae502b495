package web

import (
	"errors"
	"net/http"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/outline"
	"github.com/partus-sim/partus/internal/report/debrief"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/store"
)

func (s *Server) listRuns(r *request) (any, error) {
	offset, err1 := r.count("offset", 0)
	limit, err2 := r.count("limit", 50)
	if err := errors.Join(err1, err2); err != nil {
		return nil, err
	}
	runs, total, err := s.archive.List(store.Query{
		Search: r.query("search"), Scenario: r.query("case"), Label: r.query("label"), Course: r.query("course"), Parent: r.query("parent"),
		Offset: offset, Limit: limit,
	})
	return object{"runs": list(runs), "total": total}, err
}

func (s *Server) loadRun(name string) (*store.Run, error) {
	id, err := s.archive.Resolve(name)
	if err != nil {
		return nil, bad(err)
	}
	return s.archive.Load(id)
}

// withRun gives a handler the finished run in its path.
func (s *Server) withRun(handle func(*request, *store.Run) (any, error)) func(*request) (any, error) {
	return func(r *request) (any, error) {
		run, err := s.loadRun(r.PathValue("run"))
		if err != nil {
			return nil, err
		}
		return handle(r, run)
	}
}

func describeRun(r *request, run *store.Run) (any, error) {
	answer := struct {
		store.Details
		Notes     []store.Note      `json:"notes"`
		Scenario  string            `json:"scenario"`
		Title     string            `json:"title"`
		Source    string            `json:"source"`
		Team      string            `json:"team,omitempty"`
		Label     string            `json:"label,omitempty"`
		Overrides map[string]string `json:"overrides,omitempty"`
		Digest    string            `json:"digest"`
		Catalogue outline.Catalogue `json:"catalogue"`
		Outline   *outline.Outline  `json:"outline,omitempty"`
		Trace     *trace            `json:"trace"`
		Ending    debrief.Ending    `json:"ending"`
	}{
		Details: run.Details, Notes: list(run.Notes), Scenario: run.Scenario, Title: run.Title, Source: run.Source, Team: run.Team,
		Label: run.Label, Overrides: run.Overrides, Digest: run.Digest, Catalogue: outline.CatalogueOf(recorded.Catalogue(run.Recording)),
		Ending: debrief.EndingOf(run.Recording),
	}
	// A run from a later release can still be played, though its scenario cannot be read.
	if scenario, err := run.Load(); err == nil {
		answer.Outline = outline.Of(scenario)
	}
	var err error
	answer.Trace, err = traceOf(run.Recording, r.names("signals"), 0)
	return answer, err
}

func (s *Server) deleteRun(r *request) (any, error) {
	id, err := s.archive.Resolve(r.PathValue("run"))
	if err != nil {
		return nil, bad(err)
	}
	if room := s.centre.Find(func(v *live.View) bool { return v.Run.ID == id }); room != nil {
		if !room.View().Ended {
			return nil, failf(http.StatusConflict, "run %s is live; close its room first", id)
		}
		if err := room.Close(); err != nil && !errors.Is(err, live.ErrClosed) {
			return nil, err
		}
	}
	return nil, s.archive.Delete(id)
}

func runSamples(r *request, run *store.Run) (any, error) {
	signals, err := chooseSignals(run.Recording, r.names("signals"))
	if err != nil {
		return nil, err
	}
	from, to, err := r.span(run.Recording)
	if err != nil {
		return nil, err
	}
	return samplesOf(run.Recording, signals, from, to), nil
}

func runPulse(r *request, run *store.Run) (any, error) {
	tick, err := r.tick("tick", 0, run.Recording)
	if err != nil {
		return nil, err
	}
	return pulseAt(run.Recording, tick), nil
}

func runPicture(r *request, run *store.Run) (any, error) {
	return pictureOf(run.Recording, r.PathValue("name"))
}

func (s *Server) addNote(r *request, run *store.Run) (any, error) {
	var body struct {
		Tick engine.Tick `json:"tick"`
		Text string      `json:"text"`
		By   string      `json:"by"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	} else if strings.TrimSpace(body.Text) == "" {
		return nil, badf("the note is empty")
	}
	err := errors.Join(within("tick", body.Tick, run.Recording), checkLength("text", body.Text, maxRemark), checkLength("by", body.By, maxName))
	if err != nil {
		return nil, err
	}
	return s.archive.AddNote(run.ID, store.Note{Tick: body.Tick, Text: body.Text, By: body.By})
}

func replay(_ *request, run *store.Run) (any, error) {
	verdict, err := engine.Replay(run.Recording)
	if err != nil {
		return nil, failure{http.StatusConflict, err}
	}
	return verdict, nil
}

func whatIf(r *request, run *store.Run) (any, error) {
	at, err := r.tick("at", 0, run.Recording)
	if err != nil {
		return nil, err
	}
	scenario, err := run.Load()
	if err != nil {
		return nil, bad(err)
	}
	fork, err := debrief.WhatIf(run.Recording, scenario, at, r.query("team"))
	if err != nil {
		return nil, bad(err)
	}
	if err := simulate(r.Context(), fork, engine.MaxDuration); err != nil {
		return nil, err
	}
	return traceOf(fork.Recording(), r.names("signals"), 0)
}
