package debrief

// Each signal of a run of two days takes 3 MB, so a report holds on to only those that it draws.

import (
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/recorded"
)

// whatIfCharts is how many of the charts of what was happening inside compare the what-ifs.
const whatIfCharts = 2

// drawnSignals names the signals on a run's paper, and in its first few charts.
func drawnSignals(r *engine.Recording, charts int) []string {
	display := recorded.Catalogue(r).Display
	names := append([]string{display.Upper, display.Lower}, display.Envelope...)
	for _, panel := range display.Inside[:min(charts, len(display.Inside))] {
		names = append(names, panel.Signals...)
	}
	return names
}

// withOnly returns a copy of a recording in which the other signals have no samples.
func withOnly(r *engine.Recording, signals []string) *engine.Recording {
	lean := *r
	lean.Channels = slices.Clone(r.Channels)
	for i, c := range lean.Channels {
		if !slices.Contains(signals, c.Name) {
			lean.Channels[i].Samples = nil
		}
	}
	return &lean
}

// predicted finishes a what-if, and sums it up.
func predicted(name string, fork *engine.Run) Summary {
	begun := fork.Recording()
	drawn := drawnSignals(begun, whatIfCharts)
	summary := summarise("", name, fork.FinishKeeping(slices.Concat(drawn, recorded.Catalogue(begun).Display.Outcome)...))
	summary.recording = withOnly(summary.recording, drawn)
	summary.recording.Readings = nil
	return summary
}
