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
	// glance is how often a Watcher looks at the trace.
	glance = 15
	// memory is the furthest that any guideline looks back, with a margin.
	memory = 75 * minute
)

// Watcher reads a trace while it is being written. Its time and memory do not grow with the trace. It never takes
// back a deceleration that it has counted, so whatever a class has cited stays on the list.
type Watcher struct {
	remembers bool // keeps the whole trace, for Analyse
	preterm   bool // before 32 weeks, when smaller accelerations count

	sieve sieve
	// fhr is the heart rate without artefacts. Unless the Watcher remembers, it holds only the last minutes.
	fhr     trace.Signal
	toco    mean // of the second that is being written
	seconds []second
	epochs  []epoch
	minutes []minuteOfTrace

	contractions  []contraction
	accelerations []acceleration
	decelerations []deceleration
	rises, falls  side

	// digested is the number of seconds whose course is drawn, and measured the number of minutes that are final.
	digested, measured int
	// The baseline last stepped to a new level at steppedAt, and is drawn from the trace since levelSince.
	steppedAt, levelSince int
	// redraw asks for all of the baseline since then to be drawn again.
	redraw bool
	// firstBaseline is that of the first ten minutes that could be read, or 0.
	firstBaseline float64

	findings findings
	classes  [5]standing // in the order of guidelines
}

// Reading is what a Watcher makes of the trace so far. An unknown number is NaN, and an unknown
// class is empty.
type Reading struct {
	// These four are over the last 10 minutes. The two counts are unknown until there are 10.
	Baseline, Variability, Contractions, Accelerations float64
	// These count the decelerations of the last 30 minutes, in FIGO's terms. One counts when it is over, or has
	// lasted 2 minutes.
	Early, Late, Variable, Prolonged float64

	FIGO, NICHD, NICE, STAN, FiveTier string
}

// NewWatcher starts on an empty trace. The gestation is in weeks, and 0 is taken for term.
func NewWatcher(gestation float64) *Watcher {
	w := &Watcher{rises: side{sign: +1, wait: 3 * minute}, falls: side{sign: -1, wait: minute / 2}, seconds: make([]second, 0, memory)}
	w.preterm = gestation > 0 && gestation < 32
	w.judge()
	return w
}

// Push adds the next sample of each signal. Signal loss is NaN or 0.
func (w *Watcher) Push(fhr, toco float64) {
	w.fhr = w.sieve.add(w.fhr, fhr, w.latestBaseline())
	if isPressure(toco) {
		w.toco.add(toco)
	}
	if len(w.fhr)%trace.Hz != 0 {
		return
	}
	w.seconds, w.toco = append(w.seconds, second{toco: w.toco.value()}), mean{}
	if w.now()%glance == 0 {
		w.look()
	}
}

// look brings the baseline, the events and the classes up to the present.
func (w *Watcher) look() {
	w.digestSeconds()
	w.findContractions()
	newMinute := w.now()/minute > len(w.minutes)
	if newMinute {
		w.reviseBaseline()
	}
	w.findExcursions(false)
	if newMinute {
		w.reviseMinutes()
		w.forget()
	}
	w.judge()
}

// Read reports on the trace up to the last whole 15 seconds.
func (w *Watcher) Read() Reading {
	f, unknown := &w.findings, math.NaN()
	r := Reading{
		Baseline: f.baseline, Variability: f.variability,
		Contractions: unknown, Accelerations: unknown,
		Early: unknown, Late: unknown, Variable: unknown, Prolonged: unknown,
	}
	for i, class := range [...]*string{&r.FIGO, &r.NICHD, &r.NICE, &r.STAN, &r.FiveTier} {
		if f.unreadable == "" {
			*class = guidelines[i].classes[w.classes[i].rank]
		}
	}
	if tenAgo := f.now - 10*minute; tenAgo >= 0 {
		r.Contractions = math.Round(w.contractionRate(tenAgo, f.now))
		if !math.IsNaN(f.baseline) {
			r.Accelerations = float64(f.accelerations(10 * minute))
		}
	}
	if recent := f.decelerations(30 * minute); len(recent) > 0 || !math.IsNaN(f.baseline) {
		r.Early, r.Late = float64(count(recent, isEarly)), float64(count(recent, isLate))
		r.Variable, r.Prolonged = float64(count(recent, isVariable)), float64(count(recent, isProlonged))
	}
	return r
}

func (w *Watcher) now() int { return len(w.seconds) }

// forget drops what no guideline looks back to, and counts time from what is left.
func (w *Watcher) forget() {
	if w.remembers {
		return
	}
	w.fhr = slices.Delete(w.fhr, 0, max(0, len(w.fhr)-2*miscountProbation*trace.Hz))
	if w.now() < 2*memory {
		return
	}
	w.seconds = slices.Delete(w.seconds, 0, memory)
	w.epochs = slices.Delete(w.epochs, 0, memory/epochLength)
	w.minutes = slices.Delete(w.minutes, 0, memory/minute)
	w.contractions = forgetWaves(w.contractions)
	w.accelerations = forgetWaves(w.accelerations)
	w.decelerations = forgetWaves(w.decelerations)
	w.rises.from -= memory
	w.falls.from -= memory
	w.digested -= memory
	w.measured -= memory / minute
	w.steppedAt, w.levelSince = max(0, w.steppedAt-memory), max(0, w.levelSince-memory)
}

func forgetWaves[W any, P waveform[W]](waves []W) []W {
	waves = slices.Delete(waves, 0, len(overlapping[W, P](waves, -1, memory)))
	for i := range waves {
		v := P(&waves[i]).bounds()
		v.start, v.peak, v.end = v.start-memory, v.peak-memory, v.end-memory
	}
	return waves
}
