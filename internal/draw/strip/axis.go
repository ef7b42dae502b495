package strip

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
)

var lineColours = []color.Color{Ink, Blue, Orange, Green, Purple, Teal, Red, Yellow, Grey}

// settled returns a panel with everything that was left open filled in, for a span of time.
// The limits and steps of a logarithmic panel become powers of ten.
func (p Panel) settled(from, to float64, overview bool) Panel {
	p.Height = cmp.Or(p.Height, 25*mm)
	if overview && p.Ruled {
		p.Height *= 0.625
	}
	p.Lines = slices.Clone(p.Lines)
	for i := range p.Lines {
		if p.Lines[i].Colour == nil {
			p.Lines[i].Colour = lineColours[i%len(lineColours)]
		}
	}
	p.Min, p.Max = p.level(p.Min), p.level(p.Max)
	follows := !(p.Min < p.Max)
	if follows {
		p.Min, p.Max = p.extent(from, to)
	}
	if p.Major <= 0 {
		if p.Major = roundStep((p.Max - p.Min) / max(1, float64(p.Height/(6*mm)))); p.Log {
			p.Major = math.Ceil(p.Major)
		}
		p.Minor = p.Major / 2
	}
	if follows {
		p.Min, p.Max = math.Floor(p.Min/p.Major)*p.Major, math.Ceil(p.Max/p.Major)*p.Major
	}
	return p
}

// level returns a value in the axis's own terms, or NaN if it cannot be drawn.
func (p Panel) level(x float64) float64 {
	if p.Log {
		x = math.Log10(x)
	}
	if !(math.Abs(x) < 1e100) {
		return math.NaN()
	}
	return x
}

// extent returns the range of the lines. It is never so narrow that rounding looks like an event.
func (p Panel) extent(from, to float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, l := range p.Lines {
		for _, samples := range [][]float64{l.Samples, l.Low, l.High} {
			first, end := l.within(len(samples), from, to)
			for _, x := range samples[first:end] {
				if x = p.level(x); !math.IsNaN(x) {
					low, high = min(low, x), max(high, x)
				}
			}
		}
	}
	if low > high || low == 0 && high == 0 {
		return 0, 1
	}
	widen := max(0, 0.01*max(-low, high)-(high-low)) / 2
	return low - widen, high + widen
}

// within returns the indices of the samples, out of n, that fall between two times.
func (l Line) within(n int, from, to float64) (first, end int) {
	index := func(i float64) int { return int(min(max(i, 0), float64(n))) }
	first = index(math.Ceil((from - l.Start) / l.step()))
	return first, max(first, index(math.Floor((to-l.Start)/l.step())+1))
}

// roundStep returns the first of 1, 2, 5, 10, 20 and so on, at any scale, that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x*0.999 {
			return factor * power
		}
	}
	return 10 * power
}

// multiples returns the multiples of a step from low to high.
func multiples(step, low, high float64) (all []float64) {
	if !(step > 0 && (high-low)/step < 1e6) {
		return nil
	}
	first := math.Ceil(low/step - 1e-6)
	for k := range int(math.Floor(high/step+1e-6)-first) + 1 {
		all = append(all, (first+float64(k))*step+0) // adding 0 turns -0 into 0
	}
	return all
}

// numeral writes a level of the axis.
func (p Panel) numeral(level float64) string {
	if p.Log {
		return strconv.FormatFloat(math.Pow(10, level), 'g', 5, 64)
	}
	return strconv.FormatFloat(level, 'f', max(0, int(math.Ceil(-math.Log10(p.Major)-1e-6))), 64)
}

// timeSteps are the seconds between faint lines and between strong ones, from the finest ruling.
var timeSteps = [][2]float64{{1, 5}, {2, 10}, {5, 30}, {10, 60}, {30, 60}, {60, 300}, {120, 600}, {300, 1800}, {600, 3600},
	{1800, 3 * 3600}, {3600, 6 * 3600}, {6 * 3600, 24 * 3600}}

// ruling returns the steps of the time grid: at 1 cm/min a line each half minute, and at 2 or 3
// one each ten seconds, as on real paper.
func ruling(perSecond vg.Length) (minor, major float64) {
	for _, steps := range timeSteps {
		if minor, major = steps[0], steps[1]; vg.Length(minor)*perSecond >= 3*mm {
			break
		}
	}
	return minor, major
}

// labelStep returns the seconds between printed times, which are at least some room apart.
func labelStep(perSecond, room vg.Length) float64 {
	_, major := ruling(perSecond)
	for _, step := range []float64{5, 10, 30, 60, 120, 300, 600, 1800, 3600, 2 * 3600, 3 * 3600, 6 * 3600, 12 * 3600} {
		if math.Mod(step, major) == 0 && vg.Length(step)*perSecond >= room {
			return step
		}
	}
	return 24 * 3600 * math.Ceil(float64(room/perSecond)/(24*3600))
}
