package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// nature is how this baby differs from the average one. Each trait is a factor near 1, drawn once from the seed.
type nature struct {
	vagus      float64 // how far the vagus slows its heart in a deceleration
	raggedness float64 // how unsteadily it does so
	cord       float64 // how easily its cord is squeezed: a thin one has little jelly
	briskness  float64 // of its recovery when the cord opens
	liveliness float64 // of its variability
	endurance  float64 // of its heart without oxygen
}

func newNature(k *constants, individuality float64, seed uint64) nature {
	const farthest = 2 // standard deviations, so that a case teaches the same on every seed
	stream := portable.NewStream(seed, "fetal nature")
	trait := func(spread float64) float64 {
		return portable.Exp(times(individuality*spread, portable.Clamp(stream.QuickNormal(), -farthest, farthest)))
	}
	return nature{
		vagus:      trait(k.natures.vagus),
		raggedness: trait(k.natures.raggedness),
		cord:       trait(k.natures.cord),
		briskness:  trait(k.natures.briskness),
		liveliness: trait(k.natures.liveliness),
		endurance:  trait(k.natures.endurance),
	}
}
