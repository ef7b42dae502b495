package web

import (
	"cmp"
	"io"
	"net/http"
	"sync"

	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/store"
)

const csvType = "text/csv; charset=utf-8"

var builtInCourses = sync.OnceValue(func() map[string]string {
	sources := map[string]string{}
	for _, name := range course.BuiltInNames() {
		source, _ := course.Source(name) // it is embedded
		sources[name] = string(source)
	}
	return sources
})

func (s *Server) courses() shelf {
	return shelf{s, store.CourseDocument, ".csv", csvType, builtInCourses()}
}

// readCourse gives the course no folder, so that a path in it can read no file.
func (s *Server) readCourse(d document) (*course.Course, error) {
	return course.Read(d.Name+".csv", []byte(d.Source), course.Shelf{Archive: s.archive})
}

func (s *Server) checkCourse(d document) error {
	_, err := s.readCourse(d)
	return err
}

func (s *Server) loadCourse(name string) (*course.Course, error) {
	d, err := s.courses().find(name)
	if err != nil {
		return nil, err
	}
	c, err := s.readCourse(d)
	if err != nil {
		return nil, failure{http.StatusConflict, err}
	}
	return c, nil
}

// withCourse gives a handler the course in its path.
func (s *Server) withCourse(handle func(*request, *course.Course) (any, error)) func(*request) (any, error) {
	return func(r *request) (any, error) {
		c, err := s.loadCourse(r.PathValue("name"))
		if err != nil {
			return nil, err
		}
		return handle(r, c)
	}
}

func (s *Server) listCourses(*request) (any, error) {
	all, err := s.courses().all()
	entries := []object{}
	for _, d := range all {
		entry := object{"name": d.Name, "title": d.Name, "built_in": d.BuiltIn, "cases": 0, "teams": 0}
		if c, err := s.readCourse(d); err != nil {
			entry["problem"] = err.Error()
		} else {
			entry["title"], entry["cases"], entry["teams"] = cmp.Or(c.Title, d.Name), len(c.Cases), len(c.Teams)
		}
		entries = append(entries, entry)
	}
	return object{"courses": entries}, err
}

type teamProgress struct {
	course.Progress
	Next string `json:"next"`
}

func (s *Server) describeCourse(d document, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	answer := struct {
		document
		Problem  string         `json:"problem,omitempty"`
		Title    string         `json:"title"`
		Cases    []*course.Case `json:"cases"`
		Teams    []string       `json:"teams"`
		Lock     string         `json:"lock"`
		Changes  []string       `json:"changes"`
		Progress []teamProgress `json:"progress"`
	}{document: d, Title: d.Name, Cases: []*course.Case{}, Teams: []string{}, Changes: []string{}, Progress: []teamProgress{}}
	c, err := s.readCourse(d)
	if err != nil { // one of its cases has been deleted or broken, and the page must still open
		answer.Problem = err.Error()
		return answer, nil
	}
	lock, err := c.Locked(s.archive)
	if err != nil {
		return nil, err
	} else if lock != nil {
		answer.Lock, answer.Changes = lock.Hash(), list(c.Changes(lock))
	}
	answer.Title, answer.Cases, answer.Teams = cmp.Or(c.Title, d.Name), c.Cases, c.Teams
	teams, err := c.Progress(s.archive)
	for _, team := range teams {
		progress := teamProgress{Progress: team}
		if next := team.Next(); next != nil {
			progress.Next = next.Case
		}
		for i := range team.Slots {
			team.Slots[i].Runs = list(team.Slots[i].Runs)
		}
		answer.Progress = append(answer.Progress, progress)
	}
	return answer, err
}

func (s *Server) getCourse(r *request) (any, error) {
	return s.describeCourse(s.courses().find(r.PathValue("name")))
}

func (s *Server) saveCourse(r *request) (any, error) {
	return s.describeCourse(s.courses().save(r, s.checkCourse))
}

func (s *Server) uploadCourse(r *request) (any, error) {
	return s.describeCourse(s.courses().upload(r, s.checkCourse))
}

func (s *Server) lockCourse(r *request, c *course.Course) (_ any, err error) {
	if r.flag("upgrade") {
		if c, err = c.Upgraded(); err != nil {
			return nil, bad(err)
		}
	}
	if _, err := c.Lock(s.archive); err != nil {
		return nil, err
	}
	return s.getCourse(r)
}

func (s *Server) verifyCourse(r *request, c *course.Course) (any, error) {
	return c.Verify(r.Context(), s.archive)
}

func (s *Server) courseResults(r *request, c *course.Course) (any, error) {
	results, err := c.Results(r.Context(), s.archive)
	if err != nil {
		return nil, err
	}
	tables, err := course.TablesOf(s.archive, results)
	if err == nil && r.flag("pseudonymise") {
		_, err = tables.Pseudonymise(s.archive)
	}
	if err != nil {
		return nil, err
	}
	switch format, table := r.query("format"), cmp.Or(r.query("table"), "results"); format {
	case "", "json":
		return tables, nil
	case "csv":
		return download{c.Name + "-" + table + ".csv", csvType, func(w io.Writer) error { return bad(tables.Write(w, table)) }}, nil
	case "zip":
		return download{c.Name + "-results.zip", "application/zip", tables.WriteZip}, nil
	default:
		return nil, badf(`"format" is json, csv or zip, not %q`, format)
	}
}

func (s *Server) courseSummary(r *request, c *course.Course) (any, error) {
	results, err := c.Results(r.Context(), s.archive)
	if err != nil {
		return nil, err
	}
	summary, name := course.Summarise(results), c.Name+"-summary."
	switch format := r.query("format"); format {
	case "", "json":
		return object{"summary": list(summary)}, nil
	case "csv":
		return download{name + format, csvType, func(w io.Writer) error { return course.WriteSummary(w, summary) }}, nil
	case "svg", "png", "pdf":
		picture, err := export.Named(format)
		return download{name + format, picture.MediaType, func(w io.Writer) error {
			return bad(course.WritePlot(w, format, cmp.Or(c.Title, c.Name), summary))
		}}, err
	default:
		return nil, badf(`"format" is json, csv, svg, png or pdf, not %q`, format)
	}
}
