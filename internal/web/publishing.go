package web

import (
	"io"
	"io/fs"
	"net/http"

	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/internal/teach/publish"
)

// Pages returns the room's pages, scripts and styles.
func Pages() fs.FS {
	pages, _ := fs.Sub(static, "static") // the name is valid
	return pages
}

func (s *Server) publishCase(r *request) (any, error) {
	scenario, err := s.loadNamed(r.PathValue("name"))
	if err != nil {
		return nil, bad(err)
	}
	bundle, err := publish.OfCase(scenario)
	if err != nil {
		return nil, bad(err)
	}
	return packageOf(r, bundle)
}

func (s *Server) publishCourse(r *request, c *course.Course) (any, error) {
	bundle, err := publish.OfCourse(c, s.archive)
	if err != nil {
		return nil, err
	}
	return packageOf(r, bundle)
}

func packageOf(r *request, bundle *publish.Bundle) (any, error) {
	bundle.Retitle(r.query("title"))
	e, err := publish.FindEngine(r.Context())
	if err != nil {
		return nil, failure{http.StatusConflict, err}
	}
	return download{bundle.Name + ".zip", "application/zip", func(w io.Writer) error { return bundle.Write(w, e, Pages()) }}, nil
}
