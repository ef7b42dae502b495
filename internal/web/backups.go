package web

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"strings"

	"github.com/partus-sim/partus/store"
)

// backup is a stream, since an archive may be too large to hold in memory.
func (s *Server) backup(*request) (any, error) {
	return stream(func(_ context.Context, w http.ResponseWriter) {
		begun := false
		err := s.archive.SendBackup(func(content io.Reader, size int64) error {
			begun = true
			name := s.options.Clock.Now().Format("partus-2006-01-02.db")
			download{name: name, mediaType: "application/vnd.sqlite3"}.describe(w.Header(), size)
			_, err := io.Copy(w, content)
			return err
		})
		if err != nil && !begun { // a download that breaks off later shows by its length
			s.fail(w, err)
		}
	}), nil
}

// asFile gives use an upload as a file that is gone afterwards, since SQLite reads only files.
// In its errors, the file has the upload's name.
func asFile(name string, content io.Reader, use func(path string) error) error {
	f, err := os.CreateTemp("", "partus-")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(f.Name()) }() // at worst, litter among temporary files
	_, err = io.Copy(f, content)
	if err := errors.Join(err, f.Close()); err != nil {
		return bad(err)
	}
	if err = use(f.Name()); err != nil {
		return misfiled{err, f.Name(), name}
	}
	return nil
}

// misfiled is an error about an upload's content.
type misfiled struct {
	error
	path, name string
}

func (m misfiled) Error() string { return strings.ReplaceAll(m.error.Error(), m.path, m.name) }
func (m misfiled) Unwrap() error { return m.error }

// keptCopy finds a file by the name under which it is listed, so that no other can be reached.
func keptCopy(h *host, name string) (path string, err error) {
	for _, kept := range store.KeptCopies(h.site.Archive) {
		if kept.Name == name {
			return kept.Path, nil
		}
	}
	return "", failf(http.StatusNotFound, "there is no backup named %q", name)
}

func listBackups(_ *request, h *host) (any, error) {
	return object{"archive": store.File(h.site.Archive), "backups": list(store.KeptCopies(h.site.Archive))}, nil
}

func restoreBackup(r *request, h *host) (any, error) {
	var done store.Restored
	restore := func(path string) (err error) {
		done, err = h.restore(path)
		return bad(err)
	}
	var err error
	switch {
	case r.flag("empty"):
		err = restore("")
	case r.query("backup") != "":
		var path string
		if path, err = keptCopy(h, r.query("backup")); err == nil {
			err = restore(path)
		}
	default:
		if err = r.eachFile(func(name string, content io.Reader) error {
			return cmp.Or(asFile(name, content, restore), errOneIsEnough)
		}); errors.Is(err, errOneIsEnough) {
			err = nil
		}
	}
	return done, err
}

var errOneIsEnough = errors.New("only the first file counts")

func (s *Server) importFiles(r *request) (any, error) {
	answer := struct {
		store.Imported
		Problems []string `json:"problems"`
	}{store.NothingImported(), []string{}}
	bringIn := func(path string) error {
		done, err := s.archive.Import(path)
		answer.Add(done)
		return err
	}
	note := func(problem error) {
		if problem != nil {
			answer.Problems = append(answer.Problems, strings.Split(problem.Error(), "\n")...)
		}
	}
	if name := r.query("backup"); name != "" && s.options.host != nil {
		path, err := keptCopy(s.options.host, name)
		if err != nil {
			return nil, err
		}
		if err := bringIn(path); err != nil {
			note(misfiled{err, path, "the earlier archive"})
		}
		return answer, nil
	}
	err := r.eachFile(func(name string, content io.Reader) error {
		err := asFile(name, content, bringIn)
		if !is[misfiled](err) {
			return err
		}
		note(err)
		return nil
	})
	return answer, err
}
