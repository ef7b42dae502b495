package monitor

import "github.com/partus-sim/partus/internal/numeric/portable"

// mother is what she does that disturbs both transducers at once: she fidgets, most of all in
// contractions, and now and then she is off the monitor altogether.
type mother struct {
	k        *constants
	stream   *portable.Stream
	restless float64 // her own multiple of the usual rate of fidgeting

	fidgetLeft, vigour, stir float64
	awayLeft                 float64
}

func newMother(seed uint64, k *constants) mother {
	s := portable.NewStream(seed, "monitor.mother")
	return mother{k: k, stream: s, restless: min(s.LogNormal(1, k.restlessSpread), 10)}
}

// step returns how much she is moving.
func (m *mother) step(s *scene) float64 {
	k := m.k
	fidget, vigour, leave := draw(m.stream), draw(m.stream), draw(m.stream)

	m.fidgetLeft = max(m.fidgetLeft-tick, 0)
	rate := portable.Scale(m.restless*s.faults*min(s.faults, 1)*k.fidgetRate/3600, k.fidgetInContraction, s.effort)
	if length, ok := fidget.strikes(rate); ok {
		m.fidgetLeft, m.vigour = length.spread(k.fidgetLength, 0.9), min(vigour.spread(0.4, 0.8), 2)
	}
	target := s.MaternalMovement
	if m.fidgetLeft > 0 {
		target = max(target, m.vigour)
	}
	portable.Lag(&m.stir, target, 0.3)
	m.stir = nearest(m.stir, 0x1p-40) // or it would decay into subnormal numbers, which are slow

	// With a good signal she never leaves, so that a teaching case keeps its trace.
	m.awayLeft = max(m.awayLeft-tick, 0)
	lax := s.lax()
	if length, ok := leave.strikes(lax * k.absenceRate / 3600); ok && m.awayLeft == 0 {
		m.awayLeft = length.spread(k.absenceLength, 0.6)
	}
	if lax == 0 {
		m.awayLeft = 0
	}
	return m.stir
}

func (m *mother) unplugged() bool { return m.awayLeft > 0 }

func (m *mother) appendState(state []float64) []float64 {
	return append(state, m.fidgetLeft, m.vigour, m.stir, m.awayLeft)
}
