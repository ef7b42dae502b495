package course

import (
	"bytes"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/course/released"
	"github.com/partus-sim/partus/internal/text/stock"
	"github.com/partus-sim/partus/scenarios"
	"github.com/partus-sim/partus/store"
)

// library is the built-in cases as one course knows them. An upgrade may rewrite any of them, and
// bring a new revision of a model. Nobody can undo that, so a locked course goes on as it began.
type library struct {
	lock *Lock // or nil
	used map[string]string
}

func libraryFor(course string, archive *store.Store) (l *library, err error) {
	l = &library{used: map[string]string{}}
	if archive == nil {
		return l, nil
	}
	// The course must still be read, or a damaged lock could not be replaced.
	if l.lock, err = lockOf(course, archive); errors.Is(err, ErrDamagedLock) {
		err = nil
	}
	return l, err
}

// source returns a built-in text, and whether there is one of that name.
func (l *library) source(name string) ([]byte, bool) {
	source, found := l.lock.kept(name)
	if !found {
		source, found = todays(name)
	}
	if found {
		l.used[name] = string(source)
	}
	return source, found
}

func todays(name string) ([]byte, bool) {
	if source, found := scenarios.Source(name); found {
		return source, true
	}
	source, err := stock.Find(name + ".scn")
	return source, err == nil
}

// behind puts the library behind a finder of the user's own files, which may be nil, and in place of
// any built-in text that it finds.
func (l *library) behind(own engine.Finder) engine.Finder {
	if own == nil {
		own = engine.FindIn(nil)
	}
	return func(file string) ([]byte, error) {
		data, err := own(file)
		name, isText := strings.CutSuffix(file, ".scn")
		today, builtIn := todays(name)
		if isText && (errors.Is(err, fs.ErrNotExist) || err == nil && builtIn && bytes.Equal(data, today)) {
			if source, found := l.source(name); found {
				return source, nil
			}
		}
		return data, err
	}
}

// kept returns a built-in text as it was when the lock, which may be nil, was made.
func (l *Lock) kept(name string) ([]byte, bool) {
	if l == nil {
		return nil, false
	}
	if text, found := l.Library[name]; found {
		return []byte(text), true
	}
	source, found := released.Source(strings.Replace(name, "-labor", "-labour", 1))
	hash := hashOfText(string(source))
	return source, found && slices.ContainsFunc(l.Cases, func(k lockedCase) bool { return k.Conditions.Text == hash })
}

// settle works out a case's conditions. While its texts are the locked ones, it keeps the revisions of
// the model and the language that it was locked with, and so that model's constants.
func (k *Case) settle(lock *Lock) error {
	run, err := k.Scenario.Start(k.options)
	if err != nil {
		return err
	}
	start := run.Recording()
	k.Title, k.Setup, k.Conditions = start.Title, start.Setup, conditionsOf(start.Setup)
	if lock == nil {
		return nil
	}
	for _, was := range lock.Cases {
		then, now := was.Conditions, k.Conditions
		unchanged := sameName(was.Name, k.Name) && then.Text == now.Text && then.Files == now.Files
		if unchanged && (then.Revision != now.Revision || then.Language != now.Language) {
			start.Revision, start.Language = then.Revision, then.Language
			if k.Scenario, err = start.Load(); err != nil {
				return err
			}
			return k.settle(nil)
		}
	}
	return nil
}
