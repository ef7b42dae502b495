package web

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/store"
)

// Site says where a server is to be found.
type Site struct {
	// Archive is the archive's path. The instructor's key lies beside it, and so is in no backup.
	Archive string
	NewKey  bool
	// Address is HOST:PORT, :PORT for every interface, or PORT for this computer alone.
	Address string
	// Hosts are names by which the room knows this computer. The first goes into join links.
	Hosts             []string
	CertFile, KeyFile string
	// Series50Address is like Address. Series50Device is a serial port.
	Series50Address, Series50Device string
	// Unattended is for a start without a terminal. If the port is taken it takes another, and if the
	// archive is damaged it serves a page that restores it.
	Unattended bool
	// Report is told of each failure that does not stop the server, and of each warning.
	Report func(error)
}

// Opened is what the instructor needs to know once a server is listening.
type Opened struct {
	// Link opens the instructor's pages. It holds the Key.
	Link string `json:"link"`
	Key  string `json:"key"`
	// JoinURL is empty if only this computer can reach the server.
	JoinURL  string `json:"join_url,omitempty"`
	Series50 string `json:"series50,omitempty"`
	Resumed  int    `json:"resumed"`
}

// Serve runs a server on a site until ctx is done or the instructor quits. It calls opened once the
// server is listening. It fails with [store.ErrServed] if another is using the archive.
func Serve(ctx context.Context, site Site, opened func(Opened) error) (err error) {
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	h := &host{site: site, quit: quit}
	if h.claim, err = store.NewClaim(site.Archive); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, h.claim.Release()) }()
	forgetLink(site.Archive)
	if err := h.openArchive(); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, h.shut()) }()

	h.options = Options{Report: site.Report, host: h}
	if h.options.Key, err = instructorKey(site.Archive+".key", site.NewKey); err != nil {
		return err
	}
	if h.front, err = site.listen(); err != nil {
		return err
	}
	defer h.front.close()
	monitor, err := site.openMonitor()
	if err != nil {
		return err
	}
	h.options.Hosts, h.options.Series50 = h.front.names, monitor.name
	if err := h.startServer(); err != nil {
		return err
	}

	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return h.answer(ctx) })
	group.Go(func() error { return monitor.serve(ctx, h.onMonitor) })
	group.Go(func() error { return h.keepBackups(ctx) })
	announcement := Opened{
		Link: h.front.ownURL + "/?key=" + h.options.Key, Key: h.options.Key,
		Series50: monitor.name, Resumed: h.server.Load().liveRuns(),
	}
	if room := h.front.roomURL(); room != "" {
		announcement.JoinURL = room + "/join"
	}
	_ = os.WriteFile(linkFile(site.Archive), []byte(announcement.Link), 0o600) // a full disk must not stop the server
	if err = opened(announcement); err != nil {
		quit()
	}
	<-ctx.Done()
	forgetLink(site.Archive)
	return errors.Join(err, group.Wait())
}

func linkFile(archive string) string { return store.File(archive) + ".link" }

func forgetLink(archive string) { _ = os.Remove(linkFile(archive)) } // there is usually none

// RunningLink returns the instructor's link to the server that has claimed an archive. It is empty
// while that is starting or stopping.
func RunningLink(archive string) string {
	link, _ := os.ReadFile(linkFile(archive)) // without the file there is no link
	if !bytes.HasPrefix(link, []byte("http")) {
		return ""
	}
	return string(link)
}

// instructorKey reads the key, or makes one. It outlasts the server, so that the console and any
// manikin carry on after a restart.
func instructorKey(path string, renew bool) (string, error) {
	stored, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("cannot read the instructor's key: %w", err)
	}
	key := rand.Text()
	if old := strings.TrimSpace(string(stored)); len(old) >= len(key) && !renew {
		return old, nil
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return "", fmt.Errorf("cannot write the instructor's key: %w", err)
	}
	_, err = io.WriteString(f, key+"\n")
	return key, errors.Join(err, f.Sync(), f.Close())
}
