package store

import (
	"crypto/sha256"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"time"
)

// Owner is what an attachment belongs to. It is deleted and imported with that.
type Owner string

// The archive itself owns attachments in two ways.
const (
	Shared  Owner = "shared"  // an import brings them along
	Private Owner = "private" // an import leaves them behind
)

// OfRun is the owner of a run's attachments.
func OfRun(id string) Owner { return Owner("run/" + id) }

// OfDocument is the owner of the attachments of a document, in all its versions.
func OfDocument(kind DocumentKind, name string) Owner { return Owner(string(kind) + "/" + name) }

// Attachment is any content that is kept under a name, such as a picture or a recording.
type Attachment struct {
	Owner Owner `json:"-"`
	// Kind is the caller's word for what it is. Each kind has names of its own.
	Kind  string    `json:"kind"`
	Name  string    `json:"name"`
	Saved time.Time `json:"saved"`
	Size  int       `json:"size"`
	Data  []byte    `json:"-"`

	hash string
}

func hashOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// Attach stores each attachment's Data, in place of any with the same Owner, Kind and Name. It stores
// all of them or none.
func (s *Store) Attach(all ...Attachment) error {
	return s.write(func(tx *sql.Tx) error {
		for _, a := range all {
			if a.Owner == "" || strings.TrimSpace(a.Name) == "" {
				return fmt.Errorf("the %s needs an owner and a name", a.Kind)
			}
			a.Saved = now()
			if err := attach(tx, a); err != nil {
				return err
			}
		}
		return dropUnusedContents(tx)
	})
}

// AllAttachments returns the attachments of a kind with their Data: an owner's, or everybody's if that is "".
func (s *Store) AllAttachments(owner Owner, kind string) (found []Attachment, err error) {
	err = s.read(func(tx *sql.Tx) error {
		found, err = attachmentsWhere(tx, "? IN (owner, '') AND kind = ?", owner, kind)
		for i := 0; i < len(found) && err == nil; i++ {
			err = found[i].fetch(tx)
		}
		return err
	})
	return found, err
}

// MediaFolder is where a run's video and sound are kept, if it has any. They are too large for the
// archive's own file, and so are in no backup. [Store.Delete] removes them with the run.
func (s *Store) MediaFolder(id string) string {
	return filepath.Join(s.file+".media", fmt.Sprintf("run-%s", url.PathEscape(id)))
}

func attach(tx *sql.Tx, a Attachment) error {
	hash := hashOf(a.Data)
	// The drivers differ on whether no bytes are NULL.
	_, err := tx.Exec("INSERT INTO contents VALUES (?, coalesce(?, x'')) ON CONFLICT DO NOTHING", hash, a.Data)
	if err == nil {
		_, err = tx.Exec("INSERT OR REPLACE INTO attachments VALUES (?, ?, ?, ?, ?)",
			a.Owner, a.Kind, a.Name, asTime{&a.Saved}, hash)
	}
	return err
}

func dropUnusedContents(tx *sql.Tx) error {
	_, err := tx.Exec("DELETE FROM contents WHERE sha256 NOT IN (SELECT sha256 FROM attachments)")
	return err
}

// Attachments lists an owner's attachments of a kind by name, without their Data.
func (s *Store) Attachments(owner Owner, kind string) (found []Attachment, err error) {
	err = s.read(func(tx *sql.Tx) error {
		found, err = attachmentsWhere(tx, "owner = ? AND kind = ?", owner, kind)
		return err
	})
	return found, err
}

func attachmentsWhere(tx *sql.Tx, where string, args ...any) ([]Attachment, error) {
	fields := func(a *Attachment) []any {
		return []any{&a.Owner, &a.Kind, &a.Name, asTime{&a.Saved}, &a.Size, &a.hash}
	}
	return selectAll(tx, fields, `SELECT owner, kind, name, saved, coalesce(length(data), 0), sha256
		FROM attachments LEFT JOIN contents USING (sha256) WHERE `+where+" ORDER BY owner, kind, name", args...)
}

// Attachment returns one attachment, with its Data.
func (s *Store) Attachment(owner Owner, kind, name string) (a Attachment, err error) {
	err = s.read(func(tx *sql.Tx) error {
		found, err := attachmentsWhere(tx, "owner = ? AND kind = ? AND name = ?", owner, kind, name)
		if err != nil {
			return err
		} else if len(found) == 0 {
			return fmt.Errorf("the %s %q was %w in the archive", kind, name, ErrNotFound)
		}
		a = found[0]
		return a.fetch(tx)
	})
	return a, err
}

func (a *Attachment) fetch(tx *sql.Tx) error {
	err := tx.QueryRow("SELECT data FROM contents WHERE sha256 = ?", a.hash).Scan(&a.Data)
	if errors.Is(err, sql.ErrNoRows) || err == nil && hashOf(a.Data) != a.hash {
		return fmt.Errorf("the %s %q has changed since it was stored", a.Kind, a.Name)
	}
	return err
}

// Detach removes an attachment, if there is one.
func (s *Store) Detach(owner Owner, kind, name string) error {
	return s.write(func(tx *sql.Tx) error {
		return detachWhere(tx, "owner = ? AND kind = ? AND name = ?", owner, kind, name)
	})
}

func detachWhere(tx *sql.Tx, where string, args ...any) error {
	if n, err := changed(tx.Exec("DELETE FROM attachments WHERE "+where, args...)); n == 0 {
		return err
	}
	return dropUnusedContents(tx)
}
