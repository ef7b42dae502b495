package registry

import (
	"flag"
	"fmt"
	"os"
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

func TestAReleasedCatalogueNeverChanges(t *testing.T) {
	for _, m := range all {
		path, got := fmt.Sprintf("testdata/%s-%d.txt", m.Name, m.Revision), unstored(&m.Catalogue)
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
			t.Errorf("the catalogue differs from %s, which needs a new revision; see docs/architecture.md\n%s", path, strings.Join(changed, "\n"))
		}
	}
}

// A run stores its constants by name, so two of one name would silently share a value.
func TestEachNameIsDeclaredOnce(t *testing.T) {
	for _, m := range all {
		var names []string
		for _, k := range m.Constants {
			names = append(names, "constant "+k.Name)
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
