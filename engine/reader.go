package engine

import (
	"maps"
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

// readEvery is how often the rules hear from the analyser.
const readEvery = 15 * Second

// reader gives the rules their ctg.* values: from the analyser, or as an earlier run logged them.
type reader struct {
	wanted bool
	values []float64 // in the order of program.CTGNames

	watcher *ctg.Watcher
	fed     Tick

	// An earlier run's readings are used up to a tick, or until an input differs from that run's.
	logged []Reading
	until  Tick
	inputs []Input
	fixed  bool // they are used whatever the inputs
}

func newReader(wanted bool) reader {
	return reader{wanted: wanted, values: slices.Repeat([]float64{math.NaN()}, len(program.CTGNames))}
}

// follow makes the reader repeat an earlier run for as long as the two have the same inputs.
func (d *reader) follow(earlier *Recording) {
	d.logged, d.until = earlier.Readings, earlier.Ticks
	d.inputs = slices.DeleteFunc(slices.Clone(earlier.Inputs), func(in Input) bool { return !in.Kind.inDigest() })
}

// compare notes the inputs of a tick.
func (d *reader) compare(now Tick, inputs []Input) {
	if now >= d.until || d.fixed {
		return
	}
	for _, in := range inputs {
		if in.Kind.inDigest() {
			if len(d.inputs) == 0 || !in.Same(d.inputs[0]) {
				d.until = now
				return
			}
			d.inputs = d.inputs[1:]
		}
	}
	if len(d.inputs) > 0 && d.inputs[0].Tick <= now {
		d.until = now
	}
}

func (r *Run) readCTG() {
	d := &r.reader
	switch {
	case !d.wanted:
	case r.now < d.until:
		for ; len(d.logged) > 0 && d.logged[0].Tick <= r.now; d.logged = d.logged[1:] {
			r.hear(d.logged[0])
		}
	case r.now > 0 && r.now%readEvery == 0:
		reading, log := r.analyse(), r.recording.Readings
		if n := len(log); n == 0 || !maps.Equal(log[n-1].Numbers, reading.Numbers) || !maps.Equal(log[n-1].Words, reading.Words) {
			r.hear(reading)
		}
	}
}

// analyse brings the analyser up to the present, as if it had watched from the start.
func (r *Run) analyse() Reading {
	d := &r.reader
	if d.watcher == nil {
		weeks := 0.0
		if i := r.program.Model.Signal(r.program.Model.Display.Gestation); i >= 0 {
			weeks = r.signals[i]
		}
		d.watcher = ctg.NewWatcher(weeks)
	}
	fhr, toco := r.recording.Channel("fhr"), r.recording.Channel("toco")
	var seen ctg.Reading
	for d.fed < r.now {
		d.watcher.Push(fhr.At(d.fed), toco.At(d.fed))
		if d.fed++; d.fed%readEvery == 0 {
			seen = d.watcher.Read()
		}
	}
	reading := Reading{Tick: r.now, Numbers: map[string]float64{}, Words: map[string]string{}}
	for name, x := range map[string]float64{
		"ctg.baseline": math.Round(seen.Baseline), "ctg.variability": math.Floor(seen.Variability*10) / 10,
		"ctg.contractions": seen.Contractions, "ctg.accelerations": seen.Accelerations,
		"ctg.early_decelerations": seen.Early, "ctg.late_decelerations": seen.Late,
		"ctg.variable_decelerations": seen.Variable, "ctg.prolonged_decelerations": seen.Prolonged,
	} {
		if finite(x) != nil {
			reading.Numbers[name] = x
		}
	}
	words := map[string]string{"ctg.figo": seen.FIGO, "ctg.nichd": seen.NICHD, "ctg.five_tier": seen.FiveTier, "ctg.nice": seen.NICE}
	for _, name := range program.CTGNames {
		if word := words[name.Name]; word != "" && (!name.OnRequest || slices.Contains(r.program.Requested, name.Name)) {
			reading.Words[name.Name] = word
		}
	}
	return reading
}

// hear logs a reading, and shows it to the rules.
func (r *Run) hear(reading Reading) {
	r.recording.Readings = append(r.recording.Readings, reading)
	for i, name := range program.CTGNames {
		x, known := reading.Numbers[name.Name]
		if name.Choices != nil {
			word, given := reading.Words[name.Name]
			x = float64(r.program.Word(word))
			known = given && x >= 0
		}
		if !known {
			x = math.NaN()
		}
		r.reader.values[i] = x
	}
}
