package model

import "slices"

// Catalogue declares a model's names, once. The checker, the command line, the editor, the
// console, the exports and the reference page all come from it.
type Catalogue struct {
	Name       string      `json:"name"`
	Revision   int         `json:"revision"`
	Help       string      `json:"help"`
	Parameters []Parameter `json:"parameters"`
	Signals    []Signal    `json:"signals"`
	Actions    []Action    `json:"actions"`
	Problems   []Problem   `json:"problems,omitempty"`
	Constants  []Constant  `json:"-"`
	Display    Display     `json:"display"`
}

// Parameter is something that a scenario or an instructor sets.
type Parameter struct {
	Name string `json:"name"`
	// Unit "s" makes it a length of time, which authors write as 60s or 2m.
	Unit    string  `json:"unit,omitempty"`
	Min     float64 `json:"min"`
	Max     float64 `json:"max"`
	Default float64 `json:"default"`
	// Choices, if any, are the words it may be. Its value, and Default, is then an index into them.
	Choices []string `json:"choices,omitempty"`
	// AtStart means that it describes the starting patient and cannot change afterwards.
	AtStart bool `json:"at_start,omitempty"`
	// Advanced keeps it out of short lists.
	Advanced bool   `json:"advanced,omitempty"`
	Help     string `json:"help"`
	// Since is the revision that brought it, if it is an addition: see [Model.Revisions].
	Since int `json:"-"`
}

// Signal is something that a model computes and a run records. No parameter has a signal's name.
type Signal struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Unit  string `json:"unit,omitempty"`
	// Step is the resolution at which it is stored. A coarse step keeps a stored run small.
	Step float64 `json:"step"`
	// Min and Max are the axis on which it is usually drawn, not limits.
	Min float64 `json:"min"`
	Max float64 `json:"max"`
	// Choices, if any, are the words it may be. Its value is then an index into them.
	Choices []string `json:"choices,omitempty"`
	// Gaps means that it can be unknown, as in signal loss.
	Gaps bool `json:"gaps,omitempty"`
	// Bedside means that the team can see it. Every other signal is hidden from them.
	Bedside bool   `json:"bedside,omitempty"`
	Help    string `json:"help"`
	// Judged, on a signal of the outcome, says how to tell a better one from a worse.
	Judged *Judgement `json:"judged,omitempty"`
	// Alarm, on a bedside signal, holds the limits outside which the monitor alarms.
	Alarm *Alarm `json:"alarm,omitempty"`
	Since int    `json:"-"`
}

// Judgement says which way a signal is better, and what difference matters.
type Judgement struct {
	HigherIsBetter bool `json:"higher_is_better"`
	// Matters is the least difference between two runs that a clinician would care about.
	Matters float64 `json:"matters"`
	// Limit parts an acceptable value from a poor one.
	Limit float64 `json:"limit"`
	// Fatal means that the signal is at its Max when the baby has died, and only then.
	Fatal bool `json:"-"`
}

// Alarm is the range within which a monitor stays quiet.
type Alarm struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Action is something that the team or the instructor does to the patient.
type Action struct {
	Name  string `json:"name"`
	Label string `json:"label"` // for a button: "Stop the oxytocin"
	// Unit, Min, Max and Default describe its dose or setting. Max is 0 if it has none.
	Unit    string  `json:"unit,omitempty"`
	Min     float64 `json:"min"`
	Max     float64 `json:"max"`
	Default float64 `json:"default"`
	// Choices, if any, are words of which one goes with it, in place of a dose. Only an author's own has them.
	Choices []string `json:"choices,omitempty"`
	// Ceiling, if it is not 0, is the most that good care gives in all, within one case.
	Ceiling float64 `json:"ceiling,omitempty"`
	// Instructor means that it is no treatment, and the team cannot take it.
	Instructor bool   `json:"instructor,omitempty"`
	Help       string `json:"help"`
	// Harmless means that it is no drug or procedure, so that "avoid others" lets it pass.
	Harmless bool `json:"harmless,omitempty"`
	// Group is the heading under which its button stands: "Assess", "Drugs".
	Group string `json:"group,omitempty"`
	// Synonyms are the other words by which people look for it, trade names included.
	Synonyms []string `json:"synonyms,omitempty"`
	Since    int      `json:"-"`
}

// Severities are the degrees of a problem, in the order of [Cause.Values].
var Severities = [...]string{"mild", "moderate", "severe"}

// Problem is a clinical picture. It is brought on by setting parameters, so treatment acts on it.
type Problem struct {
	Name     string   `json:"name"`
	Label    string   `json:"label"`
	Synonyms []string `json:"synonyms,omitempty"`
	Causes   []Cause  `json:"causes"`
	// Treatments are the actions that good care of it may hold. An author is offered them first,
	// and a case that is written as a story does not count them as harm.
	Treatments []string `json:"treatments,omitempty"`
	// Help says what will be seen.
	Help  string `json:"help"`
	Since int    `json:"-"`
}

// Cause is one parameter behind a problem, with its value at each of the [Severities].
type Cause struct {
	Parameter string                   `json:"parameter"`
	Values    [len(Severities)]float64 `json:"values"`
}

// Constant is a number in a model's equations.
type Constant struct {
	Name   string
	Value  float64
	Unit   string
	Source string // a citation, or "fitted" and to what
	Since  int
}

// Display says how a model's signals are drawn, so that no strip, console or debrief need know it.
type Display struct {
	// Upper and Lower are the two signals on the paper, a heart rate above a pressure.
	// They are "fhr" and "toco" where the paper is a cardiotocogram.
	Upper string `json:"upper"`
	Lower string `json:"lower"`
	// Gestation, if there is one, names the signal that holds the weeks at which a CTG is to be read.
	Gestation string `json:"-"`
	// Envelope, if there is one, names two signals that are drawn below and above Lower, on its
	// axis: a diastolic and a systolic pressure around their mean.
	Envelope []string `json:"envelope,omitempty"`
	// Beats is set if a run records every heartbeat.
	Beats *Beats `json:"beats,omitempty"`
	// Inside lists the panels that show what was happening inside, the most telling first.
	Inside []Panel `json:"inside"`
	// Outcome lists the signals whose last and extreme values sum up a run.
	Outcome []string `json:"outcome"`
}

// Beats says where a run holds its beat series, and in which bands that is analysed.
type Beats struct {
	// Interval is a signal in ms that has a value only in a tick in which a heartbeat ends. The
	// first beat begins at time 0, so the sum of the intervals gives the time of every other.
	Interval string `json:"interval"`
	// Pressure is a signal that holds, in those ticks, the systolic pressure of the beat that ended.
	Pressure string `json:"pressure"`
	// LF and HF are the edges of the low and high frequency bands, in Hz.
	LF [2]float64 `json:"lf_hz"`
	HF [2]float64 `json:"hf_hz"`
}

// Panel is a few signals of one unit that are drawn on one axis.
type Panel struct {
	Title   string   `json:"title"`
	Signals []string `json:"signals"`
}

// IsCTG reports whether the paper is a cardiotocogram, which the analyser can read.
func (d Display) IsCTG() bool { return d.Upper == "fhr" && d.Lower == "toco" }

// Parameter returns the index of the named parameter, or -1.
func (c *Catalogue) Parameter(name string) int {
	return slices.IndexFunc(c.Parameters, func(p Parameter) bool { return p.Name == name })
}

// Signal returns the index of the named signal, or -1.
func (c *Catalogue) Signal(name string) int {
	return slices.IndexFunc(c.Signals, func(s Signal) bool { return s.Name == name })
}

// Action returns the index of the named action, or -1.
func (c *Catalogue) Action(name string) int {
	return slices.IndexFunc(c.Actions, func(a Action) bool { return a.Name == name })
}

// Problem returns the index of the named problem, or -1.
func (c *Catalogue) Problem(name string) int {
	return slices.IndexFunc(c.Problems, func(p Problem) bool { return p.Name == name })
}

// Defaults returns a start with every parameter and constant as the catalogue gives it.
func (c *Catalogue) Defaults(seed uint64) Start {
	start := Start{Seed: seed, Revision: c.Revision}
	for _, p := range c.Parameters {
		start.Parameters = append(start.Parameters, p.Default)
	}
	for _, k := range c.Constants {
		start.Constants = append(start.Constants, k.Value)
	}
	return start
}
