package signalfile

import (
	"errors"
	"math"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// Limits that keep a wrong time or rate from filling the memory.
const (
	longestSeconds       = 31 * 24 * 3600
	slowestHz, fastestHz = 1.0 / 3600, 1e6
)

var errTooLong = errors.New("it spans more than 31 days, which is the limit")

func gaps(n int) []float64 {
	samples := make([]float64, max(n, 0))
	for i := range samples {
		samples[i] = trace.Gap()
	}
	return samples
}

func (c Channel) at4Hz() (trace.Signal, error) {
	return resample(c.Samples, func(i int) float64 { return float64(i) / c.Hz }, 1/c.Hz, 1.5/c.Hz)
}

// resample brings samples, usually step seconds apart, to 4 Hz. Faster ones are averaged and
// slower ones joined by straight lines, but never across a gap or over more than bridge seconds.
func resample(samples []float64, time func(int) float64, step, bridge float64) (trace.Signal, error) {
	const tick, slack = 1.0 / trace.Hz, 1e-6
	if len(samples) == 0 {
		return trace.Signal{}, nil
	}
	end := time(len(samples)-1) + step
	if !(end <= longestSeconds) {
		return nil, errTooLong
	}
	out := trace.Signal(gaps(int(math.Ceil(end*trace.Hz - slack))))
	i := 0
	for k := range out {
		t := float64(k) * tick
		if step < tick*0.75 {
			sum, n := 0.0, 0.0
			for ; i < len(samples) && time(i) < t+tick-slack; i++ {
				if !trace.IsGap(samples[i]) {
					sum, n = sum+samples[i], n+1
				}
			}
			out[k] = sum / n // 0/0 is a gap
			continue
		}
		for i+1 < len(samples) && time(i+1) <= t+slack {
			i++
		}
		switch since := t - time(i); {
		case since > slack && i+1 < len(samples) && time(i+1)-time(i) <= bridge && !trace.IsGap(samples[i+1]):
			out[k] = samples[i] + float64((samples[i+1]-samples[i])*since)/(time(i+1)-time(i))
		case since < step-slack:
			out[k] = samples[i]
		}
	}
	return out, nil
}

// RateOfBeats returns what a monitor would show for beats at some times: during each interval
// its rate, and a gap where that is under 40 or over 300 bpm.
func RateOfBeats(beats []float64) trace.Signal {
	if len(beats) == 0 {
		return trace.Signal{}
	}
	tick := func(t float64) int { return int(math.Ceil(t * trace.Hz)) }
	rate := trace.Signal(gaps(tick(beats[len(beats)-1])))
	for i := 1; i < len(beats); i++ {
		bpm := 60 / (beats[i] - beats[i-1])
		for k := tick(beats[i-1]); k < tick(beats[i]) && bpm >= 40 && bpm <= highestRate; k++ {
			rate[k] = bpm
		}
	}
	return rate
}
