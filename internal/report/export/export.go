// Package export writes a stored run, or a recording from elsewhere, in other programs' formats, and as paper.
package export

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/store"
)

// Format is one way to write a run.
type Format struct {
	Name      string
	Ending    string // of the file that Write makes
	MediaType string
	// Drawn formats use Options.Paper, and Sampled ones Options.Signals.
	Drawn, Sampled bool
}

// Formats lists every format. WFDB is two files, so Write zips them.
var Formats = []Format{
	{Name: "csv", Ending: ".csv", MediaType: "text/csv; charset=utf-8", Sampled: true},
	{Name: "json", Ending: ".json", MediaType: "application/json", Sampled: true},
	{Name: "wfdb", Ending: ".zip", MediaType: "application/zip", Sampled: true},
	{Name: "edf", Ending: ".edf", MediaType: "application/octet-stream", Sampled: true},
	{Name: "svg", Ending: ".svg", MediaType: "image/svg+xml", Drawn: true},
	{Name: "png", Ending: ".png", MediaType: "image/png", Drawn: true},
	{Name: "pdf", Ending: ".pdf", MediaType: "application/pdf", Drawn: true},
	{Name: "replay", Ending: ".replay", MediaType: "application/octet-stream"},
}

// Named returns the format with a name, in any letter case.
func Named(name string) (Format, error) {
	var names []string
	for _, f := range Formats {
		if names = append(names, f.Name); strings.EqualFold(f.Name, name) {
			return f, nil
		}
	}
	return Format{}, fmt.Errorf("there is no format %q; choose %s", name, spelling.Either(names))
}

// FormatOf returns the format that a file's ending stands for, if there is one.
func FormatOf(path string) (Format, bool) {
	ending := strings.ToLower(filepath.Ext(path))
	if slices.Contains([]string{".hea", ".dat", ".zip"}, ending) {
		ending = ".wfdb"
	}
	f, err := Named(strings.TrimPrefix(ending, "."))
	return f, err == nil
}

// Options are what a format may be asked for. Each ignores those that are not its own.
type Options struct {
	Paper   Paper
	Signals []string // all, if empty
}

// Write writes a finished run.
func (f Format) Write(w io.Writer, run *store.Run, o Options) error {
	if f.Drawn {
		s, err := o.Paper.strip(run)
		if err != nil {
			return err
		}
		return s.Write(w, f.Name)
	}
	if !f.Sampled {
		return run.WriteReplay(w)
	}
	run, err := chosen(run, o)
	if err != nil {
		return err
	}
	switch f.Name {
	case "csv":
		return WriteCSV(w, run.Recording)
	case "json":
		return writeJSON(w, run)
	case "edf":
		return signalfile.WriteEDF(w, record(run))
	}
	return writeZippedWFDB(w, run.ID, record(run), run.Created)
}

// WriteWFDB writes a run as the two files of a WFDB record, and returns their paths.
func WriteWFDB(path string, run *store.Run, o Options) ([]string, error) {
	run, err := chosen(run, o)
	if err != nil {
		return nil, err
	}
	return signalfile.WriteWFDB(path, record(run))
}

func chosen(run *store.Run, o Options) (*store.Run, error) {
	recording, err := Only(run.Recording, o.Signals)
	return &store.Run{Details: run.Details, Recording: recording}, err
}
