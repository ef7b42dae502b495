// Package likeness fits the labour model's variability to a real recording (van der Hout 2010, C.5).
// The fit becomes a few lines of a scenario, so a run needs nothing of the recording itself.
package likeness

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/partus-sim/partus/internal/model/labour"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/spectrum"
	"github.com/partus-sim/partus/internal/text/timetext"
)

const (
	leastSteady = 45  // s
	brief       = 180 // s: a recording shorter than this has too few windows, and no baseline
	// furthest from the baseline, in bpm, that a sample is still taken for the fetus's own rate.
	furthest = 35
)

// Likeness is what a recording's variability is like.
type Likeness struct {
	Baseline float64 // bpm
	Size     float64 // the standard deviation around the baseline, bpm
	// Reflections are the coefficients of an all-pole filter in lattice form.
	Reflections [labour.LikenessOrder]float64
	Seconds     float64 // of the recording that went into the fit, roughly
}

// Fit measures the spectrum of the heart rate between its accelerations, decelerations and gaps,
// and finds the filter that turns white noise into it.
func Fit(c trace.CTG) (*Likeness, error) {
	recorded := c.Seconds()
	if recorded < leastSteady {
		return nil, fmt.Errorf("the recording lasts only %s: at least %s is needed", timetext.Span(math.Floor(recorded)), timetext.Span(leastSteady))
	}
	if recorded < brief {
		c = mirrored(c.FHR)
	}
	a := ctg.Analyse(c, ctg.Options{})
	s := spectrum.Measure(spectrum.FromRate(steady(c.FHR, a)), spectrum.Options{})
	l := &Likeness{Baseline: float64(a.Baseline)}
	end := 0.0
	for _, w := range s.Windows {
		l.Seconds += min(spectrum.Length, w.Middle+spectrum.Length/2-end)
		end = w.Middle + spectrum.Length/2
	}
	if len(s.Windows) == 0 || !a.Baseline.Known() {
		return nil, errors.New("the recording has too little steady heart rate, clear of accelerations, decelerations and signal loss")
	}
	l.Seconds = min(l.Seconds, recorded)

	// The spectrum is of the interval between beats, and the model's noise is in the rate.
	bpmPerMillisecond := l.Baseline / float64(s.Mean)
	power := make([]float64, len(s.Windows[0].Bins))
	for _, w := range s.Windows {
		floats.AddScaled(power, bpmPerMillisecond*bpmPerMillisecond/float64(len(s.Windows)), w.Bins)
	}
	l.Size = math.Sqrt(fitFilter(power, l.Reflections[:]))
	return l, nil
}

// mirrored plays a brief heart rate forwards and backwards for ten minutes, which keeps its spectrum.
func mirrored(fhr trace.Signal) trace.CTG {
	present := func(x float64) bool { return !trace.IsGap(x) }
	first := max(0, slices.IndexFunc(fhr, present))
	for len(fhr) > first+1 && !present(fhr[len(fhr)-1]) {
		fhr = fhr[:len(fhr)-1]
	}
	var long trace.Signal
	for part := slices.Clone(fhr[first:]); long.Seconds() < 600; slices.Reverse(part) {
		long = append(long, part...)
	}
	return trace.CTG{FHR: long, Toco: make(trace.Signal, len(long))}
}

// steady returns the heart rate with gaps in place of its events, and of whatever is far from the baseline.
func steady(fhr trace.Signal, a *ctg.Analysis) trace.Signal {
	rate := slices.Clone(fhr)
	for i := range rate {
		if !(math.Abs(rate[i]-a.BaselineTrace[i]) <= furthest) {
			rate[i] = trace.Gap()
		}
	}
	for _, e := range a.Events {
		if e.Kind != ctg.Contraction {
			event := rate.Between(e.Start, e.End)
			for i := range event {
				event[i] = trace.Gap()
			}
		}
	}
	return rate
}

// Lines returns the `set` lines that give a labour scenario this variability in place of its own.
func (l *Likeness) Lines() string {
	var text strings.Builder
	set := func(name string, value float64, decimals int) {
		p := labour.Model.Parameters[labour.Model.Parameter(name)]
		fmt.Fprintf(&text, "set %s = %.*f\n", name, decimals, min(max(value, p.Min), p.Max))
	}
	fmt.Fprintf(&text, "# Variability fitted to %s of a real recording.\n", timetext.Span(60*math.Round(l.Seconds/60)))
	if l.Seconds < brief {
		text.WriteString("# So little says nothing of variability that is slower than a cycle a minute.\n")
	}
	set("fetus.baseline", l.Baseline, 0)
	set("likeness.size", l.Size, 2)
	for i, k := range l.Reflections {
		set(fmt.Sprintf("likeness.k%d", i+1), k, 4)
	}
	text.WriteString("\n# It stands in for the model's own variability, and already has the recording's sleep\n# and transducer in it.\n")
	for _, source := range []string{"resistance", "baroreceptor", "vagal", "sympathetic", "beat_to_beat"} {
		set("variability."+source, 0, 0)
	}
	set("fetus.dips", 0, 0)
	text.WriteString("set fetus.sleep = \"active\"\nset monitor.fhr = \"ideal\"\n")
	return text.String()
}
