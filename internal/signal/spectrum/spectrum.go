// Package spectrum is the spectral analysis of beat-to-beat variation, by the method of van Laar
// 2012, chapter 3. Its results differ between machines in their last bits, so none may feed a run.
package spectrum

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

const (
	// Length is that of a window, in seconds. Bin k of its spectrum is at k/Length Hz.
	Length = 64
	// Step is the time from one window to the next. The thesis steps by one sample, which costs 64
	// times as much and tells no more.
	Step = 16

	size = Length * trace.Hz
	bins = size/2 + 1
	// A window is rejected if this share of it, or more, had to be corrected.
	mostCorrected = 0.05
)

// Band is a range of frequencies, in Hz.
type Band [2]float64

// bins returns the first bin in the band, and the one after its last.
func (b Band) bins() (first, end int) {
	return min(int(math.Ceil(b[0]*Length)), bins), min(int(b[1]*Length)+1, bins)
}

// Options choose a span, in seconds, and the bands. Their zero values mean the whole series, and
// the bands of the fetus and the newborn.
type Options struct {
	From, To float64
	LF, HF   Band
}

func (o Options) bands() (lf, hf Band) {
	return cmp.Or(o.LF, Band{0.04, 0.15}), cmp.Or(o.HF, Band{0.4, 1.5})
}

// Power is variance by band, in the square of the series' unit. Total runs from the bottom of the
// low band to the top of the high one, and LFn and HFn are shares of it.
type Power struct {
	LF    ctg.Number `json:"lf"`
	HF    ctg.Number `json:"hf"`
	Total ctg.Number `json:"total"`
	LFn   ctg.Number `json:"lf_n"`
	HFn   ctg.Number `json:"hf_n"`
}

// Spectrum is the mean power of the windows that were accepted. It is unknown if none was.
type Spectrum struct {
	Power
	// Mean is the level of the series in those windows.
	Mean     ctg.Number `json:"mean"`
	LFBand   Band       `json:"lf_hz"`
	HFBand   Band       `json:"hf_hz"`
	Rejected int        `json:"rejected_windows"`
	Windows  []Window   `json:"windows"`
}

// Window is the spectrum of Length seconds.
type Window struct {
	Middle float64 `json:"time_s"`
	Power
	// Bins holds the variance at each frequency.
	Bins []float64 `json:"-"`
}

// Measure works out the spectrum of a series over time.
func Measure(s Series, o Options) *Spectrum {
	result := &Spectrum{Windows: []Window{}}
	result.LFBand, result.HFBand = o.bands()
	starts, rejected := accepted(o, s)
	result.Rejected = rejected

	t, level, sum := newTransform(), 0.0, make([]float64, bins)
	for _, start := range starts {
		variance := make([]float64, bins)
		for k, c := range t.of(s, start) {
			variance[k] = real(c)*real(c) + imag(c)*imag(c)
		}
		result.Windows = append(result.Windows, Window{float64(start+size/2) / trace.Hz, o.power(variance), variance})
		floats.Add(sum, variance)
		level += stat.Mean(s.values[start:start+size], nil)
	}
	floats.Scale(1/float64(len(starts)), sum)
	result.Power, result.Mean = o.power(sum), significant(level/float64(len(starts)))
	return result
}

func (o Options) power(variance []float64) Power {
	in := func(b Band) float64 {
		first, end := b.bins()
		// Rounding leaves a trace of power in a constant series, which must not be shared out.
		return math.Round(floats.Sum(variance[first:end])*1e9) / 1e9
	}
	lfBand, hfBand := o.bands()
	lf, hf, total := in(lfBand), in(hfBand), in(Band{lfBand[0], hfBand[1]})
	return Power{significant(lf), significant(hf), significant(total), significant(lf / total), significant(hf / total)}
}

// accepted returns the first sample of each window of the span that is clean enough in every
// series, and the number of windows that are not.
func accepted(o Options, series ...Series) (starts []int, rejected int) {
	seconds := cmp.Or(o.To, math.Inf(1))
	for _, s := range series {
		seconds = min(seconds, trace.Signal(s.values).Seconds())
	}
	for t := max(o.From, 0); t+Length <= seconds; t += Step {
		start := int(t * trace.Hz)
		if slices.ContainsFunc(series, func(s Series) bool { return s.correctedShare(start) >= mostCorrected }) {
			rejected++
		} else {
			starts = append(starts, start)
		}
	}
	return starts, rejected
}

func (s Series) correctedShare(start int) (share float64) {
	for _, corrected := range s.corrected[start : start+size] {
		if corrected {
			share += 1.0 / size
		}
	}
	return share
}

// transform is the Fourier transform of a window, scaled so that the squared magnitudes of its
// bins add up to the window's variance.
type transform struct {
	fft            *fourier.FFT
	taper, tapered []float64
	coefficients   []complex128
}

func newTransform() *transform {
	taper := window.NewValues(window.Triangular, size)
	floats.Scale(math.Sqrt(2/(size*floats.Dot(taper, taper))), taper)
	return &transform{fourier.NewFFT(size), taper, make([]float64, size), make([]complex128, bins)}
}

// of returns the coefficients of one window. They last until the next call.
func (t *transform) of(s Series, start int) []complex128 {
	copy(t.tapered, s.values[start:])
	floats.AddConst(-stat.Mean(t.tapered, nil), t.tapered)
	floats.Mul(t.tapered, t.taper)
	return t.fft.Coefficients(t.coefficients, t.tapered)
}

// significant keeps four digits, which is more than any of these estimates is good for.
func significant(x float64) ctg.Number {
	if math.IsInf(x, 0) {
		x = math.NaN()
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64) // it reads whatever it writes
	return ctg.Number(x)
}
