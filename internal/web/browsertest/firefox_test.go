package browsertest

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// firefox is a headless Firefox, driven over WebDriver BiDi.
type firefox struct {
	t      *testing.T
	socket *websocket.Conn
	calls  int
}

// offline keeps Firefox from reaching anything but the test's own server, whose address needs no look-up.
const offline = `user_pref("network.dns.disabled", true);
user_pref("network.trr.mode", 5);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
`

func startFirefox(t *testing.T) *firefox {
	t.Helper()
	path, err := exec.LookPath("firefox-esr")
	if err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	f := &firefox{t: t}
	f.must(err)
	profile := t.TempDir()
	f.must(os.WriteFile(filepath.Join(profile, "user.js"), []byte(offline), 0o600))
	process := exec.CommandContext(t.Context(), path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0")
	process.Env = append(os.Environ(), "HOME="+profile)
	process.Cancel = func() error { return process.Process.Signal(os.Interrupt) }
	process.WaitDelay = patience
	output, err := process.StderrPipe()
	f.must(err)
	f.must(process.Start())
	t.Cleanup(func() { _ = process.Wait() }) // it was interrupted

	var address string
	for lines, found := bufio.NewScanner(output), false; !found; {
		if !lines.Scan() {
			t.Fatal("Firefox stopped before it listened")
		}
		_, address, found = strings.Cut(lines.Text(), "WebDriver BiDi listening on ")
	}
	go func() { _, _ = io.Copy(io.Discard, output) }()
	f.socket, _, err = websocket.Dial(t.Context(), address+"/session", nil) //nolint:bodyclose // Dial owns the body
	f.must(err)
	t.Cleanup(func() { _ = f.socket.CloseNow() })
	f.socket.SetReadLimit(-1)
	f.call("session.new", object{"capabilities": object{}})
	f.call("session.subscribe", object{"events": []string{"log.entryAdded"}})
	f.call("script.addPreloadScript", object{"functionDeclaration": "() => {" + probe + "}"})
	return f
}

func (f *firefox) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// try sends a command and returns its result, or else why it failed. Any error in a page fails the test.
func (f *firefox) try(method string, params object) (result object, failure string) {
	f.t.Helper()
	ctx, cancel := context.WithTimeout(f.t.Context(), patience)
	defer cancel()
	f.calls++
	f.must(wsjson.Write(ctx, f.socket, object{"id": f.calls, "method": method, "params": params}))
	for {
		var message struct {
			ID      int    `json:"id"`
			Message string `json:"message"`
			Params  object `json:"params"`
			Result  object `json:"result"`
		}
		f.must(wsjson.Read(ctx, f.socket, &message))
		if message.Params["level"] == "error" {
			f.t.Errorf("console: %v", message.Params["text"])
		}
		if message.ID == f.calls {
			return message.Result, message.Message
		}
	}
}

func (f *firefox) call(method string, params object) object {
	f.t.Helper()
	result, failure := f.try(method, params)
	if failure != "" {
		f.t.Fatalf("%s: %s", method, failure)
	}
	return result
}

// window is to Firefox what a tab is to Chromium.
type window struct {
	*firefox
	id string
}

// open returns a window with cookies of its own.
func (f *firefox) open(url string) window {
	f.t.Helper()
	device := f.call("browser.createUserContext", object{})["userContext"]
	w := window{f, f.call("browsingContext.create", object{"type": "window", "userContext": device})["context"].(string)}
	f.call("browsingContext.setViewport", object{"context": w.id, "viewport": object{"width": laptop[0], "height": laptop[1]}})
	f.call("browsingContext.navigate", object{"context": w.id, "url": url, "wait": "complete"})
	return w
}

// await reads the value of an expression into a variable, as soon as JavaScript counts it true.
func (w window) await(into any, expression string, values ...any) {
	w.t.Helper()
	expression = script(expression, values...)
	var last any
	for range 60 {
		answer, failure := w.try("script.evaluate", object{
			"expression": "probe.until(() => " + expression + ", 1000).then(JSON.stringify)",
			"target":     object{"context": w.id}, "awaitPromise": true,
		})
		result, _ := answer["result"].(object)
		if text, _ := result["value"].(string); text != "" && text != "null" {
			w.must(json.Unmarshal([]byte(text), into))
			return
		}
		last = []any{failure, answer}
	}
	w.t.Fatalf("never true: %s\n%v", expression, last)
}

func (w window) sees(selector, words string) {
	w.t.Helper()
	w.await(new(bool), "probe.text(%s).includes(%s)", selector, words)
}

func (w window) press(names ...string) {
	w.t.Helper()
	for _, name := range names {
		var point map[string]float64
		w.await(&point, "probe.target(%s)", name)
		w.call("input.performActions", object{"context": w.id, "actions": []object{{"type": "pointer", "id": "mouse", "actions": []object{
			{"type": "pointerMove", "x": int(point["x"]), "y": int(point["y"])},
			{"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0},
		}}}})
	}
}

func (w window) audit() {
	w.t.Helper()
	var faults []string
	if w.await(&faults, "probe.faults()"); len(faults) > 0 {
		w.t.Error(faults)
	}
}

func TestSweepTheMainPathInFirefox(t *testing.T) {
	s := tour(t)
	f := startFirefox(t)
	console := f.open(s.front.URL + "/?key=" + instructorKey + "#/cases")
	console.press("Start Too much oxytocin", "Open the room")
	var code, run string
	console.await(&code, `probe.text(".join code")`)
	team := f.open(s.front.URL + "/join#code=" + code)
	team.sees(".opening", "41 weeks")

	console.press("Start", "Skip", "10 min ahead")
	team.sees("[role=log]", "A colleague turns the oxytocin up.")
	team.await(new(bool), `Number(probe.text(".rate b")) > 60 && probe.ink().length > 200`)
	team.press("Drugs", "Stop the oxytocin")
	console.sees("[role=log]", "Stop the oxytocin")
	team.audit()
	console.audit()

	console.press("Finish", "Finish the run")
	team.sees(".closing", "The case has ended")
	console.await(new(bool), `document.activeElement === probe.control("Open the debrief")`)
	console.press("Open the debrief", "Results")
	console.sees(".objectives", "Stops the oxytocin")
	console.audit()
	console.await(&run, `location.hash.split("#/runs/")[1]`)
	if got := actionsOf(s.stored(run)); !slices.Equal(got, []string{"stop_oxytocin"}) {
		t.Errorf("the run's actions are %v", got)
	}
}
