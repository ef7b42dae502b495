package publish

import (
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/outcome"
	"github.com/partus-sim/partus/store"
)

// MaxSaved is how many characters SCORM 1.2 keeps for a learner, in cmi.suspend_data.
const MaxSaved = 4096

// Progress is what a learner has done. A run follows from its inputs, so they are all that is saved of it.
type Progress struct {
	// Bundle tells the package that it belongs to.
	Bundle  string `json:"b"`
	Learner string `json:"l"`
	// Attempts holds the latest at each case, in the learner's order.
	Attempts []Attempt `json:"a"`
}

// Attempt is one go at a case.
type Attempt struct {
	// ID is empty if there was none, or if only its score could be kept.
	ID     string         `json:"id,omitempty"`
	Began  time.Time      `json:"at,omitzero"`
	Seed   uint64         `json:"seed,omitempty"`
	Ticks  engine.Tick    `json:"ticks,omitempty"`
	Inputs []engine.Input `json:"in,omitempty"`
	Ended  bool           `json:"end,omitempty"`

	// Done means that this attempt or an earlier one has ended. Met and Of are the score of the last that did.
	Done bool `json:"done,omitempty"`
	Met  int  `json:"met,omitempty"`
	Of   int  `json:"of,omitempty"`
}

// fingerprint changes with whatever would make a saved attempt go another way.
func (b *Bundle) fingerprint() string {
	cases := slices.Clone(b.Cases)
	for i, k := range cases {
		if k.AnySeed {
			cases[i].Setup.Seed, cases[i].Setup.Duration = 0, 0
		}
	}
	text, _ := json.Marshal([]any{cases, b.Teams, b.OrderSeed}) // it came from JSON, or is about to become it
	return fmt.Sprintf("%.6x", sha256.Sum256(text))
}

// Resume reads what Save wrote. Whatever is damaged, or from another version of the package, gives a fresh start.
func (b *Bundle) Resume(saved, learner string) (p Progress) {
	packed, err := base64.RawURLEncoding.DecodeString(saved)
	const mostUnpacked = 1 << 20
	err = errors.Join(err, json.NewDecoder(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), mostUnpacked)).Decode(&p))
	if err != nil || p.Bundle != b.fingerprint() || len(p.Attempts) != len(b.Cases) {
		return Progress{b.fingerprint(), learner, make([]Attempt, len(b.Cases))}
	}
	return p
}

// Note brings the attempt at a case up to date with its run.
func (p *Progress) Note(place int, run *store.Run) {
	a := &p.Attempts[place]
	a.ID, a.Began, a.Seed, a.Ticks, a.Ended = run.ID, run.Created, run.Seed, run.Ticks, run.Digest != ""
	a.Inputs = slices.DeleteFunc(slices.Clone(run.Inputs), func(in engine.Input) bool {
		return in.Kind == engine.KindPause || in.Kind == engine.KindResume || in.Kind == engine.KindSpeed
	})
	if a.Ended {
		a.Done = true
		a.Met, a.Of = outcome.Score(run.Objectives)
	}
}

// Score is the share of objectives met in the cases that are done, in per cent, and whether all are done.
func (p *Progress) Score() (percent int, complete bool) {
	met, of := 0, 0
	for _, a := range p.Attempts {
		met, of = met+a.Met, of+a.Of
	}
	complete = !slices.ContainsFunc(p.Attempts, func(a Attempt) bool { return !a.Done })
	if of == 0 {
		return 100, complete // nothing was asked, so nothing was missed
	}
	return (200*met + of) / (2 * of), complete
}

// Save returns at most MaxSaved characters. If all will not fit, it keeps only the scores of the other
// cases, one after another, and at last of the present one; whole says whether that one can be resumed.
func (p Progress) Save(present int) (saved string, whole bool) {
	p.Attempts = slices.Clone(p.Attempts)
	for i := range len(p.Attempts) + 1 {
		if saved = p.packed(); len(saved) <= MaxSaved {
			return saved, i < len(p.Attempts)
		}
		a := &p.Attempts[(present+1+i)%len(p.Attempts)]
		*a = Attempt{Done: a.Done, Met: a.Met, Of: a.Of}
	}
	return "", false
}

func (p Progress) packed() string {
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, flate.BestCompression) // the level is valid
	_ = json.NewEncoder(w).Encode(p)                        // a buffer takes everything
	_ = w.Close()
	return base64.RawURLEncoding.EncodeToString(packed.Bytes())
}
