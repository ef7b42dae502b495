package registry

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
)

var freeze = flag.Bool("freeze", false, "write the missing files in testdata")

// unstored writes what a run takes from a catalogue but does not store. Even a wider range would
// change an old run, in which a value was held to the narrower one.
func unstored(c *model.Catalogue) string {
	var b strings.Builder
	fmt.Fprintln(&b, "ctg", c.Display.IsCTG())
	kind := func(unit string, choices []string) string {
		if program.TypeOf(unit, choices) == program.Time {
			return " time"
		}
		return strings.TrimSuffix(" "+strings.Join(choices, "|"), " ")
	}
	for _, p := range c.Parameters {
		fmt.Fprintf(&b, "parameter %s %v..%v at_start=%v%s\n", p.Name, p.Min, p.Max, p.AtStart, kind(p.Unit, p.Choices))
	}
	for _, s := range c.Signals {
		fmt.Fprintf(&b, "signal %s step=%v gaps=%v%s\n", s.Name, s.Step, s.Gaps, kind(s.Unit, s.Choices))
	}
	for _, a := range c.Actions {
		fmt.Fprintf(&b, "action %s %v..%v%s\n", a.Name, a.Min, a.Max, kind(a.Unit, nil))
	}
	return b.String()
}

// values writes what a new run of a revision takes from it. Whoever chooses a revision, as a locked
// course does, must get what it was released with.
func values(c *model.Catalogue) string {
	var b strings.Builder
	for _, k := range c.Constants {
		fmt.Fprintln(&b, "constant", k.Name, k.Value)
	}
	for _, p := range c.Parameters {
		fmt.Fprintln(&b, "default", p.Name, p.Default)
	}
	for _, a := range c.Actions {
		fmt.Fprintf(&b, "action %s %v harmless=%v instructor=%v %v\n", a.Name, a.Default, a.Harmless, a.Instructor, a.Choices)
	}
	for _, p := range c.Problems {
		fmt.Fprintln(&b, "problem", p.Name, p.Causes)
	}
	return b.String()
}

func TestAReleasedCatalogueNeverChanges(t *testing.T) {
	for _, m := range all {
		pinned(t, fmt.Sprintf("testdata/%s-%d.txt", m.Name, m.Revision), unstored(&m.Catalogue))
		pinned(t, fmt.Sprintf("testdata/%s-%d-values.txt", m.Name, m.Revision), values(&m.Catalogue))
	}
}

func pinned(t *testing.T, path, got string) {
	t.Helper()
	want, err := os.ReadFile(path)
	if os.IsNotExist(err) && *freeze {
		want = []byte(got)
		err = os.WriteFile(path, want, 0o666)
	}
	if err != nil {
		t.Errorf("%v; a new revision needs: go test ./internal/model/registry -freeze", err)
	} else if string(want) != got {
		lines := strings.Split(string(want), "\n")
		changed := slices.DeleteFunc(strings.Split(got, "\n"), func(line string) bool { return slices.Contains(lines, line) })
		t.Errorf("this differs from %s, which needs a new revision; see docs/architecture.md\n%s", path, strings.Join(changed, "\n"))
	}
}

func TestFrozenCodeKeepsItsBytes(t *testing.T) {
	revisions, _ := filepath.Glob("../frozen/*")
	if len(revisions) == 0 {
		t.Fatal("nothing is frozen")
	}
	for _, folder := range revisions {
		var sums strings.Builder
		files := os.DirFS(folder)
		err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && strings.HasSuffix(entry.Name(), ".go") {
				var data []byte
				data, err = fs.ReadFile(files, path)
				fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		pinned(t, "testdata/"+filepath.Base(folder)+".sha256", sums.String())
	}
}

// A scenario that names no revision moves to the newest, so all that it could say must still be valid.
func TestARevisionKeepsItsPredecessorsNames(t *testing.T) {
	for _, m := range all {
		if m.Revision == 1 {
			continue
		}
		before := Find(m.Name, m.Revision-1)
		if before == nil {
			t.Fatalf("%s has no revision %d", m.Name, m.Revision-1)
		}
		lost := func(name string) { t.Errorf("%s %d has lost or narrowed %s", m.Name, m.Revision, name) }
		offers := func(now, was []string) bool {
			return !slices.ContainsFunc(was, func(word string) bool { return !slices.Contains(now, word) })
		}
		for _, was := range before.Parameters {
			if i := m.Parameter(was.Name); i < 0 {
				lost(was.Name)
			} else if p := m.Parameters[i]; p.Unit != was.Unit || p.Min > was.Min || p.Max < was.Max ||
				p.AtStart && !was.AtStart || !offers(p.Choices, was.Choices) {
				lost(was.Name)
			}
		}
		for _, was := range before.Signals {
			if i := m.Signal(was.Name); i < 0 || m.Signals[i].Unit != was.Unit || !offers(m.Signals[i].Choices, was.Choices) {
				lost(was.Name)
			}
		}
		for _, was := range before.Actions {
			if i := m.Action(was.Name); i < 0 {
				lost(was.Name)
			} else if a := m.Actions[i]; was.Max != 0 && a.Unit != was.Unit || a.Min > was.Min || a.Max < was.Max || a.Instructor && !was.Instructor {
				lost(was.Name)
			}
		}
		for _, was := range before.Problems {
			if m.Problem(was.Name) < 0 {
				lost(was.Name)
			}
		}
	}
}

// A run stores its constants by name, so two of one name would silently share a value.
func TestEachNameIsDeclaredOnce(t *testing.T) {
	for _, m := range all {
		var names []string
		for _, k := range m.Constants {
			names = append(names, "constant "+k.Name)
			if k.Source == "" {
				t.Errorf("%s gives no source for %s", m.Name, k.Name)
			}
		}
		for _, p := range m.Parameters {
			names = append(names, "name "+p.Name)
		}
		for _, s := range m.Signals {
			names = append(names, "name "+s.Name)
		}
		for _, a := range m.Actions {
			names = append(names, "action "+a.Name)
		}
		for i, name := range names {
			if slices.Index(names, name) != i {
				t.Errorf("%s has the %s twice", m.Name, name)
			}
		}
	}
}
