// Package saved finds what a case in the archive uses and shows. It never reads the disk.
package saved

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/scenarios"
	"github.com/partus-sim/partus/store"
)

// Picture is the kind of the attachments that a case can show.
const Picture = "picture"

// Owner is what the pictures of a case are attached to.
func Owner(name string) store.Owner { return store.OfDocument(store.CaseDocument, name) }

// Finder finds a text among the saved cases and then the built-in ones, and a picture among those of the
// named case and then of the cases that it has used. It is good for one load.
func Finder(archive *store.Store, name string) engine.Finder {
	owners := []string{name}
	return func(file string) ([]byte, error) {
		stem, isText := strings.CutSuffix(file, ".scn")
		if !isText {
			return picture(archive, owners, path.Base(file))
		}
		cases, err := archive.Documents(store.CaseDocument)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(cases, func(d store.Document) bool { return alike(d.Name, stem) }); i >= 0 {
			owners = append(owners, cases[i].Name)
			return []byte(cases[i].Text), nil
		}
		if source, found := scenarios.Source(stem); found {
			return source, nil
		}
		return nil, fs.ErrNotExist
	}
}

// alike reports whether two names differ at most as they may between one computer and another.
func alike(a, b string) bool { return strings.EqualFold(norm.NFC.String(a), norm.NFC.String(b)) }

// picture takes no notice of folders, so that a case written among files works once its pictures are uploaded.
func picture(archive *store.Store, owners []string, file string) ([]byte, error) {
	for _, owner := range owners {
		found, err := FindPicture(archive, owner, file)
		if !errors.Is(err, fs.ErrNotExist) {
			return found.Data, err
		}
	}
	return nil, fs.ErrNotExist
}

// FindPicture returns one of a case's own pictures, or [fs.ErrNotExist].
func FindPicture(archive *store.Store, name, file string) (store.Attachment, error) {
	pictures, err := archive.Attachments(Owner(name), Picture)
	if err != nil {
		return store.Attachment{}, err
	}
	if i := slices.IndexFunc(pictures, func(a store.Attachment) bool { return alike(a.Name, file) }); i >= 0 {
		return archive.Attachment(Owner(name), Picture, pictures[i].Name)
	}
	return store.Attachment{}, fs.ErrNotExist
}

// CopyPictures gives one case the pictures of another.
func CopyPictures(archive *store.Store, from, to string) error {
	pictures, err := archive.Attachments(Owner(from), Picture)
	for _, p := range pictures {
		if p, err = archive.Attachment(p.Owner, p.Kind, p.Name); err != nil {
			return err
		}
		p.Owner = Owner(to)
		if err := archive.Attach(p); err != nil {
			return err
		}
	}
	return err
}
