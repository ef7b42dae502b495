//go:build js && wasm

// Command partus-wasm is the server of a published package. It runs in a worker in the learner's browser,
// and gives it the function partus(name, arguments, answer). 'partus publish' builds it.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"syscall/js"

	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/internal/teach/publish"
	"github.com/partus-sim/partus/internal/web"
)

// call holds the arguments of every kind of call.
type call struct {
	Bundle         *publish.Bundle
	Saved, Learner string

	Place int
	Anew  bool

	Method, Path, Body string
}

var (
	solo          *web.Solo
	stopFollowing = func() {}
)

func main() {
	js.Global().Set("partus", js.FuncOf(func(_ js.Value, args []js.Value) any {
		// What JavaScript has called must not wait.
		go func() {
			answer := args[2]
			result, err := do(args[0].String(), args[1].String(), func(message []byte) { answer.Invoke("message", string(message)) })
			if err != nil {
				answer.Invoke("error", err.Error())
			} else {
				answer.Invoke("result", result)
			}
		}()
		return nil
	}))
	select {}
}

func do(name, arguments string, send func([]byte)) (result any, err error) {
	var c call
	if err := json.Unmarshal([]byte(arguments), &c); err != nil {
		return nil, err
	}
	switch name {
	case "begin":
		solo, err = web.NewSolo(c.Bundle, c.Saved, c.Learner, live.WallClock{})
	case "open":
		err = solo.Open(c.Place, c.Anew)
	case "standing":
		standing, err := json.Marshal(solo.Standing())
		return string(standing), err
	case "follow":
		stopFollowing()
		ctx, stop := context.WithCancel(context.Background())
		stopFollowing = stop
		solo.Follow(ctx, send)
	case "fetch":
		return fetch(c)
	default:
		err = fmt.Errorf("there is no call %q", name)
	}
	return nil, err
}

// response is an answer in memory.
type response struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *response) Header() http.Header    { return r.header }
func (r *response) WriteHeader(status int) { r.status = status }

func fetch(c call) (any, error) {
	request, err := http.NewRequest(c.Method, c.Path, strings.NewReader(c.Body))
	if err != nil {
		return nil, err
	}
	answer := &response{header: http.Header{}, status: http.StatusOK}
	solo.ServeHTTP(answer, request)
	body := js.Global().Get("Uint8Array").New(answer.Len())
	js.CopyBytesToJS(body, answer.Bytes())
	headers := map[string]any{}
	for name := range answer.header {
		headers[name] = answer.header.Get(name)
	}
	return map[string]any{"status": answer.status, "headers": headers, "body": body}, nil
}
