package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/internal/author/likeness"
	"github.com/partus-sim/partus/internal/author/story"
	signals "github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/store"
)

// recordingKind is that of the attachments that hold real recordings.
const recordingKind = "recording"

// keptRecording is a recording in the archive, where it is JSON. Its signals have four samples a second,
// and null for a gap. Later releases must go on reading it.
type keptRecording[Signal any] struct {
	FHR         Signal       `json:"fhr"`
	Toco        Signal       `json:"toco"`
	Beats       []float64    `json:"beats_s,omitempty"`
	Warnings    []string     `json:"warnings,omitempty"`
	Annotations []annotation `json:"annotations,omitempty"`
	Columns     string       `json:"columns,omitempty"`
}

func (s *Server) listRecordings(*request) (any, error) {
	kept, err := s.archive.Attachments(store.Shared, recordingKind)
	return object{"recordings": list(kept)}, err
}

func (s *Server) keepRecording(r *request) (any, error) {
	name := norm.NFC.String(r.PathValue("name"))
	if err := checkName(name); err != nil {
		return nil, err
	}
	rec, err := uploadedRecording(r)
	if err != nil {
		return nil, err
	}
	data, err := json.Marshal(keptRecording[series]{
		seriesOf(rec.ctg.FHR, recordingStep), seriesOf(rec.ctg.Toco, recordingStep),
		rec.beats, rec.warnings, rec.annotations, rec.columns,
	})
	if err != nil {
		return nil, err
	}
	s.editing.Lock()
	defer s.editing.Unlock()
	switch _, err := s.archive.Attachment(store.Shared, recordingKind, name); {
	case err == nil:
		return nil, failf(http.StatusConflict, "there is a recording named %s already; choose another name", name)
	case !errors.Is(err, store.ErrNotFound):
		return nil, err
	}
	kept := store.Attachment{Owner: store.Shared, Kind: recordingKind, Name: name, Data: data}
	return object{"name": name}, s.archive.Attach(kept)
}

func (s *Server) loadRecording(name string) (*recording, error) {
	stored, err := s.archive.Attachment(store.Shared, recordingKind, name)
	if err != nil {
		return nil, err
	}
	var kept keptRecording[[]*float64]
	if err := json.Unmarshal(stored.Data, &kept); err != nil {
		return nil, fmt.Errorf("the recording %q cannot be read: %w", name, err)
	}
	withGaps := func(values []*float64) signals.Signal {
		signal := make(signals.Signal, len(kept.FHR))
		for i := range signal {
			if signal[i] = signals.Gap(); i < len(values) && values[i] != nil {
				signal[i] = *values[i]
			}
		}
		return signal
	}
	both := signals.CTG{FHR: withGaps(kept.FHR), Toco: withGaps(kept.Toco)}
	return &recording{name, both, kept.Beats, kept.Warnings, kept.Annotations, kept.Columns}, nil
}

func (s *Server) getRecording(r *request) (any, error) {
	return showRecording(s.loadRecording(r.PathValue("name")))
}

func (s *Server) removeRecording(r *request) (any, error) {
	if _, err := s.archive.Attachment(store.Shared, recordingKind, r.PathValue("name")); errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	return nil, s.archive.Detach(store.Shared, recordingKind, r.PathValue("name"))
}

// likenessOf returns the lines that give a case the variability of a kept recording.
func (s *Server) likenessOf(name string) (string, error) {
	rec, err := s.loadRecording(name)
	if err != nil {
		return "", err
	}
	fitted, err := likeness.Fit(rec.ctg)
	if err != nil {
		return "", failure{http.StatusConflict, err}
	}
	return fitted.Lines(), nil
}

func (s *Server) recordingLikeness(r *request) (any, error) {
	source, err := s.likenessOf(r.PathValue("name"))
	if err != nil {
		return nil, err
	}
	told, err := story.Read(source)
	if err != nil {
		return nil, err
	}
	return object{"source": source, "lines": told.Head}, nil
}
