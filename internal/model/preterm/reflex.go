package preterm

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

func (s sigmoid) at(x float64) float64 {
	return portable.Lerp(s.low, s.high, portable.Logistic((x-s.middle)/s.width))
}

// effector follows a nerve after its pathway's delay and lag.
type effector struct {
	pathway
	level   float64
	waiting []float64 // a ring of the firing that is still on its way
	next    int
}

func newEffector(p pathway, level float64) effector {
	steps := portable.Clamp(math.Round(p.delay*reflexHz), 1, 1e4) // the delay may come from a damaged file
	e := effector{pathway: p, level: level, waiting: make([]float64, int(steps))}
	for i := range e.waiting {
		e.waiting[i] = level
	}
	return e
}

func (e *effector) step(firing float64) {
	portable.Lag(&e.level, e.waiting[e.next], reflexSeconds/e.lag)
	e.waiting[e.next] = firing
	if e.next++; e.next == len(e.waiting) {
		e.next = 0
	}
}

func (e *effector) effect() float64 { return float64(e.gain * e.level) }

// reflex is the baroreflex of Ursino 1998, with the lung stretch receptors of Ursino and Magosso 2000.
// Its sympathetic effectors hold the departure from the resting drive, so that at rest the
// circulation has the values in its table.
type reflex struct {
	k *constants
	// What the nerves do when the pressure is at the middle of the baroreceptors' range.
	restingAfferent, restingVagal, restingDrive float64

	adapted float64 // the pressure to which the baroreceptors have grown used
	stretch float64 // the lung receptors' firing, above its mean

	slowing, quickening, inotropy, constriction, venousTone effector
}

// stimuli is what reaches the brain stem.
type stimuli struct {
	// The last beat's mean. With the whole pulse, which is as wide as the receptors' range in an
	// infant, they would saturate twice a beat and lose most of their gain.
	pressure    float64
	inflation   float64 // of the lungs, in ordinary breaths above the mean
	sensitivity float64 // of the baroreceptors, 1 if normal
	// Vagal firing from causes other than the reflex, in spikes/s.
	stimulation, vagalNoise float64
}

func newReflex(k *constants) reflex {
	r := reflex{k: k, adapted: k.afferent.middle, restingAfferent: k.afferent.at(k.afferent.middle)}
	r.restingVagal, r.restingDrive = k.vagal.at(r.restingAfferent), r.drive(r.restingAfferent)
	r.slowing = newEffector(k.slowing, r.restingVagal)
	r.quickening, r.inotropy = newEffector(k.quickening, 0), newEffector(k.inotropy, 0)
	r.constriction, r.venousTone = newEffector(k.constriction, 0), newEffector(k.venousTone, 0)
	return r
}

func (r *reflex) step(s stimuli) {
	k := r.k
	// The receptors feel change more than level: (1 + lead·s)/(1 + lag·s).
	portable.Lag(&r.adapted, s.pressure, reflexSeconds/k.receptorLag)
	felt := portable.Lerp(r.adapted, s.pressure, k.receptorLead/k.receptorLag)
	afferent := portable.Lerp(r.restingAfferent, k.afferent.at(felt), s.sensitivity)
	portable.Lag(&r.stretch, float64(k.stretchRate*s.inflation), reflexSeconds/k.stretchLag)

	// A vagus that the reflex has withdrawn stops fluctuating too, so the trace flattens in shock.
	vagal := k.vagal.at(afferent)
	noise := float64(s.vagalNoise * portable.Rise(vagal, k.vagal.low, r.restingVagal))
	r.slowing.step(vagal - float64(k.stretchOnVagus*r.stretch) + s.stimulation + noise)

	drive := r.drive(afferent+float64(k.stretchOnSympathetic*r.stretch)) - r.restingDrive
	r.quickening.step(drive)
	r.inotropy.step(drive)
	r.constriction.step(drive)
	r.venousTone.step(drive)
}

// drive is what the sympathetic effectors follow: the logarithm of the firing above a threshold.
func (r *reflex) drive(inhibition float64) float64 {
	k := r.k
	firing := portable.Lerp(k.sympatheticLow, k.sympatheticHigh, portable.Exp(-k.sympatheticSlope*inhibition))
	return portable.Log(max(firing-k.sympatheticThreshold, 0) + 1)
}

// vagalEffect is the firing that the sinus node feels, when only a share of it gets past atropine.
func (r *reflex) vagalEffect(unblocked float64) float64 {
	return float64(unblocked * max(r.slowing.level, 0))
}

// period is the heart period that the two nerves ask for.
func (r *reflex) period(unblocked float64) float64 {
	return r.k.intrinsicPeriod + float64(r.slowing.gain*r.vagalEffect(unblocked)) + r.quickening.effect()
}

func (r *reflex) tone() tone {
	return tone{
		contractility: 1 + r.inotropy.effect(),
		resistance:    1 + r.constriction.effect(),
		venousVolume:  1 + r.venousTone.effect(),
	}
}

// appendState leaves out the firing that is on its way, which reaches the levels within seconds.
func (r *reflex) appendState(state []float64) []float64 {
	return append(state, r.adapted, r.stretch,
		r.slowing.level, r.quickening.level, r.inotropy.level, r.constriction.level, r.venousTone.level)
}
