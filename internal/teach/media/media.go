// Package media keeps a run's video and sound in files beside the archive, and in step with its clock.
package media

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/text/atomicfile"
	"github.com/partus-sim/partus/store"
)

// MaxBytes is the size of the largest clip.
const MaxBytes = 4 << 30

// mediaTypes are the kinds of file that browsers play, by their ending.
var mediaTypes = map[string]string{
	"webm": "video/webm", "mp4": "video/mp4", "m4v": "video/mp4", "mov": "video/mp4",
	"weba": "audio/webm", "m4a": "audio/mp4", "mp3": "audio/mpeg", "ogg": "audio/ogg", "wav": "audio/wav",
}

// Clip is one recording of a run.
type Clip struct {
	ID     string `json:"id"`
	Ending string `json:"ending"`
	// Start is when it begins, on the wall clock of the run's [Timing].
	Start float64 `json:"start_s"`

	// Size is that of what has arrived so far.
	Size   int64 `json:"-"`
	folder string
}

// MediaType is the clip's type for a browser.
func (c Clip) MediaType() string { return mediaTypes[c.Ending] }

// Path is the clip's file.
func (c Clip) Path() string { return filepath.Join(c.folder, c.ID+"."+c.Ending) }

func (c Clip) notePath() string { return filepath.Join(c.folder, c.ID+".json") }

// Begin makes an empty clip. Of the file's name it keeps only the ending, since a rater must not see the rest.
func Begin(archive *store.Store, run, fileName string, start float64) (Clip, error) {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(fileName), "."))
	c := Clip{ID: strings.ToLower(rand.Text()[:10]), Ending: ending, Start: start, folder: archive.MediaFolder(run)}
	if c.MediaType() == "" {
		return c, fmt.Errorf("%s is no video or sound that a browser plays; its name must end in .%s",
			fileName, strings.Join(slices.Sorted(maps.Keys(mediaTypes)), ", ."))
	}
	if err := os.MkdirAll(c.folder, 0o700); err != nil {
		return c, err
	}
	return c, errors.Join(os.WriteFile(c.Path(), nil, 0o600), c.Save())
}

// Save stores a change of the clip's Start.
func (c Clip) Save() error {
	return atomicfile.Write(c.notePath(), func(w io.Writer) error { return json.NewEncoder(w).Encode(c) })
}

// Of returns a run's clips, in the order in which they begin.
func Of(archive *store.Store, run string) (clips []Clip, err error) {
	folder := archive.MediaFolder(run)
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		id, isNote := strings.CutSuffix(entry.Name(), ".json")
		if !isNote {
			continue
		}
		c := Clip{folder: folder}
		note, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil || json.Unmarshal(note, &c) != nil || c.ID != id || c.MediaType() == "" {
			continue // it is not ours
		}
		if info, err := os.Stat(c.Path()); err == nil {
			c.Size = info.Size()
			clips = append(clips, c)
		}
	}
	slices.SortFunc(clips, func(a, b Clip) int { return cmp.Compare(a.Start, b.Start) })
	return clips, err
}

// Find returns one of a run's clips.
func Find(archive *store.Store, run, id string) (Clip, error) {
	clips, err := Of(archive, run)
	if err != nil {
		return Clip{}, err
	}
	if i := slices.IndexFunc(clips, func(c Clip) bool { return c.ID == id }); i >= 0 {
		return clips[i], nil
	}
	return Clip{}, fmt.Errorf("that recording was %w", store.ErrNotFound)
}

// ErrTooLarge means that a clip has reached MaxBytes.
var ErrTooLarge = fmt.Errorf("a recording may have up to %d GiB", MaxBytes>>30)

// ErrGap means that a part came before the one that it follows.
var ErrGap = errors.New("a part of the recording is missing")

// Write puts a part at its place in the clip, and on the disk. A part that is sent again does no harm.
func (c Clip) Write(offset int64, part io.Reader) (size int64, err error) {
	if offset < 0 || offset > c.Size {
		return c.Size, fmt.Errorf("%w: it has %d bytes, and this part begins at %d", ErrGap, c.Size, offset)
	}
	f, err := os.OpenFile(c.Path(), os.O_WRONLY, 0)
	if err != nil {
		return c.Size, err
	}
	n, err := io.Copy(io.NewOffsetWriter(f, offset), io.LimitReader(part, MaxBytes-offset))
	if more, _ := part.Read(make([]byte, 1)); err == nil && more > 0 {
		err = ErrTooLarge
	}
	return max(c.Size, offset+n), errors.Join(err, f.Sync(), f.Close())
}

// Delete removes the clip, and nothing else of its run.
func (c Clip) Delete() error { return errors.Join(os.Remove(c.Path()), os.Remove(c.notePath())) }
