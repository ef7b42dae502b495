package portable

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/stat"
)

func TestFunctionsAgreeWithMath(t *testing.T) {
	decades := func(s *Stream) float64 { return math.Pow(10, s.Uniform(-12, 12)) }
	signed := func(s *Stream) float64 { return math.Copysign(decades(s), s.Normal()) }
	between := func(low, high float64) func(*Stream) float64 {
		return func(s *Stream) float64 { return s.Uniform(low, high) }
	}
	power := func(pow func(x, y float64) float64, y float64) func(float64) float64 {
		return func(x float64) float64 { return pow(x, y) }
	}
	for _, c := range []struct {
		name       string
		ours, want func(float64) float64
		draw       func(*Stream) float64
	}{
		{"exp", Exp, math.Exp, between(-700, 700)},
		{"exp near 0", Exp, math.Exp, between(-1, 1)},
		{"log", Log, math.Log, decades},
		{"log near 1", Log, math.Log, between(0.99, 1.01)},
		{"sin", Sin, math.Sin, between(-1e5, 1e5)},
		{"sin near 0", Sin, math.Sin, between(-1e-3, 1e-3)},
		{"cos", Cos, math.Cos, between(-1e5, 1e5)},
		{"tan", Tan, math.Tan, between(-1.57, 1.57)},
		{"atan", Atan, math.Atan, signed},
		{"atan near 1", Atan, math.Atan, between(-3, 3)},
		{"tanh", Tanh, math.Tanh, signed},
		{"tanh near 0", Tanh, math.Tanh, between(-0.05, 0.05)},
		{"cube root", power(Pow, 1.0/3), power(math.Pow, 1.0/3), decades},
		{"power -7", power(Pow, -7), power(math.Pow, -7), signed},
		{"power 101", power(Pow, 101), power(math.Pow, 101), between(-20, -0.5)},
	} {
		s, worst := NewStream(1, c.name), 0.0
		for range 100_000 {
			x := c.draw(s)
			worst = max(worst, math.Abs(c.ours(x)/c.want(x)-1))
		}
		t.Logf("%-12s worst relative error %.1e", c.name, worst)
		if !(worst <= 1e-12) {
			t.Errorf("%s: relative error %g", c.name, worst)
		}
	}
}

func TestEdgesAgreeWithMath(t *testing.T) {
	inf := math.Inf(1)
	for i, pair := range [][2]float64{
		{Exp(0), 1}, {Exp(inf), inf}, {Exp(-inf), 0}, {Exp(709.9), inf}, {Exp(-745), math.SmallestNonzeroFloat64},
		{Log(1), 0}, {Log(0), -inf}, {Log(inf), inf}, {Pow(2, 3), 8}, {Pow(0, 0), 1}, {Pow(0, 0.5), 0},
		{Sin(0), 0}, {Cos(0), 1}, {Atan(inf), math.Pi / 2}, {Tanh(-inf), -1},
	} {
		if pair[0] != pair[1] {
			t.Errorf("case %d: got %v, want %v", i, pair[0], pair[1])
		}
	}
	nan := math.NaN()
	for i, x := range []float64{Exp(nan), Log(-1), Pow(-2, 0.5), Sin(inf), Atan(nan), Tanh(nan)} {
		if !math.IsNaN(x) {
			t.Errorf("case %d: got %v, want NaN", i, x)
		}
	}
}

func sample(n int, next func() float64) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = next()
	}
	return xs
}

func TestDistributionsHaveTheirMoments(t *testing.T) {
	s := NewStream(3, "moments")
	drift := NewDrift(s, 5)
	for _, c := range []struct { // in order, since they share a stream
		name     string
		next     func() float64
		mean, sd float64
	}{
		{"uniform", func() float64 { return s.Uniform(2, 5) }, 3.5, 3 / math.Sqrt(12)},
		{"gaussian", func() float64 { return s.Gaussian(1, 2) }, 1, 2},
		{"exponential", func() float64 { return s.Exponential(3) }, 3, 3},
		{"log-normal", func() float64 { return math.Log(s.LogNormal(math.E, 0.5)) }, 1, 0.5},
		{"drift", func() float64 { return drift.Step(s.Normal()) }, 0, 1},
		{"quick pink", NewPink(NewStream(3, "pink")).QuickStep, 0, 1},
		{"pink", NewPink(NewStream(3, "pink")).Step, 0, 1},
	} {
		mean, sd := stat.MeanStdDev(sample(500_000, c.next), nil)
		if !(math.Abs(mean-c.mean) <= 0.05*c.sd && math.Abs(sd/c.sd-1) <= 0.02) {
			t.Errorf("%s: mean %.3f and SD %.3f, want %.3f and %.3f", c.name, mean, sd, c.mean, c.sd)
		}
	}
}

// Each bin of the histogram, out into the tails, must hold its share to within four standard errors.
func TestQuickNormalFollowsTheBellCurve(t *testing.T) {
	const n, width = 4_000_000, 0.25
	s, counts := NewStream(5, "bell"), map[float64]float64{}
	for range n {
		counts[math.Floor(s.QuickNormal()/width)]++
	}
	for bin := -18.0; bin < 18; bin++ {
		want := n * (math.Erf((bin+1)*width/math.Sqrt2) - math.Erf(bin*width/math.Sqrt2)) / 2
		if math.Abs(counts[bin]-want) > 4*math.Sqrt(want) {
			t.Errorf("%v draws from %v up, want about %.0f", counts[bin], bin*width, want)
		}
	}
}

func TestStreamsDependOnSeedAndNameAlone(t *testing.T) {
	a := sample(10_000, NewStream(1, "a").Normal)
	if !slices.Equal(a, sample(len(a), NewStream(1, "a").Normal)) {
		t.Error("one seed and name gave two different streams")
	}
	for _, other := range []*Stream{NewStream(2, "a"), NewStream(1, "b")} {
		if r := stat.Correlation(a, sample(len(a), other.Normal), nil); !(math.Abs(r) <= 0.04) {
			t.Errorf("different streams correlate by %v", r)
		}
	}
}

func TestPinkNoiseHasEqualPowerInEachOctave(t *testing.T) {
	const n = 1 << 19
	spectrum := fourier.NewFFT(n).Coefficients(nil, sample(n, NewPink(NewStream(1, "pink")).Step))
	octave := func(low int) (power float64) {
		for _, c := range spectrum[low : 2*low] {
			power += real(c)*real(c) + imag(c)*imag(c)
		}
		return power
	}
	for low := n / 1024; low < n/8; low *= 2 {
		if ratio := octave(low) / octave(n/128); !(ratio >= 0.8 && ratio <= 1.25) {
			t.Errorf("the octave from bin %d has %.2f times the middle one's power", low, ratio)
		}
	}
}

func TestFiltersHaveTheirTextbookGains(t *testing.T) {
	gain := func(f Biquad, hz float64) float64 {
		i := 0.0
		out := sample(8000, func() float64 { i++; return f.Step(math.Sin(2 * math.Pi * hz * i / 4)) })
		return stat.StdDev(out[4000:], nil) * math.Sqrt2
	}
	for i, pair := range [][2]float64{
		{gain(LowPass(0.1, Butterworth, 4), 0.1), math.Sqrt(0.5)},
		{gain(LowPass(0.1, Butterworth, 4), 0.01), 1},
		{gain(BandPass(0.1, 2, 4), 0.1), 1},
		{gain(BandPass(0.1, 2, 4), 0.01), 0.05},
		{gain(HighPass(0.1, Butterworth, 4), 0.1), math.Sqrt(0.5)},
		{gain(HighPass(0.1, Butterworth, 4), 1), 1},
		{gain(Notch(0.1, 2, 4), 0.1), 0},
		{gain(Notch(0.1, 2, 4), 1), 1},
	} {
		if !(math.Abs(pair[0]-pair[1]) <= 0.005) {
			t.Errorf("case %d: gain %.3f, want %.3f", i, pair[0], pair[1])
		}
	}
}
