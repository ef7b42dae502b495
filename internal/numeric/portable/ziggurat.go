package portable

import "math"

// The bell curve is covered by a stack of layers of equal area (Marsaglia and Tsang 2000, J Stat Softw 5(8)).
const (
	layers    = 256
	tailStart = 3.6541528853610088
	layerArea = 4.92867323399e-3
)

// layerEdge[i] is the half-width of layer i, from the bottom up, and layerHeight[i] the curve's height there.
// The bottom layer includes the tail, and is given the width of a rectangle of the same area.
var layerEdge, layerHeight = func() (edge, height [layers + 1]float64) {
	edge[1], height[1] = tailStart, bell(tailStart)
	edge[0] = layerArea / height[1]
	for i := 2; i < layers; i++ {
		height[i] = height[i-1] + layerArea/edge[i-1]
		edge[i] = math.Sqrt(-2 * Log(height[i]))
	}
	height[layers] = 1
	return edge, height
}()

func bell(x float64) float64 { return Exp(float64(x * x * -0.5)) }

// QuickNormal draws from the standard normal distribution, several times faster than [Stream.Normal],
// whose bits the released revisions depend on. All but one draw in 70 take one number and one product.
func (s *Stream) QuickNormal() float64 {
	for {
		bits := s.pcg.Uint64()
		layer := bits % layers
		x := float64(float64(int64(bits)>>11) * 0x1p-52 * layerEdge[layer])
		switch {
		case math.Abs(x) < layerEdge[layer+1]:
			return x
		case layer == 0:
			return math.Copysign(s.normalTail(), x)
		case s.Uniform(layerHeight[layer], layerHeight[layer+1]) < bell(x):
			return x
		}
	}
}

// normalTail draws from the part of the normal distribution beyond tailStart.
func (s *Stream) normalTail() float64 {
	for {
		if beyond := s.Exponential(1 / tailStart); s.Exponential(2) > beyond*beyond {
			return tailStart + beyond
		}
	}
}
