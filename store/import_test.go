package store

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/codec/replayfile"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func fileOf(t testing.TB, content []byte) string {
	path := filepath.Join(t.TempDir(), "run.replay")
	check(t, os.WriteFile(path, content, 0o666))
	return path
}

func TestLaptopsMergeWithoutDuplicates(t *testing.T) {
	here, there := newStore(t), newStore(t)
	shared, theirs, live := saved(t, here, sampleRun(1)), saved(t, there, sampleRun(2)), sampleRun(3)
	must(here.AddNote(shared.ID, Note{Tick: 1, Text: "on both"}))(t)
	must(there.Import(here.path))(t)
	must(here.AddNote(shared.ID, Note{Tick: 2, Text: "mine"}))(t)
	must(there.AddNote(shared.ID, Note{Tick: 3, Text: "theirs"}))(t)
	must(there.SaveDocument(CaseDocument, "theirs", "text"))(t)
	check(t, there.Begin(live, nil))

	got := must(here.Import(there.path))(t)
	if !slices.Equal(got.Added, []string{theirs.ID}) || !slices.Equal(got.Present, []string{shared.ID}) ||
		!slices.Equal(got.Unfinished, []string{live.ID}) || got.Notes != 1 || got.Documents != 1 {
		t.Errorf("the first import did %+v", got)
	}
	if again := must(here.Import(there.path))(t); len(again.Added)+again.Notes+again.Documents > 0 {
		t.Errorf("the second import did %+v", again)
	}
	if notes := must(here.Load(shared.ID))(t).Notes; len(notes) != 3 {
		t.Errorf("the notes are %v", notes)
	}
	if r := must(here.Load(theirs.ID))(t); !r.Created.Equal(theirs.Created) || enginetest.Describe(r.Recording) != enginetest.Describe(theirs.Recording) {
		t.Error("the imported run changed")
	}
	_, err := here.Import(here.path)
	wantError(t, err, "the archive itself")
}

func TestADamagedRunIsLeftOutAndTheRestComeIn(t *testing.T) {
	here, there := newStore(t), newStore(t)
	damaged, good := saved(t, there, sampleRun(1)), saved(t, there, sampleRun(3))
	must(there.writer.Exec("UPDATE samples SET data = x'00' WHERE run = ?", damaged.ID))(t)
	got, err := here.Import(there.path)
	wantError(t, err, damaged.ID+" is damaged")
	if !slices.Equal(got.Added, []string{good.ID}) {
		t.Errorf("the import did %+v", got)
	}
}

func TestAReplayFileComesInOnceOrNotAtAll(t *testing.T) {
	s := newStore(t)
	var file bytes.Buffer
	check(t, replayfile.Write(&file, sampleRun(1).Recording, nil))
	_, err := s.Import(fileOf(t, file.Bytes()[:file.Len()-10]))
	wantError(t, err, "cut short")
	if got := ids(t, s, Query{}); got != nil {
		t.Errorf("the archive holds %v", got)
	}
	path := fileOf(t, file.Bytes())
	if first, second := must(s.Import(path))(t), must(s.Import(path))(t); len(first.Added) != 1 || !slices.Equal(second.Present, first.Added) {
		t.Errorf("got %+v, then %+v", first, second)
	}
	file.Reset()
	check(t, replayfile.Write(&file, sampleRun(1).Recording, Details{ID: "../../escape"}))
	_, err = s.Import(fileOf(t, file.Bytes()))
	wantError(t, err, "not one that Partus gives")
}

func TestABackupIsAnArchive(t *testing.T) {
	s := newStore(t)
	r := saved(t, s, sampleRun(1))
	folder := t.TempDir()
	path := filepath.Join(folder, "it's a backup.db")
	check(t, s.Backup(path))
	wantError(t, s.Backup(path), "already exists")
	wantError(t, s.Backup(filepath.Join(folder, "absent", "x.db")), "cannot write")
	if files := contents(t, folder); len(files) != 1 {
		t.Errorf("the backup left %d files", len(files))
	}
	if got := must(openAt(t, path).Load("last"))(t); enginetest.Describe(got.Recording) != enginetest.Describe(r.Recording) {
		t.Error("the run in the backup differs")
	}
}

// FuzzImport writes over part of a sound archive.
func FuzzImport(f *testing.F) {
	source, path := newStore(f), filepath.Join(f.TempDir(), "sound.db")
	saved(f, source, sampleRun(1))
	check(f, source.Backup(path))
	sound, s := must(os.ReadFile(path))(f), newStore(f)
	f.Add(uint32(60), []byte{0, 0, 0, 9})
	f.Add(uint32(8100), []byte("garbage"))
	f.Fuzz(func(t *testing.T, at uint32, patch []byte) {
		file := slices.Clone(sound)
		copy(file[int(at)%len(file):], patch)
		done, _ := s.Import(fileOf(t, file)) // it may well be refused
		if got := ids(t, s, Query{}); len(got) != len(done.Added) {
			t.Fatalf("the archive holds %v after %+v", got, done)
		}
		for _, id := range done.Added {
			must(s.Load(id))(t)
			check(t, s.Delete(id))
		}
	})
}

func TestSweepEveryFrozenReplayComesIn(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("it runs with PARTUS_SWEEP=1")
	}
	s, paths := newStore(t), must(filepath.Glob("../replays/*.replay"))(t)
	for _, path := range paths {
		if done, err := s.Import(path); err != nil || len(done.Added) != 1 {
			t.Errorf("%+v, %v", done, err)
		}
	}
	if len(paths) < 18 {
		t.Errorf("found only %d", len(paths))
	}
}
