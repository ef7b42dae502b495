package export

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

// WriteRecording writes a recording that has been [signalfile.Record.Converted].
func (f Format) WriteRecording(w io.Writer, r *signalfile.Record, paper Paper) error {
	switch f.Name {
	case "csv":
		return signalfile.WriteCSV(w, r)
	case "json":
		return signalfile.WriteJSON(w, r)
	case "edf":
		return signalfile.WriteEDF(w, r)
	case "wfdb":
		return writeZippedWFDB(w, "recording", r, time.Now())
	case "replay":
		return errors.New("only a run can be a .replay file; write a recording as csv, json, wfdb or edf, or as a strip")
	}
	c, err := r.CTG()
	if err != nil {
		return err
	}
	if length := engine.Tick(len(c.FHR)); paper.From >= length {
		return fmt.Errorf("there is nothing to draw from %v on: the recording lasts %v", paper.From, length)
	}
	s := strip.CTG(c, paper.Scale)
	if s.Speed, s.From, s.To = paper.Speed, paper.From.Seconds(), paper.To.Seconds(); !paper.Bare {
		s.Title = r.Name
	}
	return s.Write(w, f.Name)
}
