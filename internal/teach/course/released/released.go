// Package released keeps the first release's built-in cases, which never change. That release's
// course locks hold only the hashes of their texts; later locks hold the texts themselves.
package released

import (
	"embed"
	"strings"
)

//go:embed *.scn
var files embed.FS

// Names returns the name of each case, in alphabetical order.
func Names() (names []string) {
	entries, _ := files.ReadDir(".") // an embedded folder is always there
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".scn"))
	}
	return names
}

// Source returns the text of a case, and whether there was one of that name.
func Source(name string) ([]byte, bool) {
	source, err := files.ReadFile(name + ".scn")
	return source, err == nil
}
