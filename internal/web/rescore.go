package web

import (
	"net/http"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/rescore"
	"github.com/partus-sim/partus/store"
)

func (s *Server) rescoreRun(r *request, run *store.Run) (any, error) {
	var body struct {
		Case string `json:"case"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	} else if body.Case == "" {
		return nil, badf("name the case whose objectives are to judge the run")
	}
	d, err := s.cases().find(body.Case)
	if err != nil {
		return nil, err
	}
	with, err := s.loadCase(d)
	if err != nil {
		return nil, badf("the case %s has mistakes; mend them in the editor first", d.Name)
	}
	objectives, err := engine.Rescore(run.Recording, with)
	if err != nil {
		return nil, failure{http.StatusConflict, err}
	}
	return object{"objectives": rescore.Pairs(run.Objectives, objectives)}, nil
}
