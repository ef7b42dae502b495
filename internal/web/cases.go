package web

import (
	"errors"
	"fmt"
	"sync"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/outline"
	"github.com/partus-sim/partus/internal/author/saved"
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

// loadCase finds what a case uses and shows in the archive and the library, and never on the disk.
func (s *Server) loadCase(d document) (*engine.Scenario, error) {
	return engine.Loader{Find: saved.Finder(s.archive, d.Name), Revision: d.revision}.Load(d.Name+".scn", []byte(d.Source))
}

// loadNamed loads a saved or built-in case.
func (s *Server) loadNamed(name string) (*engine.Scenario, error) {
	d, err := s.cases().find(name)
	if err != nil {
		return nil, err
	}
	return s.loadCase(d)
}

// checked is what the checker makes of a text.
type checked struct {
	Diagnostics dsl.Diagnostics  `json:"diagnostics"`
	Outline     *outline.Outline `json:"outline,omitempty"`

	scenario *engine.Scenario // nil if the text has errors
}

func (s *Server) check(d document) checked {
	scenario, err := s.loadCase(d)
	if err != nil {
		return checked{Diagnostics: diagnosticsOf(err)}
	}
	return checked{list(scenario.Warnings), outline.Of(scenario), scenario}
}

func diagnosticsOf(err error) dsl.Diagnostics {
	diagnostics, _ := errors.AsType[dsl.Diagnostics](err) // the language's errors have no other type
	return list(diagnostics)
}

func (s *Server) describeCase(d document, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	return struct {
		document
		checked
	}{d, s.check(d)}, nil
}

// fitsACase lets a case with errors be saved, so that unfinished work is not lost.
func fitsACase(d document) error {
	if len(d.Source) > dsl.MaxBytes {
		return fmt.Errorf("the case is larger than the limit of %d MiB", dsl.MaxBytes>>20)
	}
	return nil
}

func (s *Server) getCase(r *request) (any, error) {
	return s.describeCase(s.cases().find(r.PathValue("name")))
}

func (s *Server) saveCase(r *request) (any, error) {
	d, err := s.cases().save(r, fitsACase)
	if original := r.query("copy_of"); err == nil && original != "" {
		err = saved.CopyPictures(s.archive, original, d.Name)
	}
	return s.describeCase(d, err)
}

func (s *Server) uploadCase(r *request) (any, error) {
	return s.describeCase(s.cases().upload(r, fitsACase))
}
