// Package thumbnail draws a case in small, as it goes when nobody acts.
package thumbnail

import (
	"crypto/sha256"
	"fmt"
	"math"
	"strings"
	"sync"

	"github.com/partus-sim/partus/engine"
)

const (
	width, height = 480, 132
	// The upper signal has this much of the height, and the lower one the rest.
	upperHeight = 96
	longest     = 2 * engine.Hour
	// kept is how many pictures are remembered. Each costs a run.
	kept = 500
)

var drawn = struct {
	sync.Mutex
	bySource map[[sha256.Size]byte]string
}{bySource: map[[sha256.Size]byte]string{}}

// Of returns the first two hours of a case's paper as SVG. A case that cannot start gives blank paper.
func Of(s *engine.Scenario) string {
	key := sha256.Sum256(fmt.Appendf(nil, "%q %x", s.Source(), s.Files()))
	// One at a time, so that a library page leaves a core for the live rooms.
	drawn.Lock()
	defer drawn.Unlock()
	if len(drawn.bySource) >= kept {
		clear(drawn.bySource)
	}
	if drawn.bySource[key] == "" {
		drawn.bySource[key] = draw(s)
	}
	return drawn.bySource[key]
}

func draw(s *engine.Scenario) string {
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" preserveAspectRatio="none">`, width, height)
	catalogue, options := s.Program().Model, engine.Options{}
	if s.Program().Seed == nil {
		options.Seed = new(uint64(1))
	}
	if run, err := s.Start(options); err == nil {
		for run.Tick() < longest && run.Step() {
			continue
		}
		upper := catalogue.Signals[catalogue.Signal(catalogue.Display.Upper)]
		lower := catalogue.Signals[catalogue.Signal(catalogue.Display.Lower)]
		rate, pressure := axis{upper.Min, upper.Max, 0, upperHeight}, axis{lower.Min, lower.Max, upperHeight, height - 2}
		if catalogue.Display.IsCTG() { // the band of a normal baseline
			fmt.Fprintf(&b, `<path d="M0 %.0fH%dV%.0fH0z" fill="#e2f3e8"/>`, rate.y(160), width, rate.y(110))
		}
		pen(&b, run.Recording().Channel(upper.Name), rate, "#17212b")
		pen(&b, run.Recording().Channel(lower.Name), pressure, "#0d6674")
	}
	return b.String() + "</svg>"
}

type axis struct{ low, high, top, bottom float64 }

func (a axis) y(value float64) float64 {
	return a.bottom - (a.bottom-a.top)*min(max((value-a.low)/(a.high-a.low), 0), 1)
}

// pen draws the mean of each column, and lifts where a column has no sample.
func pen(b *strings.Builder, c *engine.Channel, a axis, colour string) {
	b.WriteString(`<path fill="none" stroke-linejoin="round" stroke="` + colour + `" d="`)
	move := "M"
	for x := range width {
		from := x * len(c.Samples) / width
		var sum, n float64
		for _, count := range c.Samples[from:min(len(c.Samples), max(from+1, (x+1)*len(c.Samples)/width))] {
			if count != engine.Gap {
				sum, n = sum+float64(count)*c.Step, n+1
			}
		}
		if mean := sum / n; math.IsNaN(mean) {
			move = "M"
		} else {
			fmt.Fprintf(b, "%s%d %.1f", move, x, a.y(mean))
			move = "L"
		}
	}
	b.WriteString(`"/>`)
}
