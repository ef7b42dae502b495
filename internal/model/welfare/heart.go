package welfare

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// variability is a class of baseline variability.
type variability int

const (
	absent variability = iota
	minimal
	moderate
	marked
	sinusoidal
)

var variabilityNames = []string{"absent", "minimal", "moderate", "marked", "sinusoidal"}

// The heart keeps an escape rhythm below, and cannot be driven above.
const slowestRate, fastestRate = 50, 230

// heart is the heart rate generator: a baseline with variability, to which movements and
// decelerations are added.
type heart struct {
	k        *constants
	spectrum spectrum

	baseline, bandwidth float64 // bpm
	sine, sinePhase     float64 // the share of the band that is a sine wave, and its phase in turns
	// collapsed is set by a prolonged deceleration in an exhausted fetus, whose rate then stays down.
	collapsed bool
	collapse  float64 // how far it has sunk, from 0 to 1
	rate      float64
}

func newHeart(seed uint64, k *constants, settings []float64, welfare float64) heart {
	h := heart{k: k, spectrum: newSpectrum(portable.NewStream(seed, "fetus.variability"), k)}
	h.baseline, h.bandwidth, h.sine = h.targets(settings, welfare)
	h.rate = h.baseline
	return h
}

// targets are the pattern that welfare calls for, or the one that is forced.
func (h *heart) targets(settings []float64, welfare float64) (baseline, bandwidth, sine float64) {
	k := h.k
	baseline = settings[fetusBaseline] + float64(k.baselineRise*portable.Smooth(welfare, k.tiringAt, k.flatAt))
	baseline = portable.Lerp(baseline, k.terminalRate, h.collapse)
	if forced := settings[patternBaseline]; forced != automatic {
		baseline = max(forced, slowestRate)
	}

	well := float64(settings[fetusVariability] * k.moderateBand)
	bandwidth = portable.Lerp(well, min(well, k.minimalBand), portable.Smooth(welfare, k.stillAt, k.flatAt))
	bandwidth = portable.Lerp(bandwidth, min(well, k.absentBand), portable.Smooth(welfare, k.flatAt, k.silentAt))
	if forced := settings[patternVariability]; forced != automatic {
		class := variability(forced - 1)
		bandwidth = [...]float64{k.absentBand, k.minimalBand, k.moderateBand, k.markedBand, k.sinusoidalBand}[int(class)]
		if class == sinusoidal {
			sine = 1
		}
	}
	return baseline, bandwidth, sine
}

func (h *heart) step(settings []float64, welfare, acceleration float64, d *decelerations) {
	k := h.k
	h.sink(settings, welfare, d.showing)
	baseline, bandwidth, sine := h.targets(settings, welfare)
	settle(&h.baseline, baseline, k.patternTime)
	settle(&h.bandwidth, bandwidth, k.patternTime)
	settle(&h.sine, sine, k.patternTime)

	noise, slow := h.spectrum.step()
	wave := noise / k.bandInDeviations
	if h.sine > 0 {
		h.sinePhase += portable.Scale(k.sineRate*(tick/60), 0.15, noise)
		h.sinePhase -= math.Floor(h.sinePhase)
		wave = portable.Lerp(wave, float64(0.5*portable.Sin(2*math.Pi*h.sinePhase)), 0.85*h.sine)
	}

	// A flat or sinusoidal trace has no accelerations, and a deceleration overrides one.
	reactive := float64((1 - h.sine) * portable.Rise(h.bandwidth, k.minimalBand, 2*k.minimalBand))
	rise := float64(reactive * max(acceleration, d.shoulder) * portable.Rise(d.dip, 8, 0))
	// No trough is level, and a collapsed heart has little further to fall.
	dip := portable.Scale(portable.Scale(d.dip, k.troughUnrest, slow), -0.8, h.collapse)
	// However low the baseline, a deceleration only nears the escape rhythm.
	level := h.baseline - dip
	if knee := min(h.baseline, slowestRate+20); level < knee {
		room := max(knee-slowestRate, 1)
		level = knee - float64(room*portable.Tanh((knee-level)/room))
	}
	h.rate = portable.Clamp(level+rise+float64(h.bandwidth*wave), slowestRate-10, fastestRate)
}

// sink moves the baseline into a terminal bradycardia, or out of one. A forced baseline is exempt.
func (h *heart) sink(settings []float64, welfare float64, showing kind) {
	k := h.k
	h.collapsed = welfare > k.rallyAt && (h.collapsed || showing == prolonged && welfare > k.collapseAt)
	target := 0.0
	if h.collapsed && settings[patternBaseline] == automatic {
		target = portable.Smooth(welfare, k.rallyAt, k.collapseAt)
	}
	settle(&h.collapse, target, k.collapseTime)
}

// variability is the class of what is being drawn (Macones 2008; "undetectable" is taken as 2 bpm).
func (h *heart) variability() variability {
	switch {
	case h.sine > 0.5:
		return sinusoidal
	case h.bandwidth <= 2:
		return absent
	case h.bandwidth <= 5:
		return minimal
	case h.bandwidth <= 25:
		return moderate
	}
	return marked
}

func (h *heart) appendState(state []float64) []float64 {
	return append(state, h.baseline, h.bandwidth, h.sine, h.sinePhase, h.collapse, h.rate)
}
