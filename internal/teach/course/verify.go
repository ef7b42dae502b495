package course

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/outcome"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/internal/text/timetext"
	"github.com/partus-sim/partus/store"
)

// Verification says whether the teams met identical conditions.
type Verification struct {
	// Runs counts the first attempts that were checked, and Teams the teams that made them.
	Runs  int `json:"runs"`
	Teams int `json:"teams"`
	// Changes lists how the course differs from its lock.
	Changes     []string     `json:"changes"`
	Differences []Difference `json:"differences"`
	// Uncounted lists the runs that are in no result: repeats, and runs of cases that were removed.
	Uncounted []Difference `json:"uncounted"`
	Identical bool         `json:"identical"`
}

// Difference is one way in which a team's run was not like the others'.
type Difference struct {
	Team string `json:"team"`
	Case string `json:"case"`
	Run  string `json:"run"`
	What string `json:"what"`
}

// attempt is what is kept of a team's first run of a case, once its samples are let go.
type attempt struct {
	store.Summary
	team        string
	slot        Slot
	objectives  []engine.Objective
	outcomes    []outcome.Signal
	steering    []engine.Input // what the instructor did
	analyser    int            // its version, if its readings steered the case
	differences []string
}

// Verify checks each team's first run of each case against the course, and against the other
// teams' runs. It replays every one, which proves that its trace came from those conditions and its
// logged inputs, and from nothing else.
func (c *Course) Verify(ctx context.Context, archive *store.Store) (*Verification, error) {
	lock, err := c.Locked(archive)
	if err != nil {
		return nil, err
	}
	runs, err := c.runs(archive)
	if err != nil {
		return nil, err
	}
	attempts, err := c.attempts(ctx, archive, runs, true)
	if err != nil {
		return nil, err
	}
	v := &Verification{Runs: len(attempts), Changes: append([]string{}, c.Changes(lock)...), Differences: []Difference{}, Uncounted: []Difference{}}
	for i, a := range attempts {
		if i == 0 || a.team != attempts[i-1].team {
			v.Teams++
		}
		for _, what := range a.differences {
			v.Differences = append(v.Differences, Difference{a.team, a.slot.Case, a.ID, what})
		}
		for _, repeat := range a.slot.Runs[1:] {
			v.Uncounted = append(v.Uncounted, Difference{a.team, a.slot.Case, repeat.ID, "a repeat; only the first attempt counts"})
		}
	}
	for _, r := range runs {
		if c.Case(r.Course.Case) == nil {
			v.Uncounted = append(v.Uncounted, Difference{r.Label, r.Course.Case, r.ID, "the case is no longer in the course"})
		}
	}
	v.Identical = v.Runs > 0 && len(v.Changes)+len(v.Differences) == 0
	return v, nil
}

// attempts examines each team's first run of each case, team by team and each in its own order.
func (c *Course) attempts(ctx context.Context, archive *store.Store, runs []store.Summary, replay bool) ([]*attempt, error) {
	var attempts []*attempt
	for _, p := range c.progressOf(runs) {
		for _, slot := range p.Slots {
			if len(slot.Runs) > 0 {
				attempts = append(attempts, &attempt{Summary: slot.Runs[0], team: p.Team, slot: slot, differences: c.outOfTurn(p, slot)})
			}
		}
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, a := range attempts {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			run, err := archive.Load(a.ID)
			if err == nil {
				a.examine(run, c.Case(a.slot.Case), replay)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	for _, k := range c.Cases {
		ofOneCase := slices.DeleteFunc(slices.Clone(attempts), func(a *attempt) bool { return a.slot.Case != k.Name })
		compareSteering(ofOneCase)
		compareAnalysers(ofOneCase)
	}
	return attempts, nil
}

// outOfTurn says how a case was not played where the counterbalancing wanted it.
func (c *Course) outOfTurn(p Progress, slot Slot) (differences []string) {
	if _, err := c.Team(p.Team); err != nil {
		differences = append(differences, "the team is not in the course's list")
	}
	played := 1
	for _, other := range p.Slots {
		if len(other.Runs) > 0 && other.begun < slot.begun {
			played++
		}
	}
	if played != slot.Position {
		differences = append(differences, fmt.Sprintf("it was played as case %d, and is case %d in the team's order", played, slot.Position))
	}
	return differences
}

func (a *attempt) examine(run *store.Run, k *Case, replay bool) {
	a.objectives, a.outcomes = run.Objectives, outcome.Signals(run.Recording)
	a.differences = append(a.differences, conditionsOf(run.Setup).against(k.Conditions)...)
	if run.Team != "" {
		a.differences = append(a.differences, "it was played by the scripted team "+run.Team)
	}
	if failure := run.Failure(); failure != nil {
		a.differences = append(a.differences, failure.Error())
	}
	scenario, _ := run.Load() // the replay reports one that this release cannot load
	if scenario != nil && scenario.Program().SteersByCTG {
		a.analyser = max(run.Analyser, 1) // the first release noted none
	}
	a.steering = slices.DeleteFunc(timeline.Steering(run.Recording, scenario), func(in engine.Input) bool {
		return in.Kind == engine.KindBookmark || in.Kind == engine.KindResume
	})
	if !replay {
		return
	}
	if verdict, err := engine.Replay(run.Recording); err != nil {
		a.differences = append(a.differences, "it cannot be replayed: "+err.Error())
	} else if !verdict.Identical {
		a.differences = append(a.differences, "it does not replay: "+verdict.Problem)
	}
}

// compareSteering lists what the instructor did in one team's run of a case and not in every other's.
func compareSteering(ofOneCase []*attempt) {
	teams := map[string]map[*attempt]bool{}
	for _, a := range ofOneCase {
		for _, in := range a.steering {
			if teams[steered(in)] == nil {
				teams[steered(in)] = map[*attempt]bool{}
			}
			teams[steered(in)][a] = true
		}
	}
	for _, a := range ofOneCase {
		for _, in := range a.steering {
			if len(teams[steered(in)]) < len(ofOneCase) || len(ofOneCase) == 1 {
				a.differences = append(a.differences, steered(in))
			}
		}
	}
}

// compareAnalysers names the runs that were steered by another analyser than the first team's was.
func compareAnalysers(ofOneCase []*attempt) {
	if len(ofOneCase) == 0 {
		return
	}
	first := slices.MinFunc(ofOneCase, func(a, b *attempt) int { return a.Created.Compare(b.Created) })
	for _, a := range ofOneCase {
		if a.analyser != first.analyser && min(a.analyser, first.analyser) > 0 {
			a.differences = append(a.differences, fmt.Sprintf(
				"the case's rules read the trace, with version %d of the analyser here and version %d for %s",
				a.analyser, first.analyser, first.team))
		}
	}
}

// steered says what the instructor did, without the prose that may differ between like inputs.
func steered(in engine.Input) string {
	setting, over := in.Word, ""
	if in.Value != nil {
		setting, over = fmt.Sprint(*in.Value), " over "+timetext.Span(*in.Value)
	}
	what := map[engine.Kind]string{
		engine.KindSet:        "set " + in.Name + " to " + setting,
		engine.KindState:      "moved the case to the state " + in.Name,
		engine.KindAction:     "caused a " + in.Name + " " + setting,
		engine.KindCause:      "caused " + strings.ToLower(in.Word) + " " + in.Name + over,
		engine.KindRelieve:    "relieved " + in.Name + over,
		engine.KindHide:       "took the button " + in.Name + " away",
		engine.KindOffer:      "offered the button " + in.Name,
		engine.KindCue:        "sent a message",
		engine.KindResult:     "handed over a result",
		engine.KindPicture:    "showed " + in.Name,
		engine.KindCorrection: "corrected the record of " + in.Name,
		engine.KindFinish:     "ended the run",
		engine.KindPause:      "paused the run",
		engine.KindSpeed:      "set the speed to " + setting,
	}[in.Kind]
	return fmt.Sprintf("the instructor %s at %v", strings.Join(strings.Fields(cmp.Or(what, string(in.Kind))), " "), in.Tick)
}
