package web

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/teach/blind"
	"github.com/partus-sim/partus/internal/teach/panel"
	"github.com/partus-sim/partus/internal/teach/ratings"
	"github.com/partus-sim/partus/internal/teach/tags"
	"github.com/partus-sim/partus/store"
)

const panelCookie = "partus-panel"

type memberHandler func(*request, panel.Member) (any, error)

// forMember makes a route that only a member's own credential opens, and only for their task unless that is "".
func (s *Server) forMember(pattern string, task panel.Task, handle memberHandler) route {
	return route{pattern: pattern, audience: anyone, handle: func(r *request) (any, error) {
		_, bearer, _ := strings.Cut(r.Header.Get("Authorization"), " ")
		offered := []string{strings.TrimSpace(bearer)}
		for _, cookie := range r.CookiesNamed(panelCookie) {
			offered = append(offered, cookie.Value)
		}
		m, found, err := s.member(func(m panel.Member) bool {
			return slices.ContainsFunc(offered, func(c string) bool { return same(c, m.Token) })
		})
		switch {
		case err != nil:
			return nil, err
		case !found:
			return nil, cmp.Or(s.admit(r, instructor), failf(http.StatusUnauthorized, "join with an observer's or a rater's code"))
		case task != "" && task != m.Task:
			return nil, failf(http.StatusForbidden, "your code is not for that")
		}
		return handle(r, m)
	}}
}

func (s *Server) member(is func(panel.Member) bool) (m panel.Member, found bool, err error) {
	all, err := panel.All(s.archive)
	if i := slices.IndexFunc(all, is); i >= 0 {
		return all[i], true, err
	}
	return m, false, err
}

func (s *Server) joinPanel(r *request) (any, error) {
	var body struct {
		Code string `json:"code"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	return s.guess(r, func() (any, error) {
		m, found, err := s.member(func(m panel.Member) bool { return m.HasCode(body.Code) })
		if !found {
			return nil, cmp.Or(err, failf(http.StatusNotFound, "nobody has that code; check it with the instructor"))
		}
		setCookie(r.w, r.Request, panelCookie, m.Token, "/api/panel")
		return object{"token": m.Token}, nil
	})
}

// memberWork is all that a member is told of their task.
func (s *Server) memberWork(_ *request, m panel.Member) (any, error) {
	work, err := map[panel.Task]func(panel.Member) (object, error){
		panel.Observe: s.toObserve, panel.Rate: s.toRate, panel.Judge: s.toJudge,
	}[m.Task](m)
	if err != nil {
		return nil, err
	}
	work["name"], work["task"] = m.Name, m.Task
	return work, nil
}

// piece is a run or a trace in a member's list.
type piece struct {
	Handle string `json:"handle"`
	Done   bool   `json:"done"`
}

func (s *Server) describeResearch(r *request) (any, error) {
	members, err1 := panel.All(s.archive)
	list, err2 := tags.ListOf(s.archive)
	forms, err3 := ratings.Forms(s.archive)
	studies, err4 := blind.List(s.archive)
	courses, err5 := s.coursesPlayed()
	people := []object{}
	for _, m := range members {
		people = append(people, s.describeMember(r, m))
	}
	return object{
		"members": people, "tags": list.Tags, "roles": list.Roles, "forms": forms, "studies": studies, "courses": courses,
	}, cmp.Or(err1, err2, err3, err4, err5)
}

// coursesPlayed names the courses that have runs here, wherever their files are.
func (s *Server) coursesPlayed() ([]string, error) {
	runs, _, err := s.archive.List(store.Query{})
	names := []string{}
	for _, run := range runs {
		if name := run.Course.Name; name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names, err
}

func (s *Server) describeMember(r *request, m panel.Member) object {
	described := object{
		"id": m.ID, "name": m.Name, "task": m.Task, "code": m.Code, "link": s.panelLink(r, m),
		"form": m.Form, "course": m.Course, "runs": list(m.Runs), "study": m.Study, "seed": m.Seed,
	}
	// Their form or study may be gone, and they must still be listed.
	if work, err := s.memberWork(r, m); err == nil && m.Task != panel.Observe {
		pieces := work.(object)["pieces"].([]piece)
		described["of"] = len(pieces)
		described["done"] = len(slices.DeleteFunc(pieces, func(p piece) bool { return !p.Done }))
	}
	return described
}

func (s *Server) panelLink(r *request, m panel.Member) string {
	return cmp.Or(s.roomURL(), ownOrigin(r.Request)) + "/panel#code=" + m.Code
}

func (s *Server) addMember(r *request) (any, error) {
	body := struct {
		Name   string     `json:"name"`
		Task   panel.Task `json:"task"`
		Form   string     `json:"form"`
		Course string     `json:"course"`
		Runs   []string   `json:"runs"`
		Study  string     `json:"study"`
		Seed   uint64     `json:"seed"`
	}{Form: ratings.Example, Seed: 1}
	if err := cmp.Or(r.decode(&body), checkLength("name", body.Name, maxName)); err != nil {
		return nil, err
	}
	m := panel.Member{Name: body.Name, Task: body.Task, Seed: body.Seed}
	switch m.Task {
	case panel.Rate:
		form, err := ratings.FormNamed(s.archive, body.Form)
		if err == nil && body.Course != "" {
			err = s.knowsCourse(body.Course)
		}
		m.Form, m.Course, m.Runs = form.Name, body.Course, body.Runs
		for i := 0; i < len(m.Runs) && err == nil; i++ {
			m.Runs[i], err = s.archive.Resolve(m.Runs[i])
		}
		if err != nil {
			return nil, bad(err)
		}
	case panel.Judge:
		study, err := blind.Named(s.archive, body.Study)
		if err != nil {
			return nil, err
		}
		m.Study = study.Name
	}
	m, err := panel.Add(s.archive, m)
	if err != nil {
		return nil, bad(err)
	}
	return s.describeMember(r, m), nil
}

// knowsCourse also accepts a course whose file is elsewhere, if its runs are here.
func (s *Server) knowsCourse(name string) error {
	_, err := s.courses().find(name)
	if err != nil {
		_, err = ratings.Only(s.archive, name)
	}
	return err
}

func (s *Server) removeMember(r *request) (any, error) {
	return nil, panel.Remove(s.archive, r.PathValue("id"))
}

func (s *Server) memberPicture(r *request) (any, error) {
	m, found, err := s.member(func(m panel.Member) bool { return m.ID == r.PathValue("id") })
	if !found {
		return nil, cmp.Or(err, failf(http.StatusNotFound, "there is no such person"))
	}
	return qrPicture(s.panelLink(r, m))
}
