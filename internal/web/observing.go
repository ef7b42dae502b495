package web

import (
	"net/http"
	"slices"

	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/internal/teach/panel"
	"github.com/partus-sim/partus/internal/teach/tags"
	"github.com/partus-sim/partus/store"
)

// observable tells the rooms that an observer can stand in. A learner at home is in none.
func observable(v *live.View) bool { return !v.Solo && !v.Ended }

// toObserve gives of each room only its team and its clock, and the observer's own tags.
func (s *Server) toObserve(m panel.Member) (object, error) {
	rooms := []object{}
	for _, room := range s.centre.Rooms() {
		v := room.View()
		if !observable(v) {
			continue
		}
		own, err := s.ownTags(m, v)
		if err != nil {
			return nil, err
		}
		shown := []object{}
		for _, t := range own {
			shown = append(shown, object{"id": t.ID, "tick": t.Tick, "tag": t.Tag, "role": t.Role})
		}
		rooms = append(rooms, object{"handle": m.Handle(v.Room), "label": v.Run.Label, "tick": v.Run.Ticks, "paused": v.Paused, "tags": shown})
	}
	choices, err := tags.ListOf(s.archive)
	return object{"rooms": rooms, "tags": choices.Tags, "roles": choices.Roles}, err
}

func (s *Server) ownTags(m panel.Member, v *live.View) ([]tags.Tag, error) {
	all, err := tags.Of(s.archive, v.Run.ID)
	return slices.DeleteFunc(all, func(t tags.Tag) bool { return t.Observer != m.Name }), err
}

func (s *Server) observed(r *request, m panel.Member) (*live.View, error) {
	room := s.centre.Find(func(v *live.View) bool { return observable(v) && m.Handle(v.Room) == r.PathValue("handle") })
	if room == nil {
		return nil, failf(http.StatusNotFound, "that case is over")
	}
	return room.View(), nil
}

func (s *Server) addTag(r *request, m panel.Member) (any, error) {
	var body struct {
		Tag  string `json:"tag"`
		Role string `json:"role"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	v, err := s.observed(r, m)
	if err != nil {
		return nil, err
	} else if !s.teamInputs.take(m.ID) {
		return nil, failf(http.StatusTooManyRequests, "that is too many taps; wait a minute")
	}
	t, err := tags.Add(s.archive, tags.Tag{ID: r.key(), Run: v.Run.ID, Tick: v.Run.Ticks, Tag: body.Tag, Role: body.Role, Observer: m.Name})
	return object{"id": t.ID, "tick": t.Tick}, bad(err)
}

func (s *Server) removeTag(r *request, m panel.Member) (any, error) {
	v, err := s.observed(r, m)
	if err != nil {
		return nil, err
	}
	own, err := s.ownTags(m, v)
	if err != nil || !slices.ContainsFunc(own, func(t tags.Tag) bool { return t.ID == r.PathValue("id") }) {
		return nil, err
	}
	return nil, tags.Remove(s.archive, v.Run.ID, r.PathValue("id"))
}

func (s *Server) saveTagList(r *request) (any, error) {
	var body tags.List
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	return nil, bad(tags.SaveList(s.archive, body))
}

func (s *Server) runTags(_ *request, run string) (any, error) {
	all, err := tags.Of(s.archive, run)
	shown := []any{}
	for _, t := range all {
		shown = append(shown, struct {
			tags.Tag
			Sentence string `json:"sentence"`
		}{t, t.Sentence()})
	}
	return object{"tags": shown}, err
}

func (s *Server) debriefWithTags(r *request, run *store.Run) (any, error) {
	if err := tags.AmongNotes(s.archive, run); err != nil {
		return nil, err
	}
	return runDebrief(r, run)
}
