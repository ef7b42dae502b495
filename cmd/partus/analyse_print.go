package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/spectrum"
	"github.com/partus-sim/partus/internal/text/timetext"
)

func printCTGReadout(title string, r *readout.CTG, taught ctg.Verdict) {
	fmt.Fprintf(stdout, "%s, %s\n", plain(title), timeSpan(r.From, r.To))

	var classes [][]string
	for _, v := range r.Guidelines {
		classes = append(classes, []string{v.Title, v.Class, v.Reasons[0]})
		for _, reason := range v.Reasons[1:] {
			classes = append(classes, []string{"", "", reason})
		}
		if v.Caution != "" {
			classes = append(classes, []string{"", "", "(" + v.Caution + ")"})
		}
	}
	printSection("Classes at "+timetext.Format(r.To), classes)
	printSection("Features", featureRows(r.Analysis))

	var episodes, timeline [][]string
	for _, e := range r.Episodes {
		episodes = append(episodes, []string{timeSpan(e.Start, e.End), readout.EpisodeName(e.Kind)})
	}
	printSection("Episodes", episodes)
	for _, p := range taught.Timeline {
		timeline = append(timeline, []string{"from " + timetext.Format(p.Start), p.Class, p.Reasons[0]})
	}
	if len(timeline) > 1 {
		printSection(taught.Title+" over time", timeline)
	}
	printSpectrum("R-R interval", "ms", r.Spectrum)
	fmt.Fprintf(stdout, "\n%s\n", strip.Notice)
}

// typesOf counts the decelerations among some events by their type, and in NICHD's terms too if those differ.
func typesOf(events []ctg.Event) string {
	list := func(typeOf func(ctg.Event) string) string {
		var types []string
		for _, kind := range []string{ctg.Early, ctg.Variable, ctg.Late, ctg.Prolonged} {
			if n := countEvents(events, func(e ctg.Event) bool { return typeOf(e) == kind }); n > 0 {
				types = append(types, fmt.Sprint(n, " ", kind))
			}
		}
		return cmp.Or(strings.Join(types, ", "), "0")
	}
	usual := list(func(e ctg.Event) string { return e.Type })
	if nichd := list(func(e ctg.Event) string { return cmp.Or(e.NICHDType, e.Type) }); nichd != usual {
		return usual + " (in NICHD's terms: " + nichd + ")"
	}
	return usual
}

func countEvents(events []ctg.Event, counts func(ctg.Event) bool) (n int) {
	for _, e := range events {
		if counts(e) {
			n++
		}
	}
	return n
}

func featureRows(a *ctg.Analysis) [][]string {
	contractions := measured("%.1f in 10 min", a.Contractions)
	if a.Tachysystole {
		contractions += "; tachysystole at the end"
	}
	rows := [][]string{
		{"Signal loss", measured("%.1f %%", 100*a.SignalLoss)},
		{"Artefact", measured("%.1f %%", 100*a.Artefact)},
		{"Contractions", contractions},
		{"Baseline", measured("%.0f bpm", a.Baseline)},
	}
	if !a.Baseline.Known() {
		return rows
	}
	rows = append(rows, [][]string{
		{"Variability", measured("%.1f bpm", a.Variability)},
		{"Short-term variation", measured("%.1f ms", a.STV)},
		{"Long-term variation", measured("%.0f ms", a.LTV)},
		{"Accelerations", fmt.Sprint(countEvents(a.Events, func(e ctg.Event) bool { return e.Kind == ctg.Acceleration }))},
		{"Decelerations", typesOf(a.Events)},
	}...)
	if len(a.Earlier) > 0 {
		rows = append(rows, []string{"In the 30 min before", typesOf(a.Earlier)})
	}
	return rows
}

func printBeatsReadout(title string, r *readout.Beats) {
	fmt.Fprintf(stdout, "%s, %s\n", plain(title), timeSpan(r.From, r.To))
	printSpectrum("R-R interval", "ms", r.Spectrum)
	printSpectrum("systolic pressure", "mmHg", r.Pressure)
	row := func(band string, c spectrum.Coupling) []string {
		return []string{band, "gain " + measured("%.2f ms/mmHg", c.Gain), "phase " + measured("%.2f s", c.Phase), "coherence " + measured("%.2f", c.Coherence)}
	}
	printSection("Transfer from pressure to R-R interval (a negative phase: the pressure leads)",
		[][]string{row("LF", r.Transfer.LF), row("HF", r.Transfer.HF)})
	fmt.Fprintf(stdout, "\n%s\n", strip.Notice)
}

func printSpectrum(of, unit string, s *spectrum.Spectrum) {
	heading := "Spectrum of the " + of
	if len(s.Windows) == 0 {
		printSection(heading, [][]string{{fmt.Sprintf("unknown: it needs %d s with under 5 %% of loss and artefact", spectrum.Length)}})
		return
	}
	band := func(name string, hz spectrum.Band, power, share ctg.Number) []string {
		return []string{fmt.Sprintf("%s, %v to %v Hz", name, hz[0], hz[1]), fmt.Sprint(power, " ", unit, "²"), "normalised " + measured("%.2f", share)}
	}
	printSection(fmt.Sprintf("%s, from %d of %s", heading, len(s.Windows), counted(len(s.Windows)+s.Rejected, "window")), [][]string{
		{"Mean", fmt.Sprint(s.Mean, " ", unit)},
		band("LF", s.LFBand, s.LF, s.LFn),
		band("HF", s.HFBand, s.HF, s.HFn),
		{"Total", fmt.Sprint(s.Total, " ", unit, "²")},
	})
}

// measured writes a number in a format, or says that it is unknown.
func measured(format string, n ctg.Number) string {
	if !n.Known() {
		return "unknown"
	}
	return fmt.Sprintf(format, float64(n))
}

func timeSpan(from, to float64) string { return timetext.Format(from) + " to " + timetext.Format(to) }
