package web

import (
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

func (s *Server) getGuideline(*request) (any, error) {
	g, err := readout.CentresGuideline(s.archive)
	return struct {
		ctg.Guideline
		Choices []ctg.Guideline `json:"choices"`
	}{g, ctg.Teachable()}, err
}

func (s *Server) putGuideline(r *request) (any, error) {
	var body struct {
		Name string `json:"name"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	g, err := readout.GuidelineNamed(body.Name)
	if err != nil {
		return nil, bad(err)
	}
	if err := readout.SetCentresGuideline(s.archive, g); err != nil {
		return nil, err
	}
	return s.getGuideline(r)
}

// guidelineChoice joins the guideline in a request's query, if any, to the centre's.
func guidelineChoice(r *request) (readout.Choice, error) {
	var asked ctg.Guideline
	if name := r.query("guideline"); name != "" {
		var err error
		if asked, err = readout.GuidelineNamed(name); err != nil {
			return readout.Choice{}, bad(err)
		}
	}
	if r.archive == nil {
		return readout.Choice{Asked: asked.Name}, nil
	}
	centres, err := readout.CentresGuideline(r.archive)
	return readout.Choice{Asked: asked.Name, Centre: centres.Name}, err
}
