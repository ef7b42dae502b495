package web

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/outline"
	"github.com/partus-sim/partus/scenarios"
	"github.com/partus-sim/partus/store"
)

var builtInCases = sync.OnceValue(func() map[string]string {
	sources := map[string]string{}
	for _, name := range scenarios.Names() {
		source, _ := scenarios.Source(name)
		sources[name] = string(source)
	}
	return sources
})

func (s *Server) cases() shelf {
	return shelf{s, store.CaseDocument, ".scn", "text/plain; charset=utf-8", builtInCases()}
}

// unsaved is the name of a text that has none.
const unsaved = "untitled"

func loadCase(d document) (*engine.Scenario, error) {
	return engine.Load(d.Name+".scn", []byte(d.Source))
}

// checked is what the checker makes of a text.
type checked struct {
	Diagnostics dsl.Diagnostics  `json:"diagnostics"`
	Outline     *outline.Outline `json:"outline,omitempty"`

	scenario *engine.Scenario // nil if the text has errors
}

func check(d document) checked {
	scenario, err := loadCase(d)
	if err != nil {
		return checked{Diagnostics: diagnosticsOf(err)}
	}
	return checked{list(scenario.Warnings), outline.Of(scenario), scenario}
}

func diagnosticsOf(err error) dsl.Diagnostics {
	diagnostics, _ := errors.AsType[dsl.Diagnostics](err) // the language's errors have no other type
	return list(diagnostics)
}

func (s *Server) listCases(*request) (any, error) {
	type entry struct {
		Name     string      `json:"name"`
		Title    string      `json:"title"`
		Model    string      `json:"model"`
		Learn    []string    `json:"learn"`
		Duration engine.Tick `json:"duration_ticks,omitempty"`
		BuiltIn  bool        `json:"built_in"`
		Saved    time.Time   `json:"saved,omitzero"`
		Broken   bool        `json:"broken"`
	}
	all, err := s.cases().all()
	entries := []entry{}
	for _, d := range all {
		e := entry{Name: d.Name, Title: d.Name, Learn: []string{}, BuiltIn: d.BuiltIn, Saved: d.Saved, Broken: true}
		if scenario, err := loadCase(d); err == nil {
			e.Title, e.Model, e.Learn, e.Duration, e.Broken = scenario.Title, scenario.Model, list(scenario.Learn), outline.Duration(scenario), false
		}
		entries = append(entries, e)
	}
	return object{"cases": entries}, err
}

func describeCase(d document, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	return struct {
		document
		checked
	}{d, check(d)}, nil
}

// fitsACase lets a case with errors be saved, so that unfinished work is not lost.
func fitsACase(d document) error {
	if len(d.Source) > dsl.MaxBytes {
		return fmt.Errorf("the case is larger than the limit of %d MiB", dsl.MaxBytes>>20)
	}
	return nil
}

func (s *Server) getCase(r *request) (any, error) {
	return describeCase(s.cases().find(r.PathValue("name")))
}

func (s *Server) saveCase(r *request) (any, error) { return describeCase(s.cases().save(r, fitsACase)) }

func (s *Server) uploadCase(r *request) (any, error) {
	return describeCase(s.cases().upload(r, fitsACase))
}
