// Package audit plays teams that a case's author did not write, to find scores that can be had
// without being earned, and lessons that the model contradicts.
package audit

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/program"
)

const (
	// usualSeeds is how many seeds, from 1, the good team is played on unless others are given.
	usualSeeds = 20
	// comparedSeeds is how many of them the other teams are played on.
	comparedSeeds = 5
)

// Options say how to audit a case.
type Options struct {
	// Seeds are the case's own seed if it has one, or else 1 to 20, unless given.
	Seeds []uint64
	// Progress, if set, hears how many trials are done. The total is a guess until the good team
	// has been played. It is called from one goroutine at a time.
	Progress func(done, total int)
}

// Report is what an audit found.
type Report struct {
	Scenario string `json:"scenario"`
	Title    string `json:"title"`
	// Team is the scripted team that stood for good care, or "" for nobody.
	Team  string   `json:"team"`
	Seeds []uint64 `json:"seeds"`
	Runs  int      `json:"runs"`
	// Accepted holds the findings for which the case gives a reason, and Findings the others.
	Findings []Finding `json:"findings"`
	Accepted []Finding `json:"accepted"`
	Windows  []Window  `json:"windows"`
	// Notes say what could not be tried, and which "accept" lines had nothing to accept.
	Notes []string `json:"notes"`
}

// audit is what all the trials of one case share. They only read it.
type audit struct {
	scenario *engine.Scenario
	program  *program.Program
	measures []measure
	team     string
	// good holds the good team's run on each seed, and compared those that other teams are set against.
	good, compared []*play
}

// Run audits a case, on all cores. The same case and seeds always give the same report.
func Run(ctx context.Context, s *engine.Scenario, o Options) (*Report, error) {
	a := &audit{scenario: s, program: s.Program(), measures: measuresOf(s.Program().Model), team: goodTeam(s)}
	report := &Report{
		Scenario: s.Name, Title: s.Title, Team: a.team, Seeds: seedsOf(a.program, o.Seeds),
		Findings: []Finding{}, Accepted: []Finding{}, Windows: []Window{}, Notes: []string{},
	}
	if len(a.program.Objectives) == 0 {
		report.Notes = append(report.Notes, "The case sets no objectives, so there is no score to audit.")
		return report, nil
	}
	if len(a.measures) == 0 {
		report.Notes = append(report.Notes, "This model does not say which outcomes are better, so only scores were tried.")
	}

	schedule := &schedule{audit: a, progress: o.Progress}
	a.good = make([]*play, len(report.Seeds))
	var first []func(*trial)
	for i, seed := range report.Seeds {
		first = append(first, func(t *trial) { a.good[i] = t.play(plan{seed: seed, team: a.team}) })
	}
	if err := schedule.run(ctx, first, 2*len(a.program.Actions)); err != nil {
		return nil, err
	}
	a.compared = fairest(a.good)
	if err := schedule.run(ctx, a.trials(), 0); err != nil {
		return nil, err
	}

	var found []Finding
	for _, t := range schedule.trials {
		found, report.Windows = append(found, t.findings...), append(report.Windows, t.windows...)
		report.Runs += t.runs
	}
	a.sortOut(report, found)
	return report, nil
}

// trials lists all that is to be tried, in the order in which its findings are told.
func (a *audit) trials() []func(*trial) {
	if a.team == "" && len(a.clauses(program.Expect)) > 0 {
		return []func(*trial){(*trial).missingTeam}
	}
	trials := []func(*trial){(*trial).misses, (*trial).deadObjectives, (*trial).outOfReach, (*trial).blind, (*trial).idle}
	for _, due := range treatmentsDue(a.program, a.compared[0]) {
		trials = append(trials, func(t *trial) { t.delayed(due) })
	}
	for i, action := range a.program.Actions {
		if action.Instructor || a.program.Action(action.Name) != i {
			continue
		}
		switch good := a.compared[0]; {
		case good.first(action.Name) != nil:
			trials = append(trials, func(t *trial) { t.leftOut(i); t.drawnOut(i) })
		case good.everOffered(action.Name):
			trials = append(trials, func(t *trial) { t.added(i) })
		default:
			continue
		}
		trials = append(trials, func(t *trial) { t.overdone(i) })
	}
	return trials
}

func goodTeam(s *engine.Scenario) string {
	switch {
	case slices.Contains(s.Teams, "good"):
		return "good"
	case len(s.Teams) > 0:
		return s.Teams[0]
	}
	return ""
}

func seedsOf(p *program.Program, given []uint64) (seeds []uint64) {
	switch {
	case len(given) > 0:
		return given
	case p.Seed != nil:
		return []uint64{*p.Seed}
	}
	for seed := range uint64(usualSeeds) {
		seeds = append(seeds, seed+1)
	}
	return seeds
}

// fairest picks the runs to compare with: those with full marks, if there are any.
func fairest(good []*play) []*play {
	fair := slices.DeleteFunc(slices.Clone(good), func(p *play) bool { return !p.fullMarks() })
	if len(fair) == 0 {
		fair = good
	}
	return fair[:min(len(fair), comparedSeeds)]
}

// schedule shares trials among the cores, and keeps them in order.
type schedule struct {
	*audit
	progress func(done, total int)
	trials   []*trial

	mu   sync.Mutex
	done int
}

// run does some trials, and is told roughly how many more will follow.
func (s *schedule) run(ctx context.Context, work []func(*trial), more int) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	total := len(s.trials) + len(work) + more
	for _, try := range work {
		t := &trial{audit: s.audit, player: player{ctx: ctx, measures: s.measures, start: s.start}}
		s.trials = append(s.trials, t)
		group.Go(func() error {
			try(t)
			s.mu.Lock()
			defer s.mu.Unlock()
			if s.done++; s.progress != nil {
				s.progress(s.done, total)
			}
			return t.err
		})
	}
	return group.Wait()
}

func (a *audit) start(p plan) (*engine.Run, error) {
	run, err := a.scenario.Start(engine.Options{Seed: &p.seed, Team: p.team, Inputs: p.inputs})
	if err != nil {
		return nil, fmt.Errorf("on seed %d: %w", p.seed, err)
	}
	return run, nil
}

// trial is one question put to a case, and its answer.
type trial struct {
	*audit
	player
	findings []Finding
	windows  []Window
}

// play plays a team. A fault that stops the run is a finding, whoever brings it on.
func (t *trial) play(p plan) *play {
	played := t.player.play(p)
	if err := played.Failure(); err != nil {
		t.found(Unfair, played, []string{"fault"}, "With these actions %v.", err)
	}
	return played
}
