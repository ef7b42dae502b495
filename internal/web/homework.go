package web

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	chance "math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/store"
)

// homeworkKind is the kind of attachment, named by its id, that holds a homework.
const homeworkKind = "homework"

// maxAttempts is the most runs that one link gives out.
const maxAttempts = 2000

// assignment is what an instructor sets as homework.
type assignment struct {
	Name string `json:"name"`
	// Cases holds the names of those from which each learner's is drawn.
	Cases []string `json:"cases"`
	// OwnSeeds gives each run a seed of its own.
	OwnSeeds bool `json:"own_seeds"`
}

// homework is a link that gives each learner a solo run. Its id is the learners' credential.
type homework struct {
	assignment
	ID      string    `json:"id"`
	Created time.Time `json:"created"`
	// Seed is the one that all share, in a case that names none.
	Seed uint64 `json:"seed"`
	// Runs holds the ids of those that it has given out.
	Runs []string `json:"runs"`
}

// drawSeed returns a seed that is short enough to read out.
func drawSeed() uint64 { return 1 + chance.Uint64N(999_999) }

func (s *Server) loadHomework(id string) (h homework, err error) {
	kept, err := s.archive.Attachment(store.Private, homeworkKind, id)
	if errors.Is(err, store.ErrNotFound) {
		return h, failf(http.StatusNotFound, "this homework has been withdrawn, or its link is not whole")
	} else if err != nil {
		return h, err
	}
	err = json.Unmarshal(kept.Data, &h)
	return h, err
}

func (s *Server) saveHomework(h homework) error {
	data, _ := json.Marshal(h) // it holds nothing that could fail
	return s.archive.Attach(store.Attachment{Owner: store.Private, Kind: homeworkKind, Name: h.ID, Data: data})
}

func (c console) homeworkURL(h homework) string { return c.url + "/join#homework=" + h.ID }

// describeHomework leaves out the runs that were never begun, or have been deleted.
func (c console) describeHomework(h homework, archived []store.Summary) object {
	runs := slices.DeleteFunc(slices.Clone(archived), func(run store.Summary) bool { return !slices.Contains(h.Runs, run.ID) })
	return object{
		"id": h.ID, "name": h.Name, "cases": h.Cases, "own_seeds": h.OwnSeeds, "created": h.Created,
		"url": c.homeworkURL(h), "runs": list(runs),
	}
}

func (s *Server) listHomework(r *request) (any, error) {
	kept, err := s.archive.Attachments(store.Private, homeworkKind)
	if err != nil || len(kept) == 0 {
		return object{"homework": []object{}}, err
	}
	all := make([]homework, len(kept))
	for i := range kept {
		if all[i], err = s.loadHomework(kept[i].Name); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(all, func(a, b homework) int { return b.Created.Compare(a.Created) })
	archived, _, err := s.archive.List(store.Query{})
	described := make([]object, len(all))
	for i, h := range all {
		described[i] = s.console(r).describeHomework(h, archived)
	}
	return object{"homework": described}, err
}

func (s *Server) setHomework(r *request) (any, error) {
	h := homework{ID: strings.ToLower(rand.Text()), Created: s.options.Clock.Now().UTC(), Seed: drawSeed()}
	if err := r.decode(&h.assignment); err != nil {
		return nil, err
	}
	h.Name = strings.TrimSpace(h.Name)
	if err := checkLength("name", h.Name, maxName); err != nil {
		return nil, err
	} else if len(h.Cases) == 0 {
		return nil, badf("choose at least one case")
	}
	h.Cases = slices.Compact(slices.Sorted(slices.Values(h.Cases)))
	for _, name := range h.Cases { // better that the instructor hears of a broken one than a learner
		if _, err := s.prepareCase(roomBody{Case: name}); err != nil {
			return nil, err
		}
	}
	return s.console(r).describeHomework(h, nil), s.saveHomework(h)
}

func (s *Server) withdrawHomework(r *request) (any, error) {
	s.opening.Lock()
	defer s.opening.Unlock()
	h, err := s.loadHomework(r.PathValue("name"))
	if err != nil {
		return nil, err
	}
	return nil, s.archive.Detach(store.Private, homeworkKind, h.ID)
}

func (s *Server) homeworkPicture(r *request) (any, error) {
	h, err := s.loadHomework(r.PathValue("name"))
	if err != nil {
		return nil, err
	}
	return qrPicture(s.console(r).homeworkURL(h))
}

// beginHomework opens a solo room for a learner who has a homework's link, and lets them in.
func (s *Server) beginHomework(r *request, id, learner string) (any, error) {
	s.opening.Lock()
	defer s.opening.Unlock()
	h, err := s.loadHomework(id)
	if err != nil {
		return nil, err
	}
	learner = strings.TrimSpace(learner)
	if room := s.centre.OpenedBy(r.key()); room != nil {
		return letIn(r, room), nil
	} else if learner == "" {
		return nil, badf("type your name, so that the instructor can find your run")
	} else if len(h.Runs) >= maxAttempts {
		return nil, failf(http.StatusConflict, "this link has been used %d times; ask the instructor for another", maxAttempts)
	} else if err := checkLength("name", learner, maxName); err != nil {
		return nil, err
	}
	opening, err := s.prepareHomework(h, learner)
	if err != nil { // its words would name the case
		return nil, failf(http.StatusConflict, "this homework's case has been deleted or has a mistake; tell the instructor")
	}
	opening.Solo, opening.AllowActions, opening.Homework, opening.Key = true, true, true, r.key()
	room, err := s.centre.Open(opening)
	switch {
	case errors.Is(err, live.ErrFull):
		return nil, failf(http.StatusConflict, "too many cases are running; try again later")
	case is[live.Refusal](err):
		return nil, errUnexplained
	case err != nil:
		return nil, err
	}
	h.Runs = append(h.Runs, room.View().Run.ID)
	return letIn(r, room), s.saveHomework(h)
}

func (s *Server) prepareHomework(h homework, learner string) (live.Opening, error) {
	body := roomBody{Case: h.Cases[chance.IntN(len(h.Cases))], Label: learner, Seed: new(drawSeed())}
	if !h.OwnSeeds {
		scenario, err := s.scenarioOf(body)
		if err != nil {
			return live.Opening{}, err
		}
		body.Seed = cmp.Or(scenario.Program().Seed, &h.Seed)
	}
	return s.prepareCase(body)
}
