package welfare

import "github.com/partus-sim/partus/internal/numeric/portable"

// welfare is the paper's w: 0 is well and 1 is moribund.
type welfare struct {
	k     *constants
	level float64
	// trend is the level without the sawtooth of single contractions. The trace follows it.
	trend float64
}

func profileOf(k *constants, settings []float64) *profile {
	return &k.profiles[int(settings[fetusProfile])]
}

func newWelfare(k *constants, settings []float64) welfare {
	rested := profileOf(k, settings).floor
	return welfare{k: k, level: rested, trend: rested}
}

// step follows dw/dt = (w∞ - w)/τ, the paper's equation 1. A worse tier and a heavier burden of
// decelerations raise both asymptotes, hasten the charge and slow the discharge.
func (w *welfare) step(settings []float64, pressure float64, t tier, burden float64) {
	k, profile := w.k, profileOf(w.k, settings)
	distress := portable.Lerp(float64(float64(t)/float64(red)), burden, k.burdenShare)

	target := min(profile.floor+float64(k.floorGain*distress), 1)
	tau := portable.Scale(profile.dischargeTime, k.dischargeGain, distress)
	if pressure > k.contractionPressure {
		target = portable.Lerp(profile.ceiling, 1, distress)
		tau = profile.chargeTime / portable.Scale(1, k.chargeGain, distress)
	}
	portable.Lag(&w.level, target, tick/tau)
	portable.Lag(&w.trend, w.level, tick/k.trendTime)
}
