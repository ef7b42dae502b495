package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Occasion is why Partus kept a copy of an archive without being asked.
type Occasion string

// The occasions. Only routine backups are ever removed.
const (
	Routine       Occasion = "routine"
	BeforeUpgrade Occasion = "upgrade"
	BeforeRestore Occasion = "restore"
)

// KeptCopy is one such copy.
type KeptCopy struct {
	Name     string    `json:"name"`
	Path     string    `json:"path"`
	Made     time.Time `json:"made"`
	Size     int64     `json:"size"`
	Occasion Occasion  `json:"occasion"`
}

// stampLayout is the local time in a file's name.
const stampLayout = "2006-01-02-150405"

const upgradeMark = "-schema-"

func backupFolder(file string) string { return file + "-backups" }

// replacedPrefix begins the path at which a restore keeps the file that it replaces.
func replacedPrefix(file string) string {
	return strings.TrimSuffix(file, filepath.Ext(file)) + "-before-restore-"
}

// freeName puts a number between a stem and an ending, if that is needed for a path that nothing has.
func freeName(stem, ending string) string {
	path := stem + ending
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = fmt.Sprint(stem, "_", n, ending)
	}
}

// KeptCopies lists the automatic backups of the archive at path, and the files that restoring has
// replaced there, newest first. The archive itself may be damaged or gone.
func KeptCopies(path string) []KeptCopy {
	folder, prefix := filepath.Split(replacedPrefix(realPath(path)))
	all := slices.Concat(copiesIn(folder, prefix, BeforeRestore), backupsOf(path))
	slices.SortStableFunc(all, func(a, b KeptCopy) int { return b.Made.Compare(a.Made) })
	return all
}

func backupsOf(path string) []KeptCopy { return copiesIn(backupFolder(realPath(path)), "", Routine) }

func copiesIn(folder, prefix string, occasion Occasion) (copies []KeptCopy) {
	entries, _ := os.ReadDir(folder) // without the folder there are none
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		rest, ours := strings.CutPrefix(name, prefix)
		made, err := time.ParseInLocation(stampLayout, rest[:min(len(rest), len(stampLayout))], time.Local)
		if err != nil || !ours || filepath.Ext(name) != ".db" {
			continue
		}
		kept := KeptCopy{name, path, made, sizeOf(path), occasion}
		if strings.Contains(rest, upgradeMark) {
			kept.Occasion = BeforeUpgrade
		}
		copies = append(copies, kept)
	}
	slices.SortFunc(copies, func(a, b KeptCopy) int { return cmp.Compare(b.Name, a.Name) })
	return copies
}

func (s *Store) keepCopy(at time.Time, mark string) error {
	folder := backupFolder(s.file)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return unwritable{fmt.Errorf("cannot make %s for a backup: %w", folder, causeOf(err))}
	}
	return s.Backup(freeName(filepath.Join(folder, at.Format(stampLayout)+mark), ".db"))
}

// beforeMigration keeps a copy that the earlier release can still open.
func (s *Store) beforeMigration(version int) error {
	if version > 0 {
		return s.keepCopy(time.Now(), fmt.Sprint(upgradeMark, version))
	}
	if len(backupsOf(s.file)) > 0 {
		s.warn("The archive %s was missing or empty, so a new one was begun. "+
			"If you did not mean that, 'partus restore' lists the backups of the old one.", s.path)
	}
	return nil
}

// AutoBackup makes a routine backup, unless the last one is younger than age or lacks nothing, and
// removes those that are no longer needed. A damaged or empty archive never pushes out a good backup.
func (s *Store) AutoBackup(age time.Duration) error { return s.autoBackup(time.Now(), age) }

func (s *Store) autoBackup(at time.Time, age time.Duration) error {
	if kept := s.routineBackups(); s.frozen != nil ||
		len(kept) > 0 && (at.Sub(kept[0].Made).Abs() < age || modified(s.file).Before(modified(kept[0].Path))) {
		return nil
	}
	var worthIt bool
	err := s.read(func(tx *sql.Tx) error {
		return tx.QueryRow(`SELECT EXISTS (SELECT * FROM runs) OR EXISTS (SELECT * FROM documents)
			OR EXISTS (SELECT * FROM attachments)`).Scan(&worthIt)
	})
	if err != nil || !worthIt {
		return err
	}
	if err := s.Check(); err != nil {
		return err
	}
	if err := s.keepCopy(at, ""); err != nil {
		return err
	}
	removeLitter(backupFolder(s.file))
	for _, old := range outlived(s.routineBackups()) {
		if failed := os.Remove(old.Path); !errors.Is(failed, os.ErrNotExist) {
			err = errors.Join(err, failed)
		}
	}
	return err
}

// removeLitter removes the copies that a killed program left half made.
func removeLitter(folder string) {
	entries, _ := os.ReadDir(folder) // litter can wait for the next time
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if strings.HasPrefix(entry.Name(), temporaryPrefix) && time.Since(modified(path)) > time.Hour {
			_ = os.Remove(path) // likewise
		}
	}
}

func (s *Store) routineBackups() []KeptCopy {
	return slices.DeleteFunc(backupsOf(s.file), func(c KeptCopy) bool { return c.Occasion != Routine })
}

func modified(path string) time.Time {
	if info, err := os.Stat(path); err == nil {
		return info.ModTime()
	}
	return time.Time{}
}

// outlived spares the two newest backups, and the last of each of the four newest days that have one.
func outlived(newestFirst []KeptCopy) (old []KeptCopy) {
	const newest, days = 2, 4
	seen := map[string]bool{}
	for i, kept := range newestFirst {
		day := kept.Made.Format(time.DateOnly)
		if i >= newest && (seen[day] || len(seen) >= days) {
			old = append(old, kept)
		}
		seen[day] = true
	}
	return old
}
