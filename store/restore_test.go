package store

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func claimOf(t *testing.T, path string) *Claim {
	claim := must(NewClaim(path))(t)
	t.Cleanup(func() { check(t, claim.Release()) })
	return claim
}

func TestRestoringKeepsWhatWasThere(t *testing.T) {
	path, backup, _ := killedWithLog(t)
	check(t, os.Chmod(path, 0o600))
	before, claim := contents(t, "testdata"), claimOf(t, path)
	done := must(claim.Restore(backup, nil))(t)
	s := must(Open(path))(t)
	check(t, s.Check())
	if wantWarning(t, s, ""); done.Runs != 5 || len(ids(t, s, Query{})) != 5 || ids(t, s, Query{Search: "in the log"}) != nil {
		t.Errorf("the restore did %+v", done)
	}
	if s.mode() != 0o600 && runtime.GOOS != "windows" || !maps.Equal(contents(t, "testdata"), before) {
		t.Errorf("the archive's mode is %v, or the backup changed", s.mode())
	}
	if got := must(s.Import(done.Kept))(t); got.Notes != 1 {
		t.Errorf("what was only in the log was not kept: %+v", got)
	}

	empty := must(claim.Restore("", s.Close))(t)
	kept := KeptCopies(path)
	if empty.Runs != 0 || len(kept) != 2 || kept[0].Path != empty.Kept || kept[1].Path != done.Kept || kept[0].Occasion != BeforeRestore {
		t.Errorf("after %+v and %+v, the kept files are %+v", done, empty, kept)
	}
	if first := must(claimOf(t, filepath.Join(t.TempDir(), "new", "a.db")).Restore(backup, nil))(t); first.Kept != "" {
		t.Errorf("on a new laptop it kept %s", first.Kept)
	}
}

// wreck overwrites the last page of a database, which holds samples of its newest run.
func wreck(t *testing.T, path string) string {
	content := must(os.ReadFile(path))(t)
	copy(content[len(content)-4096:], bytes.Repeat([]byte{0xff}, 4096))
	check(t, os.WriteFile(path, content, 0o666))
	return path
}

func TestABadBackupRestoresNothing(t *testing.T) {
	s := newStore(t)
	var replay bytes.Buffer
	check(t, saved(t, s, &Run{Recording: enginetest.Invented(1, engine.Hour)}).WriteReplay(&replay))
	newer, short := filepath.Join(t.TempDir(), "newer.db"), copyOf(t, s.path)
	check(t, errors.Join(must(open(newer, append(migrations(), "CREATE TABLE later (x)")))(t).Close(), os.Truncate(short, 20000)))
	claim := claimOf(t, s.path)
	names := func() []os.DirEntry { return must(os.ReadDir(filepath.Dir(s.path)))(t) }
	before := len(names())
	for backup, words := range map[string]string{
		s.path: "the archive itself", "absent.db": "cannot read absent.db", t.TempDir(): "cannot read",
		fileOf(t, replay.Bytes()): "not a backup", fileOf(t, nil): "not a backup", newer: "newer Partus",
		short: "cut short", wreck(t, copyOf(t, s.path)): "damaged",
	} {
		_, err := claim.Restore(backup, func() error { return errors.New("it came as far as closing the archive") })
		wantError(t, err, words)
	}
	_, err := claim.Restore(firstRelease, func() error { return errors.New("it will not close") })
	wantError(t, err, "nothing was restored: it will not close")
	if len(ids(t, s, Query{})) != 1 || len(names()) != before {
		t.Errorf("the folder holds %v", names())
	}
}

func TestDamageIsToldAndTheRestIsSaved(t *testing.T) {
	s := newStore(t)
	sound := saved(t, s, sampleRun(1))
	check(t, s.AutoBackup(0))
	saved(t, s, &Run{Recording: enginetest.Invented(1, engine.Hour)})
	check(t, s.Close())
	s = openAt(t, wreck(t, s.path))
	for _, err := range []error{s.Check(), s.AutoBackup(0)} {
		if wantError(t, err, "'partus restore' can go back to the backup of"); !errors.Is(err, ErrDamaged) {
			t.Errorf("%v is not ErrDamaged", err)
		}
	}
	done, err := newStore(t).Import(s.path)
	if wantError(t, err, "only what could still be read"); !slices.Equal(done.Added, []string{sound.ID}) || len(backupsOf(s.path)) != 1 {
		t.Errorf("the import did %+v, and the backups are %v", done, backupsOf(s.path))
	}

	check(t, errors.Join(s.Close(), os.WriteFile(s.path, make([]byte, 8192), 0o666)))
	if _, err := Open(s.path); !errors.Is(err, ErrDamaged) {
		t.Errorf("an archive of zeros: %v", err)
	}
	check(t, os.Truncate(s.path, 0))
	s = openAt(t, s.path)
	wantWarning(t, s, "missing or empty")
	if check(t, s.AutoBackup(0)); len(backupsOf(s.path)) != 1 {
		t.Error("an empty archive was backed up")
	}
}

func TestADamagedArchiveOfTheFirstReleaseCanStillBeRead(t *testing.T) {
	path := wreck(t, copyOf(t, firstRelease))
	before := contents(t, filepath.Dir(path))
	s := openAt(t, path)
	wantWarning(t, s, "can only be read")
	wantError(t, s.Save(sampleRun(1)), "damaged")
	done, err := newStore(t).Import(path)
	if wantError(t, err, "damaged"); len(done.Added) == 0 || !maps.Equal(contents(t, filepath.Dir(path)), before) {
		t.Errorf("the import did %+v, or the archive changed", done)
	}
}

func TestAFewAutomaticBackupsAreKept(t *testing.T) {
	s := openAt(t, copyOf(t, firstRelease))
	mine := filepath.Join(backupFolder(s.file), "my own.db")
	check(t, s.Backup(mine))
	at := func(day, hour int) time.Time { return time.Date(2020, 3, day, hour, 0, 0, 0, time.Local) }
	touch := func(change time.Duration) { check(t, os.Chtimes(s.path, time.Time{}, time.Now().Add(change))) }
	litter := must(newTemporary(backupFolder(s.file), 0o600))(t)
	check(t, os.Chtimes(litter, time.Time{}, at(1, 0)))
	touch(time.Hour)
	for _, when := range []time.Time{at(1, 9), at(2, 9), at(2, 17), at(5, 9), at(9, 9), at(9, 12), at(20, 9), at(20, 11), at(20, 13)} {
		check(t, s.autoBackup(when, 2*time.Hour))
	}
	check(t, s.autoBackup(at(20, 14), 2*time.Hour)) // too soon
	touch(-time.Hour)
	check(t, s.autoBackup(at(21, 9), 2*time.Hour)) // nothing is new

	var got []time.Time
	for _, kept := range s.routineBackups() {
		got = append(got, kept.Made)
	}
	if want := []time.Time{at(20, 13), at(20, 11), at(9, 12), at(5, 9), at(2, 17)}; !slices.Equal(got, want) {
		t.Errorf("kept %v, want %v", got, want)
	}
	if _, err := os.Stat(litter); err == nil {
		t.Error("a half-made backup was left")
	}
	if all := backupsOf(s.path); len(all) != 6 || all[0].Occasion != BeforeUpgrade || all[0].Size == 0 || sizeOf(mine) == 0 {
		t.Errorf("a backup that is not routine was removed: %v", all)
	}
}

func TestAnOldBackupThatCannotBeRemovedIsReported(t *testing.T) {
	s := newStore(t)
	must(s.SaveDocument(CaseDocument, "ours", "seed 1"))(t)
	// No system removes a folder that has something in it.
	first := time.Date(2020, 1, 1, 0, 0, 0, 0, time.Local)
	for minute := range time.Duration(40) {
		old := filepath.Join(backupFolder(s.file), first.Add(minute*time.Minute).Format(stampLayout)+".db")
		check(t, errors.Join(os.MkdirAll(filepath.Join(old, "inside"), 0o777), os.Chtimes(old, first, first)))
	}
	wantError(t, s.AutoBackup(0), "2020-01-01")
}
