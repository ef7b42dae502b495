package audit

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
)

// Window is the model's prediction of the outcome against the minute of one treatment, on one seed,
// with all else done as it was.
type Window struct {
	Action string `json:"action"`
	Label  string `json:"label"`
	Seed   uint64 `json:"seed"`
	// Signal is the outcome that the timing bears on most, and Measure says which value of it is given.
	Signal         string  `json:"signal"`
	Measure        string  `json:"measure"`
	Unit           string  `json:"unit,omitempty"`
	HigherIsBetter bool    `json:"higher_is_better"`
	Matters        float64 `json:"matters"`
	Limit          float64 `json:"limit"`
	// Due is when the treatment was called for, and Acted when the team gave it, if they did.
	Due   float64  `json:"due_s"`
	Acted *float64 `json:"acted_s,omitempty"`
	// Until is the last moment tried before the outcome passes the limit, if it does so.
	Until  *float64 `json:"until_s,omitempty"`
	Points []Point  `json:"points"`
	// Never is the outcome without the treatment.
	Never    float64 `json:"never"`
	Sentence string  `json:"sentence"`
}

// Point is the outcome of acting at one moment. Its delay counts from when the treatment was due.
type Point struct {
	At    float64 `json:"at_s"`
	Delay float64 `json:"delay_s"`
	Value float64 `json:"value"`
}

const (
	// Each window tries from fewestMoments to mostMoments, and then halves the gap in which it closes.
	fewestMoments, mostMoments = 4, 8
	halvings                   = 3
	// allMoments is the simulated time that the windows of a debrief share, which keeps it to a second or so.
	allMoments = 24 * engine.Hour
	// LongestWithWindows is the longest run whose windows are worked out.
	LongestWithWindows = 6 * engine.Hour
	mostWindows        = 6
)

// Windows returns a window for each treatment that a run's objectives called for, up to six.
func Windows(ctx context.Context, r *engine.Recording, s *engine.Scenario) ([]Window, error) {
	measures := measuresOf(s.Program().Model)
	base := summarise(plan{seed: r.Seed}, r, measures)
	dues := treatmentsDue(s.Program(), base)
	if dues = dues[:min(len(dues), mostWindows)]; len(dues) == 0 || r.Duration > LongestWithWindows {
		return []Window{}, nil
	}
	moments := min(max(int(allMoments/r.Duration)/len(dues), fewestMoments), mostMoments)

	// A fork has the run's own revision and constants.
	parent := &engine.Recording{Setup: r.Setup}
	start := func(p plan) (*engine.Run, error) { return engine.Fork(parent, engine.ForkOptions{Inputs: p.inputs}) }
	found := make([]*Window, len(dues))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(2 * runtime.GOMAXPROCS(0)) // three windows on two cores should not leave one idle
	for i, d := range dues {
		group.Go(func() error {
			p := &player{ctx: ctx, measures: measures, start: start}
			found[i], _ = d.window(p, base, moments)
			return p.err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	windows := []Window{}
	for _, w := range found {
		if w != nil {
			windows = append(windows, *w)
		}
	}
	return windows, nil
}

// due is a treatment that an objective called for, and from when.
type due struct {
	model.Action
	from engine.Tick
}

// treatmentsDue takes, from a choice of treatments, the one that the team gave, or else the first.
func treatmentsDue(p *program.Program, run *play) (dues []due) {
	for _, c := range clausesOf(p, program.Expect) {
		i := c.taken(p, run)
		if i < 0 {
			i = c.Actions[0]
		}
		from, came := c.from(p, run)
		listed := slices.ContainsFunc(dues, func(d due) bool { return d.Name == p.Actions[i].Name })
		if came && !listed && isTreatment(p, i) {
			dues = append(dues, due{p.Actions[i], from})
		}
	}
	return dues
}

// without returns a run's inputs but for the treatment. Corrections change only the score, and may
// point at what is moved.
func (d due) without(base *play) []engine.Input {
	return slices.DeleteFunc(slices.Clone(base.Inputs), func(in engine.Input) bool {
		return is(d.Name)(in) || in.Kind == engine.KindCorrection || in.Kind == engine.KindError
	})
}

// movedTo returns a run's inputs with the treatment begun at another time. Later doses move with the first.
func (d due) movedTo(at engine.Tick, base *play) []engine.Input {
	inputs, own := d.without(base), base.first(d.Name)
	if own == nil {
		return append(inputs, usual(d.Action, at))
	}
	for _, in := range base.Inputs {
		if is(d.Name)(in) {
			in.Tick += at - own.Tick
			inputs = append(inputs, in)
		}
	}
	return inputs
}

// lastMoment is the latest at which the treatment can be completed, within the run as it goes without it.
func (d due) lastMoment(base, never *play) engine.Tick {
	if !isWait(d.Action) {
		return never.Ticks - engine.Minute
	}
	wait := doseOf(d.Action, *cmp.Or(base.first(d.Name), &engine.Input{}))
	return never.Ticks - engine.Tick(wait*float64(engine.Second)) - engine.Second
}

// window also returns the runs that it is drawn from, in order. It is nil if there is nothing to draw.
func (d due) window(p *player, base *play, moments int) (*Window, []*play) {
	if len(p.measures) == 0 {
		return nil, nil
	}
	when := func(run *play) engine.Tick { return run.first(d.Name).Tick }
	var runs []*play
	if base.first(d.Name) != nil {
		runs = append(runs, base)
	}
	try := func(at engine.Tick) {
		i, tried := slices.BinarySearchFunc(runs, at, func(run *play, at engine.Tick) int { return cmp.Compare(when(run), at) })
		if tried {
			return
		}
		if run := p.play(plan{seed: base.Seed, inputs: d.movedTo(at, base)}); run.first(d.Name) != nil {
			runs = slices.Insert(runs, i, run)
		}
	}
	never := base
	if base.first(d.Name) != nil {
		never = p.play(plan{seed: base.Seed, inputs: d.without(base)})
	}
	first := (d.from + engine.Second) / engine.Second * engine.Second
	last := max(first, d.lastMoment(base, never))
	for i := range engine.Tick(moments) {
		try(max(first, roundedDown(first+(last-first)*i/engine.Tick(moments-1), last-first)))
	}
	m := d.mostTelling(p.measures, runs, never)
	if len(runs) < 2 || m < 0 {
		return nil, nil
	}
	closes := func() int {
		return slices.IndexFunc(runs, func(run *play) bool { return p.measures[m].poor(run.outcome[m]) })
	}
	for range halvings {
		if i := closes(); i > 0 {
			try(max(when(runs[i-1]), roundedDown((when(runs[i-1])+when(runs[i]))/2, last-first)))
		}
	}
	return d.describe(p.measures[m], m, base, never, runs), runs
}

// roundedDown gives a whole minute, or in a case of a few minutes a whole ten seconds.
func roundedDown(at, span engine.Tick) engine.Tick {
	if span < 10*engine.Minute {
		return at - at%(10*engine.Second)
	}
	return at - at%engine.Minute
}

// mostTelling picks the measure that delay takes past its limit soonest, or else the first that delay
// clearly changes, or else the first that is known.
func (d due) mostTelling(measures []measure, runs []*play, never *play) int {
	all := append(slices.Clone(runs), never)
	endsRun := isWait(d.Action) && slices.ContainsFunc(runs, func(run *play) bool { return run.Ticks != runs[0].Ticks })
	born := allBorn(runs)
	best, bestRank := -1, 0
	for i, m := range measures {
		low, high := never.outcome[i], never.outcome[i]
		for _, run := range runs {
			low, high = min(low, run.outcome[i]), max(high, run.outcome[i])
		}
		closes := slices.IndexFunc(all, func(run *play) bool { return m.poor(run.outcome[i]) })
		rank := 1
		switch changes := high-low >= m.Judged.Matters; {
		case math.IsNaN(low), endsRun && !m.settledByBirth():
			rank = 0
		case changes && closes > 0 && m.worst && born: // the cord gases say more than a dip before them
			rank = 3
		case changes && closes > 0:
			rank = 4 + len(all) - closes
		case changes:
			rank = 2
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

func allBorn(runs []*play) bool {
	return !slices.ContainsFunc(runs, func(run *play) bool { return !run.told("birth.arterial_ph") })
}
