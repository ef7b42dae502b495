package store

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

// contents returns every file in a folder.
func contents(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	for _, entry := range must(os.ReadDir(folder))(t) {
		if !entry.IsDir() {
			files[entry.Name()] = string(must(os.ReadFile(filepath.Join(folder, entry.Name())))(t))
		}
	}
	return files
}

func TestOtherFilesAreRefusedUntouched(t *testing.T) {
	database := func(statements string) func(string) error {
		return func(path string) error {
			db := connect(path, "")
			_, err := db.Exec(statements)
			return errors.Join(err, db.Close())
		}
	}
	archive := func(steps ...string) func(string) error {
		return func(path string) error { return must(open(path, append(migrations(), steps...)))(t).Close() }
	}
	for _, c := range []struct {
		words string
		make  func(path string) error
	}{
		{"not a Partus archive", database("CREATE TABLE runs (x)")},
		{"not a Partus archive", database("PRAGMA journal_mode = WAL; PRAGMA application_id = 7; PRAGMA user_version = 1")},
		{"not a Partus archive", func(path string) error { return os.WriteFile(path, []byte("my notes on the case\n"), 0o666) }},
		{"not a Partus archive", func(path string) error { return os.WriteFile(path, []byte("x"), 0o666) }},
		{"newer Partus", archive("CREATE TABLE later (x)")},
		{"cut short", func(path string) error { return errors.Join(archive()(path), os.Truncate(path, 9000)) }},
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, "some.db")
		check(t, c.make(path))
		before := contents(t, folder)
		_, err := Open(path)
		wantError(t, err, c.words)
		if _, err = newStore(t).Import(path); err == nil {
			t.Errorf("%s: it was imported", c.words)
		}
		if !maps.Equal(contents(t, folder), before) {
			t.Errorf("%s: the folder changed", c.words)
		}
	}
	_, err := Open(t.TempDir())
	wantError(t, err, "not a file")
}

func TestMigrationsApplyWholeOrNotAtAll(t *testing.T) {
	if len(migrations()) != SchemaVersion {
		t.Fatalf("there are %d migrations for schema %d", len(migrations()), SchemaVersion)
	}
	path := filepath.Join(t.TempDir(), "old.db")
	old := must(Open(path))(t)
	r := saved(t, old, sampleRun(1))
	check(t, old.Close())

	next := append(migrations(), "ALTER TABLE runs ADD COLUMN site TEXT NOT NULL DEFAULT 'here'")
	_, err := open(path, append(next, "SELECT broken FROM nowhere"))
	wantError(t, err, "nowhere")
	check(t, must(Open(path))(t).Close()) // still the old version

	before := contents(t, filepath.Dir(path))
	newer := must(open(filepath.Join(t.TempDir(), "new.db"), next))(t)
	var done Imported
	check(t, errors.Join(newer.importArchive(path, next, &done), newer.Close()))
	if len(done.Added) != 1 || !maps.Equal(contents(t, filepath.Dir(path)), before) {
		t.Errorf("importing an older archive gave %+v, or changed it", done)
	}

	migrated := must(open(path, next))(t)
	var site string
	check(t, migrated.reader.QueryRow("SELECT site FROM runs").Scan(&site))
	if got := must(migrated.Load(r.ID))(t); site != "here" || enginetest.Describe(got.Recording) != enginetest.Describe(r.Recording) {
		t.Error("the run did not survive the migration")
	}
	check(t, migrated.Close())
}

func TestManyOpenANewArchiveAtOnce(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shared.db")
	var group errgroup.Group
	for seed := range uint64(8) {
		group.Go(func() error {
			s, err := Open(path)
			if err != nil {
				return err
			}
			return errors.Join(s.Save(&Run{Recording: enginetest.Invented(seed, 9)}), s.Close())
		})
	}
	check(t, group.Wait())
	if got := ids(t, openAt(t, path), Query{}); len(got) != 8 {
		t.Errorf("%d of 8 runs", len(got))
	}
}

func TestAFullDiskLosesNothing(t *testing.T) {
	s := newStore(t)
	first := saved(t, s, sampleRun(1))
	must(s.writer.Exec("PRAGMA max_page_count = 1"))(t) // SQLite's own full disk: no page beyond those in use
	wantError(t, s.Save(&Run{Recording: enginetest.Invented(2, engine.Hour)}), "the disk is full")
	if got := ids(t, s, Query{}); len(got) != 1 || must(s.Load("last"))(t).ID != first.ID {
		t.Errorf("the archive holds %v", got)
	}
}

func TestAReadOnlyFolderIsNamed(t *testing.T) {
	folder := t.TempDir()
	check(t, os.Chmod(folder, 0o555))
	if os.WriteFile(filepath.Join(folder, "probe"), nil, 0o666) == nil {
		t.Skip("this user can write to a read-only folder")
	}
	_, err := Open(filepath.Join(folder, "partus.db"))
	wantError(t, err, "read-only")
}
