package web

import (
	"cmp"
	"net/http"
)

// The limits on a request's body.
const (
	maxBody   = 2 << 20
	maxUpload = 512 << 20 // signal files, .replay files and archives
)

// audience is who may use a route.
type audience int

const (
	instructor audience = iota
	team                // of the room in the path, and the instructor
	anyone
)

// route is one line of docs/api*.md. Its handler answers with nil, a [download], a [stream], or a
// value for JSON.
type route struct {
	pattern  string
	audience audience
	handle   func(*request) (any, error)
	limit    int64 // on the body; maxBody if 0
}

func noSuchRoute(r *request) (any, error) {
	return nil, failf(http.StatusNotFound, "there is no route %s %s", r.Method, r.URL.Path)
}

// serve puts a route behind its credential and its limit.
func (s *Server) serve(route route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, plain *http.Request) {
		r := &request{Request: plain, w: w, archive: s.archive}
		limit := cmp.Or(route.limit, maxBody)
		r.Body = http.MaxBytesReader(w, r.Body, limit)
		if err := s.admit(r, route.audience); err != nil {
			s.fail(w, err)
			return
		}
		if r.ContentLength > limit {
			s.fail(w, &http.MaxBytesError{Limit: limit})
			return
		}
		answer, err := s.repeats.once(r, route.handle)
		if err == nil {
			err = s.send(r, answer)
		}
		if _, known := statusOf(err); err != nil && !known && !r.fromInstructor {
			s.options.Report(err)
			err = errUnexplained
		}
		if err != nil {
			s.fail(w, err)
		}
	})
}
