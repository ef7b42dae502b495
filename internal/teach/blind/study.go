// Package blind is the study of van der Hout 2010, section 3.3, as a kit: clinicians judge real and
// simulated traces without knowing which is which. docs/research.md describes it.
package blind

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/teach/ledger"
)

// Study is as many real traces as simulated ones, in a random order.
type Study struct {
	Name    string  `json:"name"`
	Minutes int     `json:"minutes"`
	Seed    uint64  `json:"seed"`
	Traces  []Trace `json:"traces"`

	madeAs string // its first name, if an import has given it another
}

// Trace is a stretch of a recording or a run. Its number is its place in the study, from 1.
type Trace struct {
	Real bool `json:"real"`
	// Source is the file or the case, and From the second at which the stretch begins.
	Source string  `json:"source"`
	Seed   uint64  `json:"seed,omitempty"`
	From   float64 `json:"from_s"`
	// A sample is a whole number, with lost for a gap, so that no finer step gives its origin away.
	FHR  []byte `json:"fhr"`
	Toco []byte `json:"toco"`
}

const lost = 255

// Recording is a centre's real trace.
type Recording struct {
	Name string
	CTG  trace.CTG
}

// Plan is what a study is made from.
type Plan struct {
	Name       string
	Recordings []Recording
	Cases      []*engine.Scenario // taken in turn
	Minutes    int
	Seed       uint64 // chosen, if 0
}

// The limits on a study.
const (
	UsualMinutes           = 20
	minMinutes, maxMinutes = 10, 60
	minReal, maxReal       = 2, 100
	// leastSignal is the share of a stretch that must have both signals, be it real or simulated.
	leastSignal = 0.8
)

// New takes one stretch of each recording, and as many of simulated runs, each on a seed of its own.
func New(p Plan) (*Study, error) {
	switch {
	case ledger.Tidy(p.Name) == "":
		return nil, errors.New("the study needs a name")
	case p.Minutes < minMinutes || p.Minutes > maxMinutes:
		return nil, fmt.Errorf("a trace lasts from %d to %d minutes, not %d", minMinutes, maxMinutes, p.Minutes)
	case len(p.Recordings) < minReal || len(p.Recordings) > maxReal:
		return nil, fmt.Errorf("a study needs %d to %d real recordings, and this has %d", minReal, maxReal, len(p.Recordings))
	case len(p.Cases) == 0:
		return nil, errors.New("choose at least one case to simulate")
	}
	s := &Study{Name: ledger.Tidy(p.Name), Minutes: p.Minutes, Seed: cmp.Or(p.Seed, 1+rand.Uint64N(999_999))}
	chance := rand.New(rand.NewPCG(s.Seed, 0))
	var unfit []error
	for _, r := range p.Recordings {
		t, found := s.cut(r.CTG, chance)
		t.Real, t.Source = true, r.Name
		if !found {
			unfit = append(unfit, s.tooLittleSignal(r.Name))
		}
		s.Traces = append(s.Traces, t)
	}
	if unfit != nil {
		return nil, errors.Join(unfit...)
	}
	for i := range p.Recordings {
		t, err := s.simulate(p.Cases[i%len(p.Cases)], chance)
		if err != nil {
			return nil, err
		}
		s.Traces = append(s.Traces, t)
	}
	chance.Shuffle(len(s.Traces), func(i, j int) { s.Traces[i], s.Traces[j] = s.Traces[j], s.Traces[i] })
	return s, nil
}

func (s *Study) tooLittleSignal(name string) error {
	return fmt.Errorf("%s has no %d minutes with a heart rate and a uterine signal for %.0f %% of the time; leave it out, or choose fewer minutes",
		name, s.Minutes, 100*leastSignal)
}

func (s *Study) simulate(scenario *engine.Scenario, chance *rand.Rand) (Trace, error) {
	const tries = 5 // some seeds lose much of the signal
	for range tries {
		seed := 1 + chance.Uint64N(999_999)
		run, err := scenario.Simulate(engine.Options{Seed: &seed})
		if err != nil {
			return Trace{}, err
		} else if !recorded.Catalogue(run).Display.IsCTG() {
			return Trace{}, fmt.Errorf("%s draws no CTG", scenario.Name)
		}
		if t, found := s.cut(recorded.CTG(run), chance); found {
			t.Source, t.Seed = scenario.Name, seed
			return t, nil
		}
	}
	return Trace{}, s.tooLittleSignal(scenario.Name)
}

// cut chooses at random among the stretches, a minute apart, that have enough signal.
func (s *Study) cut(c trace.CTG, chance *rand.Rand) (Trace, bool) {
	const minute = 60 * trace.Hz
	fhr, toco, length := whole(c.FHR, 240), whole(c.Toco, 100), s.Minutes*minute
	var fit []Trace
	for from := 0; from+length <= min(len(fhr), len(toco)); from += minute {
		t := Trace{From: float64(from) / trace.Hz, FHR: fhr[from : from+length], Toco: toco[from : from+length]}
		gaps := max(bytes.Count(t.FHR, []byte{lost}), bytes.Count(t.Toco, []byte{lost}))
		if float64(gaps) <= (1-leastSignal)*float64(length) && slices.Min(t.Toco) != slices.Max(t.Toco) {
			fit = append(fit, t)
		}
	}
	if len(fit) == 0 {
		return Trace{}, false
	}
	return fit[chance.IntN(len(fit))], true
}

func whole(signal trace.Signal, highest float64) []byte {
	samples := make([]byte, len(signal))
	for i, x := range signal {
		if samples[i] = lost; !trace.IsGap(x) {
			samples[i] = byte(math.Round(min(max(x, 0), highest)))
		}
	}
	return samples
}

// CTG returns the trace's signals.
func (t Trace) CTG() trace.CTG {
	signal := func(samples []byte) trace.Signal {
		values := make(trace.Signal, len(samples))
		for i, x := range samples {
			if values[i] = float64(x); x == lost {
				values[i] = trace.Gap()
			}
		}
		return values
	}
	return trace.CTG{FHR: signal(t.FHR), Toco: signal(t.Toco)}
}
