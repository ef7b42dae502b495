package ctg

import (
	"fmt"
	"math"
	"slices"
)

// Uninterpretable is the class, under every guideline, of a trace that cannot be read.
const Uninterpretable = "uninterpretable"

// Verdict is how one guideline classes a span of trace.
type Verdict struct {
	Name  string `json:"name"` // its key in the JSON of an Analysis
	Title string `json:"title"`
	// Caution, if any, must be shown wherever the class is.
	Caution string `json:"caution,omitempty"`
	// Class, Concern and Reasons are as at the end of the span.
	Class string `json:"class"`
	// Concern places the class on a scale from 0, the guideline's best, to 1, its worst.
	Concern  Number   `json:"concern"`
	Reasons  []string `json:"reasons"`
	Timeline []Period `json:"timeline"`
}

// Period is a stretch of time in one class, as judged from the trace up to each moment.
type Period struct {
	Start   float64  `json:"start_s"`
	End     float64  `json:"end_s"`
	Class   string   `json:"class"`
	Concern Number   `json:"concern"`
	Reasons []string `json:"reasons"` // as at its start
	// Later holds each moment within it at which the reasons changed.
	Later []Moment `json:"later,omitempty"`
}

// Moment gives the reasons for a class from a time on.
type Moment struct {
	At      float64  `json:"at_s"`
	Reasons []string `json:"reasons"`
}

// record notes the judgement of the latest moment.
func (v *Verdict) record(now float64, class string, concern Number, reasons []string) {
	n := len(v.Timeline)
	if n > 0 {
		v.Timeline[n-1].End = now
	}
	if class != v.Class {
		v.Timeline = append(v.Timeline, Period{Start: now, End: now, Class: class, Concern: concern, Reasons: reasons})
	} else if !slices.Equal(reasons, v.Reasons) {
		v.Timeline[n-1].Later = append(v.Timeline[n-1].Later, Moment{now, reasons})
	}
	v.Class, v.Concern, v.Reasons = class, concern, reasons
}

type guideline struct {
	name, title, caution string
	classes              []string // from best to worst
	// apply notes each finding that the guideline objects to.
	apply func(*findings, *objections)
}

var guidelines = [5]guideline{figo, nichd, nice, stan, fiveTier}

// patience is for how long a class stands after the findings have improved. Without it, a trace
// that runs along a threshold would change its class every few seconds.
const patience = 2 * minute

// standing is a guideline's class.
type standing struct {
	rank int
	// left holds, for each rank, the seconds until it lapses.
	left [5]int
	// objections are those of the present findings.
	objections objections
}

// judge classes the trace as it stands. A class worsens at once, and improves only with patience.
func (w *Watcher) judge() {
	w.findings = w.survey()
	for i := range guidelines {
		s := &w.classes[i]
		s.objections = objections{explains: s.objections.explains}
		if w.findings.unreadable == "" {
			guidelines[i].apply(&w.findings, &s.objections)
		}
		s.left[s.objections.rank] = patience + glance
		for rank := range s.left {
			if s.left[rank] = max(0, s.left[rank]-glance); s.left[rank] > 0 {
				s.rank = rank
			}
		}
	}
}

// explain has the reasons for each class written down from now on.
func (w *Watcher) explain() {
	for i := range w.classes {
		w.classes[i].objections.explains = true
	}
}

// verdict puts a guideline's class into words. The reasons are always the present findings.
func (w *Watcher) verdict(i int) (class string, concern Number, reasons []string) {
	g, s, f := &guidelines[i], &w.classes[i], &w.findings
	if f.unreadable != "" {
		return Uninterpretable, Number(math.NaN()), []string{f.unreadable}
	}
	if reasons = s.objections.reasons; len(reasons) == 0 {
		reasons = []string{fmt.Sprintf("baseline %.0f bpm and variability %.1f bpm, and no decelerations of concern",
			f.baseline, f.variability)}
	}
	if now := s.objections.rank; now < s.rank {
		reasons = append([]string{"the trace has just improved, and is " + g.classes[now] + " if that holds for 2 min"}, reasons...)
	}
	return g.classes[s.rank], rounded(float64(s.rank)/float64(len(g.classes)-1), 100), reasons
}

// objections gathers what a guideline objects to.
type objections struct {
	rank, count int // of the worst class called for, and of the objections
	// Reasons, the gravest first, are written only if it explains. A run does not wait for them.
	explains bool
	reasons  []string
}

// raise objects for a reason that has a verb for each of the figures.
func (o *objections) raise(rank int, format string, figures ...float64) {
	o.raiseWith(rank, func() string {
		args := make([]any, len(figures))
		for i, x := range figures {
			args[i] = x
		}
		return fmt.Sprintf(format, args...)
	})
}

// raiseFor objects for a reason that ends in a length of time.
func (o *objections) raiseFor(rank int, reason string, seconds int) {
	o.raiseWith(rank, func() string { return reason + " " + lasting(seconds) })
}

func (o *objections) raiseWith(rank int, reason func() string) {
	at := len(o.reasons)
	if o.count++; rank > o.rank {
		o.rank, at = rank, 0
	}
	if o.explains {
		o.reasons = slices.Insert(o.reasons, at, reason())
	}
}

// lasting writes a length of time for a reason.
func lasting(seconds int) string {
	if seconds < 10*minute && seconds%minute != 0 {
		return fmt.Sprintf("%d min %d s", seconds/minute, seconds%minute)
	}
	return fmt.Sprintf("%d min", seconds/minute)
}

// Guideline is one that a case or a centre may choose to teach.
type Guideline struct {
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Classes []string `json:"classes"` // from best to worst
}

// Teachable lists the guidelines that learners may be shown and judged by. The first is the default.
func Teachable() (list []Guideline) {
	for _, g := range guidelines {
		if g.caution == "" {
			list = append(list, Guideline{g.name, g.title, g.classes})
		}
	}
	return list
}
