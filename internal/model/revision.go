package model

import "slices"

// Revisions returns the model, after each earlier revision that it only adds to.
//
// An addition that does nothing at its default needs no frozen copy of the model. Its entry in the
// catalogue has the revision that brought it as Since, and the revision before that is a view of
// the model without the later names.
func (m *Model) Revisions() []*Model {
	oldest := m.Revision
	for _, since := range slices.Concat(
		sinceOf(m.Parameters), sinceOf(m.Signals), sinceOf(m.Actions), sinceOf(m.Problems), sinceOf(m.Constants),
	) {
		if since != 0 {
			oldest = min(oldest, since-1)
		}
	}
	var revisions []*Model
	for revision := oldest; revision < m.Revision; revision++ {
		revisions = append(revisions, m.view(revision))
	}
	return append(revisions, m)
}

// entry is anything in a catalogue that can be an addition.
type entry interface{ since() int }

func (p Parameter) since() int { return p.Since }
func (s Signal) since() int    { return s.Since }
func (a Action) since() int    { return a.Since }
func (p Problem) since() int   { return p.Since }
func (k Constant) since() int  { return k.Since }

func sinceOf[E entry](entries []E) (revisions []int) {
	for _, e := range entries {
		revisions = append(revisions, e.since())
	}
	return revisions
}

// upTo returns the entries that a revision had, and where each stands among all of them.
func upTo[E entry](revision int, entries []E) (kept []E, places []int) {
	for i, e := range entries {
		if e.since() <= revision {
			kept, places = append(kept, e), append(places, i)
		}
	}
	return kept, places
}

func (m *Model) view(revision int) *Model {
	v := *m
	v.Revision = revision
	var parameters, signals, actions, constants []int
	v.Parameters, parameters = upTo(revision, m.Parameters)
	v.Signals, signals = upTo(revision, m.Signals)
	v.Actions, actions = upTo(revision, m.Actions)
	v.Constants, constants = upTo(revision, m.Constants)
	v.Problems, _ = upTo(revision, m.Problems)

	known := func(names []string) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return v.Signal(name) < 0 })
	}
	v.Display.Outcome, v.Display.Inside = known(m.Display.Outcome), nil
	for _, panel := range m.Display.Inside {
		if panel.Signals = known(panel.Signals); len(panel.Signals) > 0 {
			v.Display.Inside = append(v.Display.Inside, panel)
		}
	}

	v.New = func(start Start) Patient {
		whole := m.Defaults(start.Seed)
		whole.Revision = revision
		scatter(whole.Parameters, parameters, start.Parameters)
		scatter(whole.Constants, constants, start.Constants)
		return &earlier{
			Patient: m.New(whole), parameters: parameters, signals: signals, actions: actions,
			allParameters: slices.Clone(whole.Parameters), allSignals: make([]float64, len(m.Signals)),
		}
	}
	return &v
}

func scatter(into []float64, places []int, values []float64) {
	for i, place := range places {
		into[place] = values[i]
	}
}

// earlier is a patient as an earlier revision knows her. Later parameters stay at their defaults.
type earlier struct {
	Patient
	parameters, signals, actions []int
	allParameters, allSignals    []float64
}

func (e *earlier) Act(action int, value float64) { e.Patient.Act(e.actions[action], value) }

func (e *earlier) Step(parameters []float64) []Report {
	scatter(e.allParameters, e.parameters, parameters)
	return e.Patient.Step(e.allParameters)
}

func (e *earlier) Read(signals []float64) {
	e.Patient.Read(e.allSignals)
	for i, place := range e.signals {
		signals[i] = e.allSignals[place]
	}
}
