package course

import (
	"errors"
	"fmt"
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/store"
)

// Progress is what one team has done.
type Progress struct {
	Team  string `json:"team"`
	Slots []Slot `json:"cases"` // in the team's order
}

// Slot is one case in a team's order.
type Slot struct {
	Position int    `json:"position"`
	Case     string `json:"case"`
	// Runs are the team's finished attempts, oldest first. The first is the one that counts.
	Runs []store.Summary `json:"runs"`
	// Unfinished is the id of a live or interrupted attempt, if there is one.
	Unfinished string `json:"unfinished,omitempty"`

	begun int // the place of the first attempt among the runs, which are oldest first
}

// Next returns the first case that the team has not finished, or nil.
func (p Progress) Next() *Slot {
	if i := slices.IndexFunc(p.Slots, func(s Slot) bool { return len(s.Runs) == 0 }); i >= 0 {
		return &p.Slots[i]
	}
	return nil
}

// Progress returns who has done what: the course's teams, then any others that have runs in it.
func (c *Course) Progress(archive *store.Store) ([]Progress, error) {
	runs, err := c.runs(archive)
	return c.progressOf(runs), err
}

// TeamProgress returns what one team has done, which may be nothing yet.
func (c *Course) TeamProgress(archive *store.Store, team string) (Progress, error) {
	team, err := c.Team(team)
	if err != nil {
		return Progress{}, err
	}
	runs, err := c.runs(archive)
	return c.teamProgress(team, runs), err
}

// runs returns the course's runs, oldest first. A fork is a what-if, and no team played it.
func (c *Course) runs(archive *store.Store) ([]store.Summary, error) {
	runs, _, err := archive.List(store.Query{Course: c.Name})
	slices.Reverse(runs)
	return slices.DeleteFunc(runs, func(r store.Summary) bool { return r.Parent != "" }), err
}

func (c *Course) progressOf(runs []store.Summary) []Progress {
	teams, byTeam := slices.Clone(c.Teams), map[string][]store.Summary{}
	for _, r := range runs {
		key := ledger.Key(r.Label)
		if byTeam[key] == nil && c.teamIndex(r.Label) < 0 {
			teams = append(teams, r.Label)
		}
		byTeam[key] = append(byTeam[key], r)
	}
	all := make([]Progress, len(teams))
	for i, team := range teams {
		all[i] = c.teamProgress(team, byTeam[ledger.Key(team)])
	}
	return all
}

func (c *Course) teamProgress(team string, runs []store.Summary) Progress {
	p := Progress{Team: team}
	for i, k := range c.Order(team) {
		slot := Slot{Position: i + 1, Case: k.Name, Runs: []store.Summary{}}
		for place, r := range slices.Backward(runs) {
			switch {
			case !sameName(r.Label, team) || !sameName(r.Course.Case, k.Name):
			case r.Digest == "":
				slot.Unfinished = r.ID
			default:
				slot.Runs, slot.begun = slices.Insert(slot.Runs, 0, r), place
			}
		}
		p.Slots = append(p.Slots, slot)
	}
	return p
}

// ErrComplete means that a team has finished every case.
var ErrComplete = errors.New("has done every case")

// Assignment is a case that a team is about to play. Start its Scenario with the Options, and store
// the run with the Details.
type Assignment struct {
	*Case
	Options engine.Options
	Details store.Details
	// Unfinished is the id of the team's live or interrupted run of this case, if there is one.
	Unfinished string
}

// Assign returns a team's next case, or the named one. It locks the course if this is its first
// run, and refuses with a *ChangedError if the course has changed since it was locked.
func (c *Course) Assign(archive *store.Store, team, caseName string) (*Assignment, error) {
	progress, err := c.TeamProgress(archive, team)
	if err != nil {
		return nil, err
	}
	slot := progress.Next()
	if caseName != "" {
		i := slices.IndexFunc(progress.Slots, func(s Slot) bool { return sameName(s.Case, caseName) })
		if i < 0 {
			var names []string
			for _, k := range c.Cases {
				names = append(names, k.Name)
			}
			return nil, fmt.Errorf("the course %s has no case %q%s", c.Name, caseName, spelling.Among(caseName, names))
		}
		slot = &progress.Slots[i]
	}
	if slot == nil {
		return nil, fmt.Errorf("%s %w of the course %s", progress.Team, ErrComplete, c.Name)
	}
	lock, err := c.Hold(archive)
	if err != nil {
		return nil, err
	}
	k := c.Case(slot.Case)
	a := &Assignment{Case: k, Options: k.options, Unfinished: slot.Unfinished}
	a.Options.Label = progress.Team
	a.Details.Course = store.Course{Name: c.Name, Lock: lock.Hash(), Case: k.Name, Position: slot.Position}
	return a, nil
}
