package web

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/store"
)

func (s *Server) describeServer(r *request) (any, error) {
	var formats []object
	for _, f := range export.Formats {
		formats = append(formats, object{"name": f.Name, "ending": f.Ending, "drawn": f.Drawn, "sampled": f.Sampled})
	}
	return object{"url": s.console(r).url, "open": s.options.RoomURL != "", "series50": s.options.Series50, "formats": formats}, nil
}

func exportRun(r *request, run *store.Run) (any, error) {
	format, err := export.Named(r.query("format"))
	if err != nil {
		return nil, bad(err)
	}
	options := export.Options{Signals: r.names("signals")}
	if options.Paper, err = readPaper(r, run); err != nil {
		return nil, err
	}
	name := run.Scenario + "-" + run.ID
	if options.Paper.Bare {
		name = run.ID
	}
	return download{name + format.Ending, format.MediaType, func(w io.Writer) error { return bad(format.Write(w, run, options)) }}, nil
}

func readPaper(r *request, run *store.Run) (paper export.Paper, err error) {
	if paper.Scale, err = strip.ParseScale(cmp.Or(r.query("scale"), "european")); err != nil {
		return paper, bad(err)
	}
	if paper.Speed, err = paper.Scale.ParseSpeed(r.query("speed")); err != nil {
		return paper, bad(err)
	}
	paper.Bare = r.flag("bare")
	paper.From, paper.To, err = r.span(run.Recording)
	return paper, err
}

// inScratchFolder gives use a folder that is gone afterwards. SQLite reads and writes only files.
func inScratchFolder(use func(folder string) error) error {
	folder, err := os.MkdirTemp("", "partus-")
	if err != nil {
		return err
	}
	return errors.Join(use(folder), os.RemoveAll(folder))
}

// backup is a stream, since an archive may be too large to hold in memory.
func (s *Server) backup(*request) (any, error) {
	return stream(func(_ context.Context, w http.ResponseWriter) {
		begun := false
		err := inScratchFolder(func(folder string) error {
			path := filepath.Join(folder, "backup.db")
			if err := s.archive.Backup(path); err != nil {
				return err
			}
			f, err := os.Open(path)
			if err != nil {
				return err
			}
			defer func() { _ = f.Close() }() // it was only read
			info, err := f.Stat()
			if err != nil {
				return err
			}
			begun = true
			download{name: s.options.Clock.Now().Format("partus-2006-01-02.db"), mediaType: "application/vnd.sqlite3"}.describe(w.Header(), info.Size())
			_, err = io.Copy(w, f)
			return err
		})
		if err != nil && !begun { // a download that breaks off later shows by its length
			s.fail(w, err)
		}
	}), nil
}

func (s *Server) importFiles(r *request) (any, error) {
	answer := struct {
		store.Imported
		Problems []string `json:"problems"`
	}{store.Imported{Added: []string{}, Present: []string{}, Unfinished: []string{}}, []string{}}
	err := inScratchFolder(func(folder string) error {
		files := 0
		return r.eachFile(func(name string, content io.Reader) error {
			files++
			path := filepath.Join(folder, strconv.Itoa(files))
			f, err := os.Create(path)
			if err != nil {
				return err
			}
			_, err = io.Copy(f, content)
			if err := errors.Join(err, f.Close()); err != nil {
				return bad(err)
			}
			done, err := s.archive.Import(path)
			if err != nil {
				answer.Problems = append(answer.Problems, strings.Split(strings.ReplaceAll(err.Error(), path, name), "\n")...)
			}
			answer.Added, answer.Present = append(answer.Added, done.Added...), append(answer.Present, done.Present...)
			answer.Unfinished = append(answer.Unfinished, done.Unfinished...)
			answer.Notes, answer.Documents = answer.Notes+done.Notes, answer.Documents+done.Documents
			return nil
		})
	})
	return answer, err
}
