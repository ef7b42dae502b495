package ctg

import (
	"math"
	"slices"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Inside this package a time is a whole number of seconds.
const (
	minute = 60
	hour   = 60 * minute
	// glance is how often a timeline looks at the trace.
	glance = 15
	// hindsight is how long the baseline and the events stay open to revision.
	hindsight = 15 * minute
	// memory is the furthest that any guideline looks back, with a margin.
	memory = 90 * minute
)

// Watcher reads a trace while it is being written. Its time and memory do not grow with the
// trace, and what it reports does not depend on how often it is asked.
type Watcher struct {
	remembers bool // keeps the whole trace, for Analyse
	preterm   bool // before 32 weeks, when smaller accelerations count

	sieve   sieve
	fhr     trace.Signal // without artefacts
	toco    trace.Signal
	seconds []second
	epochs  []epoch
	minutes []minuteOfTrace

	contractions  []contraction
	accelerations []acceleration
	decelerations []deceleration

	// standing holds the judgements at the ends of the last few minutes, the latest first.
	standing [patience]judgements

	// settled is the time before which the baseline and the heart rate's events are final.
	settled int
	// levelSince is when the rate last fell into a lasting bradycardia, or rose out of one.
	levelSince int
	// digested is the number of samples that the seconds and the events reflect.
	digested int
	// distance is room for findExcursions to work in.
	distance []float64
}

// Reading is what a Watcher makes of the trace so far. An unknown number is NaN, and an unknown
// class is empty.
type Reading struct {
	// These four are over the last 10 minutes. The two counts are unknown until there are 10.
	Baseline, Variability, Contractions, Accelerations float64
	// These count the decelerations of the last 30 minutes, one that is still going on included.
	Early, Late, Variable, Prolonged float64

	FIGO, NICHD, NICE, STAN, FiveTier string
}

// NewWatcher starts on an empty trace.
func NewWatcher() *Watcher { return &Watcher{} }

// Push adds the next sample of each signal. Signal loss is NaN or 0.
func (w *Watcher) Push(fhr, toco float64) {
	w.fhr = w.sieve.add(w.fhr, fhr, w.latestBaseline())
	w.toco = append(w.toco, toco)
	if len(w.fhr)%(minute*trace.Hz) != 0 {
		return
	}
	w.digestSeconds()
	w.findContractions()
	w.reviseBaseline()
	w.findExcursions()
	w.reviseMinutes()
	w.settle()
	f := w.findings()
	copy(w.standing[1:], w.standing[:])
	w.standing[0] = f.judgeAll()
	if !w.remembers && w.now() >= 2*memory {
		w.forget(memory)
	}
}

// Read reports on the trace up to the last sample.
func (w *Watcher) Read() Reading {
	f := w.findings()
	class := map[string]string{}
	for i, j := range f.classes() {
		if j.class != Uninterpretable {
			class[guidelines[i].name] = j.class
		}
	}
	unknown := math.NaN()
	r := Reading{
		Baseline: f.baseline, Variability: f.variability,
		Contractions: unknown, Accelerations: unknown,
		Early: unknown, Late: unknown, Variable: unknown, Prolonged: unknown,
		FIGO: class[figo.name], NICHD: class[nichd.name], NICE: class[nice.name], STAN: class[stan.name],
		FiveTier: class[fiveTier.name],
	}
	if tenAgo := f.now - 10*minute; tenAgo >= 0 {
		r.Contractions = math.Round(w.contractionRate(tenAgo, f.now))
		if !math.IsNaN(f.baseline) {
			r.Accelerations = float64(len(peaking(w.accelerations, tenAgo, f.now)))
		}
	}
	if recent := f.decelerations(30 * minute); len(recent) > 0 || !math.IsNaN(f.baseline) {
		r.Early, r.Late = float64(count(recent, isEarly)), float64(count(recent, isLate))
		r.Variable, r.Prolonged = float64(count(recent, isVariable)), float64(count(recent, isProlonged))
	}
	return r
}

func (w *Watcher) now() int { return len(w.fhr) / trace.Hz }

// catchUp follows the events into the unfinished minute, against the baseline as it stands.
func (w *Watcher) catchUp() {
	if w.digested != len(w.fhr) {
		w.digestSeconds()
		w.findContractions()
		w.findExcursions()
	}
}

// forget drops the oldest part of the trace, and counts time from what is left.
func (w *Watcher) forget(seconds int) {
	w.fhr = slices.Delete(w.fhr, 0, seconds*trace.Hz)
	w.toco = slices.Delete(w.toco, 0, seconds*trace.Hz)
	w.seconds = slices.Delete(w.seconds, 0, seconds)
	w.epochs = slices.Delete(w.epochs, 0, seconds/epochLength)
	w.minutes = slices.Delete(w.minutes, 0, seconds/minute)
	w.contractions = forgetWaves(w.contractions, seconds)
	w.accelerations = forgetWaves(w.accelerations, seconds)
	w.decelerations = forgetWaves(w.decelerations, seconds)
	w.settled -= seconds
	w.levelSince = max(0, w.levelSince-seconds)
	w.digested = len(w.fhr)
}

func forgetWaves[W waveform, P interface {
	*W
	shift(int)
}](waves []W, seconds int) []W {
	waves = slices.DeleteFunc(waves, func(v W) bool { return v.bounds().start < seconds })
	for i := range waves {
		P(&waves[i]).shift(-seconds)
	}
	return waves
}
