package export

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/store"
)

// record returns a run's signals, with its story and its notes as annotations.
func record(run *store.Run) *signalfile.Record {
	r := &signalfile.Record{Comments: []string{
		"Simulated by Partus for training and research, never for patient care.",
		"Title: " + run.Title,
		fmt.Sprintf("Run %s of %s, seed %d, model %s revision %d", run.ID, run.Scenario, run.Seed, run.Model, run.Revision),
		"Digest " + run.Digest,
	}}
	for _, c := range paperFirst(run.Recording) {
		r.Channels = append(r.Channels, signalfile.Channel{Name: c.Name, Unit: c.Unit, Hz: trace.Hz, Samples: c.Values()})
		if len(c.Choices) > 0 {
			r.Comments = append(r.Comments, fmt.Sprintf("%s counts from 0: %s", c.Name, strings.Join(c.Choices, ", ")))
		}
	}
	for _, e := range timeline.Of(run) {
		r.Annotations = append(r.Annotations, signalfile.Annotation{Seconds: e.Tick.Seconds(), Text: timeline.Sentence(e.Input)})
	}
	return r
}

// writeZippedWFDB puts a record's two files into one stream.
func writeZippedWFDB(w io.Writer, name string, r *signalfile.Record, made time.Time) error {
	header, samples, err := signalfile.EncodeWFDB(name, r)
	if err != nil {
		return err
	}
	out := zip.NewWriter(w)
	for _, file := range []signalfile.File{header, samples} {
		entry, err := out.CreateHeader(&zip.FileHeader{Name: file.Name, Method: zip.Deflate, Modified: made})
		if err != nil {
			return err
		}
		if _, err := entry.Write(file.Data); err != nil {
			return err
		}
	}
	return out.Close()
}
