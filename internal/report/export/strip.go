package export

import (
	"cmp"
	"fmt"
	"image/color"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/store"
)

// Strip returns a run on the paper that its model's catalogue asks for, at that paper's usual
// speed, with its title and with marks for its story. Panel 0 is the heart rate.
func Strip(r *engine.Recording, scale strip.Scale) *strip.Strip {
	catalogue := recorded.Catalogue(r)
	display := catalogue.Display
	s := strip.CTG(recorded.CTG(r), scale)
	if !display.IsCTG() {
		s.Panels = []strip.Panel{ruled(r, catalogue, display.Upper, 7*vg.Centimeter), ruled(r, catalogue, display.Lower, 5*vg.Centimeter)}
		if len(display.Envelope) == 2 {
			line := &s.Panels[1].Lines[0]
			line.Low, line.High = recorded.Signal(r, display.Envelope[0]), recorded.Signal(r, display.Envelope[1])
		}
	}
	s.Title = r.Title
	s.Subtitle = strings.TrimSuffix(fmt.Sprintf("Simulated: %s, seed %d, team %s", r.Scenario, r.Seed, cmp.Or(r.Label, r.Team)), ", team ")
	s.Marks = Marks(timeline.Story(r.Events))
	return s
}

func ruled(r *engine.Recording, catalogue *model.Catalogue, name string, height vg.Length) strip.Panel {
	panel := strip.Panel{Ruled: true, Height: height, Lines: []strip.Line{{Samples: recorded.Signal(r, name)}}}
	if i := catalogue.Signal(name); i >= 0 {
		signal := catalogue.Signals[i]
		panel.Label, panel.Unit, panel.Min, panel.Max = signal.Label, signal.Unit, signal.Min, signal.Max
	}
	return panel
}

// markColours has the kinds of event that are worth ink. States, notes and findings are the
// instructor's own, and would crowd out what happened in the room.
var markColours = map[engine.Kind]color.Color{
	engine.KindAction: strip.Blue, engine.KindSet: strip.Purple, engine.KindCue: strip.Teal, engine.KindResult: strip.Teal,
	engine.KindMark: strip.Orange, engine.KindBookmark: strip.Purple, engine.KindFinish: strip.Grey, engine.KindError: strip.Red,
	timeline.KindAddedNote: strip.Green,
}

// Marks returns the marks on a strip for those events that belong there.
func Marks(events []engine.Event) (marks []strip.Mark) {
	for _, e := range events {
		if colour, marked := markColours[e.Kind]; marked {
			marks = append(marks, strip.Mark{At: e.Tick.Seconds(), Label: timeline.Sentence(e.Input), Colour: colour})
		}
	}
	return marks
}

// Paper is how a strip is drawn.
type Paper struct {
	Scale strip.Scale
	Speed float64 // cm/min, or strip.Fit
	// From and To limit what is drawn. A To of 0 is the run's end.
	From, To engine.Tick
	// Bare leaves out the title, the scenario's name and the marks, which give the diagnosis away.
	Bare bool
}

func (p Paper) strip(run *store.Run) (*strip.Strip, error) {
	if p.From >= run.Ticks {
		return nil, fmt.Errorf("there is nothing to draw from %v on: the run lasted %v", p.From, run.Ticks)
	}
	s := Strip(run.Recording, p.Scale)
	s.Speed, s.From, s.To = p.Speed, p.From.Seconds(), p.To.Seconds()
	s.Marks = Marks(timeline.Of(run))
	if p.Bare {
		s.Title, s.Subtitle, s.Marks = "", "Simulated", nil
	}
	s.Subtitle += ", run " + run.ID
	return s, nil
}
