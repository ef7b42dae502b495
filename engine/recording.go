package engine

import (
	"fmt"
	"math"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// Tick is a moment or a length of simulated time, counted in quarters of a second.
type Tick int

// Lengths of time, in ticks.
const (
	Second Tick = trace.Hz
	Minute      = 60 * Second
	Hour        = 60 * Minute
)

// Seconds returns t in seconds.
func (t Tick) Seconds() float64 { return float64(float64(t) / trace.Hz) }

// String writes t as 12:30 or 1:12:30.
func (t Tick) String() string { return timetext.Format(t.Seconds()) }

// ParseTime reads 90s, 12m, 1h30m, 12:30 (minutes and seconds) or 1:12:30, to the nearest tick.
func ParseTime(text string) (Tick, error) {
	seconds, err := timetext.Parse(text)
	return ticksIn(seconds), err
}

// ticksIn rounds to the nearest tick. Anything far beyond the longest run is merely very late.
// An unknown time gives 0, because processors differ in what integer they make of NaN.
func ticksIn(seconds float64) Tick {
	if !(seconds > 0) {
		return 0
	}
	return Tick(math.Round(min(seconds, 1e8) * trace.Hz))
}

// Setup is all that a run depends on, apart from its inputs.
type Setup struct {
	// Scenario is the library name or the file's name, without folder or ending.
	Scenario string `json:"scenario"`
	Source   string `json:"source"`
	// Files holds each text that the scenario uses and each picture that it can show, by name.
	Files map[string][]byte `json:"files,omitempty"`
	// Language is the revision of the rules' meaning; Revision is that of the model's equations.
	Language  int               `json:"language"`
	Model     string            `json:"model"`
	Revision  int               `json:"revision"`
	Seed      uint64            `json:"seed"` // at most MaxSeed
	Overrides map[string]string `json:"overrides,omitempty"`
	// Analyser is the version of the CTG analyser that was at hand, or 0 for the first release's.
	// It is only a note, outside both digest and checksum: a replay uses the logged readings.
	Analyser int `json:"analyser,omitempty"`
	// Constants holds the model's constants and defaults as they stood when the run was made.
	Constants map[string]float64 `json:"constants"`
	// Duration is how long the run was to last. It may have finished sooner.
	Duration Tick `json:"duration_ticks"`
	// Team is the scenario's scripted team that acted, if any. Label names a real one.
	Team  string `json:"team,omitempty"`
	Label string `json:"label,omitempty"`
}

// MaxSeed is the largest seed: the largest whole number that every JSON reader holds exactly.
const MaxSeed = program.MaxSeed

// Kind says what an input or an event is.
type Kind string

// Kinds of both inputs and events. Each input is logged as an event of the same kind.
const (
	KindAction Kind = "action" // Name is the action; Value its dose or setting, or Word its choice, if it has one
	KindSet    Kind = "set"    // Name is a parameter or variable; Value is a number, or Word a word
	KindState  Kind = "state"  // Name is the state that is entered
	KindFinish Kind = "finish" // the run ends with this tick

	KindCause   Kind = "cause"   // Name is a problem; Word its severity; Value the seconds over which it comes, if any
	KindRelieve Kind = "relieve" // Name is a problem; Value the seconds over which it goes, if any
	KindHide    Kind = "hide"    // Name is an action that is taken from the team
	KindOffer   Kind = "offer"   // Name is an action that is given to them
	KindCue     Kind = "cue"     // the team sees Text
	KindPicture Kind = "picture" // the team sees the picture of that Name among Setup.Files; Text is its caption
	// KindResult tells the team something. The model's has a Name, such as "scalp.ph", and a Value.
	// An author's or an instructor's has a title as its Text, and a Body.
	KindResult Kind = "result"

	// These five change nothing in the patient, and stay outside the digest.
	KindBookmark   Kind = "bookmark" // Text says what for
	KindPause      Kind = "pause"
	KindResume     Kind = "resume"
	KindSpeed      Kind = "speed"      // Value is simulated seconds per second
	KindCorrection Kind = "correction" // Name is an action, and Corrects says which and how; Text may say why
)

// Kinds of events alone.
const (
	KindRamp    Kind = "ramp"    // Name is the parameter; Value its target
	KindDrive   Kind = "drive"   // Name is the parameter
	KindShift   Kind = "shift"   // Name is the parameter; Value what is added to it
	KindMark    Kind = "mark"    // Name is the mark
	KindNote    Kind = "note"    // only the instructor sees Text
	KindFinding Kind = "finding" // a result that only the instructor sees
	KindWarning Kind = "warning" // outside the digest
	KindError   Kind = "error"   // the run stopped here; Text says why. A scripted team's fault is an input too.
)

// Input is something done to a run from outside, at the start of a tick.
type Input struct {
	Tick  Tick     `json:"tick"`
	Kind  Kind     `json:"kind"`
	Name  string   `json:"name,omitempty"`
	Value *float64 `json:"value,omitempty"`
	Word  string   `json:"word,omitempty"`
	// Text, By (who did it) and Body (a result's Markdown) are prose, and stay outside the digest.
	Text string `json:"text,omitempty"`
	By   string `json:"by,omitempty"`
	Body string `json:"body,omitempty"`

	Corrects *Correction `json:"corrects,omitempty"`
}

// Correction puts an earlier action right in the record, for scoring. The action's own input stays,
// and so does all that it did to the patient. A later correction of the same action replaces it.
type Correction struct {
	// Tick is when the action was logged. Nth counts those of the same name before it in that tick.
	Tick Tick `json:"tick"`
	Nth  int  `json:"nth,omitempty"`

	// Struck means that it was never done. At, if given, is when it was done, and By who did it.
	Struck bool   `json:"struck,omitempty"`
	At     *Tick  `json:"at_tick,omitempty"`
	By     string `json:"by,omitempty"`
}

// Event is one line of a run's log. Its Text is a sentence for people, and may be empty for a
// result that is only a number.
type Event struct {
	Input
	// Line is the line of the scenario that caused it, or 0 if an input or the model did.
	Line int `json:"line,omitempty"`
}

// Reading is what the CTG analyser told the rules from one tick on. It is logged like an input,
// so that a better analyser never changes an old run. Whatever was unknown is absent.
type Reading struct {
	Tick    Tick               `json:"tick"`
	Numbers map[string]float64 `json:"numbers,omitempty"` // "ctg.baseline"
	Words   map[string]string  `json:"words,omitempty"`   // "ctg.figo"
}

// Gap is the sample that stands for an unknown value, such as signal loss.
const Gap = math.MinInt32

// Channel is one signal of a run: a sample for each tick, in whole multiples of Step.
type Channel struct {
	Name string  `json:"name"`
	Unit string  `json:"unit,omitempty"`
	Step float64 `json:"step"`
	// Choices, if any, are the words that the samples 0, 1, 2 ... stand for.
	Choices []string `json:"choices,omitempty"`
	Samples []int32  `json:"-"`
}

// At returns the value at a tick, or NaN if there is none.
func (c *Channel) At(t Tick) float64 {
	if t < 0 || int(t) >= len(c.Samples) || c.Samples[t] == Gap {
		return math.NaN()
	}
	// Dividing by 100 gives 7.21, where multiplying by 0.01 gives 7.210000000000001.
	return float64(c.Samples[t]) / (1 / c.Step)
}

// Last returns the latest value that is known, or NaN if none is.
func (c *Channel) Last() float64 {
	t := len(c.Samples) - 1
	for t >= 0 && c.Samples[t] == Gap {
		t--
	}
	return c.At(Tick(t))
}

// Values returns every value, with NaN for gaps.
func (c *Channel) Values() []float64 {
	values := make([]float64, len(c.Samples))
	for i := range values {
		values[i] = c.At(Tick(i))
	}
	return values
}

// Status is how an objective stands.
type Status string

// How an objective can stand. Only a run that is still going has pending ones.
const (
	Pending       Status = "pending"
	Met           Status = "met"
	Late          Status = "late"
	Missed        Status = "missed"
	NotApplicable Status = "not applicable"
)

// Objective is one of the scenario's objectives, as judged for a run.
type Objective struct {
	Title  string `json:"title"`
	Status Status `json:"status"`
	// Delay is the time from the mark, or else the start, to the expected action. It is negative
	// if the team acted before the mark, and absent if they did not act or nothing was expected.
	Delay *float64 `json:"delay_s,omitempty"`
	// At is the moment that decided it, if one did.
	At     *Tick  `json:"tick,omitempty"`
	Detail string `json:"detail"` // the reason, in a sentence
	// Overdue marks a pending objective with an action whose time is up.
	Overdue bool `json:"overdue,omitempty"`
}

// Recording is a run: what it was made from, and all that happened.
type Recording struct {
	Setup
	Title string `json:"title"`
	// Ticks is the number of ticks recorded, and the length of every channel.
	Ticks      Tick        `json:"ticks"`
	Inputs     []Input     `json:"inputs"`
	Readings   []Reading   `json:"readings"`
	Events     []Event     `json:"events"`
	Objectives []Objective `json:"objectives"`
	Channels   []Channel   `json:"channels"`

	// Chain holds the digest, in hexadecimal, after each minute and after the last tick.
	// Digest is its last link. It says that the same things happened.
	Chain  []string `json:"chain"`
	Digest string   `json:"digest"`
	// Checksum covers what the digest leaves out: the setup, all prose, who acted, pauses and speed.
	// It and Digest are empty while the run is still going.
	Checksum string `json:"checksum"`
}

// Channel returns the named signal, or nil.
func (r *Recording) Channel(name string) *Channel {
	for i := range r.Channels {
		if r.Channels[i].Name == name {
			return &r.Channels[i]
		}
	}
	return nil
}

// Signal is like [Recording.Channel], in any letter case. For a name that the run lacks, it gives an
// error that suggests the nearest.
func (r *Recording) Signal(name string) (*Channel, error) {
	if c := r.Channel(strings.ToLower(name)); c != nil {
		return c, nil
	}
	var names []string
	for _, c := range r.Channels {
		names = append(names, c.Name)
	}
	return nil, fmt.Errorf("the run has no signal %q%s", name, spelling.Among(name, names))
}
