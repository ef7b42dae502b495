// Package recorded reads a run's signals by the catalogue of its model.
package recorded

import (
	"math"
	"strconv"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Catalogue returns the catalogue of a run's model. A run of a model that this release lacks can
// still be looked at: its catalogue is then made from the signals that it recorded.
func Catalogue(r *engine.Recording) *model.Catalogue {
	if m := registry.Find(r.Model, r.Revision); m != nil {
		return &m.Catalogue
	}
	c := &model.Catalogue{Name: r.Model, Revision: r.Revision}
	for _, channel := range r.Channels {
		c.Signals = append(c.Signals, model.Signal{Name: channel.Name, Label: channel.Name, Unit: channel.Unit, Step: channel.Step, Choices: channel.Choices})
	}
	if r.Channel("fhr") != nil && r.Channel("toco") != nil {
		c.Display.Upper, c.Display.Lower = "fhr", "toco"
	} else if len(r.Channels) >= 2 {
		c.Display.Upper, c.Display.Lower = r.Channels[0].Name, r.Channels[1].Name
	}
	return c
}

// Signal returns the values of one of a run's signals, or nil if it has no such signal.
func Signal(r *engine.Recording, name string) trace.Signal {
	if channel := r.Channel(name); channel != nil {
		return channel.Values()
	}
	return nil
}

// CTG returns the two signals on a run's paper.
func CTG(r *engine.Recording) trace.CTG {
	display := Catalogue(r).Display
	c := trace.CTG{FHR: Signal(r, display.Upper), Toco: Signal(r, display.Lower)}
	if weeks := r.Channel(display.Gestation); weeks != nil && r.Ticks > 0 {
		c.Gestation = weeks.At(0)
	}
	return c
}

// AppendValue appends a signal's value: nothing for a gap, a word for a choice, or else a number.
func AppendValue(text []byte, x float64, choices []string) []byte {
	switch {
	case math.IsNaN(x):
		return text
	case x >= 0 && x < float64(len(choices)):
		return append(text, choices[int(x)]...)
	}
	return strconv.AppendFloat(text, x, 'f', -1, 64)
}
