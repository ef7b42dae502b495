package web

import (
	"cmp"
	"io"
	"net/http"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/debrief"
	"github.com/partus-sim/partus/store"
)

// report is a debrief or a comparison.
type report interface {
	WriteHTML(io.Writer) error
	WritePDF(io.Writer) error
}

// sendReport answers with a report in the format that the query asks for.
func sendReport(r *request, name string, write func() (report, error)) (any, error) {
	format := cmp.Or(r.query("format"), "html")
	if format != "html" && format != "pdf" && format != "json" {
		return nil, badf(`"format" is html, pdf or json, not %q`, format)
	}
	written, err := write()
	if err != nil {
		return nil, err
	}
	file := download{mediaType: "text/html; charset=utf-8", write: written.WriteHTML}
	switch format {
	case "json":
		return written, nil
	case "pdf":
		file = download{mediaType: "application/pdf", write: written.WritePDF}
	}
	// A browser's own PDF viewer may not run under the policy of a document, so a PDF is always saved.
	if r.flag("download") || format == "pdf" {
		file.name = name + "." + format
	}
	return file, nil
}

func runDebrief(r *request, run *store.Run) (any, error) {
	guideline, err := guidelineChoice(r)
	if err != nil {
		return nil, err
	}
	paper, err := readPaper(r, run)
	if err != nil {
		return nil, err
	} else if paper.Speed == strip.Fit {
		return nil, badf(`a debrief's "speed" is 1, 2 or 3`)
	}
	return sendReport(r, "debrief-"+run.Scenario+"-"+run.ID, func() (report, error) {
		written, err := debrief.New(run, debrief.Paper{Scale: paper.Scale, Speed: paper.Speed, Guideline: guideline})
		if err != nil {
			return nil, failure{http.StatusConflict, err}
		}
		return written, nil
	})
}

// maxCompared bounds the runs that one request loads.
const maxCompared = 50

func (s *Server) compare(r *request) (any, error) {
	names := r.names("runs")
	if len(names) < 2 || len(names) > maxCompared {
		return nil, badf(`"runs" must name from 2 to %d runs, with commas between`, maxCompared)
	}
	var runs []*store.Run
	for _, name := range names {
		run, err := s.loadRun(name)
		if err != nil {
			return nil, err
		}
		runs = append(runs, run)
	}
	return sendReport(r, "comparison-"+runs[0].Scenario, func() (report, error) {
		written, err := debrief.Compare(runs)
		return written, bad(err)
	})
}
