package preterm

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// tickMinutes turns a rate per minute into an amount per tick.
const tickMinutes = model.TickSeconds / 60

// vagalBlock is atropine: injected, it reaches the sinus node and is slowly eliminated.
type vagalBlock struct{ inBlood, atNode float64 }

func (b *vagalBlock) tick(k *constants) {
	portable.Lag(&b.atNode, b.inBlood, model.TickSeconds/k.atropineOnset)
	portable.Lag(&b.inBlood, 0, model.TickSeconds/k.atropineElimination)
}

// unblocked is the share of the vagus's effect that a competitive antagonist leaves.
func (b *vagalBlock) unblocked(k *constants) float64 {
	return k.atropineHalfBlock / (k.atropineHalfBlock + b.atNode)
}

// fluids is the balance of what runs in and what is lost.
type fluids struct{ inSyringe float64 }

// tick returns the volume gained in one tick. Bleeding slackens as the pressure fails, which keeps
// the circulation from emptying, and volume above normal leaks slowly into the tissues.
func (f *fluids) tick(k *constants, bleeding, meanPressure, volume float64) float64 {
	infused := min(f.inSyringe, float64(k.infusionRate*tickMinutes))
	f.inSyringe -= infused
	bled := float64(bleeding * tickMinutes * portable.Rise(meanPressure, k.bleedingStops, k.bleedingSlows))
	leaked := max(volume-normalVolume, 0) * model.TickSeconds / k.excessLag
	return infused - bled - leaked
}
