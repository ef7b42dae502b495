// Package panel holds a study's observers and raters, each with a credential and a task.
package panel

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/store"
)

// Task is the one thing that a member's credential allows.
type Task string

// The tasks.
const (
	Observe Task = "observe" // tag moments of live runs
	Rate    Task = "rate"    // score stored runs on a form
	Judge   Task = "judge"   // tell real traces from simulated ones
)

// Member is a person with a task. Somebody with two tasks is two members.
type Member struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Task Task   `json:"task"`
	// Code is what they type to get the Token, which is their credential.
	Code  string `json:"code"`
	Token string `json:"token,omitempty"`

	// A rater scores on the Form the finished runs of the Course, and the Runs.
	Form   string   `json:"form,omitempty"`
	Course string   `json:"course,omitempty"`
	Runs   []string `json:"runs,omitempty"`
	// Study is the blinded study of a judge.
	Study string `json:"study,omitempty"`
	// Seed, with the name, sets the order in which runs or traces are shown.
	Seed uint64 `json:"seed"`
}

const members ledger.Of[Member] = "panel member"

// All returns every member, in the order in which they were added.
func All(archive *store.Store) ([]Member, error) { return members.All(archive, store.Private) }

// Add gives a member an ID and credentials, and stores them.
func Add(archive *store.Store, m Member) (Member, error) {
	switch m.Name = ledger.Tidy(m.Name); {
	case m.Name == "":
		return m, errors.New("give the person's name or initials")
	case !slices.Contains([]Task{Observe, Rate, Judge}, m.Task):
		return m, fmt.Errorf("the task is %s, %s or %s, not %q", Observe, Rate, Judge, m.Task)
	case m.Task == Rate && m.Course == "" && len(m.Runs) == 0:
		return m, errors.New("choose a course or some runs for them to rate")
	}
	m.ID, m.Token, m.Code = rand.Text()[:10], rand.Text(), newCode()
	return m, members.Put(archive, store.Private, m.ID, m)
}

// newCode is longer than a room's, since it lasts for the whole study. Its letters are not mistaken for others.
func newCode() string {
	const length = 10
	code := ""
	for len(code) < length {
		code += strings.NewReplacer("I", "", "L", "", "O", "").Replace(rand.Text())
	}
	return code[:length]
}

// HasCode reports whether a code is the member's, however it was spaced and capitalised.
func (m Member) HasCode(typed string) bool {
	code := strings.ToUpper(strings.Join(strings.Fields(strings.ReplaceAll(typed, "-", "")), ""))
	return subtle.ConstantTimeCompare([]byte(code), []byte(m.Code)) == 1
}

// Remove ends a member's access. Their tags, ratings and answers stay.
func Remove(archive *store.Store, id string) error { return members.Remove(archive, store.Private, id) }

// Handle is what a member knows a run or a trace by. It tells them nothing, and differs from
// member to member.
func (m Member) Handle(id string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(m.Token+id)))
}

// Shuffled returns ids in the member's own order, which follows from the seed and their name alone.
// More ids do not change the order of those that were there.
func (m Member) Shuffled(ids []string) []string {
	rank := func(id string) []byte {
		sum := sha256.Sum256(fmt.Appendf(nil, "%d %q %q", m.Seed, ledger.Key(m.Name), id))
		return sum[:]
	}
	return slices.SortedFunc(slices.Values(ids), func(a, b string) int { return bytes.Compare(rank(a), rank(b)) })
}

// Assigned returns the ids of the runs that a rater is to score, in their own order.
func (m Member) Assigned(archive *store.Store) ([]string, error) {
	runs, _, err := archive.List(store.Query{})
	var ids []string
	for _, r := range runs {
		inCourse := m.Course != "" && r.Course.Name == m.Course && r.Parent == ""
		if r.Digest != "" && (inCourse || slices.Contains(m.Runs, r.ID)) {
			ids = append(ids, r.ID)
		}
	}
	return m.Shuffled(ids), err
}
