package browsertest

import (
	"context"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/internal/web"
	"github.com/partus-sim/partus/store"
)

// doubleClickOnDamage starts Partus on an archive in a synced folder. That had one run when it was last backed
// up, then got a second and a third, and the third is damaged. The channel tells when Partus has stopped.
func doubleClickOnDamage(t *testing.T) (*tab, <-chan struct{}) {
	chromium(t)
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "Dropbox", "partus.db")
	archive, err := store.Open(path)
	check(err)
	for seed := range uint64(3) {
		check(archive.Save(&store.Run{Recording: enginetest.Simulated(seed)}))
		if seed == 0 {
			check(archive.AutoBackup(0))
		}
	}
	check(archive.Close())
	content, err := os.ReadFile(path)
	check(err)
	clear(content[len(content)-4096:])
	check(os.WriteFile(path, content, 0o666))

	ctx, cancel := context.WithCancel(t.Context())
	links, stopped := make(chan string, 1), make(chan struct{})
	go func() {
		defer close(stopped)
		defer close(links)
		options := web.Site{Archive: path, Address: "0", Unattended: true, Report: func(error) {}}
		if err := web.Serve(ctx, options, func(o web.Opened) error { links <- o.Link; return nil }); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() {
		cancel()
		<-stopped
	})
	url, key, _ := strings.Cut(<-links, "/?")
	return (&site{t: t, front: &httptest.Server{URL: url}}).visitor("/?" + key), stopped
}

func rescueAndQuit(b *tab, look func(name string)) {
	b.sees("h1", "The archive is damaged")
	look("rescue")
	b.press("Restore the backup…")
	b.sees("dialog", "The present archive is kept")
	b.press("Replace the archive")
	b.sees("dialog", "now holds 1 run")
	b.press("Add what it lacks")
	b.sees("dialog", "1 run added")
	look("rescued")
	b.press("Close")
	b.sees("main", "2 runs")
	b.sees(".host-warning", "synced folder")
	b.press("Restore…")
	b.sees("dialog", "Before a restore")
	look("restore")
	b.press("Close", "Tablets: off")
	b.sees("dialog", "Only this computer can join")
	look("tablets")
	b.press("Close", "Quit")
	b.submit("Quit Partus")
	b.sees("h1", "Partus has stopped")
	look("stopped")
}

func TestADamagedArchiveIsRestoredInTheBrowser(t *testing.T) {
	b, stopped := doubleClickOnDamage(t)
	rescueAndQuit(b, func(string) { b.audit() })
	<-stopped
}

func TestSweepHostPages(t *testing.T) {
	tour(t)
	b, _ := doubleClickOnDamage(t)
	rescueAndQuit(b, b.photograph)
}
