package web

import (
	"cmp"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/internal/author/story"
	"github.com/partus-sim/partus/internal/model"
)

// maxStory is room for the largest case, and its story beside it.
const maxStory = 8 * dsl.MaxBytes

func (s *Server) starterSource(r *request) (any, error) {
	name := cmp.Or(r.query("name"), "A new case")
	if err := checkName(name); err != nil {
		return nil, err
	}
	source := story.Blank(name)
	if like := r.query("like"); like != "" {
		lines, err := s.likenessOf(like)
		if err != nil {
			return nil, err
		}
		source += "\n" + lines
	}
	return object{"source": source}, nil
}

func readStory(r *request) (any, error) {
	d, err := readSource(r)
	if err != nil {
		return nil, err
	}
	told, err := story.Read(d.Source)
	if err != nil {
		return object{"diagnostics": diagnosticsOf(err)}, nil
	}
	type action struct {
		model.Action
		Limit float64 `json:"limit,omitempty"`
		Where string  `json:"where,omitempty"`
	}
	catalogue, actions := told.Catalogue(), []action{}
	for _, a := range catalogue.Actions {
		actions = append(actions, action{a, story.UsualLimit(a), story.UsualCondition(a)})
	}
	names := object{"problems": list(catalogue.Problems), "actions": actions, "parameters": catalogue.Parameters}
	return object{"diagnostics": dsl.Diagnostics{}, "story": told, "catalogue": names}, nil
}

func writeStory(r *request) (any, error) {
	var body struct {
		Source string       `json:"source"`
		Story  *story.Story `json:"story"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	} else if body.Story == nil {
		return nil, badf(`the body has no "story"`)
	}
	source, err := story.Write(body.Source, body.Story)
	return object{"source": source}, bad(err)
}
