package store

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"regexp"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/replayfile"
)

// Run is a recording and what the archive knows about it.
type Run struct {
	Details
	*engine.Recording
}

// Details is what is known about a run besides its recording. None of it enters the digest.
type Details struct {
	// ID is random, and stays the same through export and import.
	ID      string    `json:"id"`
	Created time.Time `json:"created"`
	// Parent is the run that this one was forked from at ForkTick. It need not be in the archive.
	Parent   string      `json:"parent,omitempty"`
	ForkTick engine.Tick `json:"fork_tick,omitempty"`
	Course   Course      `json:"course,omitzero"`
	Notes    []Note      `json:"notes,omitempty"`
}

// Course places a run in a course. The team is the run's label.
type Course struct {
	Name string `json:"name"`
	// Lock is the hash of the course's content when the run began.
	Lock string `json:"lock"`
	Case string `json:"case"`
	// Position is the case's place in this team's order, from 1.
	Position int `json:"position"`
}

// Note is a remark about one moment of a run, added afterwards.
type Note struct {
	Tick    engine.Tick `json:"tick"`
	Text    string      `json:"text"`
	By      string      `json:"by,omitempty"`
	Written time.Time   `json:"written"`
}

// Without vowels, 0 or 1, an id spells no word ("last" among them) and is easy to read aloud.
const (
	idAlphabet = "23456789bcdfghjkmnpqrstvwxz"
	idLength   = 12
)

// An id goes into file names and addresses as it is, so one from outside is checked.
var validID = regexp.MustCompile(`^[0-9a-z]{8,40}$`)

// idFrom starts with a letter, so that no spreadsheet takes the id for a number.
func idFrom(entropy string) string {
	hash := sha256.Sum256([]byte(entropy))
	id := make([]byte, idLength)
	for i := range id {
		alphabet := idAlphabet
		if i == 0 {
			alphabet = idAlphabet[8:]
		}
		id[i] = alphabet[int(hash[i])%len(alphabet)]
	}
	return string(id)
}

// fillIn gives a new run its id and its time.
func (d *Details) fillIn() error {
	if d.ID == "" {
		d.ID = idFrom(rand.Text())
	}
	if d.Created.IsZero() {
		d.Created = now()
	}
	if !validID.MatchString(d.ID) {
		return fmt.Errorf("%q is not a run's id", d.ID)
	}
	return nil
}

// now is as fine as the archive keeps time.
func now() time.Time { return time.Now().UTC().Truncate(time.Millisecond) }

// WriteReplay writes a finished run as a .replay file.
func (r *Run) WriteReplay(w io.Writer) error { return replayfile.Write(w, r.Recording, r.Details) }

// ReadReplay reads a .replay file. It does not verify the run: [engine.Replay] does.
func ReadReplay(from io.Reader) (*Run, error) {
	var details Details
	recording, err := replayfile.Read(from, &details)
	if err != nil {
		return nil, err
	}
	if details.ID == "" {
		// The run has never been in an archive. Importing it twice must still give one run.
		details.ID = idFrom(recording.Digest + recording.Checksum)
	}
	if !validID.MatchString(details.ID) || details.Parent != "" && !validID.MatchString(details.Parent) {
		return nil, fmt.Errorf("this .replay file is damaged: the id %q, or its parent's, is not one that Partus gives", details.ID)
	}
	return &Run{details, recording}, nil
}
