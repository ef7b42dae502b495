// Package contraction decides when the uterus contracts, and gives each contraction its shape.
package contraction

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// constants holds the numbers in the rhythm's equations, as the run brought them.
type constants struct {
	intervalSpread, strengthSpread, durationSpread, skewSpread, fullnessSpread float64
	restGain, skew, strengthLag                                                float64
}

// Constants are the numbers in the rhythm's equations.
var Constants = new(constants).table().Entries

func (k *constants) table() *model.ConstantTable {
	t := &model.ConstantTable{}
	t.From("set here")
	// Each spread is a standard deviation at an irregularity of 1.
	t.One(&k.intervalSpread, "contraction.interval_spread", 0.17, "")
	t.One(&k.strengthSpread, "contraction.strength_spread", 0.11, "")
	t.One(&k.durationSpread, "contraction.duration_spread", 0.09, "")
	t.One(&k.skewSpread, "contraction.skew_spread", 0.15, "")
	t.One(&k.fullnessSpread, "contraction.fullness_spread", 0.2, "")
	t.One(&k.restGain, "contraction.rest_gain", 0.3, "") // a contraction after a short rest is weaker
	t.One(&k.skew, "contraction.skew", 0.25, "")         // relaxing takes longer than tightening
	t.One(&k.strengthLag, "contraction.strength_lag", 5, "s")
	return t
}

// Drive is what is asked of the uterus at one moment.
type Drive struct {
	Rate     float64 // contractions in 10 minutes; 0 for none
	Strength float64 // mean peak, mmHg above tone
	Duration float64 // mean length from foot to foot, s
	// Irregularity is 0 for clockwork sin² contractions (Jongen 2016), 1 for a usual labour, and
	// up to 3 for an incoordinate one.
	Irregularity float64
}

// Rhythm is a train of contractions. Every one takes the same number of draws, so the nth of a run
// has the same character whenever it comes.
type Rhythm struct {
	k         constants
	stream    *portable.Stream
	pacemaker Pacemaker
	count     int
	// At a high rate, a contraction begins before those ahead of it have ended.
	waves [6]wave
}

// New returns a resting uterus, about half an interval before its first contraction. The values are
// in the order of Constants.
func New(seed uint64, values []float64) *Rhythm {
	s := portable.NewStream(seed, "contractions")
	r := &Rhythm{stream: s, pacemaker: NewPacemaker(s)}
	r.k.table().Load(values)
	return r
}

// Step moves on one tick and returns the pressure above tone, in mmHg.
func (r *Rhythm) Step(d Drive) float64 {
	if rest, fires := r.pacemaker.Step(d.Rate, d.Irregularity*r.k.intervalSpread); fires {
		r.begin(d, rest)
	}

	// Overlapping contractions share one muscle, so they add up to less than their sum.
	squares := 0.0
	for i := range r.waves {
		if w := &r.waves[i]; w.active {
			pressure := w.step(d, model.TickSeconds/r.k.strengthLag)
			squares += float64(pressure * pressure)
		}
	}
	return math.Sqrt(squares)
}

// begin starts a contraction after a rest of so many mean intervals.
func (r *Rhythm) begin(d Drive, rest float64) {
	vary := func(spread float64) float64 { return float64(d.Irregularity * spread * Deviate(r.stream)) }
	size := 1 + vary(r.k.strengthSpread) + float64(r.k.restGain*(rest-1))
	length := 1 + vary(r.k.durationSpread) + float64(0.5*r.k.restGain*(rest-1))
	lean := float64(min(d.Irregularity, 1)*r.k.skew) + vary(r.k.skewSpread)
	r.waves[r.count%len(r.waves)] = wave{
		active:   true,
		strength: d.Strength,
		size:     portable.Clamp(size, 0.25, 1.75),
		length:   portable.Clamp(length, 0.5, 1.5),
		riseOdds: portable.Exp(-lean),
		fullness: portable.Clamp(vary(r.k.fullnessSpread), -0.7, 0.7),
	}
	r.count++
}

// Trigger starts a contraction on the next Step. The next one follows a whole interval later.
func (r *Rhythm) Trigger() { r.pacemaker.Trigger() }

// Count is the number of contractions begun so far.
func (r *Rhythm) Count() int { return r.count }

// Phase is how far the newest contraction has come: just over 0 at its onset, 0.5 at its peak and
// nearly 1 at its end. Between contractions it is 0.
func (r *Rhythm) Phase() float64 {
	if w := &r.waves[(r.count+len(r.waves)-1)%len(r.waves)]; w.active {
		return w.phase()
	}
	return 0
}

// AppendState appends the state at full precision.
func (r *Rhythm) AppendState(state []float64) []float64 {
	state = append(r.pacemaker.AppendState(state), float64(r.count))
	for _, w := range r.waves {
		state = append(state, w.progress, w.strength, w.size, w.length, w.riseOdds, w.fullness)
	}
	return state
}
