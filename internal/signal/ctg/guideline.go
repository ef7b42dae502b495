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
}

// record notes the judgement of the latest moment.
func (v *Verdict) record(now float64, j judgement) {
	if n := len(v.Timeline); n > 0 {
		v.Timeline[n-1].End = now
	}
	if j.class != v.Class {
		v.Timeline = append(v.Timeline, Period{now, now, j.class, j.concern, j.reasons})
	}
	v.Class, v.Concern, v.Reasons = j.class, j.concern, j.reasons
}

type guideline struct {
	name, title, caution string
	classes              []string // from best to worst
	// apply notes each finding that the guideline objects to.
	apply func(*findings, *objections)
}

var guidelines = [...]guideline{figo, nichd, nice, stan, fiveTier}

// judgements holds one for each of the guidelines, in their order.
type judgements [5]judgement

// patience is for how many minutes a class stands after the findings have improved. Without it, a
// trace that runs along a threshold would change its class every few seconds.
const patience = 3

func (f *findings) judgeAll() (all judgements) {
	for i, g := range guidelines {
		all[i] = g.judge(f)
	}
	return all
}

// classes returns under each guideline the worst of the present judgement and those still standing.
func (f *findings) classes() judgements {
	all := f.judgeAll()
	for _, earlier := range f.w.standing {
		for i := range all {
			if earlier[i].concern > all[i].concern {
				all[i] = earlier[i]
			}
		}
	}
	return all
}

type judgement struct {
	class   string
	concern Number
	reasons []string
}

// objections gathers the reasons for a class, the gravest first.
type objections struct {
	rank    int // of the worst class called for
	reasons []string
}

func (o *objections) raise(rank int, format string, args ...any) {
	at := len(o.reasons)
	if rank > o.rank {
		o.rank, at = rank, 0
	}
	o.reasons = slices.Insert(o.reasons, at, fmt.Sprintf(format, args...))
}

func (g guideline) judge(f *findings) judgement {
	if f.unreadable != "" {
		return judgement{Uninterpretable, Number(math.NaN()), []string{f.unreadable}}
	}
	var o objections
	g.apply(f, &o)
	if len(o.reasons) == 0 {
		o.raise(0, "baseline %.0f bpm and variability %.1f bpm, and no decelerations of concern", f.baseline, f.variability)
	}
	return judgement{g.classes[o.rank], rounded(float64(o.rank)/float64(len(g.classes)-1), 100), o.reasons}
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
