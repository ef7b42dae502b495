package web

import (
	"cmp"
	"io"
	"maps"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/teach/panel"
	"github.com/partus-sim/partus/internal/teach/ratings"
)

// ownScores returns a rater's scores on their form, by run and item.
func (s *Server) ownScores(m panel.Member) (map[string]map[string]*float64, error) {
	all, err := ratings.All(s.archive)
	scores := map[string]map[string]*float64{}
	for _, r := range all {
		if ledger.Key(r.Rater) == ledger.Key(m.Name) && r.Form == m.Form {
			if scores[r.Run] == nil {
				scores[r.Run] = map[string]*float64{}
			}
			scores[r.Run][r.Item] = r.Score
		}
	}
	return scores, err
}

func (s *Server) toRate(m panel.Member) (object, error) {
	form, err1 := ratings.FormNamed(s.archive, m.Form)
	runs, err2 := m.Assigned(s.archive)
	scores, err3 := s.ownScores(m)
	pieces := []piece{}
	for _, run := range runs {
		pieces = append(pieces, piece{m.Handle(run), len(scores[run]) >= len(form.Items)})
	}
	return object{"form": form, "pieces": pieces}, cmp.Or(err1, err2, err3)
}

// assigned gives a handler the id of the run whose handle is in its path, if it is the rater's to score.
func (s *Server) assigned(handle func(*request, panel.Member, string) (any, error)) memberHandler {
	return func(r *request, m panel.Member) (any, error) {
		runs, err := m.Assigned(s.archive)
		i := slices.IndexFunc(runs, func(run string) bool { return m.Handle(run) == r.PathValue("handle") })
		if i < 0 {
			return nil, cmp.Or(err, failf(http.StatusNotFound, "that run is not on your list"))
		}
		return handle(r, m, runs[i])
	}
}

// runToRate is built up from what the team saw and did. It has no team, names, date, id or verdicts.
func (s *Server) runToRate(_ *request, m panel.Member, id string) (any, error) {
	run, err := s.archive.Load(id)
	if err != nil {
		return nil, err
	}
	catalogue := recorded.Catalogue(run.Recording)
	var seen []engine.Event
	for _, e := range run.Events {
		if e.Text != "" && (e.Kind == engine.KindCue || e.Kind == engine.KindResult || e.Kind == engine.KindAction && e.Line == 0) {
			seen = append(seen, engine.Event{Input: engine.Input{Tick: e.Tick, Kind: e.Kind, Text: e.Text}})
		}
	}
	clips, err1 := s.clipsOf(id)
	scores, err2 := s.ownScores(m)
	own := map[string]*float64{}
	maps.Copy(own, scores[id])
	return object{
		"title": run.Title, "catalogue": bedsideCatalogue(catalogue), "trace": samplesOf(run.Recording, bedsideSignals(catalogue), 0, run.Ticks),
		"events": eventsOf(seen), "clips": clips, "scores": own,
	}, cmp.Or(err1, err2)
}

func (s *Server) clipToRate(r *request, _ panel.Member, run string) (any, error) {
	return s.playClip(r, run)
}

func (s *Server) rateRun(r *request, m panel.Member, run string) (any, error) {
	var body struct {
		Scores map[string]*float64 `json:"scores"`
	}
	form, err := ratings.FormNamed(s.archive, m.Form)
	if err := cmp.Or(err, r.decode(&body)); err != nil {
		return nil, err
	}
	var given []ratings.Rating
	for item, score := range body.Scores {
		rating := ratings.Rating{Run: run, Rater: m.Name, Item: item, Score: score}
		if err := rating.Fit(form); err != nil {
			return nil, bad(err)
		}
		given = append(given, rating)
	}
	return nil, ratings.Save(s.archive, given)
}

func exampleForm(*request) (any, error) {
	return downloadOf("my-form.csv", csvType, ratings.ExampleFile), nil
}

func (s *Server) uploadForm(r *request) (any, error) {
	name, data, err := r.oneFile()
	if err != nil {
		return nil, err
	}
	form, err := ratings.ReadForm(name, strings.TrimSuffix(name, path.Ext(name)), data)
	if err == nil {
		err = ratings.SaveForm(s.archive, form)
	}
	return form, bad(err)
}

func (s *Server) importRatings(r *request) (any, error) {
	name, data, err := r.oneFile()
	if err != nil {
		return nil, err
	}
	read, err := ratings.Read(s.archive, name, data, r.query("form"))
	if err != nil {
		return nil, failure{http.StatusBadRequest, err}
	}
	return object{"imported": len(read)}, ratings.Save(s.archive, read)
}

func (s *Server) exportRatings(r *request) (any, error) {
	all, err := ratings.Only(s.archive, r.query("course"))
	return download{"ratings.csv", csvType, func(w io.Writer) error { return ratings.Write(w, all) }}, err
}

func (s *Server) agreement(r *request) (any, error) {
	all, err := ratings.Only(s.archive, r.query("course"))
	return object{"agreement": ratings.Agree(all)}, err
}
