package browsertest

import (
	"flag"
	"math/rand/v2"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
)

var lag = flag.Duration("lag", 0, "delay each request, and whatever the server sends, by a random `time` up to this, as a poor network does")

// network lies between the pages and the server, for a test to break.
type network struct {
	net.Listener
	// down drops every request unread. deaf lets the server act on each, and drops its answer.
	down, deaf atomic.Bool
	// unanswered counts the posts whose answers were dropped.
	unanswered atomic.Int32
	// news is locked to hold back what the live streams send. Requests are still answered.
	news sync.RWMutex
	// wires holds every connection so far as a key, since the server forgets those that became sockets.
	wires sync.Map
}

// wire is one connection.
type wire struct {
	net.Conn
	network *network
	socket  atomic.Bool
}

func (n *network) Accept() (net.Conn, error) {
	conn, err := n.Listener.Accept()
	if err != nil {
		return nil, err
	}
	w := &wire{Conn: conn, network: n}
	n.wires.Store(w, nil)
	return w, nil
}

func noteSocket(conn net.Conn, state http.ConnState) {
	conn.(*wire).socket.Store(state == http.StateHijacked)
}

func dawdle() {
	if *lag > 0 {
		time.Sleep(rand.N(*lag))
	}
}

func (w *wire) Write(data []byte) (int, error) {
	dawdle()
	if w.socket.Load() {
		w.network.news.RLock()
		defer w.network.news.RUnlock()
	}
	return w.Conn.Write(data)
}

// cut drops every connection.
func (n *network) cut() {
	for w := range n.wires.Range {
		_ = w.(*wire).Close() // most are closed already
	}
}

// withoutNews does something while the pages hear nothing of their runs.
func (n *network) withoutNews(do func()) {
	n.news.Lock()
	defer n.news.Unlock()
	do()
}
