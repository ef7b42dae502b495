// Package tags holds what observers noticed during a run. Tags are no part of the run or its digest.
package tags

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/store"
)

// List is what a centre's observers choose from.
type List struct {
	Tags  []string `json:"tags"`
	Roles []string `json:"roles"`
}

const (
	lists   ledger.Of[List] = "tag list"
	noticed ledger.Of[Tag]  = "tag"
)

// The limits on a list, which must fit a phone.
const maxChoices, maxLength = 24, 40

// ListOf returns the centre's list, which starts as a built-in one.
func ListOf(archive *store.Store) (List, error) {
	l, err := lists.Get(archive, store.Private, "centre")
	if !errors.Is(err, store.ErrNotFound) {
		return l, err
	}
	return List{
		Tags: []string{
			"Calls for help", "Names the problem", "Closed loop", "Request not answered",
			"Takes the lead", "Sums up", "Speaks up", "Talks to the woman",
		},
		Roles: []string{"Midwife", "Senior midwife", "Obstetrician", "Anaesthetist", "Other"},
	}, nil
}

// SaveList replaces the centre's list. Earlier tags keep their words.
func SaveList(archive *store.Store, l List) error {
	for _, words := range []*[]string{&l.Tags, &l.Roles} {
		kept := []string{}
		for _, word := range *words {
			if word = ledger.Tidy(word); utf8.RuneCountInString(word) > maxLength {
				return fmt.Errorf("%q is longer than the %d characters that fit a button", word, maxLength)
			} else if word != "" && !slices.Contains(kept, word) {
				kept = append(kept, word)
			}
		}
		*words = kept
	}
	if len(l.Tags) == 0 || max(len(l.Tags), len(l.Roles)) > maxChoices {
		return fmt.Errorf("the list needs 1 to %d tags, and can have up to %[1]d roles", maxChoices)
	}
	return lists.Put(archive, store.Private, "centre", l)
}

// Tag is one thing that an observer noticed.
type Tag struct {
	ID   string      `json:"id"`
	Run  string      `json:"run"`
	Tick engine.Tick `json:"tick"`
	Tag  string      `json:"tag"`
	// Role is that of whoever did it, if the observer said.
	Role     string `json:"role,omitempty"`
	Observer string `json:"observer"`
}

// Sentence is the tag for a timeline.
func (t Tag) Sentence() string {
	if t.Role == "" {
		return fmt.Sprintf("%s (seen by %s)", t.Tag, t.Observer)
	}
	return fmt.Sprintf("%s: %s (seen by %s)", t.Role, t.Tag, t.Observer)
}

// Add stores a tag from the centre's list. One whose ID is stored already is not added again.
func Add(archive *store.Store, t Tag) (Tag, error) {
	l, err := ListOf(archive)
	switch {
	case err != nil:
		return t, err
	case !slices.Contains(l.Tags, t.Tag):
		return t, fmt.Errorf("%q is not one of the tags: %s", t.Tag, strings.Join(l.Tags, ", "))
	case t.Role != "" && !slices.Contains(l.Roles, t.Role):
		return t, fmt.Errorf("%q is not one of the roles: %s", t.Role, strings.Join(l.Roles, ", "))
	}
	t.ID = cmp.Or(t.ID, rand.Text())
	if earlier, err := noticed.Get(archive, store.OfRun(t.Run), t.ID); !errors.Is(err, store.ErrNotFound) {
		return earlier, err
	}
	return t, noticed.Put(archive, store.OfRun(t.Run), t.ID, t)
}

// Of returns a run's tags, in order of time.
func Of(archive *store.Store, run string) ([]Tag, error) {
	all, err := noticed.All(archive, store.OfRun(run))
	slices.SortStableFunc(all, func(a, b Tag) int { return cmp.Compare(a.Tick, b.Tick) })
	return all, err
}

// Remove takes back a tag.
func Remove(archive *store.Store, run, id string) error {
	return noticed.Remove(archive, store.OfRun(run), id)
}

// AmongNotes adds a run's tags to its notes, for a report to show. It changes nothing in the archive.
func AmongNotes(archive *store.Store, run *store.Run) error {
	all, err := Of(archive, run.ID)
	run.Notes = slices.Clone(run.Notes)
	for _, t := range all {
		run.Notes = append(run.Notes, store.Note{Tick: t.Tick, Text: t.Sentence()})
	}
	return err
}
