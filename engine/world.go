package engine

import (
	"math"
	"sort"

	"github.com/partus-sim/partus/internal/program"
)

// world is a run as its expressions see it.
type world Run

func (w *world) Read(ref program.Ref) float64 { return (*Run)(w).read(ref) }

func (r *Run) read(ref program.Ref) float64 {
	i := ref.Index
	switch ref.Source {
	case program.Own:
		return r.values[i]
	case program.Parameter:
		return r.chosen(r.parameters[i], r.model.Parameters[i].Choices)
	case program.Signal:
		return r.chosen(r.signals[i], r.model.Signals[i].Choices)
	case program.Reading:
		return r.reader.values[i]
	case program.Clock:
		return r.now.Seconds()
	case program.Elapsed:
		return (r.now - r.entered).Seconds()
	case program.Current:
		if r.state != program.NoState {
			return float64(r.program.Word(r.program.States[r.state].Name))
		}
	case program.Dose:
		return r.site.dose
	case program.Count, program.Since, program.Total:
		return r.occurrences[i].read(ref.Source, r.now)
	}
	return math.NaN()
}

func (o *occurrence) read(what program.Source, now Tick) float64 {
	switch {
	case what == program.Count:
		return float64(o.count)
	case what == program.Total:
		return o.total
	case o.count > 0:
		return (now - o.last).Seconds()
	}
	return math.NaN()
}

// chosen turns a model's index into its choices into the program's value for that word.
func (r *Run) chosen(x float64, choices []string) float64 {
	if choices == nil || math.IsNaN(x) {
		return x
	}
	return float64(r.program.Word(choices[int(x)]))
}

func (w *world) Recent(how string, signal int, seconds float64) float64 {
	return w.history[signal].recent(how, &w.recording.Channels[signal], w.now, seconds)
}

// recent sums up the seconds before a tick, which must be no earlier than the last that was asked about.
func (h *history) recent(how string, channel *Channel, until Tick, seconds float64) float64 {
	samples := channel.Samples[:until]
	from := max(len(samples)-int(max(ticksIn(seconds), 1)), 0)
	switch how {
	case "lowest":
		return channel.At(h.lows.since(from, samples, -1))
	case "highest":
		return channel.At(h.highs.since(from, samples, 1))
	}
	return float64(h.mean(from, samples) * channel.Step)
}

// history answers questions about any recent stretch of a signal without going over it again.
type history struct {
	totals      []total // of the samples before each tick
	lows, highs extremes
}

type total struct{ sum, known int64 }

func (h *history) mean(from int, samples []int32) float64 {
	if h.totals == nil {
		h.totals = []total{{}}
	}
	for _, sample := range samples[len(h.totals)-1:] {
		next := h.totals[len(h.totals)-1]
		if sample != Gap {
			next = total{next.sum + int64(sample), next.known + 1}
		}
		h.totals = append(h.totals, next)
	}
	first, last := h.totals[from], h.totals[len(samples)]
	return float64(last.sum-first.sum) / float64(last.known-first.known) // 0 / 0 is unknown
}

// extremes holds the ticks whose sample goes beyond every later one.
type extremes struct {
	ticks []int
	seen  int
}

// since returns the tick of the most extreme sample from a tick on, or -1 if all are gaps.
func (e *extremes) since(from int, samples []int32, sign int32) Tick {
	for ; e.seen < len(samples); e.seen++ {
		if samples[e.seen] == Gap {
			continue
		}
		for len(e.ticks) > 0 && sign*samples[e.ticks[len(e.ticks)-1]] <= sign*samples[e.seen] {
			e.ticks = e.ticks[:len(e.ticks)-1]
		}
		e.ticks = append(e.ticks, e.seen)
	}
	if i := sort.SearchInts(e.ticks, from); i < len(e.ticks) {
		return Tick(e.ticks[i])
	}
	return -1
}
