package blind

import (
	"errors"
	"fmt"

	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/store"
)

const studies ledger.Of[Study] = "blinded study"

// FiledAs takes the name that an import has given to a second study of one name.
func (s *Study) FiledAs(_ store.Owner, name string) {
	if name != ledger.Key(s.Name) {
		s.madeAs, s.Name = s.Name, name
	}
}

// Save stores a new study. It never replaces one, whose answers would then belong to other traces.
func (s *Study) Save(archive *store.Store) error {
	if _, err := Named(archive, s.Name); err == nil {
		return fmt.Errorf("there is already a study called %q; choose another name", s.Name)
	} else if !errors.Is(err, store.ErrNotFound) {
		return err
	}
	return studies.Put(archive, store.Shared, ledger.Key(s.Name), *s)
}

// Summary is a study without its traces.
type Summary struct {
	Name    string `json:"name"`
	Traces  int    `json:"traces"`
	Minutes int    `json:"minutes"`
	Seed    uint64 `json:"seed"`
}

// Summary returns the study's line in a list.
func (s *Study) Summary() Summary { return Summary{s.Name, len(s.Traces), s.Minutes, s.Seed} }

// List returns every study, oldest first.
func List(archive *store.Store) ([]Summary, error) {
	all, err := studies.All(archive, store.Shared)
	if err != nil {
		return nil, err
	}
	summaries := []Summary{}
	for _, s := range all {
		summaries = append(summaries, s.Summary())
	}
	return summaries, nil
}

// Named returns a study, by its name in any letter case.
func Named(archive *store.Store, name string) (*Study, error) {
	s, err := studies.Get(archive, store.Shared, ledger.Key(name))
	if errors.Is(err, store.ErrNotFound) {
		var names []string
		others, _ := archive.Attachments(store.Shared, string(studies)) // only for a hint
		for _, other := range others {
			names = append(names, other.Name)
		}
		err = fmt.Errorf("the study %q was %w%s", name, store.ErrNotFound, spelling.Hint(name, names))
	}
	if err != nil {
		return nil, err
	}
	return &s, nil
}

// Delete removes a study with its answers.
func (s *Study) Delete(archive *store.Store) error {
	if err := s.answers().Clear(archive, store.Shared); err != nil {
		return err
	}
	return studies.Remove(archive, store.Shared, ledger.Key(s.Name))
}
