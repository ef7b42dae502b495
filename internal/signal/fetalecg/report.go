package fetalecg

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

// Report is what `partus beats` says of a recording. A rate is nil for a heart that was not found.
type Report struct {
	Usable       bool      `json:"usable"`
	Duration     float64   `json:"duration_s"`
	Leads        []string  `json:"leads"`
	Coverage     float64   `json:"coverage"` // the part of the recording that has fetal beats
	FetalRate    *float64  `json:"fetal_bpm"`
	MaternalRate *float64  `json:"maternal_bpm"`
	Warnings     []string  `json:"warnings"`
	Beats        []float64 `json:"beats_s"`
	Maternal     []float64 `json:"maternal_beats_s"`

	name string
}

// Analyse finds the beats in a record's leads: the chosen ones, or else those that seem abdominal.
func Analyse(record *signalfile.Record, chosen []string, progress func(part float64)) (*Report, error) {
	channels, err := chooseLeads(record, chosen)
	if err != nil {
		return nil, err
	}
	r := &Report{Leads: []string{}, Warnings: []string{}, Duration: float64(len(channels[0].Samples)) / channels[0].Hz, name: record.Name}
	var leads [][]float64
	for _, c := range channels {
		leads, r.Leads = append(leads, c.Samples), append(r.Leads, c.Name)
	}
	found, err := detect(leads, channels[0].Hz, progress)
	if err != nil {
		return nil, err
	}
	r.Usable, r.Coverage = len(found.fetal) > 0, roundTo(found.covered()/r.Duration, 1e3)
	r.Beats, r.FetalRate = series(found.fetal)
	r.Maternal, r.MaternalRate = series(found.maternal)
	var dead []string
	for _, i := range found.dead {
		dead = append(dead, r.Leads[i])
	}
	if dead != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("There is no signal on %s.", strings.Join(dead, ", ")))
	}
	if r.Usable && r.MaternalRate == nil {
		r.Warnings = append(r.Warnings, "Only one heart shows. It is taken for the fetus's, "+
			"but unless the recorder has removed the mother's ECG, it may be hers.")
	}
	return r, nil
}

// series returns beats to a tenth of a millisecond, and their median rate.
func series(beats []float64) (times []float64, bpm *float64) {
	times = make([]float64, len(beats))
	for i, t := range beats {
		times[i] = roundTo(t, 1e4)
	}
	if len(beats) > 1 {
		bpm = new(roundTo(60/usualInterval(beats), 10))
	}
	return times, bpm
}

func roundTo(x, parts float64) float64 { return math.Round(x*parts) / parts }

// Strip returns the two heart rates on CTG paper.
func (r *Report) Strip(scale strip.Scale) *strip.Strip {
	s := strip.CTG(trace.CTG{FHR: signalfile.RateOfBeats(r.Beats)}, scale)
	s.Title, s.Subtitle, s.To = r.name, "beats from abdominal ECG", r.Duration
	s.Panels = slices.Delete(s.Panels, 1, 2)
	rates := &s.Panels[0]
	rates.Label, rates.Lines[0].Name = "Heart rate", "fetus"
	if r.MaternalRate != nil {
		rates.Lines = append(rates.Lines, strip.Line{Name: "mother", Samples: signalfile.RateOfBeats(r.Maternal),
			Colour: strip.Purple, Jump: rates.Lines[0].Jump})
	}
	return s
}
