package store

// These tests treat the archive as people do: they copy it, copy over it, link to it and fill its disk.

import (
	"bytes"
	"database/sql"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/internal/evidence/smalldisk"
)

// copyOf copies a file to a new folder, with any of the files beside it that endings name.
func copyOf(t *testing.T, path string, endings ...string) string {
	to := filepath.Join(t.TempDir(), "partus.db")
	for _, ending := range append(endings, "") {
		check(t, copyBytes(path+ending, to+ending))
	}
	return to
}

const firstRelease = "testdata/written-by-1.0.0.db" // it has five runs

func wantWarning(t *testing.T, s *Store, words string) {
	t.Helper()
	wantRemark(t, strings.Join(s.Warnings(), "\n"), words)
}

func TestTheOneFileHoldsEverythingWhileItIsOpen(t *testing.T) {
	s, live := newStore(t), sampleRun(1)
	check(t, s.Begin(live, nil))
	for n := range 8 {
		saved(t, s, &Run{Recording: enginetest.Invented(uint64(n), 40)})
		_, _, err := s.AppendInput(live.ID, "", engine.Input{Kind: engine.KindBookmark})
		check(t, err)
		copied := openAt(t, copyOf(t, s.path))
		check(t, copied.Check())
		if runs, inputs := len(ids(t, copied, Query{}))-1, len(must(copied.Unfinished())(t)[0].Inputs)-len(live.Inputs); runs != n+1 || inputs != n+1 {
			t.Fatalf("the copy has %d runs and %d new inputs, of %d", runs, inputs, n+1)
		}
	}
}

// killedWithLog returns an archive as the first release left it when its terminal was closed: the
// note "in the log" is only there. It also returns two earlier backups, of each kind that people have.
func killedWithLog(t *testing.T) (path, backup, plainCopy string) {
	original := copyOf(t, firstRelease)
	db := connect(original, "")
	db.SetMaxOpenConns(1)
	defer func() { check(t, db.Close()) }()
	must(db.Exec("PRAGMA journal_mode = WAL"))(t)
	plainCopy = copyOf(t, original)
	must(db.Exec(`INSERT INTO documents SELECT 'case', id, created, printf('%9000s', '') FROM runs;
		PRAGMA wal_checkpoint(TRUNCATE);
		INSERT INTO notes SELECT run, 0, written, who, 'in the log' FROM notes;
		INSERT INTO documents VALUES ('case', 'zzz', '2026-01-01T00:00:00.000Z', printf('%9000s', ''))`))(t)
	return copyOf(t, original, walEnding), firstRelease, plainCopy
}

func TestTheFirstReleasesLogIsFoldedIn(t *testing.T) {
	path, _, _ := killedWithLog(t)
	var group errgroup.Group
	for range 4 {
		group.Go(func() error {
			s, err := Open(path)
			if err != nil {
				return err
			}
			return s.Close()
		})
	}
	check(t, group.Wait())
	backups := backupsOf(path)
	if len(backups) != 1 || backups[0].Occasion != BeforeUpgrade {
		t.Fatalf("the backups are %+v", backups)
	}
	old := openUntouched(backups[0].Path)
	defer func() { check(t, old.Close()) }()
	if version := must(old.version(old.reader, SchemaVersion))(t); version != 1 {
		t.Errorf("the backup has schema %d", version)
	}
	for _, file := range []string{path, backups[0].Path} {
		if s := openAt(t, copyOf(t, file)); len(ids(t, s, Query{Search: "in the log"})) != 1 {
			t.Errorf("%s lacks what was in the log", file)
		}
	}
}

// killedInMidChange returns an archive and its journal as a program leaves them if it is killed
// with part of a large change written, or with all of it written but not yet committed.
func killedInMidChange(t *testing.T, s *Store, written string) string {
	const change = "DELETE FROM runs"
	if written == "part" {
		var path string
		must(s.writer.Exec("PRAGMA cache_size = 1"))(t)
		wantError(t, s.write(func(tx *sql.Tx) error {
			must(tx.Exec(change))(t)
			path = copyOf(t, s.path, journalEnding)
			return errors.New("killed")
		}), "killed")
		return path
	}
	// A second name keeps the journal as it was when the commit removed it.
	path := filepath.Join(t.TempDir(), "partus.db")
	check(t, s.write(func(tx *sql.Tx) error {
		must(tx.Exec(change))(t)
		if err := os.Link(s.path+journalEnding, path+journalEnding); err != nil {
			t.Skip(err)
		}
		return nil
	}))
	check(t, copyBytes(s.path, path))
	return path
}

func TestAJournalUndoesItsOwnArchiveAndNoOther(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not let a test copy a locked file")
	}
	for _, written := range []string{"part", "all"} {
		s := newStore(t)
		first := saved(t, s, sampleRun(1))
		backup, plainCopy := filepath.Join(t.TempDir(), "backup.db"), copyOf(t, s.path)
		check(t, s.Backup(backup))
		saved(t, s, &Run{Recording: enginetest.Invented(2, engine.Hour)})
		path := killedInMidChange(t, s, written)

		undone := openAt(t, copyOf(t, path, journalEnding))
		check(t, undone.Check())
		if wantWarning(t, undone, ""); len(ids(t, undone, Query{})) != 2 {
			t.Errorf("with %s written, the change was not undone", written)
		}
		for _, older := range []string{backup, plainCopy} {
			wantReplacedWhole(t, copyOf(t, path, journalEnding), older, []string{first.ID})
		}
	}
}

func TestABackupCopiedOverSurvivesTheFirstReleasesLog(t *testing.T) {
	path, backup, plainCopy := killedWithLog(t)
	want := ids(t, openAt(t, copyOf(t, backup)), Query{})
	for _, older := range []string{backup, plainCopy} {
		wantReplacedWhole(t, copyOf(t, path, walEnding), older, want)
	}
}

func wantReplacedWhole(t *testing.T, path, older string, want []string) {
	t.Helper()
	check(t, copyBytes(older, path))
	if done := must(newStore(t).Import(path))(t); len(done.Added) != len(want) {
		t.Errorf("importing it did %+v", done)
	}
	s := openAt(t, path)
	check(t, s.Check())
	wantWarning(t, s, "was set aside")
	aside := must(filepath.Glob(path + "-*-stale-*"))(t)
	if got := ids(t, s, Query{}); !slices.Equal(got, want) || len(aside) != 1 {
		t.Errorf("the archive holds %v, want %v, and the logs set aside are %v", got, want, aside)
	}
}

func TestAnArchiveThatIsReplacedOrMovedWhileOpen(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not let an open file be moved")
	}
	s := newStore(t)
	first, backup := saved(t, s, sampleRun(1)), filepath.Join(t.TempDir(), "backup.db")
	check(t, s.Backup(backup))
	saved(t, s, &Run{Recording: enginetest.Invented(2, engine.Hour)})
	check(t, copyBytes(backup, s.path))
	later := saved(t, s, sampleRun(3))
	if check(t, s.Check()); !slices.Equal(ids(t, s, Query{}), []string{later.ID, first.ID}) {
		t.Errorf("the archive holds %v", ids(t, s, Query{}))
	}
	check(t, os.Rename(s.path, backup))
	wantError(t, s.Save(sampleRun(4)), "moved or deleted")
}

func TestALiveRunIsSafeUnderEveryName(t *testing.T) {
	folder := t.TempDir()
	path, link, linkedFolder, hard := filepath.Join(folder, "a.db"), filepath.Join(folder, "b.db"),
		filepath.Join(folder, "c"), filepath.Join(folder, "d.db")
	if err := errors.Join(os.Symlink("a.db", link), os.Symlink(folder, linkedFolder)); err != nil || runtime.GOOS == "windows" {
		t.Skip("no links:", err)
	}
	claim := must(NewClaim(link))(t) // before the file is there
	server := must(claim.Open())(t)
	check(t, os.Link(path, hard))
	live, other, finished := sampleRun(1), sampleRun(2), saved(t, server, sampleRun(3))
	check(t, errors.Join(server.Begin(live, nil), server.Begin(other, nil)))

	for _, name := range []string{path, link, filepath.Join(linkedFolder, "a.db"), hard} {
		second, err := NewClaim(name)
		if err == nil {
			_, err = second.Open()
			check(t, second.Release())
		}
		if !errors.Is(err, ErrServed) {
			t.Errorf("a second server on %s: %v", name, err)
		}
		wantError(t, openAt(t, name).DeleteAll([]string{finished.ID, live.ID}), live.ID+" is live")
	}
	if got := ids(t, server, Query{}); len(got) != 3 {
		t.Errorf("only %v are left", got)
	}
	check(t, openAt(t, copyOf(t, path)).Delete(live.ID)) // a copy is another archive
	check(t, errors.Join(openAt(t, link).Delete(finished.ID), server.Delete(other.ID), server.Close(), claim.Release()))
	check(t, openAt(t, path).Delete(live.ID))
}

func TestAFullDiskCanStillBeReadAndBackedUp(t *testing.T) {
	smalldisk.Use(t, func(disk smalldisk.Disk) {
		elsewhere := t.TempDir()
		current, old := filepath.Join(string(disk), "current.db"), filepath.Join(string(disk), "old.db")
		withLog, _, _ := killedWithLog(t)
		check(t, errors.Join(copyBytes(firstRelease, current), must(Open(current))(t).Close()))
		check(t, copyBytes(withLog, old))
		t.Setenv("TMPDIR", string(disk))
		free := disk.Fill(t)

		for _, path := range []string{current, old} {
			s := must(Open(path))(t)
			r := must(s.Load("last"))(t)
			wantError(t, s.Save(sampleRun(1)), "disk is full")
			wantError(t, s.Backup(path+".backup"), "disk is full")
			backup, download := filepath.Join(elsewhere, filepath.Base(path)), new(bytes.Buffer)
			check(t, s.Backup(backup))
			check(t, s.SendBackup(func(content io.Reader, size int64) error {
				_, err := io.CopyN(download, content, size)
				return err
			}))
			check(t, errors.Join(s.Close(), os.WriteFile(backup+"2", download.Bytes(), 0o666)))
			for _, copied := range []string{backup, backup + "2"} {
				if must(openAt(t, copied).Load("last"))(t).Digest != r.Digest {
					t.Errorf("%s lacks the run", copied)
				}
			}
		}
		free()
		for _, path := range []string{current, old} {
			s := openAt(t, path)
			saved(t, s, sampleRun(1))
			check(t, s.Check())
		}
	})
}

func TestRiskyFoldersAreNamed(t *testing.T) {
	top := t.TempDir()
	check(t, os.MkdirAll(filepath.Join(top, "Ward", ".stfolder"), 0o777))
	for folder, words := range map[string]string{
		"OneDrive - City Hospital/Documents":           "synced folder (OneDrive - City Hospital)",
		"Library/CloudStorage/Box-Box":                 "synced folder (CloudStorage)",
		"Library/Mobile Documents/com~apple~CloudDocs": "synced folder",
		"Dropbox (Personal)":                           "synced folder",
		"Ward/simulation":                              "synced folder (Ward)",
		"Documents/dropboxes":                          "",
		"Why not OneDrive":                             "",
	} {
		wantWarning(t, openAt(t, filepath.Join(top, folder, "partus.db")), words)
	}
}
