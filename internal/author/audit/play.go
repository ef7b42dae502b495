package audit

import (
	"context"
	"slices"

	"github.com/partus-sim/partus/engine"
)

// plan says who acts in a run: a scripted team, some fixed inputs, both or neither.
type plan struct {
	seed   uint64
	team   string
	inputs []engine.Input
	// forScore gives the run up at its first missed objective, since nothing else is wanted of it.
	forScore bool
}

// play is a run that has been played. It keeps its log and its outcome, but not its samples.
type play struct {
	plan plan
	engine.Recording
	// For each measure, courses holds its values minute by minute, and outcome the last of them.
	courses [][]float64
	outcome []float64
}

// player plays runs one after another. After an error it plays no more, and gives empty runs.
type player struct {
	ctx      context.Context
	measures []measure
	start    func(plan) (*engine.Run, error)
	runs     int
	err      error
}

func (p *player) play(plan plan) *play {
	var run *engine.Run
	if p.err == nil {
		run, p.err = p.start(plan)
	}
	for p.err == nil && run.Step() {
		if run.Tick()%engine.Minute != 0 {
			continue
		}
		if p.err = p.ctx.Err(); plan.forScore && slices.ContainsFunc(run.Recording().Objectives, isMissed) {
			break
		}
	}
	if p.err != nil {
		return summarise(plan, &engine.Recording{}, p.measures)
	}
	p.runs++
	return summarise(plan, run.Recording(), p.measures)
}

func summarise(plan plan, r *engine.Recording, measures []measure) *play {
	played := &play{plan: plan, Recording: *r}
	for _, m := range measures {
		course := m.course(r)
		played.courses, played.outcome = append(played.courses, course), append(played.outcome, course[len(course)-1])
	}
	played.Channels = nil
	return played
}

func isMissed(o engine.Objective) bool { return o.Status == engine.Missed }

func costsMarks(o engine.Objective) bool { return o.Status == engine.Missed || o.Status == engine.Late }

// fullMarks reports whether the run came to its end with nothing missed and nothing late.
func (p *play) fullMarks() bool {
	return p.Digest != "" && p.Failure() == nil && !slices.ContainsFunc(p.Objectives, costsMarks)
}

// actions returns what the team did, without who did it.
func (p *play) actions() (actions []engine.Input) {
	for _, in := range p.Inputs {
		if in.Kind == engine.KindAction {
			in.By = ""
			actions = append(actions, in)
		}
	}
	return actions
}

// first returns the first time that the team took an action, or nil.
func (p *play) first(action string) *engine.Input {
	if i := slices.IndexFunc(p.Inputs, is(action)); i >= 0 {
		return &p.Inputs[i]
	}
	return nil
}

func is(action string) func(engine.Input) bool {
	return func(in engine.Input) bool { return in.Kind == engine.KindAction && in.Name == action }
}

// came returns when a mark was first made or an action first taken, by anybody.
func (p *play) came(name string) (at engine.Tick, ever bool) {
	for _, e := range p.Events {
		if e.Name == name && (e.Kind == engine.KindMark || e.Kind == engine.KindAction) {
			return e.Tick, true
		}
	}
	return 0, false
}

// told reports whether the model gave a result of some name, such as the cord gases.
func (p *play) told(name string) bool {
	return slices.ContainsFunc(p.Events, func(e engine.Event) bool { return e.Kind == engine.KindResult && e.Name == name })
}

// everOffered reports whether the team had an action's button at any time.
func (p *play) everOffered(action string) bool {
	return p.Offered(action, 0) || slices.ContainsFunc(p.Events, func(e engine.Event) bool {
		return e.Kind == engine.KindOffer && e.Name == action
	})
}
