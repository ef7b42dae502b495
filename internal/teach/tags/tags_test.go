package tags

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/store"
)

// FuzzList holds that a list is refused and leaves the last one, or is kept so that each of its buttons works.
func FuzzList(f *testing.F) {
	f.Add("Calls  for help\n\n Calls for help \nZoe\u0308", "Midwife\r\n")
	f.Add(" \n", "Midwife")
	f.Add("\x9b\n\xe2", "")
	f.Add(strings.Repeat("long", 11), "")
	archive, err := store.Open(filepath.Join(f.TempDir(), "partus.db"))
	if err != nil {
		f.Fatal(err)
	}
	f.Cleanup(func() { _ = archive.Close() })
	f.Fuzz(func(t *testing.T, tags, roles string) {
		before, _ := ListOf(archive)
		refusal := SaveList(archive, List{strings.Split(tags, "\n"), strings.Split(roles, "\n")})
		l, err := ListOf(archive)
		if err != nil || len(l.Tags) == 0 || refusal != nil && !slices.Equal(l.Tags, before.Tags) {
			t.Fatalf("after %v the list is %q, %v", refusal, l, err)
		}
		for _, words := range [][]string{l.Tags, l.Roles} {
			for i, word := range words {
				if strings.TrimSpace(word) == "" || slices.Index(words, word) != i {
					t.Fatalf("%q has a blank button, or one twice", words)
				}
			}
		}
		if _, err := Add(archive, Tag{ID: "one", Run: "run00001", Tag: l.Tags[len(l.Tags)-1], Observer: "A"}); err != nil {
			t.Fatal(err)
		}
	})
}
