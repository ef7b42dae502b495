package welfare

import (
	"math"

	"github.com/partus-sim/partus/internal/model/frozen/labour1/contraction"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

const (
	// A contraction's duration spans this many standard deviations of its Gaussian, which is the
	// part above 8 % of its height.
	widthsInDuration = 4.5
	// It is drawn this many to either side of its peak.
	widthsDrawn = 3.3
)

// bell is one Gaussian contraction.
type bell struct {
	fromPeak, width float64 // s
	height          float64 // mmHg; 0 once it is over
}

// uterus is the contraction generator: Gaussian bells on a tone that carries slow coloured noise.
type uterus struct {
	k             *constants
	shapes, noise *portable.Stream
	pacemaker     contraction.Pacemaker
	drift         portable.Drift
	bells         [8]bell
	count         int
	pressure      float64
}

func newUterus(seed uint64, k *constants, settings []float64) uterus {
	shapes, noise := portable.NewStream(seed, "contractions"), portable.NewStream(seed, "uterus.tone")
	return uterus{
		k: k, shapes: shapes, noise: noise,
		pacemaker: contraction.NewPacemaker(shapes),
		drift:     portable.NewDrift(noise, k.toneMemory/tick),
		pressure:  settings[uterusTone],
	}
}

// step reports whether a contraction began, and if so in how many seconds it will peak.
func (u *uterus) step(settings []float64) (toPeak float64, began bool) {
	k := u.k
	if _, began = u.pacemaker.Step(settings[uterusRate], k.intervalSpread); began {
		width := portable.Scale(settings[uterusDuration]/widthsInDuration, k.durationSpread, contraction.Deviate(u.shapes))
		height := portable.Scale(settings[uterusStrength], k.strengthSpread, contraction.Deviate(u.shapes))
		toPeak = float64(widthsDrawn * width)
		u.bells[u.count%len(u.bells)] = bell{fromPeak: -toPeak, width: width, height: height}
		u.count++
	}

	// Overlapping contractions share one muscle, so they add up to less than their sum.
	squares := 0.0
	for i := range u.bells {
		b := &u.bells[i]
		if b.height == 0 {
			continue
		}
		b.fromPeak += tick
		z := b.fromPeak / b.width
		squares += float64(b.height * b.height * portable.Exp(-z*z))
		if z > widthsDrawn {
			b.height = 0
		}
	}
	u.pressure = settings[uterusTone] + float64(k.toneNoise*u.drift.Step(u.noise.Normal())) + math.Sqrt(squares)
	return toPeak, began
}

func (u *uterus) appendState(state []float64) []float64 {
	return append(u.pacemaker.AppendState(state), float64(u.count), u.pressure)
}
