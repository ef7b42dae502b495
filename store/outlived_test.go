package store

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestAnOldBackupThatCannotBeRemovedIsReported(t *testing.T) {
	path := filepath.Join(t.TempDir(), "partus.db")
	s, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = s.Close() }()
	if _, err := s.SaveDocument(CaseDocument, "ours", "seed 1"); err != nil {
		t.Fatal(err)
	}
	// No system removes a folder that has something in it.
	first := time.Date(2020, 1, 1, 0, 0, 0, 0, time.Local)
	for minute := range time.Duration(40) {
		name := first.Add(minute*time.Minute).Format(stampLayout) + ".db"
		old := filepath.Join(backupFolder(path), name)
		if err := errors.Join(os.MkdirAll(filepath.Join(old, "inside"), 0o777), os.Chtimes(old, first, first)); err != nil {
			t.Fatal(err)
		}
	}
	if err := s.AutoBackup(0); err == nil || !strings.Contains(err.Error(), "2020-01-01") {
		t.Errorf("got %v", err)
	}
}
