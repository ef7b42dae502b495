package web

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"
)

// entrance is where a server listens, and the ways to reach it. One that begins on this computer
// alone can be opened to the room, and shut again.
type entrance struct {
	tls *tls.Config
	// names are all that the server answers to, and roomNames those that may go into a join link.
	names, roomNames []string
	home             *net.TCPAddr // where it began to listen
	ownURL           string
	failed           chan error
	visitors         sync.Map // the connections that came by another address than home

	mu       sync.Mutex
	listener net.Listener
	outer    *http.Server
}

func (e *entrance) urlOf(host string) string {
	scheme := "http://"
	if e.tls != nil {
		scheme = "https://"
	}
	return scheme + net.JoinHostPort(host, strconv.Itoa(e.home.Port))
}

func (e *entrance) bound() net.IP {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.listener.Addr().(*net.TCPAddr).IP
}

// isOpen reports whether it listens beyond this computer, which may be on no network all the same.
func (e *entrance) isOpen() bool { return !e.bound().IsLoopback() }

// roomURL is worked out each time, since a laptop moves from one network to another.
func (e *entrance) roomURL() string {
	if _, room := hostsOf(e.bound(), e.roomNames, interfaceAddresses); room != "" {
		return e.urlOf(room)
	}
	return ""
}

// serve answers until ctx is done. It then calls closing, and gives requests a moment to finish.
func (e *entrance) serve(ctx context.Context, handler http.Handler, report func(error), closing func() error) (err error) {
	e.mu.Lock()
	e.outer = &http.Server{
		Handler: handler, TLSConfig: e.tls, ConnState: e.noteVisitor, ErrorLog: log.New(handshakesLeftOut{report}, "", 0),
		ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 64 << 10,
	}
	go e.accept(e.listener)
	e.mu.Unlock()
	select {
	case err = <-e.failed:
	case <-ctx.Done():
	}
	err = errors.Join(err, closing())
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	if e.outer.Shutdown(grace) != nil {
		_ = e.outer.Close() // whoever is still being answered is cut off
	}
	return err
}

func (e *entrance) accept(listener net.Listener) {
	var err error
	if e.tls != nil {
		err = e.outer.ServeTLS(listener, "", "")
	} else {
		err = e.outer.Serve(listener)
	}
	if !errors.Is(err, net.ErrClosed) { // which is how one listener gives way to the next
		e.fail(err)
	}
}

func (e *entrance) fail(err error) {
	select {
	case e.failed <- err:
	default: // one failure is enough
	}
}

func (e *entrance) noteVisitor(conn net.Conn, state http.ConnState) {
	switch by := conn.LocalAddr().(*net.TCPAddr).IP; {
	case by.Equal(e.home.IP) || by.Equal(net.IPv6loopback) || !e.home.IP.IsLoopback():
	case state == http.StateNew:
		if e.visitors.Store(conn, nil); !e.isOpen() { // it slipped in as the entrance shut
			_ = conn.Close()
		}
	case state == http.StateClosed:
		e.visitors.Delete(conn)
	}
}

// setOpen moves the listener to every network, or back home. The instructor's own connections stay.
func (e *entrance) setOpen(open bool) error {
	if e.isOpen() == open {
		return nil
	} else if !e.home.IP.IsLoopback() {
		return failf(http.StatusConflict, "Partus was started with --listen %v, which decides who can reach it", e.home)
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	address := *e.home
	if open {
		address.IP = nil
	}
	_ = e.listener.Close() // the port cannot be had twice, and a failure shows when it is taken again
	listener, refusal := net.ListenTCP("tcp", &address)
	if refusal != nil {
		var err error
		if listener, err = net.ListenTCP("tcp", e.home); err != nil {
			e.fail(err)
			return err
		}
		refusal = fmt.Errorf("the room cannot be opened to tablets: %w", refusal)
	}
	e.listener = listener
	go e.accept(listener)
	if !open {
		for conn := range e.visitors.Range {
			_ = conn.(net.Conn).Close() // it may have left already
		}
	}
	return refusal
}

func (e *entrance) close() {
	e.mu.Lock()
	defer e.mu.Unlock()
	_ = e.listener.Close() // closed already if it was served
}

// handshakesLeftOut reports what net/http logs, but not each tablet that doubts the certificate.
type handshakesLeftOut struct{ report func(error) }

func (h handshakesLeftOut) Write(line []byte) (int, error) {
	if text := strings.TrimSpace(string(line)); !strings.Contains(text, "TLS handshake error") {
		h.report(errors.New(text))
	}
	return len(line), nil
}
