package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/store"
)

// host is the program around a [Server]: what lasts while a restore replaces the archive, and with
// it the server.
type host struct {
	site   Site
	claim  *store.Claim
	front  *entrance
	quit   func()
	server atomic.Pointer[Server]
	// backupFailure is how the latest automatic backup failed, if it did.
	backupFailure atomic.Pointer[error]

	// mu is held while the archive is backed up, replaced or closed.
	mu       sync.Mutex
	options  Options // for the next server
	archive  *store.Store
	trouble  error // why there is no archive
	stopping bool
}

// openArchive refuses a damaged archive, since whatever was added to it might be lost too.
func (h *host) openArchive() (err error) {
	if h.archive, err = h.claim.Open(); err == nil {
		if err = h.archive.Check(); err != nil {
			_ = h.closeArchive() // the first failure is the one to report
		}
	}
	if h.trouble = err; errors.Is(err, store.ErrDamaged) && h.site.Unattended {
		h.site.Report(err)
		return nil
	} else if err != nil {
		return err
	}
	for _, warning := range h.archive.Warnings() {
		h.site.Report(errors.New(warning))
	}
	return nil
}

func (h *host) closeArchive() (err error) {
	if h.archive != nil {
		err = h.archive.Close()
	}
	h.archive = nil
	return err
}

func (h *host) startServer() error {
	options := h.options
	options.Archive, options.trouble = h.archive, h.trouble
	server, err := New(options)
	if err == nil {
		h.server.Store(server)
	}
	return err
}

func (h *host) ServeHTTP(w http.ResponseWriter, r *http.Request) { h.server.Load().ServeHTTP(w, r) }

func (h *host) onMonitor() (*engine.Recording, bool) { return h.server.Load().onMonitor() }

// answer serves HTTP until ctx is done, and then closes the server.
func (h *host) answer(ctx context.Context) error {
	return h.front.serve(ctx, h, h.site.Report, func() error {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.stopping = true
		return h.server.Load().Close()
	})
}

// shut ends the day with a backup, and closes the archive.
func (h *host) shut() error {
	if h.server.Load() != nil {
		h.backUp(0)
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.closeArchive()
}

// keepBackups makes one each hour, at a moment when it holds up no run.
func (h *host) keepBackups(ctx context.Context) error {
	for ctx.Err() == nil {
		if h.server.Load().centre.Find(func(v *live.View) bool { return !v.Paused && !v.Ended }) == nil {
			h.backUp(time.Hour)
		}
		select {
		case <-ctx.Done():
		case <-time.After(time.Minute):
		}
	}
	return nil
}

func (h *host) backUp(age time.Duration) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.archive == nil {
		return
	}
	if err := h.archive.AutoBackup(age); err == nil {
		h.backupFailure.Store(nil)
	} else if err = fmt.Errorf("the automatic backup failed: %w", err); h.backupFailure.Swap(&err) == nil {
		h.site.Report(err)
	}
}

// restore puts a backup in the archive's place, and starts a new server on it.
func (h *host) restore(backup string) (store.Restored, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	vacated := false
	done, err := h.claim.Restore(backup, func() error {
		server := h.server.Load()
		if h.stopping {
			return failf(http.StatusConflict, "Partus is stopping")
		}
		// A room whose run cannot be stored cannot be closed either, and may be why they are restoring.
		if server.centre.Find(func(v *live.View) bool { return !v.Ended && v.Problem == "" }) != nil {
			return failf(http.StatusConflict, "a case is live; close its room first, so that its run is kept whole")
		}
		vacated = true
		_ = server.Close() // likewise
		return h.closeArchive()
	})
	if !vacated {
		return done, err
	}
	failure := h.openArchive()
	if failure == nil {
		failure = h.startServer()
	}
	if failure != nil { // the pages must go on, to say so
		h.trouble = failure
		return done, errors.Join(err, failure, h.closeArchive(), h.startServer())
	}
	return done, err
}
