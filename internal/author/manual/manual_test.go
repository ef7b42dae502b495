package manual

import (
	"errors"
	"io/fs"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/partus-sim/partus/docs"
)

func TestEveryPageIsReachedAndNeedsNoNetwork(t *testing.T) {
	address := regexp.MustCompile(`<(a href|img src)="([^"#]+)`)
	reached := map[string]bool{"": true}
	for queue := []string{""}; len(queue) > 0; queue = queue[1:] {
		content, mediaType, err := Open(queue[0])
		if err != nil {
			t.Errorf("%s: %v", queue[0], err)
		}
		if !strings.HasPrefix(mediaType, "text/html") {
			continue
		}
		for _, found := range address.FindAllStringSubmatch(string(content), -1) {
			switch target, _ := url.Parse(found[2]); {
			case target.IsAbs() && found[1] == "img src":
				t.Errorf("%s fetches %s", queue[0], target)
			case !target.IsAbs() && !reached[target.Path] && target.Path != "/icon.svg":
				reached[target.Path], queue = true, append(queue, target.Path)
			}
		}
	}
	pages, _ := fs.Glob(docs.Files, "*.md")
	for _, page := range append(pages, "images/editor.png") {
		if !reached[page] {
			t.Errorf("nothing leads to %s", page)
		}
	}
}

func TestOnlyTheManualIsServed(t *testing.T) {
	for _, name := range []string{"../README.md", "images", "docs.go", "nothing.md"} {
		if _, _, err := Open(name); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
