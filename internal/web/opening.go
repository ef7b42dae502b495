package web

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/store"
)

// roomBody asks for a room: of a case, of a course's next case, or of a stored run from some tick.
type roomBody struct {
	Label        string `json:"label"`
	AllowActions *bool  `json:"allow_actions"`
	Solo         bool   `json:"solo"`
	// Room, if given, takes the run in place of its own, so that its screens need not join again.
	Room string `json:"room"`

	Case      string            `json:"case"`
	Source    string            `json:"source"`
	Seed      *uint64           `json:"seed"`
	Overrides map[string]string `json:"overrides"`
	Duration  engine.Tick       `json:"duration_ticks"`
	Revision  int               `json:"revision"`

	Course string `json:"course"`

	Run string      `json:"run"`
	At  engine.Tick `json:"at"`
}

func (s *Server) openRoom(r *request) (any, error) {
	var body roomBody
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	s.opening.Lock()
	defer s.opening.Unlock()
	room := s.centre.OpenedBy(r.key())
	if room == nil {
		opening, err := s.prepare(body)
		if err == nil && body.Room != "" {
			opening.Room, err = s.findRoom(body.Room)
		}
		if err != nil {
			return nil, err
		}
		// A learner who is alone has nobody else to act for them.
		opening.Solo, opening.AllowActions, opening.Key = body.Solo, *cmp.Or(body.AllowActions, &body.Solo), r.key()
		if room, err = s.centre.Open(opening); err != nil {
			return nil, err
		}
	}
	return s.roomStatus(r, room)
}

func (s *Server) prepare(body roomBody) (live.Opening, error) {
	body.Label = strings.TrimSpace(body.Label)
	if err := checkLength("label", body.Label, maxName); err != nil {
		return live.Opening{}, err
	}
	chosen := body.Source != "" || body.Seed != nil || len(body.Overrides) > 0 || body.Duration != 0 || body.Revision != 0
	switch {
	case body.Run != "" && (chosen || body.Course != "" || body.Case != ""):
		return live.Opening{}, badf("a take-over keeps its run's case, seed, overrides, duration and revision")
	case body.Run != "":
		return s.prepareTakeOver(body)
	case body.At != 0:
		return live.Opening{}, badf(`"at" needs a "run" to take over`)
	case body.Course != "" && chosen:
		return live.Opening{}, badf("a course fixes each case's text, seed, overrides, duration and revision")
	case body.Course != "":
		return s.prepareInCourse(body)
	case body.Case == "" && body.Source == "":
		return live.Opening{}, badf(`say what to start: a "case", a "source", a "course" or a "run"`)
	}
	return s.prepareCase(body)
}

// scenarioOf loads the case that a request names or holds.
func (s *Server) scenarioOf(body roomBody) (*engine.Scenario, error) {
	if body.Source == "" {
		return s.loadNamed(body.Case)
	}
	d := document{Name: cmp.Or(body.Case, unsaved), Source: body.Source}
	if err := checkName(d.Name); err != nil {
		return nil, err
	}
	return s.loadCase(d)
}

func (s *Server) prepareCase(body roomBody) (o live.Opening, err error) {
	scenario, err := s.scenarioOf(body)
	if err == nil {
		o.Run, err = scenario.Start(engine.Options{
			Seed: body.Seed, Overrides: body.Overrides, Duration: body.Duration, Revision: body.Revision, Label: body.Label,
		})
	}
	return o, bad(err)
}

func (s *Server) prepareTakeOver(body roomBody) (o live.Opening, err error) {
	parent, err := s.loadRun(body.Run)
	if err != nil {
		return o, err
	}
	o.Details = store.Details{Parent: parent.ID, ForkTick: body.At}
	o.Run, err = engine.Fork(parent.Recording, engine.ForkOptions{At: body.At, Label: cmp.Or(body.Label, parent.Label)})
	return o, bad(err)
}

func (s *Server) prepareInCourse(body roomBody) (o live.Opening, err error) {
	c, err := s.loadCourse(body.Course)
	if err != nil {
		return o, err
	}
	next, err := c.Assign(s.archive, body.Label, body.Case)
	if err != nil {
		return o, bad(err)
	}
	if next.Unfinished != "" {
		return o, failf(http.StatusConflict, "%s has not finished %s; go on with that run, or close its room", next.Options.Label, next.Name)
	}
	o.Details = next.Details
	o.Run, err = next.Scenario.Start(next.Options)
	return o, bad(err)
}
