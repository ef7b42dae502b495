package browsertest

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

var readAxe = sync.OnceValues(func() ([]byte, error) {
	return os.ReadFile(filepath.Join("..", "..", "..", "node_modules", "axe-core", "axe.min.js"))
})

const seriousViolations = `axe.run({ resultTypes: ["violations"], preload: false }).then(({ violations }) => violations
	.filter(({ impact }) => impact === "serious" || impact === "critical")
	.flatMap(({ id, nodes }) => nodes.map((node) => id + ": " + node.html.slice(0, 200) + "\n" + node.failureSummary)))`

// accessible audits the page, and fails for each serious violation that axe-core finds on it.
func (b *tab) accessible() {
	b.t.Helper()
	b.audit()
	for _, violation := range b.violations() {
		b.t.Error(violation)
	}
}

func (b *tab) violations() []string {
	b.t.Helper()
	axe, err := readAxe()
	if err != nil && os.Getenv("CI") != "true" {
		b.t.Log("axe-core is missing; 'npm ci' installs it")
		return nil
	}
	b.must(err)
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if !await[[]bool](b, "[Boolean(globalThis.axe)]")[0] {
		_, err = chromedp.Run(ctx, chromedp.Evaluate[bool](string(axe)+"\n;true"))
		b.must(err)
	}
	found, err := chromedp.Run(ctx, chromedp.Evaluate[[]string](seriousViolations, chromedp.EvalAwaitPromise))
	b.must(err)
	return found
}

func TestAxeFindsAPlantedFault(t *testing.T) {
	b := newSite(t).visitor("/join")
	b.sees("h1", "Join")
	b.accessible()
	if _, err := readAxe(); err != nil {
		t.Skip(err)
	}
	b.until(`(document.querySelector("h1").style.color = "#eee")`)
	if found := b.violations(); len(found) != 1 || !strings.HasPrefix(found[0], "color-contrast") {
		t.Errorf("a pale heading gives %q", found)
	}
}
