package web

import (
	"github.com/partus-sim/partus/internal/author/audit"
	"github.com/partus-sim/partus/store"
)

func (s *Server) auditSource(r *request) (any, error) {
	d, err := readSource(r)
	if err != nil {
		return nil, err
	}
	c := s.check(d)
	var report *audit.Report
	if c.scenario != nil {
		if report, err = audit.Run(r.Context(), c.scenario, audit.Options{}); err != nil {
			return nil, bad(err)
		}
	}
	return object{"diagnostics": c.Diagnostics, "audit": report}, nil
}

func runWindows(r *request, run *store.Run) (any, error) {
	scenario, err := run.Load()
	if err != nil {
		return nil, bad(err)
	}
	windows, err := audit.Windows(r.Context(), run.Recording, scenario)
	return object{"windows": windows}, bad(err)
}
