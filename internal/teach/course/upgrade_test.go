package course

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/store"
)

// firstRelease opens a copy of an archive in which the first release locked the built-in course and
// study.csv, and ran Red through the latter with actions.csv.
func firstRelease(t *testing.T) *store.Store {
	data, err := os.ReadFile("testdata/first-release/written-by-1.0.0.db")
	path := filepath.Join(t.TempDir(), "partus.db")
	check(t, errors.Join(err, os.WriteFile(path, data, 0o666)))
	archive, err := store.Open(path)
	check(t, err)
	t.Cleanup(func() { check(t, archive.Close()) })
	return archive
}

func TestAStudyOfTheFirstReleaseGoesOn(t *testing.T) {
	archive := firstRelease(t)
	c, err := ReadFile("testdata/first-release/study.csv", archive)
	check(t, err)
	red, err := c.TeamProgress(archive, "Red")
	check(t, err)
	for _, slot := range red.Slots {
		a, err := c.Assign(archive, "Green", "")
		check(t, err)
		a.Options.Inputs = []engine.Input{{Tick: 2 * engine.Minute, Name: "left_lateral"}}
		green := &store.Run{Details: a.Details}
		green.Recording, err = a.Scenario.Simulate(a.Options)
		check(t, errors.Join(err, archive.Save(green)))
		first, err := archive.Load(slot.Runs[0].ID)
		check(t, err)
		if green.Course != first.Course || green.Revision != 1 || !slices.Equal(green.Channel("fhr").Samples, first.Channel("fhr").Samples) {
			t.Errorf("Green played %+v on revision %d, and Red %+v", green.Course, green.Revision, first.Course)
		}
		if !a.Scenario.Program().SteersByCTG && green.Digest != first.Digest {
			t.Errorf("%s: the digest is %s, not the first release's %s", slot.Case, green.Digest, first.Digest)
		}
	}
	// Only oxytocin-tachysystole reads the trace.
	got := differences(t, c, archive)
	if len(got) != 1 || !strings.HasPrefix(got[0], "Green: the case's rules read the trace") || !strings.HasSuffix(got[0], "version 1 for Red") {
		t.Errorf("the differences are %q", got)
	}
}

func TestTheBuiltInCourseKeepsItsFirstLockUntilItIsUpgraded(t *testing.T) {
	archive := firstRelease(t)
	c, err := Named(Example, archive)
	check(t, err)
	if lock, err := c.Hold(archive); err != nil || lock.Hash() != "2b29faf308e86a60" { // as that release printed it
		t.Fatalf("got %+v, %v", lock, err)
	}
	c, err = c.Upgraded()
	check(t, err)
	_, err = c.Lock(archive)
	check(t, err)
	c, err = Named(Example, archive)
	check(t, err)
	if _, err := c.Hold(archive); err != nil || c.Cases[0].Conditions.Revision != registry.Find("labour", 0).Revision {
		t.Errorf("got %+v, %v", c.Cases[0].Conditions, err)
	}
}

func TestALockKeepsTheBuiltInTextsForLaterReleases(t *testing.T) {
	const text, older = "case,seed\nquiet-sleep,1\n", "scenario \"As it was\"\nduration 2m\n"
	archive := newArchive(t)
	lock := read(t, Shelf{Archive: archive}, text).Content()
	if hashOfText(lock.Library["quiet-sleep"]) != lock.Cases[0].Conditions.Text {
		t.Fatalf("the lock keeps %q", lock.Library)
	}
	// A release with another text under that name would have locked this.
	lock.Library["quiet-sleep"] = older
	lock.Cases[0].Conditions.Text, lock.Cases[0].Conditions.Duration = hashOfText(older), 2*engine.Minute
	stored, err := json.Marshal(lock)
	check(t, err)
	_, err = archive.SaveDocument(store.LockDocument, "spring", string(stored))
	check(t, err)
	if k := read(t, Shelf{Archive: archive}, text).Cases[0]; k.Title != "As it was" || k.Conditions.Duration != 2*engine.Minute {
		t.Errorf("got %+v", k)
	}
}

func TestALockCoversWhatACaseUses(t *testing.T) {
	shelf := Shelf{Folder: t.TempDir(), Archive: newArchive(t)}
	write(t, shelf, "a", "duration 1m\nuse \"ours\"\nuse \"standard-ward\"")
	write(t, shelf, "ours", `action call "Call"`)
	lock, err := read(t, shelf, "case,seed\na,1\n").Hold(shelf.Archive)
	if _, kept := lock.Library["standard-ward"]; err != nil || !kept || len(lock.Library) != 1 {
		t.Fatalf("got %+v, %v", lock, err)
	}
	write(t, shelf, "ours", `action call "Shout"`)
	if _, err := read(t, shelf, "case,seed\na,1\n").Hold(shelf.Archive); err == nil || !strings.Contains(err.Error(), "that the scenario uses is different") {
		t.Errorf("got %v", err)
	}
}

func TestACaseWhoseUsedTextHasChangedLeavesItsLockedRevision(t *testing.T) {
	shelf := shelfOf(t)
	shelf.Archive = newArchive(t)
	write(t, shelf, "a", `use "b"`)
	write(t, shelf, "b", "model labour revision 1")
	_, err := read(t, shelf, "case,seed\na,1\n").Lock(shelf.Archive)
	check(t, err)
	write(t, shelf, "b", "set mother.pressure = 150") // which revision 1 lacks
	c := read(t, shelf, "case,seed\na,1\n")
	if _, err := c.Hold(shelf.Archive); err == nil || !strings.Contains(err.Error(), "that the scenario uses is different") {
		t.Errorf("got %v", err)
	}
}

// FuzzLock holds that a course is let through only by its own lock, and that any other can be replaced.
func FuzzLock(f *testing.F) {
	archive, err := store.Open(filepath.Join(f.TempDir(), "partus.db"))
	check(f, err)
	f.Cleanup(func() { check(f, archive.Close()) })
	shelf := shelfOf(f)
	shelf.Archive = archive
	write(f, shelf, "a", `use "standard-ward"; duration 1m`)
	const table = "case,seed\na,1\n"
	sound, err := json.Marshal(read(f, shelf, table).Content())
	check(f, err)
	for _, edit := range [][2]string{{"", ""}, {`"revision":2`, `"revision":1`}, {`"language":1`, `"language":7`}, {"{", "["}, {"label", "lable"}} {
		f.Add(edit[0], edit[1])
	}
	f.Fuzz(func(t *testing.T, old, edited string) {
		check(t, archive.DeleteDocument(store.LockDocument, "spring"))
		_, err := archive.SaveDocument(store.LockDocument, "spring", strings.Replace(string(sound), old, edited, 1))
		check(t, err)
		c, err := Read("spring.csv", []byte(table), shelf)
		if err != nil {
			return // such as for a revision that this release lacks
		}
		if l, err := c.Hold(archive); err == nil && l.Hash() != c.Content().Hash() {
			t.Fatalf("it is held to %+v", l)
		}
		_, err = c.Lock(archive)
		check(t, err)
		_, err = read(t, shelf, table).Hold(archive)
		check(t, err)
	})
}
