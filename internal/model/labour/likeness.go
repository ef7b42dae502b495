package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/numeric/portable"
)

// LikenessOrder is the number of parameters likeness.k1, likeness.k2 and so on.
const LikenessOrder = 12

// likeness is noise with the spectrum of a real recording (van der Hout 2010, C.5). It is an
// all-pole filter in normalised lattice form. Each stage is a rotation, so any reflection
// coefficients between -1 and 1 give a stable filter whose output has unit variance.
type likeness struct {
	stream       *portable.Stream
	bursts       skew
	sine, cosine [LikenessOrder]float64
	state        [LikenessOrder + 1]float64
}

func (l *likeness) start(own *fetalParameters, seed uint64) {
	if own.likenessSize == 0 {
		return
	}
	l.stream, l.bursts = portable.NewStream(seed, "likeness"), newSkew(own.likenessSkew)
	for i, reflection := range own.likeness {
		l.sine[i], l.cosine[i] = reflection, math.Sqrt(less(reflection, reflection))
		l.state[i] = l.stream.QuickNormal()
	}
}

func (l *likeness) next() float64 {
	if l.stream == nil {
		return 0
	}
	// Rare large pushes down, against many small ones up, leave the spectrum as it was.
	forward := -l.bursts.shape(l.stream.QuickNormal())
	for i := LikenessOrder - 1; i >= 0; i-- {
		backward := l.state[i]
		l.state[i+1] = float64(l.cosine[i]*backward) - float64(l.sine[i]*forward)
		forward = float64(l.cosine[i]*forward) + float64(l.sine[i]*backward)
	}
	l.state[0] = forward
	return forward
}

// skew turns normal noise into log-normal noise of the same mean and variance.
type skew struct{ spread, mean, deviation float64 }

func newSkew(spread float64) skew {
	mean := portable.Exp(spread * spread / 2)
	return skew{spread, mean, float64(mean * math.Sqrt(float64(mean*mean)-1))}
}

func (s skew) shape(normal float64) float64 {
	if s.deviation == 0 {
		return normal
	}
	return (portable.Exp(s.spread*normal) - s.mean) / s.deviation
}
