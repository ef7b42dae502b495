package web

import (
	"net/http"
	"strings"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/outline"
	"github.com/partus-sim/partus/internal/author/thumbnail"
)

// libraryEntry is a case's card on the library page.
type libraryEntry struct {
	Name     string      `json:"name"`
	Title    string      `json:"title"`
	Model    string      `json:"model"`
	Topics   []string    `json:"topics"`
	Level    string      `json:"level,omitempty"`
	Learn    []string    `json:"learn"`
	Words    string      `json:"words"` // by which a search finds it
	Duration engine.Tick `json:"duration_ticks,omitempty"`
	BuiltIn  bool        `json:"built_in"`
	Saved    time.Time   `json:"saved,omitzero"`
	Broken   bool        `json:"broken"`
}

func (s *Server) listCases(*request) (any, error) {
	all, err := s.cases().all()
	entries := []libraryEntry{}
	for _, d := range all {
		e := libraryEntry{Name: d.Name, Title: d.Name, BuiltIn: d.BuiltIn, Saved: d.Saved, Broken: true}
		if c, err := s.loadCase(d); err == nil {
			e.Title, e.Model, e.Topics, e.Level, e.Learn = c.Title, c.Model, c.Topics, c.Level, c.Learn
			e.Words, e.Duration, e.Broken = strings.Join(outline.Words(c), " "), outline.Duration(c), false
		}
		e.Topics, e.Learn = list(e.Topics), list(e.Learn)
		entries = append(entries, e)
	}
	return object{"cases": entries}, err
}

func (s *Server) caseThumbnail(r *request) (any, error) {
	d, err := s.cases().find(r.PathValue("name"))
	if err != nil {
		return nil, err
	}
	scenario, err := s.loadCase(d)
	if err != nil {
		return nil, failure{http.StatusConflict, err}
	}
	return downloadOf("", "image/svg+xml", []byte(thumbnail.Of(scenario))), nil
}
