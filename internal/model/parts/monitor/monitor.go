// Package monitor turns what is true of mother and fetus into what a cardiotocograph shows.
//
// Each part draws the same numbers on every tick, whatever the patient does and whichever
// transducer is in use, so two runs of one seed meet the same luck.
package monitor

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

const tick = model.TickSeconds

// Truth is what the transducers are pointed at.
type Truth struct {
	FetalRate, MaternalRate float64 // bpm
	Pressure                float64 // in the uterus, with tone and any pushing, mmHg
	Tone                    float64 // the resting part of Pressure, mmHg
	// Each of these is 0 at rest and 1 at its most vigorous. The monitor adds the mother's ordinary
	// fidgeting itself: MaternalMovement is for being turned or examined.
	FetalMovement, MaternalMovement, Pushing float64
	// Born means that the heart-rate transducer has been put away.
	Born bool
}

// scene is the truth together with all that makes it hard to measure.
type scene struct {
	Truth
	// faults is 0 at a quality of 1, and 1 in an ordinary hospital recording.
	faults float64
	// effort is 0 between contractions and 1 at the height of a strong one.
	effort float64
	// stir is how much the mother is moving, from 0 to about 1.
	stir float64
	// aim is how badly the transducer lies just now, in standard deviations.
	aim float64
	// The kind of machine. A whole one is also coarse.
	coarse, whole bool
}

// lax is how carelessly the recording is made: 0 from a quality of 0.75 up, and 1 at 0.5. What
// depends on it would spoil a teaching case.
func (s *scene) lax() float64 { return float64(2 * max(s.faults-0.5, 0)) }

// Monitor is one cardiotocograph on one mother.
type Monitor struct {
	mother    mother
	contact   contact
	ratemeter ratemeter
	toco      toco

	electrode     bool // a scalp electrode has replaced the Doppler
	noFHR, noToco bool // the sensor is off
}

// New returns a monitor that shows nothing until its first Step. The values are in the order
// of Constants.
func New(seed uint64, values []float64) *Monitor {
	k := &constants{}
	k.table().Load(values)
	return &Monitor{
		mother:    newMother(seed, k),
		contact:   newContact(seed, k),
		ratemeter: newRatemeter(seed, k),
		toco:      newToco(seed, k),
	}
}

// Step moves on one tick. The parameters are in the order of Parameters.
func (m *Monitor) Step(parameters []float64, t Truth) {
	s := scene{
		Truth:  t,
		faults: float64(2 * (1 - parameters[quality])),
		effort: portable.Rise(t.Pressure-t.Tone, 0, 50),
		coarse: parameters[resolution] != fine,
		whole:  parameters[resolution] == whole,
	}
	source := m.source(int(parameters[fhrSource]))
	m.noToco = parameters[tocoSource] == tocoOff
	s.stir = m.mother.step(&s)
	heard := m.contact.step(&s, source, parameters[maternalPulse])
	if m.mother.unplugged() {
		heard = nothing
	}
	if t.Born || source == fhrOff {
		source, heard = fhrOff, nothing
	}
	m.ratemeter.step(&s, source, heard)
	m.toco.step(&s, parameters[tocoSource] == internal, m.mother.unplugged())
}

// source is the transducer in use. Switching the sensor off takes an electrode away too, but one
// that is attached after that works.
func (m *Monitor) source(chosen int) int {
	off := chosen == fhrOff
	if off && !m.noFHR {
		m.electrode = false
	}
	m.noFHR = off
	if m.electrode && chosen != ideal {
		return scalp
	}
	return chosen
}

// FHR is the heart rate on display, or NaN while the signal is lost.
func (m *Monitor) FHR() float64 {
	if m.ratemeter.shown == 0 {
		return math.NaN()
	}
	return m.ratemeter.shown
}

// Toco is the uterine activity on display, or NaN while its sensor is off.
func (m *Monitor) Toco() float64 {
	if m.noToco {
		return math.NaN()
	}
	return m.toco.shown
}

// AttachElectrode replaces the Doppler with a scalp electrode.
func (m *Monitor) AttachElectrode() { m.electrode = true }

// AppendState appends the state at full precision.
func (m *Monitor) AppendState(state []float64) []float64 {
	state = m.mother.appendState(state)
	state = m.contact.appendState(state)
	state = m.ratemeter.appendState(state)
	return m.toco.appendState(state)
}

// nearest rounds x to a multiple of step.
func nearest(x, step float64) float64 { return float64(math.Floor(float64(x/step)+0.5) * step) }
