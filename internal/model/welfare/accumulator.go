package welfare

import "github.com/partus-sim/partus/internal/numeric/portable"

const ticksPerMinute = int(60 / tick)

// accumulator integrates the depth of decelerations over a sliding hour, forgetting as it goes.
type accumulator struct {
	k       *constants
	minutes [60][kinds]float64 // beats lost in each of the last 60 minutes, by type
	ticks   int
	// byKind is the faded sum for each type, where 1 is a full burden.
	byKind [kinds]float64
	// burden is the sum of them all, up to 1. Early decelerations are harmless and are left out.
	burden float64
}

func newAccumulator(k *constants) accumulator { return accumulator{k: k} }

func (a *accumulator) step(of kind, depth float64) {
	minute := a.ticks / ticksPerMinute
	if a.ticks%ticksPerMinute == 0 {
		a.forget(minute)
	}
	a.ticks++
	beats := float64(depth * (tick / 60))
	a.minutes[minute%len(a.minutes)][of] += beats
	a.byKind[of] += beats / a.k.fullBurden
	a.burden = min(a.byKind[variable]+a.byKind[late]+a.byKind[prolonged], 1)
}

// forget drops the minute that is an hour old and fades the others.
func (a *accumulator) forget(minute int) {
	n := len(a.minutes)
	a.minutes[minute%n], a.byKind = [kinds]float64{}, [kinds]float64{}
	weight, fade := 1/a.k.fullBurden, portable.Exp(-60/a.k.forgetTime)
	for age := 1; age < n; age++ {
		weight *= fade
		for of, beats := range a.minutes[(minute+n-age)%n] {
			a.byKind[of] += float64(weight * beats)
		}
	}
}
