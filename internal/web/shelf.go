package web

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/textfile"
	"github.com/partus-sim/partus/store"
)

// shelf is the cases, or the courses: those saved in the archive, and the built-in ones. A saved
// one hides a built-in one of its name, which can only happen when a later release adds that name.
type shelf struct {
	*Server
	kind              store.DocumentKind
	ending, mediaType string
	builtIn           map[string]string // sources by name
}

// document is the newest version of a case or a course.
type document struct {
	Name    string    `json:"name"`
	Source  string    `json:"source"`
	BuiltIn bool      `json:"built_in"`
	Saved   time.Time `json:"saved,omitzero"`

	revision int // of a case's model, unless 0, in place of the one that its text asks for
}

func savedDocument(d store.Document) document {
	return document{Name: d.Name, Source: d.Text, Saved: d.Saved}
}

// all returns every document, by name.
func (s shelf) all() ([]document, error) {
	saved, err := s.archive.Documents(s.kind)
	var all []document
	for _, d := range saved {
		all = append(all, savedDocument(d))
	}
	for name, source := range s.builtIn {
		if !slices.ContainsFunc(saved, func(d store.Document) bool { return d.Name == name }) {
			all = append(all, document{Name: name, Source: source, BuiltIn: true})
		}
	}
	slices.SortFunc(all, func(a, b document) int { return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	return all, err
}

// find returns the document with a name, in any letter case.
func (s shelf) find(name string) (document, error) {
	all, err := s.all()
	if err != nil {
		return document{}, err
	}
	var names []string
	for _, d := range all {
		names = append(names, d.Name)
	}
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, norm.NFC.String(name)) })
	}
	if i < 0 {
		return document{}, failure{http.StatusNotFound, absent{fmt.Errorf("there is no %s %q%s", s.kind, name, spelling.Hint(name, names))}}
	}
	return all[i], nil
}

// absent is the error of a name that no document has.
type absent struct{ error }

func inName(c rune) bool {
	return unicode.In(c, unicode.Letter, unicode.Mark, unicode.Digit) || strings.ContainsRune(" -_'’&+,()", c)
}

func checkName(name string) error {
	if length := utf8.RuneCountInString(name); length > maxName {
		return badf("a name may have up to %d characters, and this has %d", maxName, length)
	}
	if name == "" || name != strings.TrimSpace(name) || strings.TrimFunc(name, inName) != "" {
		return badf(`%q cannot be a name: use letters, digits, spaces, apostrophes and - _ & + , ( )`, name)
	}
	return nil
}

// save adds the version in a request's body, if check accepts it and nobody has saved one meanwhile.
func (s shelf) save(r *request, check func(document) error) (document, error) {
	var body struct {
		Source *string `json:"source"`
		Base   *string `json:"base"`
	}
	if err := r.decode(&body); err != nil {
		return document{}, err
	} else if body.Source == nil {
		return document{}, badf(`the body has no "source"`)
	}
	s.editing.Lock()
	defer s.editing.Unlock()
	d, err := s.find(r.PathValue("name"))
	switch {
	case is[absent](err):
		d.Name = norm.NFC.String(r.PathValue("name"))
		err = checkName(d.Name)
	case err != nil:
	case d.BuiltIn:
		err = failf(http.StatusConflict, "%s is built in; save it under another name", d.Name)
	case body.Base == nil || d.Source == *body.Source:
	case *body.Base == "":
		err = failf(http.StatusConflict, "there is a %s named %s already; choose another name", s.kind, d.Name)
	case *body.Base != d.Saved.Format(time.RFC3339Nano):
		err = failf(http.StatusConflict, "someone has saved %s since you opened it; save yours under another name, or open theirs", d.Name)
	}
	if err != nil {
		return document{}, err
	}
	return s.keep(document{Name: d.Name, Source: *body.Source}, check)
}

func (s shelf) keep(d document, check func(document) error) (document, error) {
	if err := check(d); err != nil {
		return d, bad(err)
	}
	saved, err := s.archive.SaveDocument(s.kind, d.Name, d.Source)
	return savedDocument(saved), err
}

// upload saves a request's one file, if check accepts it, under a name that is free.
func (s shelf) upload(r *request, check func(document) error) (d document, err error) {
	err = r.eachFile(func(name string, content io.Reader) error {
		if d.Name != "" {
			return badf("upload one %s at a time", s.kind)
		}
		data, err := io.ReadAll(content)
		if err != nil {
			return bad(err)
		}
		if s.kind == store.CourseDocument {
			d.Source, err = textfile.DecodeTable(data, "case", "scenario", "seed") // it may be a workbook
		} else {
			d.Source, err = textfile.Decode(data)
		}
		if err != nil {
			return badf("%s: %w", name, err)
		}
		d.Name = s.nameOfFile(name)
		return checkName(d.Name)
	})
	if err != nil {
		return d, err
	}
	s.editing.Lock()
	defer s.editing.Unlock()
	for stem, n := d.Name, 2; ; n++ {
		switch taken, err := s.find(d.Name); {
		case is[absent](err):
			return s.keep(d, check)
		case err != nil, taken.Source == d.Source:
			return taken, err
		}
		if d.Name = fmt.Sprintf("%s-%d", stem, n); checkName(d.Name) != nil {
			return d, failf(http.StatusConflict, "there is a %s named %s already; give the file another name", s.kind, stem)
		}
	}
}

// nameOfFile makes a name of whatever a file is called.
func (s shelf) nameOfFile(file string) string {
	stem := norm.NFC.String(strings.TrimSuffix(strings.TrimSuffix(file, path.Ext(file)), s.ending)) // Notepad adds .txt
	words := strings.FieldsFunc(stem, func(c rune) bool { return strings.ContainsRune(" ()", c) || !inName(c) })
	return cmp.Or(strings.Join(words, " "), string(s.kind))
}

func (s shelf) remove(r *request) (any, error) {
	d, err := s.find(r.PathValue("name"))
	if err != nil {
		return nil, err
	} else if d.BuiltIn {
		return nil, failf(http.StatusConflict, "%s is built in, and cannot be deleted", d.Name)
	}
	return nil, s.archive.DeleteDocument(s.kind, d.Name)
}

func (s shelf) versions(r *request) (any, error) {
	d, err := s.find(r.PathValue("name"))
	if err != nil {
		return nil, err
	}
	saved, err := s.archive.Versions(s.kind, d.Name)
	if errors.Is(err, store.ErrNotFound) { // it is built in
		err = nil
	}
	versions := []object{}
	for _, version := range saved {
		versions = append(versions, object{"saved": version.Saved, "source": version.Text})
	}
	return object{"versions": versions}, err
}

func (s shelf) file(r *request) (any, error) {
	d, err := s.find(r.PathValue("name"))
	return downloadOf(d.Name+s.ending, s.mediaType, []byte(d.Source)), err
}
