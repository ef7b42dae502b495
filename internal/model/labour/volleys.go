package labour

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// volleys are brief, harmless discharges of the vagus. Each drops the heart rate within a beat or
// two. They come in spells, and most of all when the fetus is squeezed or its vagus is already at
// work, which is what makes a real deceleration ragged and a saltatory trace leap.
type volleys struct {
	stream *portable.Stream
	spells portable.Drift

	size, left float64
	discharge  float64 // vagal activity
	// snap is the part of it that reaches the very next beat, and is gone as quickly.
	snap float64
}

func (v *volleys) start(k *constants, seed uint64) {
	v.stream = portable.NewStream(seed, "vagal volleys")
	v.spells = portable.NewDrift(v.stream, k.dipSpellMemory*trace.Hz)
}

// draw moves on one tick.
func (v *volleys) draw(p *baby) {
	const dt = model.TickSeconds
	k, own, fetus := &p.k, p.own, &p.behaviour
	spell := v.spells.Step(v.stream.QuickNormal())
	chance, size, length := v.stream.Float(), v.stream.QuickNormal(), v.stream.Float()

	provoked := times(k.dipInContraction, p.uterus.effort()) + times(k.dipInDeceleration, k.dipDrive.at(p.reflex.drive))
	// The second term keeps the mean rate the same, however strong the spells.
	often := own.dips * (dt / 3600) * portable.Exp(k.dipSpells*(spell-times(0.5, k.dipSpells))) *
		portable.Lerp(k.dipInQuietSleep, 1, fetus.wakeful) * (1 + provoked)
	if v.left = max(0, v.left-dt); v.left == 0 && chance < often {
		// Those of a busy spell are also the larger.
		v.size = min(k.largestDip, k.dipSize*own.dipSize*portable.Exp(float64(k.dipSizeSpread*size)+float64(k.dipSpellSize*spell)))
		v.left = k.dipLength.pick(length * length * length)
	}

	target := 0.0
	if v.left > 0 {
		target = float64(v.size * fetus.alertness * min(1, own.variability) * (1 - p.stress.depression))
	}
	pace{dt, k.dipCourse.fall}.follow(&v.discharge, target, k.dipCourse)
	pace{dt, k.snapCourse.fall}.follow(&v.snap, target, k.snapCourse)
}
