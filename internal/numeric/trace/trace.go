// Package trace holds sampled signals with gaps.
package trace

import "math"

// Hz is the sampling rate of a cardiotocogram, and of every signal that a run records.
const Hz = 4

// Signal is a value sampled at Hz from time 0. A gap, such as signal loss, is NaN.
type Signal []float64

// Gap returns the value that stands for a missing sample.
func Gap() float64 { return math.NaN() }

// IsGap reports whether a sample is missing.
func IsGap(x float64) bool { return math.IsNaN(x) }

// Seconds is the signal's length in time.
func (s Signal) Seconds() float64 { return float64(float64(len(s)) / Hz) }

// Between returns the samples from one time up to another, in seconds, as far as there are any.
func (s Signal) Between(from, to float64) Signal {
	index := func(t float64) int { return int(math.Round(min(max(t, 0), s.Seconds()) * Hz)) }
	return s[index(from):index(max(from, to))]
}

// CTG is a cardiotocogram. Its two signals are equally long.
type CTG struct {
	FHR  Signal // fetal heart rate, bpm
	Toco Signal // uterine activity, mmHg or the transducer's own units
	// Gestation is in weeks, or 0 if it is not known.
	Gestation float64
}

// Seconds is the cardiotocogram's length in time.
func (c CTG) Seconds() float64 { return c.FHR.Seconds() }
