package web

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/internal/teach/blind"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/teach/panel"
)

func (s *Server) newStudy(r *request) (any, error) {
	minutes, err1 := r.count("minutes", blind.UsualMinutes)
	seed, err2 := r.count("seed", 0)
	plan := blind.Plan{Name: r.query("name"), Minutes: minutes, Seed: uint64(seed)}
	if err := cmp.Or(err1, err2, checkLength("name", plan.Name, maxName)); err != nil {
		return nil, err
	}
	for _, name := range r.URL.Query()["case"] {
		scenario, err := s.loadNamed(name)
		if err != nil {
			return nil, bad(err)
		}
		plan.Cases = append(plan.Cases, scenario)
	}
	var err error
	if plan.Recordings, err = uploadedRecordings(r); err != nil {
		return nil, bad(err)
	}
	study, err := blind.New(plan)
	if err != nil {
		return nil, bad(err)
	}
	return study.Summary(), bad(study.Save(s.archive))
}

// uploadedRecordings reads each file as a recording, or each pair that shares a name, as WFDB's do.
func uploadedRecordings(r *request) (recordings []blind.Recording, err error) {
	var names []string
	files := map[string][]signalfile.File{}
	err = r.eachFile(func(name string, content io.Reader) error {
		data, err := io.ReadAll(content)
		record := name
		if ending := path.Ext(name); slices.Contains([]string{".hea", ".dat"}, strings.ToLower(ending)) {
			record = strings.TrimSuffix(name, ending)
		}
		if files[record] == nil {
			names = append(names, record)
		}
		files[record] = append(files[record], signalfile.File{Name: name, Data: data})
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		record, err := signalfile.Decode(files[name], signalfile.Options{})
		if err != nil {
			return nil, err
		}
		ctg, err := record.CTG()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		recordings = append(recordings, blind.Recording{Name: name, CTG: ctg})
	}
	return recordings, nil
}

func (s *Server) withStudy(handle func(*request, *blind.Study) (any, error)) func(*request) (any, error) {
	return func(r *request) (any, error) {
		study, err := blind.Named(s.archive, r.PathValue("name"))
		if err != nil {
			return nil, err
		}
		return handle(r, study)
	}
}

func (s *Server) studyResults(_ *request, study *blind.Study) (any, error) {
	answers, err := study.Answers(s.archive)
	return study.Results(answers), err
}

func (s *Server) deleteStudy(_ *request, study *blind.Study) (any, error) {
	return nil, study.Delete(s.archive)
}

func scaleOf(r *request) (strip.Scale, error) {
	if r.query("scale") == "" {
		return strip.European, nil
	}
	scale, err := strip.ParseScale(r.query("scale"))
	return scale, bad(err)
}

func (s *Server) studyFile(r *request, study *blind.Study) (any, error) {
	part := r.query("part")
	table := func(write func(io.Writer) error) download {
		return download{study.Name + "-" + part + ".csv", csvType, write}
	}
	switch part {
	case "booklet":
		scale, err := scaleOf(r)
		return download{study.Name + "-booklet.pdf", "application/pdf", func(w io.Writer) error { return study.WriteBooklet(w, scale) }}, err
	case "key":
		return table(study.WriteKey), nil
	case "sheet":
		return table(study.WriteSheet), nil
	case "answers":
		answers, err := study.Answers(s.archive)
		return table(func(w io.Writer) error { return blind.WriteAnswers(w, answers) }), err
	}
	return nil, badf(`"part" is booklet, key, sheet or answers, not %q`, part)
}

func (s *Server) importAnswers(r *request, study *blind.Study) (any, error) {
	name, data, err := r.oneFile()
	if err != nil {
		return nil, err
	}
	answers, err := study.ReadAnswers(name, data)
	if err != nil {
		return nil, bad(err)
	}
	return object{"imported": len(answers)}, study.Record(s.archive, answers...)
}

func (s *Server) toJudge(m panel.Member) (object, error) {
	study, err := blind.Named(s.archive, m.Study)
	if err != nil {
		return nil, failf(http.StatusNotFound, "your study is over")
	}
	answers, err := study.Answers(s.archive)
	numbers, done := make([]string, len(study.Traces)), map[string]bool{}
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	for _, a := range answers {
		if ledger.Key(a.Rater) == ledger.Key(m.Name) {
			done[strconv.Itoa(a.Trace)] = true
		}
	}
	var pieces []piece
	for _, number := range m.Shuffled(numbers) {
		pieces = append(pieces, piece{m.Handle(number), done[number]})
	}
	return object{"pieces": pieces, "features": blind.Features, "sureness": blind.Sureness, "realism": blind.Realism}, err
}

// judged returns a judge's study, and the number of the trace whose handle is in the path.
func (s *Server) judged(r *request, m panel.Member) (*blind.Study, int, error) {
	if study, err := blind.Named(s.archive, m.Study); err == nil {
		for number := 1; number <= len(study.Traces); number++ {
			if m.Handle(strconv.Itoa(number)) == r.PathValue("handle") {
				return study, number, nil
			}
		}
	}
	return nil, 0, failf(http.StatusNotFound, "that trace is not on your list")
}

func (s *Server) traceToJudge(r *request, m panel.Member) (any, error) {
	study, number, err1 := s.judged(r, m)
	scale, err2 := scaleOf(r)
	return download{mediaType: "image/svg+xml", write: func(w io.Writer) error {
		return study.Traces[number-1].Paper(scale).Write(w, "svg")
	}}, cmp.Or(err1, err2)
}

func (s *Server) judgeTrace(r *request, m panel.Member) (any, error) {
	var answer blind.Answer
	study, number, err := s.judged(r, m)
	if err := cmp.Or(err, r.decode(&answer)); err != nil {
		return nil, err
	}
	answer.Rater, answer.Trace = m.Name, number
	return nil, bad(study.Record(s.archive, answer))
}
