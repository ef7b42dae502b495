package web

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/coder/websocket"
)

// patience is how long a client may take over one event before it is dropped.
const patience = 20 * time.Second

// withOutlet answers with a WebSocket if the request asks for one, and otherwise with server-sent
// events. The pages ask, since a browser has only six plain connections for all its tabs.
func withOutlet(ctx context.Context, w http.ResponseWriter, r *http.Request, use func(context.Context, outlet) error) error {
	if strings.EqualFold(r.Header.Get("Upgrade"), "websocket") {
		connection, err := websocket.Accept(w, r, nil)
		if err != nil {
			return err
		}
		defer func() { _ = connection.Close(websocket.StatusNormalClosure, "") }() // the client may have gone
		return use(connection.CloseRead(ctx), socket{connection})
	}
	w.Header().Set("Content-Type", "text/event-stream")
	// The connection may serve another request, which must not inherit the deadline.
	defer func() { _ = http.NewResponseController(w).SetWriteDeadline(time.Time{}) }()
	events := eventStream{w}
	if err := events.write("retry: 1000\n\n"); err != nil {
		return err
	}
	return use(ctx, events)
}

type socket struct{ *websocket.Conn }

func (s socket) send(name, id string, data []byte) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	return s.Write(ctx, websocket.MessageText, socketMessage(name, id, data))
}

type eventStream struct{ w http.ResponseWriter }

func (e eventStream) send(name, id string, data []byte) error {
	return e.write("event: %s\nid: %s\ndata: %s\n\n", name, id, data)
}

func (e eventStream) write(format string, args ...any) error {
	connection := http.NewResponseController(e.w)
	if err := connection.SetWriteDeadline(time.Now().Add(patience)); err != nil {
		return err
	}
	if _, err := fmt.Fprintf(e.w, format, args...); err != nil {
		return err
	}
	return connection.Flush()
}
