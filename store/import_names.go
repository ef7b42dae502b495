package store

import (
	"database/sql"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
)

// nthName is the name itself at first, and then "scan-imported.png", "scan-imported-2.png" and so on.
func nthName(name string, n int) string {
	ending := path.Ext(name)
	switch stem := strings.TrimSuffix(name, ending); n {
	case 0:
		return name
	case 1:
		return stem + "-imported" + ending
	default:
		return fmt.Sprint(stem, "-imported-", n, ending)
	}
}

// history is the versions of one document, newest first.
type history []Document

func (h history) has(version Document) bool {
	return slices.ContainsFunc(h, func(d Document) bool { return d.Text == version.Text && d.Saved.Equal(version.Saved) })
}

func (h history) everSaid(text string) bool {
	return slices.ContainsFunc(h, func(d Document) bool { return d.Text == text })
}

func (m *importer) documentsOf(other *Store) error {
	// Locks come last, because each follows its course.
	all, err := other.documents("SELECT "+documentRow.columns+" FROM documents ORDER BY kind = ?, kind, name, saved DESC",
		LockDocument)
	courses := map[string]string{}
	for len(all) > 0 && err == nil {
		kind, given := all[0].Kind, all[0].Name
		end := slices.IndexFunc(all, func(d Document) bool { return d.Kind != kind || d.Name != given })
		if end < 0 {
			end = len(all)
		}
		theirs, name := history(all[:end]), given
		all = all[end:]
		if course, saved := courses[given]; saved && kind == LockDocument {
			name = course
		}
		err = m.step(func(tx *sql.Tx, did *Imported) (err error) {
			name, err = mergeHistory(tx, theirs, name, did)
			return err
		})
		if err == nil {
			m.owners[OfDocument(kind, given)] = OfDocument(kind, name)
		}
		if kind == CourseDocument {
			courses[given] = name
		}
	}
	return err
}

// mergeHistory adds a document under the first name at which it displaces no other work, and
// returns that name. Theirs becomes the current version only if it was written on top of ours.
func mergeHistory(tx *sql.Tx, theirs history, wanted string, did *Imported) (name string, err error) {
	kind := theirs[0].Kind
	names, err := selectAll(tx, only[string],
		"SELECT DISTINCT name FROM documents WHERE kind = ? ORDER BY name != ?", kind, wanted)
	for n := 0; err == nil; n++ {
		name = nthName(wanted, n)
		i := slices.IndexFunc(names, func(taken string) bool { return strings.EqualFold(taken, name) })
		if i < 0 {
			if n > 0 {
				did.remark("There is a different %s named %q here already. Both are kept: the imported one is %q.%s",
					kind, wanted, name, afterRenaming[kind])
			}
			return name, insertVersions(tx, theirs, name, did)
		}
		var ours history
		name = names[i]
		ours, err = selectAll(tx, documentRow.fields,
			"SELECT "+documentRow.columns+" FROM documents WHERE kind = ? AND name = ? ORDER BY saved DESC", kind, name)
		switch {
		case err != nil:
		case ours[0].Text == theirs[0].Text, ours.everSaid(theirs[0].Text) && theirs[0].Saved.Before(ours[0].Saved):
			return name, insertVersions(tx, theirs, name, did)
		case theirs.has(ours[0]):
			did.remark("The %s %q has a newer version, which was made from the one here. That is kept among its versions.",
				kind, name)
			return name, insertVersions(tx, theirs, name, did)
		}
	}
	return "", err
}

var afterRenaming = map[DocumentKind]string{
	CaseDocument: " An imported course or case that names it will find the one that was here, until you change that.",
	LockDocument: " The course stays locked as it was here.",
}

func insertVersions(tx *sql.Tx, versions history, name string, did *Imported) error {
	for _, d := range versions {
		d.Name = name
		n, err := changed(tx.Exec(documentRow.insert()+" ON CONFLICT DO NOTHING", documentRow.fields(&d)...))
		if err != nil {
			return err
		}
		did.Documents += n
	}
	return nil
}

// attachmentsOf brings in the attachments whose owners have come in.
func (m *importer) attachmentsOf(other *Store) error {
	var all []Attachment
	err := other.read(func(tx *sql.Tx) (err error) {
		all, err = attachmentsWhere(tx, "kind != ?", usedFile) // those came with their runs
		return err
	})
	failures := []error{err}
	for _, a := range all {
		if a.Owner = m.owners[a.Owner]; a.Owner == "" {
			continue
		}
		if err := other.read(a.fetch); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", other.path, err))
		} else if err := m.step(a.merge); err != nil {
			return errors.Join(append(failures, err)...)
		}
	}
	return errors.Join(failures...)
}

func (a *Attachment) merge(tx *sql.Tx, did *Imported) error {
	for given, n := a.Name, 0; ; n++ {
		a.Name = nthName(given, n)
		here, err := attachmentsWhere(tx, "owner = ? AND kind = ? AND name = ?", a.Owner, a.Kind, a.Name)
		if err != nil || len(here) > 0 && here[0].hash == a.hash {
			return err
		} else if len(here) > 0 {
			continue
		}
		if did.Attachments++; n > 0 {
			did.remark("There is a different %s named %q here already. Both are kept: the imported one is %q.", a.Kind, given, a.Name)
		}
		return attach(tx, *a)
	}
}
