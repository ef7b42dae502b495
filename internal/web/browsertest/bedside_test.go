package browsertest

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
)

func TestBedside(t *testing.T) {
	s := newSite(t)
	b := s.visitor("/")
	b.excuse("401", "403", "404")
	b.sees("h1", "These pages are for the instructor")
	b.press("Join a case as the team")
	b.fill("Join code", "WRONG1")
	b.press("Join")
	b.sees(".problem", "code")

	showsEveryModel(b)
	scrollsBackAndCatchesUp(b)
	runsSolo(b)
}

// join does what scanning a room's QR code does.
func (b *tab) join(r room) {
	b.t.Helper()
	b.until("(location.hash = %s)", "code="+r.code)
	b.until("location.hash === %s && document.querySelector('.vitals b')", "#room="+r.id)
}

func showsEveryModel(b *tab) {
	for _, m := range registry.Newest() {
		r := b.site.openRoom(object{"source": "model " + m.Name + "\nseed 1\nduration 5m", "case": "any"})
		r.skipTo(engine.Minute)
		b.join(r)
		for _, signal := range m.Signals {
			if signal.Bedside && signal.Name != m.Display.Lower && signal.Unit != "mmHg" {
				b.sees(".vitals", strings.Replace(signal.Label, "Maternal saturation", "SpO₂", 1))
			}
		}
		b.until(`/Blood pressure.* \d+\/\d+/.test(probe.text(".vitals")) === %s`, slices.ContainsFunc(m.Signals, func(s model.Signal) bool {
			return s.Bedside && strings.HasSuffix(s.Name, "systolic")
		}))
		b.until(`Number(probe.text(".rate b")) > 100 && probe.ink()`)
		b.until(`probe.controls().every((control) => !control.closest(".actions"))`)
		if m.Display.Envelope != nil {
			b.until(`/^\d\d\/\d\d \(\d\d\)$/.test(probe.text(".pressure b"))`)
			b.sees(".sweep", "mmHg")
		}
		b.audit()
		r.close()
		b.sees(".problem", "That room has closed")
	}
}

func scrollsBackAndCatchesUp(b *tab) {
	const shown = `document.querySelector(".paper").ariaLabel.includes(%s)`
	r := b.site.openRoom(object{"source": "model labour revision 1\nduration 1h\nat 51m { cue \"While you were away\" }", "case": "long", "allow_actions": true})
	r.skipTo(50 * engine.Minute)
	b.join(r)
	b.until(shown, "to 50:00")
	b.until(`(document.querySelector(".paper").focus(), true)`)
	b.keys(kb.Home)
	b.until(shown, ", 0:00 to")
	b.press("Back to now")
	b.until(shown, "to 50:00")
	b.do(chromedp.DragAndDropXY(300, 300, 700, 300, 2))
	b.press("Back to now")

	// The server takes the action, but its answer is lost. Then the network goes altogether.
	b.excuse("net::ERR_", "WebSocket connection")
	b.site.deaf.Store(true)
	b.press("Fluids and oxygen", "Give oxygen by mask")
	b.sees(".connection", "Connection lost")
	b.site.down.Store(true)
	b.site.deaf.Store(false)
	b.site.cut()
	r.skipTo(52 * engine.Minute)
	b.site.down.Store(false)
	b.sees("[role=log]", "While you were away")
	b.until(shown, "to 52:00")
	b.until(`probe.text(".connection") === "" && probe.control("Give oxygen by mask")`)
	b.until(`probe.text("[role=log]").match(/oxygen/g).length === 1`)
	r.close()
	if got := actionsOf(b.site.stored(r.run)); b.site.unanswered.Load() == 0 || !slices.Equal(got, []string{"oxygen"}) {
		b.t.Errorf("after %d lost answers the actions are %v, want oxygen once", b.site.unanswered.Load(), got)
	}
	b.sees(".problem", "That room has closed")
}

func runsSolo(b *tab) {
	r := b.site.openRoom(object{"source": "scenario \"The answer\"\nmodel labour revision 1\nduration 30m\nobjective \"Turns her\" { expect left_lateral }", "case": "solo", "solo": true})
	b.join(r)
	b.sees(".opening", "Press Start")
	b.until(`(globalThis.beats = 0, ((start) => (AudioBufferSourceNode.prototype.start = function (...args) {
		globalThis.beats++;
		return start.apply(this, args);
	}))(AudioBufferSourceNode.prototype.start))`)
	b.press("Sound", "Heartbeat", "Start", "Position", "Turn her onto her left side")
	b.until("beats > 0")
	b.sees(".vitals", "Left lateral")
	b.press("Finish")
	b.submit("Finish the case")
	b.until(`document.activeElement === probe.control("Read your debrief")`)
	b.press("Read your debrief")
	b.sees("body", "The answer")
	b.sees("body", "Turns her")
}
