package store

import (
	"database/sql"
	"errors"
	"fmt"
	"strings"
	"time"
)

// DocumentKind says what a document is. Each kind has names of its own.
type DocumentKind string

// The kinds of document.
const (
	CaseDocument   DocumentKind = "case"
	CourseDocument DocumentKind = "course"
	LockDocument   DocumentKind = "lock" // what a course consisted of when it was locked
)

// Document is one version of a text that a user saved in the archive rather than in a file.
type Document struct {
	Kind  DocumentKind `json:"kind"`
	Name  string       `json:"name"`
	Saved time.Time    `json:"saved"` // tells the versions apart
	Text  string       `json:"text"`
}

var documentRow = table[Document]{"documents", "kind, name, saved, text", func(d *Document) []any {
	return []any{&d.Kind, &d.Name, asTime{&d.Saved}, &d.Text}
}}

// SaveDocument adds a version of a document and keeps all earlier ones. If the text is that of the
// newest version, it returns that version.
func (s *Store) SaveDocument(kind DocumentKind, name, text string) (d Document, err error) {
	if strings.TrimSpace(name) == "" {
		return d, fmt.Errorf("the %s needs a name", kind)
	}
	err = s.write(func(tx *sql.Tx) error {
		err := documentRow.selectOne(tx, &d, "kind = ? AND name = ? ORDER BY saved DESC LIMIT 1", kind, name)
		if !errors.Is(err, sql.ErrNoRows) && (err != nil || d.Text == text) {
			return err
		}
		saved := now()
		if !saved.After(d.Saved) { // the newest must sort last, even if the clock was put back
			saved = d.Saved.Add(time.Millisecond)
		}
		d = Document{kind, name, saved, text}
		_, err = tx.Exec(documentRow.insert(), documentRow.fields(&d)...)
		return err
	})
	return d, err
}

// Documents returns the newest version of each document of a kind, by name.
func (s *Store) Documents(kind DocumentKind) ([]Document, error) {
	return s.documents("SELECT kind, name, max(saved), text FROM documents WHERE kind = ? GROUP BY name ORDER BY name", kind)
}

// Versions returns every version of a document, newest first.
func (s *Store) Versions(kind DocumentKind, name string) ([]Document, error) {
	versions, err := s.documents("SELECT kind, name, saved, text FROM documents WHERE kind = ? AND name = ? ORDER BY saved DESC", kind, name)
	if err == nil && len(versions) == 0 {
		err = fmt.Errorf("the %s %q was %w in the archive", kind, name, ErrNotFound)
	}
	return versions, err
}

func (s *Store) documents(query string, args ...any) (found []Document, err error) {
	err = s.read(func(tx *sql.Tx) error {
		found, err = selectAll(tx, documentRow.fields, query, args...)
		return err
	})
	return found, err
}

// DeleteDocument removes every version of a document, and its attachments. Runs keep their own copies.
func (s *Store) DeleteDocument(kind DocumentKind, name string) error {
	return s.write(func(tx *sql.Tx) error {
		if _, err := tx.Exec("DELETE FROM documents WHERE kind = ? AND name = ?", kind, name); err != nil {
			return err
		}
		return detachWhere(tx, "owner = ?", OfDocument(kind, name))
	})
}

// Setting returns the value of one of this archive's settings, or "" if it has none.
func (s *Store) Setting(name string) (value string, err error) {
	err = s.read(func(tx *sql.Tx) error {
		return tx.QueryRow("SELECT coalesce((SELECT value FROM settings WHERE name = ?), '')", name).Scan(&value)
	})
	return value, err
}

// SetSetting sets one of this archive's settings. A backup has them; an import leaves them alone.
func (s *Store) SetSetting(name, value string) error {
	return s.write(func(tx *sql.Tx) error {
		_, err := tx.Exec("INSERT OR REPLACE INTO settings (name, value) VALUES (?, ?)", name, value)
		return err
	})
}
