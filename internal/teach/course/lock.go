package course

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// Conditions is all that a run of a case depends on, apart from what is done during it.
type Conditions struct {
	Text      string            `json:"text_sha256"`
	Seed      uint64            `json:"seed"`
	Overrides map[string]string `json:"overrides,omitempty"`
	Duration  engine.Tick       `json:"duration_ticks"`
	Model     string            `json:"model"`
	Revision  int               `json:"revision"`
	Language  int               `json:"language"`
	Constants string            `json:"constants_sha256"`
	// Files covers the texts and pictures that the case uses, if any.
	Files string `json:"files_sha256,omitempty"`
}

func conditionsOf(s engine.Setup) Conditions {
	c := Conditions{
		hashOfText(s.Source), s.Seed, s.Overrides, s.Duration, s.Model, s.Revision, s.Language, hashOf(s.Constants), "",
	}
	if len(s.Files) > 0 {
		c.Files = hashOf(s.Files)
	}
	return c
}

func hashOfText(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }

// hashOf relies on JSON having one spelling: keys are sorted, and numbers as short as is exact.
func hashOf(value any) string {
	text, _ := json.Marshal(value) // only text and finite numbers come here
	return fmt.Sprintf("%x", sha256.Sum256(text))
}

// Settings writes the overrides as a course file does.
func (c Conditions) Settings() string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(c.Overrides)) {
		pairs = append(pairs, name+"="+c.Overrides[name])
	}
	return strings.Join(pairs, "; ")
}

// against says how the conditions differ from those that were wanted.
func (c Conditions) against(want Conditions) (differences []string) {
	if c.Text != want.Text {
		differences = append(differences, "the scenario's text is different")
	} else if c.Files != want.Files {
		differences = append(differences, "a text or picture that the scenario uses is different")
	}
	for _, part := range []struct {
		name      string
		got, want any
	}{
		{"the seed is", c.Seed, want.Seed},
		{"the settings are", cmp.Or(c.Settings(), "none"), cmp.Or(want.Settings(), "none")},
		{"the duration is", c.Duration, want.Duration},
		{"the model is", fmt.Sprint(c.Model, " revision ", c.Revision), fmt.Sprint(want.Model, " revision ", want.Revision)},
		{"the language's revision is", c.Language, want.Language},
	} {
		if part.got != part.want {
			differences = append(differences, fmt.Sprintf("%s %v, not %v", part.name, part.got, part.want))
		}
	}
	if c.Constants != want.Constants && c.Model == want.Model && c.Revision == want.Revision {
		differences = append(differences, "the model's constants are those of another release of Partus")
	}
	return differences
}

// Lock is what a course consists of. The title, the notes and the teams are no part of it.
type Lock struct {
	Cases     []lockedCase `json:"cases"`
	OrderSeed uint64       `json:"order_seed"`
	// Library holds the built-in texts that the course used, by name. The cases' hashes cover them.
	Library map[string]string `json:"library,omitempty"`
	// Made is when the archive took it.
	Made time.Time `json:"-"`
}

type lockedCase struct {
	Name       string     `json:"name"`
	Block      string     `json:"block"`
	Conditions Conditions `json:"conditions"`
}

// Hash is short enough to read out or to put in a study's protocol.
func (l *Lock) Hash() string { return hashOf(Lock{Cases: l.Cases, OrderSeed: l.OrderSeed})[:16] }

// Content returns the lock that the course would get as it stands.
func (c *Course) Content() *Lock {
	l := &Lock{OrderSeed: c.OrderSeed, Library: c.library.used}
	for _, k := range c.Cases {
		l.Cases = append(l.Cases, lockedCase{k.Name, k.Block, k.Conditions})
	}
	return l
}

// Lock notes in the archive what the course consists of now. Earlier locks are kept there too.
func (c *Course) Lock(archive *store.Store) (*Lock, error) {
	l := c.Content()
	text, err := json.Marshal(l)
	if err != nil {
		return nil, err
	}
	saved, err := archive.SaveDocument(store.LockDocument, c.Name, string(text))
	l.Made = saved.Saved
	return l, err
}

// Locked returns the course's newest lock, or nil if it has none.
func (c *Course) Locked(archive *store.Store) (*Lock, error) { return lockOf(c.Name, archive) }

// ErrDamagedLock means that a course's lock cannot be read. [Course.Lock] replaces it.
var ErrDamagedLock = errors.New("is damaged, so the course must be locked again")

func lockOf(name string, archive *store.Store) (*Lock, error) {
	versions, err := archive.Versions(store.LockDocument, name)
	if errors.Is(err, store.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	l := &Lock{Made: versions[0].Saved}
	if json.Unmarshal([]byte(versions[0].Text), l) != nil {
		return nil, fmt.Errorf("the lock of the course %s %w", name, ErrDamagedLock)
	}
	return l, nil
}

// Changes lists how the course differs from a lock, which may be nil.
func (c *Course) Changes(l *Lock) (changes []string) {
	if l == nil || l.Hash() == c.Content().Hash() {
		return nil
	}
	for _, was := range l.Cases {
		k := c.Case(was.Name)
		if k == nil {
			changes = append(changes, was.Name+" was removed")
			continue
		}
		for _, difference := range k.Conditions.against(was.Conditions) {
			changes = append(changes, k.Name+": "+difference)
		}
		if k.Block != was.Block {
			changes = append(changes, fmt.Sprintf("%s: the block is %q, not %q", k.Name, k.Block, was.Block))
		}
	}
	for _, k := range c.Cases {
		if !slices.ContainsFunc(l.Cases, func(was lockedCase) bool { return sameName(was.Name, k.Name) }) {
			changes = append(changes, k.Name+" was added")
		}
	}
	if c.OrderSeed != l.OrderSeed {
		changes = append(changes, fmt.Sprintf("the order seed is %d, not %d", c.OrderSeed, l.OrderSeed))
	}
	if len(changes) == 0 {
		changes = []string{"the cases are listed in another order, or spelt differently"}
	}
	return changes
}

// ChangedError says that a course is not what it was when it was locked.
type ChangedError struct {
	Course  string
	Changes []string
}

func (e *ChangedError) Error() string {
	return fmt.Sprintf("the course %s has changed since it was locked:\n  %s\nUndo the changes, or accept them.",
		e.Course, strings.Join(e.Changes, "\n  "))
}

// Hold locks a course that has no lock yet, and returns a *ChangedError for one that has changed.
func (c *Course) Hold(archive *store.Store) (*Lock, error) {
	l, err := c.Locked(archive)
	if err != nil {
		return nil, err
	} else if l == nil {
		return c.Lock(archive)
	}
	if changes := c.Changes(l); changes != nil {
		return nil, &ChangedError{c.Name, changes}
	}
	return l, nil
}
