// Package ledger keeps small records of a study in the archive, as attachments in JSON.
package ledger

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/store"
)

// Everybody stands for all owners in [Of.All].
const Everybody store.Owner = ""

// Of is the kind of attachment that holds a T.
type Of[T any] string

// filed is a record that holds its own name, or its run's. An import may have had to give it another.
type filed interface {
	FiledAs(owner store.Owner, name string)
}

// Entry prepares a record for [store.Store.Attach], which can store several at once.
func (kind Of[T]) Entry(owner store.Owner, name string, record T) store.Attachment {
	data, _ := json.Marshal(record) // records hold only text, times and finite numbers
	return store.Attachment{Owner: owner, Kind: string(kind), Name: name, Data: data}
}

// Put stores a record, in place of any of that name.
func (kind Of[T]) Put(archive *store.Store, owner store.Owner, name string, record T) error {
	return archive.Attach(kind.Entry(owner, name, record))
}

// Get returns one record, or [store.ErrNotFound].
func (kind Of[T]) Get(archive *store.Store, owner store.Owner, name string) (record T, err error) {
	a, err := archive.Attachment(owner, string(kind), name)
	if err != nil {
		return record, err
	}
	return kind.read(a)
}

// All returns an owner's records, oldest first.
func (kind Of[T]) All(archive *store.Store, owner store.Owner) ([]T, error) {
	attachments, err := archive.AllAttachments(owner, string(kind))
	slices.SortStableFunc(attachments, func(a, b store.Attachment) int { return a.Saved.Compare(b.Saved) })
	records := make([]T, len(attachments))
	for i := 0; i < len(records) && err == nil; i++ {
		records[i], err = kind.read(attachments[i])
	}
	return records, err
}

// Remove deletes a record, if there is one.
func (kind Of[T]) Remove(archive *store.Store, owner store.Owner, name string) error {
	return archive.Detach(owner, string(kind), name)
}

// Clear deletes all of an owner's records.
func (kind Of[T]) Clear(archive *store.Store, owner store.Owner) error {
	all, err := archive.Attachments(owner, string(kind))
	for i := 0; i < len(all) && err == nil; i++ {
		err = kind.Remove(archive, owner, all[i].Name)
	}
	return err
}

func (kind Of[T]) read(a store.Attachment) (record T, err error) {
	if err = json.Unmarshal(a.Data, &record); err != nil {
		err = fmt.Errorf("the %s %q is damaged: %w", kind, a.Name, err)
	} else if r, cares := any(&record).(filed); cares {
		r.FiledAs(a.Owner, a.Name)
	}
	return record, err
}

// Tidy gives a name one spelling, however it was spaced and however its accents were composed.
// What is not UTF-8 becomes what JSON would make of it.
func Tidy(name string) string {
	return norm.NFC.String(strings.Join(strings.Fields(strings.ToValidUTF8(name, "\ufffd")), " "))
}

// Key is the same for names that people would take to be the same.
func Key(name string) string { return strings.ToLower(norm.NFKC.String(Tidy(name))) }
