// Package publish makes a case or a course into a SCORM 1.2 package, in which the engine runs in the
// learner's browser. docs/publishing.md describes it.
package publish

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/store"
)

// Bundle is what a package holds of its cases.
type Bundle struct {
	Name string `json:"name"`
	// Title is what the learner sees, and so must not give a diagnosis away.
	Title string `json:"title"`
	Cases []Case `json:"cases"`
	// Lock, Teams and OrderSeed are a course's. Lock is empty for a single case.
	Lock      string   `json:"lock,omitempty"`
	Teams     []string `json:"teams,omitempty"`
	OrderSeed uint64   `json:"order_seed,omitempty"`
}

// Case is a scenario with all that it uses, and the conditions under which it is played.
type Case struct {
	Name  string       `json:"name"`
	Block string       `json:"block,omitempty"`
	Setup engine.Setup `json:"setup"`
	// AnySeed gives each attempt a seed of its own, and whatever duration follows from that.
	AnySeed bool `json:"any_seed,omitempty"`
}

// OfCase bundles one scenario.
func OfCase(s *engine.Scenario) (*Bundle, error) {
	run, err := s.Start(engine.Options{})
	if err != nil {
		return nil, err
	}
	k := Case{Name: s.Name, Setup: run.Recording().Setup, AnySeed: s.Program().Seed == nil}
	return &Bundle{Name: s.Name, Title: "A case to manage", Cases: []Case{k}}, nil
}

// OfCourse bundles a course as it is locked, and locks one that is not yet.
func OfCourse(c *course.Course, archive *store.Store) (*Bundle, error) {
	lock, err := c.Hold(archive)
	if err != nil {
		return nil, err
	}
	b := &Bundle{Name: c.Name, Title: c.Title, Lock: lock.Hash(), Teams: c.Teams, OrderSeed: c.OrderSeed}
	for _, k := range c.Cases {
		b.Cases = append(b.Cases, Case{Name: k.Name, Block: k.Block, Setup: k.Setup})
	}
	return b, nil
}

// Retitle gives the package another title, unless that is blank.
func (b *Bundle) Retitle(title string) { b.Title = cmp.Or(strings.TrimSpace(title), b.Title) }

// inOrder returns the cases in the order that the course gives a team of that name.
func (b *Bundle) inOrder(learner string) (ordered []Case) {
	c := course.Course{Teams: b.Teams, OrderSeed: b.OrderSeed}
	for _, k := range b.Cases {
		c.Cases = append(c.Cases, &course.Case{Name: k.Name, Block: k.Block})
	}
	for _, k := range c.Order(learner) {
		ordered = append(ordered, b.Cases[slices.Index(c.Cases, k)])
	}
	return ordered
}

// Start returns the run of a learner's case, counted from 0 in their own order. It has come as far as the
// attempt had, but for the last tick of one that had ended. An attempt with no ID is a new one.
func (b *Bundle) Start(learner string, place int, a Attempt) (*engine.Run, store.Details, error) {
	if place < 0 || place >= len(b.Cases) {
		return nil, store.Details{}, fmt.Errorf("there is no case %d", place+1)
	}
	k, details := b.inOrder(learner)[place], store.Details{ID: a.ID, Created: a.Began}
	if b.Lock != "" {
		details.Course = store.Course{Name: b.Name, Lock: b.Lock, Case: k.Name, Position: place + 1}
	}
	o := engine.Options{Seed: &k.Setup.Seed, Overrides: k.Setup.Overrides, Duration: k.Setup.Duration, Label: learner, Inputs: a.Inputs}
	if k.AnySeed {
		if o.Seed, o.Duration = &a.Seed, 0; a.ID == "" {
			a.Seed = 1 + rand.Uint64N(999_999)
		}
	}
	scenario, err := k.Setup.Load()
	if err != nil {
		return nil, details, err
	}
	run, err := scenario.Start(o)
	if a.Ended {
		a.Ticks--
	}
	for err == nil && run.Tick() < a.Ticks && !run.Done() {
		run.Step()
	}
	return run, details, err
}
