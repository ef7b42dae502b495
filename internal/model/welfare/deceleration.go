package welfare

import "github.com/partus-sim/partus/internal/numeric/portable"

// kind is a type of deceleration.
type kind int

const (
	none kind = iota
	early
	variable
	late
	prolonged
	kinds
)

var kindNames = []string{"none", "early", "variable", "late", "prolonged"}

// decelerations is the deceleration type generator. It answers each contraction from the fetus's
// welfare, the last hour's decelerations and the one before.
type decelerations struct {
	k      *constants
	stream *portable.Stream
	memory accumulator

	dips  [8]dip
	count int
	last  kind
	// busy is what is left of a prolonged deceleration, which holds off all others, and of the
	// pause after it, which holds off another prolonged one.
	busy float64

	showing       kind
	dip, shoulder float64 // bpm below and above the baseline
}

func newDecelerations(seed uint64, k *constants) decelerations {
	return decelerations{k: k, stream: portable.NewStream(seed, "decelerations"), memory: newAccumulator(k)}
}

// answer plans the deceleration of a contraction that will peak in toPeak seconds. It takes the
// same number of draws whatever it decides.
func (d *decelerations) answer(settings []float64, toPeak, welfare float64) dip {
	strain := welfare + float64(d.k.burdenStrain*d.memory.burden)
	chosen := d.choose(strain, d.stream.Float(), d.stream.Float())
	if d.busy > 0 {
		chosen = min(chosen, late)
	}
	if forced := settings[patternDeceleration]; forced != automatic {
		chosen = kind(forced - 1)
	}
	if d.busy > d.k.prolongedPause || d.busy > 0 && chosen == prolonged {
		chosen = none
	}
	planned := newDip(d.k, d.stream, chosen, toPeak, strain, settings[patternDepth])
	if chosen == prolonged {
		d.busy = planned.length() - planned.age + d.k.prolongedPause
	}
	d.dips[d.count%len(d.dips)], d.last = planned, chosen
	d.count++
	return planned
}

// choose turns two even draws into a type. The types lie in order of gravity, so that with the
// same draws more strain never gives a milder one.
func (d *decelerations) choose(strain, whether, which float64) kind {
	k := d.k
	tired := portable.Smooth(strain, k.tiringAt, k.stillAt)
	if whether >= portable.Lerp(k.restingChance, 1, tired) {
		return none
	}
	odds := [kinds]float64{
		early:     1 - tired,
		variable:  k.variableOdds,
		late:      portable.Lerp(k.lateOdds, 1, tired),
		prolonged: float64(k.prolongedOdds * portable.Smooth(strain, k.flatAt, k.silentAt)),
	}
	total := 0.0
	for i := early; i < kinds; i++ {
		habit := float64(k.habitGain * d.memory.byKind[i])
		if i == d.last {
			habit += k.repeatGain
		}
		total += portable.Scale(odds[i], 1, habit)
		odds[i] = total
	}
	chosen := early
	for chosen < prolonged && which*total >= odds[chosen] {
		chosen++
	}
	return chosen
}

func (d *decelerations) step() {
	d.busy = max(d.busy-tick, 0)
	d.showing, d.dip, d.shoulder = none, 0, 0
	for i := range d.dips {
		if one := &d.dips[i]; one.kind != none {
			was := one.kind
			fall, shoulder := one.step()
			d.shoulder = max(d.shoulder, shoulder)
			if fall > d.dip {
				d.showing, d.dip = was, fall
			}
		}
	}
	d.memory.step(d.showing, d.dip)
}

func (d *decelerations) appendState(state []float64) []float64 {
	state = append(state, float64(d.count), float64(d.last), d.busy, d.dip, d.shoulder)
	return append(state, d.memory.byKind[:]...)
}
