// Package ctg reads a cardiotocogram as a clinician does: baseline, variability, events, and the
// class under each of five guidelines. docs/analysis.md gives the method and its limits.
//
// A [Watcher] reads a trace while it is being written, and [Analyse] is a Watcher that keeps its
// notes. A class therefore never depends on what came after it. Rules read the Watcher, so this
// package keeps to portable arithmetic.
package ctg

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Options choose what Analyse reports. Their zero values mean the whole trace, at term.
type Options struct {
	// From and To are in seconds. The trace before From still counts as history.
	From, To float64
}

// Number is a measurement. It is NaN, and null in JSON, when it could not be made.
type Number float64

// Known reports whether the measurement could be made.
func (n Number) Known() bool { return !math.IsNaN(float64(n)) }

// MarshalJSON writes null for an unknown number.
func (n Number) MarshalJSON() ([]byte, error) {
	if !n.Known() {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(n), 'f', -1, 64), nil
}

// Analysis is the reading of a span of trace. Its numbers sum up the span, and its classes are
// those at the span's end.
type Analysis struct {
	From float64 `json:"from_s"`
	To   float64 `json:"to_s"`
	// SignalLoss is the share of the span that the monitor left blank, and Artefact the share
	// that it filled with something other than the fetal heart rate.
	SignalLoss Number `json:"signal_loss"`
	Artefact   Number `json:"artefact"`

	Baseline    Number `json:"baseline"`    // bpm
	Variability Number `json:"variability"` // bpm, the width of the band
	// STV and LTV are the short- and long-term variation of Dawes and Redman.
	STV          Number `json:"stv_ms"`
	LTV          Number `json:"ltv_ms"`
	Contractions Number `json:"contractions_per_10min"`
	Tachysystole bool   `json:"tachysystole"` // at the span's end

	FIGO     string `json:"figo"`
	NICHD    string `json:"nichd"`
	NICE     string `json:"nice"`
	STAN     string `json:"stan"`
	FiveTier string `json:"five_tier"`
	// Guidelines holds the same five classes, in that order, with their reasons and timelines.
	Guidelines []Verdict `json:"guidelines"`

	// Events and Episodes are those that overlap the span, in order of their start.
	Events   []Event   `json:"events"`
	Episodes []Episode `json:"episodes"`
	// Earlier holds the decelerations before the span that still count towards a class within it.
	Earlier []Event `json:"earlier_decelerations,omitempty"`

	// BaselineTrace is the baseline from time 0 to the span's end, but for long signal loss.
	BaselineTrace trace.Signal `json:"-"`
}

// Analyse reads a trace. One that cannot be read has the class Uninterpretable.
func Analyse(c trace.CTG, o Options) *Analysis {
	fhr := c.FHR
	if o.To > 0 {
		fhr = fhr.Between(0, o.To)
	}
	first := len(fhr.Between(0, o.From))
	a := &Analysis{From: fhr[:first].Seconds(), To: fhr.Seconds()}
	for _, g := range guidelines {
		a.Guidelines = append(a.Guidelines, Verdict{Name: g.name, Title: g.title, Caution: g.caution, Timeline: []Period{}})
	}

	w := NewWatcher(c.Gestation)
	w.remembers = true
	w.fhr, w.seconds = make(trace.Signal, 0, len(fhr)), make([]second, 0, len(fhr)/trace.Hz)
	for i, rate := range fhr {
		if i == max(0, first-glance*trace.Hz) {
			w.explain()
		}
		if i == first || i > first && i%(glance*trace.Hz) == 0 {
			a.extendTimelines(w, fhr[:i].Seconds())
		}
		toco := trace.Gap()
		if i < len(c.Toco) {
			toco = c.Toco[i]
		}
		w.Push(rate, toco)
	}
	if w.digested < w.now() {
		w.look()
	}
	a.extendTimelines(w, a.To)
	w.findExcursions(true)
	a.FIGO, a.NICHD, a.NICE = a.Guidelines[0].Class, a.Guidelines[1].Class, a.Guidelines[2].Class
	a.STAN, a.FiveTier = a.Guidelines[3].Class, a.Guidelines[4].Class

	a.BaselineTrace = make(trace.Signal, len(fhr))
	for i := range a.BaselineTrace {
		a.BaselineTrace[i] = trace.Gap()
		if t := min(i/trace.Hz, w.now()-1); t >= 0 && !math.IsNaN(w.seconds[t].rate) {
			a.BaselineTrace[i] = w.baselineAt(t)
		}
	}
	a.measure(w, fhr[first:])
	a.listEvents(w)
	a.listEpisodes(w)
	return a
}

// extendTimelines classes the trace as it stands, and carries each timeline up to now.
func (a *Analysis) extendTimelines(w *Watcher, now float64) {
	for i := range a.Guidelines {
		class, concern, reasons := w.verdict(i)
		a.Guidelines[i].record(now, class, concern, reasons)
	}
}

// measure fills in the numbers. shown is the span's heart rate as the monitor showed it.
func (a *Analysis) measure(w *Watcher, shown trace.Signal) {
	clean := w.fhr[len(w.fhr)-len(shown):]
	lost, rejected := 0, 0
	for i, rate := range shown {
		if !isSignal(rate) {
			lost++
		} else if trace.IsGap(clean[i]) {
			rejected++
		}
	}
	a.SignalLoss = rounded(float64(lost)/float64(len(shown)), 1000)
	a.Artefact = rounded(float64(rejected)/float64(len(shown)), 1000)

	from, to := int(a.From), w.now()
	a.Baseline = rounded(w.meanBaseline(from, to), 10)
	a.Variability = rounded(w.variability(from, to), 10)
	stv, ltv := w.variation(from, to)
	a.STV, a.LTV = rounded(stv, 100), rounded(ltv, 10)
	a.Contractions = rounded(w.contractionRate(from, to), 10)
	a.Tachysystole = w.tachysystole(to)
}

func (a *Analysis) listEvents(w *Watcher) {
	a.Events = []Event{}
	add := func(e Event) {
		if e.End > a.From {
			a.Events = append(a.Events, e)
		}
	}
	for _, c := range w.contractions {
		add(c.event())
	}
	for _, x := range w.accelerations {
		add(x.event())
	}
	for _, d := range w.decelerations {
		if add(d.event()); float64(d.end) <= a.From && float64(d.end) > a.From-30*minute {
			a.Earlier = append(a.Earlier, d.event())
		}
	}
	slices.SortStableFunc(a.Events, func(x, y Event) int { return cmp.Compare(x.Start, y.Start) })
}

// rounded keeps a measurement to the nearest of so many parts of its unit.
func rounded(x, parts float64) Number { return Number(math.Round(x*parts) / parts) }
