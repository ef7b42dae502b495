package welfare

import (
	"github.com/partus-sim/partus/internal/model/frozen/labour1/contraction"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// movement is the fetal movement generator. Each movement has an onset, an intensity and a length,
// and carries the heart rate up with it.
type movement struct {
	k         *constants
	stream    *portable.Stream
	pacemaker contraction.Pacemaker

	intensity, left float64
	activity        float64 // 0 to 1
	drive           float64 // between activity and acceleration, to round its foot
	acceleration    float64 // bpm
}

func newMovement(seed uint64, k *constants) movement {
	s := portable.NewStream(seed, "fetus.movements")
	return movement{k: k, stream: s, pacemaker: contraction.NewPacemaker(s)}
}

func (m *movement) trigger() { m.pacemaker.Trigger() }

func (m *movement) step(settings []float64, welfare float64) {
	k := m.k
	vigour := portable.Smooth(welfare, k.stillAt, k.tiringAt)
	if _, began := m.pacemaker.Step(settings[fetusMovements]*vigour, k.movementSpread); began {
		m.intensity = m.stream.Uniform(0.65, 1)
		m.left = portable.Scale(k.movementLength, 0.2, contraction.Deviate(m.stream))
	}
	m.left = max(m.left-tick, 0)
	m.activity = 0
	if m.left > 0 {
		m.activity = m.intensity
	}
	settle(&m.drive, float64(m.activity*vigour*k.accelerationHeight), k.accelerationTime)
	settle(&m.acceleration, m.drive, k.accelerationTime)
}

// settle is a first-order lag that arrives. One that only nears 0 ends in subnormal numbers, which
// are slow.
func settle(x *float64, target, seconds float64) {
	if portable.Lag(x, target, tick/seconds); *x < 1e-9 && target == 0 {
		*x = 0
	}
}

func (m *movement) appendState(state []float64) []float64 {
	return append(m.pacemaker.AppendState(state), m.intensity, m.left, m.drive, m.acceleration)
}
