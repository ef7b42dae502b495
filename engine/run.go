package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/program"
)

// The limits on a run. Past one, it stops with an error in its log.
const (
	maxEvents = 100_000
	maxTimers = 100_000
)

// Run is a scenario while it runs. It is not safe for use by several goroutines at once.
type Run struct {
	program   *program.Program
	model     *model.Model
	patient   model.Patient
	evaluator *program.Evaluator
	recording Recording
	now       Tick

	parameters, signals, values []float64
	state                       int
	entered                     Tick
	occurrences                 []occurrence
	controls                    []control
	layers                      []layers // of each parameter
	moment                      Tick     // up to which they have been worked out: now, or the end of this tick
	problems                    []Problem
	taken                       []taken // from outside, in this tick
	queue                       []Input // not yet taken, in order of time

	scenario, test *cast
	team           *scriptedTeam
	chain, firings int  // see maxChain and maxFirings
	site           site // of the expression being worked out
	prose          *portable.Stream
	said           int // bytes of prose; see maxProse

	reader  reader
	history []history
	judge   judge
	digest  digester

	warned       map[warning]bool
	ending, done bool
	fault        string
}

// occurrence is how often, and when, an action has been taken or a mark made.
type occurrence struct {
	count       int
	first, last Tick
	total       float64 // of its doses
}

func (o *occurrence) add(now Tick, dose float64) {
	if !math.IsNaN(dose) {
		o.total = portable.Clamp(o.total+dose, -math.MaxFloat64, math.MaxFloat64)
	}
	if o.count++; o.count == 1 {
		o.first = now
	}
	o.last = now
}

func (s *Scenario) newRun(setup Setup, inputs []Input) (*Run, error) {
	p := s.program
	r := &Run{
		program: p, model: s.model, recording: Recording{Setup: setup, Title: s.Title},
		signals: make([]float64, len(p.Model.Signals)), values: make([]float64, len(p.Values)), state: program.NoState,
		occurrences: make([]occurrence, len(p.Actions)+len(p.Marks)), history: make([]history, len(p.Model.Signals)),
		prose: portable.NewStream(setup.Seed, "prose"), warned: map[warning]bool{},
	}
	r.evaluator = program.NewEvaluator((*world)(r))
	r.reader = newReader(p.ReadsCTG)
	r.judge = newJudge(p)
	for _, in := range inputs {
		if in.Kind == KindError { // a scripted team's fault, which no live input may be
			r.queue = append(r.queue, in)
			continue
		}
		checked, err := checkInput(p, in)
		if err != nil {
			return nil, fmt.Errorf("the input at %v: %w", in.Tick, err)
		}
		r.queue = append(r.queue, checked)
	}
	slices.SortStableFunc(r.queue, func(a, b Input) int { return cmp.Compare(a.Tick, b.Tick) })
	for _, i := range p.Hidden {
		r.log(0, r.button(KindHide, i))
	}
	if err := r.prepare(); err != nil {
		return nil, err
	}
	r.scenario = r.newCast(p.Rules)
	room := min(r.recording.Duration, 4*Hour)
	for _, signal := range p.Model.Signals {
		r.recording.Channels = append(r.recording.Channels, Channel{
			Name: signal.Name, Unit: signal.Unit, Step: signal.Step, Choices: signal.Choices, Samples: make([]int32, 0, room),
		})
	}
	return r, nil
}

// Tick returns the number of ticks computed so far, which is also the next one.
func (r *Run) Tick() Tick { return r.now }

// Done reports whether the run has ended.
func (r *Run) Done() bool { return r.done }

// Step computes one tick: inputs, rules, the model, the record. It reports whether there are more.
func (r *Run) Step() bool {
	if r.done {
		return false
	}
	r.firings = 0
	r.readCTG()
	if r.now == 0 {
		r.begin()
	}
	r.teamActs()
	r.takeInputs()
	r.pass(r.scenario)
	r.applyControls()
	r.pass(r.test)
	if r.fault == "" {
		r.stepModel()
	}
	r.judgeRequirements(program.Require)
	if r.ending || r.fault != "" || r.now >= r.recording.Duration {
		r.end()
	} else if r.now%Minute == 0 {
		r.link()
	}
	return !r.done
}

// Finish computes all that is left, and returns the recording.
func (r *Run) Finish() *Recording {
	for i := range r.recording.Channels {
		channel := &r.recording.Channels[i]
		channel.Samples = slices.Grow(channel.Samples, int(r.recording.Duration-r.now))
	}
	for more := true; more; {
		more = r.Step()
	}
	return r.Recording()
}

// Recording returns all that has been recorded so far. Later steps leave it as it is, and another
// goroutine may read it meanwhile. It must not be changed while the run is still going.
func (r *Run) Recording() *Recording {
	c := r.recording
	c.Inputs, c.Readings, c.Events, c.Chain = slices.Clip(c.Inputs), slices.Clip(c.Readings), slices.Clip(c.Events), slices.Clip(c.Chain)
	c.Channels = slices.Clone(c.Channels)
	for i := range c.Channels {
		c.Channels[i].Samples = slices.Clip(c.Channels[i].Samples)
	}
	if !r.done {
		c.Inputs = append(c.Inputs, r.queue[:r.due()]...)
		c.Objectives = r.objectives()
	}
	return &c
}

func (r *Run) stepModel() {
	reports := r.patient.Step(r.parameters)
	r.patient.Read(r.signals)
	declared := r.model.Signals
	for i, x := range r.signals {
		if !(math.Abs(x) <= math.MaxFloat64) && (!math.IsNaN(x) || !declared[i].Gaps) {
			r.stop(0, "the model's %s is not finite", declared[i].Name)
			return
		}
	}
	for i, x := range r.signals {
		channel := &r.recording.Channels[i]
		channel.Samples = append(channel.Samples, quantise(x, channel.Step))
	}
	for _, report := range reports {
		kind := KindResult
		if report.Hidden {
			kind = KindFinding
		}
		r.log(0, Input{Kind: kind, Name: report.Name, Value: finite(report.Value), Text: report.Text})
		r.ending = r.ending || report.Ends
		if report.Refuses != 0 {
			r.refuse(report.Refuses, report.Text)
		}
	}
	r.score()
	r.now++
	r.recording.Ticks = r.now
}

func quantise(x, step float64) int32 {
	if math.IsNaN(x) {
		return Gap
	}
	return int32(math.Floor(portable.Clamp(x/step, -1e9, 1e9) + 0.5))
}

// finite returns x as the value of an event, which has none if x is unknown.
func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

func (r *Run) end() {
	r.passAtEnd(r.scenario)
	r.passAtEnd(r.test)
	r.score()
	r.judgeRequirements(program.RequireAtEnd)
	if n := len(r.queue); n > 0 {
		r.warn(warning{}, "The run ended before %d of its inputs, the first of them due at %v.", n, r.queue[0].Tick)
	}
	r.done = true
	r.recording.Objectives = r.objectives()
	r.link()
	r.recording.Digest = r.recording.Chain[len(r.recording.Chain)-1]
	r.recording.Checksum = r.recording.checksum()
}

// log adds an event at the present tick. Warnings do not count towards the limit, because how many
// there are depends on the layout and on a scripted team's rules, and the digest must not.
func (r *Run) log(line int, what Input) {
	if len(r.recording.Events)-len(r.warned) >= maxEvents && what.Kind != KindError && what.Kind != KindWarning {
		r.stop(line, "the log has reached its limit of %d events; a value that changes all the time is better given by \"drive\"", maxEvents)
		return
	}
	what.Tick = r.now
	r.recording.Events = append(r.recording.Events, Event{Input: what, Line: line})
}

// warning is what a warning is about, so that it is given only once.
type warning struct {
	line   int
	target program.Ref
	prose  bool
}

func (r *Run) warn(about warning, format string, args ...any) {
	if !r.warned[about] {
		r.warned[about] = true
		r.log(about.line, Input{Kind: KindWarning, Text: fmt.Sprintf(format, args...)})
	}
}

// stop ends the run at its first fault. What was recorded is kept.
func (r *Run) stop(line int, format string, args ...any) {
	if r.fault != "" {
		return
	}
	if r.fault = fmt.Sprintf(format, args...); line > 0 {
		r.fault = fmt.Sprintf("line %d: %s", line, r.fault)
	}
	if r.team == nil || !r.team.deciding {
		r.log(line, Input{Kind: KindError, Text: r.fault})
	}
}

// Failure says why a fault stopped the run, and is nil if none did.
func (r *Recording) Failure() error {
	for _, e := range slices.Backward(r.Events) {
		if e.Kind == KindError {
			return fmt.Errorf("the run stopped at %v: %s", e.Tick, e.Text)
		}
	}
	return nil
}
