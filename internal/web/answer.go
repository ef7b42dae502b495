package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/store"
)

// object is a small answer that needs no type of its own.
type object map[string]any

// list makes JSON write an empty list in place of null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// download is a file. Without a name it is shown rather than saved.
type download struct {
	name, mediaType string
	write           func(io.Writer) error
}

// downloadOf is a file whose content is at hand.
func downloadOf(name, mediaType string, content []byte) download {
	return download{name, mediaType, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}}
}

// stream is an answer that writes itself.
type stream func(ctx context.Context, w http.ResponseWriter)

// documentPolicy is for reports and pictures, which hold their own styles and no script.
const documentPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"

// send writes an answer. If it returns an error, it has written nothing.
func (s *Server) send(r *request, answer any) error {
	switch answer := answer.(type) {
	case nil:
		r.w.WriteHeader(http.StatusNoContent)
	case stream:
		ctx, cancel := context.WithCancel(r.Context())
		defer cancel()
		defer context.AfterFunc(s.running, cancel)()
		answer(ctx, r.w)
	case download:
		var content bytes.Buffer
		if err := answer.write(&content); err != nil {
			return err
		}
		answer.describe(r.w.Header(), int64(content.Len()))
		_, _ = content.WriteTo(r.w) // only a client that has left can fail it
	default:
		return sendJSON(r.w, http.StatusOK, answer)
	}
	return nil
}

func (d download) describe(header http.Header, size int64) {
	header.Set("Content-Type", d.mediaType)
	header.Set("Content-Length", strconv.FormatInt(size, 10))
	header.Set("Content-Security-Policy", documentPolicy)
	if d.name != "" {
		name := strings.Map(func(c rune) rune {
			if unicode.IsControl(c) || strings.ContainsRune(`/\:*?"<>|`, c) {
				return '-'
			}
			return c
		}, d.name)
		header.Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	}
}

func sendJSON(w http.ResponseWriter, status int, value any) error {
	body, err := json.Marshal(value)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(append(body, '\n')) // only a client that has left can fail it
	return nil
}

// failure is an error with its HTTP status.
type failure struct {
	status int
	error
}

func (f failure) Unwrap() error { return f.error }

func failf(status int, format string, args ...any) error {
	return failure{status, fmt.Errorf(format, args...)}
}

func badf(format string, args ...any) error { return failf(http.StatusBadRequest, format, args...) }

// bad lays an error at the client's door, unless it already has a status.
func bad(err error) error {
	if _, known := statusOf(err); err == nil || known {
		return err
	}
	return failure{http.StatusBadRequest, err}
}

// errUnexplained is all that a team hears of a failure, whose own words might give something away.
var errUnexplained = failf(http.StatusInternalServerError, "that did not work; tell the instructor")

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}

func statusOf(err error) (status int, known bool) {
	f, hasStatus := errors.AsType[failure](err)
	switch {
	case hasStatus:
		return f.status, true
	case is[*http.MaxBytesError](err):
		return http.StatusRequestEntityTooLarge, true
	case errors.Is(err, store.ErrNotFound):
		return http.StatusNotFound, true
	case errors.Is(err, store.ErrUnfinished), errors.Is(err, engine.ErrEnded), errors.Is(err, live.ErrClosed), errors.Is(err, live.ErrFull),
		errors.Is(err, course.ErrComplete), is[*course.ChangedError](err):
		return http.StatusConflict, true
	case is[live.Refusal](err), is[dsl.Diagnostics](err):
		return http.StatusBadRequest, true
	}
	return http.StatusInternalServerError, false
}

func (s *Server) fail(w http.ResponseWriter, err error) {
	status, known := statusOf(err)
	if !known && !errors.Is(err, context.Canceled) {
		s.options.Report(err)
	}
	body := object{"error": err.Error()}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		body["error"] = fmt.Sprintf("the request is larger than the limit of %d MiB", tooLarge.Limit>>20)
	}
	if diagnostics, ok := errors.AsType[dsl.Diagnostics](err); ok {
		body["diagnostics"] = diagnostics
	}
	switch status {
	case http.StatusUnauthorized:
		w.Header().Set("WWW-Authenticate", `Bearer realm="Partus"`)
	case http.StatusTooManyRequests:
		w.Header().Set("Retry-After", "60")
	}
	_ = sendJSON(w, status, body) // texts and numbers always encode
}
