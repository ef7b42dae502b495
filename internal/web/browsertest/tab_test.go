package browsertest

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

//go:embed probe.js
var probe string

// patience is how long anything may take. Only a failing test waits that long.
const patience = 60 * time.Second

// tab is one person's device, with its own cookies and storage.
type tab struct {
	t    *testing.T
	ctx  context.Context
	site *site

	mu       sync.Mutex
	messages []string
	excused  []string
}

// visitor returns a device that holds no credential.
func (s *site) visitor(path string) *tab {
	s.t.Helper()
	return s.newTab(chromium(s.t), path, chromedp.WithNewBrowserContext())
}

// another opens one more tab on the same device.
func (b *tab) another(path string) *tab {
	b.t.Helper()
	return b.site.newTab(b.ctx, path)
}

func (s *site) newTab(parent context.Context, path string, options ...chromedp.ContextOption) *tab {
	s.t.Helper()
	ctx, closeTab := chromedp.NewContext(parent, options...)
	b := &tab{t: s.t, ctx: ctx, site: s}
	b.excuse("closed before the connection is established") // Chromium's note of a page that was left at once
	console := chromedp.Console(ctx)
	var reading sync.WaitGroup
	reading.Go(func() {
		for message, err := range console {
			if err != nil {
				return
			}
			// Chromium notes every refused request, and a page cannot know that its room has just closed.
			if message.Source == "network" && s.namesClosedRoom(message.URL+message.Text) {
				continue
			}
			b.mu.Lock()
			b.messages = append(b.messages, fmt.Sprintf("%s (%s:%d)", message.Text, message.URL, message.Line+1))
			b.mu.Unlock()
		}
	})
	s.t.Cleanup(func() {
		time.Sleep(4 * *lag) // for what is still on its way to go wrong
		closeTab()
		reading.Wait()
		b.checkConsole()
	})
	_, err := chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: probe})
	b.must(err)
	_, err = chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	b.must(err)
	b.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(s.front.URL+path))
	return b
}

// instructor returns a device that has followed the instructor's link, to a page such as "/cases".
func (s *site) instructor(page string) *tab {
	s.t.Helper()
	return s.visitor("/?key=" + instructorKey + "#" + page)
}

// excuse allows console messages that hold some words, such as the browser's own note of a refused request.
func (b *tab) excuse(words ...string) { b.excused = append(b.excused, words...) }

func (b *tab) checkConsole() {
next:
	for _, message := range b.messages {
		for _, words := range b.excused {
			if strings.Contains(message, words) {
				continue next
			}
		}
		b.t.Errorf("console: %s", message)
	}
}

func (b *tab) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	b.must(chromedp.Do(ctx, steps...))
}

// script fills the %s of a JavaScript expression with values.
func script(expression string, values ...any) string {
	for _, value := range values {
		encoded, _ := json.Marshal(value) // they are strings and numbers
		expression = strings.Replace(expression, "%s", strings.ReplaceAll(string(encoded), "%", `\u0025`), 1)
	}
	return expression
}

// await returns the value of an expression as soon as JavaScript counts it true.
func await[T any](b *tab, expression string, values ...any) T {
	b.t.Helper()
	expression = script(expression, values...)
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	var failure error
	for ctx.Err() == nil {
		// A page that is being left takes the question with it, so it is asked again.
		value, err := chromedp.Run(ctx, chromedp.Evaluate[*T]("probe.until(() => "+expression+", 1000)", chromedp.EvalAwaitPromise))
		if err == nil && value != nil {
			return *value
		}
		if ctx.Err() == nil {
			failure = err
		}
	}
	text, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string]("document.body.innerText")) // only to explain
	b.t.Fatalf("never true: %s\nlast error: %v\nthe page says:\n%s", expression, failure, text)
	panic("unreachable")
}

func (b *tab) until(expression string, values ...any) {
	b.t.Helper()
	await[bool](b, "Boolean("+expression+")", values...)
}

// sees waits until some words can be read in the part of the page that a selector names.
func (b *tab) sees(selector, words string) {
	b.t.Helper()
	b.until("probe.text(%s).toLowerCase().includes(%s)", selector, strings.ToLower(words))
}

// press clicks each control in turn. A name that ends in … need only be part of the control's.
func (b *tab) press(names ...string) {
	b.t.Helper()
	for _, name := range names {
		b.do(chromedp.MouseClickXY(b.target(name)))
	}
}

// doubleClick clicks a control, and again in the same place once an expression has come true.
func (b *tab) doubleClick(name, between string) {
	b.t.Helper()
	x, y := b.target(name)
	b.do(chromedp.MouseClickXY(x, y))
	b.until(between)
	b.do(chromedp.MouseClickXY(x, y, chromedp.ClickCount(2)))
}

// target waits until a control can be clicked, and says where.
func (b *tab) target(name string) (x, y float64) {
	b.t.Helper()
	point := await[map[string]float64](b, "probe.target(%s)", name)
	return point["x"], point["y"]
}

// submit presses a dialog's button, and waits for the dialog to go.
func (b *tab) submit(name string) {
	b.t.Helper()
	b.press(name)
	b.until(`!document.querySelector("dialog")`)
}

// fill replaces a field's text, as pasting does.
func (b *tab) fill(name, text string) {
	b.t.Helper()
	b.until("((field) => field && (field.focus(), field.select(), true))(probe.control(%s))", name)
	b.paste(text)
}

func (b *tab) paste(text string) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text})
	b.must(err)
}

// choose picks the option that begins with some words.
func (b *tab) choose(name, option string) {
	b.t.Helper()
	b.until(`((list, option = [...(list?.options ?? [])].find((o) => o.text.startsWith(%s))) => option && (option.selected = true) &&
		["input", "change"].every((kind) => list.dispatchEvent(new Event(kind))))(probe.control(%s))`, option, name)
}

func (b *tab) keys(keys string, modifiers ...chromedp.Modifier) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// upload chooses files in the page's file input.
func (b *tab) upload(paths ...string) {
	b.t.Helper()
	b.until(`document.querySelector("main:not([inert]) input[type=file]")`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("input[type=file]"), paths))
}

// visit goes to another of the instructor's pages, and waits until it is there.
func (b *tab) visit(page, heading string) {
	b.t.Helper()
	b.until("(location.hash = %s)", page)
	b.sees("main:not([inert]) h1", heading)
}

// subject returns the end of the address of a page in a section, such as a room's id in "live".
func (b *tab) subject(section string) string {
	b.t.Helper()
	return await[string](b, "location.hash.split(%s)[1]", "#/"+section+"/")
}

// audit checks what must hold on every page.
func (b *tab) audit() {
	b.t.Helper()
	for _, fault := range await[[]string](b, "probe.faults()") {
		b.t.Error(fault)
	}
}
