package web

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/report/beatchart"
	"github.com/partus-sim/partus/internal/report/outcome"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/internal/text/briefing"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// samples is a stretch of some signals.
type samples struct {
	From    engine.Tick       `json:"from"`
	To      engine.Tick       `json:"to"`
	Signals map[string]series `json:"signals"`
}

func samplesOf(run *engine.Recording, names []string, from, to engine.Tick) samples {
	s := samples{from, to, make(map[string]series, len(names))}
	for _, name := range names {
		if c := run.Channel(name); c != nil {
			n := engine.Tick(len(c.Samples))
			s.Signals[name] = series{c.Step, c.Samples[min(from, n):min(to, n)]}
		}
	}
	return s
}

// series is samples in whole multiples of a step, as a run records them.
type series struct {
	step   float64
	counts []int32
}

// seriesOf rounds values to a step.
func seriesOf(values []float64, step float64) series {
	counts := make([]int32, len(values))
	for i, x := range values {
		if counts[i] = engine.Gap; math.Abs(x/step) < math.MaxInt32 {
			counts[i] = int32(math.Round(x / step))
		}
	}
	return series{step, counts}
}

// MarshalJSON writes 7.301 rather than 7.301000000000001, and null for a gap. Most samples repeat
// the one before, whose text is then copied.
func (s series) MarshalJSON() ([]byte, error) {
	const parts = 1e9
	text := append(make([]byte, 0, 6*len(s.counts)+2), '[')
	var last []byte
	for i, count := range s.counts {
		switch {
		case i > 0 && count == s.counts[i-1]:
		case count == engine.Gap:
			last = append(last[:0], "null"...)
		default:
			last = strconv.AppendFloat(last[:0], math.Round(float64(count)*s.step*parts)/parts, 'f', -1, 64)
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, last...)
	}
	return append(text, ']'), nil
}

func channelNames(run *engine.Recording) (names []string) {
	for _, c := range run.Channels {
		names = append(names, c.Name)
	}
	return names
}

// chooseSignals checks the names that a client asked for. If there are none, it gives those that
// the model's display names.
func chooseSignals(run *engine.Recording, asked []string) ([]string, error) {
	for _, name := range asked {
		if run.Channel(name) == nil {
			return nil, badf("unknown signal %q%s", name, spelling.Hint(name, channelNames(run)))
		}
	}
	if len(asked) > 0 {
		return asked, nil
	}
	display := recorded.Catalogue(run).Display
	names := slices.Concat([]string{display.Upper, display.Lower}, display.Envelope, display.Outcome)
	for _, panel := range display.Inside {
		names = append(names, panel.Signals...)
	}
	return names, nil
}

// event is a line of the log, ready to show.
type event struct {
	engine.Event
	Sentence string `json:"sentence"`
	Story    bool   `json:"story"`
	// Prose is a result's Body, ready to show.
	Prose []briefing.Node `json:"prose,omitempty"`
}

func eventsOf(log []engine.Event) []event {
	events := make([]event, len(log))
	for i, e := range log {
		events[i] = event{Event: e, Sentence: timeline.Sentence(e.Input), Story: len(timeline.Story(log[i:i+1])) == 1}
		if e.Body != "" {
			events[i].Prose = briefing.Parse(e.Body)
		}
	}
	return events
}

// foreseen returns the event that an input will be logged as, near enough to show meanwhile.
func foreseen(p *program.Program, in engine.Input) engine.Event {
	var sentence string
	switch in.Kind {
	case engine.KindAction:
		sentence = actionInWords(p, in)
	case engine.KindCause:
		sentence = p.Model.Problems[p.Model.Problem(in.Name)].Label + ": " + cmp.Or(in.Word, "moderate")
	case engine.KindRelieve:
		sentence = p.Model.Problems[p.Model.Problem(in.Name)].Label + ": relieved"
	case engine.KindHide:
		sentence = "“" + p.Actions[p.Action(in.Name)].Label + "” is taken from the team"
	case engine.KindOffer:
		sentence = "“" + p.Actions[p.Action(in.Name)].Label + "” is offered to the team"
	default:
		return engine.Event{Input: in}
	}
	if in.Text != "" {
		sentence += ": " + in.Text
	}
	in.Text = sentence
	return engine.Event{Input: in}
}

// actionInWords is an action's button text, and its dose or choice if one was given.
func actionInWords(p *program.Program, in engine.Input) string {
	action := p.Actions[p.Action(in.Name)]
	if in.Word != "" {
		return action.Label + " (" + in.Word + ")"
	} else if in.Value == nil {
		return action.Label
	}
	dose := program.DoseOf(action)
	return action.Label + " (" + p.Show(dose.Type, *in.Value) + dose.Suffix() + ")"
}

// trace is a run from some tick on, as a page draws it.
type trace struct {
	samples
	Seed       uint64             `json:"seed"`
	Events     []event            `json:"events"`
	Objectives []engine.Objective `json:"objectives"`
	Outcomes   []outcome.Signal   `json:"outcomes"`
}

func traceOf(run *engine.Recording, signals []string, from engine.Tick) (*trace, error) {
	signals, err := chooseSignals(run, signals)
	if err != nil {
		return nil, err
	}
	return &trace{
		samplesOf(run, signals, from, run.Ticks), run.Seed, eventsOf(eventsBetween(run, from, run.Ticks+1)),
		list(run.Objectives), list(outcome.Signals(run)),
	}, nil
}

// eventsBetween returns the events from one tick up to another.
func eventsBetween(run *engine.Recording, from, to engine.Tick) []engine.Event {
	first := func(tick engine.Tick) int {
		i, _ := slices.BinarySearchFunc(run.Events, tick, func(e engine.Event, t engine.Tick) int { return int(e.Tick - t) })
		return i
	}
	start := first(from)
	return run.Events[start:max(start, first(to))]
}

// pulseAt returns the close-up of a moment, which has no waves if there is none to be had.
func pulseAt(run *engine.Recording, tick engine.Tick) model.CloseUp {
	closeUp, err := beatchart.At(run, tick)
	if err != nil || run.Ticks == 0 {
		return model.CloseUp{Waves: []model.Wave{}}
	}
	return closeUp
}
