package web

import (
	"cmp"
	"io"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/store"
)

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
